package owlxml

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"owltax/internal/document/encode"
	"owltax/internal/limits"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
)

func document(attributes, content string) string {
	return `<Ontology xmlns="` + owlNamespace + `" ` + attributes + ">\n" + content + "</Ontology>"
}

func newBuilder() *build.Builder { return build.New(mapping.NewNames(nil), "", build.Everything) }

// read returns the triples of a document.
func read(text string, options rdf.ReadOptions) (*rdf.Graph, error) {
	options.Base = "file:///folder/file.owx"
	b, g := newBuilder(), rdf.NewGraph()
	err := Read(context.Background(), b, strings.NewReader(text), options)
	if err == nil {
		encode.Triples(g, b.Finish())
	}
	return g, err
}

func TestNames(t *testing.T) {
	const (
		asProtegeSaves = `xml:base="http://example.org/zoo" ontologyIRI="http://example.org/zoo"`
		otherBase      = `xml:base="http://example.org/zoo" ontologyIRI="urn:zoo"`
	)
	for _, c := range [][3]string{
		{"", `IRI="#Ape"`, "file:///folder/file.owx#Ape"},
		{"", `IRI="Ape"`, "file:///folder/Ape"},
		{"", `abbreviatedIRI="z:Ape"`, "urn:zoo:Ape"},
		{"", `abbreviatedIRI="owl:Thing"`, owlNamespace + "Thing"},
		{asProtegeSaves, `IRI="#Ape"`, "http://example.org/zoo#Ape"},
		{asProtegeSaves, `IRI="/Ape"`, "http://example.org/zoo/Ape"},
		{asProtegeSaves, `IRI="_Ape"`, "http://example.org/zoo_Ape"},
		{asProtegeSaves, `IRI="urn:ape"`, "urn:ape"},
		{asProtegeSaves, `xml:base="http://example.com/" IRI="Ape"`, "http://example.com/Ape"},
		{`xml:base="http://example.org/zoo#"`, `IRI="Ape"`, "http://example.org/zoo#Ape"},
		{`xml:base="http://example.org/zoo#"`, `IRI="#Ape"`, "http://example.org/zoo#Ape"},
		{otherBase, `IRI="/Ape"`, "http://example.org/Ape"},
	} {
		g, err := read(document(c[0], `<Prefix name="z" IRI="urn:zoo:"/><Declaration><Class `+c[1]+`/></Declaration>`), rdf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if got := g.Triples[1]; g.Text(got.Subject) != c[2] || got.Line != 2 {
			t.Errorf("%s under %s: got %s on line %d, want %s", c[1], c[0], g.Text(got.Subject), got.Line, c[2])
		}
	}
}

func TestLiterals(t *testing.T) {
	const plain = `datatypeIRI="http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral"`
	for _, c := range []struct {
		literal, text, qualifier string
		warnings                 int
	}{
		{`<Literal/>`, "", "string", 0},
		{`<Literal> a<!-- b --><![CDATA[<c>]]>&amp; </Literal>`, " a<c>& ", "string", 0},
		{`<Literal ` + plain + `>me@home</Literal>`, "me@home", "string", 0},
		{`<Literal ` + plain + ` xml:lang="de">Affe</Literal>`, "Affe", "de", 0},
		{`<Literal datatypeIRI="http://www.w3.org/2001/XMLSchema#int">1</Literal>`, "1", "int", 0},
		{`<Literal xml:lang="en_GB">ape</Literal>`, "ape", "en-GB", 1},
	} {
		text, warnings := document("", `<Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/>`+c.literal+`</Annotation>`), 0
		g, err := read(text, rdf.ReadOptions{Warn: func(*rdf.SyntaxError) { warnings++ }})
		if err != nil {
			t.Fatal(err)
		}
		got := g.Triples[1].Object
		if g.Text(got) != c.text || g.Language(got) != c.qualifier && !strings.HasSuffix(g.Text(g.Datatype(got)), "#"+c.qualifier) {
			t.Errorf("%s: got %q@%s^^%s", c.literal, g.Text(got), g.Language(got), g.Text(g.Datatype(got)))
		}
		if _, err := read(text, rdf.ReadOptions{Strict: true}); warnings != c.warnings || (err != nil) != (warnings > 0) {
			t.Errorf("%s: %d warnings, and strictly %v", c.literal, warnings, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		`<Ontology xmlns="urn:other"/>`:                                              "1:1: expected <Ontology> in the namespace",
		"<Ontology>\n<SubClassOf>":                                                   "2:",
		document("", "<SubclassOf/>"):                                                "2:1: <SubclassOf> is no element",
		document("", `<x:y xmlns:x="urn:x"/>`):                                       "2:1: <y> is in the namespace",
		document("", "<Declaration>Ape</Declaration>"):                               `2:14: expected an element, found the text "Ape"`,
		document("", "<Declaration><Class/></Declaration>"):                          "2:14: <Class> needs the attribute IRI",
		document("", `<Class abbreviatedIRI="z:Ape"/>`):                              `2:1: the prefix of "z:Ape" is not declared`,
		document("", `<ObjectMinCardinality cardinality="-1"/>`):                     "2:1: a cardinality is a whole number",
		document("", "<Literal><b/></Literal>"):                                      "2:10: <Literal> can hold only text",
		document("", `<FacetRestriction facet="urn:x"/>`):                            "2:1: <FacetRestriction> belongs inside",
		document("", `<SubClassOf><Class IRI="a"/><Datatype IRI="b"/></SubClassOf>`): "2:29: expected a class expression, found Datatype",
	} {
		_, err := read(text, rdf.ReadOptions{})
		if _, ok := errors.AsType[*rdf.SyntaxError](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string {
		return document("", `<SubClassOf><Class IRI="a"/>`+strings.Repeat("<ObjectUnionOf>", depth-2)+
			strings.Repeat("</ObjectUnionOf>", depth-2)+"</SubClassOf>")
	}
	if _, err := read(nested(limits.Depth), rdf.ReadOptions{}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := read(nested(limits.Depth+1), rdf.ReadOptions{}); err == nil || !strings.Contains(err.Error(), limits.TooDeep) {
		t.Errorf("past the limit: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	sample, err := os.ReadFile("../../testdata/constructs.owx")
	if err != nil {
		f.Fatal(err)
	}
	for _, axiom := range regexp.MustCompile(`(?ms)^    <\w+>$.*?^    </\w+>$`).FindAllString(string(sample), -1) {
		f.Add(`<Ontology xml:base="urn:a"><Prefix name="" IRI="#"/>` + strings.ReplaceAll(axiom, "  ", "") + "</Ontology>")
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := read(text, rdf.ReadOptions{})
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
	var axioms strings.Builder
	for i := range 50_000 {
		fmt.Fprintf(&axioms, `    <SubClassOf>
        <Class IRI="http://example.org/terms/T_%07d"/>
        <ObjectSomeValuesFrom>
            <ObjectProperty IRI="#partOf"/>
            <Class IRI="http://example.org/terms/T_%07d"/>
        </ObjectSomeValuesFrom>
    </SubClassOf>
`, i, i/2)
	}
	text := document("", axioms.String())
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if err := Read(b.Context(), newBuilder(), strings.NewReader(text), rdf.ReadOptions{Base: "urn:a"}); err != nil {
			b.Fatal(err)
		}
	}
}
