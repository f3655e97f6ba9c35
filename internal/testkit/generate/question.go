package generate

import (
	"math/rand/v2"
	"slices"

	"owltax/owl"
)

// Inquiry returns some of the axioms of o, and a class expression with role conjunction, closure and agreements to ask about.
// It uses few names, so that its parts meet. Some of its properties are made functional, as that keeps paths from parting.
func Inquiry(o *owl.Ontology, seed uint64) (*owl.Ontology, *owl.ClassExpr) {
	part := *o
	part.Vocabulary, part.Axioms = o.Clone(), nil
	g := &asker{generator: &generator{Rand: rand.New(rand.NewPCG(seed, 1)), ontology: &part, logic: ALCQ}}
	if g.oneIn(2) {
		g.logic = SHIQ
	}
	kept := g.between(0, 4)
	for _, a := range o.Axioms {
		if len(a.Classes) == 0 || g.IntN(4) < kept {
			part.Axioms = append(part.Axioms, a)
		}
	}
	for _, name := range []string{"A", "B", "C"}[:g.between(1, 3)] {
		g.classes = append(g.classes, part.Classes.Add(Namespace+name))
	}
	for _, name := range []string{"r", "s"} {
		g.properties = append(g.properties, part.ObjectProperties.Add(Namespace+name))
	}
	if g.oneIn(3) {
		g.individuals = append(g.individuals, part.Individuals.Add(Namespace+"a"), part.Individuals.Add(Namespace+"b"))
	}
	g.simple = slices.DeleteFunc(slices.Clone(g.properties), func(p owl.ObjectProperty) bool { return mayBeComposite(&part, p) })
	for _, p := range g.simple {
		if g.oneIn(2) {
			r := g.roleOf([]owl.ObjectProperty{p})
			g.functional, part.Axioms = append(g.functional, r), append(part.Axioms, &owl.Axiom{Kind: owl.FunctionalObjectProperty, Roles: []owl.Role{r}})
		}
	}
	if g.oneIn(2) {
		return &part, combine(owl.ObjectIntersectionOf, g.laws()...)
	}
	return &part, combine(owl.ObjectIntersectionOf, several(g.generator, func() *owl.ClassExpr { return g.question(g.between(1, 3)) })...)
}

// laws returns a goal, a start, and rules that hold all along the paths. Whether the goal is reached often takes induction.
func (g *asker) laws() []*owl.ClassExpr {
	literal := func() *owl.ClassExpr { return g.question(0) }
	along := func(quantifier owl.ClassOp, filler *owl.ClassExpr) *owl.ClassExpr {
		return combine(owl.ZeroOrMoreSteps, restrict(quantifier, 0, g.properties[0].Role(), filler))
	}
	laws := []*owl.ClassExpr{along(owl.ObjectSomeValuesFrom, combine(owl.ObjectIntersectionOf, literal(), literal())), literal(), literal()}
	for range g.between(1, 5) {
		then := restrict(owl.ObjectAllValuesFrom, 0, g.properties[0].Role(), literal())
		switch g.choose(4, 2, 1, 1) {
		case 1:
			then = g.closure(owl.ObjectSomeValuesFrom, literal())
		case 2:
			then = restrict(oneOf(g.generator, owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom), 0, g.step(), literal())
		case 3:
			then = g.question(2)
		}
		laws = append(laws, along(owl.ObjectAllValuesFrom, combine(owl.ObjectUnionOf, literal(), then)))
	}
	return laws
}

// mayBeComposite reports whether the property axioms link p with a chain, a transitive property or the top one.
func mayBeComposite(o *owl.Ontology, p owl.ObjectProperty) bool {
	linked := []owl.ObjectProperty{p}
	for i := 0; i < len(linked); i++ {
		for _, a := range o.Axioms {
			if !slices.ContainsFunc(a.Roles, func(r owl.Role) bool { return r.Property() == linked[i] }) {
				continue
			} else if a.Kind == owl.TransitiveObjectProperty || a.Kind == owl.SubObjectPropertyOf && len(a.Roles) > 2 {
				return true
			}
			for _, r := range a.Roles {
				if !slices.Contains(linked, r.Property()) {
					linked = append(linked, r.Property())
				}
			}
		}
	}
	return slices.Contains(linked, owl.TopObjectProperty)
}

type asker struct {
	*generator
	functional []owl.Role
}

// step is mostly along the first property.
func (g *asker) step() owl.Role { return g.roleOf(g.properties[:1+g.choose(2, 1)]) }

func (g *asker) question(depth int) *owl.ClassExpr {
	if depth == 0 || g.oneIn(6) {
		switch g.choose(4, 4, len(g.individuals)/2) {
		case 0:
			return g.name()
		case 1:
			return combine(owl.ObjectComplementOf, g.name())
		}
		return g.enumeration()
	}
	operand := func() *owl.ClassExpr { return g.question(depth - 1) }
	quantifier := oneOf(g.generator, owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom)
	switch g.choose(2, 3, 1, 4, 5, 2*len(g.simple), len(g.functional)) {
	case 0:
		return combine(owl.ObjectIntersectionOf, operand(), operand())
	case 1:
		return combine(owl.ObjectUnionOf, operand(), operand())
	case 2:
		return combine(owl.ObjectComplementOf, operand())
	case 3:
		return restrict(quantifier, 0, g.step(), operand())
	case 4:
		return g.closure(quantifier, operand())
	case 5:
		if g.oneIn(2) {
			op := oneOf(g.generator, owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality)
			return g.conjunction(restrict(op, g.between(0, 2), 0, operand()))
		}
		return g.conjunction(g.quantified(quantifier, operand()))
	}
	chain := func() *owl.ClassExpr {
		e := owl.Thing.Expr()
		for range g.between(1, 2) {
			e = restrict(owl.ObjectSomeValuesFrom, 0, pick(g.generator, g.functional), e)
		}
		return e
	}
	return combine(oneOf(g.generator, owl.ChainsAgree, owl.ChainsDisagree), chain(), chain())
}

func (g *asker) quantified(quantifier owl.ClassOp, filler *owl.ClassExpr) *owl.ClassExpr {
	if g.individuals != nil && quantifier == owl.ObjectSomeValuesFrom && g.oneIn(5) {
		return &owl.ClassExpr{Op: owl.ObjectHasValue, Role: g.step(), Individuals: distinct(g.generator, g.individuals, 1)}
	}
	return restrict(quantifier, 0, g.step(), filler)
}

func (g *asker) closure(quantifier owl.ClassOp, filler *owl.ClassExpr) *owl.ClassExpr {
	e := g.quantified(quantifier, filler)
	if len(g.simple) > 0 && g.oneIn(10) {
		e = g.conjunction(e)
	}
	return combine(oneOf(g.generator, owl.OneOrMoreSteps, owl.ZeroOrMoreSteps), e)
}

func (g *asker) conjunction(e *owl.ClassExpr) *owl.ClassExpr {
	first, second := *e, *e
	first.Role, second.Role = g.roleOf(g.simple[:1]), g.roleOf(g.simple[len(g.simple)-1:])
	return combine(owl.RoleConjunction, &first, &second)
}
