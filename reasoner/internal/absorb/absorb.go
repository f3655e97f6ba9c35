package absorb

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// absorbAxioms turns the inclusions, disjoint sets and ranges into rules.
func (c *compiler) absorbAxioms(ctx context.Context) {
	c.absorbRanges()
	for _, i := range c.inclusions {
		if ctx.Err() != nil {
			return
		}
		c.absorb(i.sub, i.super)
		c.creditLike(max(i.sub, i.super))
	}
	for _, members := range c.disjoints {
		c.absorbDisjoint(members)
	}
	for _, e := range c.equivalences {
		if body, lazy := c.definition[e.sub]; lazy {
			class, _ := c.Concepts.Class(e.sub)
			sign := c.trigger(c.relax(body))
			c.rule(sign).Traits |= Candidate
			c.announced = append(c.announced, entry[owl.Class]{sign, class})
		}
	}
}

// absorb adds rules for sub ⊑ super.
func (c *compiler) absorb(sub, super concept.ID) {
	s := c.Concepts
	switch op := s.Op(sub); {
	case sub == concept.Bottom || super == concept.Top:
	case sub == concept.Top:
		for _, part := range s.Split(concept.And, super) {
			c.absorbGlobal(part)
		}
	case c.isClass(sub) && c.settings.Disabled.Has(tuning.LazyUnfolding):
		c.imply(concept.Top, c.choice(s.Split(concept.Or, s.Or(sub.Not(), super))))
	case op == concept.AtLeast && s.Count(sub) == 1 && s.Filler(sub) == concept.Top:
		c.addRange(s.Role(sub).Inverse(), super)
	case c.exact(sub):
		c.imply(c.trigger(sub), super)
	case op == concept.Or:
		for _, part := range s.Operands(sub) {
			c.absorb(part, super)
		}
	default:
		c.absorbClause(concept.Top, s.Split(concept.Or, s.Or(sub.Not(), super)))
	}
}

// absorbGlobal adds rules for ⊤ ⊑ id. A restriction on a role matters only at the ends of its edges.
func (c *compiler) absorbGlobal(id concept.ID) {
	switch s := c.Concepts; {
	case s.Op(id) == concept.Or:
		c.absorbClause(concept.Top, s.Operands(id))
	case s.Op(id) != concept.AtMost:
		c.imply(concept.Top, id)
	case s.Count(id) == 0:
		c.addRange(s.Role(id), s.Filler(id).Not())
	default:
		c.addRange(s.Role(id).Inverse(), id)
	}
}

// absorbClause adds rules for owner ⊑ D₁ ⊔ … ⊔ Dₙ.
//
// If ¬D has a trigger, the clause needs attention only where that fires, and there D is false, so D is
// dropped. If only a relaxed ¬D has one, it still guards the clause, but D stays an alternative.
func (c *compiler) absorbClause(owner concept.ID, disjuncts []concept.ID) {
	if c.settings.Disabled.Has(tuning.Absorption) {
		c.imply(owner, c.choice(disjuncts))
		return
	}
	var conditions, guards, rest []concept.ID
	for _, d := range disjuncts {
		if c.exact(d.Not()) {
			conditions = append(conditions, d.Not())
		} else {
			guards, rest = append(guards, c.relax(d.Not())), append(rest, d)
		}
	}
	if len(rest) > 1 {
		conditions = append(conditions, guards...)
	} else if owner == concept.Top && len(conditions) == 0 {
		c.absorb(concept.Top, rest[0])
		return
	}
	if all := c.Concepts.And(conditions...); all != concept.Bottom {
		c.whenAll(owner, c.Concepts.Split(concept.And, all), c.choice(rest))
	}
}

// choice returns a concept that makes the engines pick one of the disjuncts.
func (c *compiler) choice(disjuncts []concept.ID) concept.ID {
	if len(disjuncts) < 2 {
		return c.Concepts.Or(disjuncts...)
	}
	id := c.fresh(Choice)
	slices.SortStableFunc(disjuncts, func(a, b concept.ID) int { return cmp.Compare(c.burden(a), c.burden(b)) })
	for _, d := range disjuncts {
		c.alternatives = append(c.alternatives, entry[concept.ID]{id, c.reach(d)})
	}
	return id
}

// burden guesses how much work a disjunct brings. A class also has to be tested as a subsumer later on.
func (c *compiler) burden(id concept.ID) int {
	switch c.Concepts.Op(id) {
	case concept.NotNominal, concept.NotSelf, concept.DataAtMost:
		return 0
	case concept.AtMost, concept.NotName:
		return 1
	case concept.DataAtLeast:
		return 2
	case concept.AtLeast, concept.And:
		return 3
	}
	return 4
}

// absorbDisjoint adds rules that keep the members apart.
func (c *compiler) absorbDisjoint(members []concept.ID) {
	var grouped, single []concept.ID
	seen := make(map[concept.ID]bool, len(members))
	for _, member := range members {
		atomic := c.Concepts.Op(member) == concept.Nominal || c.isClass(member)
		if len(members) >= c.settings.Thresholds[tuning.SmallestGroup] && atomic && !seen[member] {
			grouped = append(grouped, member)
		} else {
			single = append(single, member)
		}
		seen[member] = true
	}
	if len(grouped) > 0 {
		group := c.fresh(Group)
		for _, member := range grouped {
			c.memberships = append(c.memberships, entry[concept.ID]{member, group})
		}
	}
	for i, member := range single {
		for _, other := range slices.Concat(grouped, single[:i]) {
			c.keepApart(member, other)
		}
	}
}

// keepApart adds rules for a ⊓ b ⊑ ⊥. Between names it rules each out as soon as the other is there.
func (c *compiler) keepApart(a, b concept.ID) {
	atomic := func(id concept.ID) bool { return c.isClass(id) || c.Concepts.Op(id) == concept.Nominal }
	if !atomic(a) {
		a, b = b, a
	}
	c.absorb(a, b.Not())
	if atomic(b) {
		c.absorb(b, a.Not())
	}
}
