package beyond

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
)

// lastBound ends the rounds where they need not end by themselves.
const lastBound = 64

// Settle returns a theory that answers the question of t: it is satisfiable just if the question is, and then its
// [Engine.Example] keeps all promises.
func (e *Engine) Settle(ctx context.Context, t *Theory) (*Theory, error) {
	if err := e.requireFunctional(ctx, t); err != nil || t.promises == nil {
		return t, err
	}
	if possible, err := e.Satisfiable(ctx, t); !possible {
		return t, err
	}
	var proof *induction
	for bound := 1; ; bound *= 2 {
		bounded := t.fork()
		for _, p := range t.promises {
			bounded.include(p.pending, p.endsWithin(bound))
		}
		if possible, err := e.Satisfiable(ctx, bounded); possible || err != nil {
			return bounded, err
		}
		if bound < 4 { // most models are found by now, and induction costs more
			continue
		}
		if proof == nil {
			rules, _, err := e.compile(ctx, t, 0)
			if err != nil {
				return nil, err
			}
			proof = newInduction(e, t, rules)
		}
		if settled, err := proof.round(ctx, bound/2); settled != nil || err != nil {
			return settled, err
		}
		if cause := t.whyEndless(proof.rules); cause != "" && bound >= lastBound {
			return nil, &Refusal{GivenUp: true, Reason: fmt.Sprintf(
				"closure is not decided in general together with %s, and paths of up to %d steps gave neither a model nor a proof", cause, bound)}
		}
	}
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
