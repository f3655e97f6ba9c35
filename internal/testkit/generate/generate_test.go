package generate_test

import (
	"slices"
	"strings"
	"testing"

	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/owl"
)

func text(o *owl.Ontology) string {
	var lines []string
	m := owl.NewManchester(o, "")
	for _, a := range o.Axioms {
		lines = append(lines, m.Axiom(a))
	}
	return strings.Join(lines, "\n")
}

func TestSeedFixesOntology(t *testing.T) {
	c := generate.Case{Logic: generate.SROIQD, Seed: 7}
	first := text(c.Ontology())
	if again := text(c.Ontology()); again != first {
		t.Errorf("the same seed gave\n%s\nand\n%s", first, again)
	}
	if c.Seed += 10; text(c.Ontology()) == first {
		t.Error("another seed gave the same ontology")
	}
}

func TestEveryKindOfAxiomComesUp(t *testing.T) {
	seen := make(map[owl.AxiomKind]bool)
	for seed := range uint64(300) {
		for _, a := range (generate.Case{Logic: generate.SROIQD, Seed: seed}).Ontology().Axioms {
			seen[a.Kind] = true
		}
	}
	for kind := range owl.NegativeDataPropertyAssertion + 1 {
		if !seen[kind] {
			t.Errorf("no axiom of kind %d", kind)
		}
	}
}

func hasSmallModel(t *testing.T, o *owl.Ontology) bool {
	t.Helper()
	search, err := finite.NewSearch(o, 2, generate.Values(1))
	if err != nil {
		t.Fatal(err)
	}
	model, err := search.Model(owl.Thing.Expr())
	if err != nil {
		t.Fatalf("%v\n%s", err, text(o))
	}
	return model != nil
}

func TestScramblingKeepsMeaning(t *testing.T) {
	verdicts := make(map[bool]int)
	for seed := range uint64(200) {
		o := generate.Case{Logic: generate.SROIQD, Seed: seed}.Ontology()
		scrambled, _ := generate.Scramble(o, seed)
		want := hasSmallModel(t, o)
		if verdicts[want]++; hasSmallModel(t, scrambled) != want {
			t.Fatalf("only one has a small model:\n%s\n\n%s", text(o), text(scrambled))
		}
	}
	if verdicts[true] < 20 || verdicts[false] < 20 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}

func TestShrinkingLeavesNothingNeedless(t *testing.T) {
	shrunk := 0
	for seed := range uint64(30) {
		o := generate.Case{Logic: generate.SROIQD, Seed: seed}.Ontology()
		if hasSmallModel(t, o) {
			continue
		}
		shrunk++
		small := generate.Shrink(o, func(o *owl.Ontology) bool { return !hasSmallModel(t, o) })
		if hasSmallModel(t, small) {
			t.Fatalf("the failure is gone:\n%s", text(small))
		}
		for i := range small.Axioms {
			less := *small
			if less.Axioms = slices.Delete(slices.Clone(small.Axioms), i, i+1); !hasSmallModel(t, &less) {
				t.Fatalf("axiom %d is needless:\n%s", i, text(small))
			}
		}
	}
	if shrunk == 0 {
		t.Error("nothing to shrink")
	}
}
