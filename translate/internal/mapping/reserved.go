package mapping

import (
	"owltax/internal/document"
	"owltax/owl"
)

// This file shares the reserved vocabularies, and the words for their misuse, with the readers of the OWL syntaxes.

// A Meaning tells what the specifications reserve an IRI for.
type Meaning uint8

// The meanings.
const (
	Ordinary    Meaning = iota // nothing
	Misspelt                   // in a reserved namespace, or nearly so, but not one of its terms
	Syntax                     // a predicate that states an axiom, or a part of one
	Facet                      // of a datatype
	Type                       // an object of rdf:type that declares a name, or means nothing
	LogicalType                // an object of rdf:type that states an axiom, or begins one
	Everything                 // owl:Thing and rdfs:Resource
	Nothing
	BuiltInObjectProperty
	BuiltInDataProperty
	BuiltInAnnotationProperty
	BuiltInDatatype
)

// MeaningOf returns the meaning of an IRI.
func MeaningOf(iri string) Meaning {
	switch w := wordOf(iri); {
	case w == ordinary:
		return Ordinary
	case w == misspelt:
		return Misspelt
	case w == facet:
		return Facet
	case w.statesAxiom() || w.isPart():
		return Syntax
	case w.isAnnotation():
		return BuiltInAnnotationProperty
	case w == functionalType || w.characterisesRole() || allDisjointClassesType <= w && w <= ruleType:
		return LogicalType
	case w.isType():
		return Type
	case w == thing:
		return Everything
	case w == nothing:
		return Nothing
	case w == builtinObjectProperty:
		return BuiltInObjectProperty
	case w == builtinDataProperty:
		return BuiltInDataProperty
	}
	return BuiltInDatatype
}

var declaredKinds = map[word]document.EntityKind{
	classType: document.Class, datatypeType: document.Datatype, individualType: document.NamedIndividual,
	objectPropertyType: document.ObjectProperty, dataPropertyType: document.DataProperty, annotationPropertyType: document.AnnotationProperty,
}

// DeclaredBy returns the kind of entity that a [Type] declares, if it does.
func DeclaredBy(iri string) (document.EntityKind, bool) {
	kind, ok := declaredKinds[wordOf(iri)]
	return kind, ok
}

// CharacteristicOf returns the axiom on an object property that a [LogicalType] states, if it states one.
func CharacteristicOf(iri string) (owl.AxiomKind, bool) {
	w := wordOf(iri)
	if w == functionalType {
		return owl.FunctionalObjectProperty, true
	}
	return characteristicAxiom(w), w.characterisesRole()
}

// The formats of the messages that every syntax can give.
const (
	NotOneProperty        = "a restriction must be on exactly one property: give it one owl:onProperty"
	BadCardinality        = "the cardinality %s must be a whole number from 0 to 2^64-1"
	NoFacet               = "a member of owl:withRestrictions is no facet: write it like [ xsd:minInclusive 1 ]"
	DatatypeForClass      = "the datatype %s stands where a class must: datatypes belong in the ranges of data properties"
	DataPropertyForClass  = "the data property %s stands where a class must: name a class, or declare it as one too"
	ClassForDatatype      = "the class %s stands where a datatype must: classes belong with object properties"
	InverseFunctionalData = "the data property %s cannot be inverse functional in OWL 2 DL, and is read as a key: write owl:hasKey"
	SyntaxForProperty     = "%s is part of OWL's syntax, and loses its meaning as the property of an axiom: use a property of your own"
	OtherKindOfProperty   = "%s is %s, but is used here as %s, which is read as a separate property: use two names, or correct the declaration"
	ObjectAndDataProperty = "%s is both an object property and a data property, so each use is read by its values: use two names"
	AnnotatesAndAsserts   = "%s is both an annotation property and %s, so it annotates classes and properties, but asserts of individuals: use two names"
)
