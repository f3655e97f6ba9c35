package tableau

import (
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// individualNode returns the node that was made for a. The individuals' nodes come first.
func individualNode(a owl.Individual) nodeID { return nodeID(a) + 1 }

// nodeOf returns the node that a is now, and the reason. Even an individual's own node needs one,
// or a lesson drawn from a clash there would seem to hold of any node.
func (t *Tableau) nodeOf(a owl.Individual) (nodeID, factID) {
	x, why := t.current(individualNode(a))
	return x, t.join(why, t.nodes[individualNode(a)].origin)
}

// identify is the o-rule. It reports whether x is gone as a result.
//
//	x:{a}    y:{a}
//	──────────────
//	    x = y
func (t *Tableau) identify(x nodeID, nominal concept.ID, f factID) bool {
	o, why := t.nodeOf(t.rules.Concepts.Individual(nominal))
	if o < x && t.inBulk(len(t.nodes[x].label)) {
		// It goes straight to the oldest, or its label could be handed on through each of the others.
		for c, reason := range t.concepts(x) {
			if t.rules.Of[c].Kind == absorb.Nominal && t.survivor(individualNode(t.rules.Concepts.Individual(c))) < o {
				o, why = t.nodeOf(t.rules.Concepts.Individual(c))
				f = reason
			}
		}
	}
	if o != x {
		t.merge(x, o, t.join(f, why))
	}
	return !t.alive(x)
}

// inBulk reports whether there is so much to merge that one step for each merge would take quadratic time.
func (t *Tableau) inBulk(size int) bool { return size >= t.settings.Thresholds[tuning.Crowd] }

// merge makes two nodes one. A root survives a tree node, and otherwise the older survives, which keeps
// the trees intact. The other's subtree goes: the survivor grows it again as far as it needs it.
func (t *Tableau) merge(x, into nodeID, why factID) {
	if unequal := t.separated(x, into); unequal != 0 {
		t.clash(why, unequal)
		return
	}
	if a, b := t.nodes[x].root, t.nodes[into].root; a && !b || a == b && x < into {
		x, into = into, x
	}
	if t.Trace != nil {
		t.Trace(Event{Kind: Merged, Node: Node(x), Other: Node(into)})
	}
	why = t.record(fact{kind: merged, node: x, other: into, because: [2]factID{why}})
	n := t.nodes[x]
	wasExpanded := n.status == expanded
	t.prune(x)
	n.mergedInto, n.mergedBy = into, why // prune has made the edit
	t.nodes[into].burdened = true
	for c, f := range t.concepts(x) {
		// A Group comes back with its member, after the check for a rival.
		if t.rules.Of[c].Kind != absorb.Group {
			t.add(into, c, f, why)
		}
	}
	for _, e := range n.edges {
		if e.to == x {
			t.connect(into, into, e.role, t.join(e.fact, why), 0)
		} else if t.alive(e.to) {
			t.connect(into, e.to, e.role, t.join(e.fact, why), 0)
			t.unsettle(e.to)
		}
	}
	for _, f := range n.unequal {
		if other := t.facts[f].node + t.facts[f].other - x; t.alive(other) && t.separated(into, other) == 0 {
			t.separate(into, other, t.join(f, why))
		}
	}
	if wasExpanded {
		t.expand(into)
	}
}

// prune removes x and the tree below it.
func (t *Tableau) prune(x nodeID) {
	if t.edit(x).status = gone; t.nodes[x].pinned {
		t.recountBelow(x)
	}
	for _, e := range t.nodes[x].edges {
		if t.alive(e.to) && t.isChild(x, e.to) {
			t.prune(e.to)
		}
	}
}
