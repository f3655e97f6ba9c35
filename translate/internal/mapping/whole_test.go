package mapping

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/rdf"
)

const turtlePrefixes = `@prefix : <urn:x:> . @prefix owl: <` + owlNamespace + `> . @prefix rdf: <` + rdfNamespace + `> .
@prefix rdfs: <` + rdfsNamespace + `> . @prefix xsd: <` + xsdNamespace + `> . @prefix swrl: <` + swrlNamespace + `> . `

func readTurtle(t testing.TB, text string) *rdf.Graph {
	t.Helper()
	g := rdf.NewGraph()
	if err := rdf.Read(t.Context(), g, strings.NewReader(text), rdf.ReadOptions{Syntax: rdf.Turtle}); err != nil {
		t.Fatal(err)
	}
	return g
}

// abbreviations keep the reifications below short.
var abbreviations = strings.NewReplacer("SOURCE", "owl:annotatedSource", "PROPERTY", "owl:annotatedProperty", "TARGET", "owl:annotatedTarget")

var wholeCases = []struct{ name, turtle, mapped, unmapped string }{
	{"header", `:o a owl:Ontology; owl:versionIRI :v; owl:imports :i, :i; rdfs:label "o"@en . :i a owl:Ontology . :z a owl:Ontology .
		[] a owl:Annotation; SOURCE :o; PROPERTY rdfs:label; TARGET "o"@en; rdfs:comment "c" .`,
		`Ontology(<urn:x:o> <urn:x:v> | Import(<urn:x:i>) | Annotation(Annotation(rdfs:comment "c") rdfs:label "o"@en)`, `z type Ontology`},
	{"declarations", `:A a owl:Class, rdfs:Class, owl:DeprecatedClass . :p a owl:ObjectProperty, rdf:Property . :d a owl:DatatypeProperty .
		:n a owl:AnnotationProperty . :T a rdfs:Datatype . :i a owl:NamedIndividual . :q a rdf:Property .
		[] a owl:Axiom; SOURCE :i; PROPERTY rdf:type; TARGET owl:NamedIndividual; :n 1 .`,
		`Declaration(Class(:A)) | AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean) | Declaration(ObjectProperty(:p)) |
		Declaration(DataProperty(:d)) | Declaration(AnnotationProperty(:n)) | Declaration(Datatype(:T)) |
		Declaration(Annotation(:n "1"^^xsd:integer) NamedIndividual(:i))`, `q type Property`},
	{"annotation properties", `:n a owl:AnnotationProperty; rdfs:subPropertyOf rdfs:label; rdfs:domain :A; rdfs:range xsd:string, [] .`,
		`Declaration(AnnotationProperty(:n)) | SubAnnotationPropertyOf(:n rdfs:label) | AnnotationPropertyDomain(:n :A) |
		AnnotationPropertyRange(:n xsd:string)`, `n range []`},
	{"anonymous individuals", `:A rdfs:seeAlso _:x . _:x a :B; rdfs:seeAlso [ rdfs:label "y" ] .`,
		`AnnotationAssertion(rdfs:seeAlso :A _:i0) | ClassAssertion(:B _:i0) | AnnotationAssertion(rdfs:seeAlso _:i0 _:i1) |
		AnnotationAssertion(rdfs:label _:i1 "y")`, ``},
	{"one axiom annotated twice, with copies of its expression", `:A rdfs:subClassOf [ a owl:Restriction; owl:onProperty :p; owl:minCardinality 1 ] .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET [ a owl:Restriction; owl:minCardinality 1; owl:onProperty :p ]; rdfs:label "1" .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET [ owl:onProperty :p; owl:minCardinality 1 ]; rdfs:label "2" .`,
		`SubClassOf(Annotation(rdfs:label "1") :A ObjectMinCardinality(1 :p)) | SubClassOf(Annotation(rdfs:label "2") :A ObjectMinCardinality(1 :p))`, ``},
	{"a general axiom with a copied subject", `[ owl:unionOf (:A :B) ] rdfs:subClassOf :C .
		[] a owl:Axiom; SOURCE [ owl:unionOf (:A :B) ]; PROPERTY rdfs:subClassOf; TARGET :C; rdfs:label "1" .`,
		`SubClassOf(Annotation(rdfs:label "1") ObjectUnionOf(:A :B) :C)`, ``},
	{"nested annotations stay with their own node", `:A rdfs:label "a" .
		_:x a owl:Axiom; SOURCE :A; PROPERTY rdfs:label; TARGET "a"; rdfs:comment "c" .
		_:y a owl:Axiom; SOURCE :A; PROPERTY rdfs:label; TARGET "a"; rdfs:comment "c" .
		[] a owl:Annotation; SOURCE _:y; PROPERTY rdfs:comment; TARGET "c"; rdfs:seeAlso :s .`,
		`AnnotationAssertion(Annotation(rdfs:comment "c") rdfs:label :A "a") |
		AnnotationAssertion(Annotation(Annotation(rdfs:seeAlso :s) rdfs:comment "c") rdfs:label :A "a")`, ``},
	{"annotated but not stated", `[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET :B; rdfs:label "1" .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:label; TARGET "a"; rdfs:label "2" .`,
		`SubClassOf(Annotation(rdfs:label "1") :A :B) | AnnotationAssertion(Annotation(rdfs:label "2") rdfs:label :A "a")`, ``},
	{"axioms with a node of their own", `[] a owl:AllDisjointClasses; owl:members (:A :B :C); rdfs:label "1" .
		[] a owl:AllDifferent; owl:distinctMembers (:a :b :c); rdfs:label "2" .
		[] a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :d; owl:targetValue "v"; rdfs:label "3" .`,
		`DisjointClasses(Annotation(rdfs:label "1") :A :B :C) | DifferentIndividuals(Annotation(rdfs:label "2") :a :b :c) |
		NegativeDataPropertyAssertion(Annotation(rdfs:label "3") :d :a "v")`, ``},
	{"OWL 1 definitions", `:A a owl:Restriction; owl:onProperty :p; owl:hasValue :a . :B owl:unionOf (:A :C) .`,
		`EquivalentClasses(:A ObjectHasValue(:p :a)) | EquivalentClasses(:B ObjectUnionOf(:A :C))`, ``},
	{"rules", `:x a swrl:Variable . :unused a swrl:Variable . :r a swrl:Imp; rdfs:label "r"; swrl:head (); swrl:body (
		[ a swrl:ClassAtom; swrl:classPredicate [ owl:complementOf :A ]; swrl:argument1 :x ]
		[ a swrl:DataRangeAtom; swrl:dataRange xsd:int; swrl:argument1 "1" ]
		[ a swrl:IndividualPropertyAtom; swrl:propertyPredicate [ owl:inverseOf :p ]; swrl:argument1 :x; swrl:argument2 :a ]
		[ a swrl:DatavaluedPropertyAtom; swrl:propertyPredicate :d; swrl:argument1 :a; swrl:argument2 :x ]
		[ a swrl:BuiltinAtom; swrl:builtin :f; swrl:arguments (:x "2") ] ) .
		[] a swrl:Imp; rdfs:label "s"; swrl:body [ a swrl:AtomList; rdf:rest (); rdf:first [ a swrl:SameIndividualAtom; swrl:argument1 :x; swrl:argument2 :a ] ];
		swrl:head ([ a swrl:DifferentIndividualsAtom; swrl:argument1 :x; swrl:argument2 :b ]) .`,
		`DLSafeRule(Annotation(<urn:name> :r) Annotation(rdfs:label "r") Body(ClassAtom(ObjectComplementOf(:A) Variable(:x)) DataRangeAtom(xsd:int "1")
		ObjectPropertyAtom(ObjectInverseOf(:p) Variable(:x) :a) DataPropertyAtom(:d :a Variable(:x)) BuiltInAtom(:f Variable(:x) "2")) Head()) |
		DLSafeRule(Annotation(rdfs:label "s") Body(SameIndividualAtom(Variable(:x) :a)) Head(DifferentIndividualsAtom(Variable(:x) :b)))`,
		`unused type Variable`},
	{"a rule with a broken atom", `[] swrl:body ([ a swrl:ClassAtom; swrl:classPredicate :A ]); a swrl:Imp .`, ``,
		`[] body [] | [] classPredicate A | [] first [] | [] rest nil | [] type ClassAtom | [] type Imp`},
	{"an unusable part takes its axiom and annotation with it", `:A rdfs:subClassOf :B, _:u . _:u owl:complementOf [ owl:onProperty :p ] .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET _:u; rdfs:label "1" .`, `SubClassOf(:A :B)`,
		`A subClassOf [] | [] annotatedProperty subClassOf | [] annotatedSource A | [] annotatedTarget [] | [] complementOf [] |
		[] label "1" | [] onProperty p | [] type Axiom`},
	{"a broken list that two axioms share", `[] a owl:AllDifferent; owl:members _:l . [] owl:distinctMembers _:l .
		_:l rdf:first :a; rdf:rest [ rdf:first :b ] .`, ``,
		`[] distinctMembers [] | [] first a | [] first b | [] members [] | [] rest [] | [] type AllDifferent`},
	{"a label on an expression", `:A rdfs:subClassOf [ a owl:Class; owl:complementOf :B; rdfs:label "not B" ] .`,
		`SubClassOf(:A ObjectComplementOf(:B))`, `[] complementOf B | [] label "not B" | [] type Class`},
	{"a data property on a reification", `:d a owl:DatatypeProperty . :A rdfs:subClassOf :B .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET :B; :d "1" .`, `Declaration(DataProperty(:d)) | SubClassOf(:A :B)`,
		`[] annotatedProperty subClassOf | [] annotatedSource A | [] annotatedTarget B | [] d "1" | [] type Axiom`},
}

