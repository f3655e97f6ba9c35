package tableau

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// apply fires the deterministic rules of a new fact, and schedules its node for the others.
func (t *Tableau) apply(f factID) {
	if t.Trace != nil {
		t.traceFact(f)
	}
	if t.program != nil {
		t.noteTuples(f)
	}
	if fact := &t.facts[f]; fact.kind == denied {
		t.applyDenial(f)
	} else if fact.kind < denied && t.nodes[fact.node].place != 0 {
		t.noticeLiteral(f)
	}
	switch fact := t.facts[f]; {
	case fact.kind > linked || !t.alive(fact.node):
	case fact.kind == linked:
		if t.alive(fact.other) {
			t.applyEdge(f, fact)
		}
	default:
		if t.rules.Of[fact.concept].Traits&absorb.Counted != 0 {
			t.unsettleNeighbours(fact.node)
		}
		if t.nodes[fact.node].status == unexpanded {
			t.schedule(fact.node)
		} else {
			t.applyConcept(f)
		}
	}
}

func (t *Tableau) applyConcept(f factID) {
	x, c, fresh := t.facts[f].node, t.facts[f].concept, t.facts[f].flags&seeded == 0
	rule := t.rules.Of[c]
	if rule.Kind == absorb.Nominal && t.identify(x, c, f) {
		return
	}
	if fresh {
		t.unfold(x, c, f, rule.Traits)
	}
	switch rule.Kind {
	case absorb.All:
		t.spreadAll(x, f)
	case absorb.AtLeast:
		if fresh {
			t.addAll(x, t.rules.Range(rule.Role.Inverse()), f)
		}
		t.rebalance(x)
		t.schedule(x)
	case absorb.AtMost:
		t.rebalance(x)
		t.schedule(x)
	case absorb.Choice:
		if fresh {
			t.addAll(x, t.contexts.Common(c), f)
		}
		if !t.nodes[x].root && t.rules.IsEnumeration(c) {
			t.edit(x).transient = true
		}
		t.narrow(x, c, f)
		t.schedule(x)
	case absorb.Data:
		t.schedule(x)
	case absorb.Self:
		t.connect(x, x, rule.Role, f, 0)
	}
}

func (t *Tableau) addAll(x nodeID, concepts []concept.ID, why factID) {
	for _, c := range concepts {
		t.add(x, c, why, 0)
	}
}

// unfold applies the rules that stay within one label. The ⊓-rule and lazy unfolding are both the first.
//
//	x:A    A → B        x:A    x:B    A ⊓ B → C        x:A    x:B    A, B in one disjoint set
//	────────────        ───────────────────────        ──────────────────────────────────────
//	    x:B                       x:C                                    clash
func (t *Tableau) unfold(x nodeID, c concept.ID, f factID, traits absorb.Traits) {
	t.addAll(x, t.rules.Implied(c), f)
	if traits&absorb.Paired != 0 {
		t.applyPairs(x, t.rules.Pairs(c), f)
	}
	for _, group := range t.rules.Groups(c) {
		if !t.has(x, group) {
			t.add(x, group, f, 0)
		} else if rival := t.rival(x, group, c); rival != 0 {
			t.clash(f, rival)
		}
	}
	if traits&absorb.Refutes != 0 {
		t.narrowAll(x, c)
	}
}

// applyPairs looks for partners from the side that has fewer: the rules, or the label.
func (t *Tableau) applyPairs(x nodeID, pairs []absorb.Pair, f factID) {
	if n := t.nodes[x]; len(pairs) <= len(n.label)+n.known.Len() {
		for _, p := range pairs {
			if partner := t.lookup(x, p.Partner); partner != 0 {
				t.add(x, p.Result, f, partner)
			}
		}
		return
	}
	for c, partner := range t.concepts(x) {
		if t.rules.Of[c].Traits&absorb.Paired != 0 {
			for _, p := range absorb.PairsWith(pairs, c) {
				t.add(x, p.Result, f, partner)
			}
		}
	}
}

// rival returns the reason that x is in a member of group other than c, or 0.
func (t *Tableau) rival(x nodeID, group, c concept.ID) factID {
	for other, why := range t.concepts(x) {
		if other != c && slices.Contains(t.rules.Groups(other), group) {
			return why
		}
	}
	return 0
}

// spreadAll is the ∀-rule for a new ∀. Transitivity and chains are in its moves.
//
//	x:∀s.C    x ─r→ y    r ⊑ s
//	──────────────────────────
//	           y:C
func (t *Tableau) spreadAll(x nodeID, f factID) {
	moves := t.rules.Moves(t.facts[f].concept)
	for _, e := range t.nodes[x].edges {
		t.move(x, e, moves, f)
	}
}

func (t *Tableau) move(x nodeID, e edge, moves []absorb.Move, all factID) {
	for _, move := range moves {
		if !t.rules.Roles.Implies(e.role, move.Role) || !t.alive(e.to) {
			continue
		}
		if n := t.nodes[e.to]; t.add(e.to, move.Target, all, e.fact) != n.origin && n.parent == x {
			n.burdened = true
		}
	}
}

// applyEdge applies the ∀-rule, ranges and role axioms to a new edge, from both ends.
//
//	x ─r→ x    r ⊑ s        x ─r→ y    x ─s→ y    r, s disjoint
//	────────────────        ───────────────────────────────────
//	   x:∃s.Self                           clash
func (t *Tableau) applyEdge(f factID, link fact) {
	x, y, r := link.node, link.other, link.role
	t.follow(x, edge{y, r, f}, link.flags)
	t.follow(y, edge{x, r.Inverse(), f}, link.flags)
	if x == y {
		t.addAll(x, t.rules.Loop(r), f)
	}
	t.checkDisjointRoles(x, y, r, f)
	t.applyMeets(x, y)
	t.unsettle(x)
	t.unsettle(y)
}

// follow sends along e what x says of its neighbours, except for what contexts have exchanged already.
func (t *Tableau) follow(x nodeID, e edge, flags factFlags) {
	n := t.nodes[x]
	for _, all := range n.alls {
		t.move(x, e, t.rules.Moves(t.facts[all].concept), all)
	}
	if flags&inherited != 0 {
		return
	}
	t.addAll(e.to, t.rules.Range(e.role), e.fact)
	if n.context == nil {
		return
	}
	alls := n.context.Downward()
	if flags&(generative|asked) == 0 || e.to == x {
		alls = slices.Collect(n.known.All())
	} else if t.facts[e.fact].node != x {
		alls = n.context.Upward()
	}
	for _, all := range alls {
		t.move(x, e, t.rules.Moves(all), n.origin)
	}
}

func (t *Tableau) checkDisjointRoles(x, y nodeID, r owl.Role, f factID) {
	if !t.rules.Roles.Excludes(r) {
		return
	}
	if len(t.nodes[y].edges) < len(t.nodes[x].edges) {
		x, y, r = y, x, r.Inverse()
	}
	for _, e := range t.nodes[x].edges {
		if e.to == y && t.rules.Roles.Disjoint(r, e.role) {
			t.clash(f, e.fact)
		}
	}
}

// unsettle makes x count its neighbours again.
func (t *Tableau) unsettle(x nodeID) {
	if n := t.nodes[x]; n.nextAtMost > 0 {
		t.edit(x).nextAtMost = 0
		t.schedule(x)
	}
	t.rebalance(x)
}

func (t *Tableau) unsettleNeighbours(x nodeID) {
	for _, e := range t.nodes[x].edges {
		t.unsettle(e.to)
	}
}
