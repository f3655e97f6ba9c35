package absorb

import (
	"cmp"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// relax returns the nearest concept above id whose instances deterministic rules can recognise.
// Those rules see what a node has, never what it lacks, so negation, ∀ and ≤ relax to ⊤, and ≥n to ∃.
func (c *compiler) relax(id concept.ID) concept.ID {
	s := c.Concepts
	if c.isExact.get(id) {
		return id
	}
	op := s.Op(id)
	body, lazy := c.definition[id]
	switch {
	case op == concept.Name && !lazy, op == concept.Nominal, id == concept.Bottom:
		return id
	case c.settings.Disabled.Has(tuning.Absorption):
		return concept.Top
	}
	relaxed, ok := c.relaxed[id]
	if ok {
		return relaxed
	}
	switch op {
	case concept.Name:
		relaxed = c.relax(body)
	case concept.And, concept.Or:
		operands := s.Operands(id)
		for i, operand := range operands {
			operands[i] = c.relax(operand)
		}
		if op == concept.And {
			relaxed = s.And(operands...)
		} else {
			relaxed = s.Or(operands...)
		}
	case concept.AtLeast:
		relaxed = s.Some(s.Role(id), c.relax(s.Filler(id)))
	case concept.Self:
		relaxed = id
	case concept.DataAtLeast:
		relaxed = s.DataAtLeast(1, s.Restriction(id).Property, datatype.AnyValue)
	}
	if relaxed == id {
		*c.isExact.at(id) = true
	} else {
		c.relaxed[id] = relaxed
	}
	return relaxed
}

// exact reports whether id has a trigger.
func (c *compiler) exact(id concept.ID) bool { return c.relax(id) == id }

// trigger returns a concept that means the same as id, and is in the label of every node where id holds.
// The concept id must be exact.
//
//	A ⊓ B:   t(A) ⊓ t(B) → T          ∃r.A:   t(A) → ∀r⁻.T
//	A ⊔ B:   t(A) → T,  t(B) → T      ∃p.⊤:   ≥n p.D → T
func (c *compiler) trigger(id concept.ID) concept.ID {
	s := c.Concepts
	switch s.Op(id) {
	case concept.Name, concept.NotName, concept.Nominal:
		return c.shadow(id)
	case concept.Self:
		return c.reach(id)
	}
	name := c.triggers.get(id)
	if name != concept.Top {
		return name
	}
	if name = c.alias.get(id); name == concept.Top {
		name = s.Fresh()
		c.mean(name, id)
	}
	*c.triggers.at(id) = name
	switch s.Op(id) {
	case concept.And:
		c.whenAll(concept.Top, s.Operands(id), name)
	case concept.Or:
		for _, operand := range s.Operands(id) {
			c.imply(c.trigger(operand), name)
		}
	case concept.AtLeast:
		if back := s.Role(id).Inverse(); s.Filler(id) == concept.Top {
			c.addRange(back, name)
		} else {
			c.imply(c.trigger(s.Filler(id)), s.All(back, name))
		}
	case concept.DataAtLeast:
		property := s.Restriction(id).Property
		c.hasValue[property] = name
		if slices.Contains(c.Theory.Supers(owl.TopDataProperty), property) {
			c.imply(concept.Top, name)
		}
	}
	return name
}

// whenAll derives the conclusion wherever owner is in the label and the exact conditions hold.
// It joins them two at a time, the rarest first, so that few nodes get the names in between.
func (c *compiler) whenAll(owner concept.ID, conditions []concept.ID, conclusion concept.ID) {
	slices.SortStableFunc(conditions, func(a, b concept.ID) int { return cmp.Compare(c.popularity.get(a), c.popularity.get(b)) })
	sofar := owner
	for i, condition := range conditions {
		switch next := c.trigger(condition); {
		case next == concept.Top || next == sofar:
		case sofar == concept.Top:
			sofar = next
		case i == len(conditions)-1:
			c.implyJointly(sofar, next, conclusion)
			return
		default:
			sofar = c.join(sofar, next)
		}
	}
	c.imply(sofar, conclusion)
}

// join returns a name that is derived from a and b together.
func (c *compiler) join(a, b concept.ID) concept.ID {
	key := [2]concept.ID{min(a, b), max(a, b)}
	name, ok := c.joins[key]
	if !ok {
		name = c.Concepts.Fresh()
		c.joins[key] = name
		c.implyJointly(a, b, name)
	}
	return name
}
