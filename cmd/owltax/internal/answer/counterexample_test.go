package answer_test

import (
	"slices"
	"strings"
	"testing"

	"owltax/cmd/owltax/internal/answer"
	"owltax/owl"
	"owltax/translate"
)

func fromText(t *testing.T, axioms string) *answer.Ontology {
	t.Helper()
	input, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader("Prefix(:=<urn:>) Ontology(" + axioms + ")")})
	if err != nil {
		t.Fatal(err)
	}
	return answer.New(input, answer.Options{})
}

func TestCounterexampleExistsUnlessEntailed(t *testing.T) {
	o := fromText(t, `SubClassOf(:A :B) EquivalentClasses(:B :Alias) DisjointUnion(:U :B :C)
		SubObjectPropertyOf(:r :s) InverseObjectProperties(:r :back) EquivalentObjectProperties(:s :twin) DisjointObjectProperties(:s :far)
		FunctionalObjectProperty(:r) AsymmetricObjectProperty(:r) ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :C)
		TransitiveObjectProperty(:t) SymmetricObjectProperty(:t) ReflexiveObjectProperty(:t)
		FunctionalDataProperty(:d) DataPropertyDomain(:d :A) DataPropertyRange(:d xsd:integer) Declaration(DataProperty(:e))
		ObjectPropertyAssertion(:r :x :y) SameIndividual(:y :z) DataPropertyAssertion(:d :x "1"^^xsd:integer)`)
	for _, pair := range [][2]string{ // one that follows, and one that does not
		{"A SubClassOf B", "B SubClassOf A"}, {"B EquivalentTo Alias", "A EquivalentTo B"},
		{"A DisjointWith C", "DisjointClasses: A, C, B"}, {"U DisjointUnionOf Alias, C", "U DisjointUnionOf A, C"},
		{"r SubPropertyOf s", "s SubPropertyOf r"}, {"t o t o t SubPropertyOf t", "r o t SubPropertyOf r"},
		{"s EquivalentTo twin", "r EquivalentTo s"}, {"back InverseOf r", "back InverseOf s"}, {"r DisjointWith far", "r DisjointWith s"},
		{"Symmetric: t", "Symmetric: r"}, {"Transitive: t", "Transitive: s"}, {"Asymmetric: back", "Asymmetric: s"},
		{"Reflexive: t", "Reflexive: s"}, {"Irreflexive: r", "Irreflexive: s"},
		{"Functional: r", "Functional: back"}, {"InverseFunctional: back", "InverseFunctional: r"},
		{"r Domain B", "r Domain C"}, {"r Range U", "r Range B"},
		{"Functional: d", "Functional: e"}, {"d Domain B", "e Domain B"}, {"d Range xsd:decimal", "d Range xsd:int"},
		{"z SameAs y", "x SameAs y"}, {"x DifferentFrom y", "y DifferentFrom z"}, {"x Type B", "y Type B"},
		{"x s z", "z s x"}, {"y not r x", "y not s x"}, {"x d 1", "x e 1"}, {"x not d 2", "x not e 2"},
	} {
		for i, text := range pair {
			axiom, err := o.ParseAxiom(text)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			m, err := o.Counterexample(t.Context(), axiom)
			if err != nil || m == nil || m.Satisfiable != (i == 1) {
				t.Errorf("%s: got %+v, %v", text, m, err)
			}
		}
	}
}

func TestTaxonomyAnswersAsTheReasonerDoes(t *testing.T) {
	const axioms = `SubClassOf(:A :B) EquivalentClasses(:B :Alias) SubClassOf(:Alias ObjectUnionOf(:C :D)) SubClassOf(:C :D)
		SubClassOf(:Empty ObjectComplementOf(:Empty)) SubClassOf(ObjectComplementOf(:All) :All) SubClassOf(:D rdf:List) Declaration(Class(:Alone))`
	classified, fresh := fromText(t, axioms), fromText(t, axioms)
	if _, err := classified.Taxonomy(t.Context(), answer.Inference{}); err != nil {
		t.Fatal(err)
	}
	count := owl.Class(fresh.Input().Ontology.Classes.Len())
	for n := range count * count {
		axiom := &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{(n / count).Expr(), (n % count).Expr()}}
		var verdicts []bool
		for _, o := range []*answer.Ontology{classified, fresh} {
			a, err := o.Entails(t.Context(), axiom)
			if err != nil {
				t.Fatal(err)
			}
			verdicts = append(verdicts, a.Entailed)
		}
		if len(slices.Compact(verdicts)) > 1 {
			t.Errorf("%s: the taxonomy says %v", fresh.Names().Axiom(axiom), verdicts[0])
		}
	}
}
