package crosscheck

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// withChains adds transitivity or a chain at random, which may well take o outside OWL 2 DL.
func withChains(o *owl.Ontology, seed uint64) *owl.Ontology {
	dice := rand.New(rand.NewPCG(seed, 0))
	role := func() owl.Role {
		first := owl.BottomObjectProperty.Role() + 2
		return first + owl.Role(dice.IntN(2*o.ObjectProperties.Len()-int(first)))
	}
	chain := &owl.Axiom{Kind: owl.TransitiveObjectProperty, Roles: []owl.Role{role()}}
	if dice.IntN(2) == 0 {
		chain = &owl.Axiom{Kind: owl.SubObjectPropertyOf, Roles: []owl.Role{role(), role(), role(), role()}[dice.IntN(2):]}
	}
	more := *o
	more.Axioms = append(slices.Clip(o.Axioms), chain)
	return &more
}

// Outside OWL 2 DL all that is said is still true. If the answer is not marked as incomplete, it is the whole truth.
func TestWeakenedAxiomsStaySound(t *testing.T) {
	marked := 0
	property(func(ctx context.Context, o *owl.Ontology, _ string) *fault {
		o = withChains(o, seedOf(ctx))
		limited, cancel := WithPatience(ctx, patienceChecking)
		defer cancel()
		r, err := reasoner.New(limited, o, reasoner.Options{Workers: 1})
		var lines string
		if err == nil {
			lines, err = Lines(limited, r, taxonomy.Options{})
		}
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			return nil
		case err != nil:
			return failure(err)
		case r.Incomplete():
			marked++
		}
		return judgeBySmallModels(o, lines, !r.Incomplete())
	}).test(t)
	if marked == 0 {
		t.Error("no ontology was outside OWL 2 DL")
	}
}
