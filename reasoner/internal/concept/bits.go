package concept

import "slices"

// Bits is a set with a bit for each concept, so that a lookup needs no hashing.
type Bits []uint64

// Reset makes b an empty set with room for the concepts below bound.
func (b *Bits) Reset(bound int) {
	words := bound/64 + 1
	*b = slices.Grow((*b)[:0], words)[:words]
	clear(*b)
}

// Has reports whether b holds c.
func (b Bits) Has(c ID) bool { return b[c/64]&(1<<(c%64)) != 0 }

// Add puts c in b.
func (b Bits) Add(c ID) { b[c/64] |= 1 << (c % 64) }

// Remove takes c out of b.
func (b Bits) Remove(c ID) { b[c/64] &^= 1 << (c % 64) }
