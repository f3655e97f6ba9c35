package generate

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"owltax/owl"
)

// Pad returns o with more axioms, which say nothing about its own names: each model of o, which must have a named
// individual, becomes one of the result once the new names have the right meaning. The entities of o keep their numbers.
func Pad(o *owl.Ontology, seed uint64) *owl.Ontology {
	padded := *o
	padded.Vocabulary, padded.Axioms = o.Clone(), slices.Clone(o.Axioms)
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), ontology: &padded}
	old := []*owl.ClassExpr{owl.Thing.Expr()}
	for _, a := range o.Axioms {
		old = append(old, a.Classes...)
	}
	names := 0
	name := func() string { names++; return Namespace + "pad" + strconv.Itoa(names) }
	class := func() *owl.ClassExpr { return padded.Classes.Add(name()).Expr() }
	role := func() owl.Role { return padded.ObjectProperties.Add(name()).Role() }
	for range g.between(3, 10) {
		switch g.choose(5, 2, 2, 1, 1) {
		case 0: // the new class is what its definition says
			g.addClasses(owl.EquivalentClasses, class(), restrict(owl.ObjectAllValuesFrom, 0, role(), class()))
		case 1:
			g.addClasses(owl.EquivalentClasses, class(), combine(oneOf(g, owl.ObjectIntersectionOf, owl.ObjectUnionOf), pick(g, old), class()))
		case 2: // the new classes are empty
			r := role()
			g.addClasses(owl.SubClassOf, class(), combine(owl.ObjectIntersectionOf,
				restrict(owl.ObjectSomeValuesFrom, 0, r, pick(g, old)), restrict(owl.ObjectMaxCardinality, 1, r, pick(g, old))))
			g.addClasses(owl.DisjointClasses, class(), class(), class(), pick(g, old))
		case 3: // the new property is empty
			p := owl.ObjectProperty(g.IntN(o.ObjectProperties.Len()))
			g.addRoles(owl.SubObjectPropertyOf, role(), p.Role())
		case 4: // the new individual is an old one, and the new classes are everything
			g.individuals = []owl.Individual{padded.Individuals.Add(name())}
			g.assert(combine(owl.ObjectUnionOf, class(), class()))
		}
	}
	return &padded
}
