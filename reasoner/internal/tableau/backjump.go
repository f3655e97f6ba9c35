package tableau

import (
	"owltax/internal/grow"
	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

type guessKind uint8

// What a guess assumes. [Tableau.reverse] gives the opposite of each.
const (
	guessDisjunct guessKind = iota // node is in concept
	guessMember                    // the same, but not to satisfy a choice
	guessCached                    // a cached model can be made to fit node
	guessReuse                     // an earlier node can be made to block node
	guessSame                      // node and other are one element
	guessServes                    // other is one of the neighbours that the ≥ concept asks of node
	guessPart                      // node has a further neighbour like the proxy other
	guessApart                     // node and other are different elements
	guessCautious                  // every doubtful match of a rule can be given its head
)

type guess struct {
	before      mark
	kind        guessKind
	node, other nodeID
	concept     concept.ID
	cause       concept.ID // the ⊔, ≥ or ≤ that asked for it, if any
}

// guess opens a new level, and returns the reason for what the caller assumes.
func (t *Tableau) guess(g guess) factID {
	g.before = t.mark()
	t.guesses = grow.Append(t.guesses, g)
	t.Stats.Guesses++
	return t.record(fact{kind: guessed, level: level(len(t.guesses))})
}

// backjump returns to the latest guess that the clash rests on, and reverses it. The guesses in between
// had no part in the clash, so their other cases would meet it again.
// If that guess is not above floor, or a loose test has met too many clashes, backjump only returns its level, and
// leaves on the frontier the facts of the base that the clash rests on.
//
// A lemma would let it go on to the latest guess that the lemma's other literals rest on. That takes back the work on
// all the nodes in between, and has cost more than it gained. Restarts put the guesses in a better order instead.
func (t *Tableau) backjump(floor level) (culprit level, recovered bool) {
	for _, f := range t.conflict {
		culprit = max(culprit, t.facts[f].level)
	}
	target := culprit
	if t.settings.Disabled.Has(tuning.Backjumping) {
		target = level(len(t.guesses))
	}
	if t.Trace != nil {
		t.traceClash(target)
	}
	if target <= floor || t.isLoose() && t.Stats.Backjumps >= t.looseUntil {
		t.analysis.frontier, _ = t.analyse(t.base.facts, 0)
		return culprit, false
	}
	t.Stats.Backjumps++
	t.clashes++
	g := t.guesses[target-1]
	t.blame[g.cause]++
	reasons, pattern := t.analyse(g.before.facts, g.other)
	if !t.learns() {
		t.restore(g.before)
		t.reverse(g, t.join(0, reasons...), pattern)
		return 0, true
	}
	m, learnt := t.learnLemma(culprit)
	t.activate()
	t.order.undone += uint64(factID(len(t.facts)) - g.before.facts)
	if t.restore(g.before); learnt {
		t.applyLemma(&m)
		t.keep(m)
	}
	t.reverse(g, t.join(0, reasons...), pattern)
	t.restartIfDue(floor)
	return 0, true
}

// reverse states the opposite of a guess that has failed for the given reason.
// For a disjunct that is semantic branching.
func (t *Tableau) reverse(g guess, why factID, pattern []concept.ID) {
	because := [2]factID{why}
	switch {
	case g.kind == guessDisjunct && t.settings.Disabled.Has(tuning.SemanticBranching):
		t.note(fact{kind: failed, node: g.node, concept: g.concept, because: because})
	case g.kind == guessDisjunct || g.kind == guessMember:
		t.failures[g.concept]++
		t.add(g.node, g.concept.Not(), why, 0)
	case g.kind == guessReuse:
		t.note(fact{kind: unreused, node: g.node, other: g.other, because: because})
	case g.kind == guessCached:
		t.note(fact{kind: uncached, node: g.node, because: because})
	case g.kind == guessSame:
		t.mergeFailures[t.pairOf(g.node, g.other)]++
		t.separate(g.node, g.other, why)
	case g.kind == guessApart:
		t.merge(g.node, g.other, why)
	case g.kind == guessCautious:
		t.note(fact{kind: incautious, node: g.node, because: because})
	case g.kind == guessServes:
		t.note(fact{kind: unserving, node: g.node, other: g.other, concept: g.concept, because: because})
	case g.kind == guessPart:
		t.patterns[t.note(fact{kind: barred, node: g.node, role: t.rules.Family(t.rules.Of[g.concept].Role), because: because})] = pattern
	}
}

// An analysis holds the frontier of a clash that is being traced back.
type analysis struct {
	frontier []factID // all that was reached, also what has since been replaced by its reasons
	marked   []bool   // by fact: it is on the frontier now
}

// analyse traces the clash back, latest fact first, to the facts before cut that it rests on. It also
// returns the concepts of those part notes on proxy that it passed. The reasons are valid until the next call.
//
// Until it passes a guess, which has no reasons, the facts reached cannot hold together. So when those, the frontier,
// all lie in one label, that is a lesson for every node.
func (t *Tableau) analyse(cut factID, proxy nodeID) (reasons []factID, pattern []concept.ID) {
	if missing := len(t.facts) - len(t.analysis.marked); missing > 0 {
		t.analysis.marked = append(t.analysis.marked, make([]bool, missing)...)
	}
	t.analysis.frontier = t.analysis.frontier[:0]
	var size int32
	reach := func(ids []factID) {
		for _, id := range ids {
			if id != 0 && !t.analysis.marked[id] {
				t.analysis.marked[id] = true
				t.analysis.frontier = append(t.analysis.frontier, id)
				t.tallyOf(id).tally++
				size++
			}
		}
	}
	leave := func(id factID) {
		t.analysis.marked[id] = false
		t.tallyOf(id).tally--
		size--
	}
	reach(t.conflict)
	general := !t.settings.Disabled.Has(tuning.Caching)
	for id := factID(len(t.facts)) - 1; id >= cut; id-- {
		if !t.analysis.marked[id] {
			continue
		}
		f := &t.facts[id]
		leave(id)
		reach(f.because[:])
		if f.because[0] == cut && t.facts[cut].kind == guessed { // it was guessed, or ventured
			t.risks[f.concept] += failureRisk
		}
		general = general && f.flags&assumed == 0 && f.kind != guessed
		if f.kind == part && f.node == proxy {
			pattern = append(pattern, f.concept)
		}
		if general && f.flags&generative != 0 && t.nodes[f.node].tally == size {
			t.learn(f.because[0])
		}
	}
	reasons = t.analysis.frontier[:0]
	for _, id := range t.analysis.frontier {
		if t.analysis.marked[id] {
			leave(id)
			reasons = append(reasons, id)
		}
	}
	return reasons, pattern
}

// tallyOf returns the node whose label a fact describes, or else the unused node 0.
func (t *Tableau) tallyOf(id factID) *node {
	if f := &t.facts[id]; f.kind == inLabel || f.kind == inContext && t.nodes[f.node].context != nil {
		return t.nodes[f.node]
	}
	return t.nodes[0]
}
