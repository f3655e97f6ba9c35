package tableau

import (
	"slices"
	"sync/atomic"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

// A model is the top element of a part of a complete graph, which can be copied into another.
// It shows that a label is satisfiable. It rests on guesses, so nothing follows from it.
type model struct {
	outline
	label concept.Set // without what its context holds
	ties  []*tie
	pure  bool // it owes nothing to its old parent
	next  *model
	rank  int // how many there are from here on
}

// modelCache holds a list of models for each key. A stored model never changes.
type modelCache []atomic.Pointer[model]

// modelsPerKey bounds the search for a cover.
const modelsPerKey = 16

// A fit tells how well a model can stand in for a node.
type fit uint8

const (
	misfit  fit = iota
	nearFit     // the node's parent or an individual lacks some concepts
	exactFit
)

// findCover looks for a finished model to stand in for x. Failing that, it may guess what one still needs.
func (t *Tableau) findCover(x nodeID) (found, guessing bool) {
	n := t.nodes[x]
	if n.context != nil && n.context.Closed() && t.models[n.key].Load() == nil {
		t.models[n.key].CompareAndSwap(nil, &model{outline: outline{tight: n.context.Tight()}, pure: true, rank: 1})
	}
	var near *model
	for m := t.models[n.key].Load(); m != nil; m = m.next {
		switch t.fitOf(m, x) {
		case exactFit:
			t.edit(x).cover = m
			t.Stats.CacheHits++
			return true, false
		case nearFit:
			if m.pure {
				near = m
			}
		}
	}
	if near == nil || t.noted(fact{kind: uncovered, node: x}) != 0 {
		return false, false
	}
	t.makeWayFor(near, x, t.guess(guess{kind: guessCover, node: x}))
	return false, true
}

// makeWayFor gives the parent of x and the individuals what m demands of them.
func (t *Tableau) makeWayFor(m *model, x nodeID, why factID) {
	for c := t.lacking(x, &m.outline); c != concept.Top && !t.clashed; c = t.lacking(x, &m.outline) {
		t.add(t.nodes[x].parent, c, why, 0)
	}
	for _, k := range m.ties {
		t.addAll(t.survivor(individualNode(k.individual)), k.needs, why)
	}
}

func (t *Tableau) fitOf(m *model, x nodeID) fit {
	n := t.nodes[x]
	for _, f := range slices.Backward(n.label) {
		if !m.label.Has(t.facts[f].concept) {
			return misfit
		}
	}
	// The individuals' own layer does without ties, as it is not checked again when a test changes one of them.
	if len(m.ties) > 0 && (t.subject == 0 || !t.withIndividuals) || !t.fits(x, &m.outline) {
		return misfit
	}
	result := exactFit
	for _, k := range m.ties {
		if suits, complete := t.checkTie(k); !suits {
			return misfit
		} else if !complete {
			result = nearFit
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
	if t.disabled.Has(tuning.Caching) {
		return
	}
	var tied []ties
	for x := first; x < t.nodeCount; x++ {
		n := t.nodes[x]
		if n.status != expanded || n.blocker != 0 || t.hidden(x) {
			continue
		}
		next := t.models[n.key].Load()
		if n.root && (next != nil || x != t.subject || !t.subjectIsFiller) || next != nil && next.rank == modelsPerKey ||
			next == nil && n.context != nil && n.context.Closed() {
			continue
		}
		if tied == nil {
			tied = t.findTies(first)
		}
		if tied[x-first].fixed {
			continue
		}
		m := &model{ties: tied[x-first].list, pure: !n.burdened, next: next, rank: 1}
		if next != nil {
			m.rank += next.rank
		}
		for _, f := range n.label {
			if t.facts[f].flags&seeded == 0 {
				m.label.Add(t.facts[f].concept)
			}
		}
		t.outline(x, &m.outline, true)
		t.models[n.key].CompareAndSwap(next, m)
	}
}
