package finite

import (
	"slices"

	"owltax/owl"
)

func (s *Search) atMostOne(bits []bit) {
	for i, a := range bits {
		for _, b := range bits[:i] {
			s.require(not(a), not(b))
		}
	}
}

func (s *Search) alike(bits ...bit) {
	for i, b := range bits {
		s.require(not(b), bits[(i+1)%len(bits)])
	}
}

// assert adds the clauses of an axiom.
func (s *Search) assert(a *owl.Axiom) {
	if a.Kind == owl.DLSafeRule {
		s.assertRule(a.Rule)
		return
	}
	for _, x := range s.domain {
		switch {
		case a.Kind == owl.HasKey:
			for y := range x {
				s.assertKey(a, x, y)
			}
		case len(a.DataProperties) > 0:
			s.assertOfValues(a, x)
		case len(a.Roles) > 0:
			s.assertOfEdges(a, x)
		default:
			s.assertOfElement(a, x)
		}
	}
}

func (s *Search) assertOfElement(a *owl.Axiom, x Element) {
	classes := each(a.Classes, func(c *owl.ClassExpr) bit { return s.holds(c, x) })
	names := each(a.Individuals, func(i owl.Individual) bit { return s.denotes[i][x] })
	switch a.Kind {
	case owl.SubClassOf:
		s.require(not(classes[0]), classes[1])
	case owl.EquivalentClasses:
		s.alike(classes...)
	case owl.DisjointClasses:
		s.atMostOne(classes)
	case owl.DisjointUnion:
		s.alike(classes[0], s.or(classes[1:]...))
		s.atMostOne(classes[1:])
	case owl.SameIndividual:
		s.alike(names...)
	case owl.DifferentIndividuals:
		s.atMostOne(names)
	case owl.ClassAssertion:
		s.require(not(names[0]), classes[0])
	}
}

func (s *Search) neighbours(r owl.Role, x Element) []bit {
	return each(s.domain, func(y Element) bit { return s.related(r, x, y) })
}

func (s *Search) assertOfEdges(a *owl.Axiom, x Element) {
	switch r := a.Roles[0]; a.Kind {
	case owl.SubObjectPropertyOf:
		s.assertChain(a.Roles, x)
	case owl.TransitiveObjectProperty:
		s.assertChain([]owl.Role{r, r, r}, x)
	case owl.FunctionalObjectProperty:
		s.atMostOne(s.neighbours(r, x))
	case owl.InverseFunctionalObjectProperty:
		s.atMostOne(s.neighbours(r.Inverse(), x))
	case owl.ReflexiveObjectProperty:
		s.require(s.related(r, x, x))
	case owl.IrreflexiveObjectProperty:
		s.require(not(s.related(r, x, x)))
	default:
		for _, y := range s.domain {
			s.assertOfPair(a, x, y)
		}
	}
}

func (s *Search) assertChain(roles []owl.Role, x Element) {
	ends := s.neighbours(roles[0], x)
	for _, r := range roles[1 : len(roles)-1] {
		ends = each(s.domain, func(z Element) bit {
			end := s.fresh()
			for y, middle := range ends {
				s.require(not(middle), not(s.related(r, Element(y), z)), end)
			}
			return end
		})
	}
	for y, b := range s.neighbours(roles[len(roles)-1], x) {
		s.require(not(ends[y]), b)
	}
}

func (s *Search) assertOfPair(a *owl.Axiom, x, y Element) {
	edges := each(a.Roles, func(r owl.Role) bit { return s.related(r, x, y) })
	back := s.related(a.Roles[len(a.Roles)-1], y, x)
	switch a.Kind {
	case owl.EquivalentObjectProperties:
		s.alike(edges...)
	case owl.DisjointObjectProperties:
		s.atMostOne(edges)
	case owl.InverseObjectProperties, owl.SymmetricObjectProperty:
		s.alike(edges[0], back)
	case owl.AsymmetricObjectProperty:
		s.require(not(edges[0]), not(back))
	case owl.ObjectPropertyDomain:
		s.require(not(edges[0]), s.holds(a.Classes[0], x))
	case owl.ObjectPropertyRange:
		s.require(not(edges[0]), s.holds(a.Classes[0], y))
	case owl.ObjectPropertyAssertion:
		s.require(not(s.denotes[a.Individuals[0]][x]), not(s.denotes[a.Individuals[1]][y]), edges[0])
	case owl.NegativeObjectPropertyAssertion:
		s.require(not(s.denotes[a.Individuals[0]][x]), not(s.denotes[a.Individuals[1]][y]), not(edges[0]))
	}
}

func (s *Search) assertOfValues(a *owl.Axiom, x Element) {
	if a.Kind == owl.SubDataPropertyOf && a.DataProperties[1] == owl.TopDataProperty {
		return
	}
	some := func(test func(value) bool) bit { return s.or(s.valuesOf(a.DataProperties[0], x, test)...) }
	asserted := func(v value) bool { return v == valueOf(*a.Value) }
	switch a.Kind {
	case owl.DataPropertyDomain:
		s.require(not(some(anyValue)), s.holds(a.Classes[0], x))
	case owl.DataPropertyRange:
		s.require(not(some(func(v value) bool { return !s.contains(a.Ranges[0], v) })))
	case owl.FunctionalDataProperty:
		s.atMostOne(s.valuesOf(a.DataProperties[0], x, anyValue))
	case owl.DataPropertyAssertion:
		s.require(not(s.denotes[a.Individuals[0]][x]), some(asserted))
	case owl.NegativeDataPropertyAssertion:
		s.require(not(s.denotes[a.Individuals[0]][x]), not(some(asserted)))
	default:
		for i := range s.pool {
			has := each(a.DataProperties, func(p owl.DataProperty) bit { return s.valuesOf(p, x, anyValue)[i] })
			switch a.Kind {
			case owl.SubDataPropertyOf:
				s.require(not(has[0]), has[1])
			case owl.EquivalentDataProperties:
				s.alike(has...)
			case owl.DisjointDataProperties:
				s.atMostOne(has)
			}
		}
	}
}

// assertKey keeps two different elements from agreeing on a key.
func (s *Search) assertKey(a *owl.Axiom, x, y Element) {
	named := func(z Element) bit { return s.oneOf(namedIndividuals(s.ontology), z) }
	sharedNeighbours := each(a.Roles, func(r owl.Role) bit {
		return s.or(each(s.domain, func(z Element) bit { return s.and(named(z), s.related(r, x, z), s.related(r, y, z)) })...)
	})
	sharedValues := each(a.DataProperties, func(p owl.DataProperty) bit {
		both := s.valuesOf(p, x, anyValue)
		for i, b := range s.valuesOf(p, y, anyValue) {
			both[i] = s.and(both[i], b)
		}
		return s.or(both...)
	})
	bound := []bit{named(x), named(y), s.holds(a.Classes[0], x), s.holds(a.Classes[0], y)}
	s.require(each(slices.Concat(bound, sharedNeighbours, sharedValues), not)...)
}
