package functional

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"owltax/internal/document/encode"
	"owltax/internal/limits"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
)

func newBuilder() *build.Builder { return build.New(mapping.NewNames(nil), "", build.Everything) }

// read returns the triples of a document.
func read(text string, options rdf.ReadOptions) (*rdf.Graph, error) {
	b, g := newBuilder(), rdf.NewGraph()
	err := Read(context.Background(), b, strings.NewReader(text), options)
	if err == nil {
		encode.Triples(g, b.Finish())
	}
	return g, err
}

func TestTokensAndPositions(t *testing.T) {
	var slips []string
	g, err := read("# a comment (\rPrefix( x: = <terms#> )Ontology (\r\n"+
		`AnnotationAssertion(rdfs:label<a>"one \"two\"`+"\n"+`\\ # three"@en-GB)  SubClassOf(x:a#b x:c # x:d)`+"\n))# end",
		rdf.ReadOptions{Base: "http://example.org/", Warn: func(e *rdf.SyntaxError) { slips = append(slips, e.Error()) }})
	if err != nil || len(slips) != 1 || !strings.HasPrefix(slips[0], `4:32: "x:a#b" is not a prefixed name`) {
		t.Fatal(err, slips)
	}
	var got []string
	for _, triple := range g.Triples {
		if triple.Predicate != rdf.Type {
			got = append(got, fmt.Sprintf("%d:%d %s %s %s", triple.Line, triple.Column, g.Text(triple.Subject), g.Text(triple.Object), g.Language(triple.Object)))
		}
	}
	want := "3:1 http://example.org/a one \"two\"\n\\ # three en-GB|4:21 http://example.org/terms#a#b http://example.org/terms#c "
	if strings.Join(got, "|") != want || len(g.Prefixes) != 1 {
		t.Errorf("got %q, with the prefixes %v", got, g.Prefixes)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "1:1: expected Prefix( or Ontology(",
		"Prefix(x=<urn:x>)":                     "1:8: expected a prefix name",
		"Prefix(x:=x:y)":                        "1:11: expected the prefix's IRI",
		"Ontology(":                             "1:10: expected the ) that closes",
		"Ontology(\nSubClassOf(owl:Thing\n":     "3:1: the file ends inside SubClassOf, which starts on line 2",
		"Ontology())":                           "1:11: found ) after the end",
		"Ontology(<urn:a> <urn:b> <urn:c>)":     "1:26: Ontology on line 1 has too many",
		"Ontology(SubclassOf(":                  `1:10: "SubclassOf" is no keyword`,
		"Ontology(SubClassOf x:a":               "1:21: expected ( after SubClassOf",
		"Ontology(SubClassOf(x:a":               `1:21: the prefix of "x:a" is not declared`,
		"Ontology(<urn:a\n>)":                   "1:10: this IRI has no closing >",
		`Ontology(Annotation(rdfs:label "a\`:    "1:32: this string has no closing quote",
		`Ontology(Annotation(rdfs:label "a"@1`:  `1:35: "1" is no language tag`,
		`Ontology(Annotation(rdfs:label "a"^^)`: "1:37: expected a datatype",
		"Prefix(:=<urn:" + strings.Repeat("x", limits.Namespace) + ">)": "1:10: " + limits.NamespaceTooLong,
	} {
		_, err := read(text, rdf.ReadOptions{})
		if _, ok := errors.AsType[*rdf.SyntaxError](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func TestStrayBackslash(t *testing.T) {
	const text = `Ontology(Annotation(rdfs:comment "C:\files"))`
	warnings := 0
	g, err := read(text, rdf.ReadOptions{Warn: func(*rdf.SyntaxError) { warnings++ }})
	if err != nil || warnings != 1 || g.Text(g.Triples[1].Object) != `C:\files` {
		t.Errorf("%d warnings, %v", warnings, err)
	}
	if _, err := read(text, rdf.ReadOptions{Strict: true}); err == nil {
		t.Error("strict reading lets it pass")
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string {
		return "Ontology(SubClassOf(owl:Thing " + strings.Repeat("ObjectUnionOf(", depth-1) + "owl:Thing" + strings.Repeat(")", depth+1)
	}
	if _, err := read(nested(limits.Depth), rdf.ReadOptions{}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := read(nested(limits.Depth+1), rdf.ReadOptions{}); err == nil || !strings.Contains(err.Error(), limits.TooDeep) {
		t.Errorf("past the limit: %v", err)
	}
}

// The builder may be a batch behind the parser.
func TestTheFirstFaultIsReported(t *testing.T) {
	for _, before := range []int{0, 2500, 20_000} {
		for _, between := range []int{0, 2500, 20_000} {
			const good = "SubClassOf(owl:Thing owl:Thing)\n"
			text := "Ontology(\n" + strings.Repeat(good, before) + "SubClassOf(owl:Thing)\n" + strings.Repeat(good, between) + "SubClassOf(x:A"
			for workers := 1; workers <= 2; workers++ {
				want := fmt.Sprintf("%d:1: SubClassOf has too few", before+2)
				if _, err := read(text, rdf.ReadOptions{Workers: workers}); err == nil || !strings.HasPrefix(err.Error(), want) {
					t.Errorf("with %d workers: got %v, want %s", workers, err, want)
				}
			}
		}
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	var text strings.Builder
	for i := range 20_000 {
		fmt.Fprintf(&text, "SubClassOf(:C%d ObjectHasValue(:p%d _:i%d))\n", i, i%7, i/3)
	}
	var graphs [2]*rdf.Graph
	for i := range graphs {
		var err error
		if graphs[i], err = read("Prefix(:=<urn:x#>) Ontology("+text.String()+")", rdf.ReadOptions{Workers: i + 1}); err != nil {
			t.Fatal(err)
		}
	}
	if want := 1 + 7 + 5*20_000; len(graphs[0].Triples) != want || !slices.Equal(graphs[0].Triples, graphs[1].Triples) {
		t.Errorf("got %d and %d triples, want the same %d", len(graphs[0].Triples), len(graphs[1].Triples), want)
	}
}

func TestTokenLongerThanTheWindow(t *testing.T) {
	g, err := read(`Ontology(Annotation(rdfs:comment "`+strings.Repeat(`a\"`, 200_000)+`"))`, rdf.ReadOptions{})
	if err != nil || g.Text(g.Triples[1].Object) != strings.Repeat(`a"`, 200_000) {
		t.Errorf("the literal is garbled: %v", err)
	}
}

func TestOutsideErrorsPassThrough(t *testing.T) {
	cause := errors.New("stop")
	for _, start := range []string{"Ontology(", `Ontology(Annotation(rdfs:label "a`, "Ontology(Sub", "Ontology()"} {
		r := io.MultiReader(strings.NewReader(start), iotest.ErrReader(cause))
		if err := Read(t.Context(), newBuilder(), r, rdf.ReadOptions{}); err != cause {
			t.Errorf("a read that fails after %s: got %v", start, err)
		}
	}
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(cause)
	if err := Read(ctx, newBuilder(), strings.NewReader("Ontology()"), rdf.ReadOptions{}); err != cause {
		t.Errorf("a cancelled context: got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	sample, err := os.ReadFile("../../testdata/constructs.ofn")
	if err != nil {
		f.Fatal(err)
	}
	for line := range bytes.Lines(sample) {
		f.Add("Prefix(:=<urn:x#>) Ontology(" + string(line) + ")")
	}
	f.Add(`Prefix(:=<>) Ontology(DLSafeRule(Body(BuiltInAtom(:f Variable(:x) "1")) Head(SameIndividualAtom(:i Variable(:x)))))`)
	f.Fuzz(func(t *testing.T, text string) {
		g, err := read(text, rdf.ReadOptions{Base: "file:///a"})
		if fault, ok := errors.AsType[*rdf.SyntaxError](err); err != nil && (!ok || fault.Line == 0) {
			t.Fatalf("an error with no position: %v", err)
		}
		for _, triple := range g.Triples {
			subject := g.Kind(triple.Subject)
			if subject != rdf.IRI && subject != rdf.Blank || g.Kind(triple.Predicate) != rdf.IRI || triple.Line == 0 {
				t.Fatalf("a malformed triple: %+v", triple)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	var text strings.Builder
	text.WriteString("Prefix(:=<http://example.org/terms/>) Ontology(\n")
	for i := range 50_000 {
		fmt.Fprintf(&text, "AnnotationAssertion(rdfs:label :T_%07d \"the term with the number %[1]d\"@en)\n", i)
		fmt.Fprintf(&text, "SubClassOf(:T_%07d ObjectSomeValuesFrom(:partOf :T_%07d))\n", i, i/2)
	}
	text.WriteString(")")
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		if err := Read(b.Context(), newBuilder(), strings.NewReader(text.String()), rdf.ReadOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
