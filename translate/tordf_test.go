package translate_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document/encode"
	"owltax/internal/testkit/sharedtest"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate"
)

func loadBytes(t *testing.T, text []byte) *translate.Result {
	t.Helper()
	result, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: bytes.NewReader(text), Imports: translate.ImportsIgnore})
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	return result
}

func asFunctional(t *testing.T, o *owl.Ontology) []byte {
	var text bytes.Buffer
	d := encode.FromOntology(o)
	encode.DeclareAll(d)
	if err := encode.Functional(&text, d); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

var anonymousLabel = regexp.MustCompile(`_:i\d+`)

// axiomLines lists the logical axioms of o in a form that does not depend on how its entities are numbered.
func axiomLines(t *testing.T, o *owl.Ontology) []string {
	text := anonymousLabel.ReplaceAllString(string(asFunctional(t, o)), "_:")
	lines := slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.HasPrefix(line, "Declaration") })
	slices.Sort(lines)
	return slices.Compact(lines)
}

func checkRoundTrips(t *testing.T, o *owl.Ontology) {
	var turtle bytes.Buffer
	if err := rdf.Write(&turtle, translate.ToRDF(o), rdf.Turtle); err != nil {
		t.Fatal(err)
	}
	for syntax, text := range map[string][]byte{"Turtle": turtle.Bytes(), "functional syntax": asFunctional(t, o)} {
		again := loadBytes(t, text).Ontology
		if diff := cmp.Diff(axiomLines(t, o), axiomLines(t, again)); diff != "" || again.Incomplete {
			t.Errorf("through %s, incomplete: %v (-before +after):\n%s", syntax, again.Incomplete, diff)
		}
	}
}

func TestEveryKindOfAxiomSurvivesRoundTrips(t *testing.T) {
	text, err := os.ReadFile("testdata/constructs.ofn")
	if err != nil {
		t.Fatal(err)
	}
	result := loadBytes(t, text)
	if len(result.Warnings) > 0 {
		t.Errorf("warnings: %v", result.Warnings)
	}
	for kind := owl.SubClassOf; kind <= owl.DLSafeRule; kind++ {
		if !slices.ContainsFunc(result.Ontology.Axioms, func(a *owl.Axiom) bool { return a.Kind == kind }) {
			t.Errorf("no axiom of kind %d", kind)
		}
	}
	// Each axiom that is written out must be the one on the line that it claims to come from.
	lines := strings.Split(string(text), "\n")
	abbreviate := strings.NewReplacer("<http://example.org/orchard#", ":", "<http://www.w3.org/2001/XMLSchema#", "xsd:", ">", "")
	for _, axiom := range result.Ontology.Axioms {
		source := lines[axiom.Position.Line-1]
		if strings.Contains(source, "Annotation(") || strings.Contains(source, "_:") {
			continue
		}
		written := asFunctional(t, &owl.Ontology{Vocabulary: result.Ontology.Vocabulary, Axioms: []*owl.Axiom{axiom}})
		if !strings.Contains(abbreviate.Replace(string(written)), "\n"+source+"\n") {
			t.Errorf("line %d does not come back: %s", axiom.Position.Line, source)
		}
	}
	checkRoundTrips(t, result.Ontology)
}

func TestConformanceCasesSurviveRoundTrips(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(sharedtest.Dir(t, "w3c-owl2"), "*", "premise.*"))
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			result, err := translate.Load(t.Context(), []string{path}, translate.Options{CacheDir: t.TempDir()})
			if err != nil {
				t.Fatal(err)
			}
			checkRoundTrips(t, result.Ontology)
		})
	}
}

func TestToRDFMentionsOnlyTheNamesInUse(t *testing.T) {
	o := loadBytes(t, []byte(`Prefix(:=<urn:x:>) Ontology(SubClassOf(:Oak :Tree) SubClassOf(:Fern :Plant)
		AnnotationAssertion(rdfs:label :Oak "oak"@en) AnnotationAssertion(rdfs:label :Fern "fern"))`)).Ontology
	o.Axioms = o.Axioms[:1]
	var text bytes.Buffer
	if err := rdf.Write(&text, translate.ToRDF(o), rdf.NTriples); err != nil {
		t.Fatal(err)
	}
	got := text.String()
	if strings.Count(got, "#Class>") != 2 || !strings.Contains(got, `"oak"@en`) || strings.Contains(strings.ToLower(got), "fern") {
		t.Errorf("got:\n%s", got)
	}
}

func TestUnusableExpressionsStayApart(t *testing.T) {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	x, y := &owl.ClassExpr{Op: owl.UnusableClass}, &owl.ClassExpr{Op: owl.UnusableClass}
	o.Axioms = []*owl.Axiom{
		{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{x, y}},
		{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{x, o.Classes.Fresh().Expr()}},
	}
	var names []owl.Class
	for _, axiom := range loadBytes(t, asFunctional(t, o)).Ontology.Axioms {
		names = append(names, axiom.Classes[0].Class, axiom.Classes[1].Class)
	}
	if names[0] != names[2] || names[0] == names[1] || slices.Contains(names[:3], names[3]) {
		t.Errorf("got the classes %v", names)
	}
}

func TestAnnotationThatWouldPassForAnAxiomIsLeftOutOfTheGraph(t *testing.T) {
	for _, annotation := range []string{
		"AnnotationAssertion(:p :a :b)", "SubAnnotationPropertyOf(:p :q)", "AnnotationPropertyRange(:p :b)", "Annotation(owl:imports :b)",
		"AnnotationAssertion(rdfs:subClassOf :a :b)", "SubObjectPropertyOf(Annotation(owl:annotatedTarget :b) :q :p)",
	} {
		load := func(keepGraph bool) *translate.Result {
			text := strings.NewReader("Prefix(:=<urn:x:>) Ontology(" + annotation + " SubObjectPropertyOf(:q :p))")
			result, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: text, KeepGraph: keepGraph})
			if err != nil {
				t.Fatal(err)
			}
			return result
		}
		if plain := load(false); plain.Ontology.Incomplete || len(plain.Warnings) == 0 || len(slices.Compact(axiomLines(t, plain.Ontology))) != 4 {
			t.Errorf("%s: without a graph it should mean nothing, and get a warning: %q, %v", annotation, axiomLines(t, plain.Ontology), plain.Warnings)
		}
		whole := load(true)
		kept := slices.ContainsFunc(whole.Graph.Triples, func(t rdf.Triple) bool {
			return whole.Graph.Text(t.Object) == "urn:x:b" || whole.Graph.Text(t.Object) == "urn:x:q" && t.Subject == whole.Graph.FindIRI("urn:x:p")
		})
		if kept || !whole.Ontology.Incomplete {
			t.Errorf("%s: kept: %v, warnings: %v", annotation, kept, whole.Warnings)
		}
	}
}
