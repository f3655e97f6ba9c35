package build_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document/encode"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/mapping"
)

func read(t *testing.T, axioms string, keep build.Keep) (*build.Builder, error) {
	b := build.New(mapping.NewNames(nil), "", keep)
	return b, functional.Read(t.Context(), b, strings.NewReader("Prefix(:=<urn:x#>) Ontology(:o\n"+axioms+")"), rdf.ReadOptions{})
}

// triplesOf shows what was built, in a form that another specification settles.
func triplesOf(t *testing.T, axioms string) (*rdf.Graph, error) {
	b, err := read(t, axioms, build.Everything)
	g := rdf.NewGraph()
	if err == nil {
		encode.Triples(g, b.Finish())
	}
	return g, err
}

func mustSketch(t *testing.T, axioms string) []string {
	t.Helper()
	g, err := triplesOf(t, axioms)
	if err != nil {
		t.Fatalf("%s: %v", axioms, err)
	}
	return sketch(g)
}

func TestMapping(t *testing.T) {
	isDeclaration := regexp.MustCompile(`^\w+ a (Ontology|Class|Datatype|(Object|Datatype|Annotation)Property|NamedIndividual|Variable)$`).MatchString
	for _, c := range [][]string{
		{`:v Import(:i) Annotation(:n "x")`, `o imports i`, `o n "x"`, `o versionIRI v`},

		{`SubClassOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))`, `A subClassOf [a Class; intersectionOf (B [a Class; complementOf C])]`},
		{`SubClassOf(ObjectUnionOf(:A) ObjectOneOf())`, `[a Class; subClassOf [a Class; oneOf nil]; unionOf (A)]`},
		{`SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) :B))`, `A subClassOf [a Restriction; onProperty [inverseOf p]; someValuesFrom B]`},
		{`SubClassOf(:A ObjectHasSelf(ObjectInverseOf(ObjectInverseOf(:p))))`, `A subClassOf [a Restriction; hasSelf "true"^boolean; onProperty p]`},
		{`SubClassOf(:A ObjectMinCardinality(2 :p))`, `A subClassOf [a Restriction; minCardinality "2"^nonNegativeInteger; onProperty p]`},
		{`SubClassOf(:A ObjectMaxCardinality(2 :p :B))`, `A subClassOf [a Restriction; maxQualifiedCardinality "2"^nonNegativeInteger; onClass B; onProperty p]`},
		{`SubClassOf(:A DataExactCardinality(0 :d :T))`, `A subClassOf [a Restriction; onDataRange T; onProperty d; qualifiedCardinality "0"^nonNegativeInteger]`},
		{`SubClassOf(:A DataAllValuesFrom(:d :e :T))`, `A subClassOf [a Restriction; allValuesFrom T; onProperties (d e)]`},
		{`DatatypeDefinition(:T DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))`,
			`T equivalentClass [a Datatype; onDatatype int; withRestrictions ([minInclusive "1"^int])]`},
		{`DataPropertyRange(:d DataComplementOf(DataOneOf("a@en"^^rdf:PlainLiteral "b@c@"^^rdf:PlainLiteral)))`,
			`d range [a Datatype; datatypeComplementOf [a Datatype; oneOf ("a"@en "b@c")]]`},

		{`SubClassOf(xsd:int ObjectMinCardinality(99999999999999999999 :p))`, `int subClassOf [a Restriction; minCardinality "99999999999999999999"^nonNegativeInteger; onProperty p]`},

		{`EquivalentClasses(:A :B :C)`, `A equivalentClass B`, `B equivalentClass C`},
		{`EquivalentClasses(:A)`, `A equivalentClass A`},
		{`DisjointClasses(:A :B)`, `A disjointWith B`},
		{`DisjointClasses(:A)`, `[a AllDisjointClasses; members (A)]`},
		{`DisjointUnion(:A :B :C)`, `A disjointUnionOf (B C)`},
		{`SubObjectPropertyOf(ObjectPropertyChain(:p :q) ObjectInverseOf(:r))`, `[inverseOf r; propertyChainAxiom (p q)]`},
		{`InverseObjectProperties(ObjectInverseOf(:p) :q)`, `p inverseOf [inverseOf q]`},
		{`InverseObjectProperties(ObjectInverseOf(:p) ObjectInverseOf(:q))`, `p inverseOf q`},
		{`HasKey(:A (:p ObjectInverseOf(:q)) (:d))`, `A hasKey (p [inverseOf q] d)`},
		{`ObjectPropertyAssertion(ObjectInverseOf(:p) :i :j)`, `j p i`},
		{`ObjectPropertyAssertion(:p :i _:x) ClassAssertion(:A _:x) ClassAssertion(:B _:y)`, `[a B]`, `i p [a A]`},
		{`NegativeDataPropertyAssertion(:d :i "1")`, `[a NegativePropertyAssertion; assertionProperty d; sourceIndividual i; targetValue "1"]`},

		{`SubClassOf(Annotation(:n :v) :A :B)`, `A subClassOf B`, `[a Axiom; annotatedProperty subClassOf; annotatedSource A; annotatedTarget B; n v]`},
		{`Declaration(Class(:A)) Declaration(Annotation(:n :v) Class(:A))`, `[a Axiom; annotatedProperty a; annotatedSource A; annotatedTarget Class; n v]`},
		{`DifferentIndividuals(Annotation(:n :v) :i :j :k)`, `[a AllDifferent; members (i j k); n v]`},
		{`Annotation(Annotation(:m :w) :n :v)`, `[a Annotation; annotatedProperty n; annotatedSource o; annotatedTarget v; m w]`, `o n v`},

		{`DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) "1") BuiltInAtom(:f Variable(:x))) Head(ClassAtom(:A :i)))`,
			`[a Imp; body ([a DatavaluedPropertyAtom; argument1 x; argument2 "1"; propertyPredicate d] [a BuiltinAtom; arguments (x); builtin f]); ` +
				`head ([a ClassAtom; argument1 i; classPredicate A])]`},
	} {
		if diff := cmp.Diff(c[1:], slices.DeleteFunc(mustSketch(t, c[0]), isDeclaration)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c[0], diff)
		}
	}
}

