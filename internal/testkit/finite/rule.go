package finite

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"owltax/owl"
)

// A grounding gives each individual argument of a rule an element, and each variable for a value a value.
type grounding struct {
	elements map[owl.Argument]Element
	values   map[string]value
}

func (g grounding) value(a owl.Argument) (v value, bound bool) {
	if a.Value != nil {
		return valueOf(*a.Value), true
	}
	v, bound = g.values[a.Variable]
	return v, bound
}

// ground visits each grounding of a rule that passes the built-ins of its body.
// The variables that a data property binds range over the pool, and the others are computed.
func ground(r *owl.Rule, domain []Element, pool []value, visit func(grounding)) {
	var individuals []owl.Argument
	var read []string
	for i, a := range slices.Concat(r.Body, r.Head) {
		for place, x := range a.Arguments {
			isValue := a.Kind == owl.BuiltInAtom || a.Kind == owl.DataRangeAtom || a.Kind == owl.DataPropertyAtom && place == 1
			if !isValue && !slices.Contains(individuals, x) {
				individuals = append(individuals, x)
			} else if isValue && a.Kind == owl.DataPropertyAtom && i < len(r.Body) && x.Value == nil && !slices.Contains(read, x.Variable) {
				read = append(read, x.Variable)
			}
		}
	}
	assignAll(read, pool, map[string]value{}, func(values map[string]value) {
		if g, passes := compute(r.Body, values); passes {
			assignAll(individuals, domain, map[owl.Argument]Element{}, func(elements map[owl.Argument]Element) {
				visit(grounding{elements, g.values})
			})
		}
	})
}

func assignAll[K comparable, V any](keys []K, choices []V, sofar map[K]V, visit func(map[K]V)) {
	if len(keys) == 0 {
		visit(sofar)
		return
	}
	for _, sofar[keys[0]] = range choices {
		assignAll(keys[1:], choices, sofar, visit)
	}
}

// compute applies the built-ins among the atoms, each as soon as its inputs are there.
func compute(atoms []owl.Atom, given map[string]value) (g grounding, passes bool) {
	g.values = maps.Clone(given)
	left := slices.DeleteFunc(slices.Clone(atoms), func(a owl.Atom) bool { return a.Kind != owl.BuiltInAtom })
	isBound := func(x owl.Argument) bool { _, bound := g.value(x); return bound }
	for len(left) > 0 {
		next := slices.IndexFunc(left, func(a owl.Atom) bool {
			_, computes := arithmetic[builtInName(a)]
			return all(a.Arguments[1:], isBound) && (computes || isBound(a.Arguments[0]))
		})
		if next < 0 {
			panic(unsupported("a built-in whose inputs are not bound"))
		} else if !g.apply(left[next]) {
			return g, false
		}
		left = slices.Delete(left, next, next+1)
	}
	return g, true
}

func builtInName(a owl.Atom) string {
	return strings.TrimPrefix(a.BuiltIn, "http://www.w3.org/2003/11/swrlb#")
}

var (
	arithmetic  = map[string]func(z, x, y *big.Rat) *big.Rat{"add": (*big.Rat).Add, "subtract": (*big.Rat).Sub, "multiply": (*big.Rat).Mul}
	comparisons = map[string][]int{"equal": {0}, "lessThan": {-1}, "lessThanOrEqual": {-1, 0}, "greaterThan": {1}, "greaterThanOrEqual": {0, 1}}
)

// apply reports whether a built-in holds, and binds its result. It knows numbers alone.
func (g grounding) apply(a owl.Atom) bool {
	numbers, isDouble := make([]*big.Rat, len(a.Arguments)), false
	for i, x := range a.Arguments {
		v, bound := g.value(x)
		if isDouble = isDouble || v.Datatype == xsd+"double"; v.Datatype == owlRational || v.Datatype == xsd+"double" {
			numbers[i] = rational(v.Text)
		} else if bound {
			return false
		}
	}
	if signs, ok := comparisons[builtInName(a)]; ok {
		return slices.Contains(signs, numbers[0].Cmp(numbers[1]))
	}
	operation, ok := arithmetic[builtInName(a)]
	if !ok || len(numbers) != 3 {
		panic(unsupported("the built-in " + a.BuiltIn))
	}
	result := operation(new(big.Rat), numbers[1], numbers[2])
	if numbers[0] != nil {
		return numbers[0].Cmp(result) == 0
	}
	l := owl.Literal{Text: result.RatString(), Datatype: owlRational}
	if isDouble {
		l = owl.Literal{Text: result.FloatString(20), Datatype: xsd + "double"}
	}
	g.values[a.Arguments[0].Variable] = valueOf(l)
	return true
}

