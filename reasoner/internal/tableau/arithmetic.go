package tableau

import (
	"cmp"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
)

// Large numbers are not met with nodes. The neighbours of a node fall into parts, by which ≥s they
// serve and which ≤s they escape. An integer program finds a size for each part, and one proxy node
// stands for each that is not empty. If a proxy clashes, its pattern is barred and the program runs again.
//
// This is done for one family of roles at a time. The parent, the node itself and the roots are fixed
// neighbours: each counts once, for what it is.
//
// To the rules a proxy is one element of its part, which a guess says is not empty. So all that follows from it is sound,
// and a barred pattern says of every further neighbour what the clash showed of one. Its weight matters only in the
// model, which has that many copies of it and its subtree. Copies are harmless to every neighbour that does not count
// them. Its children count one copy each, its parent counts all by the program, and any other ≤ that counts the proxy
// or a node below it is a root's, for which [Tableau.applyNN] makes that node a root of weight one.

// A census lists the number restrictions of a node in one family, and its fixed neighbours there.
type census struct {
	node              nodeID
	family            owl.Role
	atLeasts, atMosts []factID
	fixed, tallied    []neighbour
	barred            []factID
}

func (t *Tableau) isAlgebraic(x nodeID, r owl.Role) bool {
	return t.nodes[x].arithmetic && t.noted(fact{kind: algebraic, node: x, role: t.rules.Family(r)}) != 0
}

// leftToArithmetic reports whether the family of a ≥ is algebraic, and makes it so if the ≥ is large.
func (t *Tableau) leftToArithmetic(x nodeID, atLeast factID) bool {
	r, count := t.ruleOf(atLeast).Role, t.countOf(atLeast)
	if t.isAlgebraic(x, r) {
		return true
	}
	if count <= uint64(t.settings.Thresholds[tuning.FewNeighbours]) || t.settings.Disabled.Has(tuning.Arithmetic) {
		return false
	}
	// A proxy would only be merged away, one individual at a time, where plain successors can be matched with them.
	if t.rules.AsksForIndividuals(t.facts[atLeast].concept) {
		return false
	}
	t.makeAlgebraic(x, r)
	return true
}

// makeAlgebraic leaves the family of r to arithmetic, at x.
func (t *Tableau) makeAlgebraic(x nodeID, r owl.Role) {
	if !t.isAlgebraic(x, r) {
		t.note(fact{kind: algebraic, node: x, role: t.rules.Family(r)})
		t.edit(x).arithmetic = true
	}
	t.rebalance(x)
}

// algebraicFamilies returns those of x. The one that asks for the fewest neighbours comes first.
func (t *Tableau) algebraicFamilies(x nodeID) (families []owl.Role) {
	n := t.nodes[x]
	for _, id := range n.notes {
		if t.facts[id].kind == algebraic {
			families = append(families, t.facts[id].role)
		}
	}
	demand := func(family owl.Role) (most uint64) {
		for _, f := range n.atLeasts {
			if t.rules.Family(t.ruleOf(f).Role) == family {
				most = max(most, t.countOf(f))
			}
		}
		return most
	}
	slices.SortStableFunc(families, func(a, b owl.Role) int { return cmp.Compare(demand(a), demand(b)) })
	return families
}

// rebalance makes x look at its algebraic families again.
func (t *Tableau) rebalance(x nodeID) {
	if n := t.nodes[x]; n.arithmetic && !n.unbalanced {
		t.edit(x).unbalanced = true
		t.schedule(x)
	}
}

