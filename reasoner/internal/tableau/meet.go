package tableau

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
)

// A Meet makes Role the whole intersection of some simple roles. The ontology must put it under each of them.
//
// Whether a pair is in a simple role shows on the edges between its two nodes. A copy of a blocker gets the edges of the
// node that it replaces, and is joined to no element twice, so each pair of the model has the edges of a pair of nodes.
type Meet struct {
	Role owl.Role
	Of   []owl.Role
}

// UnfitForMeets are the optimisations that must be off where there is a [Meet]. Each stands for edges that no rule has seen.
const UnfitForMeets = tuning.Saturation | tuning.Caching | tuning.Arithmetic

// applyMeets looks at the edges between two nodes, in both directions.
//
//	x ─r→ y    x ─s→ y
//	──────────────────
//	   x ─(r ⊓ s)→ y
func (t *Tableau) applyMeets(x, y nodeID) {
	for _, m := range t.Meets {
		t.applyMeet(m, x, y)
		t.applyMeet(m, y, x)
	}
}

func (t *Tableau) applyMeet(m Meet, x, y nodeID) {
	lacks := func(r owl.Role) bool { return t.edgeBetween(x, y, r) == 0 }
	if !lacks(m.Role) || slices.ContainsFunc(m.Of, lacks) {
		return
	}
	var why factID
	for _, r := range m.Of {
		why = t.join(why, t.edgeBetween(x, y, r))
	}
	t.connect(x, y, m.Role, why, 0)
}

// meetsHold reports whether the edges of one element leave that rule nothing to add.
func (t *Tableau) meetsHold(edges []edge) bool {
	for _, m := range t.Meets {
		for _, e := range edges {
			lacks := func(r owl.Role) bool {
				return !slices.ContainsFunc(edges, func(other edge) bool { return other.to == e.to && t.rules.Roles.Implies(other.role, r) })
			}
			if lacks(m.Role) && !slices.ContainsFunc(m.Of, lacks) {
				return false
			}
		}
	}
	return true
}
