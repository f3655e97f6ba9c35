package build

import "owltax/owl"

// RDF has one domain, one hierarchy and one functionality for a name that is both an object and a data property.
// A tool that converts such a file states them for one kind only, so they are given to the other again.

// twinKinds pairs each axiom that RDF does not tell apart for the two kinds of property with its twin.
var twinKinds = map[owl.AxiomKind]owl.AxiomKind{
	owl.SubObjectPropertyOf: owl.SubDataPropertyOf, owl.SubDataPropertyOf: owl.SubObjectPropertyOf,
	owl.EquivalentObjectProperties: owl.EquivalentDataProperties, owl.EquivalentDataProperties: owl.EquivalentObjectProperties,
	owl.DisjointObjectProperties: owl.DisjointDataProperties, owl.DisjointDataProperties: owl.DisjointObjectProperties,
	owl.ObjectPropertyDomain: owl.DataPropertyDomain, owl.DataPropertyDomain: owl.ObjectPropertyDomain,
	owl.FunctionalObjectProperty: owl.FunctionalDataProperty, owl.FunctionalDataProperty: owl.FunctionalObjectProperty,
}

// Twins returns, for each plain axiom whose properties are all of both kinds in v, the same about the other kind.
func Twins(axioms []*owl.Axiom, v *owl.Vocabulary) (twins []*owl.Axiom) {
	for _, a := range axioms {
		properties := len(a.Roles) + len(a.DataProperties)
		if properties == 0 || properties > 2 {
			continue
		}
		kind, ok := twinKinds[a.Kind]
		if !ok {
			continue
		}
		twin := &owl.Axiom{Kind: kind, Classes: a.Classes, Position: a.Position}
		for _, r := range a.Roles {
			if p, ok := v.DataProperties.Find(v.ObjectProperties.IRI(r.Property())); ok && !r.IsInverse() {
				twin.DataProperties = append(twin.DataProperties, p)
			}
		}
		for _, d := range a.DataProperties {
			if p, ok := v.ObjectProperties.Find(v.DataProperties.IRI(d)); ok {
				twin.Roles = append(twin.Roles, p.Role())
			}
		}
		if len(twin.Roles)+len(twin.DataProperties) == properties {
			twins = append(twins, twin)
		}
	}
	return twins
}
