package concept

import (
	"slices"

	"owltax/internal/grow"
	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// A Store interns concepts, and simplifies them as it does so. Once nothing is added, many goroutines may read it.
type Store struct {
	ops          []Op     // for each concept and its negation
	termOf       []termID // likewise
	terms        []term
	operands     []ID
	firstNominal ID
	index        index
}

// A termID is a place in Store.terms. Names and nominals have no parts, and share the first.
type termID uint32

// NewStore returns a store that holds a name for each class and a nominal for each individual.
func NewStore(classes, individuals int) *Store {
	n := classes + individuals
	s := &Store{ops: make([]Op, n, 3*n), termOf: make([]termID, n, 3*n), terms: make([]term, 1), firstNominal: ID(classes) << 1}
	for i := range individuals {
		s.ops[classes+i] = Nominal
	}
	return s
}

// Fresh returns a new name.
func (s *Store) Fresh() ID { return s.add(Name, 0) }

// And returns the conjunction of the operands: flattened, sorted, and without repeats.
func (s *Store) And(operands ...ID) ID {
	flat := make([]ID, 0, 8)
	for _, c := range operands {
		switch {
		case c == Bottom:
			return Bottom
		case s.Op(c) == And:
			flat = append(flat, s.conjuncts(c)...)
		case c != Top:
			flat = append(flat, c)
		}
	}
	slices.Sort(flat)
	flat = slices.Compact(flat)
	switch len(flat) {
	case 0:
		return Top
	case 1:
		return flat[0]
	}
	var hash uint64
	for i, c := range flat {
		if i > 0 && flat[i-1] == c.Not() {
			return Bottom
		}
		hash = mix(hash, uint64(c))
	}
	return s.index.intern(hash, func(c ID) bool { return s.Op(c) == And && slices.Equal(s.conjuncts(c), flat) }, func() ID {
		from := uint32(len(s.operands))
		s.operands = append(grow.By(s.operands, len(flat)), flat...)
		return s.addTerm(And, term{from: from, to: uint32(len(s.operands))})
	})
}

func (s *Store) conjuncts(c ID) []ID { return s.operands[s.term(c).from:s.term(c).to] }

// Or returns the disjunction of the operands.
func (s *Store) Or(operands ...ID) ID {
	negated := make([]ID, len(operands))
	for i, c := range operands {
		negated[i] = c.Not()
	}
	return s.And(negated...).Not()
}

// AtMost returns ≤n r.filler.
func (s *Store) AtMost(n uint64, r owl.Role, filler ID) ID {
	if filler == Bottom {
		return Top
	}
	return s.intern(AtMost, term{count: n, role: r, filler: filler})
}

// AtLeast returns ≥n r.filler.
func (s *Store) AtLeast(n uint64, r owl.Role, filler ID) ID {
	if n == 0 {
		return Top
	}
	return s.AtMost(n-1, r, filler).Not()
}

// All returns ∀r.filler.
func (s *Store) All(r owl.Role, filler ID) ID { return s.AtMost(0, r, filler.Not()) }

// Some returns ∃r.filler.
func (s *Store) Some(r owl.Role, filler ID) ID { return s.AtLeast(1, r, filler) }

// Self returns ∃r.Self, which is the same concept for r and its inverse.
func (s *Store) Self(r owl.Role) ID { return s.intern(Self, term{role: r.Property().Role()}) }

// DataAtMost returns ≤n p.values.
func (s *Store) DataAtMost(n uint64, p owl.DataProperty, values datatype.Range) ID {
	return s.intern(DataAtMost, term{count: n, property: p, values: values})
}

// DataAtLeast returns ≥n p.values.
func (s *Store) DataAtLeast(n uint64, p owl.DataProperty, values datatype.Range) ID {
	if n == 0 {
		return Top
	}
	return s.DataAtMost(n-1, p, values).Not()
}

func (s *Store) intern(op Op, t term) ID {
	hash := mix(mix(mix(t.count, uint64(t.role)<<32|uint64(t.filler)), uint64(t.property)<<32|uint64(t.values)), uint64(op))
	return s.index.intern(hash, func(c ID) bool { return s.Op(c) == op && *s.term(c) == t }, func() ID { return s.addTerm(op, t) })
}

func (s *Store) addTerm(op Op, t term) ID {
	s.terms = grow.Append(s.terms, t)
	return s.add(op, termID(len(s.terms)-1))
}

func (s *Store) add(op Op, t termID) ID {
	s.ops, s.termOf = grow.Append(s.ops, op), grow.Append(s.termOf, t)
	return ID(len(s.ops)-1) << 1
}
