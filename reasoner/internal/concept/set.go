package concept

import (
	"iter"
	"math/bits"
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
func (s *Set) Add(c ID) bool { return s.AddWith(c, nil) }

// AddWith is Add, but takes a larger table from spares and leaves the old one there. Spares may be nil.
func (s *Set) AddWith(c ID, spares *Spares) bool {
	if 4*int(s.count) >= 3*len(s.slots) {
		s.grow(spares)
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

// Spares keeps the tables that sets have outgrown, by the logarithm of their size, for other sets to grow through.
type Spares [32][][]ID

func (s *Set) grow(spares *Spares) {
	old := s.slots
	size := max(16, 2*len(old))
	if order := bits.Len(uint(size)); spares != nil && len(spares[order]) > 0 {
		last := len(spares[order]) - 1
		s.slots, spares[order] = spares[order][last], spares[order][:last]
		clear(s.slots)
	} else {
		s.slots = make([]ID, size)
	}
	for _, c := range old {
		if c == Top {
			continue
		}
		i := s.slot(c)
		for s.slots[i] != Top {
			i = (i + 1) & uint32(size-1)
		}
		s.slots[i] = c
	}
	if order := bits.Len(uint(len(old))); spares != nil && old != nil {
		spares[order] = append(spares[order], old)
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
