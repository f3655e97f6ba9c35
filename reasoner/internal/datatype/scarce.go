package datatype

import (
	"context"
	"slices"

	"owltax/owl"
)

// ScarceValues returns, in order, the singleton ranges of the values that two individuals could be forced to
// share on p, given all the restrictions of the ontology. They are the values of unknown identity, and the
// members of each class of fewer than plenty values that no range which bears on p tells apart.
func (t *Theory) ScarceValues(p owl.DataProperty, rs []Restriction, plenty uint64) []Range {
	var scarce, ranges []Range
	for _, r := range t.rangesAround(p, rs) {
		if t.isSingleton(r) {
			scarce = append(scarce, r)
		} else {
			ranges = append(ranges, r)
		}
	}
	cut, _ := t.partition(context.Background(), slices.Concat(scarce, ranges))
	classes := t.classes(slices.DeleteFunc(cut.cells, func(c cell) bool { return has(scarce, c.named) }), ranges)
	for _, class := range classes {
		if class.size < plenty {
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
	return sortedSet(scarce)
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

// rangesAround returns the ranges, without their complements, on the properties that the hierarchy or
// disjointness connects with p. The top property connects others only if something limits it.
func (t *Theory) rangesAround(p owl.DataProperty, rs []Restriction) (ranges []Range) {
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
				ranges = append(ranges, r.Range.plain())
			}
		}
	}
	collect(rs)
	for _, q := range t.properties {
		collect(q.limits)
	}
	return sortedSet(ranges)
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
