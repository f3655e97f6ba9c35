package tableau

import (
	"cmp"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// mayCount reports whether y may be in the filler of a ≤, in the model that the graph stands for.
// A filler with a trigger holds only where that is in the label.
func (t *Tableau) mayCount(atMost absorb.Rule, y nodeID) bool {
	if atMost.Traits&absorb.Guessed != 0 {
		return !t.has(y, atMost.Filler.Not())
	}
	return t.has(y, atMost.Filler)
}

// countedBy returns the neighbours of x that a ≤ may count. The result is valid until the next search for neighbours.
func (t *Tableau) countedBy(x nodeID, atMost absorb.Rule) []neighbour {
	return t.neighbours(x, atMost.Role, func(y nodeID) bool { return t.mayCount(atMost, y) })
}

// enforceAtMosts takes one step for the first ≤ of x that does not hold yet.
func (t *Tableau) enforceAtMosts(x nodeID) {
	n := t.nodes[x]
	next := n.nextAtMost
	for ; int(next) < len(n.atMosts); next++ {
		f := n.atMosts[next]
		counted := t.countedBy(x, t.ruleOf(f))
		algebraic := t.isAlgebraic(x, t.ruleOf(f).Role)
		unsafe := slices.IndexFunc(counted, func(y neighbour) bool {
			return !t.safe(x, y.node) && !(algebraic && t.isTallied(x, y.node)) || !algebraic && t.isChild(x, y.node) && t.nodes[y.node].weight > 1
		})
		if unsafe < 0 && (algebraic || uint64(len(counted)) <= t.countOf(f)) {
			continue
		}
		if next != n.nextAtMost {
			t.edit(x).nextAtMost = next
		}
		if unsafe < 0 {
			t.reduce(f, counted)
		} else if !t.tally(x, counted[unsafe].node, f) {
			t.applyNN(f, counted[unsafe], counted)
		}
		return
	}
	t.edit(x).nextAtMost = next
}

// decided is the choose rule. It reports whether y is known to be in the filler of a ≤, and guesses that it is not otherwise.
//
//	x:≤n r.C    x ─r→ y
//	───────────────────
//	   y:¬C   or   y:C
func (t *Tableau) decided(atMost factID, y nodeID) bool {
	filler := t.ruleOf(atMost).Filler
	if t.has(y, filler) {
		return true
	}
	t.guessMember(y, filler.Not(), t.facts[atMost].concept)
	return false
}

// guessMember guesses that y is in c. It expands y first, so that a wrong guess shows at once.
func (t *Tableau) guessMember(y nodeID, c, cause concept.ID) {
	if t.nodes[y].status == unexpanded {
		t.expand(y)
	} else if why := t.whyDenied(y, c); why != 0 {
		t.add(y, c.Not(), why, 0)
	} else {
		t.add(y, c, t.guess(guess{kind: guessMember, node: y, concept: c, cause: cause}), 0)
	}
}

// guessSame guesses that y and z are one element. It expands them first, so that a wrong guess shows at once.
func (t *Tableau) guessSame(y, z nodeID, atMost factID) {
	switch {
	case t.nodes[y].status == unexpanded:
		t.expand(y)
	case t.nodes[z].status == unexpanded:
		t.expand(z)
	default:
		t.merge(y, z, t.guess(guess{kind: guessSame, node: y, other: z, cause: t.facts[atMost].concept}))
	}
}

// reduce is the ≤-rule. It keeps a pool of neighbours that all differ. Each further one is either the
// same as one of those or joins them, so each way to partition the neighbours is tried once.
//
//	x:≤n r.C    x ─r→ yᵢ    yᵢ:C    for n+1 nodes yᵢ
//	────────────────────────────────────────────────
//	             yᵢ = yⱼ for some i ≠ j
func (t *Tableau) reduce(atMost factID, counted []neighbour) {
	most := t.countOf(atMost)
	for _, y := range counted {
		if !t.decided(atMost, y.node) {
			return
		}
	}
	if most == 1 {
		t.mergeCounted(atMost, counted)
		return
	}
	// Nodes that are known to differ from others make the best start for the pool.
	slices.SortStableFunc(counted, func(y, z neighbour) int { return len(t.nodes[z.node].unequal) - len(t.nodes[y.node].unequal) })
	pool := counted[:most+1]
	if y, z := t.likeliestSame(pool); y != 0 {
		t.guessSame(y, z, atMost)
	} else {
		t.clash(t.whyCounted(atMost, pool...), t.whyAllDiffer(pool))
	}
}

// mergeCounted merges the first two neighbours that a ≤1 counts, or else all that are roots: those prune no other.
func (t *Tableau) mergeCounted(atMost factID, counted []neighbour) {
	first, second := counted[0], counted[1]
	if !t.inBulk(len(counted)) || !t.nodes[first.node].root || !t.nodes[second.node].root {
		t.merge(first.node, second.node, t.whyCounted(atMost, first, second))
		return
	}
	roots := slices.DeleteFunc(counted, func(y neighbour) bool { return !t.nodes[y.node].root })
	slices.SortFunc(roots, func(y, z neighbour) int { return cmp.Compare(y.node, z.node) })
	for _, y := range roots[1:] {
		if !t.clashed {
			t.merge(y.node, roots[0].node, t.whyCounted(atMost, roots[0], y))
		}
	}
}

// likeliestSame returns two of the nodes that may be one, or 0. It prefers those whose like have failed least at that.
func (t *Tableau) likeliestSame(nodes []neighbour) (first, second nodeID) {
	var least uint32
	for i, y := range nodes {
		for _, z := range nodes[:i] {
			if t.separated(y.node, z.node) != 0 {
				continue
			}
			if failures := t.mergeFailures[t.pairOf(y.node, z.node)]; failures == 0 {
				return y.node, z.node
			} else if first == 0 || failures < least {
				first, second, least = y.node, z.node, failures
			}
		}
	}
	return first, second
}

// pairOf returns what two nodes were made for.
func (t *Tableau) pairOf(y, z nodeID) [2]concept.ID {
	a, b := t.nodes[y].address.concept, t.nodes[z].address.concept
	return [2]concept.ID{min(a, b), max(a, b)}
}

// whyCounted returns the reason that the ≤ counts the given neighbours.
func (t *Tableau) whyCounted(atMost factID, counted ...neighbour) factID {
	why, filler := atMost, t.ruleOf(atMost).Filler
	for _, y := range counted {
		why = t.join(why, y.edge, t.lookup(y.node, filler))
	}
	return why
}

func (t *Tableau) whyAllDiffer(nodes []neighbour) (why factID) {
	for i, y := range nodes {
		for _, z := range nodes[:i] {
			why = t.join(why, t.separated(y.node, z.node))
		}
	}
	return why
}

// applyNN does the work of the NN-rule. A root counts a neighbour that is not safe, or a proxy of
// another family. The model may hold many copies of that node, so it has to be a root itself: one that is
// counted already, or else a new one.
// The new one differs from all those, so a ≤n makes at most n+1, and the process ends.
func (t *Tableau) applyNN(atMost factID, unsafe neighbour, counted []neighbour) {
	roots := slices.DeleteFunc(counted, func(y neighbour) bool { return !t.nodes[y.node].root })
	if uint64(len(roots)) > t.countOf(atMost) {
		// New roots bring new unsafe neighbours, so the ≤ cannot wait until there are none.
		t.reduce(atMost, roots)
		return
	}
	if !t.decided(atMost, unsafe.node) {
		return
	}
	for _, o := range roots {
		if !t.decided(atMost, o.node) {
			return
		}
		if t.countOf(atMost) == 1 {
			t.merge(unsafe.node, o.node, t.whyCounted(atMost, unsafe, o))
			return
		}
		if t.separated(unsafe.node, o.node) == 0 {
			t.guessSame(unsafe.node, o.node, atMost)
			return
		}
	}
	t.promote(unsafe.node)
}

// promote makes a tree node a root. It can no longer rely on its parent, so it checks its ≥s again.
func (t *Tableau) promote(x nodeID) {
	t.expand(x)
	p := t.edit(x)
	p.root, p.promoted, p.weight, p.blocker = true, factID(len(t.facts)-1), 1, 0
	p.nextAtLeast, p.nextAtMost = 0, 0
	t.blockers.changes++
	t.rebalance(x)
	t.unsettleNeighbours(x)
	t.recountBelow(x)
	t.schedule(x)
}
