package mapping

import (
	"owltax/owl"
	"owltax/rdf"
)

func (m *mapper) relateIndividuals(kind owl.AxiomKind, at tripleID, items ...member) {
	if individuals, _ := m.individuals(items); len(individuals) > 1 {
		m.add(at, owl.Axiom{Kind: kind, Individuals: individuals})
	}
}

// readAssertion reads a triple whose predicate is one of the ontology's own properties.
func (m *mapper) readAssertion(s statement) {
	fits := m.has(s.predicate, m.kindForValue(s.object))
	switch {
	case m.has(s.subject, isAxiom) && !m.has(s.subject, isIndividual): // an annotation of that axiom
	case fits && m.has(s.predicate, isAnnotationProperty):
		if m.firstTime(s.predicate, reportedKind) {
			m.warn(MixedKinds, s.at, AnnotatesAndAsserts,
				m.show(s.predicate), describeKind(m.kindForValue(s.object)))
		}
		if !m.isSchema(s.subject) {
			m.assert(owl.ObjectPropertyAssertion, owl.DataPropertyAssertion, s)
		}
	case fits:
		m.assert(owl.ObjectPropertyAssertion, owl.DataPropertyAssertion, s)
	case m.has(s.predicate, isAnnotationProperty) || m.has(s.subject, isOntology):
	case m.isLiteral(s.object):
		m.skip(MixedKinds, s, "an object property cannot have a literal as its value; name an individual, or declare a data property")
	default:
		m.skip(MixedKinds, s, "a data property must have a literal as its value; write one, or declare an object property")
	}
}

func (m *mapper) assert(onRole, onData owl.AxiomKind, s statement) {
	property := member{s.predicate, s.at}
	if !m.isLiteral(s.object) {
		if roles, ok := m.roles(property); ok {
			m.add(s.at, owl.Axiom{Kind: onRole, Roles: roles, Individuals: m.slabs.Individuals.Of(m.individual(s.subject), m.individual(s.object))})
		}
	} else if properties, ok := m.dataProperties(property); ok {
		m.add(s.at, owl.Axiom{
			Kind:           onData,
			DataProperties: properties,
			Individuals:    m.slabs.Individuals.Of(m.individual(s.subject)),
			Value:          m.slabs.Literals.New(m.literal(s.object)),
		})
	}
}

func (m *mapper) readNegativeAssertion(s statement) {
	source, oneSource := m.takeOne(s.subject, sourceIndividual)
	property, oneProperty := m.takeOne(s.subject, assertionProperty)
	target, oneIndividual := m.take(s.subject, targetIndividual)
	value, oneValue := m.take(s.subject, targetValue)
	oneTarget := oneIndividual && oneValue && (target.term == rdf.None) != (value.term == rdf.None)
	if !oneSource || !oneProperty || !oneTarget || m.isLiteral(source.term) {
		m.lose(BrokenExpression, s.at, "a negative assertion is left out: give it one owl:sourceIndividual, one owl:assertionProperty, and one owl:targetIndividual or owl:targetValue")
		return
	}
	if target.term == rdf.None {
		target = value
	}
	m.assert(owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion, statement{source.term, property.term, target.term, s.at})
}
