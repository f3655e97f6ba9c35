package tableau

import (
	"encoding/binary"
	"slices"
	"sync"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A tie is an edge from somewhere inside a cached model to an individual. Individuals cannot be copied with
// the model, so it can be used only while the individual still suits that edge.
type tie struct {
	individual owl.Individual
	role       owl.Role
	needs      []concept.ID // what the inner end demands of the individual
	gives      []concept.ID // what the inner end has of the individual's demands, sorted
	number     int
}

// tiesPerModel bounds the work of checking a cover.
const tiesPerModel = 64

// A tieTable interns ties, so that models share them.
type tieTable struct {
	mutex sync.Mutex
	known map[string]*tie
}

func (table *tieTable) intern(k tie) *tie {
	name := binary.AppendUvarint(nil, uint64(k.individual)<<32|uint64(k.role))
	for _, c := range slices.Concat(k.needs, []concept.ID{concept.Top}, k.gives) {
		name = binary.AppendUvarint(name, uint64(c))
	}
	table.mutex.Lock()
	defer table.mutex.Unlock()
	if table.known[string(name)] == nil {
		k.number = len(table.known)
		table.known[string(name)] = &k
	}
	return table.known[string(name)]
}

// ties is what binds a part of a model to the individuals. The list is sorted by number, and never changed in place.
type ties struct {
	list  []*tie
	fixed bool // the part cannot be copied at all
}

// include adds the ties of other, and reports whether any was new.
func (s *ties) include(other ties) bool {
	if s.fixed {
		return false
	}
	list := s.list
	for _, k := range other.list {
		if at, found := slices.BinarySearchFunc(list, k, func(a, b *tie) int { return a.number - b.number }); !found {
			list = slices.Insert(slices.Clip(list), at, k)
		}
	}
	grew := len(list) > len(s.list)
	s.list, s.fixed = list, other.fixed || len(list) > tiesPerModel
	return grew || s.fixed
}

// findTies returns the ties of each node from first on, in a complete graph: its own, and those of all
// that a copy of it brings along. Older nodes count as fixed.
func (t *Tableau) findTies(first nodeID) []ties {
	all := make([]ties, t.nodeCount-first)
	changed := false
	for x := first; x < t.nodeCount; x++ {
		all[x-first] = t.ownTies(x, first)
		changed = changed || all[x-first].fixed || len(all[x-first].list) > 0
	}
	for changed {
		changed = false
		for x := t.nodeCount - 1; x >= first; x-- {
			n, own := t.nodes[x], &all[x-first]
			if n.status == gone {
				continue
			}
			if n.blocker >= first {
				changed = own.include(all[n.blocker-first]) || changed
			}
			if !n.root && n.parent >= first && t.nodes[n.parent].blocker == 0 {
				changed = all[n.parent-first].include(*own) || changed
			}
		}
	}
	return all
}

func (t *Tableau) ownTies(x, first nodeID) (own ties) {
	switch n := t.nodes[x]; {
	case n.status == gone:
	case n.cover != nil:
		own.list = n.cover.ties
	case n.blocker != 0:
		own.fixed = n.blocker < first
	case n.root && (n.parent != 0 || t.isIndividual(x)):
		own.fixed = true
	default:
		for _, e := range n.edges {
			if t.alive(e.to) && e.to != x && e.to != n.parent && !t.isChild(x, e.to) && !own.fixed {
				own.include(t.tieAlong(x, e))
			}
		}
	}
	return own
}

// tieAlong describes an edge from x to a root. It is fixed wherever it could matter which element the root is.
func (t *Tableau) tieAlong(x nodeID, e edge) ties {
	if !t.isIndividual(e.to) || t.rules.Roles.Excludes(e.role) || t.limitsAlong(x, e.role) {
		return ties{fixed: true}
	}
	k := tie{
		individual: owl.Individual(e.to - individualNode(0)), role: e.role,
		needs: append(t.demandsAlong(x, e.role), t.rules.Range(e.role)...), gives: t.demandsAlong(e.to, e.role.Inverse()),
	}
	for _, f := range t.nodes[x].demands {
		if demand := t.ruleOf(f); t.rules.Roles.Implies(e.role, demand.Role) && t.has(e.to, demand.Filler) {
			if t.countOf(f) > 1 {
				return ties{fixed: true}
			}
			k.needs = append(k.needs, demand.Filler)
		}
	}
	slices.Sort(k.needs)
	slices.Sort(k.gives)
	k.needs, k.gives = slices.DeleteFunc(slices.Compact(k.needs), func(c concept.ID) bool { return c == concept.Top }), slices.Compact(k.gives)
	return ties{list: []*tie{t.ties.intern(k)}}
}

func (t *Tableau) limitsAlong(x nodeID, r owl.Role) bool {
	return slices.ContainsFunc(t.nodes[x].limits, func(f factID) bool { return t.rules.Roles.Implies(r, t.ruleOf(f).Role) })
}

// demandsAlong returns what the ∀s of x demand of a neighbour along r.
func (t *Tableau) demandsAlong(x nodeID, r owl.Role) (demands []concept.ID) {
	for c := range t.concepts(x) {
		if t.rules.Of[c].Kind == absorb.All {
			for _, move := range t.rules.Moves(c) {
				if t.rules.Roles.Implies(r, move.Role) {
					demands = append(demands, move.Target)
				}
			}
		}
	}
	return demands
}

// A tieCheck is the outcome of checking a tie, which stands while the individual's node and label are the same.
type tieCheck struct {
	asOf            uint64 // Tableau.restores
	node            nodeID
	size            int
	suits, complete bool
}

// checkTie reports whether a tie's individual suits it, and whether it also has all that the tie needs.
func (t *Tableau) checkTie(k *tie) (suits, complete bool) {
	o := t.survivor(individualNode(k.individual))
	if missing := k.number + 1 - len(t.tieChecks); missing > 0 {
		t.tieChecks = append(t.tieChecks, make([]tieCheck, missing)...)
	}
	check := &t.tieChecks[k.number]
	if size := len(t.nodes[o].label); check.asOf != t.restores || check.node != o || check.size != size {
		*check = tieCheck{asOf: t.restores, node: o, size: size, suits: !t.limitsAlong(o, k.role.Inverse()), complete: true}
		for _, f := range t.nodes[o].alls {
			for _, move := range t.rules.Moves(t.facts[f].concept) {
				if t.rules.Roles.Implies(k.role.Inverse(), move.Role) {
					_, given := slices.BinarySearch(k.gives, move.Target)
					check.suits = check.suits && given
				}
			}
		}
		for _, c := range k.needs {
			if !t.has(o, c) {
				check.complete, check.suits = false, check.suits && !t.has(o, c.Not())
			}
		}
	}
	return check.suits, check.complete
}
