package taxonomy

import (
	"cmp"
	"slices"

	"owltax/owl"
)

// Ancestors returns all the superclasses of c, direct or not, without its equivalents.
func (t *Taxonomy) Ancestors(c owl.Class) []owl.Class {
	return t.appendMembers(nil, t.beyond(c, t.parents))
}

// Descendants returns all the satisfiable subclasses of c, direct or not, without its equivalents.
func (t *Taxonomy) Descendants(c owl.Class) []owl.Class {
	return t.appendMembers(nil, t.beyond(c, t.children))
}

// beyond returns the groups that one step or more leads to from the group of c.
func (t *Taxonomy) beyond(c owl.Class, steps lists[groupID]) []groupID {
	if !t.placed(c) {
		return nil
	}
	reached, seen := []groupID{t.groupOf[c]}, map[groupID]bool{}
	for i := 0; i < len(reached); i++ {
		for _, next := range steps.at(reached[i]) {
			if !seen[next] {
				reached, seen[next] = append(reached, next), true
			}
		}
	}
	return reached[1:]
}

// Instances returns the named individuals that belong to c, if types were inferred.
func (t *Taxonomy) Instances(c owl.Class) []owl.Individual {
	return t.individualsOf(append(t.Descendants(c), c))
}

// DirectInstances returns those instances of c that belong to none of its descendants.
func (t *Taxonomy) DirectInstances(c owl.Class) []owl.Individual {
	return t.individualsOf([]owl.Class{c})
}

// individualsOf returns the individuals that have one of the classes among their most specific ones.
func (t *Taxonomy) individualsOf(classes []owl.Class) []owl.Individual {
	wanted := map[groupID]bool{}
	for _, c := range classes {
		if t.placed(c) {
			wanted[t.groupOf[c]] = true
		}
	}
	isWanted := func(c owl.Class) bool { return wanted[t.groupOf[c]] }
	names := &t.ontology.Individuals
	var individuals []owl.Individual
	for i := range owl.Individual(names.Len()) {
		types := t.types[i]
		if !names.Anonymous(i) && (slices.ContainsFunc(types, isWanted) || len(types) == 0 && isWanted(owl.Thing)) {
			individuals = append(individuals, i)
		}
	}
	slices.SortFunc(individuals, func(a, b owl.Individual) int { return cmp.Compare(names.IRI(a), names.IRI(b)) })
	return individuals
}
