package generate

import (
	"strconv"

	"owltax/owl"
)

// A palette is all that a swarm ontology says about data values: one number, a few ranges around it, and a few kinds
// of restriction. With more, every value would soon be a case of its own.
type palette struct {
	pivot  owl.Literal
	ranges []*owl.DataRange
	ops    []owl.ClassOp
}

func (g *generator) newPalette() *palette {
	number := func(n int) owl.Literal { return typed(strconv.Itoa(n), "integer") }
	integers := func(facets ...owl.Facet) *owl.DataRange {
		return &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: xsd + "integer", Facets: facets}
	}
	from := func(n int) owl.Facet { return owl.Facet{IRI: xsd + "minInclusive", Value: number(n)} }
	upTo := func(n int) owl.Facet { return owl.Facet{IRI: xsd + "maxInclusive", Value: number(n)} }
	p := &palette{pivot: number(1)}
	few := func() *owl.DataRange { return integers(from(0), upTo(g.between(1, 5))) }
	if p.ranges = []*owl.DataRange{few()}; g.oneIn(2) {
		others := &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{{Op: owl.DataOneOf, Values: []owl.Literal{p.pivot}}}}
		p.ranges = distinct(g, []*owl.DataRange{few(), integers(from(1)), integers(upTo(1)), others}, g.between(2, 4))
	}
	p.ops = distinct(g, []owl.ClassOp{
		owl.DataSomeValuesFrom, owl.DataSomeValuesFrom, owl.DataAllValuesFrom, owl.DataHasValue,
		owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataMaxCardinality,
	}, g.between(1, 3))
	return p
}

var dataFeatures = []feature{
	(*generator).dataAxiom,
	(*generator).dataHierarchy, (*generator).dataHierarchy,
	func(g *generator) {
		g.addClasses(owl.SubClassOf, g.anyone(), &owl.ClassExpr{
			Op: owl.DataMaxCardinality, Count: uint64(g.between(1, 2)), DataProperty: g.dataProperties[0], Range: g.dataRange(0),
		})
	},
	func(g *generator) {
		if apart := g.dataProperties[g.choose(1, 4):]; len(apart) > 1 {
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
}

func (g *generator) dataHierarchy() {
	for _, p := range g.dataProperties[1:] {
		g.add(owl.Axiom{Kind: owl.SubDataPropertyOf, DataProperties: []owl.DataProperty{p, g.dataProperties[0]}})
	}
}

// A key matters only to individuals that differ, and have values.
var keyFeatures = []feature{
	func(g *generator) {
		holder := oneOf(g, g.anyone(), owl.Thing.Expr())
		g.add(owl.Axiom{Kind: owl.HasKey, Classes: []*owl.ClassExpr{holder}, DataProperties: distinct(g, g.dataProperties, g.choose(0, 5, 1))})
	},
	func(g *generator) { g.add(owl.Axiom{Kind: owl.DifferentIndividuals, Individuals: g.individuals}) },
	func(g *generator) { g.assert(g.dataRestriction()) },
	func(g *generator) {
		g.assert(&owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: pick(g, g.dataProperties), Range: g.dataRange(0)})
	},
}
