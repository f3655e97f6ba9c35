package tableau

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A test that runs into a guess of the base has to take back all later ones too, though they are about other
// individuals. To loosen an individual is to take back only what was guessed about it: it loses its trees, and the part
// of its label that is not certain.
//
//	x:C    that rests on a guess    the clash rests on it
//	─────────────────────────────────────────────────────
//	       the test starts again, with x:C shelved
//
// A shelved fact stays in the list, and what follows from it elsewhere stays in the graph. So each fact still follows
// from the guesses that it rests on, and a clash that rests on none is a proof. The graph keeps all assertions, as
// those are certain. So it is a model if it can be completed, and it is enough to wake each rule that a lost fact may
// have satisfied: those of the individual, those of its edges, and the ≥s and ≤s of its neighbours.
//
// A lemma would see both the old label and the new, so a loose individual has no place, and none is learnt.
// The test gives up where another would begin to learn.

// A shelf holds what a loose individual had in the base.
type shelf struct {
	labelLists
	place placeID
}

// TestLoosely is like [Tableau.Test], but leaves the base as it is, and loosens a few individuals instead.
func (t *Tableau) TestLoosely(ctx context.Context, subject Subject, also concept.ID, wishes ...concept.ID) (Verdict, error) {
	if !t.startTest(ctx) {
		return Undecided, t.err
	}
	loose := make([]nodeID, 0, 8)
	if subject.individual {
		loose = t.appendLoosable(loose, t.survivor(individualNode(t.rules.Concepts.Individual(subject.concept))))
	}
	for len(loose) <= t.settings.Thresholds[tuning.Surroundings] {
		t.base = t.mark()
		t.loosen(loose)
		complete, culprit := t.attempt(subject, also, wishes)
		if complete || culprit == 0 {
			return t.verdict(complete, culprit)
		}
		t.restore(t.base)
		// Without any one of its facts that clash is gone, so a few more individuals may do.
		tried := len(loose)
		for _, id := range t.analysis.frontier {
			if f := &t.facts[id]; f.level > 0 && len(loose) <= 2*tried {
				loose = t.appendLoosable(loose, t.nodes[f.node].tree)
			}
		}
		if len(loose) == tried {
			break
		}
	}
	return Undecided, nil
}

// appendLoosable appends x, if that is an individual which can be loosened and is not listed yet. A merge cannot be
// shelved, nor can what keys and DL-safe rules have read: they look only at new facts.
func (t *Tableau) appendLoosable(loose []nodeID, x nodeID) []nodeID {
	mustStay := func(f factID) bool {
		kind := t.ruleOf(f).Kind
		return t.facts[f].level > 0 && (kind == absorb.Nominal || kind == absorb.Data && len(t.rules.Keys) > 0)
	}
	if x == 0 || !t.isIndividual(x) || !t.alive(x) || t.program != nil || slices.Contains(loose, x) || slices.ContainsFunc(t.nodes[x].label, mustStay) {
		return loose
	}
	return append(loose, x)
}

// loosen shelves all before it wakes any, lest one get back from another what both are to lose.
func (t *Tableau) loosen(loose []nodeID) {
	t.looseUntil = t.Stats.Backjumps + uint64(t.settings.Thresholds[tuning.FewClashes])
	t.edgeChecks.forget()
	for _, x := range loose {
		t.shelve(x)
	}
	for _, x := range loose {
		t.wake(x)
	}
}

// isLoose reports whether any individual is.
func (g *graph) isLoose() bool { return g.shelved > 0 }

// shelve leaves x with the certain facts of its label, and without children.
func (t *Tableau) shelve(x nodeID) {
	n, p := t.nodes[x], t.edit(x)
	if t.shelved == len(t.shelves) {
		t.shelves = append(t.shelves, shelf{labelLists: emptyLabel()})
	}
	s := &t.shelves[t.shelved]
	s.swap(n)
	t.shelved++
	t.record(fact{kind: loosened, node: x})
	for _, f := range s.label {
		if t.facts[f].level == 0 {
			t.enlist(n, n.index.find(t.facts[f].concept), f)
		}
	}
	// Fewer data restrictions fit together as well.
	p.nextChoice, p.nextAtLeast, p.nextAtMost, p.dataChecked, p.parked = 0, 0, 0, uint32(len(n.data)), false
	for _, e := range n.edges {
		if t.alive(e.to) && t.isChild(x, e.to) {
			t.prune(e.to)
		}
	}
}

// unshelve undoes the latest [Tableau.shelve], and keeps the emptied lists for the next.
func (g *graph) unshelve(n *node) {
	for _, f := range slices.Backward(n.label) {
		g.retract(&g.facts[f])
	}
	g.shelved--
	g.shelves[g.shelved].swap(n)
}

func (s *shelf) swap(n *node) {
	s.labelLists, n.labelLists = n.labelLists, s.labelLists
	s.place, n.place = n.place, s.place
}

// wake applies the rules anew to the label and the edges of x, and has each neighbour meet again the ≥s that x met.
func (t *Tableau) wake(x nodeID) {
	n := t.nodes[x]
	for _, f := range n.label {
		t.applyConcept(f)
	}
	for _, e := range n.edges {
		if !t.alive(e.to) {
			continue
		}
		t.applyEdge(e.fact, t.facts[e.fact])
		unmet := func(f factID) bool {
			return t.rules.Roles.Implies(e.role.Inverse(), t.ruleOf(f).Role) && !t.has(x, t.ruleOf(f).Filler)
		}
		if slices.ContainsFunc(t.nodes[e.to].atLeasts, unmet) {
			t.edit(e.to).nextAtLeast = 0
			t.schedule(e.to)
		}
	}
	t.rebalance(x)
}
