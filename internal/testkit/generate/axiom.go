package generate

import (
	"slices"
	"strconv"

	"owltax/owl"
)

func (g *generator) add(a owl.Axiom) { g.ontology.Axioms = append(g.ontology.Axioms, &a) }

func (g *generator) addClasses(kind owl.AxiomKind, classes ...*owl.ClassExpr) {
	g.add(owl.Axiom{Kind: kind, Classes: classes})
}

func (g *generator) addRoles(kind owl.AxiomKind, roles ...owl.Role) {
	g.add(owl.Axiom{Kind: kind, Roles: roles})
}

func (g *generator) names(n int) (names []*owl.ClassExpr) {
	for _, c := range distinct(g, g.classes, n) {
		names = append(names, c.Expr())
	}
	return names
}

func (g *generator) classAxiom() {
	switch g.choose(g.subClass, g.definition, g.general, g.disjoint) {
	case 0:
		g.addClasses(owl.SubClassOf, g.name(), g.expression(g.depth))
	case 1:
		g.addClasses(owl.EquivalentClasses, g.name(), g.compound(func() *owl.ClassExpr { return g.expression(g.depth - 1) }))
	case 2:
		g.addClasses(owl.SubClassOf, g.expression(g.depth), g.expression(g.depth-1))
	default:
		switch g.choose(4, 1, min(g.or, 2)) {
		case 0:
			g.addClasses(owl.DisjointClasses, g.names(g.few())...)
		case 1:
			g.addClasses(owl.DisjointClasses, g.name(), g.compound(g.leaf))
		case 2:
			g.addClasses(owl.DisjointUnion, g.names(1+g.few())...)
		}
	}
}

// roleAxiom keeps the restrictions of OWL 2 DL: a property is included only in later ones, or in a simple one
// if it is simple itself, and only those that are not simple get a chain.
func (g *generator) roleAxiom() {
	switch g.choose(2, g.functional, g.hierarchy, g.composite, g.characteristic) {
	case 0:
		kind := oneOf(g, owl.ObjectPropertyDomain, owl.ObjectPropertyRange)
		g.add(owl.Axiom{Kind: kind, Roles: []owl.Role{g.roleOf(g.properties)}, Classes: []*owl.ClassExpr{g.expression(g.choose(3, 1))}})
	case 1:
		kind := owl.FunctionalObjectProperty
		if g.logic >= SHIQ && g.oneIn(2) {
			kind = owl.InverseFunctionalObjectProperty
		}
		g.addRoles(kind, pick(g, g.simple).Role())
	case 2:
		g.inclusion()
	case 3:
		g.chain()
	default:
		if two := distinct(g, g.simple, 2); len(two) == 2 && g.oneIn(2) {
			g.addRoles(owl.DisjointObjectProperties, g.roleOf(two[:1]), g.roleOf(two[1:]))
		} else if g.oneIn(3) {
			g.addRoles(owl.ReflexiveObjectProperty, g.roleOf(g.properties))
		} else {
			g.addRoles(oneOf(g, owl.IrreflexiveObjectProperty, owl.AsymmetricObjectProperty), g.roleOf(g.simple))
		}
	}
}

func (g *generator) inclusion() {
	two := distinct(g, g.properties, 2)
	slices.Sort(two)
	switch {
	case g.oneIn(8):
		alias := g.ontology.ObjectProperties.Add(Namespace + "q" + strconv.Itoa(len(g.aliases)))
		g.aliases = append(g.aliases, alias)
		g.addRoles(owl.InverseObjectProperties, alias.Role(), two[0].Role())
	case len(two) < 2 || g.oneIn(6):
		g.addRoles(owl.SymmetricObjectProperty, pick(g, two).Role())
	case slices.Contains(g.simple, two[1]) && g.oneIn(5):
		g.addRoles(oneOf(g, owl.EquivalentObjectProperties, owl.InverseObjectProperties), two[0].Role(), two[1].Role())
	default:
		g.addRoles(owl.SubObjectPropertyOf, g.roleOf(two[:1]), two[1].Role())
	}
}

func (g *generator) chain() {
	if len(g.simple) == len(g.properties) {
		return
	}
	place := g.between(len(g.simple), len(g.properties)-1)
	super := g.properties[place].Role()
	if g.logic < SROIQ || g.oneIn(3) {
		g.addRoles(owl.TransitiveObjectProperty, super)
		return
	}
	chain := several(g, func() owl.Role { return g.roleOf(g.properties[:place]) })
	switch g.IntN(3) {
	case 0:
		chain[0] = super
	case 1:
		chain[len(chain)-1] = super
	}
	g.addRoles(owl.SubObjectPropertyOf, append(chain, super)...)
}

