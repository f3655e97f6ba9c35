package tableau

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/builtin"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
)

// A match binds the variables of a clause so that the graph shows its body to hold, but for the atoms that are guessed.
// One without a clause only asks for a look at the values of the node that it binds.
type match struct {
	*clause.Clause
	binding []clause.Term
	needs   []need // beyond those of the clause
	doubt   doubt  // why the body may not hold after all
	why     factID
}

// A need is a condition of a match: that a node is in a concept which has no trigger.
type need struct {
	node    nodeID
	concept concept.ID
}

func (m *match) node(a *clause.Atom, argument int) nodeID { return nodeID(m.binding[a.Args[argument]]) }

// takeMatch acts on the match that the search has completed, or keeps it for later.
func (t *Tableau) takeMatch() {
	m := t.search.match
	if t.satisfied(&m) {
		return
	}
	for _, f := range t.search.reasons {
		if t.facts[f].level > 0 || t.facts[f].flags&supposed != 0 { // the others hold in every model, and no nogood is learnt beyond this point
			m.why = t.join(m.why, f)
		}
	}
	m.why = t.record(fact{kind: both, flags: assumed, because: [2]factID{m.why}})
	if !t.enforce(&m, false) {
		m.binding, m.needs = slices.Clone(m.binding), slices.Clone(m.needs)
		t.waiting = append(t.waiting, m)
	}
}

// settleMatch takes a step for the first match that waits, and reports whether there was one.
func (t *Tableau) settleMatch() bool {
	if t.settled == len(t.waiting) {
		return false
	}
	if m := t.waiting[t.settled]; m.Clause == nil {
		t.findVagueValues(nodeID(m.binding[0]))
	} else if !t.satisfied(&m) && !t.enforce(&m, true) {
		return true
	}
	t.settled++
	return true
}

// allNeeds returns the needs of m with those of its clause.
func (m *match) allNeeds() []need {
	needs := slices.Clip(m.needs)
	for i := range m.Guessed {
		if a := &m.Guessed[i]; a.Kind == owl.ClassAtom {
			needs = append(needs, need{m.node(a, 0), a.Concept})
		}
	}
	return needs
}

// satisfied reports whether m needs nothing more: a node of it is gone, a condition is false, or its head holds.
// None of these is undone by further facts.
func (t *Tableau) satisfied(m *match) bool {
	if t.hasLostNode(m) || slices.ContainsFunc(m.allNeeds(), func(n need) bool { return t.has(n.node, n.concept.Not()) }) {
		return true
	}
	for i := range m.Guessed {
		if a := &m.Guessed[i]; a.Kind == owl.DifferentIndividualsAtom && m.node(a, 0) == m.node(a, 1) {
			return true
		}
	}
	for i := range m.Head {
		if !t.shows(m, &m.Head[i]) {
			return false
		}
	}
	return true
}

func (t *Tableau) hasLostNode(m *match) bool {
	for v, term := range m.binding {
		if !m.IsValue[v] && !t.alive(nodeID(term)) {
			return true
		}
	}
	return false
}

// shows reports whether the graph has an atom of the head already.
func (t *Tableau) shows(m *match, a *clause.Atom) bool {
	switch a.Kind {
	case owl.ClassAtom:
		return t.has(m.node(a, 0), a.Concept)
	case owl.ObjectPropertyAtom:
		return t.edgeBetween(m.node(a, 0), m.node(a, 1), a.Role) != 0
	case owl.DataPropertyAtom:
		return t.holds(a.Relation, m.node(a, 0), m.binding[a.Args[1]])
	case owl.SameIndividualAtom:
		return m.node(a, 0) == m.node(a, 1)
	case owl.DifferentIndividualsAtom:
		return t.whyDifferent(m.node(a, 0), m.node(a, 1))[0] != 0
	}
	_, outcome, _ := t.evaluate(a, m.binding)
	return outcome == builtin.Holds
}

