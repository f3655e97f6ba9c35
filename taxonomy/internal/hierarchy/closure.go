package hierarchy

import (
	"context"
	"slices"

	"owltax/internal/parallel"
	"owltax/owl"
)

// An incomplete reasoner may find A ⊑ B and B ⊑ C, but not A ⊑ C. Then two classes can have equally many subsumers
// without being equivalent, so the groups that counting finds are checked.

// groupsHold reports whether each class is known to lie above its leader. A class with nothing beyond its base lies
// above that, and has its place.
func (h *Hierarchy) groupsHold() bool {
	for i, place := range h.places {
		c, leader := owl.Class(i), place.Leader
		if !h.chosen[c] || !h.Satisfiable(c) || leader == c || len(h.above[c].more) == 0 {
			continue
		}
		if h.places[leader].Leader != leader || !h.knownUnder(leader, c) {
			return false
		}
	}
	return true
}

// knownUnder looks at the nearest subsumers first, so it finds an equivalent class at once, however deep the two lie.
func (h *Hierarchy) knownUnder(sub, super owl.Class) bool {
	for c := range h.knownAbove(sub) {
		if c == super {
			return true
		}
	}
	return false
}

// closeUpwards gives each class the subsumers of Thing and of its own subsumers.
//
//	A ⊑ B    B ⊑ C
//	──────────────
//	    A ⊑ C
func (h *Hierarchy) closeUpwards(ctx context.Context) error {
	s := search{Hierarchy: h, standing: make([]standing, len(h.chosen))}
	closed := slices.Clone(h.above)
	err := parallel.Each(ctx, 1, len(h.chosen), func(_, i int) error {
		c := owl.Class(i)
		if c != owl.Thing && !h.chosen[c] || !h.Satisfiable(c) {
			return nil
		}
		s.found = s.found[:0]
		s.include(owl.Thing)
		s.include(c)
		for next := 0; next < len(s.found); next++ {
			s.inherit(s.found[next])
		}
		for _, super := range s.found {
			s.standing[super] = excluded
		}
		closed[c] = subsumers{true, noBase, s.results.Of(s.onlyChosen(s.found)...)}
		return nil
	})
	h.above = closed
	return err
}
