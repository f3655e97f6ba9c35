package datatype

import (
	"context"
	"slices"

	"owltax/owl"
)

// mostScarce bounds the values of one class that are listed.
const mostScarce = 1 << 20

// ScarceValues returns, in order, the singleton ranges of the values that two of so many individuals could be forced
// to share on p, given all the restrictions that they can have. The problem is set if there are too many to list.
//
// Call two values alike if no range that bears on p tells them apart. One individual can swap alike values and keep
// all its restrictions. It needs no value that does not help to meet some ≥, so the counts of those add up to the most
// that it needs of a class of alike values. If the class has that many for each individual, none need be shared.
// The scarce values are the members of all other classes, those that a restriction names alone, and those of unknown identity.
func (t *Theory) ScarceValues(p owl.DataProperty, rs []Restriction, individuals uint64) (scarce []Range, problem string) {
	rs = t.restrictionsAround(p, rs)
	var all, ranges []Range
	for _, r := range rs {
		all = append(all, r.Range.plain())
	}
	for _, r := range sortedSet(all) {
		if t.isSingleton(r) {
			scarce = append(scarce, r)
		} else {
			ranges = append(ranges, r)
		}
	}
	cut, _ := t.partition(context.Background(), slices.Concat(scarce, ranges))
	classes := t.classes(slices.DeleteFunc(cut.cells, func(c cell) bool { return has(scarce, c.named) }), ranges)
	for _, class := range classes {
		var need uint64
		s := sample{named: class.cells[0].named, region: class.cells[0].region}
		for _, r := range rs {
			if r.demands() && !t.isSingleton(r.Range) && t.contains(r.Range, &s) != no {
				need = sum(need, r.Count)
			}
		}
		switch {
		case class.size >= times(need, individuals):
		case class.size > mostScarce:
			problem = "the individuals may need more values of the key than its range has, and those are too many to try"
		default:
			for v := range t.members(class.cells, cut.named) {
				scarce = append(scarce, t.singleton(v))
			}
		}
	}
	for _, r := range ranges {
		for _, l := range t.unknownLiterals(r) {
			unknown, _ := t.Value(l)
			scarce = append(scarce, unknown)
		}
	}
	return sortedSet(scarce), problem
}

// classes gathers the cells on which all the ranges agree.
func (t *Theory) classes(cells []cell, ranges []Range) (classes []*stock) {
	byKey := make(map[string]*stock)
	for _, c := range cells {
		s := sample{named: c.named, region: c.region}
		key := make([]byte, len(ranges))
		for i, r := range ranges {
			key[i] = byte(t.contains(r, &s))
		}
		class := byKey[string(key)]
		if class == nil {
			class = new(stock)
			byKey[string(key)], classes = class, append(classes, class)
		}
		class.cells, class.size = append(class.cells, c), sum(class.size, c.size)
	}
	return classes
}

// restrictionsAround returns those of rs and of the axioms that are on the properties that the hierarchy or
// disjointness connects with p. The top property connects others only if something limits it.
func (t *Theory) restrictionsAround(p owl.DataProperty, rs []Restriction) (around []Restriction) {
	topLimited := slices.ContainsFunc(rs, func(r Restriction) bool { return r.Property == owl.TopDataProperty })
	related := newUnionFind(len(t.properties))
	byAxiom := make(map[uint32]int)
	for i, q := range t.properties {
		for _, super := range q.supers {
			if super != owl.TopDataProperty || topLimited || p == super {
				related.join([]int{i, int(super)})
			}
		}
		for _, s := range q.apart {
			if other, ok := byAxiom[s.axiom]; ok {
				related.join([]int{i, other})
			}
			byAxiom[s.axiom] = i
		}
	}
	collect := func(rs []Restriction) {
		for _, r := range rs {
			if related.first(int(r.Property)) == related.first(int(p)) {
				around = append(around, r)
			}
		}
	}
	collect(rs)
	for _, q := range t.properties {
		collect(q.limits)
	}
	return around
}

// unknownLiterals returns the literals in r whose values are unknown.
func (t *Theory) unknownLiterals(r Range) (literals []owl.Literal) {
	if t.node(r).uncertain {
		t.leaves(r, make(map[Range]bool), func(leaf Range) {
			if t.node(leaf).kind == unknownValue {
				literals = append(literals, t.spellings[leaf.plain()])
			}
		})
	}
	return literals
}
