package mapping

import "owltax/owl"

// A slab hands out values from blocks, which saves an allocation for each axiom and expression.
type slab[T any] struct {
	free      []T
	blockSize int
}

type slabs struct {
	axioms      slab[owl.Axiom]
	classes     slab[owl.ClassExpr]
	operands    slab[*owl.ClassExpr]
	roles       slab[owl.Role]
	individuals slab[owl.Individual]
	literals    slab[owl.Literal]
	members     slab[member]
}

// take returns n zero values, with no room to append into their neighbours.
func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		const smallest, largest = 16, 1024
		s.blockSize = min(max(smallest, 2*s.blockSize), largest)
		if n > s.blockSize {
			return make([]T, n)
		}
		s.free = make([]T, s.blockSize)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// of returns a copy of values.
func (s *slab[T]) of(values ...T) []T {
	taken := s.take(len(values))
	copy(taken, values)
	return taken
}

// new returns a pointer to a copy of value.
func (s *slab[T]) new(value T) *T {
	p := &s.take(1)[0]
	*p = value
	return p
}
