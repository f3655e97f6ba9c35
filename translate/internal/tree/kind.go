package tree

// A Kind tells what a [Node] is.
type Kind uint8

// The kinds. From [Ontology] on, each is named by its keyword.
const (
	// Leaves, and the parenthesised lists of HasKey.
	IRI Kind = iota
	NodeID
	Literal
	Language
	Integer
	List

	// The header (section 3) and annotations (section 10).
	Ontology
	Import
	Annotation

	// Entities (section 5.8).
	Class
	Datatype
	ObjectProperty
	DataProperty
	AnnotationProperty
	NamedIndividual

	// Property expressions (section 6).
	ObjectInverseOf
	ObjectPropertyChain

	// Data ranges (section 7).
	DataIntersectionOf
	DataUnionOf
	DataComplementOf
	DataOneOf
	DatatypeRestriction

	// Class expressions (section 8).
	ObjectIntersectionOf
	ObjectUnionOf
	ObjectComplementOf
	ObjectOneOf
	ObjectSomeValuesFrom
	ObjectAllValuesFrom
	ObjectHasValue
	ObjectHasSelf
	ObjectMinCardinality
	ObjectMaxCardinality
	ObjectExactCardinality
	DataSomeValuesFrom
	DataAllValuesFrom
	DataHasValue
	DataMinCardinality
	DataMaxCardinality
	DataExactCardinality

	// Axioms (sections 9 and 10.2).
	Declaration
	SubClassOf
	EquivalentClasses
	DisjointClasses
	DisjointUnion
	SubObjectPropertyOf
	EquivalentObjectProperties
	DisjointObjectProperties
	InverseObjectProperties
	ObjectPropertyDomain
	ObjectPropertyRange
	FunctionalObjectProperty
	InverseFunctionalObjectProperty
	ReflexiveObjectProperty
	IrreflexiveObjectProperty
	SymmetricObjectProperty
	AsymmetricObjectProperty
	TransitiveObjectProperty
	SubDataPropertyOf
	EquivalentDataProperties
	DisjointDataProperties
	DataPropertyDomain
	DataPropertyRange
	FunctionalDataProperty
	DatatypeDefinition
	HasKey
	SameIndividual
	DifferentIndividuals
	ClassAssertion
	ObjectPropertyAssertion
	NegativeObjectPropertyAssertion
	DataPropertyAssertion
	NegativeDataPropertyAssertion
	AnnotationAssertion
	SubAnnotationPropertyOf
	AnnotationPropertyDomain
	AnnotationPropertyRange

	// SWRL rules, as the OWL API writes them.
	DLSafeRule
	Body
	Head
	ClassAtom
	DataRangeAtom
	ObjectPropertyAtom
	DataPropertyAtom
	BuiltInAtom
	SameIndividualAtom
	DifferentIndividualsAtom
	Variable
)

