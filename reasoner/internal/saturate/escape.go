package saturate

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// Escapes reports whether the model of the closed context c can gain a successor that puts it outside a class.
//
// Take a ∀r.A that the class implies, and hang the model of ¬A below c along r. If neither end has a ≤, and each
// holds all that the other and the role send it, no rule applies. So that is a model too, and in it c is not in ∀r.A.
func (g *Graph) Escapes(c *Context, class owl.Class) bool {
	return !c.hasAtMost && slices.ContainsFunc(g.rules.Implied(concept.OfClass(class)), func(all concept.ID) bool {
		some := g.rules.Of[all.Not()]
		if some.Kind != absorb.AtLeast || g.rules.Concepts.Count(all) != 0 {
			return false
		}
		successor := g.byCore[some.Filler]
		return successor.Closed() && !successor.hasAtMost &&
			g.accepts(successor, some.Role, c.down) && g.accepts(c, some.Role.Inverse(), successor.up)
	})
}

// accepts reports whether c holds the range of r, and what some Alls say of a neighbour along r.
func (g *Graph) accepts(c *Context, r owl.Role, alls []concept.ID) bool {
	for _, all := range alls {
		for _, move := range g.rules.Moves(all) {
			if g.rules.Roles.Implies(r, move.Role) && !c.label.Has(move.Target) {
				return false
			}
		}
	}
	return c.hasAll(g.rules.Range(r))
}
