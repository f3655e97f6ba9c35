package tableau

import (
	"cmp"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// C1. A node uses only a model from the list of its own key, and so one with its own context.
// C2. No node of the base uses a model with nominal edges, and nor does a tableau without the individuals.
func (t *Tableau) checkCached(x nodeID) {
	n := t.nodes[x]
	m := t.models[n.key].Load()
	for m != nil && m != n.cached {
		m = m.next
	}
	t.require(m != nil, "C1", x)
	t.require(len(n.cached.edges) == 0 || t.withIndividuals && t.subject != 0, "C2", x)
	t.checkModel(n.cached, n.context)
}

// C3. The label of a model, with that of its context, has no clash, no nominal and no open choice, and is closed under
// the unary rules. The restrictions of its outline are part of it.
// C4. Its nominal edges are in order, and it knows its place in the list.
func (t *Tableau) checkModel(m *model, context *saturate.Context) {
	has := func(c concept.ID) bool { return m.label.Has(c) || context != nil && context.Label().Has(c) }
	lacks := func(c concept.ID) bool { return !has(c) }
	for c := range m.label.All() {
		kind := t.rules.Of[c].Kind
		t.require(!has(c.Not()) && kind != absorb.Nominal && !slices.ContainsFunc(t.rules.Implied(c), lacks), "C3", 0)
		t.require(kind != absorb.Choice || slices.ContainsFunc(t.rules.Disjuncts(c), has), "C3", 0)
	}
	t.require(!slices.ContainsFunc(slices.Concat(m.needs, m.tight, m.counted), lacks), "C3", 0)
	t.require(slices.IsSortedFunc(m.edges, func(a, b *nominalEdge) int { return cmp.Compare(a.id, b.id) }), "C4", 0)
	t.require(m.next == nil && m.rank == 1 || m.next != nil && m.rank == m.next.rank+1, "C4", 0)
}

// C5. In a complete graph, each nominal edge of a model in use fits, also by a check that remembers nothing.
func (t *Tableau) checkNominalEdges(x nodeID) {
	for _, e := range t.nodes[x].cached.edges {
		t.require(t.checkEdge(e, t.survivor(individualNode(e.individual))) == exactFit, "C5", x)
	}
}

func (g *graph) lackedBy(x nodeID) func(concept.ID) bool {
	return func(c concept.ID) bool { return !g.has(x, c) }
}
