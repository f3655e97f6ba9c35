package role

import (
	"cmp"
	"slices"
)

// Each state of an automaton becomes a concept for every filler, and then sits in labels all over the
// graph. So it pays to make automata small.

// trimmed returns a without the states that lie on no accepted path, and without repeated transitions.
func (a Automaton) trimmed() Automaton {
	useful := make([]bool, len(a))
	leadsOn := func(t Transition) bool { return t.To == Accept || useful[t.To] }
	for changed := true; changed; {
		changed = false
		for q, transitions := range slices.Backward(a) {
			if !useful[q] && slices.ContainsFunc(transitions, leadsOn) {
				useful[q], changed = true, true
			}
		}
	}
	renamed := map[State]State{Accept: Accept, 0: 0}
	order := []State{0}
	var result Automaton
	for i := 0; i < len(order); i++ {
		var kept []Transition
		for _, t := range a[order[i]] {
			if !leadsOn(t) {
				continue
			}
			if _, ok := renamed[t.To]; !ok {
				renamed[t.To] = State(len(order))
				order = append(order, t.To)
			}
			kept = append(kept, Transition{t.Role, renamed[t.To]})
		}
		slices.SortFunc(kept, func(s, t Transition) int { return cmp.Or(cmp.Compare(s.Role, t.Role), cmp.Compare(s.To, t.To)) })
		result = append(result, slices.Compact(kept))
	}
	return result
}

// reduce merges the states that simulate each other, and drops each transition that another one covers.
// State p simulates q if it can answer each transition of q, and so accepts all that q accepts.
func (b *Box) reduce(a Automaton) Automaton {
	n := len(a)
	if n > b.simulationLimit { // the table is quadratic
		return a
	}
	simulates := slices.Repeat([]bool{true}, n*n)
	covers := func(wide, narrow Transition) bool {
		if wide.To == Accept || narrow.To == Accept {
			return wide.To == narrow.To && b.Implies(narrow.Role, wide.Role)
		}
		return simulates[int(wide.To)*n+int(narrow.To)] && b.Implies(narrow.Role, wide.Role)
	}
	for changed := true; changed; {
		changed = false
		for pair := n*n - 1; pair >= 0; pair-- {
			unanswered := func(narrow Transition) bool {
				return !slices.ContainsFunc(a[pair/n], func(wide Transition) bool { return covers(wide, narrow) })
			}
			if simulates[pair] && slices.ContainsFunc(a[pair%n], unanswered) {
				simulates[pair], changed = false, true
			}
		}
	}
	leader := make([]State, n)
	for q := range n {
		for p := q; p >= 0; p-- {
			if simulates[p*n+q] && simulates[q*n+p] {
				leader[q] = State(p)
			}
		}
	}
	reduced := make(Automaton, n)
	for q, transitions := range a {
		for _, t := range transitions {
			if t.To != Accept {
				t.To = leader[t.To]
			}
			if !slices.ContainsFunc(reduced[q], func(kept Transition) bool { return covers(kept, t) }) {
				reduced[q] = append(slices.DeleteFunc(reduced[q], func(kept Transition) bool { return covers(t, kept) }), t)
			}
		}
	}
	return reduced.trimmed()
}
