package tableau

import "slices"

// W1. The list of blockers holds each expanded tree node, and the chain of a key holds its nodes from latest to earliest.
func (t *Tableau) checkBlockers() {
	latest := map[key]nodeID{}
	for i, x := range t.blockers.expanded {
		n := t.nodes[x]
		t.require(x < t.nodeCount && n.status != unexpanded && int(n.order) == i && n.earlier == latest[n.key], "W1", x)
		latest[n.key] = x
	}
	for x := nodeID(1); x < t.nodeCount; x++ {
		n := t.nodes[x]
		t.require(t.blockers.latest[n.key] == latest[n.key], "W1", x)
		t.require(n.root || n.status != expanded || t.blockers.amongFirst(len(t.blockers.expanded), x, n), "W1", x)
	}
}

// W2. Only a tree node has a witness, and at most one. A cached model is the witness of an unexpanded node alone.
// W3. A blocker has the node's key, and was expanded before it. So no two nodes block each other.
// W4. What a node remembers of being indirectly blocked is true, until blockers.changes moves on.
func (t *Tableau) checkWitness(x nodeID) {
	n := t.nodes[x]
	t.require(n.cached == nil || !n.root && n.blocker == 0 && n.status == unexpanded, "W2", x)
	if n.blocker != 0 {
		m := t.nodes[n.blocker]
		t.require(!n.root, "W2", x)
		t.require(m.key == n.key && m.status != unexpanded && (n.status == unexpanded || m.order < n.order), "W3", x)
	}
	if !n.root && n.underBlockAsOf == t.blockers.changes {
		under := false
		for above := n; !above.root && !under; above = t.nodes[above.parent] {
			under = t.nodes[above.parent].blocker != 0
		}
		t.require(n.underBlock == under, "W4", x)
	}
	if n.cached != nil {
		t.checkCached(x)
	}
}

// W5. In a complete graph, each node of the model that has put off work has a witness that holds. This looks at every
// node, where stale.go looks only at those that a test can have affected. A blocker is itself a node of the model,
// and the blocked node's parent has all that it sends.
func (t *Tableau) checkWitnessHolds(x nodeID) {
	t.require(t.witnessHolds(x), "W5", x)
	n := t.nodes[x]
	for _, e := range n.edges {
		if n.blocker != 0 && e.to == n.parent {
			lacks := slices.ContainsFunc(t.sentAlong(n.blocker, e.role), t.lackedBy(n.parent))
			t.require(!lacks && !t.indirectlyBlocked(n.blocker), "W5", x)
		}
	}
	if n.cached != nil {
		t.checkNominalEdges(x)
	}
}
