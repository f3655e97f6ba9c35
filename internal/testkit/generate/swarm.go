package generate

import (
	"slices"
	"strconv"

	"owltax/owl"
)

// A fault often needs three or four constructs to meet on the same names, which an even mix of all constructs hardly
// ever brings about. So a swarm ontology has very few names, and uses a few constructs densely and the others not at
// all (Groce and others, "Swarm Testing").

// A feature adds one axiom of some kind.
type feature func(*generator)

// swarm makes an ontology about objects, about data, or about both.
func (g *generator) swarm(more int) {
	g.recipe = recipe{
		classCount: oneOf(g, 4, 4, 6), propertyCount: oneOf(g, 3, 4), individualCount: 3, depth: g.between(1, 2), largestNumber: oneOf(g, 1, 2, 3, 6),
		rarity: oneOf(g, 6, 1000, 1000, 1000, 1000, 1000), subClass: 4, definition: 3, general: g.IntN(3),
	}
	objects, data := true, false
	switch g.choose(5, 3, 1) {
	case 1:
		objects, data = false, true
	case 2:
		data = true
	}
	var features []feature
	weights := distinct(g, []*int{&g.and, &g.or, &g.not}, g.between(1, 2))
	if objects {
		weights = append(weights, distinct(g, []*int{&g.some, &g.some, &g.all, &g.atLeast, &g.atMost, &g.nominal, &g.nominal, &g.self}, g.between(1, 4))...)
		features = distinct(g, objectFeatures, g.between(1, 4))
		g.composite = g.IntN(2)
	}
	if data {
		if weights = append(weights, &g.data, &g.data); !g.oneIn(4) {
			g.palette = g.newPalette()
		}
		features = append(features, distinct(g, dataFeatures, g.between(3, 6))...)
		if !g.oneIn(4) {
			features = append(features, keyFeatures...)
		}
	}
	for _, weight := range weights {
		*weight += g.between(3, 9)
	}
	g.declare()
	features = append(features, distinct(g, otherFeatures, g.between(0, 3))...)
	for _, add := range features {
		for range g.between(1, 2) {
			add(g)
		}
	}
	for range g.IntN(oneOf(g, 3, 8)) {
		g.classAxiom()
	}
	g.observe(objects)
	for range more {
		pick(g, append(features, (*generator).classAxiom))(g)
	}
}

// observe defines classes that nothing else speaks of, so that more of what follows shows in the hierarchy.
func (g *generator) observe(objects bool) {
	for i := range g.between(1, 6) {
		e := g.compound(g.leaf)
		if len(g.made) > 0 && g.oneIn(3) {
			e = pick(g, g.made)
		} else if objects && g.oneIn(2) {
			e = restrict(owl.ObjectSomeValuesFrom, 0, g.role(), g.anyone())
		}
		switch g.choose(2, 2, 3, 1) {
		case 1:
			e = combine(owl.ObjectComplementOf, e)
		case 2:
			e = combine(owl.ObjectUnionOf, e, combine(owl.ObjectComplementOf, g.name()))
		case 3:
			e = g.enumeration()
		}
		g.addClasses(owl.EquivalentClasses, g.ontology.Classes.Add(Namespace+"Seen"+strconv.Itoa(i)).Expr(), e)
	}
}

func characteristic(kind owl.AxiomKind) feature {
	return func(g *generator) { g.addRoles(kind, g.roleOf(g.simple)) }
}

func aboutTwo(kind owl.AxiomKind) feature {
	return func(g *generator) {
		a := owl.Axiom{Kind: kind, Individuals: distinct(g, g.individuals, 2)}
		if kind == owl.ObjectPropertyAssertion || kind == owl.NegativeObjectPropertyAssertion {
			a.Roles, a.Individuals[1] = []owl.Role{g.roleOf(g.properties)}, pick(g, g.individuals)
		}
		g.add(a)
	}
}

func (g *generator) assert(c *owl.ClassExpr) {
	g.add(owl.Axiom{Kind: owl.ClassAssertion, Individuals: distinct(g, g.individuals, 1), Classes: []*owl.ClassExpr{c}})
}

// anyone returns a class for an axiom to start from, which is often all there is.
func (g *generator) anyone() *owl.ClassExpr { return oneOf(g, g.name(), owl.Thing.Expr()) }

// unnamedNeighbour gives an individual a neighbour in a class, which others may have to be.
func (g *generator) unnamedNeighbour() {
	g.assert(restrict(owl.ObjectSomeValuesFrom, 0, g.role(), oneOf(g, g.name(), g.expression(1))))
}

var objectFeatures = []feature{
	(*generator).inclusion, (*generator).inclusion, (*generator).chain, (*generator).chain,
	characteristic(owl.FunctionalObjectProperty), characteristic(owl.FunctionalObjectProperty),
	characteristic(owl.ReflexiveObjectProperty), characteristic(owl.IrreflexiveObjectProperty), characteristic(owl.AsymmetricObjectProperty),
	aboutTwo(owl.ObjectPropertyAssertion), aboutTwo(owl.ObjectPropertyAssertion), aboutTwo(owl.NegativeObjectPropertyAssertion),
	func(g *generator) {
		if two := distinct(g, g.simple, 2); len(two) == 2 {
			g.addRoles(owl.DisjointObjectProperties, g.roleOf(two[:1]), g.roleOf(two[1:]))
		}
	},
	func(g *generator) {
		g.add(owl.Axiom{Kind: owl.ObjectPropertyRange, Roles: []owl.Role{g.roleOf(g.properties)}, Classes: []*owl.ClassExpr{g.expression(g.IntN(2))}})
	},
	func(g *generator) {
		g.add(owl.Axiom{Kind: owl.HasKey, Classes: []*owl.ClassExpr{g.anyone()}, Roles: []owl.Role{g.roleOf(g.properties), g.role()}[:g.choose(0, 2, 1)]})
	},
	(*generator).unnamedNeighbour,
	func(g *generator) {
		for _, p := range g.properties {
			g.add(owl.Axiom{Kind: owl.ObjectPropertyRange, Roles: []owl.Role{p.Role()}, Classes: g.names(1)})
		}
	},
	// The members of a class point at an individual that counts them.
	func(g *generator) {
		r, spy := g.roleOf(g.simple), distinct(g, g.individuals, 1)
		g.addClasses(owl.SubClassOf, g.name(), &owl.ClassExpr{Op: owl.ObjectHasValue, Role: r, Individuals: spy})
		room := restrict(owl.ObjectMaxCardinality, oneOf(g, 1, g.largestNumber), r.Inverse(), g.anyone())
		g.add(owl.Axiom{Kind: owl.ClassAssertion, Individuals: spy, Classes: []*owl.ClassExpr{room}})
		if g.oneIn(2) {
			g.unnamedNeighbour()
		}
	},
	func(g *generator) {
		g.addClasses(owl.SubClassOf, g.anyone(), &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: g.individuals})
	},
}

var otherFeatures = slices.Concat(slices.Repeat([]feature{func(g *generator) { g.assert(g.expression(g.IntN(g.depth + 1))) }}, 3), []feature{
	aboutTwo(owl.SameIndividual), aboutTwo(owl.DifferentIndividuals),
	func(g *generator) { g.addClasses(owl.DisjointClasses, g.names(g.between(2, 4))...) },
	func(g *generator) { g.addClasses(owl.DisjointUnion, g.names(g.between(3, 5))...) },
	func(g *generator) { g.addClasses(owl.DisjointClasses, g.name(), g.compound(g.leaf), g.enumeration()) },
})
