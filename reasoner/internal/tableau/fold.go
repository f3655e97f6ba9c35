package tableau

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A Folded is a complete graph in which each blocked node has made way for its blocker.
type Folded struct {
	Subject  Node
	Elements []Element
	Edges    []Edge
	// Exact is false if folding has broken a restriction, or a loop passes through counted elements.
	// The graph then only stands for a model: the one that results from unfolding its loops.
	Exact bool
}

// An Element is a node of a [Folded] graph.
type Element struct {
	Node   Node
	Parent Node   // 0 for a root
	Count  uint64 // how many of it each copy of its parent has
	Label  []concept.ID
	Values []datatype.Restriction
}

// An Edge is an edge of a [Folded] graph.
type Edge struct {
	From, To Node
	Role     owl.Role
	Blocked  Node // the blocked node that it led to, or 0
}

// Fold returns the model of the last test, which succeeded. It needs a graph without cached models,
// and so a tableau without saturation and caching.
func (t *Tableau) Fold() Folded {
	subject, _ := t.current(t.subject)
	f := Folded{Subject: Node(subject), Exact: true}
	present := func(x nodeID) bool { return t.alive(x) && !t.indirectlyBlocked(x) }
	folded := map[nodeID][]edge{}
	for x := nodeID(1); x < t.nodeCount; x++ {
		n := t.nodes[x]
		if !present(x) || n.blocker != 0 {
			continue
		}
		element := Element{Node: Node(x), Count: n.weight, Label: t.conceptsOf(n.label), Values: t.valuesInModel(x)}
		if !n.root {
			element.Parent = Node(n.parent)
		}
		f.Elements = append(f.Elements, element)
		for _, e := range n.edges {
			to := t.nodes[e.to]
			if !present(e.to) || to.blocker != 0 && to.parent != x {
				continue
			}
			var blocked Node
			if to.blocker != 0 {
				f.Exact = f.Exact && !t.multiplied(e.to) && !t.multiplied(to.blocker)
				blocked, e.to = Node(e.to), to.blocker
				folded[e.to] = append(folded[e.to], edge{x, e.role.Inverse(), e.fact})
			}
			folded[x] = append(folded[x], e)
			if to.blocker != 0 || t.facts[e.fact].node == x && t.facts[e.fact].role == e.role {
				f.Edges = append(f.Edges, Edge{Node(x), Node(e.to), e.role, blocked})
			}
		}
	}
	for x, edges := range folded {
		f.Exact = f.Exact && t.survivesFolding(x, edges) && t.meetsHold(edges)
	}
	return f
}

// multiplied reports whether x or a node above it is a proxy for several elements.
func (t *Tableau) multiplied(x nodeID) bool {
	for n := t.nodes[x]; !n.root; n = t.nodes[n.parent] {
		if n.weight > 1 {
			return true
		}
	}
	return false
}

// survivesFolding reports whether the label of x is true of an element with just the given edges.
func (t *Tableau) survivesFolding(x nodeID, edges []edge) bool {
	for _, e := range edges {
		if e.to == x && slices.ContainsFunc(t.rules.Loop(e.role), func(self concept.ID) bool { return !t.has(x, self) }) ||
			slices.ContainsFunc(edges, func(other edge) bool { return other.to == e.to && t.rules.Roles.Disjoint(e.role, other.role) }) {
			return false
		}
	}
	for _, f := range slices.Concat(t.nodes[x].atLeasts, t.nodes[x].atMosts) {
		rule := t.ruleOf(f)
		var seen []neighbour
		for _, e := range edges {
			counts := t.has(e.to, rule.Filler) || rule.Kind == absorb.AtMost && t.mayCount(rule, e.to)
			if counts && t.rules.Roles.Implies(e.role, rule.Role) && !slices.Contains(seen, neighbour{node: e.to}) {
				seen = append(seen, neighbour{node: e.to})
			}
		}
		if count := t.weigh(x, seen); rule.Kind == absorb.AtMost && count > t.countOf(f) || rule.Kind == absorb.AtLeast && count < t.countOf(f) {
			return false
		}
	}
	return true
}
