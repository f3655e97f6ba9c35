package tableau

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/datatype"
)

// The concepts are fixed once the ontology is compiled, so a value that a head gives is a tuple, not a concept.
// The datatype theory gets it as one more restriction.

// ownTheory returns a theory to add to. The ontology's is shared, so that is a fork of it.
func (t *Tableau) ownTheory() *datatype.Theory {
	if t.theory == t.rules.Theory {
		t.theory = t.theory.Fork()
	}
	return t.theory
}

// intern returns the term of a computed value.
func (t *Tableau) intern(l owl.Literal) clause.Term {
	value, _ := t.ownTheory().Value(l)
	return clause.Term(value)
}

// give gives x a value for the property of a head atom. The concept ∃p.⊤ brings along the domains.
func (t *Tableau) give(a *clause.Atom, x nodeID, value clause.Term, why factID) {
	if t.holds(a.Relation, x, value) {
		return
	}
	t.addTuple(a.Relation, x, value, why)
	for _, values := range t.program.Read[a.Property] {
		if !t.holds(values.Relation, x, value) {
			t.addTuple(values.Relation, x, value, why)
		}
	}
	t.add(x, a.Concept, why, 0)
	t.edit(x).dataChecked = 0
	t.schedule(x)
}

// hasRuleValues reports whether rules may read values of x, or give it some.
func (t *Tableau) hasRuleValues(x nodeID) bool {
	return t.program != nil && t.program.HandlesValues && t.isIndividual(x)
}

// demandsOn returns the data restrictions of an individual's node, those from heads included, and the reason for each.
func (t *Tableau) demandsOn(x nodeID) (restrictions []datatype.Restriction, reasons []factID) {
	given := func(p owl.DataProperty) bool {
		return slices.ContainsFunc(t.program.Given, func(a clause.Atom) bool { return a.Property == p && t.count(a.Relation, x) > 0 })
	}
	for _, f := range t.nodes[x].data {
		if r := t.rules.Concepts.Restriction(t.facts[f].concept); r.AtMost || r.Count > 1 || r.Range != datatype.AnyValue || !given(r.Property) {
			restrictions, reasons = append(restrictions, r), append(reasons, f)
		}
	}
	for _, a := range t.program.Given {
		for _, u := range t.find(a.Relation, clause.Term(x), clause.Unbound) {
			restrictions = append(restrictions, datatype.Restriction{Property: a.Property, Range: datatype.Range(u.object), Count: 1})
			reasons = append(reasons, u.why)
		}
	}
	return restrictions, reasons
}

// conflictAmong returns the indices of some of the restrictions that contradict each other, or nil.
func (t *Tableau) conflictAmong(restrictions []datatype.Restriction) []int {
	conflict, err := t.theory.Check(t.ctx, restrictions)
	if err != nil {
		t.err = err
	}
	return conflict
}

// checkRuleValues is checkData for a node with rule values.
func (t *Tableau) checkRuleValues(x nodeID) {
	restrictions, reasons := t.demandsOn(x)
	if conflict := t.conflictAmong(restrictions); conflict != nil {
		var why factID
		for _, i := range conflict {
			why = t.join(why, reasons[i])
		}
		t.clash(why)
	} else if caps, _ := t.caps(x, restrictions); caps != nil {
		t.waiting = append(t.waiting, match{binding: []clause.Term{clause.Term(x)}})
	}
}

// caps returns restrictions that leave x no values but those that the rules have seen, with the relation of each.
// A property needs none if it has a vague value already, or if only single values are demanded of it.
func (t *Tableau) caps(x nodeID, restrictions []datatype.Restriction) (caps []datatype.Restriction, of []clause.Relation) {
	for _, r := range restrictions {
		if r.AtMost || t.theory.IsValue(r.Range) {
			continue
		}
		for _, values := range t.program.Read[r.Property] {
			if slices.Contains(of, values.Relation) || t.holds(values.Relation, x, clause.Vague) {
				continue
			}
			seen := map[clause.Term]bool{}
			for _, u := range t.find(values.Relation, clause.Term(x), clause.Unbound) {
				seen[u.object] = true
			}
			caps = append(caps, datatype.Restriction{Property: values.Property, Range: datatype.AnyValue, AtMost: true, Count: uint64(len(seen))})
			of = append(of, values.Relation)
		}
	}
	return caps, of
}

// findVagueValues gives x a vague value for each property of a body on which it cannot do with the values that are known.
// On the others the model has just those. It runs anew whenever x gains a restriction or a value.
func (t *Tableau) findVagueValues(x nodeID) {
	restrictions, reasons := t.demandsOn(x)
	for t.alive(x) {
		caps, of := t.caps(x, restrictions)
		conflict := t.conflictAmong(slices.Concat(restrictions, caps))
		if conflict == nil || slices.Max(conflict) < len(restrictions) {
			return // such a conflict is left to checkData
		}
		var why factID
		for _, i := range conflict {
			if i < len(restrictions) {
				why = t.join(why, reasons[i])
			}
		}
		t.addTuple(of[slices.Max(conflict)-len(restrictions)], x, clause.Vague, why)
	}
}

// valuesInModel returns the restrictions that the values of x meet in the model that a complete graph stands for.
func (t *Tableau) valuesInModel(x nodeID) []datatype.Restriction {
	if !t.hasRuleValues(x) {
		return t.restrictions(t.conceptsOf(t.nodes[x].data))
	}
	restrictions, _ := t.demandsOn(x)
	caps, _ := t.caps(x, restrictions)
	return append(restrictions, caps...)
}

// Theory returns the datatype theory that knows the values in the graph.
func (t *Tableau) Theory() *datatype.Theory { return t.theory }