// satisfiesRule reads a rule as an implication, for all named individuals and all values.
func (e *evaluator) satisfiesRule(r *owl.Rule) (satisfied bool) {
	var pool []value
	for _, values := range e.values {
		pool = append(pool, slices.DeleteFunc(slices.Clone(values), func(v value) bool { return slices.Contains(pool, v) })...)
	}
	var denoted []Element
	for i := range owl.Individual(e.ontology.Individuals.Len()) {
		denoted = append(denoted, e.Individuals[i])
	}
	slices.Sort(denoted)
	satisfied = true
	ground(r, slices.Compact(denoted), pool, func(g grounding) {
		for x, element := range g.elements {
			if !slices.ContainsFunc(standsFor(e.ontology, x), func(i owl.Individual) bool { return e.Individuals[i] == element }) {
				return
			}
		}
		holds := func(a owl.Atom) bool { return e.holdsAtom(a, g) }
		satisfied = satisfied && (!all(r.Body, holds) || len(r.Head) > 0 && all(r.Head, holds))
	})
	return satisfied
}

// standsFor returns the individuals that an argument can be.
func standsFor(o *owl.Ontology, x owl.Argument) []owl.Individual {
	if x.Variable == "" {
		return []owl.Individual{x.Individual}
	}
	return namedIndividuals(o)
}

func (e *evaluator) holdsAtom(a owl.Atom, g grounding) bool {
	last := a.Arguments[len(a.Arguments)-1]
	x, y := g.elements[a.Arguments[0]], g.elements[last]
	v, _ := g.value(last)
	switch a.Kind {
	case owl.ClassAtom:
		return e.holds(a.Class, x)
	case owl.ObjectPropertyAtom:
		return e.Related(a.Role, x, y)
	case owl.DataPropertyAtom:
		return e.hasValue(a.DataProperty, x, v)
	}
	return e.holdsAnywhere(a, g)
}

// holdsAnywhere evaluates an atom that no interpretation has a say in.
func (d datatypes) holdsAnywhere(a owl.Atom, g grounding) bool {
	switch a.Kind {
	case owl.DataRangeAtom:
		v, _ := g.value(a.Arguments[0])
		return d.contains(a.Range, v)
	case owl.BuiltInAtom:
		return g.apply(a)
	}
	return (g.elements[a.Arguments[0]] == g.elements[a.Arguments[1]]) == (a.Kind == owl.SameIndividualAtom)
}

// assertRule adds a clause for each grounding and each atom of the head.
func (s *Search) assertRule(r *owl.Rule) {
	ground(r, s.domain, s.pool, func(g grounding) {
		bits := func(atoms []owl.Atom) []bit { return each(atoms, func(a owl.Atom) bit { return s.atomBit(a, g) }) }
		body := bits(r.Body)
		for _, a := range slices.Concat(r.Body, r.Head) {
			for _, x := range a.Arguments {
				if element, isIndividual := g.elements[x]; isIndividual {
					body = append(body, s.oneOf(standsFor(s.ontology, x), element))
				}
			}
		}
		if len(r.Head) == 0 {
			s.require(each(body, not)...)
		}
		for _, head := range bits(r.Head) {
			s.require(append(each(body, not), head)...)
		}
	})
}

func (s *Search) atomBit(a owl.Atom, g grounding) bit {
	last := a.Arguments[len(a.Arguments)-1]
	switch x := g.elements[a.Arguments[0]]; {
	case a.Kind == owl.ClassAtom:
		return s.holds(a.Class, x)
	case a.Kind == owl.ObjectPropertyAtom:
		return s.related(a.Role, x, g.elements[last])
	case a.Kind == owl.DataPropertyAtom:
		if v, _ := g.value(last); slices.Contains(s.pool, v) {
			return s.valuesOf(a.DataProperty, x, anyValue)[slices.Index(s.pool, v)]
		}
	case s.holdsAnywhere(a, g):
		return always
	}
	return never
}
