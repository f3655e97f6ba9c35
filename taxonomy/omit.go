package taxonomy

import (
	"slices"
	"strings"

	"owltax/owl"
)

// reserved reports whether OWL 2 forbids iri as the name of a class (Structural Specification, section 5.1).
// Some files use one such as rdf:List all the same. Declared as a class in our output, it would mislead other tools.
func reserved(iri string) bool {
	rest, ok := strings.CutPrefix(iri, "http://www.w3.org/")
	return ok && slices.ContainsFunc([]string{"1999/02/22-rdf-syntax-ns#", "2000/01/rdf-schema#", "2001/XMLSchema#", "2002/07/owl#"},
		func(namespace string) bool { return strings.HasPrefix(rest, namespace) })
}

// without returns the taxonomy of the classes that are neither in omit nor reserved.
// Each subsumption among them still holds in it.
func (t *Taxonomy) without(omit map[owl.Class]bool) *Taxonomy {
	dropped := func(c owl.Class) bool { return c != owl.Thing && (omit[c] || reserved(t.iri(c))) }
	if !slices.ContainsFunc(t.classes, dropped) {
		return t
	}
	kept := func(classes []owl.Class) []owl.Class { return slices.DeleteFunc(slices.Clone(classes), dropped) }
	r := &restriction{nearest: make([][]groupID, t.members.len())}
	var groups [][]owl.Class
	for _, g := range t.topDown() {
		parents := r.mostSpecific(t.parents.at(g))
		members := kept(t.members.at(g))
		if len(members) == 0 {
			r.nearest[g] = parents
			continue
		}
		r.nearest[g] = []groupID{groupID(len(groups))}
		groups, r.parents = append(groups, members), append(r.parents, parents)
		r.bypassed = append(r.bypassed, false)
	}

	rest := build(t.ontology, groups, r.parents, kept(t.unsatisfiable))
	rest.incomplete, rest.hasTypes, rest.hasProperties = t.incomplete, t.hasTypes, t.hasProperties
	rest.same, rest.subProperties, rest.subDataProperties = t.same, t.subProperties, t.subDataProperties
	rest.hasLinks, rest.links, rest.values = t.hasLinks, t.links, t.values
	rest.types = make(map[owl.Individual][]owl.Class, len(t.types))
	for i, classes := range t.types {
		var old []groupID
		for _, c := range classes {
			old = append(old, t.groupOf[c])
		}
		for _, g := range r.mostSpecific(old) {
			rest.types[i] = append(rest.types[i], groups[g]...)
		}
	}
	return rest
}

// topDown lists the groups so that each comes after all its parents.
func (t *Taxonomy) topDown() []groupID {
	order := []groupID{topGroup}
	listedParents := make([]int, t.members.len())
	for next := 0; next < len(order); next++ {
		for _, child := range t.children.at(order[next]) {
			if listedParents[child]++; listedParents[child] == len(t.parents.at(child)) {
				order = append(order, child)
			}
		}
	}
	return order
}

// A restriction is a hierarchy of the groups that remain, numbered from the top down.
type restriction struct {
	nearest  [][]groupID // for each old group, the lowest new ones at or above it
	parents  [][]groupID
	bypassed []bool // all false between calls of mostSpecific
}

// mostSpecific returns the lowest new groups that lie at or above any of the old ones.
func (r *restriction) mostSpecific(old []groupID) []groupID {
	if len(old) == 1 {
		return r.nearest[old[0]]
	}
	var candidates []groupID
	for _, g := range old {
		candidates = append(candidates, r.nearest[g]...)
	}
	slices.Sort(candidates)
	candidates = slices.Compact(candidates)

	// No path between two candidates passes a group that comes before them all.
	reached := slices.Clone(candidates)
	for next := 0; next < len(reached); next++ {
		for _, parent := range r.parents[reached[next]] {
			if parent >= candidates[0] && !r.bypassed[parent] {
				r.bypassed[parent] = true
				reached = append(reached, parent)
			}
		}
	}
	candidates = slices.DeleteFunc(candidates, func(g groupID) bool { return r.bypassed[g] })
	for _, g := range reached {
		r.bypassed[g] = false
	}
	return candidates
}
