package translate

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/owl"
)

// inFolder moves to a new folder with the given files. Those that end in .ttl get the usual prefixes.
func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if filepath.Ext(name) == ".ttl" {
			text = turtlePrefixes + text
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func mustLoad(t *testing.T, options Options, paths ...string) *Result {
	t.Helper()
	options.CacheDir = t.TempDir()
	result, err := Load(t.Context(), paths, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestContentDecidesTheSyntax(t *testing.T) {
	const a, b, subClassOf = "http://example.org/A", "http://example.org/B", "http://www.w3.org/2000/01/rdf-schema#subClassOf"
	for syntax, text := range map[string]string{
		"turtle":   turtlePrefixes + ":A rdfs:subClassOf :B .",
		"ntriples": "<" + a + "> <" + subClassOf + "> <" + b + "> .\n",
		"rdfxml": `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://www.w3.org/2000/01/rdf-schema#">` +
			`<rdf:Description rdf:about="` + a + `"><s:subClassOf rdf:resource="` + b + `"/></rdf:Description></rdf:RDF>`,
		"trig":       turtlePrefixes + ":g { :A rdfs:subClassOf :B {| rdfs:comment 'why' |} } << :B rdfs:subClassOf :A >> rdfs:comment 'no' .",
		"nquads":     "<" + a + "> <" + subClassOf + "> <" + b + "> <urn:g> .",
		"jsonld":     `{"@id": "` + a + `", "` + subClassOf + `": {"@id": "` + b + `"}}`,
		"manchester": "Class: <" + a + "> SubClassOf: <" + b + ">",
		"owlxml":     `<Ontology xmlns="http://www.w3.org/2002/07/owl#"><SubClassOf><Class IRI="` + a + `"/><Class IRI="` + b + `"/></SubClassOf></Ontology>`,
		"functional": "Ontology(SubClassOf(<" + a + "> <" + b + ">))",
	} {
		t.Run(syntax, func(t *testing.T) {
			inFolder(t, map[string]string{"o.owl": text})
			checkAxioms(t, mustLoad(t, Options{Strict: true}, "o.owl").Ontology, "A SubClassOf B")
			checkAxioms(t, mustLoad(t, Options{InputFormat: syntax}, "o.owl").Ontology, "A SubClassOf B")
		})
	}
}

func TestSeveralFilesAreOneOntology(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ttl": ":a a owl:Ontology ; owl:imports :b . :A rdfs:subClassOf _:x . _:x owl:complementOf :B . :d a owl:FunctionalProperty .",
		"b.ttl": ":b a owl:Ontology . :B rdfs:subClassOf _:x . _:x owl:complementOf :C . :d a owl:DatatypeProperty .",
	})
	result := mustLoad(t, Options{Strict: true}, "a.ttl", "b.ttl", "./a.ttl")
	checkAxioms(t, result.Ontology, "A SubClassOf not B", "B SubClassOf not C", "Functional: d (data)")
	if o := result.Ontology; o.IRI != "http://example.org/a" || o.Axioms[2].Position.File != "b.ttl" {
		t.Errorf("the IRI is %q, and the last axiom is from %q", o.IRI, o.Axioms[2].Position.File)
	}
}

func TestImportCycleThroughVersionIRI(t *testing.T) {
	inFolder(t, map[string]string{
		"main.ttl":  ":top a owl:Ontology ; owl:versionIRI :top2 ; owl:imports :lower . :lower a owl:Ontology . :A rdfs:subClassOf :B .",
		"other.ttl": "@prefix extra: <http://example.org/extra#> . :lower a owl:Ontology ; owl:imports :top2 . :B rdfs:subClassOf :C .",
	})
	result := mustLoad(t, Options{Strict: true, KeepGraph: true}, "main.ttl")
	o := result.Ontology
	checkAxioms(t, o, "A SubClassOf B", "B SubClassOf C")
	if o.IRI != "http://example.org/top" || o.VersionIRI != "http://example.org/top2" {
		t.Errorf("the header is %q %q", o.IRI, o.VersionIRI)
	}
	if len(result.Imports) != 2 || filepath.Base(result.Imports[0].Location) != "other.ttl" || result.Imports[1].Location != "main.ttl" {
		t.Errorf("imports = %v", result.Imports)
	}
	c, _ := o.Classes.Find("http://example.org/C")
	if diff := cmp.Diff(map[owl.Class]bool{c: true}, result.ImportedOnly); diff != "" {
		t.Errorf("ImportedOnly (-want +got):\n%s", diff)
	}
	if got := len(result.Graph.Triples); got != 5 || o.Prefixes["extra"] != "" {
		t.Errorf("got %d triples and the prefixes %v, want only those of main.ttl", got, o.Prefixes)
	}
}

func TestImportsThatFail(t *testing.T) {
	inFolder(t, map[string]string{
		"main.ttl": ":top a owl:Ontology ; owl:imports :absent ,\n:cut . :A rdfs:subClassOf :B .",
		"cut.ttl":  ":cut a owl:Ontology . :B rdfs:subClassOf :C .\n:C rdfs:subClassOf",
	})
	result := mustLoad(t, Options{}, "main.ttl")
	checkAxioms(t, result.Ontology, "A SubClassOf B")
	checkWarnings(t, result, "loss missing-import: http://example.org/absent", "loss missing-import: cut.ttl:2")
	checkWarnings(t, mustLoad(t, Options{Imports: ImportsIgnore}, "main.ttl"))

	_, err := Load(t.Context(), []string{"main.ttl"}, Options{Strict: true, CacheDir: t.TempDir()})
	if strict, ok := errors.AsType[*StrictError](err); !ok || len(strict.Warnings) != 2 {
		t.Errorf("with Strict: got %v, want both warnings as an error", err)
	}
}

func TestErrors(t *testing.T) {
	inFolder(t, map[string]string{"cut.ttl": "\n:A rdfs:subClassOf", "page.owl": "<!DOCTYPE html><html></html>"})
	load := func(path string) error {
		_, err := Load(t.Context(), []string{path}, Options{})
		return err
	}
	if err := load("absent.ttl"); !errors.Is(err, fs.ErrNotExist) || strings.Count(err.Error(), "absent.ttl") != 1 {
		t.Errorf("a missing file: got %v", err)
	}
	if e, ok := errors.AsType[*SyntaxError](load("cut.ttl")); !ok || e.Position.File != "cut.ttl" || e.Position.Line != 2 {
		t.Errorf("a truncated file: got %v", e)
	}
	for path, cause := range map[string]string{"page.owl": "HTML", ".": "folder"} {
		if e, ok := errors.AsType[*FileError](load(path)); !ok || e.Path != path || !strings.Contains(e.Error(), cause) {
			t.Errorf("%s: got %v, want a FileError that says %q", path, e, cause)
		}
	}
}

func TestDroppedAnnotationTurnsOutToBeData(t *testing.T) {
	inFolder(t, map[string]string{"o.ttl": ":d a owl:AnnotationProperty . :x :d 1 . :d a owl:DatatypeProperty ."})
	checkAxioms(t, mustLoad(t, Options{}, "o.ttl").Ontology, "x d 1 (data)")
}

// A file is read through the filter, and standard input without it.
func TestFilterChangesNothing(t *testing.T) {
	const annotated = `:note a owl:AnnotationProperty . :p a owl:ObjectProperty . :A rdfs:subClassOf :B ; :note "text" .
		_:n a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty :note ; owl:annotatedTarget "text" ; :note :B , ( :C ) .
		[ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty :note ; owl:annotatedTarget "text" ; :p :x ; :undeclared :y ] .
		:A rdfs:label "a" . _:n :p :x .`
	for _, c := range append(mappingCases(t), mappingCase{name: "annotated annotation", turtle: annotated}) {
		t.Run(c.name, func(t *testing.T) {
			inFolder(t, map[string]string{"o.ttl": c.turtle})
			filtered, whole := mustLoad(t, Options{}, "o.ttl"), mustLoadTurtle(t, c.turtle, Options{})
			checkAxioms(t, filtered.Ontology, printAxioms(whole.Ontology)...)
			if len(filtered.Warnings) != len(whole.Warnings) {
				t.Errorf("got the warnings %v, want %v", filtered.Warnings, whole.Warnings)
			}
		})
	}
}

func TestLabelsAndDefinitions(t *testing.T) {
	inFolder(t, map[string]string{"o.ttl": `@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
		skos:definition a owl:AnnotationProperty .
		:A a owl:Class ; rdfs:label "one"@en , "eins"@de , "one"@en ; rdfs:comment "remark" ; skos:definition "meaning" .
		:B a owl:Class ; rdfs:comment "only a remark" .`})
	texts := func(values map[string][]owl.Literal, name string) (all string) {
		for _, value := range values["http://example.org/"+name] {
			all += value.Text + ";"
		}
		return all
	}
	if o := mustLoad(t, Options{}, "o.ttl").Ontology; texts(o.Labels, "A") != "eins;one;" || o.Definitions != nil {
		t.Errorf("got the labels %v and the definitions %v", o.Labels, o.Definitions)
	}
	o := mustLoad(t, Options{KeepDefinitions: true}, "o.ttl").Ontology
	if texts(o.Definitions, "A") != "meaning;" || texts(o.Definitions, "B") != "only a remark;" {
		t.Errorf("got the definitions %v", o.Definitions)
	}
}

func TestImportPolicyNames(t *testing.T) {
	for name, want := range map[string]ImportPolicy{"local": ImportsLocal, "fetch": ImportsFetch, "ignore": ImportsIgnore} {
		if got, err := ParseImportPolicy(name); got != want || err != nil {
			t.Errorf("ParseImportPolicy(%q) = %v, %v", name, got, err)
		}
	}
	if _, err := ParseImportPolicy("always"); err == nil {
		t.Error("an unknown policy was accepted")
	}
}
