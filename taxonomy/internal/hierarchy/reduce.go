package hierarchy

import (
	"context"
	"slices"

	"owltax/internal/parallel"
	"owltax/owl"
)

// A class has more subsumers than any class strictly above it, and as many as any that is equivalent.
// So counting them is enough to find groups.

// A Place says where a satisfiable class stands.
type Place struct {
	Leader  owl.Class   // the least class that is equivalent to it
	Parents []owl.Class // the leaders of its direct parents, without Thing
}

// Places returns the place of each satisfiable chosen class, by class.
func (h *Hierarchy) Places(ctx context.Context) ([]Place, error) {
	if err := h.reduce(ctx); err != nil || h.groupsHold() {
		return h.places, err
	}
	if err := h.closeUpwards(ctx); err != nil {
		return nil, err
	}
	err := h.reduce(ctx)
	return h.places, err
}

func (h *Hierarchy) reduce(ctx context.Context) error {
	h.places = make([]Place, len(h.chosen))
	r := reduction{
		search: search{Hierarchy: h, standing: make([]standing, len(h.chosen))},
		counts: make([]uint32, len(h.chosen)), placed: make([]bool, len(h.chosen)),
	}
	return parallel.Each(ctx, 1, len(h.chosen), func(_, i int) error {
		if c := owl.Class(i); h.chosen[c] && h.Satisfiable(c) {
			r.place(c)
		}
		return nil
	})
}

// A reduction is the work in progress of [Hierarchy.Places].
type reduction struct {
	search
	counts []uint32 // by class: 0, or one more than the number of its subsumers
	placed []bool
}

func (r *reduction) count(c owl.Class) uint32 {
	if r.counts[c] == 0 {
		r.counts[c] = 1
		if c != noBase {
			r.counts[c] = r.count(r.above[c].base) + uint32(len(r.above[c].more))
		}
	}
	return r.counts[c]
}

// place finds the place of c, after those of the classes above it. All that lies between c and a class that it has
// beyond its base, or between c and the base, is beyond the base too. So no other class need be looked at.
func (r *reduction) place(c owl.Class) {
	if r.placed[c] || r.count(c) <= r.count(owl.Thing) {
		return
	}
	r.placed[c] = true
	above := r.above[c]
	if r.place(above.base); len(above.more) == 0 {
		r.places[c] = r.places[above.base]
		return
	}
	leader := c
	for _, super := range above.more {
		if r.count(super) < r.count(c) {
			r.place(super)
		} else if r.count(super) == r.count(c) {
			leader = min(leader, super)
		}
	}
	base := r.places[above.base].Leader
	r.place(base)
	r.found = append(r.found[:0], base)
	for _, super := range above.more {
		if r.count(super) < r.count(c) {
			r.found = append(r.found, super)
		}
	}
	r.places[c] = Place{leader, r.lowest(r.found)}
}

// lowest returns the leaders of the most specific of some classes that have their places, without Thing. Any class
// between two of them must be among them, so that each of the others is a direct parent of one. It spoils the list.
func (s *search) lowest(classes []owl.Class) []owl.Class {
	classes = slices.DeleteFunc(classes, func(c owl.Class) bool { return c == owl.Thing || s.places[c].Leader != c })
	for _, c := range classes {
		s.standing[c] = possible
	}
	for _, c := range classes {
		for _, parent := range s.places[c].Parents {
			s.standing[parent] = excluded
		}
	}
	classes = slices.DeleteFunc(classes, func(c owl.Class) bool { return s.standing[c] == excluded })
	for _, c := range classes {
		s.standing[c] = excluded
	}
	return s.results.Of(classes...)
}