var names = [...]string{
	IRI: "an IRI", NodeID: "an anonymous individual", Literal: "a literal", Language: "a language tag",
	Integer: "a number", List: "a list in parentheses",

	Ontology: "Ontology", Import: "Import", Annotation: "Annotation",

	Class: "Class", Datatype: "Datatype", ObjectProperty: "ObjectProperty", DataProperty: "DataProperty",
	AnnotationProperty: "AnnotationProperty", NamedIndividual: "NamedIndividual",

	ObjectInverseOf: "ObjectInverseOf", ObjectPropertyChain: "ObjectPropertyChain",

	DataIntersectionOf: "DataIntersectionOf", DataUnionOf: "DataUnionOf", DataComplementOf: "DataComplementOf",
	DataOneOf: "DataOneOf", DatatypeRestriction: "DatatypeRestriction",

	ObjectIntersectionOf: "ObjectIntersectionOf", ObjectUnionOf: "ObjectUnionOf",
	ObjectComplementOf: "ObjectComplementOf", ObjectOneOf: "ObjectOneOf",
	ObjectSomeValuesFrom: "ObjectSomeValuesFrom", ObjectAllValuesFrom: "ObjectAllValuesFrom",
	ObjectHasValue: "ObjectHasValue", ObjectHasSelf: "ObjectHasSelf", ObjectMinCardinality: "ObjectMinCardinality",
	ObjectMaxCardinality: "ObjectMaxCardinality", ObjectExactCardinality: "ObjectExactCardinality",
	DataSomeValuesFrom: "DataSomeValuesFrom", DataAllValuesFrom: "DataAllValuesFrom", DataHasValue: "DataHasValue",
	DataMinCardinality: "DataMinCardinality", DataMaxCardinality: "DataMaxCardinality",
	DataExactCardinality: "DataExactCardinality",

	Declaration: "Declaration", SubClassOf: "SubClassOf", EquivalentClasses: "EquivalentClasses",
	DisjointClasses: "DisjointClasses", DisjointUnion: "DisjointUnion", SubObjectPropertyOf: "SubObjectPropertyOf",
	EquivalentObjectProperties: "EquivalentObjectProperties", DisjointObjectProperties: "DisjointObjectProperties",
	InverseObjectProperties: "InverseObjectProperties", ObjectPropertyDomain: "ObjectPropertyDomain",
	ObjectPropertyRange: "ObjectPropertyRange", FunctionalObjectProperty: "FunctionalObjectProperty",
	InverseFunctionalObjectProperty: "InverseFunctionalObjectProperty",
	ReflexiveObjectProperty:         "ReflexiveObjectProperty", IrreflexiveObjectProperty: "IrreflexiveObjectProperty",
	SymmetricObjectProperty: "SymmetricObjectProperty", AsymmetricObjectProperty: "AsymmetricObjectProperty",
	TransitiveObjectProperty: "TransitiveObjectProperty", SubDataPropertyOf: "SubDataPropertyOf",
	EquivalentDataProperties: "EquivalentDataProperties", DisjointDataProperties: "DisjointDataProperties",
	DataPropertyDomain: "DataPropertyDomain", DataPropertyRange: "DataPropertyRange",
	FunctionalDataProperty: "FunctionalDataProperty", DatatypeDefinition: "DatatypeDefinition", HasKey: "HasKey",
	SameIndividual: "SameIndividual", DifferentIndividuals: "DifferentIndividuals",
	ClassAssertion: "ClassAssertion", ObjectPropertyAssertion: "ObjectPropertyAssertion",
	NegativeObjectPropertyAssertion: "NegativeObjectPropertyAssertion",
	DataPropertyAssertion:           "DataPropertyAssertion", NegativeDataPropertyAssertion: "NegativeDataPropertyAssertion",
	AnnotationAssertion: "AnnotationAssertion", SubAnnotationPropertyOf: "SubAnnotationPropertyOf",
	AnnotationPropertyDomain: "AnnotationPropertyDomain", AnnotationPropertyRange: "AnnotationPropertyRange",

	DLSafeRule: "DLSafeRule", Body: "Body", Head: "Head", ClassAtom: "ClassAtom", DataRangeAtom: "DataRangeAtom",
	ObjectPropertyAtom: "ObjectPropertyAtom", DataPropertyAtom: "DataPropertyAtom", BuiltInAtom: "BuiltInAtom",
	SameIndividualAtom: "SameIndividualAtom", DifferentIndividualsAtom: "DifferentIndividualsAtom",
	Variable: "Variable",
}

// String returns the keyword of a construct, or else a description for messages.
func (k Kind) String() string { return names[k] }

// byLength holds the kinds that have a keyword, by the length of that. Few share one, so this beats hashing.
var byLength = func() (kinds [32][]Kind) {
	for k := Ontology; int(k) < len(names); k++ {
		kinds[len(names[k])] = append(kinds[len(names[k])], k)
	}
	return kinds
}()

// Keyword returns the kind that word names.
func Keyword(word string) (Kind, bool) {
	if len(word) < len(byLength) {
		for _, k := range byLength[len(word)] {
			if last := len(word) - 1; names[k][last] == word[last] && names[k] == word {
				return k, true
			}
		}
	}
	return 0, false
}
