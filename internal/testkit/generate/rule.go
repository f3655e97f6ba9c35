package generate

import (
	"cmp"
	"slices"
	"strconv"

	"owltax/owl"
)

// addRules adds rules to a finished ontology, with facts for them to match.
func (g *generator) addRules() {
	g.palette = nil // it has one value, and rules need several
	subjects := g.individuals
	if g.oneIn(4) { // rules do not bind it, unless it turns out to be one of the others
		subjects = append(slices.Clone(subjects), g.ontology.Individuals.Add("_:someone"))
	}
	withValues := len(g.dataProperties) > 0 && g.oneIn(2)
	for range g.between(1, 4) {
		m := ruleMaker{generator: g}
		m.fill(withValues && !g.oneIn(4))
		g.add(owl.Axiom{Kind: owl.DLSafeRule, Rule: &m.Rule})
		for range g.choose(1, 4, 1) {
			m.suggestMatch(subjects)
		}
	}
	// A class for each individual brings what holds of those into the hierarchy, but only as nominals.
	if !g.oneIn(4) {
		for i, a := range g.individuals {
			only := &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: []owl.Individual{a}}
			g.addClasses(owl.EquivalentClasses, g.ontology.Classes.Add(Namespace+"Only"+strconv.Itoa(i)).Expr(), only)
		}
	}
}

// A ruleMaker makes one rule, whose head and built-ins use only variables that its body binds.
type ruleMaker struct {
	*generator
	owl.Rule
	bound, values []owl.Argument
}

func variable(name string) owl.Argument { return owl.Argument{Variable: "urn:var#" + name} }

func (m *ruleMaker) fill(withValues bool) {
	for range m.choose(1, 12, 12, 5) {
		m.Body = append(m.Body, m.atom(m.binder, 5, 6, 1, 2))
	}
	if withValues {
		m.readValue()
	}
	for range m.choose(1, 24, 6) {
		if len(m.values) > 0 && m.oneIn(2) {
			m.Head = append(m.Head, m.valueAtom(m.known(), oneOf(m.generator, m.values[len(m.values)-1], m.values[len(m.values)-1], m.number())))
		} else {
			m.Head = append(m.Head, m.atom(m.known, 8, 5, 1, 1))
		}
	}
	m.Shuffle(len(m.Body), func(i, j int) { m.Body[i], m.Body[j] = m.Body[j], m.Body[i] })
}

func (m *ruleMaker) constant() owl.Argument {
	return owl.Argument{Individual: pick(m.generator, m.individuals)}
}

func (m *ruleMaker) number() owl.Argument { return owl.Argument{Value: new(m.integer())} }

// binder returns an individual for the body.
func (m *ruleMaker) binder() owl.Argument {
	if m.oneIn(8) {
		return m.constant()
	}
	x := variable([]string{"x", "y", "z"}[m.choose(4, 3, 1)])
	m.bound = append(m.bound, x)
	return x
}

// known returns an individual for the head.
func (m *ruleMaker) known() owl.Argument {
	if len(m.bound) == 0 || m.oneIn(8) {
		return m.constant()
	}
	return pick(m.generator, m.bound)
}

// atom takes the weights of classes, properties, sameness and difference.
func (m *ruleMaker) atom(individual func() owl.Argument, weights ...int) owl.Atom {
	kind := []owl.AtomKind{owl.ClassAtom, owl.ObjectPropertyAtom, owl.SameIndividualAtom, owl.DifferentIndividualsAtom}[m.choose(weights...)]
	a := owl.Atom{Kind: kind, Arguments: []owl.Argument{individual()}}
	if kind == owl.ClassAtom {
		a.Class = m.expression(m.choose(3, 1))
		return a
	} else if kind == owl.ObjectPropertyAtom {
		a.Role = m.role()
	}
	a.Arguments = append(a.Arguments, individual())
	return a
}

func (m *ruleMaker) valueAtom(subject, value owl.Argument) owl.Atom {
	return owl.Atom{Kind: owl.DataPropertyAtom, DataProperty: pick(m.generator, m.dataProperties), Arguments: []owl.Argument{subject, value}}
}

