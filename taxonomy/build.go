package taxonomy

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"owltax/owl"
)

// A groupID stands for a set of equivalent, satisfiable classes.
type groupID uint32

const (
	topGroup groupID = 0              // holds owl:Thing
	noGroup  groupID = math.MaxUint32 // for the classes that are unsatisfiable or anonymous
)

// lists holds one list for each group, all in one allocation.
type lists[T ~uint32] struct {
	start []uint32 // one more than there are groups
	items []T
}

func (l lists[T]) at(g groupID) []T { return l.items[l.start[g]:l.start[g+1]:l.start[g+1]] }

func (l lists[T]) len() groupID { return groupID(len(l.start) - 1) }

// build makes a taxonomy from groups of equivalent named classes and the direct parents of each group.
// Group 0 holds owl:Thing, and is the parent of any other group that has none. Apart from that, everything
// may come in any order: the result is ordered by IRI, so that it depends on nothing but the ontology's meaning.
func build(o *owl.Ontology, groups [][]owl.Class, parents [][]groupID, unsatisfiable []owl.Class) *Taxonomy {
	t := ranked(o, slices.Concat(slices.Concat(groups...), unsatisfiable))
	t.arrange(groups, parents, unsatisfiable)
	return t
}

// ranked returns a taxonomy that knows only the order of its classes. It keeps the list.
func ranked(o *owl.Ontology, classes []owl.Class) *Taxonomy {
	t := &Taxonomy{ontology: o, rank: make([]uint32, o.Classes.Len())}
	t.classes = slices.DeleteFunc(classes, func(c owl.Class) bool { return c == owl.Thing || c == owl.Nothing })
	slices.SortFunc(t.classes, func(a, b owl.Class) int { return strings.Compare(t.iri(a), t.iri(b)) })
	for i, c := range t.classes {
		t.rank[c] = uint32(i) + 1 // Thing keeps rank 0
	}
	return t
}

// arrange does the rest of build.
func (t *Taxonomy) arrange(groups [][]owl.Class, parents [][]groupID, unsatisfiable []owl.Class) {
	t.groupOf = slices.Repeat([]groupID{noGroup}, len(t.rank))
	for g, members := range groups {
		for _, c := range members {
			t.groupOf[c] = groupID(g)
		}
	}
	t.unsatisfiable = t.sorted(slices.DeleteFunc(slices.Clone(unsatisfiable), func(c owl.Class) bool { return c == owl.Nothing }))
	t.link(groups, parents)
}

// sorted sorts classes by IRI, in place.
func (t *Taxonomy) sorted(classes []owl.Class) []owl.Class {
	slices.SortFunc(classes, func(a, b owl.Class) int { return cmp.Compare(t.rank[a], t.rank[b]) })
	return classes
}

// link numbers the groups anew, by their first members, and fills in members, parents and children.
func (t *Taxonomy) link(groups [][]owl.Class, parents [][]groupID) {
	renumbered := slices.Repeat([]groupID{noGroup}, len(groups))
	renumbered[topGroup] = topGroup
	order := append(make([]groupID, 0, len(groups)), topGroup)
	for _, c := range t.classes {
		if g := t.groupOf[c]; g != noGroup {
			if renumbered[g] == noGroup {
				renumbered[g] = groupID(len(order))
				order = append(order, g)
			}
			t.groupOf[c] = renumbered[g]
		}
	}

	members := lists[owl.Class]{make([]uint32, 1, len(order)+1), make([]owl.Class, 0, len(t.classes)+1)}
	up := lists[groupID]{make([]uint32, 1, len(order)+1), make([]groupID, 0, len(order))}
	for position, old := range order {
		g := groupID(position)
		members.items = append(members.items, groups[old]...)
		members.start = append(members.start, uint32(len(members.items)))
		t.sorted(members.at(g))

		for _, parent := range parents[old] {
			up.items = append(up.items, renumbered[parent])
		}
		if g != topGroup && len(parents[old]) == 0 {
			up.items = append(up.items, topGroup)
		}
		up.start = append(up.start, uint32(len(up.items)))
		slices.Sort(up.at(g))
	}
	t.members, t.parents, t.children = members, up, inverted(up)
}

// inverted returns the same edges, read the other way. Each list is sorted.
func inverted(edges lists[groupID]) lists[groupID] {
	result := lists[groupID]{make([]uint32, len(edges.start)), make([]groupID, len(edges.items))}
	for _, to := range edges.items {
		result.start[to+1]++
	}
	for g := range edges.len() {
		result.start[g+1] += result.start[g]
	}
	next := slices.Clone(result.start)
	for from := range edges.len() {
		for _, to := range edges.at(from) {
			result.items[next[to]] = from
			next[to]++
		}
	}
	return result
}