func (g *generator) dataAxiom() {
	a := owl.Axiom{DataProperties: distinct(g, g.dataProperties, 2)}
	if len(a.DataProperties) == 2 && g.oneIn(2) {
		a.Kind = oneOf(g, owl.SubDataPropertyOf, owl.SubDataPropertyOf, owl.DisjointDataProperties, owl.DisjointDataProperties, owl.EquivalentDataProperties)
		g.add(a)
		return
	}
	a.DataProperties = a.DataProperties[:1]
	switch a.Kind = oneOf(g, owl.FunctionalDataProperty, owl.DataPropertyDomain, owl.DataPropertyRange, owl.DataPropertyRange, owl.DatatypeDefinition); a.Kind {
	case owl.DataPropertyDomain:
		a.Classes = []*owl.ClassExpr{g.leaf()}
	case owl.DataPropertyRange:
		a.Ranges = []*owl.DataRange{g.dataRange(1)}
	case owl.DatatypeDefinition:
		name := Namespace + "type" + strconv.Itoa(len(g.datatypes))
		a.DataProperties, a.Ranges = nil, []*owl.DataRange{{Datatype: name}, g.dataRange(1)}
		g.datatypes = append(g.datatypes, name)
	}
	g.add(a)
}

func (g *generator) assertion() {
	a := owl.Axiom{Individuals: []owl.Individual{pick(g, g.individuals), pick(g, g.individuals)}}
	switch g.choose(10, 10, min(g.nominal, 1), 2, 1, g.data/2) {
	case 0:
		a.Kind, a.Individuals, a.Classes = owl.ClassAssertion, a.Individuals[:1], []*owl.ClassExpr{g.expression(g.IntN(2))}
	case 1:
		a.Kind, a.Roles = owl.ObjectPropertyAssertion, []owl.Role{g.roleOf(g.properties)}
	case 2:
		a.Kind, a.Roles = owl.NegativeObjectPropertyAssertion, []owl.Role{g.role()}
	case 3:
		a.Kind, a.Individuals = owl.DifferentIndividuals, distinct(g, g.individuals, g.few())
	case 4:
		a.Kind, a.Individuals = owl.SameIndividual, distinct(g, g.individuals, 2)
	default:
		value := g.literal()
		a.Individuals, a.DataProperties, a.Value = a.Individuals[:1], distinct(g, g.dataProperties, 1), &value
		if a.Kind = owl.DataPropertyAssertion; g.oneIn(6) {
			a.Kind = owl.NegativeDataPropertyAssertion
		}
	}
	g.add(a)
}

// finish adds the axioms that mark a shape.
func (g *generator) finish(shape Shape) {
	switch shape {
	case Nominals:
		// Many elements point at one individual, which has room for few.
		r, spy := g.roleOf(g.simple), distinct(g, g.individuals, 1)
		g.addClasses(owl.SubClassOf, oneOf(g, g.name(), g.name(), owl.Thing.Expr()), &owl.ClassExpr{Op: owl.ObjectHasValue, Role: r, Individuals: spy})
		room := restrict(owl.ObjectMaxCardinality, g.between(1, 4), r.Inverse(), oneOf(g, g.name(), owl.Thing.Expr()))
		g.add(owl.Axiom{Kind: owl.ClassAssertion, Individuals: spy, Classes: []*owl.ClassExpr{room}})
	case Keys:
		key := owl.Axiom{Kind: owl.HasKey, Classes: []*owl.ClassExpr{oneOf(g, g.name(), g.expression(1), owl.Thing.Expr())}}
		key.DataProperties = distinct(g, g.dataProperties, g.choose(1, 4, 1))
		if len(key.DataProperties) == 0 || g.oneIn(5) {
			key.Roles = []owl.Role{g.roleOf(g.properties)}
		}
		g.add(key)
		for _, i := range distinct(g, g.individuals, 2) {
			g.addClasses(owl.EquivalentClasses, g.ontology.Classes.Add(Namespace+"Just"+strconv.Itoa(int(i))).Expr(),
				&owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: []owl.Individual{i}})
		}
	case Closed:
		g.addClasses(owl.SubClassOf, owl.Thing.Expr(), &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: g.individuals})
	}
}
