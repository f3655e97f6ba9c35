package hierarchy

import (
	"context"
	"slices"

	"owltax/owl"
)

// A class has more subsumers than any class strictly above it, and as many as any that is equivalent.
// So counting them is enough to find groups and direct parents.

// A Place says where a satisfiable class stands.
type Place struct {
	Leader  owl.Class   // the least class that is equivalent to it
	Parents []owl.Class // for a leader, the leaders of its direct parents, without Thing
}

// Places returns the place of each satisfiable chosen class, by class.
func (h *Hierarchy) Places(ctx context.Context) ([]Place, error) {
	h.places = make([]Place, len(h.chosen))
	ignore := func(int, int) {}
	err := h.each(ctx, len(h.chosen), ignore, func(_ *search, i int) error {
		if c := owl.Class(i); h.chosen[c] && h.Satisfiable(c) && len(h.above[c]) > len(h.above[owl.Thing]) {
			h.places[c].Leader = c
			for _, super := range h.above[c] {
				if super < h.places[c].Leader && len(h.above[super]) == len(h.above[c]) {
					h.places[c].Leader = super
				}
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return h.places, h.each(ctx, len(h.chosen), ignore, func(s *search, i int) error {
		if c := owl.Class(i); h.places[c].Leader == c {
			h.places[c].Parents = s.lowest(h.above[c], c)
		}
		return nil
	})
}

// lowest returns the leaders of the most specific of the classes, without Thing and without one group.
func (s *search) lowest(classes []owl.Class, without owl.Class) (lowest []owl.Class) {
	left := s.found[:0]
	for _, c := range classes {
		if s.places[c].Leader == c && c != without {
			left = append(left, c)
		}
	}
	s.found = left
	depth := func(a, b owl.Class) int { return len(s.above[a]) - len(s.above[b]) }
	take := func(c owl.Class) {
		lowest = append(lowest, c)
		for _, super := range s.above[c] {
			s.standing[super] = included
		}
	}
	covered := func(c owl.Class) bool { return s.standing[c] == included }
	if len(left) > 0 {
		// The deepest one mostly covers the rest, which then need no sorting.
		take(slices.MaxFunc(left, depth))
		left = slices.DeleteFunc(left, covered)
		slices.SortFunc(left, depth)
	}
	for _, c := range slices.Backward(left) {
		if !covered(c) {
			take(c)
		}
	}
	for _, c := range classes {
		s.standing[c] = excluded
	}
	return lowest
}
