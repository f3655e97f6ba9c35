package taxonomy

import (
	"cmp"
	"slices"

	"owltax/owl"
)

// A Difference tells how one inferred class hierarchy differs from another.
type Difference struct {
	// Changes are in the order of the kinds below, and then of the IRIs. There are none if both entail the same.
	Changes []Change
	// Incomplete is set if either side is possibly incomplete, so that changes may be missing or only apparent.
	Incomplete bool
}

// A ChangeKind tells what happened to a class.
type ChangeKind string

// The kinds of change.
const (
	BecameUnsatisfiable ChangeKind = "unsatisfiable" // it can have no instance now
	BecameSatisfiable   ChangeKind = "satisfiable"   // it could have none, and now can
	BecameEquivalent    ChangeKind = "merged"        // it is equivalent to classes that it was not equivalent to
	BecameDistinct      ChangeKind = "split"         // the opposite
	Added               ChangeKind = "added"
	Removed             ChangeKind = "removed"
	Moved               ChangeKind = "moved" // its direct parents are others, and not just by gaining equivalents
)

// A Change is one thing that happened to one class. Lists that do not apply to its kind are empty.
type Change struct {
	Kind       ChangeKind `json:"kind"`
	Class      Name       `json:"class"`
	OldParents []Name     `json:"oldParents,omitempty"`
	NewParents []Name     `json:"newParents,omitempty"`
	// Equivalents are other members of its group: the old one if it is removed or split, else the new one.
	// They are all the others for a merger, a split, or the group's first member, and otherwise that first one.
	Equivalents []Name `json:"equivalents,omitempty"`
}

// A Name is a class as a person and a program know it.
type Name struct {
	IRI   string `json:"iri"`
	Label string `json:"label,omitempty"`
}

// Compare returns the difference between two class hierarchies. It matches classes by IRI,
// and picks labels in the given language, as [owl.Preferred] does.
func Compare(before, after *Taxonomy, language string) *Difference {
	before, after = before.without(nil), after.without(nil)
	c := &comparison{before: before, after: after, language: language}
	c.becomes, c.split = follow(before, after)
	_, c.merged = follow(after, before)
	for _, class := range after.classes {
		c.compare(class)
	}
	for _, old := range before.classes {
		if _, ok := after.counterpart(before, old); !ok {
			c.add(Change{Kind: Removed, Class: c.name(before, old),
				OldParents: c.names(before, before.Parents(old)), Equivalents: c.names(before, before.spokes(old))})
		}
	}
	c.addRegroupings(BecameEquivalent, after, c.merged)
	c.addRegroupings(BecameDistinct, before, c.split)

	order := []ChangeKind{BecameUnsatisfiable, BecameSatisfiable, BecameEquivalent, BecameDistinct, Added, Removed, Moved}
	slices.SortFunc(c.changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(slices.Index(order, a.Kind), slices.Index(order, b.Kind)), cmp.Compare(a.Class.IRI, b.Class.IRI))
	})
	return &Difference{c.changes, before.incomplete || after.incomplete}
}

type comparison struct {
	before, after *Taxonomy
	language      string
	becomes       []groupID // for each old group
	split, merged []bool    // for each old group, and for each new one
	changes       []Change
}

// follow finds, for each group of from, the group of to in which its members are, and whether they are in several.
// It is noGroup if they are in none or in several.
func follow(from, to *Taxonomy) (targets []groupID, scattered []bool) {
	targets, scattered = slices.Repeat([]groupID{noGroup}, int(from.members.len())), make([]bool, from.members.len())
	for g := range from.members.len() {
		for _, member := range from.members.at(g) {
			if there, ok := to.counterpart(from, member); ok && to.placed(there) {
				scattered[g] = scattered[g] || targets[g] != noGroup && targets[g] != to.groupOf[there]
				targets[g] = to.groupOf[there]
			}
		}
		if scattered[g] {
			targets[g] = noGroup
		}
	}
	return targets, scattered
}

// counterpart returns the class of t that has the IRI which c has in other.
func (t *Taxonomy) counterpart(other *Taxonomy, c owl.Class) (owl.Class, bool) {
	return t.ontology.Classes.Find(other.iri(c))
}

func (c *comparison) compare(class owl.Class) {
	before, after := c.before, c.after
	old, existed := before.counterpart(after, class)
	was, is := existed && before.placed(old), after.placed(class)
	change := Change{Class: c.name(after, class)}
	if !is && (was || !existed) {
		change.Kind = BecameUnsatisfiable
		if was {
			change.OldParents = c.names(before, before.Parents(old))
		}
		c.add(change)
	}
	switch {
	case !existed:
		change.Kind, change.Equivalents = Added, c.names(after, after.spokes(class))
	case is && !was:
		change.Kind, change.Equivalents = BecameSatisfiable, c.names(after, after.spokes(class))
	case is && c.moved(before.groupOf[old], after.groupOf[class]):
		change.Kind, change.OldParents = Moved, c.names(before, before.Parents(old))
	default:
		return
	}
	change.NewParents = c.names(after, after.Parents(class))
	c.add(change)
}

func (c *comparison) moved(old, now groupID) bool {
	var expected []groupID
	for _, parent := range c.before.parents.at(old) {
		expected = append(expected, c.becomes[parent])
	}
	slices.Sort(expected)
	return !slices.Equal(slices.Compact(expected), c.after.parents.at(now))
}

func (c *comparison) addRegroupings(kind ChangeKind, t *Taxonomy, changed []bool) {
	for g := range t.members.len() {
		if changed[g] {
			members := t.members.at(g)
			class := members[0]
			if class == owl.Thing {
				class = members[1]
			}
			c.add(Change{Kind: kind, Class: c.name(t, class), Equivalents: c.names(t, t.Equivalents(class))})
		}
	}
}

// spokes says as much about a group as all its pairs do, in linear space.
func (t *Taxonomy) spokes(c owl.Class) []owl.Class {
	if t.placed(c) {
		if first := t.members.at(t.groupOf[c])[0]; first != c {
			return []owl.Class{first}
		}
	}
	return t.Equivalents(c)
}

func (c *comparison) add(change Change) { c.changes = append(c.changes, change) }

// name prefers the new label, but either side may be a written taxonomy that has none.
func (c *comparison) name(t *Taxonomy, class owl.Class) Name {
	iri := t.iri(class)
	label := func(t *Taxonomy) string { return owl.Preferred(t.ontology.Labels[iri], c.language).Text }
	return Name{iri, cmp.Or(label(c.after), label(c.before))}
}

func (c *comparison) names(t *Taxonomy, classes []owl.Class) []Name {
	var names []Name
	for _, class := range classes {
		names = append(names, c.name(t, class))
	}
	return names
}
