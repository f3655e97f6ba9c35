package absorb

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// absorbRanges puts the told domains and ranges on their roles. A domain is the range of the inverse.
func (c *compiler) absorbRanges() {
	c.declared = make([][]concept.ID, c.Roles.Len())
	for _, r := range c.toldRanges {
		c.declared[r.Role] = append(c.declared[r.Role], c.Concepts.Split(concept.And, r.Target)...)
	}
	for _, r := range c.toldRanges {
		c.addRange(r.Role, r.Target)
	}
}

// addRange makes id hold at the end of every path that implies r.
//
// For one edge the engines do that themselves. The last edge of a longer path often brings id anyway.
// Where it does not, id travels along the path:
//
//	s₁ ∘ s₂ ∘ … ∘ sₙ ⊑ r:      ∃s₁⁻.⊤ → ∀s₂. … ∀sₙ.id
func (c *compiler) addRange(r owl.Role, id concept.ID) {
	s := c.Concepts
	if id == concept.Top || c.rangeSeen[Move{r, id}] {
		return
	}
	c.rangeSeen[Move{r, id}] = true
	for _, part := range s.Split(concept.And, id) {
		c.ownRanges[r] = append(c.ownRanges[r], c.reach(part))
	}
	chains, ok := c.chainsOf[r]
	if !ok {
		chains = c.Roles.ChainsUnder(r)
		c.chainsOf[r] = chains
	}
	for _, chain := range chains {
		if last := chain.Links[len(chain.Links)-1]; c.Roles.Implies(last, r) || c.hasToldRange(last, id) {
			continue
		}
		onward := id
		for _, link := range slices.Backward(chain.Links[1:]) {
			onward = s.All(link, onward)
		}
		c.imply(c.trigger(s.Some(chain.Links[0].Inverse(), concept.Top)), onward)
	}
}

// hasToldRange reports whether the declared ranges of r lie under id.
func (c *compiler) hasToldRange(r owl.Role, id concept.ID) bool {
	var ranges []concept.ID
	for _, super := range c.Roles.Supers(r) {
		ranges = append(ranges, c.declared[super]...)
	}
	return c.toldBelow(ranges, id, func(concept.ID) bool { return false })
}
