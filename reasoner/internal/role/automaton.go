package role

import (
	"slices"

	"owltax/owl"
)

// A State is a state of an [Automaton].
type State int32

// Accept is where a transition leads that completes a path. It has no transitions of its own.
const Accept State = -1

// A Transition follows any edge that implies Role.
type Transition struct {
	Role owl.Role
	To   State
}

// An Automaton accepts the paths of edges that imply one role (Horrocks, Kutz and Sattler, "The Even More
// Irresistible SROIQ"). It lists each state's transitions, and starts in state 0.
type Automaton [][]Transition

// Automaton returns the automaton of r. It must not be called concurrently.
//
//	s ⊑ r:  start ─s→ end        w ⊑ r:  start ─w→ end        r∘r ⊑ r:  end ─ε→ start
//	r∘w ⊑ r:  end ─w→ end        w∘r ⊑ r:  start ─w→ start
func (b *Box) Automaton(r owl.Role) Automaton {
	r = b.leader[r]
	if a, ok := b.automata[r]; ok {
		return a
	}
	d := &draft{}
	start, end := d.state(), d.state()
	d.embed(b.oneEdge(r), start, end)
	for _, same := range b.supers[r] {
		if b.leader[same] != r {
			continue
		}
		for _, sub := range b.below[same] {
			if b.leader[sub] != r && !b.Simple(sub) {
				d.embed(b.Automaton(sub), start, end)
			}
		}
		for _, c := range b.chains[same] {
			links, leading, trailing := b.inner(c)
			from, to := start, end
			if leading {
				from = end
			}
			if trailing {
				to = start
			}
			for _, link := range links {
				next := d.state()
				d.embed(b.linkAutomaton(link, r), from, next)
				from = next
			}
			d.skip(from, to)
		}
	}
	b.automata[r] = b.reduce(d.withoutSkips(end))
	return b.automata[r]
}

// linkAutomaton cuts the recursion of an irregular chain: there a link is a single edge, which is sound.
func (b *Box) linkAutomaton(link, super owl.Role) Automaton {
	if b.circuit[link] == b.circuit[super] {
		return b.oneEdge(link)
	}
	return b.Automaton(link)
}

func (b *Box) oneEdge(r owl.Role) Automaton {
	if !b.live[r] {
		return Automaton{nil}
	}
	return Automaton{{{b.leader[r], Accept}}}
}

// A draft is an automaton under construction, which still has ε-transitions.
type draft struct {
	moves [][]Transition
	skips [][]State
}

func (d *draft) state() State {
	d.moves, d.skips = append(d.moves, nil), append(d.skips, nil)
	return State(len(d.moves) - 1)
}

func (d *draft) skip(from, to State) { d.skips[from] = append(d.skips[from], to) }

// embed adds a copy of a that leads from one state to another.
func (d *draft) embed(a Automaton, from, to State) {
	first := State(len(d.moves))
	for _, transitions := range a {
		q := d.state()
		for _, t := range transitions {
			if t.To == Accept {
				t.To = to
			} else {
				t.To += first
			}
			d.moves[q] = append(d.moves[q], t)
		}
	}
	d.skip(from, first)
}

// withoutSkips gives each state the transitions of all that it can skip to.
func (d *draft) withoutSkips(end State) Automaton {
	closures := make([][]State, len(d.moves))
	for q := range closures {
		closure := []State{State(q)}
		for i := 0; i < len(closure); i++ {
			for _, next := range d.skips[closure[i]] {
				if !slices.Contains(closure, next) {
					closure = append(closure, next)
				}
			}
		}
		closures[q] = closure
	}
	a := make(Automaton, len(d.moves))
	for q, closure := range closures {
		for _, p := range closure {
			for _, t := range d.moves[p] {
				a[q] = append(a[q], t)
				if slices.Contains(closures[t.To], end) {
					a[q] = append(a[q], Transition{t.Role, Accept})
				}
			}
		}
	}
	return a.trimmed()
}
