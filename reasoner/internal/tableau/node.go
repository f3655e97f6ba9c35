package tableau

import (
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// A nodeID numbers the nodes in the order of their making, from 1.
type nodeID uint32

type status uint8

const (
	unexpanded status = iota // its label only collects what its parent sends
	expanded                 // rules fire in its label
	gone                     // merged or pruned
)

// A node stands for an element of the model.
//
// A root is an individual, the subject of a test, or a node that an individual counts. Roots may be linked
// in any way. All other nodes form trees below them, with edges to their parents, to themselves and to roots.
type node struct {
	progress
	parent   nodeID
	depth    uint32
	context  *saturate.Context // what is known of it in advance, or nil
	known    concept.Set       // the label of that context
	origin   factID            // why it exists, and why the context applies
	address  address
	place    placeID // or 0, if no lemma has spoken of it
	key      key
	order    uint32 // its place in blockers.expanded
	lastUse  useID  // the latest time that it was made a blocker
	tree     nodeID // the root that its path began at
	treeSize uint32 // how many tree nodes have been expanded below it, if it is that root
	earlier  nodeID // the node with the same key that was expanded before it

	labelLists
	edges          []edge
	unequal, notes []factID

	underBlock     bool // it is indirectly blocked, as worked out when blockers.changes was underBlockAsOf
	underBlockAsOf uint64
	burdened       bool // its label has something from outside that its context lacks; only a hint
	visit          uint64
	tally          int32 // how many of its facts are on the frontier of a clash's analysis
}

// labelLists hold the facts of a label.
type labelLists struct {
	label                                  []factID
	bits                                   concept.Bits // of the whole label, or empty
	index                                  labelIndex
	alls, atLeasts, atMosts, choices, data []factID      // the label's facts by kind: ∀, ≥, ≤, ⊔ and data
	counted                                []factID      // those that some ≤ has as its filler
	sends                                  []absorb.Move // of its first ∀s
	allsListed                             uint32        // of how many
}

func emptyLabel() labelLists { return labelLists{index: make(labelIndex, 4)} }

// progress is the part of a node that changes other than by gaining facts. Change it through [graph.edit].
type progress struct {
	cached      *model // its witness, if that is a cached model
	weight      uint64 // how many elements it stands for
	blocker     nodeID // its witness, if that is an earlier node
	partner     nodeID // the node that a guess has begun to make its blocker
	checked     factID // the last fact there was when a blocker was last looked for
	mergedInto  nodeID
	mergedBy    factID
	promoted    factID // the last fact there was when it became a root
	nextChoice  uint32 // the facts of each list before these indices are dealt with
	nextAtLeast uint32
	nextAtMost  uint32
	dataChecked uint32
	status      status
	root        bool
	transient   bool // it is bound to be merged into an individual, and so blocks no node
	parked      bool // its next choice is among individuals, and waits
	pinned      bool // a root tallies it or a node below it
	untallied   bool // it tallies no node
	arithmetic  bool // it has an algebraic family
	unbalanced  bool // and that needs another look
}

// An edge is one end's view of a linked fact.
type edge struct {
	to   nodeID
	role owl.Role
	fact factID
}

// horizon returns the depth down to which the path of n is not looked at. A path is checked whole each time its
// length doubles, so that it still ends, and a very long one takes linear time.
func (t *Tableau) horizon(n *node) uint32 {
	if n.depth&(n.depth-1) == 0 {
		return 0
	}
	return n.depth - min(n.depth, uint32(t.settings.Thresholds[tuning.Nearby]))
}

func (n *node) wantsSuccessors() bool { return int(n.nextAtLeast) < len(n.atLeasts) || n.unbalanced }

func (n *node) listFor(kind absorb.Kind) *[]factID {
	switch kind {
	case absorb.All:
		return &n.alls
	case absorb.AtLeast:
		return &n.atLeasts
	case absorb.AtMost:
		return &n.atMosts
	case absorb.Choice:
		return &n.choices
	case absorb.Data:
		return &n.data
	}
	return nil
}

// A key groups the nodes that start out alike: by their context, or without one, by their first concept.
type key uint32

func (s *Shared) keys() int { return len(s.compiled.Of) + s.contexts.Len() }

// newNode makes a node with an empty label. Without a parent it is a root.
func (t *Tableau) newNode(parent nodeID, at address, first concept.ID, context *saturate.Context) nodeID {
	x := t.nodeCount
	if t.nodeCount++; int(x) == len(t.nodes) {
		t.nodes = append(t.nodes, &node{labelLists: emptyLabel()})
	}
	n := t.nodes[x]
	n.progress = progress{weight: 1, root: parent == 0}
	n.parent, n.context, n.key, n.origin, n.burdened = parent, context, key(first), 0, false
	if n.known = (concept.Set{}); context != nil {
		n.known = *context.Label()
		n.key = key(len(t.rules.Of)) + key(context.ID())
	}
	n.bits = n.bits[:0]
	n.underBlockAsOf = t.blockers.changes - 1
	if n.tree, n.treeSize = x, 0; parent != 0 {
		n.tree = t.nodes[parent].tree
	}
	n.depth = t.nodes[parent].depth + 1
	t.settle(x, at)
	t.Stats.Nodes++
	return x
}
