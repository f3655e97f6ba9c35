package mapping

import (
	"strconv"

	"owltax/owl"
	"owltax/rdf"
)

// declareEntities enters into the vocabulary each name that has a declaration, and each property.
// Other classes and individuals enter when an axiom uses them.
func (m *mapper) declareEntities() {
	o := m.ontology
	declared := 0
	for t, traits := range m.traits {
		if traits&isClass != 0 && m.isIRI(rdf.Term(t)) {
			declared++
		}
	}
	o.Classes.Grow(declared)
	for at, t := range m.all() {
		if m.words[t.Predicate] != rdfType || !m.isIRI(t.Subject) {
			continue
		}
		switch m.words[t.Object] {
		case classType:
			if m.has(t.Subject, isClass) && m.words[t.Subject] == ordinary {
				m.class(member{t.Subject, at})
			}
		case objectPropertyType, dataPropertyType:
			if m.traits[t.Subject]&logicalProperty == logicalProperty && m.firstTime(t.Subject, reportedKind) {
				m.warn(MixedKinds, at, ObjectAndDataProperty, m.show(t.Subject))
			}
		case individualType:
			m.individual(t.Subject)
		}
	}
	for i, traits := range m.traits {
		t := rdf.Term(i)
		if traits&(propertyKinds|isDatatype) == 0 || !m.isIRI(t) || m.words[t] != ordinary {
			continue
		}
		iri := m.graph.Text(t)
		if traits&isObjectProperty != 0 {
			o.ObjectProperties.Add(iri)
		}
		if traits&isDataProperty != 0 {
			o.DataProperties.Add(iri)
		}
		if traits&isAnnotationProperty != 0 {
			o.AnnotationProperties[iri] = true
		}
		if traits&isDatatype != 0 {
			o.Datatypes[iri] = true
		}
	}
}

// individual returns the individual that an IRI or a blank node stands for.
func (m *mapper) individual(t rdf.Term) owl.Individual {
	names := &m.ontology.Individuals
	if m.isIRI(t) {
		return names.Add(m.graph.Text(t))
	}
	i, ok := m.anonymous[t]
	if !ok {
		// Its own number is a label that no individual of the context has.
		i = names.Add("_:b" + strconv.Itoa(names.Len()))
		m.anonymous[t] = i
	}
	return i
}

// individuals reads the members that are no literals, and reports whether all are such.
func (m *mapper) individuals(items []member) (individuals []owl.Individual, all bool) {
	individuals = m.slabs.Individuals.Take(len(items))[:0]
	for _, item := range items {
		if m.isLiteral(item.term) {
			m.lose(MixedKinds, item.at, "the literal %s stands where an individual must: name the individual by an IRI", m.show(item.term))
			continue
		}
		individuals = append(individuals, m.individual(item.term))
	}
	return individuals, len(individuals) == len(items)
}

// role reads an object property expression (Mapping, table 11), or reports why it cannot.
func (m *mapper) role(property member) (role owl.Role, ok bool) {
	if m.isIRI(property.term) {
		m.checkKind(property, isObjectProperty)
		return m.ontology.ObjectProperties.Add(m.graph.Text(property.term)).Role(), true
	}
	if role, ok = m.inverses[property.term]; ok {
		return role, true
	}
	inner := m.definingInverse(property.term)
	if inner == noTriple || m.has(property.term, underConstruction) {
		m.lose(BrokenExpression, property.at, "%s stands where a property must: name one by its IRI, or as [ owl:inverseOf IRI ]", m.show(property.term))
		return 0, false
	}
	m.used[inner] = true
	m.traits[property.term] |= underConstruction
	outer := m.descend(inner)
	role, ok = m.role(m.objectOf(inner))
	m.ascend(property.term, outer)
	m.traits[property.term] &^= underConstruction
	if ok {
		m.inverses[property.term] = role.Inverse()
	}
	return role.Inverse(), ok
}

// definingInverse returns the triple that makes a blank node the inverse of a property. Any further ones are axioms.
func (m *mapper) definingInverse(node rdf.Term) tripleID {
	found := noTriple
	for at := range m.parts(node) {
		if m.verb(at) == inverseOf && m.isIRI(m.object(at)) {
			return at
		}
		if m.verb(at) == inverseOf && found == noTriple {
			found = at
		}
	}
	return found
}

// roles reads the members that are object property expressions, and reports whether all are.
func (m *mapper) roles(items ...member) (roles []owl.Role, all bool) {
	roles = m.slabs.Roles.Take(len(items))[:0]
	for _, item := range items {
		if role, ok := m.role(item); ok {
			roles = append(roles, role)
		}
	}
	return roles, len(roles) == len(items)
}

// dataProperties reads the members that are IRIs, and reports whether all are.
func (m *mapper) dataProperties(items ...member) (properties []owl.DataProperty, all bool) {
	for _, item := range items {
		if !m.isIRI(item.term) {
			m.lose(BrokenExpression, item.at, "%s stands where a data property must: name one by its IRI", m.show(item.term))
			continue
		}
		m.checkKind(item, isDataProperty)
		properties = append(properties, m.ontology.DataProperties.Add(m.graph.Text(item.term)))
	}
	return properties, len(properties) == len(items)
}

// checkKind reports a property that is used as a kind which it is not. Such a use is read as that of a second
// property with the same name. That is sound, since what holds of either holds of the one that was meant.
func (m *mapper) checkKind(property member, kind trait) {
	t := property.term
	isSyntax := m.words[t].statesAxiom() || m.words[t].isPart() || m.words[t].isType()
	if m.has(t, kind) && !isSyntax || m.words[t] == misspelt || !m.firstTime(t, reportedKind) {
		return
	}
	if isSyntax {
		m.lose(MixedKinds, property.at, SyntaxForProperty, m.show(t))
		return
	}
	m.lose(MixedKinds, property.at, OtherKindOfProperty,
		m.show(t), describeKind(m.traits[t]), describeKind(kind))
}

func describeKind(kinds trait) string {
	switch {
	case kinds&isObjectProperty != 0:
		return "an object property"
	case kinds&isDataProperty != 0:
		return "a data property"
	}
	return "an annotation property"
}

// kindsOf returns the kinds of property that an axiom about t applies to. A use against its declaration adds one.
func (m *mapper) kindsOf(t rdf.Term) trait {
	declared := m.traits[t] & logicalProperty
	if declared == 0 || m.words[t] != ordinary {
		return declared
	}
	return declared | m.kindsIf(t, usedWithClasses|hasClassRange, usedWithData|hasDataRange)
}

// kindOfUse chooses how to read a property, given the kind that its use calls for, which may be 0.
func (m *mapper) kindOfUse(property rdf.Term, calledFor trait) trait {
	switch {
	case calledFor != 0:
		return calledFor
	case m.traits[property]&logicalProperty == isDataProperty:
		return isDataProperty
	}
	return isObjectProperty
}

func (m *mapper) literal(t rdf.Term) owl.Literal { return literalOf(m.graph, t) }

func literalOf(g *rdf.Graph, t rdf.Term) owl.Literal {
	return owl.Literal{Text: g.Text(t), Datatype: g.Text(g.Datatype(t)), Language: g.Language(t)}
}
