package tableau

import (
	"math/bits"

	"owltax/internal/tuning"
)

// A tree node below a proxy has many copies in the model. If it points to a root that counts it, the NN-rule would make
// each of them a root. A tally spares that: the root counts the node as often as it has copies.
//
//	depot ─→ shelf ×20 ─→ crate ×30 ─→ depot        the depot has 600 crates
//
// The number of copies is the product of the weights on the node's path, if no node there is blocked or blocks another.
// So those nodes are pinned. A cached model never has an edge that an individual counts.
//
// A tally only helps to find a model, and nothing is derived from it. If the root's restrictions cannot be met with
// it, all its tallies are void and the NN-rule takes over. That rule also gets any beyond the first few, so this ends.

// copies returns the product of the weights on the path of x, and stops short of overflow.
func (g *graph) copies(x nodeID) uint64 {
	product := uint64(1)
	for n := g.nodes[x]; !n.root; n = g.nodes[n.parent] {
		high, low := bits.Mul64(product, n.weight)
		if product = low; high != 0 || low > 1<<62 {
			return 1 << 62
		}
	}
	return product
}

// isTallied reports whether the root x counts the copies of y.
func (g *graph) isTallied(x, y nodeID) bool {
	return g.nodes[y].pinned && !g.safe(x, y) && !g.nodes[x].untallied && g.noted(fact{kind: tallied, node: x, other: y}) != 0
}

// tally starts to count the copies of a neighbour of x that is not safe, and reports whether it could.
func (t *Tableau) tally(x, y nodeID, atMost factID) bool {
	n := t.nodes[x]
	if t.safe(x, y) || n.untallied || t.copies(y) == 1 || t.settings.Disabled.Has(tuning.Arithmetic) {
		return false
	}
	if !t.isTallied(x, y) {
		if t.countNotes(x, tallied) >= t.settings.Thresholds[tuning.TalliesPerRoot] {
			return false
		}
		for z := y; !t.nodes[z].root; z = t.nodes[z].parent {
			t.expand(z)
			t.setBlocker(z, 0)
			t.edit(z).pinned = true
			t.schedule(z)
		}
		t.note(fact{kind: tallied, node: x, other: y})
	}
	t.makeAlgebraic(x, t.ruleOf(atMost).Role)
	return true
}

// recountBelow makes each root count again that tallies x or a node below it.
func (t *Tableau) recountBelow(x nodeID) {
	for _, e := range t.nodes[x].edges {
		if n := t.nodes[e.to]; n.root {
			t.unsettle(e.to)
		} else if n.pinned && t.isChild(x, e.to) {
			t.recountBelow(e.to)
		}
	}
}

// balancesLast reports whether x waits with its arithmetic until all other rules are done. The successors that an
// individual makes for one family may bring it the neighbours that it needs for another.
func (t *Tableau) balancesLast(x nodeID) bool {
	return t.rules.UsesNominals && t.isIndividual(x) && len(t.algebraicFamilies(x)) > 1
}
