package taxonomy

import (
	"slices"

	"owltax/owl"
)

// safeToMerge returns the taxonomy without the edges between properties that could take its ontology out of OWL 2 DL
// if they were asserted (Structural Specification, section 11.2). The ontology still entails them.
//
// An edge from a simple property harms nothing, nor does one that the asserted hierarchy already has. Any other may
// make a property non-simple, or the chains irregular. An empty property lies under all others, and loses every edge.
func (t *Taxonomy) safeToMerge() *Taxonomy {
	above, composite := assertedRoles(t.ontology.Axioms)
	nonSimple, asserted := reach(above, composite...), map[owl.Role]map[owl.Role]bool{}
	safe := *t
	safe.subProperties = slices.DeleteFunc(slices.Clone(t.subProperties), func(pair [2]owl.ObjectProperty) bool {
		sub := pair[0].Role()
		if nonSimple[sub] && asserted[sub] == nil {
			asserted[sub] = reach(above, sub)
		}
		_, isEmpty := slices.BinarySearch(t.emptyProperties, pair[0])
		return isEmpty || nonSimple[sub] && !asserted[sub][pair[1].Role()]
	})
	return &safe
}

// assertedRoles returns the specification's relation → between roles, and the composite roles (section 11.1).
func assertedRoles(axioms []*owl.Axiom) (above map[owl.Role][]owl.Role, composite []owl.Role) {
	above = map[owl.Role][]owl.Role{}
	under := func(sub, super owl.Role) {
		above[sub], above[sub.Inverse()] = append(above[sub], super), append(above[sub.Inverse()], super.Inverse())
	}
	for _, a := range axioms {
		switch last := len(a.Roles) - 1; {
		case a.Kind == owl.TransitiveObjectProperty || a.Kind == owl.SubObjectPropertyOf && last > 1:
			composite = append(composite, a.Roles[last], a.Roles[last].Inverse())
		case a.Kind == owl.SubObjectPropertyOf:
			under(a.Roles[0], a.Roles[last])
		case a.Kind == owl.SymmetricObjectProperty:
			under(a.Roles[0], a.Roles[0].Inverse())
		case a.Kind == owl.InverseObjectProperties:
			under(a.Roles[0], a.Roles[1].Inverse())
			under(a.Roles[1].Inverse(), a.Roles[0])
		case a.Kind == owl.EquivalentObjectProperties:
			for i, r := range a.Roles {
				under(r, a.Roles[(i+1)%len(a.Roles)])
			}
		}
	}
	top := owl.TopObjectProperty.Role()
	return above, append(composite, top, top.Inverse())
}

// reach returns the given roles, and all that lie above them.
func reach(above map[owl.Role][]owl.Role, todo ...owl.Role) map[owl.Role]bool {
	reached := map[owl.Role]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		if !reached[todo[0]] {
			reached[todo[0]], todo = true, append(todo, above[todo[0]]...)
		}
	}
	return reached
}
