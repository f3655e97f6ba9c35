package generate

import "owltax/owl"

// crowd makes a few individuals count each other. They are linked densely, may or may not be the same, and are often
// all there is, so that whether a count can be met turns on merges.
func (g *generator) crowd() {
	g.recipe = recipe{classCount: 4, propertyCount: oneOf(g, 1, 1, 2), individualCount: 4}
	g.declare()
	among := func() *owl.ClassExpr {
		return &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: distinct(g, g.individuals, g.between(2, len(g.individuals)))}
	}
	if !g.oneIn(3) {
		g.finish(Closed)
	}
	r, hub := g.roleOf(g.properties), pick(g, g.individuals)
	if len(g.properties) > 1 && g.oneIn(2) {
		g.addRoles(owl.SubObjectPropertyOf, g.roleOf(g.properties[:1]), g.roleOf(g.properties[1:]))
	}
	for _, other := range distinct(g, g.individuals, g.between(2, len(g.individuals))) {
		pair := []owl.Individual{oneOf(g, hub, hub, hub, pick(g, g.individuals)), other}
		g.add(owl.Axiom{Kind: owl.ObjectPropertyAssertion, Roles: []owl.Role{r}, Individuals: pair})
	}
	if g.oneIn(2) {
		g.add(owl.Axiom{Kind: owl.ObjectPropertyRange, Roles: []owl.Role{r}, Classes: []*owl.ClassExpr{among()}})
	}
	if g.oneIn(3) {
		aboutTwo(owl.DifferentIndividuals)(g)
	}
	for range g.between(1, 4) {
		filler := oneOf(g, g.name(), g.name(), combine(owl.ObjectComplementOf, g.name()), owl.Thing.Expr(), among())
		op := oneOf(g, owl.ObjectMinCardinality, owl.ObjectMinCardinality, owl.ObjectMaxCardinality)
		count := restrict(op, g.between(1, len(g.individuals)), oneOf(g, r, r, r, g.roleOf(g.properties)), filler)
		g.addClasses(oneOf(g, owl.SubClassOf, owl.SubClassOf, owl.EquivalentClasses), g.name(), count)
	}
	for range g.IntN(3) {
		g.addClasses(oneOf(g, owl.SubClassOf, owl.EquivalentClasses), g.name(), oneOf(g, among(), g.enumeration()))
	}
}
