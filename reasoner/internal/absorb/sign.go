package absorb

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// Where a class is derived from its own definition, to unfold it again would only make a second successor for each ∃
// that holds already. So such a class gets a trigger of its own, its sign S, on which all else that is said of it hangs:
//
//	A ≡ C:        C → S        A → C        A → S        ¬A → ¬S
//
// S means the same as A, so all that is derived is right. In the model, let the classes with signs be the least sets
// that hold each element with A in its label, and each element in C. There are such sets, as C has a trigger and so
// grows with them. Each A is then just C, and each of its elements has S in its label.

// signs relates the classes to their signs, which are consecutive concepts.
type signs struct {
	signOf    []concept.ID // by class, or Top; nil if no class has one
	signed    []owl.Class  // by sign
	firstSign concept.ID
}

// ClassOf returns the class that a concept in a label shows to hold. Each class is shown by just one concept.
func (r *Rules) ClassOf(c concept.ID) (owl.Class, bool) {
	if class, ok := r.Concepts.Class(c); ok {
		return class, r.signOf == nil || r.signOf[class] == concept.Top
	}
	if i := int((c - r.firstSign) >> 1); i < len(r.signed) && !c.Negated() {
		return r.signed[i], true
	}
	return 0, false
}

// sign returns the sign of id, or id itself if it has none.
func (c *compiler) sign(id concept.ID) concept.ID {
	if class, ok := c.Concepts.Class(id); ok && c.signOf != nil && c.signOf[class] != concept.Top {
		return c.signOf[class]
	}
	return id
}

// giveSigns takes each definition out of c.equivalences that can be used in this way.
func (c *compiler) giveSigns() {
	if len(c.equivalences) == 0 || c.settings.Disabled.Has(tuning.LazyUnfolding|tuning.Terseness) {
		return
	}
	s := c.Concepts
	var definitions []inclusion
	taken := make([]bool, c.Classes)
	c.equivalences = slices.DeleteFunc(c.equivalences, func(e inclusion) bool {
		asksForSuccessor := slices.ContainsFunc(s.Split(concept.And, e.super), func(part concept.ID) bool { return s.Op(part) == concept.AtLeast })
		class, _ := s.Class(e.sub)
		if !c.isClass(e.sub) || taken[class] || !asksForSuccessor || !c.exact(e.super) {
			return false
		}
		definitions, taken[class] = append(definitions, e), true
		return true
	})
	c.signOf, c.firstSign = make([]concept.ID, c.Classes), concept.ID(s.Len())
	for _, e := range definitions {
		class, _ := s.Class(e.sub)
		sign := s.Fresh()
		c.signOf[class], c.signed = sign, append(c.signed, class)
		c.imply(e.sub, sign)
		c.imply(e.sub, e.super)
		c.imply(e.sub.Not(), sign.Not())
		c.include(e.super, sign)
		if c.alias.get(e.super) == concept.Top {
			*c.alias.at(e.super) = sign
		}
	}
	// Saturation and the hierarchy look for a class's told parents among what it implies itself.
	for _, i := range c.inclusions {
		if c.sign(i.sub) != i.sub && c.isClass(i.super) {
			c.imply(i.sub, i.super)
		}
	}
}

// showSignedMembers derives a class from its sign after all, if a choice or a disjoint set looks for the class itself.
func (c *compiler) showSignedMembers() {
	var shown concept.Set
	show := func(id concept.ID) {
		if sign := c.sign(id); sign != id && shown.Add(id) {
			c.imply(sign, id)
		}
	}
	for _, e := range c.alternatives {
		show(e.item)
	}
	for _, e := range c.memberships {
		show(e.owner)
	}
}
