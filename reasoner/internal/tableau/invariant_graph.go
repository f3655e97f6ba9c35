package tableau

import (
	"fmt"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// The checkers run only where a test asks for them, through package tuning. They change nothing that a rule reads.

// require ends the run with an error if the invariant of the given name does not hold at x.
func (t *Tableau) require(holds bool, invariant string, x nodeID) {
	if !holds && t.err == nil {
		t.err = fmt.Errorf("broken invariant %s: at node %d", invariant, x)
	}
}

// checkInvariants checks what holds after every step.
func (t *Tableau) checkInvariants() {
	t.checkFacts()
	t.checkBlockers()
	for x := nodeID(1); x < t.nodeCount; x++ {
		t.checkLabel(x)
		if !t.alive(x) {
			continue
		}
		t.checkShape(x)
		t.checkWitness(x)
		if !t.clashed && int(t.applied) == len(t.facts) && t.nodes[x].status == expanded {
			t.checkClosed(x)
		}
	}
}

// checkComplete checks a graph to which no rule applies. Each node of the model then either has a witness that
// holds, or makes its own label true.
func (t *Tableau) checkComplete() {
	t.checkInvariants()
	for x := nodeID(1); x < t.nodeCount; x++ {
		switch n := t.nodes[x]; {
		case n.status == gone || t.indirectlyBlocked(x):
		case n.status == unexpanded || n.blocker != 0:
			t.checkWitnessHolds(x)
		default:
			t.checkSatisfied(x)
		}
	}
	if t.program != nil {
		t.checkRules()
	}
}

// G1. A fact's reasons come before it. Its level is that of the latest guess that it rests on, which is still open.
// G2. The nodes and shelves list just the facts that there are: a concept once, and an edge or an inequality at both ends.
func (t *Tableau) checkFacts() {
	unlisted := 0
	for id, f := range t.facts[1:] {
		t.require(int(max(f.because[0], f.because[1])) <= id && int(f.level) <= len(t.guesses), "G1", f.node)
		t.require(f.kind == guessed || f.level == max(t.facts[f.because[0]].level, t.facts[f.because[1]].level), "G1", f.node)
		switch {
		case f.kind == inLabel || f.kind >= failed:
			unlisted++
		case f.kind == linked || f.kind == apart:
			unlisted += 2
		}
	}
	for _, n := range t.nodes[:t.nodeCount] {
		unlisted -= len(n.label) + len(n.notes) + len(n.edges) + len(n.unequal)
	}
	for _, s := range t.shelves[:t.shelved] {
		unlisted -= len(slices.DeleteFunc(slices.Clone(s.label), func(f factID) bool { return t.facts[f].level == 0 }))
	}
	t.require(unlisted == 0, "G2", 0)
}

// G3. A label never holds a concept with its negation: that is a clash instead. Its index, mirror and lists by kind agree with it.
func (t *Tableau) checkLabel(x nodeID) {
	n := t.nodes[x]
	for c := concept.ID(0); len(n.bits) > 0 && int(c) < len(t.rules.Of); c++ {
		t.require(n.bits.Has(c) == (n.known.Has(c) || n.index.find(c).concept == c), "G3", x)
	}
	for _, f := range n.label {
		c := t.facts[f].concept
		t.require(t.facts[f].node == x && *n.index.find(c) == slot{c, f} && !t.has(x, c.Not()), "G3", x)
		if list := n.listFor(t.rules.Of[c].Kind); list != nil {
			_, listed := slices.BinarySearch(*list, f)
			t.require(listed, "G3", x)
		}
	}
}

// G4. The living nodes form a forest below the roots. A tree node has an older parent that is alive, and has edges only
// to that parent, to itself, to its children and to roots. Only a tree node can stand for more than one element.
func (t *Tableau) checkShape(x nodeID) {
	n := t.nodes[x]
	if n.root {
		t.require(n.weight == 1, "G4", x)
		return
	}
	t.require(n.parent < x && t.alive(n.parent), "G4", x)
	for _, e := range n.edges {
		t.require(!t.alive(e.to) || e.to == n.parent || e.to == x || t.isChild(x, e.to) || t.nodes[e.to].root, "G4", x)
	}
}

// G5. Whenever no fact waits, no deterministic rule applies to an expanded node. That includes all that was left out
// because contexts had settled it.
func (t *Tableau) checkClosed(x nodeID) {
	holdAll := func(y nodeID, concepts []concept.ID) {
		for _, c := range concepts {
			t.require(t.has(y, c), "G5", y)
		}
	}
	holdAll(x, t.rules.Implied(concept.Top))
	for c := range t.concepts(x) {
		holdAll(x, t.rules.Implied(c))
		for _, p := range t.rules.Pairs(c) {
			t.require(!t.has(x, p.Partner) || t.has(x, p.Result), "G5", x)
		}
		for _, group := range t.rules.Groups(c) {
			t.require(t.has(x, group) && t.rival(x, group, c) == 0, "G5", x)
		}
		switch rule := t.rules.Of[c]; rule.Kind {
		case absorb.Self:
			t.require(t.edgeBetween(x, x, rule.Role) != 0, "G5", x)
		case absorb.Nominal:
			t.require(t.survivor(individualNode(t.rules.Concepts.Individual(c))) == x, "G5", x)
		}
	}
	edges := t.nodes[x].edges
	for _, e := range edges {
		if !t.alive(e.to) {
			continue
		}
		holdAll(e.to, t.sentAlong(x, e.role))
		holdAll(e.to, t.rules.Range(e.role))
		if e.to == x {
			holdAll(x, t.rules.Loop(e.role))
		}
		excluded := func(other edge) bool { return other.to == e.to && t.rules.Roles.Disjoint(e.role, other.role) }
		t.require(!t.rules.Roles.Excludes(e.role) || !slices.ContainsFunc(edges, excluded), "G5", x)
	}
}

// G6. In a complete graph, a node that is not blocked has a disjunct of each ⊔, enough safe neighbours for each ≥,
// data values that fit, and for each ≤ few enough neighbours, all of them safe.
func (t *Tableau) checkSatisfied(x nodeID) {
	var data []concept.ID
	for c := range t.concepts(x) {
		switch rule := t.rules.Of[c]; rule.Kind {
		case absorb.Choice:
			t.require(slices.ContainsFunc(t.rules.Disjuncts(c), func(d concept.ID) bool { return t.has(x, d) }), "G6 for ⊔", x)
		case absorb.AtLeast:
			serving := t.neighbours(x, rule.Role, func(y nodeID) bool { return (t.safe(x, y) || t.isTallied(x, y)) && t.has(y, rule.Filler) })
			t.require(t.weigh(x, serving) >= t.rules.Concepts.Count(c), "G6 for ≥", x)
		case absorb.AtMost:
			counted := t.countedBy(x, rule)
			unsafe := slices.ContainsFunc(counted, func(y neighbour) bool { return !t.safe(x, y.node) && !t.isTallied(x, y.node) })
			t.require(!unsafe && t.weigh(x, counted) <= t.rules.Concepts.Count(c), "G6 for ≤", x)
		case absorb.Data:
			data = append(data, c)
		}
	}
	t.require(data == nil || t.dataConflict(data) == nil, "G6 for data", x)
}
