package translate_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/translate"
)

func TestFetchedImportsInSeveralSyntaxes(t *testing.T) {
	local := filepath.Join(t.TempDir(), "local.ofn")
	if err := os.WriteFile(local, []byte("Ontology(Declaration(Class(<urn:local>)))"), 0o666); err != nil {
		t.Fatal(err)
	}
	site := http.NewServeMux()
	site.Handle("/trees", http.RedirectHandler("/v2/trees.ofn", http.StatusFound))
	for path, text := range map[string]string{
		"/v2/trees.ofn": "Ontology(Import(<plants>) Import(<file:///" + strings.TrimPrefix(filepath.ToSlash(local), "/") + ">) SubClassOf(<urn:oak> <urn:tree>))",
		"/v2/plants":    `{"@context": "terms", "@id": "urn:tree", "under": {"@id": "urn:plant"}}`,
		"/v2/terms":     `{"@context": {"under": "http://www.w3.org/2000/01/rdf-schema#subClassOf"}}`,
	} {
		site.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, text) })
	}
	server := httptest.NewServer(site)
	defer server.Close()

	cache := t.TempDir()
	check := func(policy translate.ImportPolicy, axioms int, warning string) {
		t.Helper()
		main := strings.NewReader(fmt.Sprintf("Ontology(Import(<%s/trees>) Declaration(Class(<urn:oak>)))", server.URL))
		result, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: main, Imports: policy, CacheDir: cache})
		if err != nil {
			t.Fatal(err)
		}
		o := result.Ontology
		_, readLocal := o.Classes.Find("urn:local")
		if len(o.Axioms) != axioms || readLocal || !o.Incomplete || !strings.Contains(fmt.Sprint(result.Warnings), warning) {
			t.Errorf("%v: got %q, the local class: %v, and the warnings %v", policy, axiomLines(t, o), readLocal, result.Warnings)
		}
	}
	check(translate.ImportsLocal, 0, "--imports fetch")
	check(translate.ImportsFetch, 2, "cannot refer to a local file")
	server.Close()
	check(translate.ImportsLocal, 2, "cannot refer to a local file")
}
