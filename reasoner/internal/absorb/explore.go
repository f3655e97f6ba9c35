package absorb

import (
	"context"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/role"
)

// reach records that id can get into a label, so that explore compiles it. It returns id.
func (c *compiler) reach(id concept.ID) concept.ID {
	if missing := c.Concepts.Len() - len(c.reached); missing > 0 {
		c.reached = append(c.reached, make([]bool, missing)...)
	}
	if !c.reached[id] {
		c.reached[id] = true
		c.unexplored = append(c.unexplored, id)
	}
	return id
}

// explore gives each concept that can get into a label its kind and its rules.
func (c *compiler) explore(ctx context.Context) {
	s := c.Concepts
	for a := range owl.Individual(c.Individuals) {
		c.reach(s.Nominal(a))
	}
	for len(c.unexplored) > 0 && ctx.Err() == nil {
		id := c.unexplored[len(c.unexplored)-1]
		c.unexplored = c.unexplored[:len(c.unexplored)-1]
		switch s.Op(id) {
		case concept.And:
			for _, operand := range s.Operands(id) {
				c.imply(id, operand)
			}
		case concept.Or:
			c.absorbClause(id, s.Operands(id))
		case concept.AtLeast:
			c.describe(id, AtLeast, c.reach(s.Filler(id)))
			c.rule(s.Filler(id)).Traits |= Required
		case concept.AtMost:
			if s.Count(id) == 0 {
				c.compileAll(id, s.Role(id), c.reach(s.Filler(id).Not()))
			} else {
				c.compileAtMost(id, s.Filler(id))
			}
		case concept.Self, concept.NotSelf:
			c.describe(id.Positive(), Self, concept.Top)
		case concept.Nominal:
			c.rule(id).Kind = Nominal
		case concept.DataAtMost, concept.DataAtLeast:
			c.rule(id).Kind = Data
		}
		c.creditLike(id)
	}
}

func (c *compiler) describe(id concept.ID, kind Kind, filler concept.ID) {
	rule := c.rule(id)
	rule.Kind, rule.Role, rule.Filler = kind, c.Concepts.Role(id), filler
}

// compileAll makes ∀r.filler follow every path that implies r, with one concept for each state of r's automaton.
//
//	q ─s→ q′:   ∀q.C → ∀s.∀q′.C          q ─s→ accept:   ∀q.C → ∀s.C
func (c *compiler) compileAll(id concept.ID, r owl.Role, filler concept.ID) {
	c.rule(id).Kind = All
	automaton := c.Roles.Automaton(r)
	states := make([]concept.ID, len(automaton))
	states[0] = id
	for q := 1; q < len(states); q++ {
		states[q] = c.fresh(All)
	}
	for q, transitions := range automaton {
		for _, t := range transitions {
			target := filler
			if t.To != role.Accept {
				target = states[t.To]
			}
			c.universal = append(c.universal, entry[Move]{states[q], Move{t.Role, target}})
		}
	}
}

// compileAtMost lets ≤n r.filler count the neighbours that have the filler's trigger. Only a filler
// without one needs the choose rule.
func (c *compiler) compileAtMost(id, filler concept.ID) {
	if !c.exact(filler) {
		c.describe(id, AtMost, c.reach(filler))
		c.reach(filler.Not())
		c.rule(id).Traits |= Guessed
		return
	}
	sign := c.trigger(filler)
	c.imply(filler, sign)
	c.describe(id, AtMost, sign)
	if sign != concept.Top {
		c.rule(sign).Traits |= Counted
	}
}
