package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/clause"
)

// R1. In a complete graph, the relations have each tuple that a fact gives.
// R2. Each individual can have just the values that the relations show, and others only where they show a vague one.
// R3. Each match of a body is satisfied, also those of a search that starts afresh, or else its rule is in doubt.
func (t *Tableau) checkRules() {
	end := factID(len(t.facts))
	for f := factID(1); f < end; f++ {
		t.tuplesOf(f, func(r clause.Relation, x nodeID, object clause.Term) {
			t.require(object == clause.Unbound || t.holds(r, x, object), "R1", x)
		})
	}
	for x := nodeID(1); t.hasRuleValues(x); x++ {
		t.require(!t.alive(x) || t.conflictAmong(t.valuesInModel(x)) == nil, "R2", x)
	}
	t.search.last, t.search.seen = tupleID(len(t.tuples)), end
	for _, u := range t.tuples[1:] {
		for _, plan := range t.program.Plans[u.relation] {
			t.startSearch(plan, u, (*Tableau).checkMatch)
		}
	}
}

func (t *Tableau) checkMatch() {
	m := &t.search.match
	inDoubt := !t.isCautious() && slices.ContainsFunc(t.doubts, func(loss absorb.Loss) bool { return loss.Axiom == m.Axiom })
	t.require(inDoubt || t.satisfied(m), "R3", nodeID(m.binding[0]))
}
