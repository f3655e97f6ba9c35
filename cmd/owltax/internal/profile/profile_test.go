package profile

import (
	"slices"
	"strings"
	"testing"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/translate"
)

const declarations = `Prefix(:=<http://e.org/>) Ontology(
Declaration(Class(:A)) Declaration(Class(:B)) Declaration(DataProperty(:d)) Declaration(Datatype(:T)) Declaration(Datatype(:U))
Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:s)) Declaration(ObjectProperty(:t))
`

// Each case gives the profiles that hold, and words of a violation of the first that does not.
func TestProfiles(t *testing.T) {
	for _, c := range []struct{ axioms, holding, message string }{
		{`SubClassOf(:A :B) ClassAssertion(:A :A) AnnotationAssertion(rdfs:comment :A "2020-01-01"^^xsd:date)`, "DL EL QL RL", ""},
		{`SubClassOf(:A :C)`, "", "C is used as a class, but not declared"},
		{`SubClassOf(Annotation(:note "x") :A :B)`, "", "is used as an annotation property"},
		{`Declaration(DataProperty(:r))`, "", "both an object property and a data property"},
		{`Declaration(Datatype(:A))`, "", "both a class and a datatype"},
		{`SubClassOf(:A rdf:List)`, "", "is reserved"},
		{`DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))`, "", "a rule"},

		{`TransitiveObjectProperty(:r) SubObjectPropertyOf(:s :r) FunctionalObjectProperty(:s)`, "DL RL", "FunctionalObjectProperty is not"},
		{`TransitiveObjectProperty(:r) InverseObjectProperties(:s :r) SubClassOf(:A ObjectHasSelf(:s))`, "", "s must be simple"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) SubObjectPropertyOf(ObjectPropertyChain(:s :s) :s)`, "DL EL RL", "chain is not allowed"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :r)`, "", "not regular"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t ObjectInverseOf(:s))`, "", "not regular"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) SubObjectPropertyOf(ObjectPropertyChain(:s :r) :s)`, "", "not regular"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) SubObjectPropertyOf(:r :t) ObjectPropertyRange(:t :A)`, "DL RL", "s ends a chain, and lacks the range A"},
		{`SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) ObjectPropertyRange(:r :A) ObjectPropertyRange(:s :A)`, "DL EL RL", "chain"},
		{`SubDataPropertyOf(:d owl:topDataProperty)`, "DL EL QL", "topDataProperty is not allowed"},
		{`DataPropertyDomain(owl:topDataProperty :A)`, "", "only above"},

		{`DatatypeDefinition(:T xsd:integer) DataPropertyRange(:d :T)`, "DL EL QL RL", ""},
		{`DataPropertyRange(:d :T)`, "", "has no definition"},
		{`DataPropertyRange(:d xsd:date)`, "", "not a datatype of OWL 2"},
		{`DatatypeDefinition(:T xsd:integer) DatatypeDefinition(:T xsd:string)`, "", "another definition"},
		{`DatatypeDefinition(:T :U) DatatypeDefinition(:U :T)`, "", "through itself"},
		{`DatatypeDefinition(:T xsd:integer) DataPropertyAssertion(:d :i "1"^^:T)`, "", "no literals"},
		{`DataPropertyAssertion(:d :i "one"^^xsd:integer)`, "", "one"},
		{`DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:length "1"^^xsd:integer))`, "", "length"},
		{`DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "a{9999999}"))`, "DL", "a facet"},
		{`DataPropertyAssertion(:d :i "true"^^xsd:boolean)`, "DL RL", "xsd:boolean is not"},
		{`DataPropertyRange(:d owl:real)`, "DL EL QL", "owl:real is not"},
		{`DataPropertyRange(:d DataOneOf("a"))`, "DL EL", "a list of values"},

		{`ObjectPropertyAssertion(:r _:a _:b) ObjectPropertyAssertion(:r _:a :i) ObjectPropertyAssertion(:s _:a :i)`, "DL RL", "anonymous"},
		{`ObjectPropertyAssertion(:r _:a :i) ObjectPropertyAssertion(:s _:a :i)`, "", "several assertions"},
		{`ObjectPropertyAssertion(:r _:a _:b) ObjectPropertyAssertion(:r _:b _:a)`, "", "cycle"},
		{`SubClassOf(:A ObjectHasValue(:r _:a))`, "", "not allowed here"},
		{`SameIndividual(:i _:a)`, "", "not allowed here"},

		{`SubClassOf(:A ObjectSomeValuesFrom(:r :B))`, "DL EL QL", "r some B is not allowed as a superclass"},
		{`SubClassOf(ObjectSomeValuesFrom(:r :B) :A)`, "DL EL RL", "r some B is not allowed as a subclass"},
		{`SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing) ObjectComplementOf(:A))`, "DL QL RL", "inverse"},
		{`SubClassOf(owl:Thing :A)`, "DL EL QL", "Thing is not allowed"},
		{`SubClassOf(ObjectUnionOf(:A ObjectOneOf(:i :j)) ObjectMaxCardinality(1 :r))`, "DL RL", "is not allowed"},
		{`SubClassOf(:A ObjectMaxCardinality(2 :r))`, "DL", "r max 2"},
		{`EquivalentClasses(:A ObjectIntersectionOf(:B DataHasValue(:d "a")))`, "DL EL RL", "as a subclass"},
		{`ClassAssertion(ObjectIntersectionOf(:A :B) :i)`, "DL EL RL", "class name"},
		{`ReflexiveObjectProperty(:r)`, "DL EL QL", "ReflexiveObjectProperty"},
	} {
		ctx, closure := document.WithClosure(t.Context())
		input, err := translate.Load(ctx, []string{"-"}, translate.Options{Stdin: strings.NewReader(declarations + c.axioms + ")")})
		if err != nil {
			t.Fatalf("%s: %v", c.axioms, err)
		}
		holding, err := Holding(ctx, closure.Documents)
		if got := strings.Join(holding, " "); err != nil || got != c.holding {
			t.Errorf("%s: got %q and %v, want %q", c.axioms, got, err, c.holding)
		}
		wanted := c.message
		for _, name := range Names {
			found, err := Check(ctx, closure.Documents, owl.NewManchester(input.Ontology, ""), Named(name))
			if err != nil || slices.Contains(holding, name) != (len(found) == 0) {
				t.Errorf("%s: %v hold, but %s gives %v and %v", c.axioms, holding, name, found, err)
			}
			if len(found) > 0 {
				if !slices.ContainsFunc(found, func(v Violation) bool { return v.Position.Line == 4 && strings.Contains(v.Message, wanted) }) {
					t.Errorf("%s: no violation of %s says %q: %v", c.axioms, name, wanted, found)
				}
				wanted = ""
			}
		}
	}
}
