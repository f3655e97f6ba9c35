package finite

import (
	"slices"

	"owltax/owl"
)

type evaluator struct {
	*Interpretation
	datatypes
	ontology *owl.Ontology
	domain   []Element
	known    map[question]bool
}

type question struct {
	class   *owl.ClassExpr
	element Element
}

func elements(size Element) (domain []Element) {
	for x := range size {
		domain = append(domain, x)
	}
	return domain
}

func newEvaluator(in *Interpretation, o *owl.Ontology) *evaluator {
	return &evaluator{in, definitions(o), o, elements(in.Size), make(map[question]bool)}
}

func count[T any](list []T, test func(T) bool) (n uint64) {
	for _, item := range list {
		if test(item) {
			n++
		}
	}
	return n
}

func all[T any](list []T, test func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !test(item) })
}

// allOrNone reports whether test is the same for the whole list.
func allOrNone[T any](list []T, test func(T) bool) bool {
	return count(list, test) == 0 || all(list, test)
}

func (e *evaluator) holds(c *owl.ClassExpr, x Element) bool {
	result, ok := e.known[question{c, x}]
	if !ok {
		result = e.evaluate(c, x)
		e.known[question{c, x}] = result
	}
	return result
}

// evaluate is table 4 of the Direct Semantics.
func (e *evaluator) evaluate(whole *owl.ClassExpr, x Element) bool {
	c := innermost(whole)
	here := func(operand *owl.ClassExpr) bool { return e.holds(operand, x) }
	neighbours := func(inside bool) uint64 {
		return count(e.domain, func(y Element) bool { return e.holds(c.Operands[0], y) == inside && e.leads(whole, x, y) })
	}
	values := func(inside bool) uint64 {
		return count(e.valuesOf(c.DataProperty, x), func(v value) bool { return e.contains(c.Range, v) == inside })
	}
	switch c.Op {
	case owl.NamedClass:
		return e.Member(c.Class, x)
	case owl.ObjectIntersectionOf:
		return all(c.Operands, here)
	case owl.ObjectUnionOf:
		return slices.ContainsFunc(c.Operands, here)
	case owl.ObjectComplementOf:
		return !here(c.Operands[0])
	case owl.ObjectOneOf:
		return slices.ContainsFunc(c.Individuals, func(i owl.Individual) bool { return e.Individuals[i] == x })
	case owl.ObjectSomeValuesFrom:
		return neighbours(true) > 0
	case owl.ObjectAllValuesFrom:
		return neighbours(false) == 0
	case owl.ObjectHasValue:
		return e.leads(whole, x, e.Individuals[c.Individuals[0]])
	case owl.ChainsAgree, owl.ChainsDisagree:
		return e.agreement(c, x)
	case owl.ObjectHasSelf:
		return e.Related(c.Role, x, x)
	case owl.ObjectMinCardinality:
		return neighbours(true) >= c.Count
	case owl.ObjectMaxCardinality:
		return neighbours(true) <= c.Count
	case owl.ObjectExactCardinality:
		return neighbours(true) == c.Count
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		return values(true) > 0
	case owl.DataAllValuesFrom:
		return values(false) == 0
	case owl.DataMinCardinality:
		return values(true) >= c.Count
	case owl.DataMaxCardinality:
		return values(true) <= c.Count
	case owl.DataExactCardinality:
		return values(true) == c.Count
	}
	panic(unsupported("an unusable class expression"))
}

// satisfies is tables 5 to 10 of the Direct Semantics.
func (e *evaluator) satisfies(a *owl.Axiom) bool {
	var named []Element
	for _, i := range a.Individuals {
		named = append(named, e.Individuals[i])
	}
	switch a.Kind {
	case owl.SameIndividual:
		return len(slices.Compact(named)) <= 1
	case owl.DifferentIndividuals:
		slices.Sort(named)
		return len(slices.Compact(named)) == len(a.Individuals)
	case owl.ClassAssertion:
		return e.holds(a.Classes[0], named[0])
	case owl.ObjectPropertyAssertion, owl.NegativeObjectPropertyAssertion:
		return e.Related(a.Roles[0], named[0], named[1]) == (a.Kind == owl.ObjectPropertyAssertion)
	case owl.DataPropertyAssertion, owl.NegativeDataPropertyAssertion:
		return e.hasValue(a.DataProperties[0], named[0], valueOf(*a.Value)) == (a.Kind == owl.DataPropertyAssertion)
	case owl.DatatypeDefinition:
		if e.datatypes[a.Ranges[0].Datatype] != a.Ranges[1] {
			panic(unsupported("a datatype with two definitions"))
		}
		return true
	case owl.DLSafeRule:
		return e.satisfiesRule(a.Rule)
	case owl.HasKey:
		return e.satisfiesKey(a)
	}
	return all(e.domain, func(x Element) bool { return e.satisfiesAt(a, x) })
}

