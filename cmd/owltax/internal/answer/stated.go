package answer

import (
	"slices"

	"owltax/owl"
)

// Stated returns the axioms that define c: its equivalences first, and then those that put it under something.
func (o *Ontology) Stated(c owl.Class) []Citation {
	isClass := func(e *owl.ClassExpr) bool { return e.Op == owl.NamedClass && e.Class == c }
	var definitions, conditions []*owl.Axiom
	for _, a := range o.input.Ontology.Axioms {
		switch {
		case a.Kind == owl.EquivalentClasses && slices.ContainsFunc(a.Classes, isClass), a.Kind == owl.DisjointUnion && isClass(a.Classes[0]):
			definitions = append(definitions, a)
		case a.Kind == owl.SubClassOf && isClass(a.Classes[0]):
			conditions = append(conditions, a)
		}
	}
	return o.cite(append(definitions, conditions...))
}