func TestEachNameIsDeclaredOnceForEachKind(t *testing.T) {
	got := mustSketch(t, `ClassAssertion(:x :x) Declaration(Class(:x)) ObjectPropertyDomain(:x owl:Thing)
		DataPropertyRange(:d :T) DataPropertyRange(:d xsd:int) AnnotationAssertion(:n :s :v) AnnotationAssertion(rdfs:label :s "s")`)
	want := []string{"T a Datatype", "d a DatatypeProperty", "d range T", "d range int", "n a AnnotationProperty", "o a Ontology",
		`s label "s"`, "s n v", "x a Class", "x a NamedIndividual", "x a ObjectProperty", "x a x", "x domain Thing"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAnnotationsNeverTurnIntoAxioms(t *testing.T) {
	b, err := read(t, `AnnotationAssertion(:p :a :b) AnnotationAssertion(:p :a "kept") SubClassOf(:A :B)
		AnnotationAssertion(Annotation(:n "orphan") :p :a :c) AnnotationAssertion(:d :a "1") AnnotationAssertion(:d :a :kept)
		AnnotationAssertion(rdfs:subClassOf :B :A) AnnotationAssertion(rdfs:seeAlso :B :A)
		AnnotationPropertyDomain(:p :A) SubAnnotationPropertyOf(:n :d) ObjectPropertyAssertion(:p :i :j) FunctionalDataProperty(:d)`, build.Everything)
	if err != nil {
		t.Fatal(err)
	}
	d := b.Finish()
	var got []string
	for _, a := range b.AppendPlain(nil) {
		got = append(got, a.Kind.String())
	}
	slips := slices.DeleteFunc(build.Problems([]*build.Builder{b}, nil), func(p mapping.Problem) bool { return p.Kind != build.SyntaxSlip })
	want := []string{"SubClassOf", "ObjectPropertyAssertion", "FunctionalDataProperty"}
	if diff := cmp.Diff(want, got); diff != "" || len(slips) != 3 || len(d.AnnotationAxioms) != 9 {
		t.Errorf("the warnings %v, and %d annotation axioms (-want +got):\n%s", slips, len(d.AnnotationAxioms), diff)
	}
}

func TestOnlyWantedAnnotationsAreKept(t *testing.T) {
	const axioms = `Declaration(Class(:s)) AnnotationAssertion(Annotation(:n :v) rdfs:label :s "1") AnnotationAssertion(rdfs:comment :s "2")
		AnnotationAssertion(:other :s "3") AnnotationAssertion(rdfs:label :s :v) SubClassOf(Annotation(rdfs:label "4") :s :t)`
	for keep, want := range map[build.Keep]string{build.Labels: "1 0 0 0", build.Definitions: "12 0 0 0", build.Everything: "123urn:x#v 1 1 1"} {
		b, err := read(t, axioms, keep)
		if err != nil {
			t.Fatal(err)
		}
		d, values, nested := b.Finish(), "", 0
		for _, text := range d.Texts {
			values += text.Text
		}
		for _, a := range d.AnnotationAxioms {
			values, nested = values+a.Value.Text, nested+len(a.Annotations)
		}
		if got := fmt.Sprintf("%s %d %d %d", values, nested, len(d.AxiomAnnotations), len(d.Declarations)); got != want {
			t.Errorf("keeping %d: got %q, want %q", keep, got, want)
		}
	}
}

func TestMisplacedArguments(t *testing.T) {
	for axiom, want := range map[string]string{
		`SubClassOf(:A)`:                             "2:1: SubClassOf has too few arguments",
		"SubClassOf(:A :B\nSubClassOf(:B :C))":       "3:1: SubClassOf on line 2 has too many arguments",
		`SubClassOf(:A "B")`:                         "2:15: expected a class expression, found a literal",
		`SubClassOf(:A DataOneOf("B"))`:              "2:15: expected a class expression, found DataOneOf",
		`SubClassOf(:A ObjectMinCardinality(:p :B))`: "2:36: expected a number, found an IRI",
		`DisjointUnion(ObjectOneOf(:i) :A :B)`:       "2:15: expected the name of a Class",
		`DataPropertyRange(ObjectInverseOf(:p) :T)`:  "2:19: expected a data property",
		`ObjectUnionOf(:A :B)`:                       "2:1: expected an axiom",
		`Declaration(:A)`:                            "2:13: expected an entity",
		`HasKey(:A :p :d)`:                           "2:1: HasKey needs",
		`DLSafeRule(Head() Body())`:                  "2:1: DLSafeRule needs",
	} {
		if _, err := triplesOf(t, axiom); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", axiom, err, want)
		}
	}
}

func TestAnnotatedEquivalenceStaysLinear(t *testing.T) {
	const size = 2000
	g, err := triplesOf(t, "SameIndividual("+strings.Repeat("Annotation(:n :v) ", size)+strings.Repeat(":i ", size)+")")
	if err != nil || len(g.Triples) > 200*size {
		t.Errorf("%d triples, %v", len(g.Triples), err)
	}
}
