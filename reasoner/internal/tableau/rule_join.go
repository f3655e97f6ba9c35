package tableau

import (
	"context"

	"owltax/owl"
	"owltax/reasoner/internal/builtin"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A search is a join in progress. It uses no tuple later than the one that it starts from, so each match is found
// when the last of its tuples comes, and no sooner.
type search struct {
	match            // so far
	last    tupleID  // the tuple that it starts from
	seen    factID   // the same bound, for the tuples that are looked up in labels
	reasons []factID // of the atoms matched so far
	steps   uint32   // counts them all, for a look at the clock now and then
	found   func(*Tableau)
}

// joinTuple finds the matches that a new tuple completes.
func (t *Tableau) joinTuple(id tupleID) {
	t.search.last, t.search.seen = id, t.tuples[id].seen
	for _, plan := range t.program.Plans[t.tuples[id].relation] {
		t.startSearch(plan, t.tuples[id], (*Tableau).takeMatch)
	}
}

func (t *Tableau) startSearch(plan clause.Plan, first tuple, found func(*Tableau)) {
	s := &t.search
	s.match = match{Clause: plan.Clause, binding: append(s.binding[:0], plan.Start...), needs: s.needs[:0]}
	s.reasons, s.found = s.reasons[:0], found
	t.matchTuple(plan.Steps, first)
}

// matchRest goes through the ways to match the given atoms.
func (t *Tableau) matchRest(steps []*clause.Atom) {
	s := &t.search
	if s.steps++; s.steps%4096 == 0 && t.err == nil {
		t.err = context.Cause(t.ctx)
	}
	if t.clashed || t.err != nil {
		return
	} else if len(steps) == 0 {
		s.found(t)
		return
	}
	a := steps[0]
	if a.Relation == 0 {
		t.matchTest(steps)
		return
	}
	subject, object := s.binding[a.Args[0]], clause.Unbound
	if a.Kind == owl.ClassAtom && subject != clause.Unbound {
		if f := t.lookup(nodeID(subject), a.Concept); f != 0 && f < s.seen {
			t.matchTuple(steps, tuple{subject: subject, object: clause.Unbound, why: f})
		}
		return
	}
	matchAll := func(object clause.Term) {
		for id, u := range t.find(a.Relation, subject, object) {
			if id <= s.last {
				t.matchTuple(steps, u)
			}
		}
	}
	if a.Kind != owl.ClassAtom && s.binding[a.Args[1]] != clause.Vague {
		object = s.binding[a.Args[1]]
	}
	if matchAll(object); a.Kind == owl.DataPropertyAtom && object != clause.Unbound {
		matchAll(clause.Vague)
	}
}

// matchTuple matches the first atom with u if it can, and goes on with the others. A vague value matches any,
// and the variable then stands for that one, whichever of the two came first.
func (t *Tableau) matchTuple(steps []*clause.Atom, u tuple) {
	s, a := &t.search, steps[0]
	if !t.alive(nodeID(u.subject)) || a.Kind == owl.ObjectPropertyAtom && !t.alive(nodeID(u.object)) {
		return
	}
	terms := [2]clause.Term{u.subject, u.object}
	var before [2]clause.Term
	fits := true
	for i, v := range a.Args {
		if before[i] = s.binding[v]; before[i] == clause.Unbound || before[i] == clause.Vague {
			s.binding[v] = terms[i]
		}
		fits = fits && (s.binding[v] == terms[i] || s.binding[v] == clause.Vague || terms[i] == clause.Vague)
	}
	if needs, doubt := len(s.needs), s.doubt; fits {
		if u.object == clause.Vague && a.Concept != concept.Top {
			s.needs = append(s.needs, need{nodeID(u.subject), a.Concept})
		} else if u.object == clause.Vague {
			s.doubt = max(doubt, vagueValue)
		}
		s.reasons = append(s.reasons, u.why)
		t.matchRest(steps[1:])
		s.reasons, s.needs, s.doubt = s.reasons[:len(s.reasons)-1], s.needs[:needs], doubt
	}
	for i := len(a.Args) - 1; i >= 0; i-- {
		s.binding[a.Args[i]] = before[i]
	}
}

// matchTest goes on unless the first atom, a data range or a built-in, is known to fail.
func (t *Tableau) matchTest(steps []*clause.Atom) {
	s, a := &t.search, steps[0]
	result, outcome, doubt := t.evaluate(a, s.binding)
	if outcome == builtin.Fails {
		return
	}
	before := s.doubt
	if doubt != vagueValue { // the atom that bound such a value has seen to that
		s.doubt = max(before, doubt)
	}
	if a.Computes {
		s.binding[a.Args[0]] = result
	}
	t.matchRest(steps[1:])
	if s.doubt = before; a.Computes {
		s.binding[a.Args[0]] = clause.Unbound
	}
}

// evaluate applies a data range or a built-in. If it neither holds nor fails, the doubt tells why.
func (t *Tableau) evaluate(a *clause.Atom, binding []clause.Term) (result clause.Term, outcome builtin.Outcome, _ doubt) {
	inputs := a.Args
	if a.Computes {
		inputs = inputs[1:]
	}
	literals := make([]owl.Literal, 0, 4)
	for _, v := range inputs {
		if binding[v] == clause.Vague {
			return clause.Vague, builtin.Unknown, vagueValue
		} else if a.Kind == owl.BuiltInAtom {
			literals = append(literals, t.theory.Literal(datatype.Range(binding[v])))
		}
	}
	switch {
	case a.Kind == owl.DataRangeAtom:
		if holds, known := t.theory.Contains(a.Range, datatype.Range(binding[inputs[0]])); !known {
			outcome = builtin.Unknown
		} else if holds {
			outcome = builtin.Holds
		}
	case a.Computes:
		var computed owl.Literal
		if computed, outcome = a.Function.Compute(literals); outcome == builtin.Holds {
			return t.intern(computed), outcome, noDoubt
		}
	default:
		outcome = a.Function.Test(literals)
	}
	return clause.Vague, outcome, [...]doubt{builtin.Unknown: unknownValue, builtin.TooLarge: longValue}[outcome]
}
