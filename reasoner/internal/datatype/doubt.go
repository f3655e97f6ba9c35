package datatype

import (
	"context"
	"slices"

	"owltax/owl"
)

// Doubts returns an axiom for each place where a clash could go unnoticed for want of one reading: a meaning for all
// the opaque sets and unknown literals. It expects axioms that have no other loss.
//
// [Theory.Check] lets each individual have a reading of its own. That is as good as deciding if there is one reading
// under which every set of uses that passes Check can be met, as the individuals' values can then be exchanged for
// such as fit it. This is the reading that is tried:
//
//	a set that uses only like values to be in      everything
//	a set that they only like values to be out of  nothing
//	a two-sided set                                half of each infinite cell, independently of the other sets
//	the literals of a circle                       all one value, or else each a new value of its own
//
// The first two suit every use. The methods of survey say when the others do.
func (t *Theory) Doubts(ctx context.Context, axioms []*owl.Axiom) (doubts []Loss) {
	if len(t.spellings) == 0 {
		return nil
	}
	s := newSurvey(ctx, t, axioms)
	doubt := func(uses []use, about func(Range) bool) {
		for _, u := range uses {
			atoms := s.atoms(u.liked())
			// A set without a name is a mere probe, or else is reported where it is read.
			isNamed := func(atom Range) bool { return about(atom) && t.spellings[atom.plain()].Datatype != "" }
			if i := slices.IndexFunc(atoms, isNamed); i >= 0 {
				loss := Loss{u.axiom, "a contradiction may go unnoticed, as it depends on the meaning of " +
					shortName(t.spellings[atoms[i].plain()].Datatype) + ", which is not in the OWL 2 datatype map"}
				if !slices.Contains(doubts, loss) {
					doubts = append(doubts, loss)
				}
				return
			}
		}
	}
	// A property that has every value has those that the reading puts on the wrong side, too.
	for _, p := range t.Supers(owl.TopDataProperty) {
		doubt(s.limits[p], func(atom Range) bool { return s.isLiteral(atom) || s.twoSided(atom) })
	}
	for _, circle := range s.circles() {
		if uses := s.usesOf(circle); !s.halvesSuit(uses) {
			doubt(uses, s.twoSided)
		}
	}
	s.joinBy(s.isLiteral)
	for _, circle := range s.circles() {
		if !s.oneValueSuits(circle) && !s.ownValuesSuit(circle) {
			doubt(s.usesOf(circle), s.isLiteral)
		}
	}
	// Beyond mostDecided, Check does not even hold one individual to one reading. Its groups lie within these circles.
	s.joinBy(s.contestable)
	for _, circle := range s.circles() {
		if uses := s.usesOf(circle); len(s.setsIn(uses, s.contestable)) > mostDecided {
			doubt(uses, s.twoSided)
		}
	}
	return doubts
}

// halvesSuit reports whether two-sided sets meet only infinite cells. Each value can then give way to another of
// its cell that lies in just the sets that its individual took it to lie in. No two need coincide, so no key applies.
func (s *survey) halvesSuit(uses []use) bool {
	if s.setsIn(uses, s.twoSided) == nil {
		return true
	}
	var ranges []Range
	for _, u := range uses {
		ranges = append(ranges, u.Range)
	}
	cut, _ := s.partition(s.ctx, ranges)
	return !slices.ContainsFunc(cut.cells, func(c cell) bool { return c.size < countless })
}

// oneValueSuits reports whether the literals of a circle can all be one value v.
//
// Put v in the place of each value that an individual took for a literal. No count rises, and no use suffers if all
// like v. Values merge, which matters only to a demand for several, to disjointness, to a key, and to a use that
// wants a literal avoided. A demand that no limit ties to the literals just keeps its old values besides.
func (s *survey) oneValueSuits(circle []owl.DataProperty) bool {
	var served []use
	for _, p := range circle {
		limits, before := s.limitsAbove(p), len(served)
		tied := len(s.properties[p].apart) > 0 || slices.ContainsFunc(limits, func(u use) bool { return u.Count > 0 || s.hasLiteral(u) })
		for _, d := range s.demands[p] {
			if tied || s.hasLiteral(d) {
				served = append(served, d)
			}
		}
		if len(served) == before {
			continue
		}
		if s.keyed(p) || s.hasRival(p, circle) {
			return false
		}
		served = append(served, limits...)
	}
	return !slices.ContainsFunc(served, func(u use) bool {
		return !u.AtMost && u.Count > 1 || slices.ContainsFunc(s.atoms(u.liked()), func(a Range) bool { return s.isLiteral(a) && a.complemented() })
	}) && s.roomFor(served, served, 1)
}

// ownValuesSuit reports whether each literal of a circle can be a new value of its own.
//
// Let an individual keep its values, none of which is a literal any more, and add those that it is asked to have by
// name. That will do if literals are liked in no other way, no limit counts the new values, and each limit of 0 likes
// them or rules out just one literal. Check has seen to those, and to one literal under disjoint properties.
// Individuals share no value that the tableau did not know of, so keys are met.
func (s *survey) ownValuesSuit(circle []owl.DataProperty) bool {
	var limits []use
	for _, p := range circle {
		if slices.ContainsFunc(s.demands[p], s.hasLiteral) {
			limits = append(limits, s.limitsAbove(p)...)
		}
	}
	uses := s.usesOf(circle)
	return !slices.ContainsFunc(limits, func(u use) bool { return u.Count > 0 }) &&
		!slices.ContainsFunc(uses, func(u use) bool { return s.hasLiteral(u) && (u.Range.complemented() || !s.isLiteral(u.Range)) }) &&
		s.roomFor(uses, limits, countless)
}

// roomFor reports whether a cell of some size lies in the datatypes of all the literals of uses, and is liked by the
// judges. A judge that could like no value of those datatypes has no say: it gave the old values no credit either.
func (s *survey) roomFor(uses, judges []use, size uint64) bool {
	var needs []Range
	for _, literal := range s.setsIn(uses, s.isLiteral) {
		needs = append(needs, s.datatype(s.spellings[literal].Datatype))
	}
	if needs = sortedSet(needs); needs == nil {
		return true
	}
	sole := len(needs) == 1
	for _, u := range judges {
		if liked := u.liked(); liked != noValue && !s.isLiteral(liked) && !(sole && liked == needs[0]^1) {
			needs = append(needs, liked)
		}
	}
	var sides []Range
	for _, r := range needs {
		s.leaves(r, make(map[Range]bool), func(leaf Range) {
			if s.twoSided(leaf) {
				sides, size = append(sides, leaf.plain()), countless
			}
		})
	}
	if sides = sortedSet(sides); len(sides) > mostDecided {
		return false
	}
	cut, _ := s.partition(s.ctx, needs)
	return slices.ContainsFunc(cut.cells, func(c cell) bool {
		for inside := range uint32(1) << len(sides) {
			v := sample{named: c.named, region: c.region, decided: sides, inside: inside}
			if c.size >= size && !slices.ContainsFunc(needs, func(r Range) bool { return s.contains(r, &v) == no }) {
				return true
			}
		}
		return false
	})
}
