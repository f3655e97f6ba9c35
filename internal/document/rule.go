package document

import "owltax/owl"

// A Rule is a SWRL rule: wherever all the atoms of its body hold, so do all those of its head.
type Rule struct {
	IRI         string // in RDF a rule may have a name
	Body, Head  []Atom
	Annotations []Annotation
	Position    owl.Position
}

// An AtomKind tells what an [Atom] says of its arguments.
type AtomKind uint8

// Each kind of atom, with the fields that it uses.
const (
	ClassAtom                AtomKind = iota // Class, and one argument
	DataRangeAtom                            // Range, and one argument
	ObjectPropertyAtom                       // Role, and two arguments
	DataPropertyAtom                         // DataProperty, and two arguments
	SameIndividualAtom                       // two arguments
	DifferentIndividualsAtom                 // two arguments
	BuiltInAtom                              // BuiltIn, and any number of arguments
)

// An Atom is one condition or one conclusion of a rule.
type Atom struct {
	Kind         AtomKind
	Class        *owl.ClassExpr
	Range        *owl.DataRange
	Role         owl.Role
	DataProperty owl.DataProperty
	BuiltIn      string // a full IRI
	Arguments    []Argument
}

// An Argument is a variable if it has a Variable, else a literal if it has a Value, and else an individual.
type Argument struct {
	Variable   string // a full IRI
	Value      *owl.Literal
	Individual owl.Individual
}
