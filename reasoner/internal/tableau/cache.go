package tableau

import (
	"slices"
	"sync/atomic"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// The part of a complete graph below a node y unravels to a model of its own, once y is cut from its parent, apart from
// three things. A copy of it can take the place of a node x if those are in order, and y has all that x has:
//
//   - y may lack a neighbour that it needs, or lack room for a new one: see [Tableau.fits].
//   - The ∀s of y may send something to the new parent: see [Tableau.lacking].
//   - It may have edges to roots: see nominal_edge.go.
//
// Nothing else ties it to its old graph. Keys speak of named individuals only, and a copy is a new element, which
// differs from all others. A model that is wrong for x costs nothing but the check, and x is then expanded as usual.

// A model is what the cache keeps of a node in a complete graph: enough to tell where a copy of it, with all below it,
// can be a witness. It shows that a label is satisfiable. It rests on guesses, so nothing follows from it.
type model struct {
	outline
	label concept.Set // without what its context holds
	edges []*nominalEdge
	pure  bool // its label has nothing from its old parent, so it is worth making way for
	next  *model
	rank  int // how many there are from here on
}

// saturatedModel returns the model that saturation has found for a context, or nil.
func saturatedModel(c *saturate.Context) *model {
	example := c.Example()
	if example == nil {
		return nil
	}
	m := &model{outline: outline{tight: example.Tight()}, pure: true, rank: 1}
	if example != c {
		m.alls = slices.DeleteFunc(slices.Clone(example.Upward()), c.Label().Has)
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
		t.models[n.key].CompareAndSwap(nil, saturatedModel(n.context))
	}
	var near *model
	for m := t.models[n.key].Load(); m != nil; m = m.next {
		switch t.fitOf(m, x) {
		case exactFit:
			t.edit(x).cached = m
			t.Stats.CacheHits++
			return true, false
		case nearFit:
			if m.pure {
				near = m
			}
		}
	}
	if near == nil || t.noted(fact{kind: uncached, node: x}) != 0 {
		return false, false
	}
	t.makeWayFor(near, x, t.guess(guess{kind: guessCached, node: x}))
	return false, true
}

// makeWayFor gives the parent of x and the individuals what m needs of them.
func (t *Tableau) makeWayFor(m *model, x nodeID, why factID) {
	for c := t.lacking(x, &m.outline); c != concept.Top && !t.clashed; c = t.lacking(x, &m.outline) {
		t.add(t.nodes[x].parent, c, why, 0)
	}
	for _, e := range m.edges {
		t.addAll(t.survivor(individualNode(e.individual)), e.needs, why)
	}
}

func (t *Tableau) fitOf(m *model, x nodeID) fit {
	n := t.nodes[x]
	for _, f := range slices.Backward(n.label) {
		if !m.label.Has(t.facts[f].concept) {
			return misfit
		}
	}
	// The base does without nominal edges, as stale.go does not look at all of it when a test changes an individual.
	if len(m.edges) > 0 && (t.subject == 0 || !t.withIndividuals) || !t.fits(x, &m.outline) {
		return misfit
	}
	result := exactFit
	for _, e := range m.edges {
		if result = min(result, t.fitOfEdge(e)); result == misfit {
			return misfit
		}
	}
	if c := t.lacking(x, &m.outline); c != concept.Top {
		if result = nearFit; t.has(n.parent, c.Not()) {
			return misfit
		}
	}
	return result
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
		if n.root && (next != nil || x != t.subject || !t.subjectIsFiller) || next != nil && next.rank == t.settings.Thresholds[tuning.ModelsPerKey] ||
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
		t.outline(x, &m.outline, true)
		if t.settings.Checks != tuning.NoChecks {
			t.checkModel(m, n.context)
		}
		t.models[n.key].CompareAndSwap(next, m)
	}
}
