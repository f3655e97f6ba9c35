package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A tree node needs no successors if the model can use a copy of another element in its place: an earlier
// node, which blocks it, or the top of a finished model, which covers it. Labels keep growing, so each
// such decision is provisional until liftStaleBlocks has confirmed it on the complete graph.

// blockersTried bounds the search for a blocker off the node's own path, which only saves work.
const blockersTried = 64

// open finds a stand-in for a new node, or expands it. It reports whether x is dealt with.
func (t *Tableau) open(x nodeID) bool {
	n := t.nodes[x]
	if t.standInHolds(x) {
		return true
	}
	if n.cover != nil || n.blocker != 0 {
		t.setBlocker(x, 0)
	}
	if found, guessing := t.findCover(x); found || guessing {
		return found
	}
	if t.findBlocker(x) {
		return true
	}
	t.expand(x)
	return false
}

// blocked reports whether x or a node above it has a blocker. It looks anew wherever a node has changed.
func (t *Tableau) blocked(x nodeID) bool {
	if t.hidden(x) || t.nodes[x].blocker != 0 {
		return true
	}
	horizon := t.nodes[x].horizon()
	for n := t.nodes[x]; !n.root && n.depth > horizon; x, n = n.parent, t.nodes[n.parent] {
		if parent := t.nodes[n.parent]; n.checked < max(n.lastChange(), parent.lastChange()) {
			if t.edit(x).checked = factID(len(t.facts) - 1); t.findBlocker(x) {
				return true
			}
		}
	}
	return false
}

// lastChange returns the latest fact about the label or the edges of n.
func (n *node) lastChange() factID {
	last := n.origin
	if len(n.label) > 0 {
		last = max(last, n.label[len(n.label)-1])
	}
	if len(n.edges) > 0 {
		last = max(last, n.edges[len(n.edges)-1].fact)
	}
	return last
}

// hidden reports whether x lies below a blocked node, and so is no part of the model.
func (t *Tableau) hidden(x nodeID) bool {
	n := t.nodes[x]
	if n.root {
		return false
	}
	if n.hiddenAsOf != t.blockChanges {
		n.hiddenAsOf, n.hidden = t.blockChanges, t.nodes[n.parent].blocker != 0 || t.hidden(n.parent)
	}
	return n.hidden
}

// setBlocker gives x a blocker, or none, and takes away its cover.
func (t *Tableau) setBlocker(x, blocker nodeID) {
	p := t.edit(x)
	if p.status == expanded && p.blocker != blocker {
		t.blockChanges++
	}
	p.blocker, p.cover = blocker, nil
}

// below reports whether y lies on the path from x to its root.
func (t *Tableau) below(x, y nodeID) bool {
	for x != y && !t.nodes[x].root {
		x = t.nodes[x].parent
	}
	return x == y
}

// findBlocker is anywhere blocking, among the nodes with the same key. The search always includes
// the nodes above x, which is what ends every path.
func (t *Tableau) findBlocker(x nodeID) bool {
	n := t.nodes[x]
	try := func(y nodeID) bool {
		if !t.blocks(y, x) {
			return false
		}
		if t.setBlocker(x, y); t.Trace != nil {
			t.Trace(Event{Kind: Blocked, Node: Node(x), Other: Node(y)})
		}
		return true
	}
	y := t.latest[n.key]
	if n.status == expanded {
		y = n.earlier
	}
	for tried := 0; y != 0 && tried < blockersTried; y, tried = t.nodes[y].earlier, tried+1 {
		if try(y) {
			return true
		}
	}
	for above := n.parent; y != 0 && !t.nodes[above].root; above = t.nodes[above].parent {
		if t.nodes[above].key == n.key && try(above) {
			return true
		}
	}
	return false
}

// blocks reports whether a copy of the earlier node y can take the place of x. The conditions are
// those of Horrocks and Sattler, "Optimised Reasoning for SHIQ": B1 is here, and the rest below.
func (t *Tableau) blocks(y, x nodeID) bool {
	n, m := t.nodes[x], t.nodes[y]
	if m.status != expanded || m.root || m.blocker != 0 || len(n.label) > len(m.label) {
		return false
	}
	if int(x) <= t.Unshared && !t.below(x, y) {
		return false
	}
	// B1: y has all that x has. The latest facts are the likeliest to differ.
	for _, f := range slices.Backward(n.label) {
		if fact := &t.facts[f]; fact.flags&seeded == 0 && !t.has(y, fact.concept) {
			return false
		}
	}
	// The copy would meet the parent of x twice.
	if n.parent != m.parent && t.nodes[n.parent].root && slices.ContainsFunc(m.edges, func(e edge) bool { return e.to == n.parent }) {
		return false
	}
	t.outline(y, &t.blockerOutline, false)
	return t.fits(x, &t.blockerOutline) && t.lacking(x, &t.blockerOutline) == concept.Top && !t.hidden(y)
}

// An outline is what a new parent has to know of an element, beyond what their contexts have settled.
type outline struct {
	alls    []concept.ID
	needs   []concept.ID // the demands that its old parent helped to meet
	tight   []concept.ID // the limits that leave no room for a parent
	counted []concept.ID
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
	for _, f := range n.limits {
		limit := t.ruleOf(f)
		others := t.neighbours(y, limit.Role, func(z nodeID) bool { return z != n.parent && t.mayCount(limit, z) })
		if t.weigh(y, others) >= t.countOf(f) {
			o.tight = append(o.tight, t.facts[f].concept)
		}
	}
	for _, f := range n.demands {
		if demand := t.ruleOf(f); n.parent != 0 && t.has(n.parent, demand.Filler) && t.edgeBetween(y, n.parent, demand.Role) != 0 {
			others := t.neighbours(y, demand.Role, func(z nodeID) bool { return z != n.parent && t.has(z, demand.Filler) })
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
	// B4, B6: the new parent meets each demand that the old one met.
	for _, c := range o.needs {
		if demand := t.rules.Of[c]; t.edgeBetween(x, p, demand.Role) == 0 || !t.has(p, demand.Filler) {
			return false
		}
	}
	// B3, B5: it exceeds none of the element's limits.
	for _, c := range o.tight {
		if limit := t.rules.Of[c]; t.edgeBetween(x, p, limit.Role) != 0 && t.mayCount(limit, p) {
			return false
		}
	}
	// Nor does the element count for a limit of the parent that has not counted x.
	for _, c := range o.counted {
		if !t.has(x, c) && slices.ContainsFunc(t.nodes[p].limits, func(f factID) bool { return t.ruleOf(f).Filler == c }) {
			return false
		}
	}
	return true
}

// lacking is B2. It returns a concept that the ∀s of o demand of the parent of x, and that is not there, or else Top.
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

// standInHolds reports whether x has a cover or a blocker that can still take its place.
func (t *Tableau) standInHolds(x nodeID) bool {
	n := t.nodes[x]
	if n.cover != nil {
		return t.fitOf(n.cover, x) == exactFit
	}
	return n.blocker != 0 && t.blocks(n.blocker, x)
}
