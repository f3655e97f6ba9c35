package tableau

import (
	"slices"

	"owltax/reasoner/internal/concept"
)

// A pigeonhole takes any clause learner exponentially many clashes. A matching decides it, and where there is none,
// names the variables that are to blame.
//
//	each of x₁ … xₙ has a value among k    no more than m of them share one    n > k·m
//	──────────────────────────────────────────────────────────────────────────────────
//	                                      clash

// A variable is a node that needs one of some values.
type variable struct {
	node   nodeID
	domain []concept.ID // for each value, the concept that says that the node has it
	value  concept.ID   // the one that it is matched with, or Top
	tried  bool
}

// A matching gives variables values, and each value to no more than room of them.
type matching struct {
	room    uint64
	holders map[concept.ID][]*variable
	tried   []*variable
}

func newMatching(room uint64) *matching {
	return &matching{room: room, holders: map[concept.ID][]*variable{}}
}

// add finds v a value, for which others may have to move. If there is none, it returns a Hall set:
// v and the variables that fill all the values that any of them can have.
func (m *matching) add(v *variable) (hall []*variable) {
	m.tried = m.tried[:0]
	found := m.augment(v)
	for _, w := range m.tried {
		w.tried = false
	}
	if found {
		return nil
	}
	return m.tried
}

func (m *matching) augment(v *variable) bool {
	v.tried, m.tried = true, append(m.tried, v)
	if i := slices.IndexFunc(v.domain, func(value concept.ID) bool { return uint64(len(m.holders[value])) < m.room }); i >= 0 {
		v.value, m.holders[v.domain[i]] = v.domain[i], append(m.holders[v.domain[i]], v)
		return true
	}
	for _, value := range v.domain {
		for i, w := range m.holders[value] {
			if !w.tried && m.augment(w) {
				v.value, m.holders[value][i] = value, v
				return true
			}
		}
	}
	return false
}

// valuesOf returns all that any of the variables can have, in order.
func valuesOf(variables []*variable) (values []concept.ID) {
	var seen concept.Set
	for _, v := range variables {
		for _, value := range v.domain {
			if seen.Add(value) {
				values = append(values, value)
			}
		}
	}
	slices.Sort(values)
	return values
}

// findHallSet gathers, greedily, variables of which each two are rivals, and matches them.
func findHallSet(variables []variable, room uint64, rivals func(v, w *variable) bool) []*variable {
	gathered := make([]bool, len(variables))
	for first := range variables {
		if gathered[first] {
			continue
		}
		var members []*variable
		m := newMatching(room)
		for step := range variables {
			i := (first + step) % len(variables)
			v := &variables[i]
			if slices.ContainsFunc(members, func(w *variable) bool { return !rivals(v, w) }) {
				continue
			}
			members, gathered[i] = append(members, v), true
			if hall := m.add(v); hall != nil {
				return hall
			}
		}
	}
	return nil
}
