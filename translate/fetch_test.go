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

	"owltax/internal/iri"
	"owltax/owl"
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

// serve answers each path with its text, which may start with lines of headers and a blank one.
func serve(t *testing.T, pages map[string]string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		text, ok := pages[r.URL.Path]
		if headers, body, found := strings.Cut(text, "\n\n"); found {
			for header := range strings.SplitSeq(headers, "\n") {
				name, value, _ := strings.Cut(header, ": ")
				w.Header().Add(name, value)
			}
			text = body
		}
		if !ok {
			w.WriteHeader(http.StatusNotFound)
		} else if w.Header().Get("Location") != "" {
			w.WriteHeader(http.StatusFound)
		}
		io.WriteString(w, text)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

// loadIn reads the file "main" among the given ones, in a new folder.
func loadIn(t *testing.T, files map[string]string, options translate.Options) (*translate.Result, error) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return translate.Load(t.Context(), []string{"main"}, options)
}

func TestContextsAreWhatTheirAddressesLeadTo(t *testing.T) {
	const under = `{"@context": {"under": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@id"}}}`
	url := serve(t, map[string]string{
		"/terms.json":    under,
		"/moved":         "Location: /v2/outer\n\n",
		"/v2/outer":      `{"@context": ["terms.json", {"@import": "../terms.json"}]}`,
		"/v2/terms.json": `{"@context": {}}`,
		"/page":          "Content-Type: text/html\nLink: </no>; rel=next; title=\"a, b\", <v2/outer>; type=\"application/ld+json\"; rel=\"alternate\"\n\n<html>",
	})
	files := func(context string) map[string]string {
		return map[string]string{"main": `{"@context": "` + context + `", "@id": "urn:a", "under": "urn:b"}`, "terms.json": `{"@context": {"under": "urn:unrelated"}}`}
	}
	for _, path := range []string{"/terms.json", "/moved", "/page"} {
		cache := t.TempDir()
		for _, policy := range []translate.ImportPolicy{translate.ImportsFetch, translate.ImportsLocal} {
			result, err := loadIn(t, files(url+path), translate.Options{Imports: policy, CacheDir: cache, Strict: true})
			if err != nil || result.Ontology.Axioms[0].Kind != owl.SubClassOf || result.Imports[0].IRI != url+path {
				t.Errorf("%s, %v: got %+v, %v", path, policy, result, err)
			}
		}
	}
	result, err := loadIn(t, files(url+"/terms.json"), translate.Options{CacheDir: t.TempDir()})
	if err != nil || len(result.Warnings) != 1 || result.Warnings[0].Kind != translate.DoubtfulImport || result.Imports[0].Location != "terms.json" {
		t.Errorf("with only a namesake: got %+v, %v", result, err)
	}
}

func TestFetchedContextReachesNoLocalFile(t *testing.T) {
	local := filepath.Join(t.TempDir(), "local.json")
	if err := os.WriteFile(local, []byte(`{"@context": {}}`), 0o666); err != nil {
		t.Fatal(err)
	}
	url := serve(t, map[string]string{"/c": `{"@context": "` + iri.OfFile(local) + `"}`})
	_, err := loadIn(t, map[string]string{"main": `{"@context": "` + url + `/c"}`}, translate.Options{Imports: translate.ImportsFetch, CacheDir: t.TempDir()})
	if err == nil || !strings.Contains(err.Error(), "cannot refer to a local file") {
		t.Errorf("got %v", err)
	}
}

func TestImportsKeepTheSpellingOfTheirIRIs(t *testing.T) {
	const library = "Ontology(SubClassOf(<#B> <urn:c>))"
	url, cache := serve(t, map[string]string{"/süß(1).ofn": library}), t.TempDir()
	for _, name := range []string{"süß(1).ofn", "s%C3%BC%C3%9F%281%29.ofn", url + "/süß(1).ofn", url + "/s%C3%BC%C3%9F(1).ofn"} {
		for _, policy := range []translate.ImportPolicy{translate.ImportsFetch, translate.ImportsLocal} {
			files := map[string]string{"main": fmt.Sprintf("Ontology(Import(<%s>) SubClassOf(<urn:a> <%[1]s#B>))", name), "süß(1).ofn": library}
			result, err := loadIn(t, files, translate.Options{Imports: policy, CacheDir: cache, Strict: true})
			if err != nil {
				t.Fatal(err)
			}
			if axioms := result.Ontology.Axioms; axioms[0].Classes[1].Class != axioms[1].Classes[0].Class {
				t.Errorf("%s, %v: got %q", name, policy, axiomLines(t, result.Ontology))
			}
		}
	}
}

func TestCharsetOfAResponse(t *testing.T) {
	label := func(text string) string { return `Ontology(AnnotationAssertion(rdfs:label <urn:a> "` + text + `"))` }
	const declared = `<?xml version="1.0" encoding="koi8-r"?><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
		xmlns="http://www.w3.org/2000/01/rdf-schema#"><Class rdf:about="urn:a"><label>%s</label></Class></rdf:RDF>`
	for _, page := range []string{
		"windows-1251\n\n" + label("\xe4\xe0"), "iso-8859-1\n\n" + label("да"), "koi8-r\n\n\uFEFF" + label("да"), "unheard-of\n\n" + label("да"),
		"windows-1251\n\n" + fmt.Sprintf(declared, "\xe4\xe0"), "utf-8\n\n" + fmt.Sprintf(declared, "да"), "iso-8859-1\n\n" + fmt.Sprintf(declared, "\xc4\xc1"),
	} {
		url, cache := serve(t, map[string]string{"/o": "Content-Type: text/plain; charset=" + page}), t.TempDir()
		for _, policy := range []translate.ImportPolicy{translate.ImportsFetch, translate.ImportsLocal} {
			files := map[string]string{"main": "Ontology(Import(<" + url + "/o>) Declaration(Class(<urn:a>)))"}
			result, err := loadIn(t, files, translate.Options{Imports: policy, CacheDir: cache, Strict: true})
			if err != nil || result.Ontology.Labels["urn:a"][0].Text != "да" {
				t.Errorf("%q, %v: got %+v, %v", page, policy, result, err)
			}
		}
	}
}
