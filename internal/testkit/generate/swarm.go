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
func (g *generator) swarm() {
	g.recipe = recipe{
		classCount: 6, propertyCount: 3, individualCount: 3, depth: g.between(1, 2), largestNumber: oneOf(g, 1, 2, 3, 6),
		rarity: oneOf(g, 6, 1000, 1000, 1000, 1000, 1000), subClass: 4, definition: 3, general: g.IntN(3),
	}
	objects, data := true, false
	switch g.choose(6, 2, 1) {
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
		weights, g.smallRanges = append(weights, &g.data, &g.data), !g.oneIn(3)
		features = append(features, distinct(g, dataFeatures, g.between(2, 6))...)
	}
	for _, weight := range weights {
		*weight += g.between(3, 9)
	}
	g.declare()
	for _, add := range append(features, distinct(g, otherFeatures, g.between(0, 3))...) {
		for range g.between(1, 3) {
			add(g)
		}
	}
	for range g.between(2, 7) {
		g.classAxiom()
	}
	g.observe()
}

// observe defines classes that nothing else speaks of, so that more of what follows shows in the hierarchy.
func (g *generator) observe() {
	for i := range g.between(1, 4) {
		e := g.compound(g.leaf)
		if len(g.made) > 0 && g.oneIn(3) {
			e = pick(g, g.made)
		}
		switch g.choose(3, 2, 2, 1) {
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
		g.add(owl.Axiom{Kind: owl.HasKey, Classes: []*owl.ClassExpr{g.anyone()}, Roles: []owl.Role{g.roleOf(g.properties), g.role()}[:g.between(1, 2)]})
	},
	// An individual has an unnamed neighbour in a class, which others may have to be.
	func(g *generator) { g.assert(restrict(owl.ObjectSomeValuesFrom, 0, g.role(), g.expression(g.IntN(2)))) },
	// The members of a class point at an individual that counts them.
	func(g *generator) {
		r, spy := g.roleOf(g.simple), distinct(g, g.individuals, 1)
		g.addClasses(owl.SubClassOf, g.name(), &owl.ClassExpr{Op: owl.ObjectHasValue, Role: r, Individuals: spy})
		room := restrict(owl.ObjectMaxCardinality, g.between(1, g.largestNumber), r.Inverse(), g.anyone())
		g.add(owl.Axiom{Kind: owl.ClassAssertion, Individuals: spy, Classes: []*owl.ClassExpr{room}})
	},
	func(g *generator) {
		g.addClasses(owl.SubClassOf, g.anyone(), &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: g.individuals})
	},
}

var dataFeatures = []feature{
	(*generator).dataAxiom, (*generator).dataKey, (*generator).dataKey, (*generator).dataKey,
	func(g *generator) {
		for _, p := range g.dataProperties[1:] {
			g.add(owl.Axiom{Kind: owl.SubDataPropertyOf, DataProperties: []owl.DataProperty{p, g.dataProperties[0]}})
		}
	},
	func(g *generator) {
		if apart := g.dataProperties[g.choose(1, 2):]; len(apart) > 1 {
			g.add(owl.Axiom{Kind: owl.DisjointDataProperties, DataProperties: apart})
		}
	},
	func(g *generator) {
		g.add(owl.Axiom{Kind: owl.DataPropertyRange, DataProperties: g.dataProperties[:1], Ranges: []*owl.DataRange{g.dataRange(0)}})
	},
	func(g *generator) {
		g.add(owl.Axiom{Kind: owl.FunctionalDataProperty, DataProperties: g.dataProperties[:1]})
	},
	func(g *generator) {
		for _, p := range g.dataProperties {
			value := g.integer()
			g.add(owl.Axiom{Kind: owl.DataPropertyAssertion, DataProperties: []owl.DataProperty{p}, Individuals: distinct(g, g.individuals, 1), Value: &value})
		}
	},
	func(g *generator) {
		holder, values := oneOf(g, owl.Thing.Expr(), g.enumeration()), g.dataRange(0)
		for _, p := range g.dataProperties {
			g.addClasses(owl.SubClassOf, holder, &owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: p, Range: values})
		}
	},
	func(g *generator) { g.add(owl.Axiom{Kind: owl.DifferentIndividuals, Individuals: g.individuals}) },
}

func (g *generator) dataKey() {
	g.add(owl.Axiom{Kind: owl.HasKey, Classes: []*owl.ClassExpr{g.anyone()}, DataProperties: distinct(g, g.dataProperties, g.choose(0, 5, 1))})
}

// smallRange returns up to six integers in a row.
func (g *generator) smallRange() *owl.DataRange {
	least := g.IntN(3)
	bound := func(facet string, n int) owl.Facet {
		return owl.Facet{IRI: xsd + facet, Value: typed(strconv.Itoa(n), "integer")}
	}
	facets := []owl.Facet{bound("minInclusive", least), bound("maxInclusive", min(5, least+g.choose(1, 4, 3, 1, 2, 1)))}
	return &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: xsd + "integer", Facets: facets}
}

var otherFeatures = slices.Concat(slices.Repeat([]feature{func(g *generator) { g.assert(g.expression(g.IntN(g.depth + 1))) }}, 3), []feature{
	aboutTwo(owl.SameIndividual), aboutTwo(owl.DifferentIndividuals),
	func(g *generator) { g.addClasses(owl.DisjointClasses, g.names(g.between(2, 4))...) },
	func(g *generator) { g.addClasses(owl.DisjointUnion, g.names(g.between(3, 5))...) },
	func(g *generator) { g.addClasses(owl.DisjointClasses, g.name(), g.compound(g.leaf), g.enumeration()) },
})
