package tableau

import (
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// A nodeID numbers the nodes in the order of their making, from 1.
type nodeID uint32

type status uint8

const (
	unexpanded status = iota // its label only collects what its parent demands
	expanded                 // rules fire in its label
	gone                     // merged or pruned
)

// A node stands for an element of the model.
//
// A root is an individual, the subject of a test, or a node that an individual counts. Roots may be linked
// in any way. All other nodes form trees below them, with edges to their parents, to themselves and to roots.
type node struct {
	progress
	parent  nodeID
	depth   uint32
	context *saturate.Context // what is known of it in advance, or nil
	known   concept.Set       // the label of that context
	origin  factID            // why it exists, and why the context applies
	key     key
	order   uint32 // its place in Tableau.expanded
	earlier nodeID // the node with the same key that was expanded before it

	label                                []factID
	index                                labelIndex
	alls, demands, limits, choices, data []factID // the label's facts by kind: ∀, ≥, ≤, ⊔ and data
	counted                              []factID
	edges                                []edge
	unequal, notes                       []factID

	hidden     bool // as worked out when Tableau.blockChanges was hiddenAsOf
	hiddenAsOf uint64
	burdened   bool // its parent has demanded something that its context lacks
	visit      uint64
	tally      int32 // how many of its facts are on the frontier of a clash's analysis
}

// progress is the part of a node that changes other than by gaining facts. Change it through [Tableau.edit].
type progress struct {
	cover       *model // a finished model that stands in for it
	weight      uint64 // how many elements it stands for
	blocker     nodeID // an earlier node that stands in for it
	checked     factID // the last fact there was when a blocker was last looked for
	mergedInto  nodeID
	mergedBy    factID
	promoted    factID // the last fact there was when it became a root
	nextChoice  uint32 // the facts of each list before these indices are dealt with
	nextDemand  uint32
	nextLimit   uint32
	dataChecked uint32
	status      status
	root        bool
	arithmetic  bool // it has a tallied family
	unbalanced  bool // and that needs another look
}

// An edge is one end's view of a linked fact.
type edge struct {
	to   nodeID
	role owl.Role
	fact factID
}

// nearby is how far up its path a node looks before it grows. A path is checked whole each time its length
// doubles, so that it still ends, and a very long one takes linear time.
const nearby = 256

// horizon returns the depth down to which the path of n is not looked at.
func (n *node) horizon() uint32 {
	if n.depth&(n.depth-1) == 0 {
		return 0
	}
	return n.depth - min(n.depth, nearby)
}

func (n *node) wantsSuccessors() bool { return int(n.nextDemand) < len(n.demands) || n.unbalanced }

func (n *node) listFor(kind absorb.Kind) *[]factID {
	switch kind {
	case absorb.All:
		return &n.alls
	case absorb.AtLeast:
		return &n.demands
	case absorb.AtMost:
		return &n.limits
	case absorb.Choice:
		return &n.choices
	case absorb.Data:
		return &n.data
	}
	return nil
}

// A key groups the nodes that start out alike: by their context, or without one, by their first concept.
type key uint32

func (s *Shared) keys() int { return len(s.rules.Of) + s.contexts.Len() }

// newNode makes a node with an empty label. Without a parent it is a root.
func (t *Tableau) newNode(parent nodeID, first concept.ID, context *saturate.Context) nodeID {
	x := t.nodeCount
	if t.nodeCount++; int(x) == len(t.nodes) {
		t.nodes = append(t.nodes, &node{index: make(labelIndex, 4)})
	}
	n := t.nodes[x]
	n.progress = progress{weight: 1, root: parent == 0}
	n.parent, n.context, n.key, n.origin, n.burdened = parent, context, key(first), 0, false
	if n.known = (concept.Set{}); context != nil {
		n.known = *context.Label()
		n.key = key(len(t.rules.Of)) + key(context.ID())
	}
	n.hiddenAsOf = t.blockChanges - 1
	n.depth = t.nodes[parent].depth + 1
	t.Stats.Nodes++
	return x
}

func (t *Tableau) alive(x nodeID) bool { return t.nodes[x].status != gone }

// isChild reports whether y is a tree node directly below x.
func (t *Tableau) isChild(x, y nodeID) bool { return t.nodes[y].parent == x && !t.nodes[y].root }

// reliable reports whether the neighbour y is sure to be in the model next to x, and only once.
// A tree node that merely points to the root x may be left out, or copied without end.
func (t *Tableau) reliable(x, y nodeID) bool {
	return !t.nodes[x].root || t.nodes[y].root || t.nodes[y].parent == x
}

// current returns the node that x has been merged into, or x, and the reason.
func (t *Tableau) current(x nodeID) (_ nodeID, why factID) {
	for n := t.nodes[x]; n.mergedInto != 0; n = t.nodes[x] {
		x, why = n.mergedInto, t.join(why, n.mergedBy)
	}
	return x, why
}

// survivor is like [Tableau.current], where no reason is needed.
func (t *Tableau) survivor(x nodeID) nodeID {
	for t.nodes[x].mergedInto != 0 {
		x = t.nodes[x].mergedInto
	}
	return x
}

// A neighbour is a node at the end of an edge.
type neighbour struct {
	node nodeID
	edge factID
}

// neighbours returns each neighbour of x along r once. The result is valid until the next call.
func (t *Tableau) neighbours(x nodeID, r owl.Role, keep func(nodeID) bool) []neighbour {
	t.visit++
	found := t.neighbourBuffer[:0]
	for _, e := range t.nodes[x].edges {
		if n := t.nodes[e.to]; n.status != gone && n.visit != t.visit && t.rules.Roles.Implies(e.role, r) && keep(e.to) {
			n.visit = t.visit
			found = append(found, neighbour{e.to, e.fact})
		}
	}
	t.neighbourBuffer = found
	return found
}

// weigh returns how many neighbours of x the nodes stand for, and stops short of overflow.
// A proxy is many only as seen from its parent.
func (t *Tableau) weigh(x nodeID, neighbours []neighbour) (sum uint64) {
	for _, y := range neighbours {
		if sum++; t.isChild(x, y.node) {
			sum = min(sum+t.nodes[y.node].weight-1, 1<<63)
		}
	}
	return sum
}

func (t *Tableau) ruleOf(f factID) absorb.Rule { return t.rules.Of[t.facts[f].concept] }

// countOf returns the number in the ≥ or ≤ that f states.
func (t *Tableau) countOf(f factID) uint64 { return t.rules.Concepts.Count(t.facts[f].concept) }
