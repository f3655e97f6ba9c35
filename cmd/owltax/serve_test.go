//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// serve starts a server on a free port, and returns the address that it prints.
func (d desk) serve(args ...string) string {
	cmd := exec.Command("owltax", append([]string{"serve", "--port", "0"}, args...)...)
	cmd.Dir = d.folder
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		cmd.Process.Signal(os.Interrupt)
		if status := exitCode(cmd.Wait()); status != 130 {
			d.t.Errorf("the server ended with status %d", status)
		}
	})
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	if !regexp.MustCompile(`^http://127\.0\.0\.1:\d+/\n$`).MatchString(line) {
		d.t.Fatalf("the server printed %q", line)
	}
	return strings.TrimSpace(line)
}

func TestAPIGivesTheJSONOfTheCommands(t *testing.T) {
	d := newDesk(t)
	const files = "ontologies/bakery.ttl ontologies/transport-faulty.ttl ontologies/kinship.ttl --lang de"
	address := d.serve(strings.Fields(files)...)
	for _, question := range []string{
		"taxonomy", "check", "explain", "explain?axiom=brioche SubClassOf bread&max=2", "explain?axiom=bread SubClassOf brioche",
		"entails?axiom=baguette SubClassOf bread", "entails?axiom=bread SubClassOf baguette", "entails?axiom=bread DisjointWith flour",
		"query?class=bread", "query?class=hasIngredient some flour&all=true", "model?class=bread and not VeganBake",
	} {
		name, query, _ := strings.Cut(question, "?")
		parameters, _ := url.ParseQuery(query)
		command := "owltax " + strings.Replace(name, "taxonomy", "classify", 1) + " " + files + " --quiet --format json"
		for flag := range parameters {
			command += " '--" + flag + "=" + parameters.Get(flag) + "'"
		}
		want, _ := d.try(command)
		response, err := http.Get(address + "api/" + name + "?" + parameters.Encode())
		if err != nil {
			t.Fatal(err)
		}
		got, _ := io.ReadAll(response.Body)
		response.Body.Close()
		if diff := cmp.Diff(want, string(got)); diff != "" || response.StatusCode != http.StatusOK {
			t.Errorf("%s gives %s; - the command, + the API:\n%s", question, response.Status, diff)
		}
	}
}

func TestPythonOfTheManual(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("no python3 on PATH")
	}
	d := newDesk(t)
	address := d.serve("ontologies/bakery.ttl")
	script := blocks(t, "python", page(t, "docs/serving.md"))[0]
	written := captures(t, `(http://[^/]*/)`, script)[0]
	output := d.run("no_proxy=127.0.0.1 python3 - <<'END'\n" + strings.ReplaceAll(script, written, address) + "END")
	if want := strings.Join(captures(t, `print.*  # (.*\n)`, script), ""); output != want {
		t.Errorf("it printed:\n%s\nwant:\n%s", output, want)
	}
}

func TestServeRefusesToStart(t *testing.T) {
	d := newDesk(t)
	taken := captures(t, `:(\d+)/`, d.serve("ontologies/bakery.ttl"))[0]
	for args, says := range map[string]string{
		"--port 0":            "name an ontology file",
		"--port 0 -":          "name a regular file",
		"--port 0 ontologies": "name a regular file",
		"--port 0 absent.ttl": "there is no such file",
		"--port 0 ontologies/bakery.ttl --fail-on equivalent": "use --fail-on with check",
		"--port 65536 ontologies/bakery.ttl":                  "out of range",
		"--port " + taken + " ontologies/bakery.ttl":          "is in use",
	} {
		if output, status := d.try("owltax serve " + args); status != 2 || !strings.Contains(output, says) {
			t.Errorf("%s: status %d, %s", args, status, output)
		}
	}
}
