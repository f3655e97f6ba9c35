package reasoner

import (
	"context"
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/reasoner/internal/beyond"
	"owltax/reasoner/internal/module"
)

// A placement finds all that follows about an expression beyond OWL, among the named classes and individuals.
type placement struct {
	*Reasoner
	index  *module.Index
	e      *owl.ClassExpr
	name   *owl.ClassExpr
	axioms []*owl.Axiom // what has been found, said of the name
}

// placeOf returns the axioms that give a name the place of e.
func (r *Reasoner) placeOf(ctx context.Context, e *owl.ClassExpr, name owl.Class) ([]*owl.Axiom, error) {
	p := &placement{Reasoner: r, index: module.NewIndex(r.ontology, module.Bottom), e: e, name: name.Expr()}
	// Between them, these two also refuse what cannot be asked in one direction or the other.
	everything, err := p.lies(ctx, owl.Thing.Expr(), e)
	if err != nil {
		return nil, err
	}
	if empty, err := p.lies(ctx, e, owl.Nothing.Expr()); empty || everything || err != nil {
		return p.axioms, err
	}
	if err := p.findAbove(ctx); err != nil {
		return nil, err
	}
	err = p.findBelow(ctx)
	return p.axioms, err
}

// asker returns a prover for questions that bring no names of their own, which the index would not know.
func (p *placement) asker() prover { return prover{p.ontology, p.options, p.Reasoner, new(string)} }

// lies reports whether sub lies under super, one of which is e, and notes it if so.
func (p *placement) lies(ctx context.Context, sub, super *owl.ClassExpr) (bool, error) {
	asker := p.asker()
	question := expr.SubClassOf(sub, super)
	follows, err := asker.followsBeyond(ctx, p.index, subsumption{sub, super}, question)
	if follows {
		p.note(sub, super)
	} else if err == nil && *asker.doubt != "" && !p.Incomplete() {
		err = p.confirm(ctx, []*owl.Axiom{question}, *asker.doubt)
	}
	return follows, err
}

func (p *placement) note(sub, super *owl.ClassExpr) {
	switch {
	case sub == p.e:
		p.axioms = append(p.axioms, expr.SubClassOf(p.name, super))
	case sub.Op == owl.ObjectOneOf:
		p.axioms = append(p.axioms, expr.Instance(sub.Individuals[0], p.name))
	default:
		p.axioms = append(p.axioms, expr.SubClassOf(sub, p.name))
	}
}

// findAbove tests the classes of one instance.
func (p *placement) findAbove(ctx context.Context) error {
	x, _, err := p.example(ctx, p.e, 0, nil)
	if x == nil {
		return err
	}
	for _, e := range x.Elements {
		for i := 0; e.Node == x.Subject && i < len(e.Label) && err == nil; i++ {
			if c, ok := x.Rules.Concepts.Class(e.Label[i]); ok && int(c) < p.ontology.Classes.Len() {
				_, err = p.lies(ctx, p.e, c.Expr())
			}
		}
	}
	return err
}

// findBelow tests what lies under a ceiling of e, unless it is known to lie under a class that has passed.
func (p *placement) findBelow(ctx context.Context) error {
	asker := p.prover()
	ceiling, axioms, exact := beyond.Ceiling(asker.Ontology, p.e)
	roof := asker.freshClass()
	axioms = append(axioms, &owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{roof, ceiling}})
	rough, err := asker.suppose(ctx, axioms, func(*owl.Axiom) *owl.Axiom { return expr.SubClassOf(p.name, p.e) })
	if err != nil {
		return err
	}
	examiner := rough.engine.Examiner()
	defer examiner.Close()
	below := map[owl.Class]bool{}
	isCandidate := func(sketch oracle.Sketch, err error) (bool, error) {
		switch {
		case err != nil || !sketch.Satisfiable || slices.ContainsFunc(sketch.Known, func(c owl.Class) bool { return below[c] }):
			return false, err
		case slices.Contains(sketch.Possible, roof.Class):
			return examiner.Under(ctx, roof.Class)
		}
		return slices.Contains(sketch.Known, roof.Class), nil
	}
	for c := owl.Nothing + 1; int(c) < p.ontology.Classes.Len(); c++ {
		under, err := isCandidate(examiner.Class(ctx, c))
		if under && exact {
			p.note(c.Expr(), p.e)
		} else if under {
			under, err = p.lies(ctx, c.Expr(), p.e)
		}
		if below[c] = under; err != nil {
			return err
		}
	}
	var candidates []owl.Individual
	for a := range owl.Individual(p.ontology.Individuals.Len()) {
		if under, err := isCandidate(examiner.Individual(ctx, a)); err != nil {
			return err
		} else if under && exact {
			p.note(expr.OneOf(a), p.e)
		} else if under {
			candidates = append(candidates, a)
		}
	}
	return p.findInstances(ctx, candidates)
}

// largestBatch keeps the fresh names of one test few.
const largestBatch = 64

// findInstances tests individuals in batches, as each test has all the assertions. A model in which none of a batch is in e
// clears them all. The batches grow while that succeeds.
func (p *placement) findInstances(ctx context.Context, candidates []owl.Individual) error {
	for size := 1; len(candidates) > 0; {
		batch, cleared := candidates[:min(size, len(candidates))], false
		if size == 1 {
			inside, err := p.lies(ctx, expr.OneOf(batch[0]), p.e)
			if cleared = !inside; err != nil {
				return err
			}
		} else {
			asker := p.asker()
			outside := each.Of(batch, func(a owl.Individual) *owl.Axiom { return expr.Instance(a, expr.Not(p.e)) })
			possible, _ := asker.possibleBeyond(ctx, p.index, owl.Thing.Expr(), outside, outside[0]) // an error shows again for one
			cleared = possible && (*asker.doubt == "" || p.Incomplete())
		}
		if cleared || size == 1 {
			candidates = candidates[len(batch):]
		}
		if cleared {
			size = min(2*size, largestBatch)
		} else {
			size = max(1, size/4)
		}
	}
	return nil
}
