package tableau

import "slices"

// A witness goes stale when the node, its parent or the witness itself gains a fact that spoils the fit. Nothing
// watches for that. Instead a sweep checks the witnesses when no rule is due, and the graph is complete only if all hold.
//
// A sweep leaves each node with a witness that holds, or else schedules it. So the next one need only look at the nodes
// whose case may have changed since, which spares a test from going through all the individuals. Whether a node needs
// a witness, and whether that holds, depends on these alone:
//
//   - The node, and its blocker. A tree node changes with each new concept, edge or edit. That includes a new concept
//     of a neighbour that it may have to count, since [Tableau.unsettle] edits it then. It also changes when a neighbour goes.
//   - The label of its parent, and whether that is a root.
//   - Whether a node above it, or above its blocker, is blocked.
//   - The individuals to which its cached model has nominal edges. The model itself never changes.

// A sweepMark tells where the graph ended when the last sweep began.
type sweepMark struct {
	facts factID
	nodes nodeID
	edits int
}

// liftStaleWitnesses wakes each node of the model that has put off work and has no witness that holds.
// It reports whether there was one.
func (t *Tableau) liftStaleWitnesses() (lifted bool) {
	affected, first := t.affectedSince(t.swept), t.swept.nodes
	t.swept = sweepMark{factID(len(t.facts)), t.nodeCount, len(t.edits)}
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

// affectedSince returns, in order, the nodes from before the last sweep that this one has to look at.
// The result is valid until the next call.
func (t *Tableau) affectedSince(last sweepMark) []nodeID {
	affected := t.blockers.affected[:0]
	if last.nodes == 1 {
		return nil
	}
	for _, x := range t.changedSince(last) {
		affected = t.appendBlockedBy(append(affected, x), x)
		for _, e := range t.nodes[x].edges {
			if t.isChild(x, e.to) {
				affected = append(affected, e.to)
			}
		}
	}
	affected = slices.DeleteFunc(t.appendBlockedBy(affected, 0), func(x nodeID) bool { return x >= last.nodes })
	slices.Sort(affected)
	t.blockers.affected = affected
	return slices.Compact(affected)
}

// changedSince returns the nodes from before the last sweep that have changed, or lie below one whose block has.
// Of a root, its children see only the label. So an edge is no change of a root, and nor is counting that edge.
func (t *Tableau) changedSince(last sweepMark) (changed []nodeID) {
	t.visit++
	note := func(x nodeID) bool {
		n := t.nodes[x]
		if x >= last.nodes || n.visit == t.visit {
			return false
		}
		n.visit, changed = t.visit, append(changed, x)
		return true
	}
	var noteTree func(x nodeID)
	noteTree = func(x nodeID) {
		if note(x) {
			for _, e := range t.nodes[x].edges {
				if t.isChild(x, e.to) {
					noteTree(e.to)
				}
			}
		}
	}
	for _, e := range t.edits[last.edits:] {
		if n := t.nodes[e.node]; (e.was.blocker == 0) != (n.blocker == 0) || e.was.root != n.root {
			noteTree(e.node)
		}
	}
	for _, e := range t.edits[last.edits:] {
		if !e.was.root {
			note(e.node)
		}
		if e.was.status != gone && !t.alive(e.node) {
			for _, lost := range t.nodes[e.node].edges {
				if !t.nodes[lost.to].root {
					note(lost.to)
				}
			}
		}
	}
	for _, f := range t.facts[last.facts:] {
		if f.kind == inLabel || f.kind == linked && !t.nodes[f.node].root {
			note(f.node)
		}
		if f.kind == linked && !t.nodes[f.other].root {
			note(f.other)
		}
	}
	return changed
}