func (t *Tableau) takeCensus(x nodeID, family owl.Role) *census {
	n, c := t.nodes[x], &census{node: x, family: family}
	foreign := func(f factID) bool { return t.rules.Family(t.ruleOf(f).Role) != family }
	c.atLeasts = slices.DeleteFunc(slices.Clone(n.atLeasts), foreign)
	c.atMosts = slices.DeleteFunc(slices.Clone(n.atMosts), foreign)
	t.visit++
	for _, e := range n.edges {
		// An edge of another family can still serve a ≥, if no ≤ counts along its role.
		relevant := t.rules.Family(e.role) == family ||
			slices.ContainsFunc(c.atLeasts, func(f factID) bool { return t.rules.Roles.Implies(e.role, t.ruleOf(f).Role) })
		if y := t.nodes[e.to]; !relevant || y.status == gone || t.isChild(x, e.to) || y.visit == t.visit {
			continue
		}
		if t.nodes[e.to].visit = t.visit; t.safe(x, e.to) {
			c.fixed = append(c.fixed, neighbour{e.to, e.fact})
		} else if t.isTallied(x, e.to) {
			c.tallied = append(c.tallied, neighbour{e.to, e.fact})
		}
	}
	for _, id := range n.notes {
		// A pattern from before x became a root did not speak of its parent, which is no longer fixed.
		if f := t.facts[id]; f.kind == barred && f.role == family && id > n.promoted {
			c.barred = append(c.barred, id)
		}
	}
	return c
}

// balance takes one step for the first algebraic family of x whose restrictions do not hold.
func (t *Tableau) balance(x nodeID) {
	for _, family := range t.algebraicFamilies(x) {
		c := t.takeCensus(x, family)
		if t.keepEscapes(c) {
			return
		}
		if !t.balanced(c) {
			if !t.fixForeignChild(c) {
				t.pruneChildren(c)
				t.repopulate(c)
			}
			return
		}
	}
	t.edit(x).unbalanced = false
}

// keepEscapes puts each proxy outside the filler of any ≤ that it is to escape, and whose role reaches it.
// It reports whether that was news.
func (t *Tableau) keepEscapes(c *census) bool {
	before := len(t.facts)
	for _, f := range c.atMosts {
		atMost := t.ruleOf(f)
		for _, y := range t.neighbours(c.node, atMost.Role, func(y nodeID) bool { return t.isChild(c.node, y) }) {
			if escape := t.noted(fact{kind: part, node: y.node, concept: t.facts[f].concept}); escape != 0 {
				t.add(y.node, atMost.Filler.Not(), escape, y.edge)
			}
		}
	}
	return len(t.facts) > before
}

func (t *Tableau) balanced(c *census) bool {
	for _, f := range c.atLeasts {
		atLeast := t.ruleOf(f)
		serving := t.neighbours(c.node, atLeast.Role, func(y nodeID) bool { return (t.safe(c.node, y) || t.isTallied(c.node, y)) && t.has(y, atLeast.Filler) })
		// A child in another family could be merged away unnoticed.
		serving = slices.DeleteFunc(serving, func(y neighbour) bool { return t.isChild(c.node, y.node) && !t.inFamily(c, y.node) })
		if t.weigh(c.node, serving) < t.countOf(f) {
			return false
		}
	}
	return !slices.ContainsFunc(c.atMosts, func(f factID) bool { return t.weigh(c.node, t.countedBy(c.node, t.ruleOf(f))) > t.countOf(f) })
}

func (t *Tableau) inFamily(c *census, y nodeID) bool {
	return slices.ContainsFunc(t.nodes[y].edges, func(e edge) bool {
		return e.to == c.node && t.rules.Family(e.role.Inverse()) == c.family
	})
}

// fixForeignChild promotes a child that was made for another family, and has reached this one by pointing
// at its parent as an individual. Pruned, it would only come back. It reports whether there was one.
func (t *Tableau) fixForeignChild(c *census) bool {
	for _, e := range t.nodes[c.node].edges {
		if t.rules.Family(e.role) == c.family && t.alive(e.to) && t.isChild(c.node, e.to) &&
			t.rules.Family(t.nodes[e.to].edges[0].role.Inverse()) != c.family {
			t.promote(e.to)
			return true
		}
	}
	return false
}

