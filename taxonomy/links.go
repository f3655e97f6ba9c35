package taxonomy

import (
	"cmp"
	"slices"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/taxonomy/internal/render"
)

// assertions returns the links and values in the shape that the writers take. It shares the layers that are there.
// Without tell, it does not look which links are asserted.
func (t *Taxonomy) assertions(all layers, tell bool) *render.Assertions {
	o := t.ontology
	individuals := orNamesAlone(all.individuals, render.Individuals, &o.Individuals, 0)
	objectProperties := orNamesAlone(all.objectProperties, render.ObjectProperties, &o.ObjectProperties, owl.BottomObjectProperty+1)
	dataProperties := orNamesAlone(all.dataProperties, render.DataProperties, &o.DataProperties, owl.BottomDataProperty+1)
	var asserted map[oracle.Link]bool
	if tell {
		asserted = assertedLinks(o.Axioms)
	}
	list := make([]render.Assertion, 0, len(t.links)+len(t.values))
	for _, l := range t.links {
		list = append(list, render.Assertion{
			Subject: individuals.nodes[l.From], Property: objectProperties.nodes[l.Property], Object: individuals.nodes[l.To], Inferred: !asserted[l],
		})
	}
	for _, v := range t.values {
		list = append(list, render.Assertion{
			Subject: individuals.nodes[v.Of], Property: dataProperties.nodes[v.Property], Value: v.Literal, Inferred: !v.Asserted,
		})
	}
	slices.SortFunc(list, compareAssertions)
	return &render.Assertions{Individuals: individuals.Layer, ObjectProperties: objectProperties.Layer, DataProperties: dataProperties.Layer, List: list}
}

func orNamesAlone[E ~uint32](l layer[E], kind render.Kind, names *owl.Names[E], first E) layer[E] {
	if l.Layer != nil {
		return l
	}
	return newLayer(kind, names, namedFrom(names, first))
}

func assertedLinks(axioms []*owl.Axiom) map[oracle.Link]bool {
	asserted := map[oracle.Link]bool{}
	for _, a := range axioms {
		if a.Kind == owl.ObjectPropertyAssertion {
			l := oracle.Link{From: a.Individuals[0], Property: a.Roles[0].Property(), To: a.Individuals[1]}
			if a.Roles[0].IsInverse() {
				l.From, l.To = l.To, l.From
			}
			asserted[l] = true
		}
	}
	return asserted
}

// compareAssertions orders by subject, and puts its links before its values.
func compareAssertions(a, b render.Assertion) int {
	switch {
	case a.Subject != b.Subject:
		return cmp.Compare(a.Subject, b.Subject)
	case a.Value == nil && b.Value == nil:
		return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Object, b.Object))
	case a.Value == nil:
		return -1
	case b.Value == nil:
		return 1
	}
	return cmp.Or(cmp.Compare(a.Property, b.Property), oracle.CompareLiterals(a.Value, b.Value))
}
