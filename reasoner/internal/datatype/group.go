package datatype

import (
	"cmp"
	"slices"

	"owltax/owl"
)

// A problem is a set of demands, with the limits that bear on them. Both are sorted by property.
type problem struct {
	demands []Restriction // at least
	limits  []Restriction // at most
	decided []Range       // the opaque sets and unknown values on which each value must take a side
	crowded bool          // there were more of those than mostDecided
}

// mostDecided bounds the opaque sets of a group that are tried both ways. Any others are taken to
// be as each restriction would like them, which can miss a clash but never invents one.
// [Theory.Doubts] tells where that can happen.
const mostDecided = 8

// gather adds the limits that the axioms set, and drops the restrictions that have no effect.
func (t *Theory) gather(rs []Restriction) problem {
	var p problem
	for _, r := range rs {
		if r.demands() {
			p.demands = append(p.demands, r)
		}
	}
	p.demands = strongest(p.demands, -1)
	var used []owl.DataProperty
	for run := range runs(p.demands) {
		used = append(used, t.Supers(run[0].Property)...)
	}
	used = sortedSet(used)
	for _, q := range used {
		p.limits = append(p.limits, t.properties[q].limits...)
	}
	for _, r := range rs {
		if r.AtMost && has(used, r.Property) {
			p.limits = append(p.limits, r)
		}
	}
	p.limits = strongest(p.limits, 1)
	return p
}

// strongest sorts restrictions, and keeps the first count, in the given direction, for each property and range.
func strongest(rs []Restriction, direction int) []Restriction {
	slices.SortFunc(rs, func(a, b Restriction) int {
		return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Range, b.Range), direction*cmp.Compare(a.Count, b.Count))
	})
	return slices.CompactFunc(rs, func(a, b Restriction) bool { return a.Property == b.Property && a.Range == b.Range })
}

// runs splits sorted restrictions by their property.
func runs(rs []Restriction) func(yield func([]Restriction) bool) {
	return func(yield func([]Restriction) bool) {
		for start, i := 0, 1; i <= len(rs); i++ {
			if i == len(rs) || rs[i].Property != rs[start].Property {
				if !yield(rs[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

// withoutSlack drops each limit that all the demands under it could not exceed together.
func (p problem) withoutSlack(t *Theory) problem {
	p.limits = slices.DeleteFunc(p.limits, func(limit Restriction) bool {
		if limit.Count == 0 {
			return false
		}
		var demanded uint64
		for _, d := range p.demands {
			if t.under(d.Property, limit.Property) {
				demanded = sum(demanded, d.Count)
			}
		}
		return demanded <= limit.Count && demanded < countless
	})
	return p
}

// groups splits a problem into parts that can be solved alone. Demands depend on each other only if they
// count towards one limit, have disjoint properties, or must agree on an opaque set. A limit of 0 joins
// nothing together, since it rules out values one by one.
func (t *Theory) groups(p problem) []problem {
	sets := newUnionFind(len(p.demands))
	under := func(limit Restriction) (demands []int) {
		for i, d := range p.demands {
			if t.under(d.Property, limit.Property) {
				demands = append(demands, i)
			}
		}
		return demands
	}
	for _, limit := range p.limits {
		if limit.Count > 0 {
			sets.join(under(limit))
		}
	}
	for _, demands := range t.rivals(p.demands) {
		sets.join(demands)
	}
	contested := t.contested(p, under)
	for _, c := range contested {
		sets.join(c.demands)
	}

	var groups []problem
	groupOf := make([]int, len(p.demands))
	for i, d := range p.demands {
		if first := sets.first(i); first == i {
			groupOf[i], groups = len(groups), append(groups, problem{})
		} else {
			groupOf[i] = groupOf[first]
		}
		groups[groupOf[i]].demands = append(groups[groupOf[i]].demands, d)
	}
	for _, c := range contested {
		if g := &groups[groupOf[c.demands[0]]]; len(g.decided) < mostDecided {
			g.decided = append(g.decided, c.set)
		} else {
			g.crowded = true
		}
	}
	limits := slices.Collect(runs(p.limits))
	for i := range groups {
		g := &groups[i]
		for _, run := range limits {
			if !slices.ContainsFunc(g.demands, func(d Restriction) bool { return t.under(d.Property, run[0].Property) }) {
				continue
			}
			if g.limits == nil {
				g.limits = slices.Clip(run)
			} else {
				g.limits = append(g.limits, run...)
			}
		}
	}
	return groups
}

// rivals lists the demands that fall under each disjointness axiom.
func (t *Theory) rivals(demands []Restriction) map[uint32][]int {
	var byAxiom map[uint32][]int
	for i, d := range demands {
		for _, s := range t.properties[d.Property].apart {
			if byAxiom == nil {
				byAxiom = make(map[uint32][]int)
			}
			byAxiom[s.axiom] = append(byAxiom[s.axiom], i)
		}
	}
	return byAxiom
}

// A contest is over an opaque set or an unknown value.
type contest struct {
	set      Range
	wanted   uint64 // how many values would gain by being in the set
	unwanted bool   // some value would gain by being outside it
	demands  []int  // those whose values care
}

// contested finds the opaque sets that cannot simply be as every restriction would like them:
// those that are both wanted and unwanted, and the unknown values that are wanted more than once.
func (t *Theory) contested(p problem, under func(limit Restriction) []int) []*contest {
	var contests []*contest
	var bySet map[Range]*contest
	note := func(liked Range, count uint64, demands []int) {
		t.leaves(liked, make(map[Range]bool), func(leaf Range) {
			if !t.node(leaf).uncertain {
				return
			}
			c := bySet[leaf.plain()]
			if c == nil {
				if bySet == nil {
					bySet = make(map[Range]*contest)
				}
				c = &contest{set: leaf.plain()}
				bySet[c.set], contests = c, append(contests, c)
			}
			c.demands = append(c.demands, demands...)
			if leaf.complemented() {
				c.unwanted = true
			} else {
				c.wanted = sum(c.wanted, count)
			}
		})
	}
	for i, d := range p.demands {
		if t.node(d.Range).uncertain {
			note(d.Range, d.Count, []int{i})
		}
	}
	for _, limit := range p.limits {
		if t.node(limit.Range).uncertain {
			note(limit.Range^1, countless, under(limit))
		}
	}
	contests = slices.DeleteFunc(contests, func(c *contest) bool {
		return !(c.wanted > 0 && c.unwanted || c.wanted > 1 && t.node(c.set).kind == unknownValue)
	})
	// Theory.Doubts relies on the sets coming first. Of the values, those that are unwanted too are the likelier to clash.
	rank := func(c *contest) int {
		switch {
		case t.node(c.set).kind == opaque:
			return 0
		case c.unwanted:
			return 1
		}
		return 2
	}
	slices.SortStableFunc(contests, func(a, b *contest) int { return rank(a) - rank(b) })
	return contests
}

// A unionFind is a partition in which the least member stands for its set.
type unionFind []int

func newUnionFind(n int) unionFind {
	t := make(unionFind, n)
	for i := range t {
		t[i] = i
	}
	return t
}

func (t unionFind) first(i int) int {
	for t[i] != i {
		t[i] = t[t[i]]
		i = t[i]
	}
	return i
}

func (t unionFind) join(members []int) {
	for _, m := range members {
		a, b := t.first(members[0]), t.first(m)
		t[max(a, b)] = min(a, b)
	}
}
