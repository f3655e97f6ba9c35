package tableau

import (
	"iter"

	"owltax/internal/grow"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A factID is a position in the list of facts. A fact's reasons come before it, and 0 is no fact at all.
type factID uint32

// given is the first fact of every graph. It is the reason for what the ontology alone implies of its places.
const given factID = 1

// A level counts guesses. A fact's level is that of the latest guess that it rests on, so 0 means certain.
type level uint32

type factKind uint8

const (
	inLabel   factKind = iota // node is in concept
	linked                    // an edge along role leads from node to other
	apart                     // node and other are different elements
	merged                    // node and other are one element
	inContext                 // node is what it was made as, and so satisfies the core of its context
	denied                    // a lemma shows literal, which no label or edge does
	both                      // only joins two reasons
	guessed                   // a guess was made
	loosened                  // node has lost what was guessed about it: see loosen.go

	// Notes are kept on their node, and trigger no rule.
	failed     // the disjunct concept was tried in vain
	uncached   // no cached model is to be made to fit node
	unreused   // other is not to be made the blocker of node
	tallied    // the root node counts the copies of other
	algebraic  // the family role is counted algebraically
	unserving  // other is not one of the neighbours that the ≥ concept asks for
	part       // the proxy node serves the ≥ concept, or escapes the ≤ concept
	incautious // doubtful matches of rules are ignored
	barred     // no further neighbour can fit a pattern
)

type factFlags uint8

const (
	assumed    factFlags = 1 << iota // given, not derived
	supposed                         // it rests on what a test supposes
	seeded                           // an obligation from the node's context, where its other rules have fired already
	generative                       // the edge that made its end node
	asked                            // an edge along the role of a ≥ of its start, to an individual
	inherited                        // an edge between two contexts that have exchanged all that they send each other
)

type fact struct {
	node, other nodeID
	concept     concept.ID
	role        owl.Role
	because     [2]factID
	level       level
	literal     literal // what it says to the lemmas, or 0
	kind        factKind
	flags       factFlags
}

// record appends a fact.
func (g *graph) record(f fact) factID {
	a, b := &g.facts[f.because[0]], &g.facts[f.because[1]]
	f.level = max(f.level, a.level, b.level)
	f.flags |= (a.flags | b.flags) & supposed
	g.facts = grow.Append(g.facts, f)
	return factID(len(g.facts) - 1)
}

// join returns one reason that stands for all the given ones.
func (g *graph) join(why factID, more ...factID) factID {
	for _, f := range more {
		switch {
		case why == 0:
			why = f
		case f != 0 && f != why:
			why = g.record(fact{kind: both, because: [2]factID{why, f}})
		}
	}
	return why
}

// clash reports that the given facts cannot hold together. Only the first clash of a step counts.
func (g *graph) clash(facts ...factID) {
	if !g.clashed {
		g.clashed, g.conflict = true, append(g.conflict[:0], facts...)
	}
}

// lookup returns the reason that c is in the label of x, or 0.
// The label includes that of the node's context, which is not copied.
func (g *graph) lookup(x nodeID, c concept.ID) factID {
	if n := g.nodes[x]; c != concept.Top && n.inherits(c) {
		return n.origin
	}
	if s := g.nodes[x].index.find(c); s.concept == c {
		return s.fact
	}
	return 0
}

// has reports whether c is in the label of x.
func (g *graph) has(x nodeID, c concept.ID) bool {
	n := g.nodes[x]
	if len(n.bits) > 0 {
		return n.bits.Has(c)
	}
	return n.known.Has(c) || n.index.find(c).concept == c
}

// concepts yields the label of x, each concept with its reason. The caller may add to it meanwhile.
func (g *graph) concepts(x nodeID) iter.Seq2[concept.ID, factID] {
	return func(yield func(concept.ID, factID) bool) {
		n := g.nodes[x]
		for _, f := range n.label {
			if g.facts[f].flags&seeded == 0 && !yield(g.facts[f].concept, f) {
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
func (g *graph) add(x nodeID, c concept.ID, why, also factID) factID {
	return g.addFlagged(x, c, why, also, 0)
}

func (g *graph) addFlagged(x nodeID, c concept.ID, why, also factID, flags factFlags) factID {
	n := g.nodes[x]
	if c == concept.Top || g.clashed {
		return 0
	}
	if flags&seeded == 0 && n.inherits(c) {
		return n.origin
	}
	s := n.index.find(c)
	if s.concept == c {
		return s.fact
	}
	if opposite := s.fact; opposite != 0 || n.inherits(c.Not()) {
		if opposite == 0 && c != concept.Bottom {
			opposite = n.origin
		}
		// The new fact is recorded as a mere reason, since the label has no room for it.
		g.clash(opposite, g.record(fact{kind: both, flags: flags, node: x, concept: c, because: [2]factID{why, also}}))
		return 0
	}
	f := g.record(fact{kind: inLabel, flags: flags, node: x, concept: c, because: [2]factID{why, also}})
	g.enlist(n, s, f)
	return f
}

// enlist puts a fact in the label of n, whose index has the free slot s for it.
func (g *graph) enlist(n *node, s *slot, f factID) {
	c := g.facts[f].concept
	if *s = (slot{c, f}); len(n.bits) > 0 {
		n.bits.Add(c)
	}
	if n.label = append(n.label, f); 2*len(n.label) > len(n.index) {
		g.growIndex(n)
	}
	rule := &g.rules.Of[c]
	if list := n.listFor(rule.Kind); list != nil {
		*list = append(*list, f)
	}
	if rule.Traits&absorb.Counted != 0 {
		n.counted = append(n.counted, f)
	}
}

// connect adds an edge along r from x to y, unless one is there that implies it.
func (g *graph) connect(x, y nodeID, r owl.Role, why factID, flags factFlags) factID {
	if f := g.edgeBetween(x, y, r); f != 0 {
		return f
	}
	f := g.record(fact{kind: linked, flags: flags, node: x, other: y, role: r, because: [2]factID{why}})
	g.nodes[x].edges = append(g.nodes[x].edges, edge{y, r, f})
	g.nodes[y].edges = append(g.nodes[y].edges, edge{x, r.Inverse(), f})
	return f
}

// edgeBetween returns an edge from x to y that implies r, or 0.
func (g *graph) edgeBetween(x, y nodeID, r owl.Role) factID {
	if len(g.nodes[y].edges) < len(g.nodes[x].edges) {
		x, y, r = y, x, r.Inverse()
	}
	for _, e := range g.nodes[x].edges {
		if e.to == y && g.rules.Roles.Implies(e.role, r) {
			return e.fact
		}
	}
	return 0
}

// separate records that x and y are different elements.
func (g *graph) separate(x, y nodeID, why factID) {
	f := g.record(fact{kind: apart, node: x, other: y, because: [2]factID{why}})
	g.nodes[x].unequal = append(g.nodes[x].unequal, f)
	g.nodes[y].unequal = append(g.nodes[y].unequal, f)
}

// separated returns the fact that x and y are different elements, or 0.
func (g *graph) separated(x, y nodeID) factID {
	if len(g.nodes[y].unequal) < len(g.nodes[x].unequal) {
		x, y = y, x
	}
	for _, f := range g.nodes[x].unequal {
		if g.facts[f].node == y || g.facts[f].other == y {
			return f
		}
	}
	return 0
}

// note records a note on its node.
func (g *graph) note(f fact) factID {
	id := g.record(f)
	g.nodes[f.node].notes = append(g.nodes[f.node].notes, id)
	return id
}

func (g *graph) countNotes(x nodeID, kind factKind) (count int) {
	for _, id := range g.nodes[x].notes {
		if g.facts[id].kind == kind {
			count++
		}
	}
	return count
}

// noted returns the note that says the same as want, or 0.
func (g *graph) noted(want fact) factID {
	for _, id := range g.nodes[want.node].notes {
		if f := &g.facts[id]; f.kind == want.kind && f.other == want.other && f.concept == want.concept && f.role == want.role {
			return id
		}
	}
	return 0
}
