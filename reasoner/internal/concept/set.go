package concept

import (
	"iter"
	"slices"
)

// A Set is a set of concepts in an open-addressed table. The zero Set is empty, except that every set holds [Top].
type Set struct {
	slots []ID // a power of two long; Top marks a free slot
	count uint32
}

// slot scales a multiplicative hash to the table, so that the hash's best bits pick the slot.
func (s *Set) slot(c ID) uint32 {
	return uint32(uint64(uint32(c)*0x9E3779B1) * uint64(len(s.slots)) >> 32)
}

// Has reports whether the set holds c.
func (s *Set) Has(c ID) bool {
	if len(s.slots) == 0 {
		return c == Top
	}
	for i := s.slot(c); ; i = (i + 1) & uint32(len(s.slots)-1) {
		switch s.slots[i] {
		case c:
			return true
		case Top:
			return false
		}
	}
}

// Add puts c into the set, and reports whether it is new.
func (s *Set) Add(c ID) bool {
	if 4*int(s.count) >= 3*len(s.slots) {
		s.grow()
	}
	for i := s.slot(c); ; i = (i + 1) & uint32(len(s.slots)-1) {
		switch s.slots[i] {
		case c:
			return false
		case Top:
			s.slots[i] = c
			s.count++
			return true
		}
	}
}

func (s *Set) grow() {
	old := s.slots
	s.slots, s.count = make([]ID, max(16, 2*len(old))), 0
	for _, c := range old {
		if c != Top {
			s.Add(c)
		}
	}
}

// Len returns the number of concepts in the set, without Top.
func (s *Set) Len() int { return int(s.count) }

// All yields the concepts in the set, without Top.
func (s *Set) All() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for _, c := range s.slots {
			if c != Top && !yield(c) {
				return
			}
		}
	}
}

// Clone returns a copy of the set.
func (s *Set) Clone() Set { return Set{slices.Clone(s.slots), s.count} }
