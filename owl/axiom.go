package owl

import "fmt"

// An AxiomKind tells what an axiom states.
type AxiomKind uint8

// Each kind of logical axiom, with the fields of [Axiom] that it uses.
const (
	SubClassOf        AxiomKind = iota // Classes[0] under Classes[1]
	EquivalentClasses                  // Classes
	DisjointClasses                    // Classes
	DisjointUnion                      // Classes[0] is the disjoint union of Classes[1:]

	SubObjectPropertyOf             // the last of Roles is above the chain of the others, often just one
	EquivalentObjectProperties      // Roles
	DisjointObjectProperties        // Roles
	InverseObjectProperties         // Roles[0], Roles[1]
	ObjectPropertyDomain            // Roles[0], Classes[0]
	ObjectPropertyRange             // Roles[0], Classes[0]
	FunctionalObjectProperty        // Roles[0]
	InverseFunctionalObjectProperty // Roles[0]
	ReflexiveObjectProperty         // Roles[0]
	IrreflexiveObjectProperty       // Roles[0]
	SymmetricObjectProperty         // Roles[0]
	AsymmetricObjectProperty        // Roles[0]
	TransitiveObjectProperty        // Roles[0]

	SubDataPropertyOf        // DataProperties[0] under DataProperties[1]
	EquivalentDataProperties // DataProperties
	DisjointDataProperties   // DataProperties
	DataPropertyDomain       // DataProperties[0], Classes[0]
	DataPropertyRange        // DataProperties[0], Ranges[0]
	FunctionalDataProperty   // DataProperties[0]
	DatatypeDefinition       // the NamedDatatype Ranges[0] is Ranges[1]
	HasKey                   // Classes[0], Roles, DataProperties

	SameIndividual                  // Individuals
	DifferentIndividuals            // Individuals
	ClassAssertion                  // Classes[0], Individuals[0]
	ObjectPropertyAssertion         // Roles[0] from Individuals[0] to Individuals[1]
	NegativeObjectPropertyAssertion // as ObjectPropertyAssertion
	DataPropertyAssertion           // DataProperties[0] from Individuals[0] to Value
	NegativeDataPropertyAssertion   // as DataPropertyAssertion

	DLSafeRule // Rule
)

// An Axiom is a logical axiom (OWL 2 Structural Specification, section 9).
// Declarations live in the [Vocabulary], and annotations in the [Ontology].
type Axiom struct {
	Kind           AxiomKind
	Classes        []*ClassExpr
	Roles          []Role
	DataProperties []DataProperty
	Individuals    []Individual
	Ranges         []*DataRange
	Value          *Literal
	Position       Position
	Rule           *Rule
}

// A Position is a place in a document. Lines and columns count from 1, and 0 means unknown.
type Position struct {
	File         string
	Line, Column uint32
}

// String gives file:line:column, without the parts that are unknown.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}
