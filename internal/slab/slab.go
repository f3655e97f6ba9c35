// Package slab hands out values from blocks, which saves an allocation for each axiom and expression.
package slab

import "reflect"

// A Slab is a supply of values. The zero Slab is ready for use.
type Slab[T any] struct {
	free      []T
	blockSize int
}

// Take returns n zero values, with no room to append into their neighbours.
func (s *Slab[T]) Take(n int) []T {
	if n > len(s.free) {
		const smallest, largestBytes = 16, 128 << 10
		s.blockSize = min(max(smallest, 2*s.blockSize), largestBytes/int(reflect.TypeFor[T]().Size()))
		if n > s.blockSize {
			return make([]T, n)
		}
		s.free = make([]T, s.blockSize)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// Of returns a copy of values.
func (s *Slab[T]) Of(values ...T) []T {
	taken := s.Take(len(values))
	copy(taken, values)
	return taken
}

// New returns a pointer to a copy of value.
func (s *Slab[T]) New(value T) *T {
	p := &s.Take(1)[0]
	*p = value
	return p
}