func splitLines(text string) (lines []string) {
	for line := range strings.SplitSeq(text, "|") {
		if line = strings.Join(strings.Fields(line), " "); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func TestWholeDocuments(t *testing.T) {
	for _, c := range wholeCases {
		t.Run(c.name, func(t *testing.T) {
			d := checkWhole(t, readTurtle(t, turtlePrefixes+abbreviations.Replace(c.turtle)))
			mapped, _ := mappedLines(d)
			if diff := cmp.Diff(splitLines(c.mapped), mapped, cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("mapped (-want +got):\n%s", diff)
			}
			if diff := cmp.Diff(splitLines(c.unmapped), slices.Sorted(slices.Values(tripleLines(d.Unmapped)))); diff != "" {
				t.Errorf("unmapped (-want +got):\n%s", diff)
			}
		})
	}
}

func TestUnmappedTriplesKeepTheirBlankNodes(t *testing.T) {
	d, _, _ := mapWhole(t, readTurtle(t, turtlePrefixes+`[] a owl:Ontology; rdfs:seeAlso (:a) . [] a :A, owl:NamedIndividual .`))
	g := rdf.NewGraph()
	encode.Triples(g, d)
	subjects := map[string]rdf.Term{}
	for i, line := range tripleLines(g) {
		subjects[line] = g.Triples[i].Subject
	}
	for _, pair := range [][2]string{{"[] type Ontology", "[] seeAlso []"}, {"[] type A", "[] type NamedIndividual"}} {
		if subjects[pair[0]] == rdf.None || subjects[pair[0]] != subjects[pair[1]] {
			t.Errorf("%q have different subjects in %q", pair, tripleLines(g))
		}
	}
}

func TestEachFileGetsItsOwnDocument(t *testing.T) {
	g := readTurtle(t, turtlePrefixes+abbreviations.Replace(`:A a owl:Class; rdfs:subClassOf :B; :n "a" .
		:A a owl:Class; rdfs:subClassOf :B . :n a owl:AnnotationProperty .
		[] a owl:Axiom; SOURCE :A; PROPERTY rdfs:subClassOf; TARGET :B; :n "b" .`))
	whole := []*document.Document{{}, {}}
	if _, _, err := Map(t.Context(), g, Options{Documents: []Document{{"one", 3}, {"two", len(g.Triples)}}, Whole: whole}); err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{
		`Declaration(Class(:A)) | SubClassOf(:A :B) | AnnotationAssertion(:n :A "a")`,
		`Declaration(Class(:A)) | SubClassOf(Annotation(:n "b") :A :B) | Declaration(AnnotationProperty(:n))`,
	} {
		whole[i].Prefixes = g.Prefixes
		if got, _ := mappedLines(whole[i]); !slices.Equal(got, splitLines(want)) || whole[i].Unmapped != nil {
			t.Errorf("file %d: got %q", i, got)
		}
	}
}

// FuzzWhole checks that no graph loses a name or a text on its way through a document.
func FuzzWhole(f *testing.F) {
	random := rand.NewChaCha8([32]byte{1})
	for i := range 300 {
		seed := make([]byte, 3*(i+1))
		random.Read(seed)
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, written := graphFrom(data), rdf.NewGraph()
		d, _, _ := mapWhole(t, g)
		encode.Triples(written, d)
		checkNoTermIsLost(t, g, written)
	})
}
