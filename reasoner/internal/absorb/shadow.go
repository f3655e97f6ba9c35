package absorb

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// Where a class is derived from its own definition, to unfold it again would only make a second successor for each ∃
// that holds already. So such a class gets a trigger of its own, its shadow S, on which all else that is said of it hangs:
//
//	A ≡ C:        C → S        A → C        A → S        ¬A → ¬S
//
// S means the same as A, so all that is derived is right. In the model, let the classes with shadows be the least sets
// that hold each element with A in its label, and each element in C. There are such sets, as C has a trigger and so
// grows with them. Each A is then just C, and each of its elements has S in its label.

// shadows relates the classes to their shadows, which are consecutive concepts.
type shadows struct {
	shadowOf    []concept.ID // by class, or Top; nil if no class has one
	shadowed    []owl.Class  // by shadow
	firstShadow concept.ID
}

// ClassOf returns the class that a concept in a label shows to hold. Each class is shown by just one concept.
func (r *Rules) ClassOf(c concept.ID) (owl.Class, bool) {
	if class, ok := r.Concepts.Class(c); ok {
		return class, r.shadowOf == nil || r.shadowOf[class] == concept.Top
	}
	if i := int((c - r.firstShadow) >> 1); i < len(r.shadowed) && !c.Negated() {
		return r.shadowed[i], true
	}
	return 0, false
}

// shadow returns the shadow of id, or id itself if it has none.
func (c *compiler) shadow(id concept.ID) concept.ID {
	if class, ok := c.Concepts.Class(id); ok && c.shadowOf != nil && c.shadowOf[class] != concept.Top {
		return c.shadowOf[class]
	}
	return id
}

// giveShadows takes each definition out of c.equivalences that can be used in this way.
func (c *compiler) giveShadows() {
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
	c.shadowOf, c.firstShadow = make([]concept.ID, c.Classes), concept.ID(s.Len())
	for _, e := range definitions {
		class, _ := s.Class(e.sub)
		shadow := s.Fresh()
		c.shadowOf[class], c.shadowed = shadow, append(c.shadowed, class)
		c.imply(e.sub, shadow)
		c.imply(e.sub, e.super)
		c.imply(e.sub.Not(), shadow.Not())
		c.include(e.super, shadow)
		if c.alias.get(e.super) == concept.Top {
			*c.alias.at(e.super) = shadow
		}
	}
	// Saturation and the hierarchy look for a class's told parents among what it implies itself.
	for _, i := range c.inclusions {
		if c.shadow(i.sub) != i.sub && c.isClass(i.super) {
			c.imply(i.sub, i.super)
		}
	}
}

// showShadowedMembers derives a class from its shadow after all, if a choice or a disjoint set looks for the class itself.
func (c *compiler) showShadowedMembers() {
	var shown concept.Set
	show := func(id concept.ID) {
		if shadow := c.shadow(id); shadow != id && shown.Add(id) {
			c.imply(shadow, id)
		}
	}
	for _, e := range c.alternatives {
		show(e.item)
	}
	for _, e := range c.memberships {
		show(e.owner)
	}
}
