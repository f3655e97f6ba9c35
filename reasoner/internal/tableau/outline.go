package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// An outline is what a new parent has to know of a witness, beyond what their contexts have settled.
// The conditions B2 to B6 are those of Horrocks and Sattler, "Optimised Reasoning for SHIQ".
type outline struct {
	alls    []concept.ID // its ∀s
	needs   []concept.ID // the ≥ that its old parent helped to meet
	tight   []concept.ID // the ≤ that leave no room for a parent
	counted []concept.ID // its concepts that some ≤ counts
}

// outline describes y without its parent. With upwardOnly it omits the ∀s that cannot reach the parent of a new node.
func (t *Tableau) outline(y nodeID, o *outline, upwardOnly bool) {
	n := t.nodes[y]
	o.alls, o.needs, o.tight, o.counted = o.alls[:0], o.needs[:0], o.tight[:0], o.counted[:0]
	for _, f := range n.alls {
		if c := t.facts[f].concept; !upwardOnly || t.rules.Of[c].Traits&absorb.Upward != 0 {
			o.alls = append(o.alls, c)
		}
	}
	for _, f := range n.counted {
		o.counted = append(o.counted, t.facts[f].concept)
	}
	for _, f := range n.atMosts {
		atMost := t.ruleOf(f)
		others := t.neighbours(y, atMost.Role, func(z nodeID) bool { return z != n.parent && t.mayCount(atMost, z) })
		if t.weigh(y, others) >= t.countOf(f) {
			o.tight = append(o.tight, t.facts[f].concept)
		}
	}
	for _, f := range n.atLeasts {
		if atLeast := t.ruleOf(f); n.parent != 0 && t.has(n.parent, atLeast.Filler) && t.edgeBetween(y, n.parent, atLeast.Role) != 0 {
			others := t.neighbours(y, atLeast.Role, func(z nodeID) bool { return z != n.parent && t.has(z, atLeast.Filler) })
			if t.weigh(y, others) < t.countOf(f) {
				o.needs = append(o.needs, t.facts[f].concept)
			}
		}
	}
}

// fits reports whether the element that o describes can hang below the parent of x, on the edges of x.
// It leaves the element's ∀s to [Tableau.lacking].
func (t *Tableau) fits(x nodeID, o *outline) bool {
	p := t.nodes[x].parent
	// B4, B6: the new parent meets each ≥ that the old one met.
	for _, c := range o.needs {
		if atLeast := t.rules.Of[c]; t.edgeBetween(x, p, atLeast.Role) == 0 || !t.has(p, atLeast.Filler) {
			return false
		}
	}
	// B3, B5: it exceeds none of the element's ≤.
	for _, c := range o.tight {
		if atMost := t.rules.Of[c]; t.edgeBetween(x, p, atMost.Role) != 0 && t.mayCount(atMost, p) {
			return false
		}
	}
	// Nor does the element count for a ≤ of the parent that has not counted x.
	for _, c := range o.counted {
		if !t.has(x, c) && slices.ContainsFunc(t.nodes[p].atMosts, func(f factID) bool { return t.ruleOf(f).Filler == c }) {
			return false
		}
	}
	return true
}

// lacking is B2. It returns a concept that the ∀s of o send to the parent of x, and that is not there, or else Top.
func (t *Tableau) lacking(x nodeID, o *outline) concept.ID {
	n := t.nodes[x]
	for _, e := range n.edges {
		if e.to != n.parent {
			continue
		}
		for _, all := range o.alls {
			for _, move := range t.rules.Moves(all) {
				if t.rules.Roles.Implies(e.role, move.Role) && !t.has(n.parent, move.Target) {
					return move.Target
				}
			}
		}
	}
	return concept.Top
}
