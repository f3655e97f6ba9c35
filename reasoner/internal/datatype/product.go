package datatype

import (
	"context"
	"iter"
	"slices"
)

// A product runs several automata side by side, to count and list the words that end in each of its states.
type product struct {
	automata []*automaton
	tuples   [][]state // the state of each automaton
	edges    [][]edge
}

type edge struct {
	to    state
	chars charSet
	size  uint64
}

func newProduct(ctx context.Context, universe charSet, automata []*automaton) (*product, error) {
	changes := slices.Clone(universe)
	for _, a := range automata {
		changes = append(changes, a.starts...)
	}
	joint := newAlphabet(changes, func(c rune) []state {
		if !universe.has(c) {
			return nil
		}
		letters := []state{0}
		for _, a := range automata {
			letters = append(letters, state(a.letter(c)))
		}
		return letters
	})
	classes := make([]edge, len(joint.examples))
	for run, after := range append(slices.Clone(joint.starts[1:]), pastLastChar) {
		class := &classes[joint.letters[run]]
		if n := len(class.chars); n > 0 && class.chars[n-1] == joint.starts[run] {
			class.chars[n-1] = after
		} else {
			class.chars = append(class.chars, joint.starts[run], after)
		}
		class.size += uint64(after - joint.starts[run])
	}
	classes = slices.DeleteFunc(classes, func(e edge) bool { return !universe.has(e.chars[0]) })

	p := &product{automata: automata}
	tuples := newNumbering(make([]state, len(automata)))
	for len(p.edges) < len(tuples.lists) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		edges := slices.Clone(classes)
		for i := range edges {
			tuple := slices.Clone(tuples.lists[len(p.edges)])
			for j, a := range automata {
				tuple[j] = a.next[tuple[j]][a.letter(edges[i].chars[0])]
			}
			edges[i].to = tuples.number(tuple)
		}
		p.edges = append(p.edges, edges)
	}
	p.tuples = tuples.lists
	return p, nil
}

// accepts reports whether each of some of the product's automata accepts the words that end in s.
func (p *product) accepts(s state, automata []*automaton) bool {
	return !slices.ContainsFunc(automata, func(a *automaton) bool {
		return !a.accepting[p.tuples[s][slices.Index(p.automata, a)]]
	})
}

// pumped tells the states that lie on or after a cycle, in which words of unbounded length end.
// No word that ends in another state is as long as depth.
func (p *product) pumped() (pumped []bool, depth uint64) {
	incoming := make([]int, len(p.edges))
	for _, edges := range p.edges {
		for _, e := range edges {
			incoming[e.to]++
		}
	}
	var layer []state
	if incoming[0] == 0 {
		layer = []state{0}
	}
	for ; len(layer) > 0; depth++ {
		var next []state
		for _, s := range layer {
			for _, e := range p.edges[s] {
				if incoming[e.to]--; incoming[e.to] == 0 {
					next = append(next, e.to)
				}
			}
		}
		layer = next
	}
	for _, n := range incoming {
		pumped = append(pumped, n > 0)
	}
	return pumped, depth
}

// A census counts the words that end in each state, one length after the other.
type census struct {
	*product
	length uint64
	counts []uint64 // of the words of that length
}

func (p *product) census() *census {
	c := &census{product: p, counts: make([]uint64, len(p.edges))}
	c.counts[0] = 1
	return c
}

// upTo counts the words from the present length to just before end, which may be countless, and moves there.
func (c *census) upTo(ctx context.Context, end uint64) ([]uint64, error) {
	totals := make([]uint64, len(c.counts))
	if end == countless {
		var pumped []bool
		pumped, end = c.pumped()
		for s := range totals {
			if pumped[s] {
				totals[s] = countless
			}
		}
	}
	// Counts saturate, so they soon repeat. Brent's method finds the period, and whole periods are skipped.
	mark, sinceMark := c.counts, make([]uint64, len(totals))
	for period, patience := uint64(1), uint64(1); c.length < end; period++ {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for s, n := range c.counts {
			totals[s], sinceMark[s] = sum(totals[s], n), sum(sinceMark[s], n)
		}
		c.step()
		if slices.Equal(c.counts, mark) {
			periods := (end - c.length) / period
			c.length += periods * period
			for s, n := range sinceMark {
				totals[s] = sum(totals[s], times(n, periods))
			}
		} else if period < patience {
			continue
		}
		mark, period, patience = c.counts, 0, 2*patience
		clear(sinceMark)
	}
	return totals, nil
}

func (c *census) step() {
	next := make([]uint64, len(c.counts))
	for s, n := range c.counts {
		if n > 0 {
			for _, e := range c.edges[s] {
				next[e.to] = sum(next[e.to], times(n, e.size))
			}
		}
	}
	c.counts = next
	c.length++
}

// longestListed bounds the length of the words that are spelt out.
const longestListed = 1 << 16

// words lists the words that end in a wanted state and have a length from first to just before end, shortest first.
func (p *product) words(wanted []bool, first, end uint64) iter.Seq[string] {
	return func(yield func(string) bool) {
		// leads[n] tells the states from which some n characters lead to a wanted one.
		leads := [][]bool{wanted}
		for length := uint64(0); length < min(end, longestListed) && slices.Contains(leads[length], true); length++ {
			if length >= first && leads[length][0] && !p.spell(0, nil, leads[:length], yield) {
				return
			}
			before := make([]bool, len(wanted))
			for s, edges := range p.edges {
				before[s] = slices.ContainsFunc(edges, func(e edge) bool { return leads[length][e.to] })
			}
			leads = append(leads, before)
		}
	}
}

// spell yields each way to finish a word with len(leads) more characters.
func (p *product) spell(from state, prefix []rune, leads [][]bool, yield func(string) bool) bool {
	if len(leads) == 0 {
		return yield(string(prefix))
	}
	// Letters come first, and control characters last, for the sake of readable examples.
	for _, band := range [][2]rune{{'a', 'z' + 1}, {'0', 'a'}, {' ', '0'}, {'z' + 1, pastLastChar}, {0, ' '}} {
		for _, e := range p.edges[from] {
			if !leads[len(leads)-1][e.to] {
				continue
			}
			for run := range slices.Chunk(e.chars, 2) {
				for c := max(run[0], band[0]); c < min(run[1], band[1]); c++ {
					if !p.spell(e.to, append(prefix, c), leads[:len(leads)-1], yield) {
						return false
					}
				}
			}
		}
	}
	return true
}
