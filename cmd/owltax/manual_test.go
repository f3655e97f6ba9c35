//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"
)

const checkout = "../.."

// A desk is a folder that holds a copy of the samples, where a reader of the manual types its commands.
type desk struct {
	t      *testing.T
	folder string
}

func newDesk(t *testing.T) desk {
	d := desk{t, t.TempDir()}
	if err := os.CopyFS(filepath.Join(d.folder, "ontologies"), os.DirFS(filepath.Join(checkout, "ontologies"))); err != nil {
		t.Fatal(err)
	}
	return d
}

func (d desk) try(command string) (output string, status int) {
	cmd := exec.CommandContext(d.t.Context(), "sh", "-c", command)
	cmd.Dir, cmd.Env = d.folder, append(os.Environ(), "GITHUB_STEP_SUMMARY=summary.md", "MAKEFLAGS=")
	text, err := cmd.CombinedOutput()
	return string(text), exitCode(err)
}

func (d desk) run(command string) string {
	d.t.Helper()
	output, status := d.try(command)
	if status != 0 {
		d.t.Fatalf("%s: status %d\n%s", command, status, output)
	}
	return output
}

func page(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join(checkout, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// captures returns the first group of each match, and fails if there is none.
func captures(t *testing.T, pattern, text string) []string {
	t.Helper()
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	if len(found) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return found
}

func blocks(t *testing.T, language, text string) []string {
	t.Helper()
	return captures(t, "(?s)```"+language+"\n(.*?)```", text)
}

func TestManualShowsRealOutput(t *testing.T) {
	for _, name := range []string{"README.md", "docs/commands.md", "docs/publishing.md"} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			for _, block := range blocks(t, "console", page(t, name)) {
				var transcript string
				for _, command := range captures(t, `(?m)^\$ (.*)$`, block) {
					transcript += "$ " + command + "\n" + d.run(command)
				}
				if diff := cmp.Diff(block, transcript); diff != "" {
					t.Errorf("- the manual, + the program:\n%s", diff)
				}
			}
		})
	}
}

func TestFirstCommandOfTheReadme(t *testing.T) {
	command := captures(t, `(?m)^make && bin/(.*)$`, page(t, "README.md"))[0]
	if output := newDesk(t).run(command); !strings.Contains(output, "rdfs:subClassOf :Bread") {
		t.Errorf("%s wrote:\n%s", command, output)
	}
}

func TestReleaseMakefile(t *testing.T) {
	if _, err := exec.LookPath("make"); err != nil {
		t.Skip("no make on PATH")
	}
	d := newDesk(t)
	if err := os.WriteFile(filepath.Join(d.folder, "Makefile"), []byte(blocks(t, "make", page(t, "docs/publishing.md"))[0]), 0o666); err != nil {
		t.Fatal(err)
	}
	d.run(`owltax classify ontologies/bakery.ttl -o released.owl && cp ontologies/bakery.ttl edit.ttl`)
	d.run(`echo ':Bagel rdfs:subClassOf :Bread .' >> edit.ttl && make VERSION=7`)
	d.run(`grep 'bakery/7' release.owl && grep 'bakery/7/base' base.owl && grep ':Bagel' hierarchy.ttl && grep Bagel index.html && grep 'Bagel: under bread' changes.md`)

	d.run(`cp release.owl good.owl && echo ':Bagel rdfs:subClassOf :Flour .' >> edit.ttl`)
	if output, status := d.try("make -B"); status == 0 {
		t.Errorf("an unsatisfiable class was released:\n%s", output)
	}
	d.run("cmp release.owl good.owl")
}

func TestCIJob(t *testing.T) {
	d := newDesk(t)
	job := strings.Join(captures(t, `run: (.*)`, blocks(t, "yaml", page(t, "docs/publishing.md"))[0]), "\n")
	d.run(`cp ontologies/bakery.ttl edit.ttl && owltax classify edit.ttl -o released.owl && owltax test edit.ttl --update`)
	d.run("set -e\n" + job)

	d.run(`echo ':Bagel a owl:Class ; rdfs:subClassOf :Bread .' >> edit.ttl`)
	if output, status := d.try("set -e\n" + job); status != 1 {
		t.Errorf("an unreviewed change gives status %d:\n%s", status, output)
	}
	d.run("grep Bagel summary.md && grep '<failure' report.xml")
}

func TestTableOfROBOTOptions(t *testing.T) {
	d := newDesk(t)
	d.run("cp ontologies/transport-faulty.ttl edit.ttl")
	var ours string
	for _, command := range []string{"release", "classify"} {
		table := captures(t, "(?s)With `owltax "+command+"` \\|\n(.*?)\n\n", page(t, "docs/publishing.md"))[0]
		ours = strings.Join(captures(t, `(?m)^\|.*\|(.*)\|$`, table), "\n")
		for _, flags := range captures(t, "`(--.*?)`", ours) {
			d.run("owltax " + command + " ontologies/kinship.ttl " + flags)
		}
	}
	for _, command := range captures(t, "`(owltax .* .*?)`", ours) {
		if output, _ := d.try(command); !strings.Contains(output, "rdfs:domain") {
			t.Errorf("%s wrote:\n%s", command, output)
		}
	}
}

func TestEachCommandHasAnExampleAndEachFlagIsInTheManual(t *testing.T) {
	manual := page(t, "docs/commands.md") + page(t, "docs/explaining.md") + page(t, "docs/serving.md")
	root := rootCommand(newSession(os.Stdin, os.Stdout, os.Stderr))
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()+" ") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for _, flag := range captures(t, `(?m)^ +(?:-\w, )?(--[\w-]+)`, cmd.LocalFlags().FlagUsages()) {
			if !strings.Contains(manual, flag) {
				t.Errorf("the manual does not mention %s %s", cmd.CommandPath(), flag)
			}
		}
	}
}
