package reasoner

import (
	"context"
	"slices"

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

// lies reports whether sub lies under super, one of which is e, and notes it if so.
func (p *placement) lies(ctx context.Context, sub, super *owl.ClassExpr) (bool, error) {
	asker := prover{p.ontology, p.options, p.Reasoner, new(string)}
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
		p.axioms = append(p.axioms, instance(sub.Individuals[0], p.name))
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
	try := func(sub *owl.ClassExpr, examine func() (oracle.Sketch, error)) (bool, error) {
		sketch, err := examine()
		if err != nil || !sketch.Satisfiable || slices.ContainsFunc(sketch.Known, func(c owl.Class) bool { return below[c] }) {
			return false, err
		}
		under := slices.Contains(sketch.Known, roof.Class)
		if !under && slices.Contains(sketch.Possible, roof.Class) {
			under, err = examiner.Under(ctx, roof.Class)
		}
		if under && exact {
			p.note(sub, p.e)
		} else if under {
			return p.lies(ctx, sub, p.e)
		}
		return under, err
	}
	for c := owl.Nothing + 1; int(c) < p.ontology.Classes.Len() && err == nil; c++ {
		below[c], err = try(c.Expr(), func() (oracle.Sketch, error) { return examiner.Class(ctx, c) })
	}
	for a := owl.Individual(0); int(a) < p.ontology.Individuals.Len() && err == nil; a++ {
		_, err = try(expr.OneOf(a), func() (oracle.Sketch, error) { return examiner.Individual(ctx, a) })
	}
	return err
}
