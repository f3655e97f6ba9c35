package save_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/cmd/owltax/internal/save"
	"owltax/internal/document"
	"owltax/translate"
)

const turtlePrefixes = `@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . `

func parse(t *testing.T, text string) *document.Document {
	t.Helper()
	return load(t, "-", translate.Options{Stdin: strings.NewReader(text)}).Document
}

func functional(body string) string { return "Prefix(:=<urn:x:>) Ontology(<urn:x>\n" + body + ")" }

// The members of a set stand between braces, with commas between them.
var scrambled = []string{
	`SubClassOf(:A ObjectIntersectionOf({:B,ObjectSomeValuesFrom(:p :C),:D}))`,
	`SubClassOf({Annotation(:why "1"),Annotation(Annotation(:why "3") :why "2")} :A ObjectHasValue(:p _:a))`,
	`SubClassOf(ObjectUnionOf({:A,:B}) ObjectOneOf({:i,:j,_:b}))`,
	`EquivalentClasses({:E,:F,ObjectComplementOf(:A)})`, `DisjointUnion(:U {:A,:E,:G})`, `DisjointClasses({:G,:H})`,
	`InverseObjectProperties({:p,:q})`, `SubObjectPropertyOf(ObjectPropertyChain(:q :p) :r)`, `HasKey(:A ({:p,:q}) ({:d,:e}))`,
	`DataPropertyRange(:d DatatypeRestriction(xsd:int {xsd:minInclusive "1"^^xsd:int,xsd:maxInclusive "9"^^xsd:int}))`,
	`DataPropertyRange(:e DataOneOf({"a","a"@en,"b"}))`, `DifferentIndividuals({:i,:j,:k})`,
	`ObjectPropertyAssertion(:p _:a _:b)`, `ObjectPropertyAssertion(:p _:b _:c)`, `ObjectPropertyAssertion(:p _:c _:a)`,
	`ObjectPropertyAssertion(:q _:d _:e)`, `ObjectPropertyAssertion(:q _:e _:f)`, `ObjectPropertyAssertion(:q _:f _:d)`,
	`ClassAssertion(:A _:g)`, `ClassAssertion(:A _:h)`, `AnnotationAssertion(rdfs:seeAlso :A _:h)`,
	`AnnotationAssertion(rdfs:label :A "a")`, `AnnotationAssertion(rdfs:label :A "a")`, `Declaration(Class(:A))`,
	`DLSafeRule(Body({ClassAtom(:A Variable(:x)),ClassAtom(:B Variable(:x))}) Head(ClassAtom(:C Variable(:x))))`,
}

func scramble(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	shuffle := func(items []string) string {
		var text string
		for _, i := range random.Perm(len(items)) {
			text += items[i] + " "
		}
		return text
	}
	text := regexp.MustCompile(`\{.*?\}`).ReplaceAllStringFunc(shuffle(scrambled), func(set string) string {
		return shuffle(strings.Split(strings.Trim(set, "{}"), ","))
	})
	labels := random.Perm(26)
	return functional(regexp.MustCompile(`_:[a-z]`).ReplaceAllStringFunc(text, func(old string) string { return fmt.Sprint("_:n", labels[old[2]-'a']) }))
}

func TestOutputIgnoresOrderLabelsAndSyntax(t *testing.T) {
	first := parse(t, scramble(0))
	for _, format := range formats {
		want := write(t, first, format)
		for seed := range uint64(20) {
			if diff := cmp.Diff(want, write(t, parse(t, scramble(seed+1)), format)); diff != "" {
				t.Fatalf("%s, seed %d:\n%s", format, seed+1, diff)
			}
		}
		if diff := cmp.Diff(write(t, first, save.NTriples), write(t, parse(t, want), save.NTriples)); diff != "" {
			t.Errorf("by way of %s:\n%s", format, diff)
		}
	}
	if text := write(t, first, save.Functional); strings.Count(text, "rdfs:label") != 1 || strings.Count(text, "ClassAssertion") != 2 {
		t.Errorf("want a duplicate once, and two like individuals apart:\n%s", text)
	}
}

