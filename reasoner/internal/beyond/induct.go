package beyond

import (
	"context"
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/role"
	"owltax/reasoner/internal/tableau"
)

// An induction rules out the pending elements whose paths cannot end. It is the elimination of types, led by models.
//
//	K ⊑ P    K ⊑ ∀w.K
//	─────────────────
//	      K ⊑ ⊥
//
// The engines prove the premise, so each lemma is right whatever led to it. That enough of them are found needs an
// argument. Call a state good if its path ends in some model of the normal form. Two models that have an edge in the same
// state can be cut there and joined: the near side of one to the far side of the other. With nominals, they must also
// agree on the individuals, and none of those may count the elements that lead to it. So:
//
//   - The state after a bad one is bad. Once the bound is as long as any good state needs, the search for K succeeds.
//   - Suppose that each state on an endless path of a model is good, and so in turn for the models that show that. Then
//     grafting those on, for each promise in turn and for ever, ends every path. So without a model there is a bad state.
//
// Paths that run in a cycle through individuals have no far side. A guard rules those out.
type induction struct {
	*normalForm
	engine   Engine // as the caller will use it, but with nobody to watch
	side     Engine // for all other questions
	pursuits []*pursuit

	bound           int
	budget          int  // how many more states this round may look at
	withIndividuals bool // states tell the features of the individuals, which makes them far larger
}

func newInduction(e *Engine, t *Theory, roles *role.Box, counted []owl.Role) *induction {
	in := &induction{normalForm: normalise(t, roles), engine: *e, side: Engine{Settings: e.Settings, Doubts: new(tableau.Doubts), toll: e.toll}}
	in.side.Settings.Disabled |= tuning.Saturation // it would cost more than the one test that follows
	if e.Trace != nil {
		in.engine.Trace = func(*absorb.Rules) func(tableau.Event) { return func(tableau.Event) {} }
	}
	for _, p := range t.promises {
		in.pursuits = append(in.pursuits, newPursuit(in.Theory, p, counted))
	}
	return in
}

// round learns lemmas until the theory has no model, or one whose paths end, and then returns it and which it is.
// It returns nil if that takes a larger bound.
func (in *induction) round(ctx context.Context, bound int) (settled *Theory, possible bool, err error) {
	for in.bound, in.budget = bound, 4*bound*bound; ; {
		t := in.fork()
		x, err := in.example(ctx, &in.engine, t)
		if x != nil && in.chains != nil && in.isKept(x) {
			t.Axioms = append(t.Axioms, in.chains...) // only a model needs them
			x, err = in.example(ctx, &in.engine, t)
		}
		if x == nil || in.isKept(x) {
			return t, x != nil, err
		} else if in.guardIndividuals(x) {
			continue
		}
		if steered, err := in.steer(ctx, x); steered != nil || err != nil {
			return steered, true, err
		}
		in.withIndividuals = false
		learnt, err := in.learnFrom(ctx, x)
		if !learnt && err == nil && in.nominals != nil {
			in.withIndividuals, in.budget = true, max(in.budget, bound)
			learnt, err = in.learnFrom(ctx, x)
		}
		if !learnt {
			return nil, false, err
		}
	}
}

func (in *induction) isKept(x *Example) bool {
	return !slices.ContainsFunc(in.pursuits, func(p *pursuit) bool { return x.endless(p.promise) != nil })
}

// steer bounds just the promises that a model breaks, and returns the theory if that leads to one that keeps them all.
// On an infinite chain, the way back to its start has no bound, though the ways ahead may need one.
func (in *induction) steer(ctx context.Context, x *Example) (_ *Theory, err error) {
	t, free := in.fork(), slices.Clone(in.pursuits)
	t.Axioms = append(t.Axioms, in.chains...)
	for x != nil {
		broken := slices.IndexFunc(free, func(p *pursuit) bool { return x.endless(p.promise) != nil })
		if in.isKept(x) {
			return t, nil
		} else if broken < 0 || len(free) == 1 {
			break
		}
		t.include(free[broken].pending, free[broken].endsWithin(2*in.bound))
		free = slices.Delete(free, broken, broken+1)
		x, err = in.example(ctx, &in.engine, t)
	}
	return nil, err
}

