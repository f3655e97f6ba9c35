package saturate

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A closed context stands for this model: an element whose label is the context's, with a successor for each bundle of
// links, or as many as its ≥ asks for, each of which is a new copy of the model of that link's target. Each concept is
// true of just the elements that have it in their labels. Where a target's ≤1 makes its predecessor the successor that
// it asks for, the predecessor takes that place.
//
// Spreading has closed each label under the unary and binary rules, and sent the ∀s upwards. The reviews have sent them
// downwards and along loops, and checked the data. What is left to check, in holds, is:
//
//   - Each target has all that its predecessor sends it, which only a spent budget prevents.
//   - There is no nominal. So the model is a tree that shares no element with the individuals' model, and can stand
//     beside it: no key applies, and no individual counts it.
//   - Each choice has a disjunct.
//   - No two roles on one edge are disjoint, and no loop is along a role that is disjoint from any, or is counted.
//   - Each ≤ has room for the successors, and each ≤ of a target for its predecessor too.
//   - All targets, or their stand-ins, are closed in turn. A cycle of links is an endless path of copies, and needs no check.

// judge marks as open each context of the wave that does not stand for a model, and settles them all.
func (s *saturation) judge() error {
	for _, c := range s.wave {
		if c.guess != nil {
			c.vetGuess()
		}
	}
	if err := s.each(s.wave, func(w *worker, c *Context) { c.open = !c.empty && !w.holds(c) }); err != nil {
		return err
	}
	var open []*Context
	for _, c := range s.wave {
		if c.open {
			open = append(open, c)
		}
	}
	for i := 0; i < len(open); i++ {
		for _, from := range open[i].sources {
			from := s.contexts[from.context]
			// A source is stale if its link has moved on.
			if !from.open && slices.ContainsFunc(from.links, func(l link) bool { return l.target.standIn() == open[i] }) {
				from.open, open = true, append(open, from)
			}
		}
	}
	return s.each(s.wave, func(_ *worker, c *Context) {
		c.settled, c.sources = true, nil
		c.lends = !c.open && !c.hasAtMost && !slices.ContainsFunc(c.links, func(l link) bool { return l.target.hasAtMost })
	})
}

// holds reports whether every fact of c is true of an element whose neighbours are the targets of its links.
func (w *worker) holds(c *Context) bool {
	fails := func(l link) bool { return l.target.settled && l.target.standIn().open || !w.fitsStandIn(c, l) }
	if c.partial || slices.ContainsFunc(c.links, fails) {
		return false
	}
	for _, fact := range c.special {
		switch rule := w.rules.Of[fact]; rule.Kind {
		case absorb.Nominal:
			return false
		case absorb.Choice:
			if !w.satisfies(&c.label, fact) {
				return false
			}
		case absorb.Self:
			if w.rules.Roles.Excludes(rule.Role) || slices.ContainsFunc(c.special, func(other concept.ID) bool {
				atMost := w.rules.Of[other]
				return atMost.Kind == absorb.AtMost &&
					(w.rules.Roles.Implies(rule.Role, atMost.Role) || w.rules.Roles.Implies(rule.Role.Inverse(), atMost.Role))
			}) {
				return false
			}
		}
	}
	for _, members := range w.bundles(c.links) {
		for n, i := range members {
			if !w.roomInTarget(c, members, c.links[i]) {
				return false
			}
			for _, j := range members[:n] {
				if w.rules.Roles.Disjoint(c.links[i].role, c.links[j].role) {
					return false
				}
			}
		}
	}
	return !c.hasAtMost || w.withinAtMosts(c)
}

// roomInTarget reports whether each ≤ of l's target still holds with c as a neighbour.
// The members are the links of l's bundle.
func (w *worker) roomInTarget(c *Context, members []int, l link) bool {
	if !l.target.hasAtMost {
		return true
	}
	var replaced []link // the target's successors whose place c takes
	for _, i := range members {
		replaced = append(replaced, w.linksBack(c, c.links[i])...)
	}
	for _, back := range replaced {
		hasRole := func(i int) bool { return c.links[i].role == back.role.Inverse() }
		if !c.label.Has(w.rules.Of[back.atLeast].Filler) || !slices.ContainsFunc(members, hasRole) {
			return false
		}
	}
	for _, fact := range l.target.special {
		atMost := w.rules.Of[fact]
		if atMost.Kind != absorb.AtMost || !w.rules.Roles.Implies(l.role.Inverse(), atMost.Role) || !mayCount(atMost, c) {
			continue
		}
		room := w.rules.Concepts.Count(fact) - 1
		for _, m := range l.target.links {
			if w.rules.Roles.Implies(m.role, atMost.Role) && mayCount(atMost, m.target) && !slices.Contains(replaced, m) {
				taken := max(1, w.rules.Concepts.Count(l.target.links[m.bundle].atLeast))
				if taken > room {
					return false
				}
				room -= taken
			}
		}
	}
	return true
}

// withinAtMosts reports whether c can have its successors without exceeding a ≤, and notes which are tight.
func (w *worker) withinAtMosts(c *Context) bool {
	bundles := w.bundles(c.links)
	need := make([]uint64, len(c.links)) // how many successors each bundle stands for
	fixed := make([]bool, len(c.links))
	for _, l := range c.links {
		need[l.bundle] = max(need[l.bundle], w.rules.Concepts.Count(l.atLeast))
	}
	w.index(c.links)
	var counted []bundleID
	for _, fact := range c.special {
		if w.rules.Of[fact].Kind != absorb.AtMost {
			continue
		}
		counted = counted[:0]
		for _, i := range w.countedBy(w.rules.Of[fact], c.links) {
			counted = append(counted, c.links[i].bundle)
		}
		slices.Sort(counted)
		counted = slices.Compact(counted)
		most := w.rules.Concepts.Count(fact)
		if total(need, counted) > most {
			// A successor with a larger label can also be one of those that a weaker ≥ asks for.
			slices.SortStableFunc(counted, func(a, b bundleID) int { return c.links[b].target.label.Len() - c.links[a].target.label.Len() })
			for n, weak := range counted {
				if fixed[weak] || len(bundles[weak]) > 1 {
					continue
				}
				fixed[weak] = true
				wanted := w.rules.Of[c.links[weak].atLeast]
				for _, strong := range counted[:n] {
					if l := c.links[strong]; w.rules.Roles.Implies(l.role, wanted.Role) && l.target.label.Has(wanted.Filler) {
						need[weak] -= min(need[weak], need[strong])
						fixed[strong] = true
					}
				}
			}
		}
		if used := total(need, counted); used > most {
			return false
		} else if used == most {
			c.tight = append(c.tight, fact)
		}
	}
	return true
}

// total adds up the needs of some bundles, and stops short of overflow.
func total(need []uint64, bundles []bundleID) (sum uint64) {
	for _, b := range bundles {
		sum = min(sum+need[b], 1<<63)
	}
	return sum
}

// dataFits reports whether the data restrictions of c can hold together.
func (w *worker) dataFits(c *Context) bool {
	var restrictions []datatype.Restriction
	for _, fact := range c.special {
		if w.rules.Of[fact].Kind == absorb.Data {
			restrictions = append(restrictions, w.rules.Concepts.Restriction(fact))
		}
	}
	if len(restrictions) == 0 {
		return true
	}
	// The only error is the end of the context, which also ends the saturation.
	conflict, _ := w.rules.Theory.Check(w.ctx, restrictions)
	return conflict == nil
}
