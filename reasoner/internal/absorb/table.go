package absorb

import "owltax/reasoner/internal/concept"

// A table gives each concept a list. All the lists share one slice.
type table[T comparable] struct {
	start []uint32
	items []T
}

func (t *table[T]) at(c concept.ID) []T {
	if len(t.items) == 0 {
		return nil
	}
	return t.items[t.start[c]:t.start[c+1]]
}

// An entry is one item of one concept's list.
type entry[T comparable] struct {
	owner concept.ID
	item  T
}

// newTable sorts entries by their owners, which lie below bound. Each list keeps its order.
func newTable[T comparable](bound int, entries []entry[T]) table[T] {
	if len(entries) == 0 {
		return table[T]{}
	}
	start := make([]uint32, bound+2)
	for _, e := range entries {
		start[e.owner+2]++
	}
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]T, len(entries))
	for _, e := range entries {
		items[start[e.owner+1]] = e.item
		start[e.owner+1]++
	}
	return table[T]{start[:bound+1], items}
}

// A column gives each concept a value, which is zero at first.
type column[T comparable] []T

// at returns the place of the value of c, which is valid until the next call.
func (values *column[T]) at(c concept.ID) *T {
	if int(c) >= len(*values) {
		*values = append(*values, make([]T, max(int(c)+1, 2*len(*values))-len(*values))...)
	}
	return &(*values)[c]
}

func (values column[T]) get(c concept.ID) (value T) {
	if int(c) < len(values) {
		value = values[c]
	}
	return value
}
