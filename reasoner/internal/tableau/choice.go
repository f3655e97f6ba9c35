package tableau

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// choose is the ⊔-rule. It guesses a disjunct of the first choice of x that is still open.
func (t *Tableau) choose(x nodeID) {
	n := t.nodes[x]
	next, before := n.nextChoice, len(t.facts)
	var pick concept.ID
	for ; int(next) < len(n.choices) && len(t.facts) == before && !t.clashed; next++ {
		if pick = t.narrow(x, n.choices[next]); pick != concept.Top {
			break
		}
	}
	if next != n.nextChoice {
		t.edit(x).nextChoice = next
	}
	if pick != concept.Top {
		t.add(x, pick, t.guess(guess{kind: guessDisjunct, node: x, concept: pick}), 0)
	}
}

// narrow is unit propagation. If a choice is still open afterwards, it returns the disjunct that has
// failed least, and else Top.
//
//	x:A₁ ⊔ … ⊔ Aₙ    all but Aᵢ are ruled out
//	─────────────────────────────────────────
//	                  x:Aᵢ
func (t *Tableau) narrow(x nodeID, choice factID) (pick concept.ID) {
	disjuncts := t.rules.Disjuncts(t.facts[choice].concept)
	if set := t.rules.DisjunctSet(t.facts[choice].concept); set != nil {
		for c := range t.concepts(x) {
			if set.Has(c) {
				return concept.Top
			}
		}
	}
	open := 0
	for _, d := range disjuncts {
		if t.has(x, d) {
			return concept.Top
		}
		if !t.ruledOut(x, d) {
			if open++; open == 1 || t.failures[d] < t.failures[pick] {
				pick = d
			}
		}
	}
	if open > 1 {
		return pick
	}
	why := choice
	for _, d := range disjuncts {
		if d != pick {
			why = t.join(why, t.whyRuledOut(x, d))
		}
	}
	if open == 0 {
		t.clash(why)
	} else {
		t.add(x, pick, why, 0)
	}
	return concept.Top
}

// narrowAll looks again at the open choices of x that the new fact c bears on.
func (t *Tableau) narrowAll(x nodeID, c concept.ID) {
	n := t.nodes[x]
	for _, choice := range n.choices[n.nextChoice:] {
		if t.rules.Of[c].Kind == absorb.Group || slices.Contains(t.rules.Disjuncts(t.facts[choice].concept), c.Not()) {
			t.narrow(x, choice)
		}
	}
}

// ruledOut reports whether d, which is not in the label of x, is known to be false there.
func (t *Tableau) ruledOut(x nodeID, d concept.ID) bool {
	if t.has(x, d.Not()) || slices.ContainsFunc(t.rules.Groups(d), func(group concept.ID) bool { return t.has(x, group) }) {
		return true
	}
	return t.settings.Disabled.Has(tuning.SemanticBranching) && t.noted(fact{kind: failed, node: x, concept: d}) != 0
}

func (t *Tableau) whyRuledOut(x nodeID, d concept.ID) factID {
	if f := t.lookup(x, d.Not()); f != 0 {
		return f
	}
	for _, group := range t.rules.Groups(d) {
		if t.has(x, group) {
			return t.rival(x, group, d)
		}
	}
	return t.noted(fact{kind: failed, node: x, concept: d})
}
