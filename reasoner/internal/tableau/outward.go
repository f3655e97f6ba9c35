package tableau

import (
	"cmp"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

// An edgeSet holds the edges that lead out of a copy of a node, other than to its parent.
type edgeSet struct {
	edges  []*nominalEdge // sorted by id, and never changed in place
	pinned bool           // no nominalEdge can describe one of them, so the node cannot be cached
}

// include adds the edges of other to s, and reports whether that changed it. Too many would make a model slow to check.
func (t *Tableau) include(s *edgeSet, other edgeSet) bool {
	if s.pinned {
		return false
	}
	edges := s.edges
	for _, e := range other.edges {
		if at, found := slices.BinarySearchFunc(edges, e, func(a, b *nominalEdge) int { return cmp.Compare(a.id, b.id) }); !found {
			edges = slices.Insert(slices.Clip(edges), at, e)
		}
	}
	grew := len(edges) > len(s.edges)
	s.edges, s.pinned = edges, other.pinned || len(edges) > t.settings.Thresholds[tuning.EdgesPerModel]
	return grew || s.pinned
}

// findNominalEdges returns the set of each node from first on, in a complete graph. A copy of a node brings along
// copies of its children, or else of its witness, so it has their edges as well as its own. Blocking makes cycles
// of that, so the sets are passed on until none grows.
func (t *Tableau) findNominalEdges(first nodeID) []edgeSet {
	sets := make([]edgeSet, t.nodeCount-first)
	changed := false
	for x := first; x < t.nodeCount; x++ {
		sets[x-first] = t.ownEdges(x, first)
		changed = changed || sets[x-first].pinned || len(sets[x-first].edges) > 0
	}
	for changed {
		changed = false
		for x := t.nodeCount - 1; x >= first; x-- {
			n, own := t.nodes[x], &sets[x-first]
			if n.status == gone {
				continue
			}
			if n.blocker >= first {
				changed = t.include(own, sets[n.blocker-first]) || changed
			}
			if !n.root && n.parent >= first && t.nodes[n.parent].blocker == 0 {
				changed = t.include(&sets[n.parent-first], *own) || changed
			}
		}
	}
	return sets
}

// ownEdges returns the set of x before anything is passed on.
func (t *Tableau) ownEdges(x, first nodeID) (own edgeSet) {
	switch n := t.nodes[x]; {
	case n.status == gone:
	case n.cached != nil:
		own.edges = n.cached.edges
	case n.blocker != 0:
		own.pinned = n.blocker < first // the set of that blocker is not worked out
	case n.root && (n.parent != 0 || t.isIndividual(x)):
		own.pinned = true // of the roots, only the subject of a test may have copies
	default:
		for _, e := range n.edges {
			if t.alive(e.to) && e.to != x && e.to != n.parent && !t.isChild(x, e.to) && !own.pinned {
				t.include(&own, t.describeEdge(x, e))
			}
		}
	}
	return own
}

// describeEdge turns an edge from x to a root into a nominal edge. Another graph may have merged that root with any
// other. So the edge pins x if it matters which neighbours of x are the same: to a ≤, a ≥2, or disjoint roles.
func (t *Tableau) describeEdge(x nodeID, e edge) edgeSet {
	if !t.isIndividual(e.to) || t.rules.Roles.Excludes(e.role) || t.countsAlong(x, e.role) {
		return edgeSet{pinned: true}
	}
	needs, gives := append(t.sentAlong(x, e.role), t.rules.Range(e.role)...), t.sentAlong(e.to, e.role.Inverse())
	for _, f := range t.nodes[x].atLeasts {
		if atLeast := t.ruleOf(f); t.rules.Roles.Implies(e.role, atLeast.Role) && t.has(e.to, atLeast.Filler) {
			if t.countOf(f) > 1 {
				return edgeSet{pinned: true}
			}
			needs = append(needs, atLeast.Filler)
		}
	}
	slices.Sort(needs)
	slices.Sort(gives)
	return edgeSet{edges: []*nominalEdge{t.edges.intern(nominalEdge{
		individual: t.individualOf(e.to), role: e.role,
		needs: slices.DeleteFunc(slices.Compact(needs), func(c concept.ID) bool { return c == concept.Top }), gives: slices.Compact(gives),
	})}}
}
