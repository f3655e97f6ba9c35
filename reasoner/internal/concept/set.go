package concept

import (
	"iter"
	"slices"
)

// A Set is a set of concepts: those in an open-addressed table of its own, and those of a base that it shares with
// other sets. So it is a stack of layers, and no concept is in two. The zero Set is empty, except that every set
// holds [Top].
type Set struct {
	slots     []ID // Top marks a free slot
	base      *Set
	own, size uint32 // how many concepts are in slots, and in all the layers
}

// Over returns a set that starts with the concepts of base, which must never change again.
func Over(base *Set) Set { return Set{base: base, size: base.size} }

// find returns the slot that holds c, or else the free one where it belongs. There must be a table.
// A multiplicative hash is scaled to the table, so that its best bits pick the slot.
func (s *Set) find(c ID) *ID {
	for i := int(uint64(uint32(c)*0x9E3779B1) * uint64(len(s.slots)) >> 32); ; i = 0 {
		for ; i < len(s.slots); i++ {
			if slot := &s.slots[i]; *slot == c || *slot == Top {
				return slot
			}
		}
	}
}

// Has reports whether the set holds c.
func (s *Set) Has(c ID) bool {
	for ; s != nil; s = s.base {
		if s.own > 0 && *s.find(c) == c {
			return true
		}
	}
	return c == Top
}

// Add puts c into the set, and reports whether it is new.
func (s *Set) Add(c ID) bool {
	if s.Has(c) {
		return false
	}
	if !s.hasRoom(1) {
		s.reserve(max(8, int(s.own)))
	}
	s.insert(c)
	return true
}

// insert puts in a concept that is new, and that there is room for.
func (s *Set) insert(c ID) {
	*s.find(c) = c
	s.own++
	s.size++
}

// hasRoom reports whether n more concepts leave a third of the table free.
func (s *Set) hasRoom(n int) bool { return (int(s.own)+n)*3 <= 2*len(s.slots) }

// reserve makes room for n more concepts.
func (s *Set) reserve(n int) {
	if s.hasRoom(n) {
		return
	}
	old := s.slots
	s.slots = slices.Grow([]ID(nil), max((int(s.own)+n)*3/2+1, len(old)*5/4))
	s.slots = s.slots[:cap(s.slots)] // the allocator rounds up
	for _, c := range old {
		if c != Top {
			*s.find(c) = c
		}
	}
}

// Len returns the number of concepts in the set, without Top.
func (s *Set) Len() int { return int(s.size) }

// All yields the concepts in the set, without Top.
func (s *Set) All() iter.Seq[ID] { return s.above(nil) }

// Own yields the concepts that the set does not have from its base.
func (s *Set) Own() iter.Seq[ID] { return s.above(s.base) }

func (s *Set) above(floor *Set) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for layer := s; layer != floor; layer = layer.base {
			for _, c := range layer.slots {
				if c != Top && !yield(c) {
					return
				}
			}
		}
	}
}

// Clone returns a copy of the set, over the same base.
func (s *Set) Clone() Set { return Set{slices.Clone(s.slots), s.base, s.own, s.size} }

// layerRatio is how many times larger each layer of a compact set is than the one above it.
const layerRatio = 4

// Compact returns the same concepts in a form that suits a base. Where all bases are compact, the number of layers
// is logarithmic in a set's size, and so is the number of copies that a line of sets makes of each concept.
func (s *Set) Compact() *Set {
	if s.own == 0 && s.base != nil {
		return s.base
	}
	floor := s.base
	for floor != nil && floor.own < layerRatio*(s.size-floor.size) {
		floor = floor.base
	}
	if floor == s.base {
		return s
	}
	merged := &Set{}
	if floor != nil {
		*merged = Over(floor)
	}
	merged.reserve(int(s.size - merged.size))
	for c := range s.above(floor) {
		merged.insert(c)
	}
	return merged
}
