package tableau

import (
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A choice among individuals makes its node a variable with a finite domain. Once the search has proved hard, such a
// node is parked until the other rules are done. All variables are then in view, and values can be ruled out before
// any node is merged. A parked node has no successors and blocks none, so no path grows because it waits.

// A variable is a parked node with its choice.
type variable struct {
	node   nodeID
	choice factID
	domain []concept.ID // the nominals that are not ruled out
}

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
			variables = append(variables, variable{x, choice, domain})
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

// findPigeonholes gathers variables that all differ, greedily, and matches them with their values.
//
//	x₁ … xₙ all differ    each is one of fewer than n individuals
//	─────────────────────────────────────────────────────────────
//	                            clash
func (t *Tableau) findPigeonholes(variables []variable) bool {
	gathered := make([]bool, len(variables))
	for first := range variables {
		if gathered[first] {
			continue
		}
		var distinct []*variable
		holder := map[concept.ID]*variable{}
		for step := range variables {
			i := (first + step) % len(variables)
			v := &variables[i]
			if slices.ContainsFunc(distinct, func(w *variable) bool { return !t.differ(v.node, w.node, nil) }) {
				continue
			}
			distinct, gathered[i] = append(distinct, v), true
			if tried := []*variable{v}; !assign(v, holder, &tried) {
				t.clash(t.whyCrowded(tried))
				return true
			}
		}
	}
	return false
}

// assign finds v a value, by moving other holders along an augmenting path. If it fails, the variables that it has
// tried are a Hall set: each of their values is held by one of them, and the first has none.
func assign(v *variable, holder map[concept.ID]*variable, tried *[]*variable) bool {
	if i := slices.IndexFunc(v.domain, func(value concept.ID) bool { return holder[value] == nil }); i >= 0 {
		holder[v.domain[i]] = v
		return true
	}
	for _, value := range v.domain {
		if w := holder[value]; !slices.Contains(*tried, w) {
			if *tried = append(*tried, w); assign(w, holder, tried) {
				holder[value] = v
				return true
			}
		}
	}
	return false
}

// whyCrowded returns the reason that the variables of a Hall set differ, and have no values but those of the set.
func (t *Tableau) whyCrowded(hall []*variable) (why factID) {
	var values concept.Set
	for _, v := range hall {
		for _, value := range v.domain {
			values.Add(value)
		}
	}
	for i, v := range hall {
		why = t.join(why, v.choice)
		for _, value := range t.rules.Disjuncts(t.facts[v.choice].concept) {
			if !values.Has(value) {
				why = t.join(why, t.whyRuledOut(v.node, value))
			}
		}
		for _, w := range hall[:i] {
			t.differ(v.node, w.node, &why)
		}
	}
	return why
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
