package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// mayCount reports whether y may be in the filler of a limit, in the model that the graph stands for.
// A filler with a trigger holds only where that is in the label.
func (t *Tableau) mayCount(limit absorb.Rule, y nodeID) bool {
	if limit.Traits&absorb.Guessed != 0 {
		return !t.has(y, limit.Filler.Not())
	}
	return t.has(y, limit.Filler)
}

// countedBy returns the neighbours of x that a limit may count. The result is valid until the next search for neighbours.
func (t *Tableau) countedBy(x nodeID, limit absorb.Rule) []neighbour {
	return t.neighbours(x, limit.Role, func(y nodeID) bool { return t.mayCount(limit, y) })
}

// enforceLimits takes one step for the first ≤ of x that does not hold yet.
func (t *Tableau) enforceLimits(x nodeID) {
	n := t.nodes[x]
	next := n.nextLimit
	for ; int(next) < len(n.limits); next++ {
		f := n.limits[next]
		counted := t.countedBy(x, t.ruleOf(f))
		tallied := t.isTallied(x, t.ruleOf(f).Role)
		stray := slices.IndexFunc(counted, func(y neighbour) bool {
			return !t.reliable(x, y.node) || !tallied && t.isChild(x, y.node) && t.nodes[y.node].weight > 1
		})
		if stray < 0 && (tallied || uint64(len(counted)) <= t.countOf(f)) {
			continue
		}
		if next != n.nextLimit {
			t.edit(x).nextLimit = next
		}
		if stray >= 0 {
			t.anchor(f, counted[stray], counted)
		} else {
			t.reduce(f, counted)
		}
		return
	}
	t.edit(x).nextLimit = next
}

// decided is the choose rule. It reports whether y is known to be in the filler of a limit, and guesses that it is not otherwise.
//
//	x:≤n r.C    x ─r→ y
//	───────────────────
//	   y:¬C   or   y:C
func (t *Tableau) decided(limit absorb.Rule, y nodeID) bool {
	if t.has(y, limit.Filler) {
		return true
	}
	t.guessMember(y, limit.Filler.Not())
	return false
}

// guessMember guesses that y is in c. It expands y first, so that a wrong guess shows at once.
func (t *Tableau) guessMember(y nodeID, c concept.ID) {
	if t.nodes[y].status == unexpanded {
		t.expand(y)
	} else {
		t.add(y, c, t.guess(guess{kind: guessMember, node: y, concept: c}), 0)
	}
}

// guessSame guesses that y and z are one element. It expands them first, so that a wrong guess shows at once.
func (t *Tableau) guessSame(y, z nodeID) {
	switch {
	case t.nodes[y].status == unexpanded:
		t.expand(y)
	case t.nodes[z].status == unexpanded:
		t.expand(z)
	default:
		t.merge(y, z, t.guess(guess{kind: guessSame, node: y, other: z}))
	}
}

// reduce is the ≤-rule. It keeps a pool of neighbours that all differ. Each further one is either the
// same as one of those or joins them, so each way to partition the neighbours is tried once.
//
//	x:≤n r.C    x ─r→ yᵢ    yᵢ:C    for n+1 nodes yᵢ
//	────────────────────────────────────────────────
//	             yᵢ = yⱼ for some i ≠ j
func (t *Tableau) reduce(limit factID, counted []neighbour) {
	rule, most := t.ruleOf(limit), t.countOf(limit)
	for _, y := range counted {
		if !t.decided(rule, y.node) {
			return
		}
	}
	if most == 1 {
		t.merge(counted[0].node, counted[1].node, t.whyCounted(limit, counted[:2]...))
		return
	}
	// Nodes that are known to differ from others make the best start for the pool.
	slices.SortStableFunc(counted, func(y, z neighbour) int { return len(t.nodes[z.node].unequal) - len(t.nodes[y.node].unequal) })
	pool := counted[:most+1]
	for i, y := range pool {
		for _, z := range pool[:i] {
			if t.separated(y.node, z.node) == 0 {
				t.guessSame(y.node, z.node)
				return
			}
		}
	}
	t.clash(t.whyCounted(limit, pool...), t.whyAllDiffer(pool))
}

// whyCounted returns the reason that the limit counts the given neighbours.
func (t *Tableau) whyCounted(limit factID, counted ...neighbour) factID {
	why, filler := limit, t.ruleOf(limit).Filler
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

// anchor does the work of the NN-rule. A root counts a tree node that is not its child, or a proxy of
// another family. The model may hold many copies of that node, so it has to be a root itself: one that is
// counted already, or else a new one.
// The new one differs from all those, so a limit of n makes at most n+1, and the process ends.
func (t *Tableau) anchor(limit factID, stray neighbour, counted []neighbour) {
	rule := t.ruleOf(limit)
	roots := slices.DeleteFunc(counted, func(y neighbour) bool { return !t.nodes[y.node].root })
	if uint64(len(roots)) > t.countOf(limit) {
		// New roots bring new strays, so the limit cannot wait until there are none.
		t.reduce(limit, roots)
		return
	}
	if !t.decided(rule, stray.node) {
		return
	}
	for _, o := range roots {
		if !t.decided(rule, o.node) {
			return
		}
		if t.countOf(limit) == 1 {
			t.merge(stray.node, o.node, t.whyCounted(limit, stray, o))
			return
		}
		if t.separated(stray.node, o.node) == 0 {
			t.guessSame(stray.node, o.node)
			return
		}
	}
	t.promote(stray.node)
}

// promote makes a tree node a root. It can no longer rely on its parent, so it checks its demands again.
func (t *Tableau) promote(x nodeID) {
	t.expand(x)
	p := t.edit(x)
	p.root, p.promoted, p.weight, p.blocker = true, factID(len(t.facts)-1), 1, 0
	p.nextDemand, p.nextLimit = 0, 0
	t.blockChanges++
	t.rebalance(x)
	t.unsettleNeighbours(x)
	t.schedule(x)
}
