package hierarchy

import (
	"context"
	"slices"

	"owltax/internal/oracle"
	"owltax/internal/slab"
	"owltax/owl"
)

// standing is what a search knows of one class, as to its current subject.
type standing uint8

const (
	excluded standing = iota
	possible
	underway
	included
)

// A search works out the subsumers of one subject after another.
type search struct {
	*Hierarchy
	examiner oracle.Examiner
	standing []standing // by class; all excluded between subjects
	found    []owl.Class
	results  slab.Slab[owl.Class]
}

// readOff finishes c if the oracle has its subsumers at hand.
func (s *search) readOff(c owl.Class) {
	base, more, ok := s.oracle.Beyond(c, s.found[:0])
	if s.found = more; ok && (base == owl.Thing || s.chosen[base]) {
		s.finish(c, subsumers{true, base, s.results.Of(s.onlyChosen(more)...)})
	}
}

// classify finishes c by a search.
func (s *search) classify(ctx context.Context, c owl.Class) error {
	sketch, err := s.examiner.Class(ctx, c)
	var all []owl.Class
	if err == nil && sketch.Satisfiable {
		all, err = s.subsumers(ctx, c, sketch)
	}
	if err == nil {
		s.finish(c, subsumers{sketch.Satisfiable, noBase, s.results.Of(all...)})
	}
	return err
}

func (h *Hierarchy) finish(c owl.Class, above subsumers) {
	h.above[c] = above
	h.finished[c].Store(true)
}

func (s *search) onlyChosen(classes []owl.Class) []owl.Class {
	return slices.DeleteFunc(classes, func(c owl.Class) bool { return !s.chosen[c] })
}

// subsumers returns the chosen classes above the examiner's subject, which lies under c.
// The result is valid until the next subject.
func (s *search) subsumers(ctx context.Context, c owl.Class, sketch oracle.Sketch) ([]owl.Class, error) {
	s.found = s.found[:0]
	for _, super := range sketch.Possible {
		s.standing[super] = possible
	}
	s.include(c)
	for _, super := range sketch.Known {
		s.include(super)
	}
	if len(sketch.Possible) > 0 && s.strategy.ToldSubsumers {
		s.inherit(owl.Thing)
		for _, parent := range s.told[c] {
			s.inherit(parent)
		}
	}
	for _, super := range sketch.Possible {
		if !s.chosen[super] {
			continue
		}
		if err := s.decide(ctx, super); err != nil {
			return nil, err
		}
	}
	for _, super := range sketch.Possible {
		s.standing[super] = excluded
	}
	for _, super := range s.found {
		s.standing[super] = excluded
	}
	return s.onlyChosen(s.found), nil
}

func (s *search) include(c owl.Class) {
	if s.standing[c] != included {
		s.standing[c] = included
		s.found = append(s.found, c)
	}
}

// inherit includes c and all that is known to lie above it: a yes goes upwards for free.
func (s *search) inherit(c owl.Class) {
	s.include(c)
	for super := range s.knownAbove(c) {
		s.include(super)
	}
}

// decide settles whether a possible class lies above the subject.
//
// This is enhanced traversal (Baader and others, "An Empirical Analysis of Optimization Techniques for
// Terminological Representation Systems"): a class is tested only once all that is known to lie above it
// has passed, so one no near the top spares every test below.
func (s *search) decide(ctx context.Context, c owl.Class) error {
	if s.standing[c] != possible {
		return nil
	}
	s.standing[c] = underway
	if s.strategy.EnhancedTraversal {
		if passed, err := s.decideAbove(ctx, c); !passed {
			s.standing[c] = excluded
			return err
		} else if s.standing[c] == included {
			return nil
		}
	}
	under, err := s.examiner.Under(ctx, c)
	switch {
	case !under:
		s.standing[c] = excluded
	case s.strategy.EnhancedTraversal:
		s.inherit(c)
	default:
		s.include(c)
	}
	return err
}

// decideAbove reports whether c may be satisfiable, and nothing that is known to lie above it has failed.
func (s *search) decideAbove(ctx context.Context, c owl.Class) (passed bool, err error) {
	fails := func(super owl.Class) bool {
		if !s.chosen[super] {
			return false
		}
		err = s.decide(ctx, super)
		return err != nil || s.standing[super] == excluded
	}
	if !s.finished[c].Load() {
		passed = !slices.ContainsFunc(s.told[c], fails)
		return passed, err
	}
	for super := range s.knownAbove(c) {
		if fails(super) {
			return false, err
		}
	}
	return s.Satisfiable(c), nil
}
