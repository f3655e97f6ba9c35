package taxonomy

import (
	"slices"

	"owltax/owl"
)

// InferredEquivalences returns each set of satisfiable classes that are equivalent although the ontology
// does not assert it, which is nearly always a modelling accident. A set may hold [owl.Thing].
// Classes that a chain of asserted equivalences links count as asserted; a cycle of subclass axioms does not.
func (t *Taxonomy) InferredEquivalences() [][]owl.Class {
	classes := t.classLayer()
	layers{classes: classes}.tell(t.ontology.Axioms)
	var found [][]owl.Class
	for g := range t.members.len() {
		members := t.members.at(g)
		if slices.ContainsFunc(members, func(c owl.Class) bool { return !classes.ToldSame(classes.nodes[members[0]], classes.nodes[c]) }) {
			found = append(found, slices.Clone(members))
		}
	}
	return found
}

// tell records the edges that axioms assert in so many words, between two names. An edge that takes any
// reasoning, even that from A ≡ B ⊓ C to A ⊑ B, is inferred: a reader of the input's triples would not find it.
func (l layers) tell(axioms []*owl.Axiom) {
	var classes []owl.Class
	for _, a := range axioms {
		classes = classes[:0]
		for _, e := range a.Classes {
			if e.Op == owl.NamedClass {
				classes = append(classes, e.Class)
			}
		}
		switch {
		case a.Kind == owl.SubClassOf && len(classes) == 2:
			tellUnder(l.classes, classes[0], l.classes, classes[1])
		case a.Kind == owl.EquivalentClasses:
			tellSame(l.classes, classes)
		case a.Kind == owl.SubObjectPropertyOf && len(a.Roles) == 2 && !slices.ContainsFunc(a.Roles, owl.Role.IsInverse):
			tellUnder(l.objectProperties, a.Roles[0].Property(), l.objectProperties, a.Roles[1].Property())
		case a.Kind == owl.EquivalentObjectProperties:
			tellSame(l.objectProperties, forwardProperties(a.Roles))
		case a.Kind == owl.SubDataPropertyOf:
			tellUnder(l.dataProperties, a.DataProperties[0], l.dataProperties, a.DataProperties[1])
		case a.Kind == owl.EquivalentDataProperties:
			tellSame(l.dataProperties, a.DataProperties)
		case a.Kind == owl.ClassAssertion && len(classes) == 1:
			tellUnder(l.individuals, a.Individuals[0], l.classes, classes[0])
		case a.Kind == owl.SameIndividual:
			tellSame(l.individuals, a.Individuals)
		}
	}
}

func tellUnder[E, F ~uint32](below layer[E], sub E, above layer[F], super F) {
	if from, ok := below.node(sub); ok {
		if to, ok := above.node(super); ok {
			below.TellUnder(from, to)
		}
	}
}

func tellSame[E ~uint32](l layer[E], entities []E) {
	previous := noNode
	for _, e := range entities {
		if n, ok := l.node(e); ok {
			if previous != noNode {
				l.TellSame(previous, n)
			}
			previous = n
		}
	}
}

func forwardProperties(roles []owl.Role) []owl.ObjectProperty {
	var properties []owl.ObjectProperty
	for _, r := range roles {
		if !r.IsInverse() {
			properties = append(properties, r.Property())
		}
	}
	return properties
}
