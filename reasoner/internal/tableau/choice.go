package tableau

import (
	"cmp"
	"iter"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// choose is the ⊔-rule. It guesses a disjunct of the first choice of x that is still open,
// unless x is parked or a more active choice comes first.
func (t *Tableau) choose(x nodeID) {
	n := t.nodes[x]
	next, before := n.nextChoice, len(t.facts)
	var pick concept.ID
	for ; int(next) < len(n.choices) && len(t.facts) == before && !t.clashed; next++ {
		if pick = t.narrow(x, t.facts[n.choices[next]].concept, n.choices[next]); pick != concept.Top {
			break
		}
	}
	if next != n.nextChoice {
		t.edit(x).nextChoice = next
	}
	if pick != concept.Top && !t.park(x) && !t.chooseActive() {
		t.guessDisjunct(x, t.facts[n.choices[next]].concept, pick)
	}
}

func (t *Tableau) guessDisjunct(x nodeID, choice, pick concept.ID) {
	d := t.savedDisjunct(x, choice, pick)
	t.add(x, d, t.guess(guess{kind: guessDisjunct, node: x, concept: d, cause: choice}), 0)
}

// narrow is unit propagation. If a choice is still open afterwards, it returns the disjunct that x is
// least reluctant to guess, and else Top.
//
//	x:A₁ ⊔ … ⊔ Aₙ    all but Aᵢ are ruled out
//	─────────────────────────────────────────
//	                  x:Aᵢ
func (t *Tableau) narrow(x nodeID, choice concept.ID, why factID) (pick concept.ID) {
	disjuncts := t.rules.Disjuncts(choice)
	if set := t.rules.DisjunctSet(choice); set != nil {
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
			if open++; open == 1 || t.reluctance(x, d) < t.reluctance(x, pick) {
				pick = d
			}
		}
	}
	if open > 1 {
		return pick
	}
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

// reluctance tells how unwilling x is to guess d.
func (t *Tableau) reluctance(x nodeID, d concept.ID) uint32 {
	if t.rules.Of[d].Kind == absorb.AtLeast && t.shunsSuccessors(x) {
		return 2 * (t.failures[d] + 1)
	}
	return t.failures[d]
}

// narrowAll looks again at the open choices of x that the new fact c bears on.
func (t *Tableau) narrowAll(x nodeID, c concept.ID) {
	if n := t.nodes[x]; t.rules.Of[c].Kind == absorb.Group {
		for _, f := range n.choices[n.nextChoice:] {
			t.narrow(x, t.facts[f].concept, f)
		}
		return
	}
	for choice, why := range t.choicesWith(x, c.Not()) {
		t.narrow(x, choice, why)
	}
}

// choicesWith yields the choices of x that have the disjunct d and may be open, each with its reason.
// It looks from the side that has fewer: the label, or the rules.
func (t *Tableau) choicesWith(x nodeID, d concept.ID) iter.Seq2[concept.ID, factID] {
	return func(yield func(concept.ID, factID) bool) {
		n := t.nodes[x]
		open, offering := n.choices[n.nextChoice:], t.rules.ChoicesWith(d)
		if len(offering) < len(open) {
			for _, choice := range offering {
				if why := t.lookup(x, choice); why != 0 && !yield(choice, why) {
					return
				}
			}
			return
		}
		for _, f := range open {
			if _, has := slices.BinarySearch(offering, t.facts[f].concept); has && !yield(t.facts[f].concept, f) {
				return
			}
		}
	}
}

// ruledOut reports whether d, which is not in the label of x, is known to be false there.
func (t *Tableau) ruledOut(x nodeID, d concept.ID) bool {
	if t.has(x, d.Not()) || t.whyDenied(x, d) != 0 || t.cannotBe(x, d, nil) || slices.ContainsFunc(t.rules.Groups(d), func(group concept.ID) bool { return t.has(x, group) }) {
		return true
	}
	return t.settings.Disabled.Has(tuning.SemanticBranching) && t.noted(fact{kind: failed, node: x, concept: d}) != 0
}

func (t *Tableau) whyRuledOut(x nodeID, d concept.ID) factID {
	if f := cmp.Or(t.lookup(x, d.Not()), t.whyDenied(x, d)); f != 0 {
		return f
	}
	for _, group := range t.rules.Groups(d) {
		if t.has(x, group) {
			return t.rival(x, group, d)
		}
	}
	why := t.noted(fact{kind: failed, node: x, concept: d})
	if why == 0 {
		t.cannotBe(x, d, &why)
	}
	return why
}
