package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
)

func TestOnlyImportsFetchUsesTheNetwork(t *testing.T) {
	const subClassOf = " <http://www.w3.org/2000/01/rdf-schema#subClassOf> "
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, "<urn:b>"+subClassOf+"<urn:c> .")
	}))
	defer server.Close()
	home := t.TempDir()
	input := "<urn:o> a <http://www.w3.org/2002/07/owl#Ontology> ; <http://www.w3.org/2002/07/owl#imports> <" + server.URL + "/upper> .\n" +
		"<urn:a>" + subClassOf + "<urn:b> ."

	for _, step := range []struct {
		policy, want string
		requests     int32
	}{
		{"local", "# possibly incomplete", 0},
		{"fetch", "sub urn:b urn:c", 1},
		{"local", "sub urn:b urn:c", 1}, // from the cache
	} {
		cmd := exec.CommandContext(t.Context(), "owltax", "classify", "-", "--format", "lines", "--imports", step.policy)
		cmd.Stdin, cmd.Dir = strings.NewReader(input), home
		cmd.Env = append(os.Environ(), "HOME="+home, "XDG_CACHE_HOME="+filepath.Join(home, "cache"), "LocalAppData="+home)
		output, err := cmd.Output()
		if err != nil || !strings.Contains(string(output), step.want) || requests.Load() != step.requests {
			t.Fatalf("--imports %s: %v after %d requests, want %d and %q in:\n%s", step.policy, err, requests.Load(), step.requests, step.want, output)
		}
	}
}
