package tableau

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// A nogood is a set of concepts that no element satisfies, because some successor then fails.
//
// It is learnt when a clash has been traced back to the label of one node, without passing a guess or an assumed fact.
// The proof then uses only those concepts, the ontology's rules, and the successors that these make. Every use of an
// individual passes the assumed fact that says which node it is. So the same proof goes through for any node with those
// concepts, in any test.
type nogood struct {
	context  *saturate.Context // if set, its core is part of the set
	concepts []concept.ID
}

// nogoods are those of one ≥. The oldest makes way for a new one, but the more have, the more are kept.
// With a fixed number, a proof that needs one more would have to find each again exponentially often.
type nogoods struct {
	list    []nogood
	dropped int
}

// learn stores the frontier of the running analysis, which lies in one label and holds the given ≥.
func (t *Tableau) learn(atLeast factID) {
	var lesson nogood
	for _, id := range t.analysis.frontier {
		if f := &t.facts[id]; t.analysis.marked[id] && f.kind == inContext {
			lesson.context = t.nodes[f.node].context
		} else if t.analysis.marked[id] {
			lesson.concepts = append(lesson.concepts, f.concept)
		}
	}
	c := t.facts[atLeast].concept
	known := t.nogoods[c]
	if len(known.list) >= t.settings.Thresholds[tuning.NogoodsPerAtLeast]+known.dropped/16 {
		known.list, known.dropped = known.list[1:], known.dropped+1
	}
	known.list = append(known.list, lesson)
	t.nogoods[c] = known
}

// recall clashes if the successor for a ≥ of x is known to fail, and reports whether it did.
func (t *Tableau) recall(x nodeID, atLeast concept.ID) bool {
	n := t.nodes[x]
	for _, lesson := range t.nogoods[atLeast].list {
		if lesson.context != nil && lesson.context != n.context ||
			slices.ContainsFunc(lesson.concepts, func(c concept.ID) bool { return !t.has(x, c) }) {
			continue
		}
		var why factID
		if lesson.context != nil {
			why = n.origin
		}
		for _, c := range lesson.concepts {
			why = t.join(why, t.lookup(x, c))
		}
		t.Stats.CacheHits++
		t.clash(why)
		return true
	}
	return false
}
