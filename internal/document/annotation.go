package document

import "owltax/owl"

// A ValueKind tells what a [Value] is.
type ValueKind uint8

// The kinds of value.
const (
	IRI ValueKind = iota
	Anonymous
	Literal
)

// A Value is the subject or the value of an annotation (section 10.1).
// The text of an IRI is the IRI, and that of an anonymous individual is its label in the vocabulary, "_:" included.
type Value struct {
	Kind ValueKind
	owl.Literal
}

// An Annotation is a remark on an ontology, an axiom or another annotation. It has no logical meaning.
type Annotation struct {
	Property    string // a full IRI
	Value       Value
	Annotations []Annotation
	Position    owl.Position
	IsSyntax    bool // the property is a word of the mapping to RDF, such as rdf:type
}

// An AnnotationAxiomKind tells what an [AnnotationAxiom] states.
type AnnotationAxiomKind uint8

// Each kind of annotation axiom (section 10.2), with the fields that it uses beside Property.
const (
	AnnotationAssertion      AnnotationAxiomKind = iota // Subject has Value as a Property
	SubAnnotationPropertyOf                             // Property is under the IRI Value
	AnnotationPropertyDomain                            // the IRI Value
	AnnotationPropertyRange                             // the IRI Value
)

// An AnnotationAxiom annotates a name, or speaks of an annotation property.
type AnnotationAxiom struct {
	Kind    AnnotationAxiomKind
	Subject string // an IRI, or the label of an anonymous individual
	Annotation
}

// A Text is the gist of an assertion that gives an IRI a literal.
type Text struct {
	Subject, Property string
	owl.Literal
}
