package tableau

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// generate is the ∃-rule and the ≥-rule, for all the ≥s of x that are due.
//
//	x:≥n r.C    x lacks n different r-neighbours in C
//	─────────────────────────────────────────────────
//	   x ─r→ yᵢ    yᵢ:C    yᵢ ≠ yⱼ    for n new yᵢ
func (t *Tableau) generate(x nodeID) {
	n := t.nodes[x]
	due := n.atLeasts[n.nextAtLeast:]
	if !n.root && (n.nextAtLeast == 0 || n.partner != 0) && t.reuse(x) || t.tryLoop(x, due) {
		return
	}
	t.edit(x).nextAtLeast = uint32(len(n.atLeasts))
	settled := len(n.edges)
	for _, f := range t.strongestFirst(x, due) {
		rule, count := t.ruleOf(f), t.countOf(f)
		searched := n.edges
		if len(searched) > settled+t.settings.Thresholds[tuning.Crowd] {
			searched = searched[:settled]
		}
		switch {
		case t.clashed || t.err != nil:
			return
		case t.rules.IsExcessive(t.facts[f].concept):
			t.clash(f)
		case t.leftToArithmetic(x, f):
		case count == 1 && t.rules.Of[rule.Filler].Kind == absorb.Nominal:
			o, why := t.nodeOf(t.rules.Concepts.Individual(rule.Filler))
			t.connect(x, o, rule.Role, t.join(f, why), asked)
		case t.met(x, searched, rule, count), t.recall(x, t.facts[f].concept):
		default:
			first := t.nodeCount
			for i := uint64(0); i < count && t.err == nil; i++ {
				y := t.newSuccessor(x, f, uint32(i))
				for z := first; z < y; z++ {
					t.separate(z, y, t.join(t.nodes[z].edges[0].fact, t.nodes[y].edges[0].fact))
					t.err = context.Cause(t.ctx)
				}
			}
		}
	}
}

// strongestFirst puts last each ∃ that the successor for another may meet, in a frugal tree or if a ≤ would else
// have to merge the two.
func (t *Tableau) strongestFirst(x nodeID, due []factID) []factID {
	frugal := t.isFrugal(x)
	if len(t.nodes[x].atMosts) == 0 && !frugal || len(due) > t.settings.Thresholds[tuning.Crowd] {
		return due
	}
	var strong, weak []factID
	for _, f := range due {
		rule := t.ruleOf(f)
		meets := func(other factID) bool {
			if other == f || !t.rules.Roles.Implies(t.ruleOf(other).Role, rule.Role) {
				return false
			}
			known, _ := t.contextBelow(x, other)
			return rule.Filler == concept.Top || rule.Filler == t.ruleOf(other).Filler || known != nil && known.Label().Has(rule.Filler)
		}
		if (frugal || t.countsAlong(x, rule.Role)) && slices.ContainsFunc(due, meets) {
			weak = append(weak, f)
		} else {
			strong = append(strong, f)
		}
	}
	return append(strong, weak...)
}

// contextBelow returns the context of a successor for a ≥ of x, or nil, and whether it has all that the context of x sends it.
// Only nodes with one context can block each other. So a frugal tree keeps to that of the filler, unless the larger one
// has settled the matter. That is as right as where saturation has run out of budget: the ∀-rule then sends the rest.
func (t *Tableau) contextBelow(x nodeID, atLeast factID) (known *saturate.Context, inherits bool) {
	plain := t.contexts.Of(t.ruleOf(atLeast).Filler)
	if own := t.nodes[x].context; own != nil {
		known = own.Successor(t.facts[atLeast].concept)
	}
	if known == nil || known != plain && known.Example() == nil && !known.Empty() && t.isFrugal(x) {
		return plain, false
	}
	return known, true
}

// met reports whether the edges lead to enough neighbours that meet a ≥, and that no merge can make fewer.
func (t *Tableau) met(x nodeID, edges []edge, atLeast absorb.Rule, count uint64) bool {
	var found []nodeID
	for _, e := range edges {
		if !t.rules.Roles.Implies(e.role, atLeast.Role) || !t.has(e.to, atLeast.Filler) || !t.alive(e.to) || !t.safe(x, e.to) {
			continue
		}
		if count == 1 {
			return true
		}
		if !slices.ContainsFunc(found, func(z nodeID) bool { return z == e.to || t.separated(z, e.to) == 0 }) {
			found = append(found, e.to)
		}
	}
	return uint64(len(found)) >= count
}

// newSuccessor makes one of the successors that a ≥ of x asks for.
func (t *Tableau) newSuccessor(x nodeID, atLeast factID, ordinal uint32) nodeID {
	n, rule := t.nodes[x], t.ruleOf(atLeast)
	known, inherits := t.contextBelow(x, atLeast)
	at, flags, also := address{t.facts[atLeast].concept, ordinal}, generative, factID(0)
	if inherits {
		at.ordinal, flags, also = firstHeir+ordinal, generative|inherited, n.origin
	}
	y := t.newNode(x, at, rule.Filler, known)
	t.introduce(y, rule.Filler, fact{because: [2]factID{t.connect(x, y, rule.Role, atLeast, flags), also}})
	return y
}

// introduce puts a new node in its first concept, and so in its context, for the reasons of the given fact.
func (t *Tableau) introduce(y nodeID, first concept.ID, reasons fact) {
	n := t.nodes[y]
	t.schedule(y)
	reasons.kind, reasons.node = inContext, y
	if n.origin = t.record(reasons); n.context != nil && n.context.Empty() {
		t.clash(n.origin)
	}
	t.add(y, first, n.origin, 0)
}

// expand lets the rules fire in the label of x, which so far has only collected facts.
func (t *Tableau) expand(x nodeID) {
	n := t.nodes[x]
	if n.status != unexpanded {
		return
	}
	p := t.edit(x)
	p.status, p.cached, p.blocker = expanded, nil, 0
	if !n.root {
		if t.blockers.enter(x, t.nodes); t.isFrugal(x) {
			t.offerForReuse(x)
		}
	}
	collected := n.label
	if n.context == nil {
		t.addAll(x, t.rules.Implied(concept.Top), n.origin)
	} else {
		for c := range n.context.Obligations() {
			t.addFlagged(x, c, n.origin, 0, seeded)
		}
	}
	for _, f := range collected {
		if f < t.applied && t.alive(x) && !t.clashed {
			t.applyConcept(f)
		}
	}
}
