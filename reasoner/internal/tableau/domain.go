package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A choice among individuals makes its node a variable with a finite domain. Once the search has proved hard, such a
// node is parked until the other rules are done. All variables are then in view, and values can be ruled out before
// any node is merged. A parked node has no successors, so no path grows because it waits.

// isParked reports whether x waits for a value.
func (t *Tableau) isParked(x nodeID) bool {
	n := t.nodes[x]
	return n.parked && n.status == expanded && int(n.nextChoice) < len(n.choices) && t.rules.IsEnumeration(t.facts[n.choices[n.nextChoice]].concept)
}

// park puts x aside if its next choice is among individuals, and reports whether it waits.
func (t *Tableau) park(x nodeID) bool {
	n := t.nodes[x]
	if t.isParked(x) {
		return true
	}
	if !t.learns() || !n.root && n.nextAtLeast > 0 || !t.rules.IsEnumeration(t.facts[n.choices[n.nextChoice]].concept) {
		return false
	}
	t.edit(x).parked = true
	t.agenda.push(&t.agenda.parked, x)
	return true
}

// chooseValue takes a step for the parked nodes.
func (t *Tableau) chooseValue() {
	x := t.agenda.peek(t.agenda.parked)
	if !t.isParked(x) {
		t.agenda.pop(&t.agenda.parked)
		return
	}
	if t.surveyVariables() || t.chooseActive() {
		return
	}
	n := t.nodes[x]
	choice := n.choices[n.nextChoice]
	if pick := t.narrow(x, t.facts[choice].concept, choice); pick != concept.Top {
		t.guessDisjunct(x, t.facts[choice].concept, pick)
		return
	}
	p := t.edit(x)
	p.parked = false
	p.nextChoice++
	t.schedule(x)
}

// surveyVariables narrows the domain of each variable, and then looks for more that differ than they have values.
// It reports whether it derived anything. It compares all pairs, so after finding nothing it waits for as many clashes
// as take about that long.
func (t *Tableau) surveyVariables() bool {
	if t.clashes < t.order.nextSurvey {
		return false
	}
	var variables []variable
	before := len(t.facts)
	for top := t.agenda.parked; top != 0 && !t.clashed; t.agenda.pop(&top) {
		x := t.agenda.peek(top)
		if !t.isParked(x) {
			continue
		}
		choice := t.nodes[x].choices[t.nodes[x].nextChoice]
		if c := t.facts[choice].concept; t.narrow(x, c, choice) != concept.Top {
			domain := slices.DeleteFunc(slices.Clone(t.rules.Disjuncts(c)), func(d concept.ID) bool { return t.ruledOut(x, d) })
			variables = append(variables, variable{node: x, domain: domain})
		}
	}
	if len(t.facts) > before || t.clashed {
		return true
	}
	cost := uint64(len(variables)*len(variables)) / 64
	if cost <= t.clashes && t.findPigeonholes(variables) {
		return true
	}
	t.order.nextSurvey = t.clashes + 1 + cost
	return false
}

// findPigeonholes clashes if some variables have too few values between them, and reports whether it did.
// No two that differ share a value. Nor do more than n, if each has a ≤n that counts its own neighbour, and those differ.
func (t *Tableau) findPigeonholes(variables []variable) bool {
	if t.refuteCrowd(variables, 1, t.differ) {
		return true
	}
	var tried concept.Set
	for _, v := range variables {
		for _, f := range t.nodes[v.node].atMosts {
			atMost := t.facts[f].concept
			if t.countOf(f) == 1 || !tried.Add(atMost) {
				continue
			}
			limited := slices.DeleteFunc(slices.Clone(variables), func(v variable) bool { return !t.has(v.node, atMost) || t.firstCounted(v.node, f).node == 0 })
			rivals := func(x, y nodeID, why *factID) bool {
				p, q := t.firstCounted(x, f), t.firstCounted(y, f)
				if why != nil {
					*why = t.join(*why, t.lookup(x, atMost), t.lookup(y, atMost), t.whyCounted(f, p, q))
				}
				return t.differ(p.node, q.node, why)
			}
			if t.refuteCrowd(limited, t.countOf(f), rivals) {
				return true
			}
		}
	}
	return false
}

// refuteCrowd clashes if it finds a Hall set among variables of which no more than room rivals can share a value.
func (t *Tableau) refuteCrowd(variables []variable, room uint64, rivals func(x, y nodeID, why *factID) bool) bool {
	hall := findHallSet(variables, room, func(v, w *variable) bool { return rivals(v.node, w.node, nil) })
	if hall == nil {
		return false
	}
	var why factID
	values := valuesOf(hall)
	for i, v := range hall {
		choice := t.nodes[v.node].choices[t.nodes[v.node].nextChoice]
		why = t.join(why, choice)
		for _, value := range t.rules.Disjuncts(t.facts[choice].concept) {
			if _, open := slices.BinarySearch(values, value); !open {
				why = t.join(why, t.whyRuledOut(v.node, value))
			}
		}
		for _, w := range hall[:i] {
			// Rivals were found in one order of the two, and may not show in the other.
			if rivals(v.node, w.node, nil) {
				rivals(v.node, w.node, &why)
			} else {
				rivals(w.node, v.node, &why)
			}
		}
	}
	t.clash(why)
	return true
}

// cannotBe reports whether the parked node x plainly differs from the individual of a nominal. See [Tableau.differ].
func (t *Tableau) cannotBe(x nodeID, nominal concept.ID, why *factID) bool {
	if !t.nodes[x].parked || t.rules.Of[nominal].Kind != absorb.Nominal {
		return false
	}
	a := t.rules.Concepts.Individual(nominal)
	if why != nil {
		_, *why = t.nodeOf(a)
	}
	return t.differ(x, t.survivor(individualNode(a)), why)
}

// differ reports whether merging two nodes would clash at once, or in the merge of their neighbours under a ≤1 of x.
// If so, it joins the reason to why, unless that is nil.
func (t *Tableau) differ(x, y nodeID, why *factID) bool {
	if t.differAtOnce(x, y, why) {
		return true
	}
	for _, f := range t.nodes[x].atMosts {
		if t.countOf(f) > 1 {
			continue
		}
		p, q := t.firstCounted(x, f), t.firstCounted(y, f)
		if p.node != 0 && q.node != 0 && t.differAtOnce(p.node, q.node, why) {
			if why != nil {
				*why = t.join(*why, t.whyCounted(f, p, q))
			}
			return true
		}
	}
	return false
}

func (t *Tableau) firstCounted(x nodeID, atMost factID) neighbour {
	rule := t.ruleOf(atMost)
	for _, e := range t.nodes[x].edges {
		if t.rules.Roles.Implies(e.role, rule.Role) && t.alive(e.to) && t.has(e.to, rule.Filler) {
			return neighbour{e.to, e.fact}
		}
	}
	return neighbour{}
}

func (t *Tableau) differAtOnce(x, y nodeID, why *factID) bool {
	because := func(reasons ...factID) bool {
		if why != nil {
			*why = t.join(*why, reasons...)
		}
		return true
	}
	if x == y {
		return false
	} else if f := t.separated(x, y); f != 0 {
		return because(f)
	}
	for c, f := range t.concepts(x) {
		if opposite := t.lookup(y, c.Not()); opposite != 0 {
			return because(f, opposite)
		}
		for _, group := range t.rules.Groups(c) {
			if t.has(y, group) && !t.has(y, c) {
				return why == nil || because(f, t.rival(y, group, c))
			}
		}
	}
	return false
}
