package tableau

import (
	"iter"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A factID is a position in the list of facts. A fact's reasons come before it, and 0 is no fact at all.
type factID uint32

// A level counts guesses. A fact's level is that of the latest guess that it rests on, so 0 means certain.
type level uint32

type factKind uint8

const (
	inLabel   factKind = iota // node is in concept
	linked                    // an edge along role leads from node to other
	apart                     // node and other are different elements
	inContext                 // node satisfies the core of its context
	both                      // only joins two reasons
	guessed                   // a guess was made

	// Notes are kept on their node, and trigger no rule.
	failed    // the disjunct concept was tried in vain
	uncovered // no model is to be made to fit node
	tallied   // the family role is counted by arithmetic
	unserving // other is not one of the neighbours that the demand concept asks for
	part      // the proxy node serves the demand concept, or escapes the limit concept
	barred    // no further neighbour can fit a pattern
)

type factFlags uint8

const (
	assumed    factFlags = 1 << iota // given, not derived
	seeded                           // an obligation from the node's context, where its other rules have fired already
	generative                       // the edge that made its end node
	inherited                        // an edge between two contexts that have exchanged all they demand of each other
)

type fact struct {
	node, other nodeID
	concept     concept.ID
	role        owl.Role
	because     [2]factID
	level       level
	kind        factKind
	flags       factFlags
}

// record appends a fact.
func (t *Tableau) record(f fact) factID {
	f.level = max(f.level, t.facts[f.because[0]].level, t.facts[f.because[1]].level)
	if len(t.facts) == cap(t.facts) {
		t.facts = slices.Grow(t.facts, len(t.facts)) // append would copy a long list far more often
	}
	t.facts = append(t.facts, f)
	return factID(len(t.facts) - 1)
}

// join returns one reason that stands for all the given ones.
func (t *Tableau) join(why factID, more ...factID) factID {
	for _, f := range more {
		switch {
		case why == 0:
			why = f
		case f != 0 && f != why:
			why = t.record(fact{kind: both, because: [2]factID{why, f}})
		}
	}
	return why
}

// clash reports that the given facts cannot hold together. Only the first clash of a step counts.
func (t *Tableau) clash(facts ...factID) {
	if !t.clashed {
		t.clashed, t.conflict = true, append(t.conflict[:0], facts...)
	}
}

// lookup returns the reason that c is in the label of x, or 0.
// The label includes that of the node's context, which is not copied.
func (t *Tableau) lookup(x nodeID, c concept.ID) factID {
	if n := t.nodes[x]; c != concept.Top && n.known.Has(c) {
		return n.origin
	}
	if s := t.nodes[x].index.find(c); s.concept == c {
		return s.fact
	}
	return 0
}

// has reports whether c is in the label of x.
func (t *Tableau) has(x nodeID, c concept.ID) bool {
	return t.nodes[x].known.Has(c) || t.nodes[x].index.find(c).concept == c
}

// concepts yields the label of x, each concept with its reason. The caller may add to it meanwhile.
func (t *Tableau) concepts(x nodeID) iter.Seq2[concept.ID, factID] {
	return func(yield func(concept.ID, factID) bool) {
		n := t.nodes[x]
		for _, f := range n.label {
			if t.facts[f].flags&seeded == 0 && !yield(t.facts[f].concept, f) {
				return
			}
		}
		for c := range n.known.All() {
			if !yield(c, n.origin) {
				return
			}
		}
	}
}

// add puts c in the label of x for two reasons, and returns the fact that says so.
func (t *Tableau) add(x nodeID, c concept.ID, why, also factID) factID {
	return t.addFlagged(x, c, why, also, 0)
}

func (t *Tableau) addFlagged(x nodeID, c concept.ID, why, also factID, flags factFlags) factID {
	n := t.nodes[x]
	if c == concept.Top || t.clashed {
		return 0
	}
	if flags&seeded == 0 && n.known.Has(c) {
		return n.origin
	}
	s := n.index.find(c)
	if s.concept == c {
		return s.fact
	}
	if opposite := s.fact; opposite != 0 || n.known.Has(c.Not()) {
		if opposite == 0 && c != concept.Bottom {
			opposite = n.origin
		}
		// The new fact is recorded as a mere reason, since the label has no room for it.
		t.clash(opposite, t.record(fact{kind: both, flags: flags, node: x, concept: c, because: [2]factID{why, also}}))
		return 0
	}
	f := t.record(fact{kind: inLabel, flags: flags, node: x, concept: c, because: [2]factID{why, also}})
	*s = slot{c, f}
	if n.label = append(n.label, f); 2*len(n.label) > len(n.index) {
		t.growIndex(n)
	}
	rule := &t.rules.Of[c]
	if list := n.listFor(rule.Kind); list != nil {
		*list = append(*list, f)
	}
	if rule.Traits&absorb.Counted != 0 {
		n.counted = append(n.counted, f)
	}
	return f
}

// connect adds an edge along r from x to y, unless one is there that implies it.
func (t *Tableau) connect(x, y nodeID, r owl.Role, why factID, flags factFlags) factID {
	if f := t.edgeBetween(x, y, r); f != 0 {
		return f
	}
	f := t.record(fact{kind: linked, flags: flags, node: x, other: y, role: r, because: [2]factID{why}})
	t.nodes[x].edges = append(t.nodes[x].edges, edge{y, r, f})
	t.nodes[y].edges = append(t.nodes[y].edges, edge{x, r.Inverse(), f})
	return f
}

// edgeBetween returns an edge from x to y that implies r, or 0.
func (t *Tableau) edgeBetween(x, y nodeID, r owl.Role) factID {
	if len(t.nodes[y].edges) < len(t.nodes[x].edges) {
		x, y, r = y, x, r.Inverse()
	}
	for _, e := range t.nodes[x].edges {
		if e.to == y && t.rules.Roles.Implies(e.role, r) {
			return e.fact
		}
	}
	return 0
}

// separate records that x and y are different elements.
func (t *Tableau) separate(x, y nodeID, why factID) {
	f := t.record(fact{kind: apart, node: x, other: y, because: [2]factID{why}})
	t.nodes[x].unequal = append(t.nodes[x].unequal, f)
	t.nodes[y].unequal = append(t.nodes[y].unequal, f)
}

// separated returns the fact that x and y are different elements, or 0.
func (t *Tableau) separated(x, y nodeID) factID {
	if len(t.nodes[y].unequal) < len(t.nodes[x].unequal) {
		x, y = y, x
	}
	for _, f := range t.nodes[x].unequal {
		if t.facts[f].node == y || t.facts[f].other == y {
			return f
		}
	}
	return 0
}

// note records a note on its node.
func (t *Tableau) note(f fact) factID {
	id := t.record(f)
	t.nodes[f.node].notes = append(t.nodes[f.node].notes, id)
	return id
}

// noted returns the note that says the same as want, or 0.
func (t *Tableau) noted(want fact) factID {
	for _, id := range t.nodes[want.node].notes {
		if f := &t.facts[id]; f.kind == want.kind && f.other == want.other && f.concept == want.concept && f.role == want.role {
			return id
		}
	}
	return 0
}
