// Package hierarchy finds all the classes above each class and individual, with as few tests as it can,
// and reduces them to the direct ones.
package hierarchy

import (
	"context"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"owltax/internal/oracle"
	"owltax/internal/parallel"
	"owltax/owl"
)

// progressStep is how many subjects are done between two reports.
const progressStep = 64

// A Hierarchy knows the subsumers of a chosen set of classes among each other.
type Hierarchy struct {
	oracle   oracle.Oracle
	strategy oracle.Strategy
	chosen   []bool                    // by class
	told     map[owl.Class][]owl.Class // for the classes that need a search
	above    []subsumers               // by class
	finished []atomic.Bool             // by class: its entry in above may be read
	places   []Place
}

// The subsumers of a class, with itself and without Thing, are those of its base and some more. So a deep hierarchy
// takes no more room than a flat one.
type subsumers struct {
	satisfiable bool
	base        owl.Class // or noBase
	more        []owl.Class
}

const noBase = owl.Nothing

// Compute finds the subsumers of Thing and of the given classes, which lie below bound.
func Compute(ctx context.Context, o oracle.Oracle, classes []owl.Class, bound int, progress func(done, total int)) (*Hierarchy, error) {
	h := &Hierarchy{
		oracle: o, strategy: o.Strategy(), chosen: make([]bool, bound), told: map[owl.Class][]owl.Class{},
		above: make([]subsumers, bound), finished: make([]atomic.Bool, bound),
	}
	for _, c := range classes {
		h.chosen[c] = true
	}
	progress(0, 1+len(classes))
	readers := make([]*search, h.strategy.Workers)
	for i := range readers {
		readers[i] = &search{Hierarchy: h}
	}
	err := parallel.InBatches(ctx, len(readers), len(classes), func(worker, i int) { readers[worker].readOff(classes[i]) })
	if err != nil {
		return h, err
	}
	order, workers := h.parentsFirst(classes), h.strategy.Workers
	if len(order) <= h.strategy.FewSearches {
		workers = 1
	}
	report := func(done, total int) { progress(1+len(classes)-total+done, 1+len(classes)) }
	return h, h.each(ctx, workers, len(order), report, func(s *search, i int) error { return s.classify(ctx, order[i]) })
}

// each shares jobs among the workers, each with a search of its own.
func (h *Hierarchy) each(ctx context.Context, workers, jobs int, progress func(done, total int), do func(*search, int) error) error {
	searches := make([]*search, workers)
	var reporting sync.Mutex
	progress(0, jobs)
	err := parallel.Each(ctx, len(searches), jobs, func(worker, job int) error {
		if searches[worker] == nil {
			searches[worker] = &search{Hierarchy: h, examiner: h.oracle.Examiner(), standing: make([]standing, len(h.chosen))}
		}
		if job%progressStep == 0 && reporting.TryLock() {
			progress(job, jobs)
			reporting.Unlock()
		}
		return do(searches[worker], job)
	})
	for _, s := range searches {
		if s != nil {
			s.examiner.Close()
		}
	}
	return err
}

// parentsFirst orders Thing and the unfinished classes so that a class mostly finds its told subsumers finished.
func (h *Hierarchy) parentsFirst(classes []owl.Class) []owl.Class {
	order := []owl.Class{owl.Thing}
	seen := make([]bool, len(h.chosen))
	var visit func(c owl.Class)
	visit = func(c owl.Class) {
		if !seen[c] && h.chosen[c] && !h.finished[c].Load() {
			seen[c], h.told[c] = true, h.oracle.Told(c, nil)
			for _, parent := range h.told[c] {
				visit(parent)
			}
			order = append(order, c)
		}
	}
	for _, c := range classes {
		visit(c)
	}
	return order
}

// Satisfiable reports whether c can have an instance.
func (h *Hierarchy) Satisfiable(c owl.Class) bool { return h.above[c].satisfiable }

// Above returns the chosen classes that subsume the satisfiable class c, with c itself unless it is Thing.
func (h *Hierarchy) Above(c owl.Class) []owl.Class { return slices.Collect(h.knownAbove(c)) }

// knownAbove yields the subsumers of c, as far as the workers have finished them.
func (h *Hierarchy) knownAbove(c owl.Class) iter.Seq[owl.Class] {
	return func(yield func(owl.Class) bool) {
		for ; c != noBase && h.finished[c].Load() && h.Satisfiable(c); c = h.above[c].base {
			for _, super := range h.above[c].more {
				if !yield(super) {
					return
				}
			}
		}
	}
}