// whyDifferent returns the reasons that two individuals' nodes cannot be merged, where that is plain to see.
func (t *Tableau) whyDifferent(x, y nodeID) [2]factID {
	if x == y {
		return [2]factID{}
	}
	a, b := t.rules.Concepts.Nominal(t.individualOf(x)), t.rules.Concepts.Nominal(t.individualOf(y))
	if slices.ContainsFunc(t.rules.Groups(a), func(group concept.ID) bool { return slices.Contains(t.rules.Groups(b), group) }) {
		return [2]factID{t.nodes[x].origin, t.nodes[y].origin}
	} else if f := t.lookup(x, b.Not()); f != 0 {
		return [2]factID{f, t.nodes[y].origin}
	}
	return [2]factID{t.separated(x, y)}
}

// enforce is the rule for a match that is not satisfied. It reports whether m is dealt with. If it is not yet due,
// it only draws the conclusions that are certain.
//
// A condition that the graph leaves open is guessed. A class is taken to be false, which satisfies the clause, and two
// individuals are taken to differ, since merging them would disturb far more than a head does.
//
//	body matches    x:C    y ≠ z                   body matches    neither x:C nor x:¬C
//	────────────────────────────                   ────────────────────────────────────
//	            head                                         x:¬C   or   x:C
func (t *Tableau) enforce(m *match, due bool) (done bool) {
	reasons := make([]factID, 0, 8)
	for _, n := range m.allNeeds() {
		if !t.has(n.node, n.concept) {
			if due {
				t.guessMember(n.node, n.concept.Not(), n.concept)
			}
			return false
		}
		reasons = append(reasons, t.lookup(n.node, n.concept))
	}
	for i := range m.Guessed {
		if a := &m.Guessed[i]; a.Kind == owl.DifferentIndividualsAtom {
			x, y := m.node(a, 0), m.node(a, 1)
			why := t.whyDifferent(x, y)
			if why[0] == 0 {
				if due {
					t.separate(x, y, t.guess(guess{kind: guessApart, node: x, other: y}))
				}
				return false
			}
			reasons = append(reasons, why[:]...)
		}
	}
	why := t.join(m.why, reasons...)
	done = true
	for i := range m.Head {
		a := &m.Head[i]
		if t.clashed || t.hasLostNode(m) || t.shows(m, a) {
			continue
		}
		switch obstacle := t.obstacle(m, a); {
		case obstacle == noDoubt && m.doubt == noDoubt:
			t.conclude(m, a, why)
		case !due:
			done = false
		default:
			t.concludeInDoubt(m, a, obstacle, why)
		}
	}
	return done
}

// obstacle tells why an atom of the head cannot be added to the graph, if it cannot.
func (t *Tableau) obstacle(m *match, a *clause.Atom) doubt {
	switch {
	case a.Kind == owl.DataRangeAtom || a.Kind == owl.BuiltInAtom:
		_, _, doubt := t.evaluate(a, m.binding)
		return doubt
	case a.Kind != owl.DataPropertyAtom:
	case m.binding[a.Args[1]] == clause.Vague:
		return vagueValue
	case a.Computes && t.count(a.Relation, m.node(a, 0)) >= t.settings.Thresholds[tuning.ComputedValues]:
		return manyValues
	}
	return noDoubt
}

// conclude adds an atom of the head, which the graph does not show yet.
func (t *Tableau) conclude(m *match, a *clause.Atom, why factID) {
	switch {
	case a.Kind == owl.ClassAtom:
		t.add(m.node(a, 0), a.Concept, why, 0)
	case a.Kind == owl.ObjectPropertyAtom:
		t.connect(m.node(a, 0), m.node(a, 1), a.Role, why, 0)
	case a.Kind == owl.DataPropertyAtom:
		t.give(a, m.node(a, 0), m.binding[a.Args[1]], why)
	case a.Kind == owl.SameIndividualAtom:
		t.merge(m.node(a, 0), m.node(a, 1), why)
	case a.Kind == owl.DifferentIndividualsAtom && m.node(a, 0) != m.node(a, 1):
		t.separate(m.node(a, 0), m.node(a, 1), why)
	default:
		t.clash(why)
	}
}