// pruneChildren removes the children in the family. They may have met other ≥s too.
func (t *Tableau) pruneChildren(c *census) {
	for _, e := range t.nodes[c.node].edges {
		if t.rules.Family(e.role) == c.family && t.alive(e.to) && t.isChild(c.node, e.to) {
			t.prune(e.to)
			t.edit(c.node).nextAtLeast = 0
		}
	}
}

// repopulate makes proxies that meet the census. If there are none, it guesses something that makes a fixed
// neighbour more useful. If nothing is left to guess, the restrictions cannot be met.
func (t *Tableau) repopulate(c *census) {
	parts, solved := t.solve(c)
	for _, p := range parts {
		t.newProxy(c, p)
	}
	if solved || t.err != nil {
		return
	}
	x := c.node
	if c.tallied != nil {
		t.edit(x).untallied = true
		t.unsettle(x)
		return
	}
	counted := slices.DeleteFunc(slices.Clone(c.fixed), func(y neighbour) bool {
		return !slices.ContainsFunc(c.atMosts, func(f factID) bool { return t.counts(x, t.ruleOf(f), y.node) })
	})
	why := t.join(0, slices.Concat(c.atLeasts, c.atMosts, c.barred)...)
	for _, y := range c.fixed {
		for _, f := range c.atMosts {
			if atMost := t.ruleOf(f); t.counts(x, atMost, y.node) {
				if !t.decided(f, y.node) {
					return
				}
				why = t.join(why, t.edgeBetween(x, y.node, atMost.Role), t.lookup(y.node, atMost.Filler))
			}
		}
		for _, f := range c.atLeasts {
			atLeast, id := t.ruleOf(f), t.facts[f].concept
			refusal := t.noted(fact{kind: unserving, node: x, other: y.node, concept: id})
			if why = t.join(why, refusal); refusal == 0 && !t.serves(x, atLeast, y.node) {
				guess := t.guess(guess{kind: guessServes, node: x, other: y.node, concept: id, cause: id})
				t.connect(x, y.node, atLeast.Role, guess, 0)
				t.add(y.node, atLeast.Filler, guess, 0)
				return
			}
		}
		why = t.join(why, y.edge)
	}
	if y, z := t.likeliestSame(counted); y != 0 {
		t.guessSame(y, z, c.atMosts[0])
	} else {
		t.clash(why, t.whyAllDiffer(counted), t.whyNoMoreFixed(x))
	}
}

// whyNoMoreFixed returns the reasons for the merges of nodes that were fixed neighbours of x. A barred pattern does not
// speak of those, so without the merges each of them could still be one more neighbour.
func (t *Tableau) whyNoMoreFixed(x nodeID) (why factID) {
	for _, e := range t.nodes[x].edges {
		if !t.isChild(x, e.to) {
			_, merged := t.current(e.to)
			why = t.join(why, merged)
		}
	}
	return why
}

// newProxy guesses that a part has members, and makes the node that stands for them.
func (t *Tableau) newProxy(c *census, p proxyPart) {
	if t.clashed {
		return
	}
	guess := t.guess(guess{kind: guessPart, node: c.node, other: t.nodeCount, concept: p.serves[0], cause: p.serves[0]})
	first := t.rules.Of[p.serves[0]].Filler
	y := t.newNode(c.node, address{p.serves[0], firstProxy + uint32(len(t.nodes[c.node].edges))}, first, t.contexts.Of(first))
	t.nodes[y].weight, t.nodes[y].burdened = p.size, true
	for i, id := range slices.Concat(p.serves, p.escapes) {
		// Each trait gets a fact of its own, so that a clash tells which of them it needs.
		trait := t.note(fact{kind: part, node: y, concept: id, because: [2]factID{guess}})
		if i == 0 {
			t.introduce(y, first, fact{because: [2]factID{trait}})
		}
		if i < len(p.serves) {
			t.connect(c.node, y, t.rules.Of[id].Role, trait, 0)
			t.add(y, t.rules.Of[id].Filler, trait, 0)
		}
	}
	for _, z := range c.fixed {
		t.separate(y, z.node, guess)
	}
}
