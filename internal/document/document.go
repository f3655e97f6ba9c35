// Package document is the model of a whole OWL 2 document (Structural Specification, section 3): the axioms that
// the reasoner takes, and all that a file holds around them. Every syntax is read into it and written from it.
package document

import (
	"owltax/owl"
	"owltax/rdf"
)

// A Document is the content of one file, without what it imports.
// Everything that stands in the file has a position, so the order of the file can be had back from the lists.
type Document struct {
	// Vocabulary numbers the entities. The documents of an imports closure share one.
	*owl.Vocabulary

	Header
	Prefixes []rdf.Prefix
	FromRDF  bool // it was mapped from triples

	Declarations     []Declaration
	Axioms           []*owl.Axiom
	AnnotationAxioms []AnnotationAxiom
	Rules            []Rule

	// Texts stand in for AnnotationAxioms where a document was read only for the reasoner, in under half the memory.
	Texts []Text

	// AxiomAnnotations holds the annotations of those Axioms that have any.
	// An axiom that is stated twice with different annotations stands twice in Axioms.
	AxiomAnnotations map[*owl.Axiom][]Annotation

	// AsWritten holds what the file has for each expression that is only a stand-in.
	AsWritten map[*owl.ClassExpr]Written

	// Unmapped holds the triples of an RDF file that are no part of OWL. It is nil if there are none.
	Unmapped *rdf.Graph
	// UnmappedNodes tells which of its blank nodes the rest of the document has too: it gives the label of an
	// anonymous individual, or the empty string for an ontology that has no IRI.
	UnmappedNodes map[rdf.Term]string
	// Salvaged holds the axioms that the reasoner gets from those triples. They may say less, and have unusable parts.
	Salvaged []*owl.Axiom

	// Order, if set, takes the place of the positions: it tells from which list each next item comes. See [Sorted].
	Order []Part
}

// A Header says what the ontology is called, and what it builds on.
type Header struct {
	IRI, VersionIRI string // empty where there is none
	Imports         []Import
	Annotations     []Annotation
	Position        owl.Position
}

// An Import names another ontology whose axioms count as this one's.
type Import struct {
	IRI      string
	Position owl.Position
}

// An EntityKind is one of the six kinds of entity (section 5.8).
type EntityKind uint8

// The kinds of entity.
const (
	Class EntityKind = iota
	Datatype
	ObjectProperty
	DataProperty
	AnnotationProperty
	NamedIndividual

	// Variable is no kind of entity, but RDF declares the variables of rules as if it were.
	Variable
)

// An Entity is a name with its kind. One IRI may name an entity of each kind.
type Entity struct {
	Kind EntityKind
	IRI  string
}

// A Declaration states an entity's kind. A name that a file only uses has none.
type Declaration struct {
	Entity
	Annotations []Annotation
	Position    owl.Position
}
