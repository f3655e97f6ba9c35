package tableau

// liftStaleBlocks runs when no rule is due. It wakes each node of the model that has put off work and has
// no valid stand-in, and reports whether there was one.
func (t *Tableau) liftStaleBlocks() (lifted bool) {
	first := t.testStart.nodes
	suspects, enough := t.oldSuspects()
	if !enough {
		first, suspects = 1, nil
	}
	for _, x := range suspects {
		lifted = t.liftIfStale(x) || lifted
	}
	for x := first; x < t.nodeCount; x++ {
		lifted = t.liftIfStale(x) || lifted
	}
	return lifted
}

func (t *Tableau) liftIfStale(x nodeID) bool {
	n := t.nodes[x]
	idle := n.status == expanded && !n.wantsSuccessors() && n.blocker == 0
	if n.status == gone || n.root || idle || t.hidden(x) || t.standInHolds(x) {
		return false
	}
	t.setBlocker(x, 0)
	t.edit(x).checked = 0
	t.schedule(x)
	return true
}

// oldSuspects returns the nodes of the individuals' layer whose stand-ins a test may have spoilt: those
// that it disturbed, and their children. That is not enough if it disturbed a node that may be a blocker.
func (t *Tableau) oldSuspects() (suspects []nodeID, enough bool) {
	if t.unfinished {
		return nil, false
	}
	for _, x := range t.disturbed() {
		n := t.nodes[x]
		if n.parent != 0 && int(n.order) < t.testStart.expanded && t.expanded[n.order] == x {
			return nil, false
		}
		suspects = append(suspects, x)
		for _, e := range n.edges {
			if e.to < t.testStart.nodes && t.isChild(x, e.to) {
				suspects = append(suspects, e.to)
			}
		}
	}
	return suspects, true
}

// disturbed returns the nodes of the individuals' layer that have changed since it was complete.
// An edge from a new node to a root is no change, and neither is counting that edge.
func (t *Tableau) disturbed() (nodes []nodeID) {
	old := t.testStart.nodes
	if old == 1 {
		return nil
	}
	t.visit++
	note := func(x nodeID) {
		if n := t.nodes[x]; x < old && n.visit != t.visit {
			n.visit, nodes = t.visit, append(nodes, x)
		}
	}
	for _, f := range t.facts[t.testStart.facts:] {
		if f.kind == inLabel {
			note(f.node)
		} else if f.kind == linked {
			for _, x := range [...]nodeID{f.node, f.other} {
				if !t.nodes[x].root || max(f.node, f.other) < old {
					note(x)
				}
			}
		}
	}
	for _, e := range t.edits[t.testStart.edits:] {
		if !e.was.root || !t.alive(e.node) {
			note(e.node)
		}
	}
	return nodes
}
