package tableau

import (
	"encoding/binary"
	"slices"
	"sync"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A cached model is used by copying it, but an individual cannot be copied. So where a node y inside the model had an
// edge to the individual o, the copy of y gets an edge to the o of the graph at hand, whose label may be another.
//
//	 cached model
//	┌─────────────┐
//	│ top ─→ … y ─┼─ role ─→ o
//	└─────────────┘
//
// That edge breaks no rule if o has all that y needs of it, y has all that o sends back, and neither end counts it.
// A nominalEdge holds just enough of y to check this.
type nominalEdge struct {
	id         edgeID
	individual owl.Individual
	role       owl.Role
	needs      []concept.ID // what y sends to o, and the fillers of the ∃s of y that o meets
	gives      []concept.ID // what o sent back when the model was made, and y therefore has; sorted
}

// An edgeID numbers the nominal edges of an [edgeTable] densely.
type edgeID uint32

// An edgeTable interns nominal edges, so that models share them and one check serves all.
type edgeTable struct {
	mutex sync.Mutex
	known map[string]*nominalEdge
}

func (table *edgeTable) intern(e nominalEdge) *nominalEdge {
	name := binary.AppendUvarint(nil, uint64(e.individual)<<32|uint64(e.role))
	for _, c := range slices.Concat(e.needs, []concept.ID{concept.Top}, e.gives) {
		name = binary.AppendUvarint(name, uint64(c))
	}
	table.mutex.Lock()
	defer table.mutex.Unlock()
	if table.known[string(name)] == nil {
		e.id = edgeID(len(table.known))
		table.known[string(name)] = &e
	}
	return table.known[string(name)]
}

// edgeChecks remembers how each nominal edge fitted. Until facts are taken back, a label only grows,
// so a check stands while the individual has the same node and that has as many concepts.
type edgeChecks struct {
	byEdge []edgeCheck
	round  uint64 // the checks of earlier rounds are void
}

type edgeCheck struct {
	round uint64
	node  nodeID
	size  int
	fit   fit
}

func (c *edgeChecks) forget() { c.round++ }

// fitOfEdge tells whether the individual of e can have that edge in the present graph.
func (t *Tableau) fitOfEdge(e *nominalEdge) fit {
	checks, o := &t.edgeChecks, t.survivor(individualNode(e.individual))
	if missing := int(e.id) + 1 - len(checks.byEdge); missing > 0 {
		checks.byEdge = append(checks.byEdge, make([]edgeCheck, missing)...)
	}
	check := &checks.byEdge[e.id]
	if size := len(t.nodes[o].label); check.round != checks.round || check.node != o || check.size != size {
		*check = edgeCheck{checks.round, o, size, t.checkEdge(e, o)}
	}
	return check.fit
}

func (t *Tableau) checkEdge(e *nominalEdge, o nodeID) fit {
	back := e.role.Inverse()
	if t.countsAlong(o, back) {
		return misfit
	}
	for _, c := range t.sentAlong(o, back) {
		if _, given := slices.BinarySearch(e.gives, c); !given {
			return misfit
		}
	}
	result := exactFit
	for _, c := range e.needs {
		if t.has(o, c.Not()) {
			return misfit
		} else if !t.has(o, c) {
			result = nearFit
		}
	}
	return result
}

// countsAlong reports whether some ≤ of x could count a neighbour along r.
func (t *Tableau) countsAlong(x nodeID, r owl.Role) bool {
	return slices.ContainsFunc(t.nodes[x].atMosts, func(f factID) bool { return t.rules.Roles.Implies(r, t.ruleOf(f).Role) })
}

// sentAlong returns what the ∀s of x send to a neighbour along r.
func (t *Tableau) sentAlong(x nodeID, r owl.Role) (sent []concept.ID) {
	send := func(all concept.ID) {
		for _, move := range t.rules.Moves(all) {
			if t.rules.Roles.Implies(r, move.Role) {
				sent = append(sent, move.Target)
			}
		}
	}
	for _, f := range t.nodes[x].alls {
		send(t.facts[f].concept)
	}
	for c := range t.nodes[x].known.All() {
		if t.rules.Of[c].Kind == absorb.All {
			send(c)
		}
	}
	return sent
}