var fewIntegers = &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: xsd + "integer", Facets: []owl.Facet{
	{IRI: xsd + "minInclusive", Value: typed("0", "integer")}, {IRI: xsd + "maxInclusive", Value: typed("5", "integer")},
}}

// readValue binds one value, and may test it, share it, or compute another one that stays among a few integers.
func (m *ruleMaker) readValue() {
	v, w := variable("v"), variable("w")
	builtIn := func(name string, arguments ...owl.Argument) owl.Atom {
		return owl.Atom{Kind: owl.BuiltInAtom, BuiltIn: "http://www.w3.org/2003/11/swrlb#" + name, Arguments: arguments}
	}
	within := func(r *owl.DataRange, x owl.Argument) owl.Atom {
		return owl.Atom{Kind: owl.DataRangeAtom, Range: r, Arguments: []owl.Argument{x}}
	}
	m.Body, m.values = append(m.Body, m.valueAtom(m.binder(), v)), []owl.Argument{v}
	switch m.choose(2, 2, 3, 2, 1, 4) {
	case 1:
		m.Body = append(m.Body, within(m.dataRange(m.IntN(2)), v))
	case 2:
		sides := []owl.Argument{v, m.number()}
		if m.oneIn(3) {
			slices.Reverse(sides)
		}
		m.Body = append(m.Body, builtIn(oneOf(m.generator, "equal", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual"), sides...))
	case 3:
		m.Body = append(m.Body, m.valueAtom(m.binder(), v))
	case 4:
		m.Body = append(m.Body, m.valueAtom(m.binder(), m.number()))
	case 5:
		m.Body = append(m.Body, builtIn(oneOf(m.generator, "add", "add", "subtract", "multiply"), w, v, m.number()), within(fewIntegers, w))
		m.values = append(m.values, w)
	}
}

// suggestMatch says of some individuals what the body asks for. It leaves out an atom now and then, or says it
// as one of two cases, or only roughly.
func (m *ruleMaker) suggestMatch(subjects []owl.Individual) {
	chosen := map[string]owl.Individual{}
	individual := func(x owl.Argument) []owl.Individual {
		if _, known := chosen[x.Variable]; !known {
			chosen[x.Variable] = pick(m.generator, subjects)
		}
		if x.Variable == "" {
			return []owl.Individual{x.Individual}
		}
		return []owl.Individual{chosen[x.Variable]}
	}
	value := m.integer()
	for _, a := range m.Body {
		fact := owl.Axiom{Kind: owl.ClassAssertion, Individuals: individual(a.Arguments[0])}
		last, holds := a.Arguments[len(a.Arguments)-1], a.Class
		switch {
		case m.oneIn(6), a.Kind == owl.BuiltInAtom, a.Kind == owl.DataRangeAtom:
			continue
		case a.Kind == owl.DataPropertyAtom:
			values := &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{*cmp.Or(last.Value, &value)}}
			holds = &owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: a.DataProperty, Range: oneOf(m.generator, values, values, values, m.dataRange(0))}
		case a.Kind != owl.ClassAtom:
			fact.Kind, fact.Individuals = pairKinds[a.Kind], slices.Concat(fact.Individuals, individual(last))
			if a.Kind == owl.ObjectPropertyAtom {
				fact.Roles = []owl.Role{oneOf(m.generator, a.Role, a.Role, m.role())}
			} else if fact.Individuals[0] == fact.Individuals[1] {
				continue
			}
		}
		if holds != nil {
			fact.Classes = []*owl.ClassExpr{oneOf(m.generator, holds, holds, holds, combine(owl.ObjectUnionOf, holds, m.name()))}
		}
		m.add(fact)
	}
}

var pairKinds = map[owl.AtomKind]owl.AxiomKind{
	owl.ObjectPropertyAtom: owl.ObjectPropertyAssertion, owl.SameIndividualAtom: owl.SameIndividual, owl.DifferentIndividualsAtom: owl.DifferentIndividuals,
}
