package mapping

import (
	"strings"

	"owltax/rdf"
)

// inferProperties gives a kind to each property that was declared with none. Stronger evidence goes first, and
// after each round the kinds spread along the axioms that relate properties to each other.
func (m *mapper) inferProperties() {
	links := m.surveyProperties()
	var undecided []rdf.Term
	for i := range m.traits {
		if t := rdf.Term(i); m.has(t, isProperty) && !m.has(t, propertyKinds) {
			undecided = append(undecided, t)
		}
	}
	if len(undecided) == 0 {
		return
	}
	m.surveyAssertions()
	for _, guess := range [...]func(rdf.Term) trait{m.kindByAxioms, m.kindByVocabulary, m.kindByRange, m.kindByAssertions, m.kindByDefault} {
		for _, t := range undecided {
			if !m.has(t, propertyKinds) {
				m.traits[t] |= guess(t)
			}
		}
		m.spread(links, propertyKinds)
		// What a restriction or a characteristic speaks of is no annotation property, whatever its relatives are.
		for _, t := range undecided {
			if m.has(t, usedLogically|logicalProperty) {
				m.traits[t] &^= isAnnotationProperty
			}
		}
	}
}

// surveyProperties notes how the axioms use each property, and returns the pairs that they relate.
func (m *mapper) surveyProperties() (links []link) {
	for at, t := range m.all() {
		switch w := m.words[t.Predicate]; w {
		case ordinary:
			m.traits[t.Predicate] |= isProperty
		case rdfType:
			// People also call data properties inverse functional, so that does not tell the kind.
			if characteristic := m.words[t.Object]; characteristic == functionalType || characteristic == inverseFunctionalType {
				m.noteUse(t.Subject, 0)
			} else if characteristic.characterisesRole() {
				m.noteUse(t.Subject, isObjectProperty)
			}
		case subPropertyOf, equivalentProperty, propertyDisjointWith:
			m.traits[t.Subject] |= isProperty
			m.traits[t.Object] |= isProperty
			links = append(links, link{t.Subject, t.Object})
			if w == propertyDisjointWith {
				m.noteUse(t.Subject, 0)
				m.noteUse(t.Object, 0)
			}
		case domain, rangeOf:
			m.traits[t.Subject] |= isProperty | hasDomainOrRange
			if kind := m.kindForFiller(t.Subject, t.Object); w == rangeOf && kind == isDataProperty {
				m.traits[t.Subject] |= hasDataRange
			} else if w == rangeOf && kind == isObjectProperty {
				m.traits[t.Subject] |= hasClassRange
			}
		case inverseOf:
			m.noteUse(t.Subject, isObjectProperty)
			m.noteUse(t.Object, isObjectProperty)
		case propertyChainAxiom:
			m.noteUse(t.Subject, isObjectProperty)
			m.noteUses(at, isObjectProperty)
		case hasKey:
			m.noteUses(at, 0)
		case members:
			if m.has(t.Subject, listsProperties) {
				listed := m.noteUses(at, 0)
				for i := 1; i < len(listed); i++ {
					links = append(links, link{listed[i-1].term, listed[i].term})
				}
			}
		case onProperty:
			m.noteUse(t.Object, m.kindForRestriction(t.Subject, t.Object))
		case assertionProperty:
			if m.peek(t.Subject, targetValue) != rdf.None {
				m.noteUse(t.Object, isDataProperty)
			} else {
				m.noteUse(t.Object, isObjectProperty)
			}
		}
	}
	return links
}

// noteUse records a logical use of a property, which suits only the given kind, or either if that is 0.
func (m *mapper) noteUse(property rdf.Term, kind trait) {
	m.traits[property] |= isProperty | usedLogically
	switch kind {
	case isObjectProperty:
		m.traits[property] |= usedWithClasses
	case isDataProperty:
		m.traits[property] |= usedWithData
	}
}

// noteUses is noteUse for each member of a triple's list.
func (m *mapper) noteUses(at tripleID, kind trait) []member {
	listed, _ := m.walk(m.objectOf(at))
	for _, property := range listed {
		m.noteUse(property.term, kind)
	}
	return listed
}

// kindForRestriction returns the kind of property that a restriction calls for, or 0 if it does not tell.
func (m *mapper) kindForRestriction(node, property rdf.Term) trait {
	for at := range m.parts(node) {
		switch value := m.object(at); m.verb(at) {
		case someValuesFrom, allValuesFrom, onClass:
			return m.kindForFiller(property, value)
		case hasValue:
			return m.kindForValue(value)
		case hasSelf:
			return isObjectProperty
		case onDataRange:
			return isDataProperty
		}
	}
	return 0
}

// surveyAssertions notes what the properties of no kind are said of, and what values they are given.
func (m *mapper) surveyAssertions() {
	for _, t := range m.all() {
		if m.words[t.Predicate] != ordinary || m.has(t.Predicate, propertyKinds) {
			continue
		}
		switch {
		case m.isSchema(t.Subject):
			m.traits[t.Predicate] |= describesSchema
		case m.isLiteral(t.Object):
			m.traits[t.Predicate] |= givenLiterals
		default:
			m.traits[t.Predicate] |= givenResources
		}
	}
}

// kindsIf returns the kinds of property for which t has the evidence.
func (m *mapper) kindsIf(t rdf.Term, object, data trait) (kinds trait) {
	if m.has(t, object) {
		kinds |= isObjectProperty
	}
	if m.has(t, data) {
		kinds |= isDataProperty
	}
	return kinds
}

func (m *mapper) kindByAxioms(t rdf.Term) trait { return m.kindsIf(t, usedWithClasses, usedWithData) }

// kindByVocabulary knows the vocabularies that ontologies use for their metadata without declaring them.
func (m *mapper) kindByVocabulary(t rdf.Term) trait {
	if m.has(t, usedLogically|hasDomainOrRange) {
		return 0
	}
	iri := m.graph.Text(t)
	if name, ok := strings.CutPrefix(iri, skosNamespace); ok {
		if strings.HasSuffix(name, "Label") || strings.HasSuffix(name, "Note") || name == "note" || name == "definition" || name == "example" {
			return isAnnotationProperty
		}
	}
	for _, namespace := range [...]string{
		"http://purl.org/dc/", "http://purl.org/vocab/vann/", "http://creativecommons.org/ns#",
		"http://www.geneontology.org/formats/oboInOwl#",
	} {
		if strings.HasPrefix(iri, namespace) {
			return isAnnotationProperty
		}
	}
	return 0
}

func (m *mapper) kindByRange(t rdf.Term) trait { return m.kindsIf(t, hasClassRange, hasDataRange) }

func (m *mapper) kindByAssertions(t rdf.Term) trait {
	if m.has(t, describesSchema) && !m.has(t, usedLogically|hasDomainOrRange) {
		return isAnnotationProperty
	}
	return m.kindsIf(t, givenResources, givenLiterals)
}

// kindByDefault makes an object property of the rest: nothing says that they have data values.
func (m *mapper) kindByDefault(rdf.Term) trait { return isObjectProperty }