func (e *evaluator) satisfiesAt(a *owl.Axiom, x Element) bool {
	here := func(c *owl.ClassExpr) bool { return e.holds(c, x) }
	switch a.Kind {
	case owl.SubClassOf:
		return !here(a.Classes[0]) || here(a.Classes[1])
	case owl.EquivalentClasses:
		return allOrNone(a.Classes, here)
	case owl.DisjointClasses:
		return count(a.Classes, here) <= 1
	case owl.DisjointUnion:
		parts := count(a.Classes[1:], here)
		return parts <= 1 && here(a.Classes[0]) == (parts == 1)
	case owl.SubObjectPropertyOf:
		ends := []Element{x}
		for _, r := range a.Roles[:len(a.Roles)-1] {
			ends = slices.DeleteFunc(slices.Clone(e.domain), func(z Element) bool {
				return !slices.ContainsFunc(ends, func(y Element) bool { return e.Related(r, y, z) })
			})
		}
		return all(ends, func(y Element) bool { return e.Related(a.Roles[len(a.Roles)-1], x, y) })
	case owl.FunctionalObjectProperty:
		return count(e.domain, func(y Element) bool { return e.Related(a.Roles[0], x, y) }) <= 1
	case owl.InverseFunctionalObjectProperty:
		return count(e.domain, func(y Element) bool { return e.Related(a.Roles[0], y, x) }) <= 1
	case owl.ReflexiveObjectProperty:
		return e.Related(a.Roles[0], x, x)
	case owl.IrreflexiveObjectProperty:
		return !e.Related(a.Roles[0], x, x)
	case owl.FunctionalDataProperty:
		return len(e.valuesOf(a.DataProperties[0], x)) <= 1
	case owl.SubDataPropertyOf:
		return all(e.valuesOf(a.DataProperties[0], x), func(v value) bool { return e.hasValue(a.DataProperties[1], x, v) })
	}
	if len(a.DataProperties) == 0 {
		return all(e.domain, func(y Element) bool { return e.satisfiesPair(a, x, y) })
	}
	return all(a.DataProperties, func(p owl.DataProperty) bool {
		return all(e.valuesOf(p, x), func(v value) bool { return e.satisfiesValue(a, x, v) })
	})
}

func (e *evaluator) satisfiesPair(a *owl.Axiom, x, y Element) bool {
	relates := func(r owl.Role) bool { return e.Related(r, x, y) }
	switch r := a.Roles[0]; a.Kind {
	case owl.EquivalentObjectProperties:
		return allOrNone(a.Roles, relates)
	case owl.DisjointObjectProperties:
		return count(a.Roles, relates) <= 1
	case owl.InverseObjectProperties:
		return relates(r) == relates(a.Roles[1].Inverse())
	case owl.ObjectPropertyDomain:
		return !relates(r) || e.holds(a.Classes[0], x)
	case owl.ObjectPropertyRange:
		return !relates(r) || e.holds(a.Classes[0], y)
	case owl.SymmetricObjectProperty:
		return !relates(r) || relates(r.Inverse())
	case owl.AsymmetricObjectProperty:
		return !relates(r) || !relates(r.Inverse())
	case owl.TransitiveObjectProperty:
		return !relates(r) || all(e.domain, func(z Element) bool { return !e.Related(r, y, z) || e.Related(r, x, z) })
	}
	panic(unsupported("an axiom of unknown kind"))
}

// satisfiesValue checks a value that x has for one of the axiom's properties.
func (e *evaluator) satisfiesValue(a *owl.Axiom, x Element, v value) bool {
	has := func(p owl.DataProperty) bool { return e.hasValue(p, x, v) }
	switch a.Kind {
	case owl.EquivalentDataProperties:
		return all(a.DataProperties, has)
	case owl.DisjointDataProperties:
		return count(a.DataProperties, has) <= 1
	case owl.DataPropertyDomain:
		return e.holds(a.Classes[0], x)
	case owl.DataPropertyRange:
		return e.contains(a.Ranges[0], v)
	}
	panic(unsupported("an axiom of unknown kind"))
}

func namedIndividuals(o *owl.Ontology) (named []owl.Individual) {
	for i := range owl.Individual(o.Individuals.Len()) {
		if !o.Individuals.Anonymous(i) {
			named = append(named, i)
		}
	}
	return named
}

// satisfiesKey is table 9. A key binds named individuals only, and through named individuals only.
func (e *evaluator) satisfiesKey(a *owl.Axiom) bool {
	var named []Element
	for _, i := range namedIndividuals(e.ontology) {
		named = append(named, e.Individuals[i])
	}
	agree := func(x, y Element) bool {
		return all(a.Roles, func(r owl.Role) bool {
			return slices.ContainsFunc(named, func(z Element) bool { return e.Related(r, x, z) && e.Related(r, y, z) })
		}) && all(a.DataProperties, func(p owl.DataProperty) bool {
			return slices.ContainsFunc(e.valuesOf(p, x), func(v value) bool { return e.hasValue(p, y, v) })
		})
	}
	return all(named, func(x Element) bool {
		return all(named, func(y Element) bool {
			return x == y || !e.holds(a.Classes[0], x) || !e.holds(a.Classes[0], y) || !agree(x, y)
		})
	})
}
