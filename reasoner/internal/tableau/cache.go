package tableau

import (
	"cmp"
	"slices"
	"sync/atomic"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// The part of a complete graph below a node y unravels to a model of its own, once y is cut from its parent, apart from
// three things. A copy of it can take the place of a node x if those are in order, and y has all that x has:
//
//   - y may lack a neighbour that it needs, or lack room for a new one: see [Tableau.hasRoom].
//   - The ∀s of y may send something to the new parent: see [Tableau.wants].
//   - It may have edges to roots: see nominal_edge.go.
//
// Nothing else ties it to its old graph. Keys speak of named individuals only, and a copy is a new element, which
// differs from all others. A model that is wrong for x costs nothing but the check, and x is then expanded as usual.

// A model is what the cache keeps of a node in a complete graph: enough to tell where a copy of it, with all below it,
// can be a witness. It shows that a label is satisfiable. It rests on guesses, so nothing follows from it.
type model struct {
	outline
	label concept.Set  // without what its context holds
	bits  concept.Bits // of that and more of the node's label, if it had a mirror
	edges []*nominalEdge
	pure  bool // its label has nothing from its old parent, so it is worth making way for
	next  *model
	rank  int // how many there are from here on
}

// saturatedModel returns the model that saturation has found for a context, or nil.
func (t *Tableau) saturatedModel(c *saturate.Context) *model {
	example := c.Example()
	if example == nil {
		return nil
	}
	m := &model{outline: outline{tight: example.Tight()}, pure: true, rank: 1}
	if example != c {
		for _, all := range example.Upward() {
			if !c.Label().Has(all) {
				m.sends = append(m.sends, t.rules.Moves(all)...)
			}
		}
		for fact := range example.Label().Own() {
			if !c.Label().Has(fact) {
				m.label.Add(fact)
			}
		}
	}
	return m
}

// modelCache holds a list of models for each key. A stored model never changes.
type modelCache []atomic.Pointer[model]

// A fit tells how well a model can be the witness of a node.
type fit uint8

const (
	misfit  fit = iota
	nearFit     // the node's parent or an individual lacks some concepts
	exactFit
)

// findCached looks for a cached model as the witness of x. Failing that, it may guess what one still needs.
func (t *Tableau) findCached(x nodeID) (found, guessing bool) {
	n := t.nodes[x]
	if n.context != nil && t.models[n.key].Load() == nil {
		t.models[n.key].CompareAndSwap(nil, t.saturatedModel(n.context))
	}
	near, fit := t.bestModel(x)
	if fit == exactFit {
		if t.edit(x).cached = near; len(near.edges) > 0 {
			t.noteUse(x, 0)
		}
		t.Stats.CacheHits++
		return true, false
	} else if fit == misfit || t.noted(fact{kind: uncached, node: x}) != 0 {
		return false, false
	}
	why := t.guess(guess{kind: guessCached, node: x, cause: n.address.concept})
	t.makeWayFor(&near.outline, x, why)
	for _, e := range near.edges {
		t.addAll(t.survivor(individualNode(e.individual)), e.needs, why)
	}
	return false, true
}

// bestModel returns a model that fits x exactly, or else one that is worth making way for:
// a pure one, or in a frugal tree the cheapest. A closed context keeps to the pure ones, as it is sure to have one.
// What the others bring along from their old parents would be handed on from test to test, and pile up.
func (t *Tableau) bestModel(x nodeID) (best *model, _ fit) {
	known := t.nodes[x].context
	result, frugal, least := misfit, t.isFrugal(x) && (known == nil || !known.Closed()), t.allowance(x)
	if frugal {
		t.mirror(t.nodes[x].parent)
	}
	for m := t.models[t.nodes[x].key].Load(); m != nil; m = m.next {
		switch fit := t.fitOf(m, x); {
		case fit == exactFit:
			return m, fit
		case fit == nearFit && frugal:
			if price := t.priceOfWay(x, &m.outline, least); price < least {
				best, result, least = m, fit, price
			}
		case fit == nearFit && m.pure:
			best, result = m, fit
		}
	}
	return best, result
}

func (t *Tableau) fitOf(m *model, x nodeID) fit {
	n := t.nodes[x]
	for _, f := range slices.Backward(n.label) {
		if c := t.facts[f].concept; len(m.bits) > 0 && !m.bits.Has(c) || len(m.bits) == 0 && !m.label.Has(c) {
			return misfit
		}
	}
	// The base does without nominal edges, so that it shows each edge of an individual, and no sweep has to check them.
	if len(m.edges) > 0 && (t.subject == 0 || !t.withIndividuals) {
		return misfit
	}
	result := t.fitOfOutline(x, &m.outline)
	for i := 0; i < len(m.edges) && result != misfit; i++ {
		result = min(result, t.fitOfEdge(m.edges[i]))
	}
	return result
}

// roomFor returns how many models a key may have and still take one of n. Pure ones differ only in their guesses, so
// where the first few do not fit, more seldom do, and each new node has to look through them all.
func (t *Tableau) roomFor(n *node) int {
	room := t.settings.Thresholds[tuning.ModelsPerKey]
	if !n.burdened {
		return (room + 15) / 16
	}
	return room
}

// storeModels caches the nodes from first on, in a complete graph.
func (t *Tableau) storeModels(first nodeID) {
	if t.settings.Disabled.Has(tuning.Caching) {
		return
	}
	var outward []edgeSet
	for x := first; x < t.nodeCount; x++ {
		n := t.nodes[x]
		if n.status != expanded || n.blocker != 0 || t.indirectlyBlocked(x) {
			continue
		}
		next := t.models[n.key].Load()
		if n.root && (next != nil || x != t.subject || !t.subjectIsFiller) || next != nil && next.rank >= t.roomFor(n) ||
			next == nil && n.context != nil && n.context.Closed() {
			continue
		}
		if outward == nil {
			outward = t.findNominalEdges(first)
		}
		if outward[x-first].pinned {
			continue
		}
		m := &model{edges: outward[x-first].edges, pure: !n.burdened, next: next, rank: 1}
		if next != nil {
			m.rank += next.rank
		}
		for _, f := range n.label {
			if t.facts[f].flags&seeded == 0 {
				m.label.Add(t.facts[f].concept)
			}
		}
		m.bits = slices.Clone(n.bits)
		t.outline(x, &m.outline, 0)
		slices.SortFunc(m.sends, func(a, b absorb.Move) int {
			return cmp.Or(cmp.Compare(a.Role, b.Role), cmp.Compare(a.Target, b.Target))
		})
		m.sends = slices.Clone(slices.Compact(m.sends))
		if t.settings.Checks != tuning.NoChecks {
			t.checkModel(m, n.context)
		}
		t.models[n.key].CompareAndSwap(next, m)
	}
}
