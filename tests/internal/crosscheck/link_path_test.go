package crosscheck

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"owltax/internal/testkit/generate"
	"owltax/owl"
	"owltax/translate"
)

// withPaths writes an ontology in which paths between individuals run through choices and unnamed elements,
// which the other generators seldom bring about.
func withPaths(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	individual := func() string { return pick(":a", ":b", ":c", ":d") }
	class := func() string { return pick(":A", ":B", ":C") }
	simple := func() string { return pick(":p", ":q", ":p", ":q", "ObjectInverseOf(:p)", "ObjectInverseOf(:q)") }
	var expression func(depth int) string
	expression = func(depth int) string {
		switch kind := random.IntN(10); {
		case depth == 0 || kind == 0:
			return pick(class(), "ObjectOneOf("+individual()+")", "ObjectHasValue("+simple()+" "+individual()+")")
		case kind == 1:
			return pick("ObjectHasSelf("+simple()+")", "ObjectMaxCardinality(1 "+simple()+")", "ObjectAllValuesFrom("+simple()+" "+class()+")")
		case kind < 6:
			return "ObjectSomeValuesFrom(" + simple() + " " + expression(depth-1) + ")"
		}
		return pick("ObjectUnionOf(", "ObjectUnionOf(", "ObjectIntersectionOf(") + expression(depth-1) + " " + expression(depth-1) + ")"
	}
	var text strings.Builder
	fmt.Fprintf(&text, "Prefix(:=<urn:>) Ontology(SubObjectPropertyOf(%s :t) TransitiveObjectProperty(:t)\n", simple())
	fmt.Fprintf(&text, "SubObjectPropertyOf(%s %s)\n", simple(), pick(":t", ":r"))
	for range 3 {
		fmt.Fprintf(&text, "SubObjectPropertyOf(ObjectPropertyChain(%s %s %s) :r)\n", simple(), pick(simple(), ":t"), pick("", simple()))
		fmt.Fprintf(&text, "SubClassOf(%s %s)\n", class(), expression(2))
		fmt.Fprintf(&text, "ClassAssertion(%s %s) ClassAssertion(%s %s)\n", expression(3), individual(), class(), individual())
	}
	fmt.Fprintf(&text, "ObjectPropertyAssertion(%s %s %s))", simple(), individual(), individual())
	return text.String()
}

func TestLinksAlongPathsAgreeWithReductions(t *testing.T) {
	property(linksAgreeWithReductions).testFrom(t, generate.Case{Seed: *firstSeed}, *seeds*2, func(ctx context.Context, c generate.Case) *owl.Ontology {
		read, err := translate.Load(ctx, []string{"-"}, translate.Options{Stdin: strings.NewReader(withPaths(c.Seed))})
		if err != nil {
			t.Fatal(err)
		}
		return read.Ontology
	})
}
