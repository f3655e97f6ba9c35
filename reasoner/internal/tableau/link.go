package tableau

import (
	"iter"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// This file reads property assertions off the complete graph of the last test, which holds the individuals.
// An individual is only ever merged into another, as their nodes are the oldest roots.

// Missing returns the subject a, in a model in which b is outside the Target of [absorb.Denials].
func (s *Shared) Missing(a, b owl.Individual) Subject {
	subject := s.Individual(a)
	subject.missed = s.compiled.Concepts.Nominal(b)
	return subject
}

func (t *Tableau) assumeMissed(subject Subject) {
	if subject.missed != concept.Top {
		t.suppose(individualNode(t.rules.Concepts.Individual(subject.missed)), t.rules.Target.Not())
	}
}

// GuessOtherwise makes the next test build the base anew, and try first the disjuncts that this one has not.
func (t *Tableau) GuessOtherwise() {
	for _, g := range t.guesses {
		if g.kind == guessDisjunct {
			t.failures[g.concept]++
		}
	}
	t.keepOnlyCertainFacts()
}

// Leader returns the individual that a has been merged into without a guess, or a.
func (t *Tableau) Leader(a owl.Individual) owl.Individual {
	x := individualNode(a)
	for n := t.nodes[x]; n.mergedInto != 0 && t.facts[n.mergedBy].level == 0; n = t.nodes[x] {
		x = n.mergedInto
	}
	return t.individualOf(x)
}

// An End is an individual that an edge or a path leads to.
type End struct {
	To      owl.Individual
	Certain bool // that rests on no guess
}

// appendEnds appends each individual that y stands for.
func (t *Tableau) appendEnds(ends []End, y nodeID, certain bool) []End {
	if !t.isIndividual(y) || !t.alive(y) {
		return ends
	}
	for c, f := range t.concepts(y) {
		if t.rules.Of[c].Kind == absorb.Nominal {
			ends = append(ends, End{t.rules.Concepts.Individual(c), certain && t.facts[f].level == 0})
		}
	}
	return ends
}

// Ends yields the role and the end of each edge from the leader a to an individual.
func (t *Tableau) Ends(a owl.Individual) iter.Seq2[owl.Role, End] {
	x := t.survivor(individualNode(a))
	return func(yield func(owl.Role, End) bool) {
		var ends []End
		for _, e := range t.nodes[x].edges {
			ends = t.appendEnds(ends[:0], e.to, x == individualNode(a) && t.facts[e.fact].level == 0)
			for _, end := range ends {
				if !yield(e.role, end) {
					return
				}
			}
		}
	}
}

// Roles returns the roles of all edges of a, each once.
func (t *Tableau) Roles(a owl.Individual) (roles []owl.Role) {
	for _, e := range t.nodes[t.survivor(individualNode(a))].edges {
		if t.alive(e.to) {
			roles = append(roles, e.role)
		}
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

// Joined reports whether an edge from a to b implies r.
func (t *Tableau) Joined(a owl.Individual, r owl.Role, b owl.Individual) bool {
	return t.edgeBetween(t.survivor(individualNode(a)), t.survivor(individualNode(b)), r) != 0
}

// IsTarget reports whether a is in the Target of [absorb.Denials].
func (t *Tableau) IsTarget(a owl.Individual) bool {
	return t.has(t.survivor(individualNode(a)), t.rules.Target)
}

// noteTargetsInBase runs whenever the base is completed. It has no targets, unless it made way for a cached model.
func (t *Tableau) noteTargetsInBase() {
	t.targetsInBase = nil
	for a := owl.Individual(0); t.rules.Target != concept.Top && t.isIndividual(individualNode(a)); a++ {
		if t.has(individualNode(a), t.rules.Target) {
			t.targetsInBase = append(t.targetsInBase, individualNode(a))
		}
	}
}

// Targets returns the individuals that are in Target, without a look at all the others.
func (t *Tableau) Targets() (ends []End) {
	nodes := slices.Clone(t.targetsInBase)
	for _, f := range t.facts[t.base.facts:] {
		if f.kind == inLabel && f.concept == t.rules.Target && t.isIndividual(f.node) {
			nodes = append(nodes, f.node)
		}
	}
	slices.Sort(nodes)
	for _, x := range slices.Compact(nodes) {
		if f := t.lookup(x, t.rules.Target); f != 0 {
			ends = t.appendEnds(ends, x, t.facts[f].level == 0)
		}
	}
	return ends
}

// Values returns the values that the graph forces on a, and those that it forces without a guess.
// They are ranges of [Tableau.Theory], to which the caller may add from then on.
func (t *Tableau) Values(a owl.Individual) (forced, certain []datatype.Holding, err error) {
	x := individualNode(a)
	var own []datatype.Restriction // those of a node that is gone still hold
	restrictions, reasons := t.restrictions(t.conceptsOf(t.nodes[x].data)), t.nodes[x].data
	if t.hasRuleValues(x) {
		restrictions, reasons = t.demandsOn(x)
	}
	for i, r := range restrictions {
		if t.facts[reasons[i]].level == 0 {
			own = append(own, r)
		}
	}
	if certain, err = t.ownTheory().Forced(t.ctx, own); err != nil {
		return nil, nil, err
	}
	all := t.valuesUnderKeys(t.survivor(x))
	if slices.Equal(all, own) {
		return certain, certain, t.err
	}
	if forced, err = t.theory.Forced(t.ctx, all); err != nil {
		return nil, nil, err
	}
	return forced, certain, t.err
}

// Forces reports whether the graph leaves a no way to satisfy a data restriction, and so forces what that denies.
// After an error it says yes.
func (t *Tableau) Forces(a owl.Individual, denial concept.ID) bool {
	restrictions := append(t.valuesUnderKeys(t.survivor(individualNode(a))), t.rules.Concepts.Restriction(denial))
	return t.conflictAmong(restrictions) != nil || t.err != nil
}

// valuesUnderKeys returns restrictions such that any values that meet them will do for x in a model, once those that
// are not scarce are swapped for like ones. Beyond those of its label, x avoids the scarce values that this does not
// name. Only a rule can stand in the way of that, and then a rule states the key too.
func (t *Tableau) valuesUnderKeys(x nodeID) []datatype.Restriction {
	restrictions := t.valuesInModel(x)
	needed := len(restrictions)
	restrictions = append(restrictions, t.restrictions(t.avoidedValues(x))...)
	for len(restrictions) > needed {
		conflict := t.conflictAmong(restrictions)
		if conflict == nil || slices.Max(conflict) < needed {
			break
		}
		restrictions = slices.Delete(restrictions, slices.Max(conflict), slices.Max(conflict)+1)
	}
	return restrictions
}
