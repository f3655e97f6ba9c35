package datatype

import "slices"

// A state of an automaton. State 0 is the start.
type state uint32

// A letter is a class of characters that an automaton does not tell apart.
type letter uint32

// Past these sizes a pattern is left uninterpreted.
const (
	mostPositions = 50_000
	mostStates    = 10_000
	mostWork      = 20_000_000
)

// An alphabet sorts all characters into letters.
type alphabet struct {
	starts   []rune   // of the runs of characters, from 0
	letters  []letter // of each run
	examples []rune   // of each letter
}

// newAlphabet gives two characters the same letter if describe gives them the same list.
// That may change only at the given characters.
func newAlphabet(changes []rune, describe func(rune) []state) alphabet {
	changes = append(changes, 0)
	slices.Sort(changes)
	a := alphabet{starts: slices.DeleteFunc(slices.Compact(changes), func(c rune) bool { return c == pastLastChar })}
	known := make(map[string]letter)
	for _, c := range a.starts {
		key := listKey(describe(c))
		l, ok := known[key]
		if !ok {
			l = letter(len(a.examples))
			known[key], a.examples = l, append(a.examples, c)
		}
		a.letters = append(a.letters, l)
	}
	return a
}

func (a *alphabet) letter(c rune) letter {
	run, found := slices.BinarySearch(a.starts, c)
	if !found {
		run--
	}
	return a.letters[run]
}

// An automaton is deterministic and complete.
type automaton struct {
	alphabet
	pattern   string
	next      [][]state // by state and letter
	accepting []bool
}

func (a *automaton) matches(text string) bool {
	var s state
	for _, c := range text {
		s = a.next[s][a.letter(c)]
	}
	return a.accepting[s]
}

func (t *Theory) automaton(pattern string) (*automaton, error) {
	if a, ok := t.automata[pattern]; ok {
		return a, nil
	}
	a, err := compilePattern(pattern)
	if err == nil {
		t.automata[pattern] = a
	}
	return a, err
}

// A position is a state of Thompson's nondeterministic automaton. It moves to each of next:
// on a character of set, or freely if set is nil. Position 0 accepts.
type position struct {
	set  *charSet
	next []state
}

type thompson struct {
	positions []position
	work      int
}

func (n *thompson) add(set *charSet, next ...state) state {
	n.positions = append(n.positions, position{set, next})
	return state(len(n.positions) - 1)
}

func (n *thompson) tooLarge() bool { return len(n.positions) > mostPositions || n.work > mostWork }

// build returns the position from which a match of e leads to then.
func (n *thompson) build(e *expression, then state) state {
	n.work++
	switch e.op {
	case oneOfSet:
		return n.add(&e.set, then)
	case sequence:
		for _, part := range slices.Backward(e.parts) {
			then = n.build(part, then)
		}
		return then
	case choice:
		var starts []state
		for _, part := range e.parts {
			starts = append(starts, n.build(part, then))
		}
		return n.add(nil, starts...)
	}
	start := then
	if e.most < 0 {
		start = n.add(nil)
		again := n.build(e.parts[0], start)
		n.positions[start].next = []state{again, then}
	}
	for i := e.least; i < e.most && !n.tooLarge(); i++ {
		start = n.add(nil, n.build(e.parts[0], start), then)
	}
	for i := 0; i < e.least && !n.tooLarge(); i++ {
		start = n.build(e.parts[0], start)
	}
	return start
}

// closure follows the free moves, and returns the positions that read or accept.
func (n *thompson) closure(pending []state) (reached []state) {
	seen := make(map[state]bool)
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[s] {
			continue
		}
		seen[s] = true
		if p := n.positions[s]; p.set != nil || s == 0 {
			reached = append(reached, s)
		} else {
			pending = append(pending, p.next...)
		}
	}
	n.work += 10 * len(seen)
	return sortedSet(reached)
}

func (n *thompson) alphabet() alphabet {
	var changes []rune
	var sets []*charSet
	seen := make(map[string]bool)
	for _, p := range n.positions {
		if p.set != nil && !seen[listKey(*p.set)] {
			seen[listKey(*p.set)] = true
			sets, changes = append(sets, p.set), append(changes, *p.set...)
		}
	}
	return newAlphabet(changes, func(c rune) (holders []state) {
		for i, set := range sets {
			if set.has(c) {
				holders = append(holders, state(i))
			}
		}
		return holders
	})
}

// A numbering gives each distinct list of states a state of its own, in order of discovery.
type numbering struct {
	lists [][]state
	byKey map[string]state
}

func newNumbering(start []state) *numbering {
	return &numbering{[][]state{start}, map[string]state{listKey(start): 0}}
}

func (n *numbering) number(list []state) state {
	key := listKey(list)
	s, ok := n.byKey[key]
	if !ok {
		s = state(len(n.lists))
		n.byKey[key], n.lists = s, append(n.lists, list)
	}
	return s
}

// compilePattern makes the automaton of a pattern by the subset construction.
func compilePattern(pattern string) (*automaton, error) {
	e, err := parsePattern(pattern)
	if err != nil {
		return nil, err
	}
	var n thompson
	start := n.build(e, n.add(nil))
	if n.tooLarge() {
		return nil, errPatternSize
	}
	a := &automaton{alphabet: n.alphabet(), pattern: pattern}
	subsets := newNumbering(n.closure([]state{start}))
	for len(a.next) < len(subsets.lists) {
		subset := subsets.lists[len(a.next)]
		row := make([]state, len(a.examples))
		for l, c := range a.examples {
			var moved []state
			for _, s := range subset {
				if p := n.positions[s]; p.set != nil && p.set.has(c) {
					moved = append(moved, p.next...)
				}
			}
			row[l] = subsets.number(n.closure(moved))
			if n.work += len(subset); n.tooLarge() || len(subsets.lists) > mostStates {
				return nil, errPatternSize
			}
		}
		a.next, a.accepting = append(a.next, row), append(a.accepting, has(subset, 0))
	}
	return a, nil
}
