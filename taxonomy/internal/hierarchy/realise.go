package hierarchy

import (
	"context"
	"slices"
	"sync/atomic"

	"owltax/owl"
)

// A Realisation is what is known of one individual, and of all that are the same.
type Realisation struct {
	Types []owl.Class      // the leaders of its most specific classes, without Thing
	Same  []owl.Individual // those that were asked about, in order
}

// Realise finds the classes of each of the individuals, which are in order. It comes after [Hierarchy.Places].
// Those that are the same share one result, so a large group takes linear time.
func (h *Hierarchy) Realise(ctx context.Context, individuals []owl.Individual, progress func(done, total int)) ([]*Realisation, error) {
	found := make([]atomic.Pointer[Realisation], len(individuals))
	result := make([]*Realisation, len(individuals))
	err := h.each(ctx, h.strategy.WorkersForTypes, len(individuals), progress, func(s *search, i int) (err error) {
		if result[i] = found[i].Load(); result[i] != nil {
			return nil
		}
		if result[i], err = s.realise(ctx, individuals[i], individuals); err != nil {
			return err
		}
		for _, a := range result[i].Same {
			at, _ := slices.BinarySearch(individuals, a)
			found[at].Store(result[i])
		}
		return nil
	})
	return result, err
}

func (s *search) realise(ctx context.Context, a owl.Individual, asked []owl.Individual) (*Realisation, error) {
	sketch, err := s.examiner.Individual(ctx, a)
	if err != nil {
		return nil, err
	}
	types, err := s.subsumers(ctx, owl.Thing, sketch)
	if err != nil {
		return nil, err
	}
	same, err := s.examiner.Same(ctx)
	same = slices.DeleteFunc(same, func(b owl.Individual) bool { _, is := slices.BinarySearch(asked, b); return !is })
	slices.Sort(same)
	return &Realisation{s.lowest(types), same}, err
}
