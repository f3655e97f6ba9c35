package tableau

import (
	"slices"
	"sync/atomic"

	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/tuning"
)

// A model is the top element of a finished model that touches no root, so that it can be copied freely.
// It shows that a label is satisfiable. It rests on guesses, so nothing follows from it.
type model struct {
	outline
	label concept.Set // without what its context holds
	pure  bool        // it owes nothing to its old parent
	next  *model
	rank  int // how many there are from here on
}

// modelCache holds a list of models for each key. A stored model never changes.
type modelCache []atomic.Pointer[model]

// modelsPerKey bounds the search for a cover.
const modelsPerKey = 16

// patience is how often a guess that is only made for the sake of a cover may fail.
const patience = 8

// findCover looks for a finished model to stand in for x. If one would fit but for a concept
// that the parent lacks, it guesses that concept.
func (t *Tableau) findCover(x nodeID) (found, guessing bool) {
	n := t.nodes[x]
	if n.context != nil && n.context.Closed() && t.models[n.key].Load() == nil {
		t.models[n.key].CompareAndSwap(nil, &model{outline: outline{tight: n.context.Tight()}, pure: true, rank: 1})
	}
	wanted := concept.Top
	for m := t.models[n.key].Load(); m != nil; m = m.next {
		if !t.covers(m, x) {
			continue
		}
		lacking := t.lacking(x, &m.outline)
		if lacking == concept.Top {
			t.edit(x).cover = m
			t.Stats.CacheHits++
			return true, false
		}
		if m.pure && t.failures[lacking] < patience && !t.has(n.parent, lacking.Not()) {
			wanted = lacking
		}
	}
	if wanted != concept.Top {
		t.guessMember(n.parent, wanted)
	}
	return false, wanted != concept.Top
}

// covers reports whether m can take the place of x, if the parent lacks nothing.
func (t *Tableau) covers(m *model, x nodeID) bool {
	n := t.nodes[x]
	for _, f := range slices.Backward(n.label) {
		if !m.label.Has(t.facts[f].concept) {
			return false
		}
	}
	return t.fits(x, &m.outline)
}

// storeModels caches the nodes from first on, in a complete graph.
func (t *Tableau) storeModels(first nodeID) {
	if t.disabled.Has(tuning.Caching) {
		return
	}
	tied := t.findTied(first)
	for x := first; x < t.nodeCount; x++ {
		n := t.nodes[x]
		if n.status != expanded || n.blocker != 0 || tied[x-first] || t.hidden(x) {
			continue
		}
		next := t.models[n.key].Load()
		if n.root && (next != nil || x != t.subject || !t.subjectIsFiller) || next != nil && next.rank == modelsPerKey {
			continue
		}
		if next == nil && n.context != nil && n.context.Closed() {
			continue
		}
		m := &model{pure: !n.burdened, next: next, rank: 1}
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

// findTied tells for each node from first on whether its part of the model touches a root, other than
// as its own parent. It assumes so of all older nodes.
func (t *Tableau) findTied(first nodeID) []bool {
	tied := make([]bool, t.nodeCount-first)
	isTied := func(y nodeID) bool { return y < first || tied[y-first] }
	for changed := true; changed; {
		changed = false
		for x := t.nodeCount - 1; x >= first; x-- {
			n := t.nodes[x]
			if n.status == gone || tied[x-first] {
				continue
			}
			ties := n.root && (n.parent != 0 || t.isIndividual(x))
			if n.blocker != 0 {
				ties = isTied(n.blocker)
			} else {
				ties = ties || slices.ContainsFunc(n.edges, func(e edge) bool {
					return t.alive(e.to) && e.to != x && e.to != n.parent && (!t.isChild(x, e.to) || isTied(e.to))
				})
			}
			if ties {
				tied[x-first], changed = true, true
			}
		}
	}
	return tied
}
