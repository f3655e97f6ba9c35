package absorb

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

// chooseDefinitions decides how each A ≡ C is used.
//
// If C has a trigger, the definition is two deterministic rules. If not, C ⊑ A would be a choice, and
// lazy unfolding avoids that:
//
//	A → C        ¬A → ¬C
//
// A then holds wherever C does, whether or not it is in the label. That is sound only if nothing else is
// said of A, and C does not depend on A through other such names. Nor can A be a trigger.
func (c *compiler) chooseDefinitions(context.Context) {
	c.indexTold()
	if !c.settings.Disabled.Has(tuning.LazyUnfolding | tuning.Terseness) {
		c.findLazyNames()
	}
	c.giveShadows()
	for _, e := range c.equivalences {
		if _, lazy := c.definition[e.sub]; lazy {
			c.imply(e.sub, e.super)
			c.imply(e.sub.Not(), e.super.Not())
			continue
		}
		c.include(e.sub, e.super)
		c.include(e.super, e.sub)
		if c.alias.get(e.super) == concept.Top && c.isClass(e.sub) {
			*c.alias.at(e.super) = e.sub
		}
	}
}

func (c *compiler) indexTold() {
	entries := make([]entry[concept.ID], 0, len(c.inclusions)+3*len(c.equivalences))
	for _, list := range [][]inclusion{c.inclusions, c.equivalences} {
		for _, i := range list {
			if c.isClass(i.sub) {
				for _, part := range c.Concepts.Split(concept.And, i.super) {
					entries = append(entries, entry[concept.ID]{i.sub, part})
				}
			}
		}
	}
	c.told = newTable(2*c.Classes, entries)
}

// toldBelow reports whether the conjunction of from lies under goal by told inclusions,
// without those of the names to avoid. It may miss that, which only costs speed.
func (c *compiler) toldBelow(from []concept.ID, goal concept.ID, avoid func(concept.ID) bool) bool {
	known := slices.Clone(from)
	for i := 0; i < len(known) && len(known) < c.settings.Thresholds[tuning.ToldSearch]; i++ {
		if c.isClass(known[i]) && !avoid(known[i]) {
			for _, next := range c.told.at(known[i]) {
				if !slices.Contains(known, next) {
					known = append(known, next)
				}
			}
		}
	}
	return !slices.ContainsFunc(c.Concepts.Split(concept.And, goal), func(part concept.ID) bool {
		return part != concept.Top && !slices.Contains(known, part)
	})
}

// findLazyNames fills c.definition.
func (c *compiler) findLazyNames() {
	n := c.Concepts.Len()
	bodies, hasDefinition := make([]concept.ID, 2*c.Classes), make([]bool, 2*c.Classes)
	spoilt := make([]bool, n) // it has more than one definition, or something else is said of it
	sole := func(id concept.ID) bool { return c.isClass(id) && hasDefinition[id] && !spoilt[id] }
	for _, e := range c.equivalences {
		if !c.isClass(e.sub) || hasDefinition[e.sub] || c.isClass(e.super) {
			spoilt[e.sub], spoilt[e.super] = true, true
		}
		if c.isClass(e.sub) {
			bodies[e.sub], hasDefinition[e.sub] = e.super, true
		}
	}
	for _, members := range c.disjoints {
		for _, member := range members {
			spoilt[member] = true
		}
	}
	// Editors often assert a parent that the definition implies. That says nothing new.
	avoid := func(name concept.ID) bool { return hasDefinition[name] }
	for _, i := range c.inclusions {
		if sole(i.sub) && !c.toldBelow(c.Concepts.Split(concept.And, bodies[i.sub]), i.super, avoid) {
			spoilt[i.sub] = true
		}
	}

	// The search goes depth first, so a name is settled before any definition that uses it is looked at.
	const open, done = 1, 2
	state := make([]uint8, n/2)
	var visit func(id concept.ID)
	visit = func(id concept.ID) {
		if state[id>>1] == open && c.isClass(id) {
			spoilt[id] = true
		}
		defined := sole(id)
		if state[id>>1] == done || c.isClass(id) && !defined {
			return
		}
		state[id>>1] = open
		switch c.Concepts.Op(id) {
		case concept.And:
			for _, operand := range c.Concepts.Operands(id) {
				visit(operand.Positive())
			}
		case concept.AtMost:
			visit(c.Concepts.Filler(id).Positive())
		case concept.Name:
			if defined {
				body := bodies[id]
				if visit(body.Positive()); !spoilt[id] && !c.exact(body) {
					c.definition[id] = body
				}
			}
		}
		state[id>>1] = done
	}
	for _, e := range c.equivalences {
		visit(e.sub.Positive())
	}
	c.inclusions = slices.DeleteFunc(c.inclusions, func(i inclusion) bool { _, lazy := c.definition[i.sub]; return lazy })
}
