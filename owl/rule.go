package owl

// A Rule is a DL-safe SWRL rule: wherever all the atoms of its body hold, so do all those of its head.
// A variable stands for a named individual or a data value. An empty head says that the body never holds.
type Rule struct {
	Body, Head []Atom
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
	Class        *ClassExpr
	Range        *DataRange
	Role         Role
	DataProperty DataProperty
	BuiltIn      string // a full IRI
	Arguments    []Argument
}

// An Argument is a variable if it has a Variable, else a literal if it has a Value, and else an individual.
type Argument struct {
	Variable   string // a full IRI
	Value      *Literal
	Individual Individual
}
