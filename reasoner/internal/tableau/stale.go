package tableau

// A witness goes stale when the node, its parent or the witness itself gains a fact that spoils the fit. Nothing
// watches for that. Instead all witnesses are checked when no rule is due, and the graph is complete only if all hold.

// liftStaleWitnesses wakes each node of the model that has put off work and has no witness that holds.
// It reports whether there was one.
func (t *Tableau) liftStaleWitnesses() (lifted bool) {
	first := t.base.nodes
	affected, known := t.affectedInBase()
	if !known {
		first = 1
	}
	for _, x := range affected {
		lifted = t.liftIfStale(x) || lifted
	}
	for x := first; x < t.nodeCount; x++ {
		lifted = t.liftIfStale(x) || lifted
	}
	return lifted
}

func (t *Tableau) liftIfStale(x nodeID) bool {
	n := t.nodes[x]
	finished := n.status == expanded && !n.wantsSuccessors() && n.blocker == 0
	if n.status == gone || n.root || finished || t.indirectlyBlocked(x) || t.witnessHolds(x) {
		return false
	}
	t.setBlocker(x, 0)
	t.edit(x).checked = 0
	t.schedule(x)
	return true
}

// affectedInBase returns the nodes of the base whose witnesses the running test may have spoilt, if it can tell.
// That spares a test from going through all the individuals.
//
// All witnesses held when the base was complete. Whether one still holds depends on three things alone: the node,
// its parent, and the witness. A cached model never changes, and those in the base have no nominal edges. So while no
// possible blocker has changed, the nodes to check are those that have changed, and their children.
func (t *Tableau) affectedInBase() (affected []nodeID, known bool) {
	if t.unfinished {
		return nil, false
	}
	for _, x := range t.changedInBase() {
		n := t.nodes[x]
		if n.parent != 0 && t.blockers.amongFirst(t.base.expanded, x, n) {
			return nil, false
		}
		affected = append(affected, x)
		for _, e := range n.edges {
			if e.to < t.base.nodes && t.isChild(x, e.to) {
				affected = append(affected, e.to)
			}
		}
	}
	return affected, true
}

// changedInBase returns the nodes of the base that have changed since it was complete.
//
// A tree node changes with each new concept, edge or edit. That includes a new concept of a neighbour that it may have
// to count, since [Tableau.unsettle] edits it then. Of a root, its children see only the label.
// So an edge from a new node is no change of a root, and nor is counting that edge.
func (t *Tableau) changedInBase() (changed []nodeID) {
	old := t.base.nodes
	if old == 1 {
		return nil
	}
	t.visit++
	note := func(x nodeID) {
		if n := t.nodes[x]; x < old && n.visit != t.visit {
			n.visit, changed = t.visit, append(changed, x)
		}
	}
	for _, f := range t.facts[t.base.facts:] {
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
	for _, e := range t.edits[t.base.edits:] {
		if !e.was.root || !t.alive(e.node) {
			note(e.node)
		}
	}
	return changed
}
