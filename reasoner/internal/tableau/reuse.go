package tableau

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// Blocking waits for two nodes to turn out alike, and a tree can grow exponentially before they do. Any model will do,
// so a large tree becomes frugal: it guesses that an earlier node can be made the blocker of a new one.
//
//	x has no witness    y is an earlier node with the same key
//	──────────────────────────────────────────────────────────────────────────
//	y gains the label of x, and the parent of x what y needs of it   or   not
//
// The guess only adds facts, and y then blocks x by the usual conditions. Its other case assumes nothing. So this can
// change neither a proof nor what counts as a model. Each guess adds to a finite label, so there are finitely many.
//
// Which node is taken is a matter of price. A concept costs more the more often such guesses have failed over it, and
// the larger the tree, the more it may pay.

const (
	riskPrice    = 1 << 10 // what a unit of risk costs, where a concept without risk costs 1
	failureRisk  = 4       // how much a concept's risk rises with a failure. It falls by 1 with each use.
	leastRisk    = -8
	nodesPerRisk = 8 // a tree may take on one more unit of risk for each so many nodes
)

// isFrugal reports whether x is in a large tree. Once there has been one, each test is frugal from its first successor
// on. The tree of an individual is not: what a guess adds to that can spread to all the others.
func (t *Tableau) isFrugal(x nodeID) bool {
	root := t.nodes[x].tree
	size := int(t.nodes[root].treeSize)
	return (size >= t.settings.Thresholds[tuning.LargeTree] || t.grewLarge && size > 0 && !t.isIndividual(root)) &&
		!t.settings.Disabled.Has(tuning.Reuse)
}

// shunsSuccessors reports whether x had better do without a successor: its tree is large, or it has much to send.
func (t *Tableau) shunsSuccessors(x nodeID) bool {
	n := t.nodes[x]
	alls := len(n.alls)
	if n.context != nil {
		alls += len(n.context.Downward())
	}
	return t.isFrugal(x) || alls >= t.settings.Thresholds[tuning.ManyAlls] && !t.settings.Disabled.Has(tuning.Reuse)
}

// tryLoop guesses that x meets an ∃ by itself, if it has a loop along that role. It reports whether it did.
func (t *Tableau) tryLoop(x nodeID, due []factID) bool {
	if !t.shunsSuccessors(x) || !slices.ContainsFunc(t.nodes[x].edges, func(e edge) bool { return e.to == x }) {
		return false
	}
	for _, f := range due {
		rule := t.ruleOf(f)
		undecided := !t.has(x, rule.Filler) && !t.has(x, rule.Filler.Not())
		if undecided && t.countOf(f) == 1 && t.failures[rule.Filler] < 2 && t.edgeBetween(x, x, rule.Role) != 0 {
			t.guessMember(x, rule.Filler, t.facts[f].concept)
			return true
		}
	}
	return false
}

// reuse gives the tree node x a blocker, or takes a step towards one. It reports whether it did.
func (t *Tableau) reuse(x nodeID) bool {
	n := t.nodes[x]
	if !t.isFrugal(x) || t.countNotes(x, unreused) >= t.settings.Thresholds[tuning.ReusesPerNode] {
		return false
	}
	y, price := t.cheapestToReuse(x)
	if y == 0 {
		return false
	} else if price == 0 {
		t.block(x, y)
		return true
	}
	why := t.guess(guess{kind: guessReuse, node: x, other: y, cause: n.address.concept})
	p := t.edit(x)
	p.partner, p.checked = y, 0
	t.outline(y, &t.blockers.outline, x)
	t.makeWayFor(&t.blockers.outline, x, why)
	for _, f := range n.label {
		if c := t.facts[f].concept; t.facts[f].flags&seeded == 0 && !t.has(y, c) {
			t.nodes[y].burdened = true
			t.venture(y, c, why)
		}
	}
	return true
}

// cheapestToReuse returns a node to block x, or 0. The one that x has begun with comes first, then one that was expanded
// with just the label that x has, however long ago, and then the cheapest of the latest.
func (t *Tableau) cheapestToReuse(x nodeID) (best nodeID, least int) {
	n := t.nodes[x]
	least = t.allowance(x)
	consider := func(y nodeID) {
		if y != 0 && y < t.nodeCount && t.nodes[y].key == n.key && t.noted(fact{kind: unreused, node: x, other: y}) == 0 {
			if price := t.priceOfReuse(y, x, least); price < least {
				best, least = y, price
			}
		}
	}
	if consider(n.partner); best == 0 {
		consider(t.blockers.alike[t.fingerprint(x)])
	}
	if best == 0 {
		y := t.latestBefore(x)
		for tried := 0; y != 0 && tried < t.settings.Thresholds[tuning.BlockersTried]; y, tried = t.nodes[y].earlier, tried+1 {
			consider(y)
		}
	}
	return best, least
}

// offerForReuse lists a node of a frugal tree under the label with which it is expanded.
func (t *Tableau) offerForReuse(x nodeID) {
	if len(t.blockers.alike) > 2*len(t.nodes) {
		clear(t.blockers.alike) // most are of nodes that have been taken back
	}
	t.blockers.alike[t.fingerprint(x)], t.grewLarge = x, true
	t.mirror(x)
}

// A fingerprint is a hash of a tree node's key, role and label, in whatever order that came.
type fingerprint uint64

func (t *Tableau) fingerprint(x nodeID) fingerprint {
	n := t.nodes[x]
	sum := fingerprint(n.key)<<32 | fingerprint(n.edges[0].role)
	for _, f := range n.label {
		h := (fingerprint(t.facts[f].concept) + 1) * 0x9E3779B97F4A7C15
		sum += (h ^ h>>29) * 0xBF58476D1CE4E5B9
	}
	return sum
}

// priceOfReuse returns what it takes to make y block x, or at least limit if that is too much or cannot be done.
// A test leaves the labels of the base alone, as many nodes rely on each.
func (t *Tableau) priceOfReuse(y, x nodeID, limit int) (price int) {
	if !t.mayBlock(y, x) || t.indirectlyBlocked(y) {
		return limit
	}
	for _, f := range slices.Backward(t.nodes[x].label) {
		if c := t.facts[f].concept; t.facts[f].flags&seeded == 0 && !t.has(y, c) {
			if price += t.priceOf(c); price >= limit || y < t.base.nodes || t.has(y, c.Not()) || t.rules.Of[c].Kind == absorb.Nominal {
				return limit
			}
		}
	}
	t.outline(y, &t.blockers.outline, x)
	return price + t.priceOfWay(x, &t.blockers.outline, limit-price)
}

// priceOfWay is the same for [Tableau.makeWayFor].
func (t *Tableau) priceOfWay(x nodeID, o *outline, limit int) int {
	if !t.hasRoom(x, o) {
		return limit
	}
	price := t.missingEdges(x, o)
	t.wants(x, o, func(y nodeID, c concept.ID) bool {
		if price += t.priceOf(c); t.has(y, c.Not()) {
			price = limit
		}
		return price < limit
	})
	return price
}

func (t *Tableau) priceOf(c concept.ID) int { return 1 + riskPrice*int(max(0, t.risks[c])) }

func (t *Tableau) allowance(x nodeID) int {
	return riskPrice * int(1+t.nodes[t.nodes[x].tree].treeSize/nodesPerRisk)
}

// venture adds a concept for the sake of a witness.
func (t *Tableau) venture(x nodeID, c concept.ID, why factID) {
	t.risks[c] = max(t.risks[c]-1, leastRisk)
	t.add(x, c, why, 0)
}
