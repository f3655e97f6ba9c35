package tableau

import (
	"cmp"
	"slices"

	"owltax/internal/tuning"
)

// A lemma is a learnt clause, as a set of literals that cannot all hold. It is true in every model of the ontology,
// as it lists the assumptions of its test among its literals. So it is kept for later tests, and can be dropped at any time.
//
// Its first two literals are watched: it is looked at only when one of those comes to hold. A backjump can leave it
// with a watched literal that holds and with nothing denied. That only puts its use off until the other one holds.
type lemma struct {
	literals []literal
	glue     int       // on how many guesses they rested; the fewer, the more use it is
	used     bool      // since the lemmas were last thinned
	flags    factFlags // assumed, unless its proof goes through for any nodes
}

type lemmaID uint32

// A watch leads from a literal to a lemma. While the guard, another of its literals, is false, the lemma needs no look.
type watch struct {
	lemma lemmaID
	guard literal
}

type lemmas struct {
	all       []lemma
	thinnings int
}

// learning is all that a tableau has learnt about its places.
type learning struct {
	places   places
	literals literals
	lemmas   lemmas
}

func newLearning() learning {
	return learning{
		places:   places{map[placeKey]placeID{}, make([]nodeID, 1)},
		literals: literals{make([]atom, 1), map[atom]literal{}, make([]literalState, 2)},
	}
}

// forgetIfFull drops all lemmas between two tests, as the atoms of lemmas that were thinned out would pile up.
// A denial stays in the graph as a mere reason.
func (t *Tableau) forgetIfFull() {
	if len(t.literals.atoms) <= 1+t.settings.Thresholds[tuning.ManyAtoms] {
		return
	}
	t.learning, t.order = newLearning(), order{}
	for _, n := range t.nodes {
		n.place = 0
	}
	for id := range t.facts {
		if f := &t.facts[id]; f.literal != 0 {
			if f.literal = 0; f.kind == denied {
				f.kind = both
			}
		}
	}
}

// propagate visits the lemmas that watch l, which has come to hold.
//
//	{l₁ … lₙ} is a lemma    all but lᵢ hold
//	───────────────────────────────────────
//	                  ¬lᵢ
func (t *Tableau) propagate(l literal) {
	of := t.literals.of
	watches := of[l].watches
	kept := watches[:0]
visit:
	for _, w := range watches {
		if t.clashed || of[w.guard.not()].fact != 0 {
			kept = append(kept, w)
			continue
		}
		m := &t.lemmas.all[w.lemma]
		ls := m.literals
		if ls[0] == l {
			ls[0], ls[1] = ls[1], l
		}
		if w.guard = ls[0]; of[ls[0].not()].fact == 0 {
			for i := 2; i < len(ls); i++ {
				if other := &of[ls[i]]; other.fact == 0 {
					ls[1], ls[i], other.watches = ls[i], l, append(other.watches, w)
					continue visit
				}
			}
			t.applyLemma(m)
		}
		kept = append(kept, w)
	}
	of[l].watches = kept
}

// applyLemma denies the first literal of a lemma whose others hold.
func (t *Tableau) applyLemma(m *lemma) {
	var why factID
	for _, l := range m.literals[1:] {
		why = t.join(why, t.literals.of[l].fact)
	}
	m.used = true
	if first := t.literals.of[m.literals[0]].fact; first != 0 {
		t.clash(first, t.record(fact{kind: both, flags: m.flags, because: [2]factID{why}}))
	} else {
		t.deny(m.literals[0], why, m.flags)
	}
}

// keep stores a lemma, whose first two literals are to be watched.
func (t *Tableau) keep(m lemma) {
	t.Stats.Lemmas++
	if len(m.literals) == 1 {
		t.literals.of[m.literals[0].not()].fact = given
		return
	}
	ms := &t.lemmas
	if len(ms.all) >= t.settings.Thresholds[tuning.ManyLemmas]*(8+ms.thinnings)/8 {
		t.thinLemmas()
	}
	ms.all = append(ms.all, m)
	t.watch(lemmaID(len(ms.all) - 1))
}

func (t *Tableau) watch(id lemmaID) {
	ls, of := t.lemmas.all[id].literals, t.literals.of
	of[ls[0]].watches = append(of[ls[0]].watches, watch{id, ls[1]})
	of[ls[1]].watches = append(of[ls[1]].watches, watch{id, ls[0]})
}

// thinLemmas drops the less useful half of the lemmas. There is room for more each time.
func (t *Tableau) thinLemmas() {
	ms := &t.lemmas
	cost := func(m lemma) int {
		if m.used {
			return m.glue
		}
		return 2 * m.glue
	}
	for _, m := range ms.all {
		t.literals.of[m.literals[0]].watches, t.literals.of[m.literals[1]].watches = nil, nil
	}
	slices.Reverse(ms.all)
	slices.SortStableFunc(ms.all, func(a, b lemma) int { return cmp.Compare(cost(a), cost(b)) })
	ms.all = slices.Delete(ms.all, len(ms.all)/2, len(ms.all))
	slices.Reverse(ms.all)
	for id := range ms.all {
		ms.all[id].used = false
		t.watch(lemmaID(id))
	}
	ms.thinnings++
}
