package hierarchy

import (
	"context"
	"slices"

	"owltax/internal/oracle"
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
	slab     []owl.Class // results are cut from it, to spare the allocator
}

// subsumers returns the chosen classes above the examiner's subject, which lies under c.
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
	if s.slab == nil || len(s.slab) < len(s.found) {
		s.slab = make([]owl.Class, max(len(s.found), min(len(s.chosen)*4, 1<<16)))
	}
	result := s.slab[:0]
	for _, super := range s.found {
		if s.standing[super] = excluded; s.chosen[super] {
			result = append(result, super)
		}
	}
	s.slab = s.slab[len(result):]
	return slices.Clip(result), nil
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
	if s.finished[c].Load() {
		for _, super := range s.above[c] {
			s.include(super)
		}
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
		supers := s.told[c]
		if s.finished[c].Load() {
			if supers = s.above[c]; supers == nil {
				s.standing[c] = excluded
				return nil
			}
		}
		for _, super := range supers {
			if !s.chosen[super] {
				continue
			}
			if err := s.decide(ctx, super); err != nil {
				return err
			}
			if s.standing[super] == excluded {
				s.standing[c] = excluded
				return nil
			}
		}
		if s.standing[c] == included {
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
