// Package partition divides the neighbours of one element into parts, so that its number restrictions hold.
//
// A part has traits: the demands (≥) that its members serve, and the limits (≤) that they escape. Some patterns of
// traits are barred. The sizes of the parts solve an integer program:
//
//	≥n:   Σ sizes of the parts that serve it  ≥  n        ≤n:   Σ sizes of those that don't escape it  ≤  n
//
// There is a part for each set of traits, so they are made only on demand: the method is column generation.
package partition

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/integer"
)

// A Trait is the index of a demand, or after those, of a limit.
type Trait int

// A Problem lists the restrictions of an element.
type Problem struct {
	Demands, Limits []uint64
	Barred          [][]Trait // no part may have all the traits of one of these
	Reaches         [][]Trait // by demand: the limits on whose role it lies. To escape the others assumes nothing.
}

// A Part is a set of neighbours with the same traits.
type Part struct {
	Serves, Escapes []Trait
	Size            uint64
}

// A column tells for each trait whether a part has it.
type column []bool

type solver struct {
	Problem
	ctx        context.Context
	traits     Trait
	barredWith [][][]Trait // by trait: the patterns that it is in
	columns    []column
}

// Solve returns parts that meet all the restrictions. If there are none, it returns instead the traits of some
// restrictions that cannot be met together, given the patterns of just those traits.
func Solve(ctx context.Context, p Problem, thresholds *tuning.Thresholds) (parts []Part, blamed []Trait, err error) {
	s := &solver{Problem: p, ctx: ctx, traits: Trait(len(p.Demands) + len(p.Limits))}
	s.barredWith = make([][][]Trait, s.traits)
	for _, pattern := range p.Barred {
		if len(pattern) == 0 && len(p.Demands) > 0 {
			return nil, []Trait{0}, nil
		}
		for _, trait := range pattern {
			s.barredWith[trait] = append(s.barredWith[trait], pattern)
		}
	}
	solve := func() (solved bool) {
		var sizes []uint64
		sizes, solved, err = integer.Solve(ctx, len(s.columns), s.rows(), thresholds)
		parts = s.parts(sizes)
		return solved || err != nil
	}
	if s.addPlainColumns(); solve() {
		return parts, nil, err
	}
	if s.addPackedColumns(); solve() {
		return parts, nil, err
	}
	for {
		weights, err := integer.Refute(ctx, len(s.columns), s.rows())
		if err != nil {
			return nil, nil, err
		} else if weights == nil {
			break
		} else if !s.addHelpfulColumn(weights) {
			return nil, s.where(func(trait Trait) bool { return weights[trait] > 0 }), context.Cause(ctx)
		}
	}
	if solve() {
		return parts, nil, err
	}
	// Fractions would do, so only all the columns can tell.
	if s.addLargestColumns(make(column, s.traits), 0, nil); solve() {
		return parts, nil, err
	}
	return nil, s.where(func(Trait) bool { return true }), context.Cause(ctx)
}

func (s *solver) isLimit(trait Trait) bool { return int(trait) >= len(s.Demands) }

func (s *solver) where(holds func(Trait) bool) (traits []Trait) {
	for trait := range s.traits {
		if holds(trait) {
			traits = append(traits, trait)
		}
	}
	return traits
}

func (s *solver) rows() []integer.Row {
	rows := make([]integer.Row, s.traits)
	for trait, bound := range slices.Concat(s.Demands, s.Limits) {
		row := &rows[trait]
		row.AtMost, row.Bound = s.isLimit(Trait(trait)), bound
		for v, c := range s.columns {
			if c[trait] != row.AtMost {
				row.Variables = append(row.Variables, integer.Variable(v))
			}
		}
	}
	return rows
}

// parts returns the columns that have a size, each without the traits that the restrictions can do without.
// The fewer a part has, the likelier it is to have members.
func (s *solver) parts(sizes []uint64) (parts []Part) {
	for v, size := range sizes {
		if size == 0 {
			continue
		}
		c, part := s.columns[v], Part{Size: size}
		for trait := range s.traits {
			reached := func(demand Trait) bool { return slices.Contains(s.Reaches[demand], trait) }
			if !c[trait] || (!s.isLimit(trait) || slices.ContainsFunc(part.Serves, reached)) && s.drop(c, trait, sizes) {
				continue
			}
			if s.isLimit(trait) {
				part.Escapes = append(part.Escapes, trait)
			} else {
				part.Serves = append(part.Serves, trait)
			}
		}
		if part.Serves != nil {
			parts = append(parts, part)
		}
	}
	return parts
}

// drop takes a trait from a column if its restriction still holds then, and reports whether it did.
func (s *solver) drop(c column, trait Trait, sizes []uint64) bool {
	c[trait] = false
	var sum uint64
	for v, size := range sizes {
		if s.columns[v][trait] != s.isLimit(trait) {
			sum = min(sum+size, 1<<63)
		}
	}
	if s.isLimit(trait) {
		c[trait] = sum > s.Limits[int(trait)-len(s.Demands)]
	} else {
		c[trait] = sum < s.Demands[trait]
	}
	return !c[trait]
}
