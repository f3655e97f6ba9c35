package tableau

import (
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
)

// A graph is the completion graph. It stores facts, notices the plainest clash, and applies no rule.
type graph struct {
	rules *absorb.Rules

	facts     []fact
	nodes     []*node // those from nodeCount on are spare
	nodeCount nodeID
	edits     []edit
	shelves   []shelf // those from shelved on are spare
	shelved   int

	clashed  bool
	conflict []factID // facts that cannot hold together

	visit           uint64 // stamps the nodes that a walk has seen
	neighbourBuffer []neighbour
}

// newGraph returns an empty graph. Fact 0 and node 0 stand for none.
func newGraph(rules *absorb.Rules) graph {
	return graph{rules: rules, facts: append(make([]fact, 1, 256), fact{kind: both, flags: assumed}), nodes: []*node{{labelLists: emptyLabel()}}, nodeCount: 1}
}

func (g *graph) alive(x nodeID) bool { return g.nodes[x].status != gone }

// isChild reports whether y is a tree node directly below x.
func (g *graph) isChild(x, y nodeID) bool { return g.nodes[y].parent == x && !g.nodes[y].root }

// safe reports whether the neighbour y is sure to be in the model next to x, and only once.
// A tree node that merely points to the root x may be left out, or copied without end.
func (g *graph) safe(x, y nodeID) bool {
	return !g.nodes[x].root || g.nodes[y].root || g.nodes[y].parent == x
}

// current returns the node that x has been merged into, or x, and the reason.
func (g *graph) current(x nodeID) (_ nodeID, why factID) {
	for n := g.nodes[x]; n.mergedInto != 0; n = g.nodes[x] {
		x, why = n.mergedInto, g.join(why, n.mergedBy)
	}
	return x, why
}

// survivor is like [graph.current], where no reason is needed.
func (g *graph) survivor(x nodeID) nodeID {
	for g.nodes[x].mergedInto != 0 {
		x = g.nodes[x].mergedInto
	}
	return x
}

// A neighbour is a node at the end of an edge.
type neighbour struct {
	node nodeID
	edge factID
}

// neighbours returns each neighbour of x along r once. The result is valid until the next call.
func (g *graph) neighbours(x nodeID, r owl.Role, keep func(nodeID) bool) []neighbour {
	g.visit++
	found := g.neighbourBuffer[:0]
	for _, e := range g.nodes[x].edges {
		if n := g.nodes[e.to]; n.status != gone && n.visit != g.visit && g.rules.Roles.Implies(e.role, r) && keep(e.to) {
			n.visit = g.visit
			found = append(found, neighbour{e.to, e.fact})
		}
	}
	g.neighbourBuffer = found
	return found
}

// weigh returns how many neighbours of x the nodes stand for, and stops short of overflow.
// A proxy is many only as seen from its parent, or from a root that tallies it.
func (g *graph) weigh(x nodeID, neighbours []neighbour) (sum uint64) {
	for _, y := range neighbours {
		if sum++; g.isChild(x, y.node) {
			sum = min(sum+g.nodes[y.node].weight-1, 1<<63)
		} else if g.isTallied(x, y.node) {
			sum = min(sum+g.copies(y.node)-1, 1<<63)
		}
	}
	return sum
}

func (g *graph) ruleOf(f factID) absorb.Rule { return g.rules.Of[g.facts[f].concept] }

// countOf returns the number in the ≥ or ≤ that f states.
func (g *graph) countOf(f factID) uint64 { return g.rules.Concepts.Count(g.facts[f].concept) }
