package beyond

import (
	"context"
	"slices"
	"strings"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/role"
)

// Settle returns a theory that answers the question of t: it is satisfiable just if the question is, and then its
// [Engine.Example] keeps all promises.
func (e *Engine) Settle(ctx context.Context, t *Theory) (*Theory, error) {
	if err := e.requireFunctional(ctx, t); err != nil || t.promises == nil {
		return t, err
	}
	rules, _, err := e.compile(ctx, t, 0)
	if err != nil {
		return nil, err
	}
	hastened, firstTolls := t.withShortcuts(rules.Roles), 0
	defer func() { e.toll = nil }()
	e.toll = func() error { firstTolls++; return nil }
	if possible, err := e.Satisfiable(ctx, hastened); !possible {
		return hastened, err
	}
	var givenUp error
	if cause := t.whyEndless(rules); cause != "" {
		givenUp = &Refusal{GivenUp: true, Reason: "closure is not decided in general together with " + cause +
			", and a limited search gave neither a model nor a proof"}
	}
	e.toll = tollUpTo(e.Settings.Thresholds[tuning.LastEffort]+firstSearches*firstTolls, givenUp)
	var proofs []*induction
	// Induction costs far more than a search for a model, so its bound is only about the square root.
	for bound, depth := 1, 2; ; depth *= 2 {
		for ; bound <= depth*depth-4+e.Settings.Thresholds[tuning.FirstBound]; bound *= 2 {
			if settled, err := e.tryBound(ctx, t, bound); settled != nil || err != nil {
				return settled, err
			}
		}
		if proofs == nil {
			counted := countedRoles(t, rules)
			proofs = each.Of(t.thinned(), func(part *Theory) *induction { return newInduction(e, part, rules.Roles, counted) })
		}
		for i := 0; i < len(proofs); i++ {
			settled, possible, err := proofs[i].round(ctx, depth)
			if err != nil || settled != nil && (!possible || i == len(proofs)-1) {
				return settled, err
			} else if settled != nil { // this part has a model, so it holds no proof
				proofs, i = slices.Delete(proofs, i, i+1), i-1
			}
		}
		if givenUp != nil && bound > e.Settings.Thresholds[tuning.LastBound] {
			return nil, givenUp
		}
	}
}

// firstSearches is how many times the work of its first search an undecided question may take, as that shows how hard
// the ontology itself is.
const firstSearches = 64

// tollUpTo counts work, not time, so that the same question is refused on any machine.
func tollUpTo(most int, refusal error) func() error {
	return func() error {
		if most--; most < 0 {
			return refusal
		}
		return nil
	}
}

// tryBound returns t with a bound on its paths, if that answers the question.
func (e *Engine) tryBound(ctx context.Context, t *Theory, bound int) (*Theory, error) {
	bounded := t.fork()
	for _, p := range t.promises {
		bounded.include(p.pending, p.endsWithin(bound))
	}
	settled, err := e.Satisfiable(ctx, bounded)
	if !settled && err == nil {
		settled, err = e.allEndSooner(ctx, t, bound)
	}
	if !settled {
		return nil, err
	}
	return bounded, nil
}

// thinned returns t without the ontology's class axioms and assertions, without its assertions, and whole.
// A proof needs no more axioms than it uses, and is far cheaper without the others.
func (t *Theory) thinned() []*Theory {
	without := func(omit func(*owl.Axiom) bool) *Theory {
		part := t.fork()
		part.Axioms = append(slices.DeleteFunc(slices.Clone(t.Axioms[:t.given]), omit), t.Axioms[t.given:]...)
		return part
	}
	bare := without(func(a *owl.Axiom) bool { return isAssertion(a) || len(a.Classes) > 0 })
	return slices.CompactFunc([]*Theory{bare, without(isAssertion), t}, func(a, b *Theory) bool { return len(a.Axioms) == len(b.Axioms) })
}

func isAssertion(a *owl.Axiom) bool { return len(a.Individuals) > 0 }

// withShortcuts adds that a transitive role above a promise's leads to its goal at once, which spares an induction.
//
//	w ⊑ s    s is transitive
//	────────────────────────
//	        P ⊑ ∃s.C
func (t *Theory) withShortcuts(roles *role.Box) *Theory {
	hastened := t.fork()
	for _, p := range t.promises {
		for _, s := range roles.Supers(p.way) {
			if t.isTransitive(s) {
				hastened.include(p.pending, expr.Some(s, p.goal))
			}
		}
	}
	return hastened
}

// allEndSooner reports whether no path can take just so many steps. Then none takes more in the intended reading, as its
// last steps would be such a path. That settles many questions of real ontologies, by their domains and ranges.
func (e *Engine) allEndSooner(ctx context.Context, t *Theory, steps int) (bool, error) {
	for _, p := range t.promises {
		path := not(p.pending)
		for range steps {
			path = expr.And(p.pending, expr.Some(p.way, path))
		}
		if possible, err := e.Satisfiable(ctx, t.about(path)); possible || err != nil {
			return false, err
		}
	}
	return true, nil
}

// requireFunctional refuses a chain with a link that can have two ends.
func (e *Engine) requireFunctional(ctx context.Context, t *Theory) error {
	if t.chained == nil {
		return nil
	}
	ontology, mark := t.fork(), t.freshClass()
	ontology.Axioms, ontology.meets = slices.Clip(t.Axioms[:t.given]), nil
	for _, r := range slices.Compact(slices.Sorted(slices.Values(t.chained))) {
		if forks, err := e.Satisfiable(ctx, ontology.about(expr.Some(r, mark), expr.Some(r, not(mark)))); err != nil {
			return err
		} else if forks {
			return &Refusal{Role: &r, Reason: "an agreement needs functional properties, but the ontology does not make this one so"}
		}
	}
	return nil
}

// whyEndless names what could keep the rounds from ending, or is empty.
//
// If the question has no model, induction shows that, as long as models can be cut and joined at an edge: see induct.go.
// If it has one, it has one with a bound on all paths. That is plain if finitely many elements make a promise. Otherwise
// it follows from the finite model property, which closure keeps with nominals and either inverses or counting
// (Bednarczyk and Kieroński, "Finite Entailment of Local Queries in the Z Family of Description Logics").
func (t *Theory) whyEndless(rules *absorb.Rules) string {
	logic := t.Logic()
	endlessChains := strings.Contains(logic, "I") && strings.ContainsAny(logic, "FNQ")
	switch {
	case rules.Losses != nil:
		return "axioms outside OWL 2 DL"
	case rules.Keys != nil || rules.Program != nil:
		return "keys or rules"
	case !rules.Roles.Simple(owl.TopObjectProperty.Role()):
		return "the top property"
	case endlessChains && strings.Contains(logic, "O"):
		return "nominals, inverses and counting"
	case endlessChains && t.recurs:
		return "inverses and counting, where it stands under a universal restriction or a cardinality"
	}
	return ""
}
