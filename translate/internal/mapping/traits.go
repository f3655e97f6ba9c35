package mapping

import "owltax/rdf"

// A trait is a set of things known about a term.
type trait uint32

const (
	// What the term stands for. With punning it can be several.
	isClass trait = 1 << iota
	isDatatype
	isObjectProperty
	isDataProperty
	isAnnotationProperty
	isIndividual
	isProperty // of whatever kind
	isOntology
	isAxiom // the node of a rule, of an annotation or of an axiom with several triples

	// Which axiom an owl:members list states.
	listsClasses
	listsProperties
	listsIndividuals

	// How a property is used.
	usedWithClasses // in a way that only suits an object property
	usedWithData    // in a way that only suits a data property
	usedLogically   // in a way that does not suit an annotation property
	givenLiterals   // in an assertion
	givenResources  // in an assertion
	describesSchema // in an assertion about a class, a property or the ontology
	hasDomainOrRange
	hasClassRange
	hasDataRange

	costlyMisspelling // a misspelt term that may stand for one with a logical meaning
	lacksPart         // the subject of such a term

	// Marks of the walks over the graph.
	onList
	underConstruction
	containsItself
	annotatedSubject
	covered
	reportedMisspelt
	reportedList
	reportedKind

	logicalProperty = isObjectProperty | isDataProperty
	propertyKinds   = logicalProperty | isAnnotationProperty
)

// has reports whether t has any of the traits.
func (m *mapper) has(t rdf.Term, traits trait) bool { return m.traits[t]&traits != 0 }

// isSchema reports whether t is part of the ontology itself, rather than something that it describes.
func (m *mapper) isSchema(t rdf.Term) bool {
	return m.has(t, isOntology|isAxiom) || m.has(t, isClass|isDatatype|isProperty) && !m.has(t, isIndividual)
}

// firstTime gives t a mark, and reports whether it is new.
func (m *mapper) firstTime(t rdf.Term, mark trait) bool {
	had := m.has(t, mark)
	m.traits[t] |= mark
	return !had
}

// declaredBy returns what a term is, given that it has the type w (Mapping, tables 5 to 8).
func declaredBy(w word) trait {
	switch w {
	case classType, restrictionType:
		return isClass
	case datatypeType:
		return isDatatype
	case objectPropertyType:
		return isProperty | isObjectProperty
	case dataPropertyType:
		return isProperty | isDataProperty
	case annotationPropertyType:
		return isProperty | isAnnotationProperty
	case propertyType:
		return isProperty
	case ontologyType:
		return isOntology
	case reificationType, negativeAssertionType, ruleType:
		return isAxiom
	case allDisjointClassesType:
		return isAxiom | listsClasses
	case allDisjointPropertiesType:
		return isAxiom | listsProperties
	case allDifferentType:
		return isAxiom | listsIndividuals
	case individualType, ordinary, thing, nothing:
		return isIndividual
	}
	return 0
}

// readDeclarations notes what each term is said to be: by rdf:type, by the specifications, or by the context.
func (m *mapper) readDeclarations() {
	for _, t := range m.all() {
		if m.words[t.Predicate] == rdfType {
			m.traits[t.Subject] |= declaredBy(m.words[t.Object])
		}
	}
	for i, w := range m.words {
		t := rdf.Term(i)
		switch {
		case w == thing || w == nothing:
			m.traits[t] |= isClass
		case w == builtinDatatype:
			m.traits[t] = m.traits[t]&^isClass | isDatatype
		case w == builtinObjectProperty:
			m.traits[t] = m.traits[t]&^propertyKinds | isProperty | isObjectProperty
		case w == builtinDataProperty:
			m.traits[t] = m.traits[t]&^propertyKinds | isProperty | isDataProperty
		case w.isAnnotation():
			m.traits[t] = m.traits[t]&^propertyKinds | isProperty | isAnnotationProperty
		case m.options.Context != nil && m.isIRI(t):
			m.borrowKinds(t)
		}
	}
}

// borrowKinds gives a name the kinds that it has in the context, unless it has been declared otherwise.
func (m *mapper) borrowKinds(t rdf.Term) {
	context, iri := m.options.Context, m.graph.Text(t)
	if !m.has(t, isClass|isDatatype) {
		if _, ok := context.Classes.Find(iri); ok {
			m.traits[t] |= isClass
		}
		if context.Datatypes[iri] {
			m.traits[t] |= isDatatype
		}
	}
	if !m.has(t, propertyKinds) {
		if _, ok := context.ObjectProperties.Find(iri); ok {
			m.traits[t] |= isProperty | isObjectProperty
		}
		if _, ok := context.DataProperties.Find(iri); ok {
			m.traits[t] |= isProperty | isDataProperty
		}
		if context.AnnotationProperties[iri] {
			m.traits[t] |= isProperty | isAnnotationProperty
		}
	}
	if _, ok := context.Individuals.Find(iri); ok {
		m.traits[t] |= isIndividual
	}
}
