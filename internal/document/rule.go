package document

import "owltax/owl"

// A Rule is a SWRL rule as a file has it.
type Rule struct {
	IRI         string // in RDF a rule may have a name
	Body, Head  []Atom
	Annotations []Annotation
	Position    owl.Position
}

// Axiom returns the logical content of r.
func (r *Rule) Axiom() *owl.Axiom {
	return &owl.Axiom{Kind: owl.DLSafeRule, Rule: &owl.Rule{Body: r.Body, Head: r.Head}, Position: r.Position}
}

// The parts of a rule are those of package owl.
type (
	AtomKind = owl.AtomKind
	Atom     = owl.Atom
	Argument = owl.Argument
)

// The kinds of atom.
const (
	ClassAtom                = owl.ClassAtom
	DataRangeAtom            = owl.DataRangeAtom
	ObjectPropertyAtom       = owl.ObjectPropertyAtom
	DataPropertyAtom         = owl.DataPropertyAtom
	SameIndividualAtom       = owl.SameIndividualAtom
	DifferentIndividualsAtom = owl.DifferentIndividualsAtom
	BuiltInAtom              = owl.BuiltInAtom
)