// guardIndividuals keeps the path of each pending individual from coming back to it, and reports whether that was news.
//
//	a: ¬A ⊓ ∀w.A        A ⊑ ∀w.A
func (in *induction) guardIndividuals(x *Example) (news bool) {
	for _, p := range in.pursuits {
		for _, e := range x.Elements {
			i := slices.IndexFunc(e.Label, func(c concept.ID) bool { return x.Rules.Of[c].Kind == absorb.Nominal })
			if i < 0 || !x.has(e.Node, p.pending) {
				continue
			}
			if a := x.Rules.Concepts.Individual(e.Label[i]); !p.guarded[a] && int(a) < in.Individuals.Len() {
				after := in.freshFeature(positive)
				in.include(after, expr.Only(p.way, after))
				guard := expr.And(not(after), expr.Only(p.way, after))
				in.Axioms = append(in.Axioms, expr.Instance(a, guard))
				p.guarded[a], news = true, true
			}
		}
	}
	return news
}

// learnFrom looks for a bad state on the endless paths of x, and on those of the models that show its states to be good.
func (in *induction) learnFrom(ctx context.Context, x *Example) (learnt bool, err error) {
	type visit struct {
		*pursuit
		key string
	}
	seen := map[visit]bool{}
	for examples := []*Example{x}; len(examples) > 0; examples = examples[1:] {
		for _, p := range in.pursuits {
			for _, a := range examples[0].endless(p.promise) {
				state, key := in.stateOf(examples[0], p, a)
				if seen[visit{p, key}] {
					continue
				} else if in.budget--; in.budget < 0 {
					return false, nil
				}
				seen[visit{p, key}] = true
				good, err := in.example(ctx, &in.side, in.aside(p.pending, state.inside(), p.endsWithin(in.bound)))
				if err != nil {
					return false, err
				} else if good == nil {
					return in.refute(ctx, p, state)
				}
				examples = append(examples, good)
			}
		}
	}
	return false, nil
}

// refute grows K from a state that cannot end within the bound, and adds the lemma if K comes to be closed.
func (in *induction) refute(ctx context.Context, p *pursuit, state cube) (learnt bool, err error) {
	var cubes []cube
	for ; in.budget >= 0; in.budget-- {
		core, err := in.core(ctx, p, nil, state, true)
		if err != nil {
			return false, err
		}
		cubes = append(cubes, core)
		inside := expr.And(p.pending, expr.Or(each.Of(cubes, cube.inside)...))
		outside := expr.And(each.Of(cubes, cube.outside)...)
		x, err := in.example(ctx, &in.side, in.aside(expr.Or(not(p.pending), outside), expr.Some(p.way.Inverse(), inside)))
		if x == nil {
			in.include(p.pending, outside)
			return err == nil, err
		}
		next := x.own(x.Subject, p.way)
		if !x.has(x.Subject, p.pending) || len(next) == 0 {
			break
		}
		state, _ = in.stateOf(x, p, next[0])
		if ends, err := in.canEnd(ctx, p, state); ends || err != nil {
			return false, err
		}
	}
	return false, nil
}

// core returns as few of the candidates as keep a path from ending within the bound, together with the literals that are
// kept anyway. It halves them, and prefers the first. All of them together must do.
func (in *induction) core(ctx context.Context, p *pursuit, kept, candidates cube, keptIsNew bool) (cube, error) {
	if keptIsNew {
		if ends, err := in.canEnd(ctx, p, kept); !ends {
			return nil, err
		}
	}
	if len(candidates) <= 1 {
		return candidates, nil
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	ofSecond, err := in.core(ctx, p, slices.Concat(kept, first), second, true)
	if err != nil {
		return nil, err
	}
	ofFirst, err := in.core(ctx, p, slices.Concat(kept, ofSecond), first, ofSecond != nil)
	return slices.Concat(ofFirst, ofSecond), err
}

func (in *induction) canEnd(ctx context.Context, p *pursuit, c cube) (bool, error) {
	return in.side.Satisfiable(ctx, in.aside(p.pending, c.inside(), p.endsWithin(in.bound)))
}

// aside returns the theory of a side question. Unless states tell of the individuals, it can do without the assertions.
func (in *induction) aside(classes ...*owl.ClassExpr) *Theory {
	t := in.about(classes...)
	if !in.withIndividuals {
		t.Axioms = slices.DeleteFunc(t.Axioms, isAssertion)
	}
	return t
}

// example asks the quicker engine first, as a proof needs no whole graph.
func (in *induction) example(ctx context.Context, e *Engine, t *Theory) (*Example, error) {
	if possible, err := in.side.Satisfiable(ctx, t); !possible {
		return nil, err
	}
	return e.Example(ctx, t)
}
