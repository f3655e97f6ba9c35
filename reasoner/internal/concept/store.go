package concept

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// A Store interns concepts, and simplifies them as it does so. Once nothing is added, many goroutines may read it.
type Store struct {
	terms        []term
	operands     []ID
	firstNominal ID
	restrictions map[term]ID
	conjunctions map[uint64]ID // by the hash of their operands; a collision moves on to the next number
}

// NewStore returns a store that holds a name for each class and a nominal for each individual.
func NewStore(classes, individuals int) *Store {
	s := &Store{
		terms:        make([]term, classes+individuals, 2*(classes+individuals)),
		firstNominal: ID(classes) << 1,
		restrictions: make(map[term]ID),
		conjunctions: make(map[uint64]ID),
	}
	for i := range individuals {
		s.terms[classes+i].op = Nominal
	}
	return s
}

// Fresh returns a new name.
func (s *Store) Fresh() ID { return s.add(term{op: Name}) }

// And returns the conjunction of the operands: flattened, sorted, and without repeats.
func (s *Store) And(operands ...ID) ID {
	flat := make([]ID, 0, len(operands))
	for _, c := range operands {
		switch t := &s.terms[c>>1]; {
		case c == Bottom:
			return Bottom
		case s.Op(c) == And:
			flat = append(flat, s.operands[t.from:t.to]...)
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
		hash = (hash + uint64(c)) * 0x9E3779B97F4A7C15
	}
	for ; ; hash++ {
		c, taken := s.conjunctions[hash]
		if !taken {
			break
		}
		if t := &s.terms[c>>1]; slices.Equal(s.operands[t.from:t.to], flat) {
			return c
		}
	}
	from := uint32(len(s.operands))
	s.operands = append(s.operands, flat...)
	c := s.add(term{op: And, from: from, to: uint32(len(s.operands))})
	s.conjunctions[hash] = c
	return c
}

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
	return s.intern(term{op: AtMost, count: n, role: r, filler: filler})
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
func (s *Store) Self(r owl.Role) ID { return s.intern(term{op: Self, role: r.Property().Role()}) }

// DataAtMost returns ≤n p.values.
func (s *Store) DataAtMost(n uint64, p owl.DataProperty, values datatype.Range) ID {
	return s.intern(term{op: DataAtMost, count: n, property: p, values: values})
}

// DataAtLeast returns ≥n p.values.
func (s *Store) DataAtLeast(n uint64, p owl.DataProperty, values datatype.Range) ID {
	if n == 0 {
		return Top
	}
	return s.DataAtMost(n-1, p, values).Not()
}

func (s *Store) intern(t term) ID {
	c, ok := s.restrictions[t]
	if !ok {
		c = s.add(t)
		s.restrictions[t] = c
	}
	return c
}

func (s *Store) add(t term) ID {
	s.terms = append(s.terms, t)
	return ID(len(s.terms)-1) << 1
}
