// Package taxonomy works out the inferred class hierarchy of an ontology, walks it, compares two of them,
// and writes one as RDF, JSON, text, a graph or a web page.
package taxonomy

import (
	"slices"

	"owltax/internal/oracle"
	"owltax/owl"
)

// A Taxonomy tells which named class of a consistent ontology lies under which.
//
// It never changes, so many goroutines may read it. Each method returns a slice of its own, in the order
// of the IRIs, with [owl.Thing] first. Anonymous classes take no part.
type Taxonomy struct {
	ontology   *owl.Ontology
	incomplete bool

	classes       []owl.Class // all but Thing and Nothing, by IRI
	unsatisfiable []owl.Class // without Nothing, by IRI
	rank          []uint32    // each class's place in the order of IRIs
	groupOf       []groupID   // for each class

	// Equivalent classes form a group. Groups are numbered in the order of their first members.
	members  lists[owl.Class]
	parents  lists[groupID]
	children lists[groupID]

	// The rest is filled in only if it was asked for, and may be in any order.
	hasTypes, hasProperties, hasLinks bool

	types             map[owl.Individual][]owl.Class // most specific: every member of each group, and no Thing
	same              [][]owl.Individual
	subProperties     [][2]owl.ObjectProperty // all pairs, direct or not
	subDataProperties [][2]owl.DataProperty
	emptyProperties   []owl.ObjectProperty // ascending
	links             []oracle.Link
	values            []oracle.Value
}

// Ontology returns the ontology that was classified. Its vocabulary gives each class its IRI.
func (t *Taxonomy) Ontology() *owl.Ontology { return t.ontology }

// Incomplete reports whether part of the input could not be used. What the taxonomy states is then still
// certain, but more may follow from the input.
func (t *Taxonomy) Incomplete() bool { return t.incomplete }

// Classes returns every named class but [owl.Thing] and [owl.Nothing].
func (t *Taxonomy) Classes() []owl.Class { return slices.Clone(t.classes) }

// Unsatisfiable returns the classes, other than [owl.Nothing], that can have no instance.
// They have no parents, children or equivalents, and are nobody's children.
func (t *Taxonomy) Unsatisfiable() []owl.Class { return slices.Clone(t.unsatisfiable) }

// Parents returns the direct superclasses of c. That of a class at the top is [owl.Thing].
func (t *Taxonomy) Parents(c owl.Class) []owl.Class { return t.appendNeighbours(nil, c, t.parents) }

// Children returns the direct subclasses of c. Start from [owl.Thing] to walk the whole hierarchy.
func (t *Taxonomy) Children(c owl.Class) []owl.Class { return t.appendNeighbours(nil, c, t.children) }

// Equivalents returns the other classes that always have the same instances as c.
func (t *Taxonomy) Equivalents(c owl.Class) []owl.Class { return t.appendEquivalents(nil, c) }

// Types returns the most specific classes of i, without [owl.Thing], if types were inferred.
func (t *Taxonomy) Types(i owl.Individual) []owl.Class { return t.sorted(slices.Clone(t.types[i])) }

func (t *Taxonomy) appendNeighbours(to []owl.Class, c owl.Class, neighbours lists[groupID]) []owl.Class {
	if !t.placed(c) {
		return to
	}
	return t.appendMembers(to, neighbours.at(t.groupOf[c]))
}

func (t *Taxonomy) appendMembers(to []owl.Class, groups []groupID) []owl.Class {
	start := len(to)
	for _, g := range groups {
		to = append(to, t.members.at(g)...)
	}
	t.sorted(to[start:])
	return to
}

func (t *Taxonomy) appendEquivalents(to []owl.Class, c owl.Class) []owl.Class {
	if !t.placed(c) {
		return to
	}
	for _, member := range t.members.at(t.groupOf[c]) {
		if member != c {
			to = append(to, member)
		}
	}
	return to
}

// placed reports whether c is in a group, which is to say named and satisfiable.
func (t *Taxonomy) placed(c owl.Class) bool {
	return int(c) < len(t.groupOf) && t.groupOf[c] != noGroup
}

func (t *Taxonomy) iri(c owl.Class) string { return t.ontology.Classes.IRI(c) }
