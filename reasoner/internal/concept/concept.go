// Package concept stores class expressions as a hash-consed DAG in negation normal form.
//
// Equal expressions get equal ids, and an id's low bit is its sign, so negation costs nothing and a clash
// is two ids that differ in one bit. Only one of each dual pair of constructors is stored:
//
//	C ⊔ D  =  ¬(¬C ⊓ ¬D)      ∀r.C  =  ≤0 r.¬C      ≥n r.C  =  ¬≤(n-1) r.C      ∃r.C  =  ≥1 r.C
package concept

import (
	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// An ID identifies a concept in a [Store].
type ID uint32

// The concepts that hold everywhere and nowhere.
const (
	Top    ID = 0
	Bottom ID = 1
)

// Not returns the complement of c.
func (c ID) Not() ID { return c ^ 1 }

// Negated reports whether c is the complement of a stored constructor.
func (c ID) Negated() bool { return c&1 == 1 }

// Positive returns c without its sign.
func (c ID) Positive() ID { return c &^ 1 }

// An Op is the outermost constructor of a concept.
type Op uint8

// Each constructor is followed by its dual.
const (
	Name Op = iota // a class, Top, or a name of the reasoner's own
	NotName
	Nominal
	NotNominal
	And
	Or
	AtMost // with a count of 0, a universal restriction
	AtLeast
	Self
	NotSelf
	DataAtMost
	DataAtLeast
)

// A term holds the parts of a stored concept. Which fields count depends on its op.
type term struct {
	count    uint64
	role     owl.Role
	filler   ID
	property owl.DataProperty
	values   datatype.Range
	from, to uint32 // the operands' place in Store.operands
}

func (s *Store) term(c ID) *term { return &s.terms[s.termOf[c>>1]] }

// Op returns the outermost constructor of c.
func (s *Store) Op(c ID) Op { return s.ops[c>>1] + Op(c&1) }

// Len returns a bound on all ids in the store.
func (s *Store) Len() int { return 2 * len(s.ops) }

// OfClass returns the concept of a named class, which is the same in every store.
func OfClass(c owl.Class) ID {
	if c == owl.Nothing {
		return Bottom
	}
	return ID(c) << 1
}

// Class returns the class that c names, if it is one of the ontology's.
func (s *Store) Class(c ID) (owl.Class, bool) {
	return owl.Class(c >> 1), c < s.firstNominal && !c.Negated()
}

// Nominal returns the concept {a}.
func (s *Store) Nominal(a owl.Individual) ID { return s.firstNominal + ID(a)<<1 }

// Individual returns the member of a nominal.
func (s *Store) Individual(c ID) owl.Individual { return owl.Individual((c - s.firstNominal) >> 1) }

// Operands returns, in a new slice, the conjuncts of an And or the disjuncts of an Or.
func (s *Store) Operands(c ID) []ID {
	t := s.term(c)
	operands := make([]ID, t.to-t.from)
	for i, operand := range s.operands[t.from:t.to] {
		operands[i] = operand ^ c&1
	}
	return operands
}

// Split returns the operands of c if op is its constructor, and else c alone.
func (s *Store) Split(op Op, c ID) []ID {
	if s.Op(c) == op {
		return s.Operands(c)
	}
	return []ID{c}
}

// Role returns the role of a number restriction or a self restriction.
func (s *Store) Role(c ID) owl.Role { return s.term(c).role }

// Filler returns the concept whose instances a number restriction counts.
func (s *Store) Filler(c ID) ID { return s.term(c).filler }

// Count returns the n of ≤n or ≥n.
func (s *Store) Count(c ID) uint64 { return s.term(c).count + uint64(c&1) }

// Restriction returns a data restriction in the form that the datatype theory takes.
func (s *Store) Restriction(c ID) datatype.Restriction {
	t := s.term(c)
	return datatype.Restriction{Property: t.property, Range: t.values, AtMost: !c.Negated(), Count: s.Count(c)}
}
