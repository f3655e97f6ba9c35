package crosscheck

import (
	"context"
	"math/rand/v2"
	"slices"

	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
)

// towardsEdge returns a swarm ontology in which, by the reasoner's word, one subsumption only just fails to follow.
//
// Most random entailments have an easy proof, and most non-entailments are far from having any. So this keeps adding
// axioms, and takes back each after which the reasoner finds the subsumption. If the reasoner overlooks it at any step,
// the axiom stays, and the result has an entailment that the reasoner misses.
func towardsEdge(ctx context.Context, c generate.Case) *owl.Ontology {
	const steps = 30
	c.More = steps
	o := c.Ontology()
	ctx = tuning.With(ctx, tuning.Settings{Thresholds: tuning.Random(c.Seed)})
	goal, dice := Subsumption{owl.Thing, owl.Nothing}, rand.New(rand.NewPCG(c.Seed, 0))
	if dice.IntN(2) > 0 { // a class that the axioms speak of, and one that only observes
		last := owl.Class(o.Classes.Len() - 1)
		goal = Subsumption{owl.Nothing + 1 + owl.Class(dice.IntN(2)), last}
	}
	candidates := o.Axioms
	o.Axioms = nil
	names, tried := owl.NewManchester(o, ""), map[string]bool{}
	for _, a := range candidates {
		text := names.Axiom(a)
		if tried[text] {
			continue
		}
		tried[text] = true
		more := *o
		more.Axioms = append(slices.Clip(o.Axioms), a)
		if a.Kind == owl.DatatypeDefinition || isOpen(ctx, &more, goal) {
			o = &more
		}
	}
	return o
}

// withRoomForRules returns an ontology with rules, less those other axioms that would make it inconsistent even without them.
func withRoomForRules(ctx context.Context, c generate.Case) *owl.Ontology {
	o := c.Ontology()
	candidates := o.Axioms
	o.Axioms = nil
	var rules []*owl.Axiom
	for _, a := range slices.Backward(candidates) { // the facts for the rules are among the last
		more := *o
		more.Axioms = append(slices.Clip(o.Axioms), a)
		if a.Kind == owl.DLSafeRule {
			rules = append(rules, a)
		} else if a.Kind == owl.DatatypeDefinition || isOpen(ctx, &more, Subsumption{owl.Thing, owl.Nothing}) {
			o = &more
		}
	}
	o.Axioms = append(o.Axioms, rules...)
	return o
}

// isOpen reports whether the reasoner is quick to say that s does not follow.
func isOpen(ctx context.Context, o *owl.Ontology, s Subsumption) bool {
	ctx, cancel := WithPatience(ctx, patienceWithout)
	defer cancel()
	r, err := reasoner.New(ctx, o, reasoner.Options{Workers: 1})
	if err != nil {
		return false
	}
	follows, err := r.Subsumes(ctx, s.Super, s.Sub)
	return !follows && err == nil
}