func TestTurtleIsGroupedAndNested(t *testing.T) {
	text := write(t, parse(t, functional(`SubClassOf(Annotation(rdfs:comment "why") :B ObjectSomeValuesFrom(:p :A))
		AnnotationAssertion(rdfs:label :B "b") ClassAssertion(:B :i) SubClassOf(:A :Z)`)), save.Turtle)
	_, got, _ := strings.Cut(text, "\n\n")
	want := `<urn:x> a owl:Ontology .

:p a owl:ObjectProperty .

:A a owl:Class ;
    rdfs:subClassOf :Z .

:B a owl:Class ;
    rdfs:label "b" ;
    rdfs:subClassOf [
        a owl:Restriction ;
        owl:onProperty :p ;
        owl:someValuesFrom :A
    ] .

[] a owl:Axiom ;
    owl:annotatedSource :B ;
    owl:annotatedProperty rdfs:subClassOf ;
    owl:annotatedTarget [
        a owl:Restriction ;
        owl:onProperty :p ;
        owl:someValuesFrom :A
    ] ;
    rdfs:comment "why" .

:Z a owl:Class .

:i a owl:NamedIndividual ,
        :B .
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachLinkOfALongEquivalenceIsAnnotated(t *testing.T) {
	text := write(t, parse(t, functional(`SameIndividual(Annotation(rdfs:comment "why") `+repeat(":i%d", 300)+`)`)), save.Turtle)
	if got := strings.Count(text, `"why"`); got != 299 {
		t.Errorf("%d links are annotated", got)
	}
}

func repeat(pattern string, times int) (text string) {
	for i := range times {
		text += fmt.Sprintf(pattern+" ", i)
	}
	return text
}

func TestWhatAFormatCannotHoldIsAnError(t *testing.T) {
	for _, c := range []struct {
		format     save.Format
		text, want string
	}{
		{save.Turtle, functional(`AnnotationAssertion(rdf:type :a :B)`), "pass for an axiom"},
		{save.NTriples, functional(`SameIndividual(` + repeat(`Annotation(:p "%d")`, 200) + repeat(":i%d", 200) + `)`), "would repeat"},
		{save.Turtle, turtlePrefixes + `<urn:a\u0020b> a owl:Class .`, "percent-encode"},
		{save.RDFXML, turtlePrefixes + `:A rdfs:label "\u001B" .`, "U+001B"},
		{save.RDFXML, turtlePrefixes + `:A a owl:Class ; <urn:x:1> "one" .`, "XML name"},
		{save.Functional, turtlePrefixes + `:A owl:equivalentClass [ owl:intersectionOf ( :B [ owl:onProperty :p ] ) ] .`, "could not be read"},
	} {
		if _, err := save.Document(t.Context(), io.Discard, parse(t, c.text), c.format); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s of %.200s: got %v, want %q", c.format, c.text, err, c.want)
		}
	}
}

func TestFunctionalSyntaxHoldsWhatItCanOfRDF(t *testing.T) {
	for _, c := range []struct{ triples, want, warning string }{
		{`:r a swrl:Imp ; swrl:body () ; swrl:head () .`, `DLSafeRule(Annotation(<http://www.semanticweb.org/owlapi#iri> "<urn:x:r>")`, ""},
		{`:p a rdf:Property . :i :p :j .`, "Declaration(ObjectProperty(:p))", ""},
		{`:d a owl:DatatypeProperty, owl:InverseFunctionalProperty .`, "HasKey(owl:Thing () (:d))", "that it is read as"},
		{`:p a owl:ObjectProperty . :i :p "text" .`, `AnnotationAssertion(:p :i "text")`, "that it is read as"},
		{`:A owl:disjointWith "text" .`, "Declaration(Class(:A))", "leaves it out"},
		{`:A a owl:Class . [] owl:cardinality 1 .`, "Declaration(Class(:A))", "leaves it out"},
	} {
		var out strings.Builder
		warnings, err := save.Document(t.Context(), &out, parse(t, turtlePrefixes+c.triples), save.Functional)
		if err != nil || !strings.Contains(out.String(), c.want) || (c.warning == "") != (len(warnings) == 0) || !strings.Contains(fmt.Sprint(warnings), c.warning) {
			t.Errorf("%s: error %v, warnings %v, and\n%s", c.triples, err, warnings, &out)
		}
	}
}
