package tableau

import (
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/datatype"
)

// A DL-safe rule is a clause over the nodes of the individuals. Each new fact about those gives tuples (this file),
// each new tuple is joined with the earlier ones (rule_join.go), and each match of a body is made to satisfy its
// clause (rule_match.go). Data values are in rule_value.go, and what cannot be decided of them in rule_doubt.go.
//
// The other parts of the tableau stay right with rules:
//   - Blocking, cached models and closed contexts stand in for tree nodes, of which no rule speaks. What a rule needs
//     to know of them, a trigger or a path, reaches the individual as a concept, through ∀s that every witness respects.
//   - The base is reused, since all that a test adds to an individual is a new fact, and so is joined like any other.
//     A head changes the base by facts too, so the next sweep sees it. No witness depends on a value or a difference.
//   - A merge copies concepts and edges as new facts, and the survivor's own signposts follow those edges. So a match
//     with a node that is gone can be dropped: the survivor has the same one, and gets the same values from it.
//   - No nogood rests on a rule, as the reason of each match counts as assumed.
//   - Refute leaves out the matches that wait in the base, which like all its omissions can only hide a clash.
//   - The index of universal candidates joins the tops of two models. Neither top is an individual, and one of the
//     models touches none, so the individuals satisfy the rules as before.
type ruleState struct {
	program *clause.Program // nil if there are no rules, or no individuals for them
	relations
	joined  tupleID // the tuples before this one have been joined
	waiting []match // those that need a guess, or that may be spared a doubt by what is yet to come
	settled int     // how many of them are dealt with
	doubts  []absorb.Loss

	theory *datatype.Theory // the ontology's, or once a value has been computed, a fork of it
	search search
}

// A ruleMark is the part of a [mark] that concerns rules.
type ruleMark struct {
	tuples, joined           tupleID
	waiting, settled, doubts uint32
}

func newRuleState(rules *absorb.Rules, withIndividuals bool) ruleState {
	if !withIndividuals || rules.Program == nil {
		return ruleState{theory: rules.Theory}
	}
	empty := relations{make([]tuple, 1), make([][indexCount]directory, len(rules.Program.Plans))}
	return ruleState{program: rules.Program, relations: empty, joined: 1, theory: rules.Theory}
}

func (s *ruleState) markRules() ruleMark {
	return ruleMark{tupleID(len(s.tuples)), s.joined, uint32(len(s.waiting)), uint32(s.settled), uint32(len(s.doubts))}
}

func (s *ruleState) restoreRules(m ruleMark) {
	if s.program != nil {
		s.truncate(m.tuples)
		s.joined, s.waiting, s.settled, s.doubts = m.joined, s.waiting[:m.waiting], int(m.settled), s.doubts[:m.doubts]
	}
}

// matchRules takes the next step that comes before all choices, and reports whether there was one.
func (t *Tableau) matchRules() bool {
	if int(t.joined) < len(t.tuples) {
		t.joined++
		t.joinTuple(t.joined - 1)
		return true
	}
	return t.beCautious()
}

func (t *Tableau) addTuple(r clause.Relation, x nodeID, object clause.Term, why factID) {
	t.enter(tuple{relation: r, subject: clause.Term(x), object: object, why: why, seen: t.applied})
}

// noteTuples enters the tuples that a new fact gives.
func (t *Tableau) noteTuples(f factID) {
	t.tuplesOf(f, func(r clause.Relation, x nodeID, object clause.Term) { t.addTuple(r, x, object, f) })
}

// tuplesOf reports the tuples that a fact gives.
func (t *Tableau) tuplesOf(f factID, report func(r clause.Relation, x nodeID, object clause.Term)) {
	fact := t.facts[f]
	x := fact.node
	switch {
	case fact.kind > linked || !t.isIndividual(x) || !t.alive(x):
	case fact.kind == linked:
		if y := fact.other; t.isIndividual(y) && t.alive(y) {
			for _, super := range t.rules.Roles.Supers(fact.role) {
				if r := t.program.Edges[super.Property()]; r != 0 && super.IsInverse() {
					report(r, y, clause.Term(x))
				} else if r != 0 {
					report(r, x, clause.Term(y))
				}
			}
		}
	case t.rules.Of[fact.concept].Kind == absorb.Data:
		if r := t.rules.Concepts.Restriction(fact.concept); !r.AtMost && t.theory.IsValue(r.Range) {
			for _, values := range t.program.Read[r.Property] {
				report(values.Relation, x, clause.Term(r.Range))
			}
		}
	default:
		if sign := t.program.Signs[fact.concept]; sign.IsPath {
			report(sign.Relation, x, clause.Term(individualNode(sign.To)))
		} else if len(t.program.Plans[sign.Relation]) > 0 {
			report(sign.Relation, x, clause.Unbound)
		}
	}
}

// individualOf returns the individual that x was made for.
func (t *Tableau) individualOf(x nodeID) owl.Individual { return owl.Individual(x - individualNode(0)) }
