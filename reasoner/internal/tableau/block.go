package tableau

import (
	"slices"

	"owltax/internal/tuning"
)

// A tree node needs no successors if it has a witness: an element of which the model can use a copy in its place.
// Labels keep growing, so each witness is provisional until stale.go has confirmed it on the complete graph.

// blockers lists the expanded tree nodes, which are those that can block. The nodes of one key form a chain,
// from latest through [node.earlier].
type blockers struct {
	expanded []nodeID               // in the order of their expansion
	latest   []nodeID               // by key
	changes  uint64                 // counts the events that can start or end an indirect block
	alike    map[fingerprint]nodeID // some of them, by their first labels; it may list other nodes too
	uses     []use                  // the first is unused
	affected []nodeID               // a buffer
	outline  outline                // a buffer
}

func (b *blockers) enter(x nodeID, nodes []*node) {
	n := nodes[x]
	nodes[n.tree].treeSize++
	n.order, n.earlier, b.latest[n.key] = uint32(len(b.expanded)), b.latest[n.key], x
	b.expanded = append(b.expanded, x)
}

// A use records that a node was given a blocker. Node 0 stands for the individuals, which nominal edges lead to.
// The uses of one blocker form a chain, from [node.lastUse].
type use struct {
	blocked, blocker nodeID
	earlier          useID
}

type useID uint32

func (t *Tableau) noteUse(x, blocker nodeID) {
	b, m := &t.blockers, t.nodes[blocker]
	b.uses = append(b.uses, use{x, blocker, m.lastUse})
	m.lastUse = useID(len(b.uses) - 1)
}

// appendBlockedBy appends the nodes that y blocks, perhaps more than once.
func (t *Tableau) appendBlockedBy(nodes []nodeID, y nodeID) []nodeID {
	for id := t.nodes[y].lastUse; id != 0; id = t.blockers.uses[id].earlier {
		if x := t.blockers.uses[id].blocked; t.nodes[x].blocker == y {
			nodes = append(nodes, x)
		}
	}
	return nodes
}

// truncate keeps the first so many nodes, and the uses before end.
func (b *blockers) truncate(kept int, end useID, nodes []*node) {
	for _, u := range slices.Backward(b.uses[end:]) {
		nodes[u.blocker].lastUse = u.earlier
	}
	b.uses = b.uses[:end]
	for _, x := range slices.Backward(b.expanded[kept:]) {
		b.latest[nodes[x].key] = nodes[x].earlier
		nodes[nodes[x].tree].treeSize--
	}
	b.expanded = b.expanded[:kept]
	b.changes++
}

// amongFirst reports whether x is one of the first so many nodes.
func (b *blockers) amongFirst(count int, x nodeID, n *node) bool {
	return int(n.order) < count && b.expanded[n.order] == x
}

// open finds a witness for a new node, or expands it. It reports whether x is dealt with.
func (t *Tableau) open(x nodeID) bool {
	n := t.nodes[x]
	if t.witnessHolds(x) {
		return true
	}
	if n.cached != nil || n.blocker != 0 {
		t.setBlocker(x, 0)
	}
	if found, guessing := t.findCached(x); found || guessing {
		return found
	}
	if t.findBlocker(x) {
		return true
	}
	if t.reuse(x) {
		return n.blocker != 0
	}
	t.expand(x)
	return false
}

// blocked reports whether x or a node above it has a blocker. It looks anew wherever a node has changed.
func (t *Tableau) blocked(x nodeID) bool {
	if t.indirectlyBlocked(x) || t.nodes[x].blocker != 0 {
		return true
	}
	horizon := t.horizon(t.nodes[x])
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

// indirectlyBlocked reports whether x lies below a blocked node, and so is no part of the model.
func (t *Tableau) indirectlyBlocked(x nodeID) bool {
	n := t.nodes[x]
	if n.root {
		return false
	}
	if n.underBlockAsOf != t.blockers.changes {
		n.underBlockAsOf, n.underBlock = t.blockers.changes, t.nodes[n.parent].blocker != 0 || t.indirectlyBlocked(n.parent)
	}
	return n.underBlock
}

// setBlocker gives x a blocker, or none, and takes away its cached model.
func (t *Tableau) setBlocker(x, blocker nodeID) {
	p := t.edit(x)
	if p.status == expanded && p.blocker != blocker {
		t.blockers.changes++
	}
	if p.blocker, p.cached = blocker, nil; blocker != 0 {
		t.noteUse(x, blocker)
	}
}

func (t *Tableau) block(x, blocker nodeID) {
	if t.setBlocker(x, blocker); t.Trace != nil {
		t.Trace(Event{Kind: Blocked, Node: Node(x), Other: Node(blocker)})
	}
}

// latestBefore returns the node with the key of x that was expanded last before it, or 0.
func (t *Tableau) latestBefore(x nodeID) nodeID {
	n := t.nodes[x]
	if n.status == expanded {
		return n.earlier
	}
	return t.blockers.latest[n.key]
}

// below reports whether y lies on the path from x to its root.
func (t *Tableau) below(x, y nodeID) bool {
	for x != y && !t.nodes[x].root {
		x = t.nodes[x].parent
	}
	return x == y
}

// findBlocker is anywhere blocking, among the nodes with the same key. The search always includes
// the nodes above x, which is what ends every path. The rest is only a saving: before a tree can grow large for want
// of it, reuse.go finds alike nodes by their labels.
func (t *Tableau) findBlocker(x nodeID) bool {
	n := t.nodes[x]
	try := func(y nodeID) bool {
		found := t.blocks(y, x)
		if found {
			t.block(x, y)
		}
		return found
	}
	if n.partner != 0 && try(n.partner) {
		return true
	}
	y := t.latestBefore(x)
	for tried := 0; y != 0 && tried < t.settings.Thresholds[tuning.BlockersTried]; y, tried = t.nodes[y].earlier, tried+1 {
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
// those of Horrocks and Sattler, "Optimised Reasoning for SHIQ": B1 is here, and the rest in outline.go.
func (t *Tableau) blocks(y, x nodeID) bool {
	n, m := t.nodes[x], t.nodes[y]
	if len(n.label) > len(m.label) || !t.mayBlock(y, x) {
		return false
	}
	// B1: y has all that x has. The latest facts are the likeliest to differ.
	for _, f := range slices.Backward(n.label) {
		if fact := &t.facts[f]; fact.flags&seeded == 0 && !t.has(y, fact.concept) {
			return false
		}
	}
	t.outline(y, &t.blockers.outline, x)
	return t.fitOfOutline(x, &t.blockers.outline) == exactFit && !t.indirectlyBlocked(y)
}

// mayBlock checks the conditions of [Tableau.blocks] that no further concept can mend.
func (t *Tableau) mayBlock(y, x nodeID) bool {
	n, m := t.nodes[x], t.nodes[y]
	if m.status != expanded || m.root || m.blocker != 0 || m.transient || m.pinned || n.pinned {
		return false
	}
	if n.status == expanded && m.order >= n.order || int(x) <= t.Unshared && !t.below(x, y) {
		return false
	}
	// The copy must not meet the parent of x twice.
	return n.parent == m.parent || !t.nodes[n.parent].root || !slices.ContainsFunc(m.edges, func(e edge) bool { return e.to == n.parent })
}

// witnessHolds reports whether x has a witness that can still take its place.
func (t *Tableau) witnessHolds(x nodeID) bool {
	n := t.nodes[x]
	if n.cached != nil {
		return t.fitOf(n.cached, x) == exactFit
	}
	return n.blocker != 0 && t.blocks(n.blocker, x)
}
