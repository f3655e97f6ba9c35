package taxonomy_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// Each person of unknown sex is an open guess. With hundreds of them, types are proved near their
// individual, and refuted by models that have to be repaired.
func TestTypesAmongManyGuesses(t *testing.T) {
	const people = 900
	var text strings.Builder
	text.WriteString(`Prefix(:=<http://example.org/>) Ontology(
		DisjointUnion(:Person :Man :Woman) ObjectPropertyDomain(:child :Person) ObjectPropertyRange(:child :Person)
		EquivalentClasses(:Father ObjectIntersectionOf(:Man ObjectSomeValuesFrom(:child :Person)))
		EquivalentClasses(:Mother ObjectIntersectionOf(:Woman ObjectSomeValuesFrom(:child :Person)))
		EquivalentClasses(:Parent ObjectUnionOf(:Father :Mother))`)
	for i := 1; i < people; i++ {
		fmt.Fprintf(&text, "ObjectPropertyAssertion(:child :p%d :p%d)\n", (i-1)/2, i)
		if i%3 == 1 {
			fmt.Fprintf(&text, "ClassAssertion(:Man :p%d)\n", i)
		}
	}
	loaded, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader(text.String() + ")")})
	if err != nil {
		t.Fatal(err)
	}
	o := loaded.Ontology
	r, err := reasoner.New(t.Context(), o, reasoner.Options{Workers: 2})
	if err != nil {
		t.Fatal(err)
	}
	result, err := taxonomy.Classify(t.Context(), r, taxonomy.Options{Types: true})
	if err != nil {
		t.Fatal(err)
	}
	for i := range people {
		name := map[[2]bool]string{{true, true}: "Father", {true, false}: "Man", {false, true}: "Parent", {false, false}: "Person"}[[2]bool{i%3 == 1, 2*i+1 < people}]
		want, _ := o.Classes.Find("http://example.org/" + name)
		person, _ := o.Individuals.Find(fmt.Sprintf("http://example.org/p%d", i))
		if got := result.Types(person); !slices.Equal(got, []owl.Class{want}) {
			t.Fatalf("p%d has the classes %v, want only %d, which is %s", i, got, want, name)
		}
	}
}
