package absorb

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/disjoint"
)

// tabulate packs the rules into the tables that the engines read.
func (c *compiler) tabulate(context.Context) {
	c.rule(concept.Top)
	c.linkDataTriggers()
	c.showShadowedMembers()
	n := c.Concepts.Len()
	c.sortByPartner()
	c.implied, c.pairs, c.moves = newTable(n, c.unary), newTable(n, c.binary), newTable(n, c.universal)
	c.disjuncts, c.groups, c.candidates = newTable(n, c.alternatives), newTable(n, c.memberships), newTable(n, c.announced)
	for _, e := range c.binary {
		c.Of[e.owner].Traits |= Paired
	}
	c.disjunctSets = map[concept.ID]*concept.Set{}
	offers := make([]entry[concept.ID], len(c.alternatives))
	for i, e := range c.alternatives {
		offers[i] = entry[concept.ID]{e.item, e.owner}
		if len(c.Disjuncts(e.owner)) >= c.longChoice {
			if c.disjunctSets[e.owner] == nil {
				c.disjunctSets[e.owner] = new(concept.Set)
			}
			c.disjunctSets[e.owner].Add(e.item)
		}
		c.Of[e.item.Not()].Traits |= Refutes
		for _, group := range c.Groups(e.item) {
			c.Of[group].Traits |= Refutes
		}
	}
	c.choices = newTable(n, offers)
	c.tabulateRoles()
	c.findFamilies()
	c.markDirections()
}

// sortByPartner sorts the binary rules in linear time. Each is there from both sides, so it is enough to sort them by
// owner and turn each round.
func (c *compiler) sortByPartner() {
	byOwner := newTable(c.Concepts.Len(), c.binary)
	c.binary = c.binary[:0]
	for owner := range concept.ID(c.Concepts.Len()) {
		for _, p := range byOwner.at(owner) {
			c.binary = append(c.binary, entry[Pair]{p.Partner, Pair{owner, p.Result}})
		}
	}
}

// linkDataTriggers derives ∃p.⊤ from each restriction that demands a value of p or of a property under it.
func (c *compiler) linkDataTriggers() {
	for id, rule := range c.Of {
		if id := concept.ID(id); rule.Kind == Data && id.Negated() {
			for _, p := range c.Theory.Supers(c.Concepts.Restriction(id).Property) {
				if name, ok := c.hasValue[p]; ok {
					c.imply(id, name)
				}
			}
		}
	}
}

// tabulateRoles hands each role the ranges and self restrictions of the roles above it.
func (c *compiler) tabulateRoles() {
	self := map[owl.ObjectProperty]concept.ID{}
	for id, rule := range c.Of {
		if rule.Kind == Self {
			self[rule.Role.Property()] = concept.ID(id)
		}
	}
	c.ranges, c.loops = make([][]concept.ID, c.Roles.Len()), make([][]concept.ID, c.Roles.Len())
	for r := range owl.Role(c.Roles.Len()) {
		for _, super := range c.Roles.Supers(r) {
			c.ranges[r] = append(c.ranges[r], c.ownRanges[super]...)
			if id, ok := self[super.Property()]; ok {
				c.loops[r] = append(c.loops[r], id)
			}
		}
		slices.Sort(c.ranges[r])
		c.ranges[r] = slices.Compact(c.ranges[r])
	}
}

// markDirections tells for each All which way it can travel along the edges that an AtLeast makes.
// It needs the families, as merging can give an edge further roles.
func (c *compiler) markDirections() {
	made := make([]bool, c.Roles.Len())
	for _, rule := range c.Of {
		if rule.Kind == AtLeast {
			made[rule.Role] = true
		}
	}
	// An edge made along r gains t⁻ when its end has ≤n s with r⁻ ⊑ s and t ⊑ s, and makes an edge along t.
	forwards := make([]bool, c.Roles.Len())
	for r, isMade := range made {
		forwards[c.families[r]] = forwards[c.families[r]] || isMade
	}
	followed := make([]bool, c.Roles.Len())
	for r := range owl.Role(c.Roles.Len()) {
		if made[r] || made[r.Inverse()] && forwards[c.families[r]] {
			for _, super := range c.Roles.Supers(r) {
				followed[super] = true
			}
		}
	}
	for _, e := range c.universal {
		if followed[e.item.Role] {
			c.Of[e.owner].Traits |= Downward
		}
		if followed[e.item.Role.Inverse()] {
			c.Of[e.owner].Traits |= Upward
		}
	}
}

// findFamilies joins each role with those above it that an AtMost counts along, in either direction.
func (c *compiler) findFamilies() {
	counted := make([]bool, c.Roles.Len())
	for _, rule := range c.Of {
		if rule.Kind == AtMost {
			counted[rule.Role], counted[rule.Role.Inverse()] = true, true
		}
	}
	families := disjoint.New[owl.Role](c.Roles.Len())
	for r := range owl.Role(c.Roles.Len()) {
		for _, super := range c.Roles.Supers(r) {
			if counted[super] {
				families.Join(r, super)
			}
		}
	}
	c.families = families.Leaders()
}
