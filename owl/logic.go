package owl

import (
	"fmt"
	"slices"
)

// String returns the name that the functional syntax has for k.
func (k AxiomKind) String() string {
	names := [...]string{
		"SubClassOf", "EquivalentClasses", "DisjointClasses", "DisjointUnion",
		"SubObjectPropertyOf", "EquivalentObjectProperties", "DisjointObjectProperties", "InverseObjectProperties",
		"ObjectPropertyDomain", "ObjectPropertyRange", "FunctionalObjectProperty", "InverseFunctionalObjectProperty",
		"ReflexiveObjectProperty", "IrreflexiveObjectProperty", "SymmetricObjectProperty", "AsymmetricObjectProperty",
		"TransitiveObjectProperty",
		"SubDataPropertyOf", "EquivalentDataProperties", "DisjointDataProperties", "DataPropertyDomain",
		"DataPropertyRange", "FunctionalDataProperty", "DatatypeDefinition", "HasKey",
		"SameIndividual", "DifferentIndividuals", "ClassAssertion", "ObjectPropertyAssertion",
		"NegativeObjectPropertyAssertion", "DataPropertyAssertion", "NegativeDataPropertyAssertion",
		"DLSafeRule",
	}
	if int(k) >= len(names) {
		return fmt.Sprintf("AxiomKind(%d)", uint8(k))
	}
	return names[k]
}

// Logic names the smallest description logic from ALC to SROIQ(D) that has all the ontology's constructs.
// Keys and rules have no letter.
func (o *Ontology) Logic() string {
	f := features{seen: map[*ClassExpr]bool{}}
	for _, a := range o.Axioms {
		f.addAxiom(a)
	}
	name := "ALC"
	if f.transitive || f.complexRoles {
		name = "S"
	}
	for _, letter := range []struct {
		applies bool
		text    string
	}{
		{f.complexRoles, "R"}, {f.hierarchy && !f.complexRoles, "H"}, {f.nominals, "O"}, {f.inverse, "I"},
		{f.qualified, "Q"}, {f.counting && !f.qualified, "N"}, {f.functional && !f.counting, "F"}, {f.data, "(D)"},
	} {
		if letter.applies {
			name += letter.text
		}
	}
	return name
}

type features struct {
	transitive, hierarchy, complexRoles, nominals, inverse, functional, counting, qualified, data bool

	seen map[*ClassExpr]bool
}

func (f *features) addAxiom(a *Axiom) {
	switch a.Kind {
	case SubObjectPropertyOf, EquivalentObjectProperties:
		f.hierarchy = true
		f.complexRoles = f.complexRoles || a.Kind == SubObjectPropertyOf && len(a.Roles) > 2
	case DisjointObjectProperties, ReflexiveObjectProperty, IrreflexiveObjectProperty, AsymmetricObjectProperty,
		NegativeObjectPropertyAssertion:
		f.complexRoles = true
	case InverseObjectProperties, SymmetricObjectProperty:
		f.inverse = true
	case FunctionalObjectProperty:
		f.functional = true
	case InverseFunctionalObjectProperty:
		f.functional, f.inverse = true, true
	case TransitiveObjectProperty:
		f.transitive = true
	}
	f.data = f.data || len(a.DataProperties) > 0 || len(a.Ranges) > 0
	f.inverse = f.inverse || slices.ContainsFunc(a.Roles, Role.IsInverse)
	for _, e := range a.Classes {
		f.addClass(e)
	}
}

func (f *features) addClass(e *ClassExpr) {
	if e.Op == NamedClass || f.seen[e] {
		return
	}
	f.seen[e] = true
	switch e.Op {
	case ObjectOneOf:
		f.nominals = true
	case ObjectHasValue:
		f.nominals = true
		f.addRole(e.Role)
	case ObjectHasSelf:
		f.complexRoles = true
	case ObjectSomeValuesFrom, ObjectAllValuesFrom:
		f.addRole(e.Role)
	case ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality:
		filler := e.Operands[0]
		f.counting, f.qualified = true, f.qualified || filler.Op != NamedClass || filler.Class != Thing
		f.addRole(e.Role)
	}
	f.data = f.data || e.Range != nil
	for _, operand := range e.Operands {
		f.addClass(operand)
	}
}

func (f *features) addRole(r Role) {
	f.inverse = f.inverse || r.IsInverse()
	f.complexRoles = f.complexRoles || r.Property() == TopObjectProperty
}
