package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// An outline is what a new parent has to know of a witness, beyond what their contexts have settled.
// The conditions B2 to B6 are those of Horrocks and Sattler, "Optimised Reasoning for SHIQ".
type outline struct {
	sends   []absorb.Move // what its ∀s send
	needs   []concept.ID  // the ≥ that its old parent helped to meet
	tight   []concept.ID  // the ≤ that leave no room for a parent
	counted []concept.ID  // its concepts that some ≤ counts
}

// outline describes y without its parent. It leaves out the ≤s that cannot count the parent of x.
// If x is 0, it serves any new node instead, and leaves out the ∀s that cannot reach the parent of one.
func (t *Tableau) outline(y nodeID, o *outline, x nodeID) {
	n := t.nodes[y]
	o.sends, o.needs, o.tight, o.counted = nil, o.needs[:0], o.tight[:0], o.counted[:0]
	if x != 0 {
		o.sends = t.sendsOf(n)
	}
	for i := 0; x == 0 && i < len(n.alls); i++ {
		if c := t.facts[n.alls[i]].concept; t.rules.Of[c].Traits&absorb.Upward != 0 {
			o.sends = append(o.sends, t.rules.Moves(c)...)
		}
	}
	for _, f := range n.counted {
		o.counted = append(o.counted, t.facts[f].concept)
	}
	for _, f := range n.atMosts {
		atMost := t.ruleOf(f)
		if x != 0 && t.edgeBetween(x, t.nodes[x].parent, atMost.Role) == 0 {
			continue
		}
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

// sendsOf returns what the ∀s of n send. A blocker is asked that again and again, so it keeps the list.
func (g *graph) sendsOf(n *node) []absorb.Move {
	for ; int(n.allsListed) < len(n.alls); n.allsListed++ {
		n.sends = append(n.sends, g.rules.Moves(g.facts[n.alls[n.allsListed]].concept)...)
	}
	return n.sends
}

// fitOfOutline tells whether the element that o describes can hang below the parent of x, on the edges of x.
func (t *Tableau) fitOfOutline(x nodeID, o *outline) fit {
	if !t.hasRoom(x, o) {
		return misfit
	}
	result := exactFit
	if t.missingEdges(x, o) > 0 {
		result = nearFit
	}
	t.wants(x, o, func(y nodeID, c concept.ID) bool {
		if result = nearFit; t.has(y, c.Not()) {
			result = misfit
		}
		return false
	})
	return result
}

// hasRoom checks what no further fact can mend of the number restrictions of the element that o describes.
func (t *Tableau) hasRoom(x nodeID, o *outline) bool {
	p := t.nodes[x].parent
	// A missing edge can be added if a merge could have brought it, as the rules then reckon with it.
	for _, c := range o.needs {
		if r := t.rules.Of[c].Role; t.rules.Family(r) != t.rules.Family(t.nodes[x].edges[0].role) && t.edgeBetween(x, p, r) == 0 {
			return false
		}
	}
	// B3, B5: it exceeds none of the element's ≤.
	for _, c := range o.tight {
		if atMost := t.rules.Of[c]; t.has(p, atMost.Filler) && t.edgeBetween(x, p, atMost.Role) != 0 {
			return false
		}
	}
	return true
}

// missingEdges counts the ≥s that the element needs its parent for, and along whose role x has no edge to that yet.
func (t *Tableau) missingEdges(x nodeID, o *outline) (missing int) {
	for _, c := range o.needs {
		if t.edgeBetween(x, t.nodes[x].parent, t.rules.Of[c].Role) == 0 {
			missing++
		}
	}
	return missing
}

// wants yields each concept that x or its parent must still gain, before the element that o describes can take the place of x.
func (t *Tableau) wants(x nodeID, o *outline, yield func(nodeID, concept.ID) bool) {
	n := t.nodes[x]
	// B4, B6: the new parent meets each ≥ that the old one met.
	for _, c := range o.needs {
		if filler := t.rules.Of[c].Filler; !t.has(n.parent, filler) && !yield(n.parent, filler) {
			return
		}
	}
	// B3, B5 again, for a filler that can hold without being in the label.
	for _, c := range o.tight {
		if atMost := t.rules.Of[c]; atMost.Traits&absorb.Guessed != 0 && t.counts(x, atMost, n.parent) && !yield(n.parent, atMost.Filler.Not()) {
			return
		}
	}
	// A ≤ of the parent that counts the element has to count x.
	for _, c := range o.counted {
		counts := func(f factID) bool { return t.ruleOf(f).Filler == c }
		if !t.has(x, c) && slices.ContainsFunc(t.nodes[n.parent].atMosts, counts) && !yield(x, c) {
			return
		}
	}
	// B2: the parent has what the element's ∀s send.
	for _, e := range n.edges {
		if e.to != n.parent {
			continue
		}
		along := t.rules.Roles.Above(e.role)
		for _, move := range o.sends {
			if along.Has(move.Role) && !t.has(n.parent, move.Target) && !yield(n.parent, move.Target) {
				return
			}
		}
	}
}

// makeWayFor gives x and its parent all that they want, and the edges that are missing.
func (t *Tableau) makeWayFor(o *outline, x nodeID, why factID) {
	for _, c := range o.needs {
		t.connect(x, t.nodes[x].parent, t.rules.Of[c].Role, why, 0)
	}
	t.wants(x, o, func(y nodeID, c concept.ID) bool {
		t.venture(y, c, why)
		return !t.clashed
	})
}
