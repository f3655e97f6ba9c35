package module

import (
	"owltax/internal/each"
	"owltax/owl"
)

// A builder turns the rules of syntactic locality into gates.
type builder struct {
	*Index
	locality Locality
	built    map[condition]gate
}

// A bound is an extension that a class or property may be stuck at, whatever the signature's names mean.
type bound bool

const (
	empty bound = false
	full  bound = true
)

// A condition says that an expression can differ from a bound.
type condition struct {
	expr  *owl.ClassExpr
	bound bound
}

// nonLocal returns the gate that fires once a can fail to hold.
func (b *builder) nonLocal(a *owl.Axiom) gate {
	switch a.Kind {
	case owl.SubClassOf:
		return b.allOf(b.class(a.Classes[0], empty), b.class(a.Classes[1], full))
	case owl.EquivalentClasses:
		return b.allOf(b.anyOf(b.classes(a.Classes, empty)...), b.anyOf(b.classes(a.Classes, full)...))
	case owl.DisjointClasses:
		return b.atLeast(2, b.classes(a.Classes, empty)...)
	case owl.DisjointUnion:
		return b.anyOf(b.classes(a.Classes, empty)...)
	case owl.HasKey:
		return b.allOf(b.class(a.Classes[0], empty), b.allOf(b.roles(a.Roles, empty)...), b.allOf(b.dataProperties(a.DataProperties)...))

	case owl.SubObjectPropertyOf:
		last := len(a.Roles) - 1
		return b.allOf(append(b.roles(a.Roles[:last], empty), b.role(a.Roles[last], full))...)
	case owl.EquivalentObjectProperties, owl.InverseObjectProperties, owl.SymmetricObjectProperty, owl.TransitiveObjectProperty:
		return b.allOf(b.anyOf(b.roles(a.Roles, empty)...), b.anyOf(b.roles(a.Roles, full)...))
	case owl.DisjointObjectProperties:
		return b.atLeast(2, b.roles(a.Roles, empty)...)
	case owl.ObjectPropertyDomain, owl.ObjectPropertyRange:
		return b.allOf(b.role(a.Roles[0], empty), b.class(a.Classes[0], full))
	case owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty, owl.IrreflexiveObjectProperty,
		owl.AsymmetricObjectProperty, owl.NegativeObjectPropertyAssertion:
		return b.role(a.Roles[0], empty)
	case owl.ReflexiveObjectProperty, owl.ObjectPropertyAssertion:
		return b.role(a.Roles[0], full)

	case owl.SubDataPropertyOf, owl.DataPropertyRange, owl.FunctionalDataProperty, owl.NegativeDataPropertyAssertion:
		return b.dataProperty(a.DataProperties[0])
	case owl.EquivalentDataProperties:
		return b.anyOf(b.dataProperties(a.DataProperties)...)
	case owl.DisjointDataProperties:
		return b.atLeast(2, b.dataProperties(a.DataProperties)...)
	case owl.DataPropertyDomain:
		return b.allOf(b.dataProperty(a.DataProperties[0]), b.class(a.Classes[0], full))

	case owl.ClassAssertion:
		return b.class(a.Classes[0], full)
	case owl.DLSafeRule:
		conditions := b.atoms(a.Rule.Body, empty)
		if len(a.Rule.Head) > 0 {
			conditions = append(conditions, b.anyOf(b.atoms(a.Rule.Head, full)...))
		}
		return b.allOf(conditions...)
	}
	return always
}

// atoms returns for each atom the gate that fires once it can hold, or if the bound is full, once it can fail.
func (b *builder) atoms(atoms []owl.Atom, from bound) []gate {
	return each.OrNil(atoms, func(a owl.Atom) gate {
		switch {
		case a.Kind == owl.ClassAtom:
			return b.class(a.Class, from)
		case a.Kind == owl.ObjectPropertyAtom:
			return b.role(a.Role, from)
		case a.Kind == owl.DataPropertyAtom && from == empty:
			return b.dataProperty(a.DataProperty)
		}
		return always
	})
}

// class returns the gate that fires once e can differ from the bound.
func (b *builder) class(e *owl.ClassExpr, from bound) gate {
	if e.Op == owl.NamedClass {
		return b.name(firstSymbol+gate(e.Class), e.Class == owl.Thing, e.Class == owl.Nothing, from)
	}
	if from == full && b.locality == Bottom && e.Op == owl.ObjectSomeValuesFrom && e.Role.Property() != owl.TopObjectProperty {
		return always // what follows gives the same, but most axioms of a large ontology end here
	}
	g, ok := b.built[condition{e, from}]
	if !ok {
		g = b.compound(e, from)
		b.built[condition{e, from}] = g
	}
	return g
}

func (b *builder) compound(e *owl.ClassExpr, from bound) gate {
	switch e.Op {
	case owl.ObjectIntersectionOf, owl.ObjectUnionOf:
		if (e.Op == owl.ObjectIntersectionOf) == (from == empty) {
			return b.allOf(b.classes(e.Operands, from)...)
		}
		return b.anyOf(b.classes(e.Operands, from)...)
	case owl.ObjectComplementOf:
		return b.class(e.Operands[0], !from)
	case owl.ObjectHasValue, owl.ObjectHasSelf:
		return b.role(e.Role, from)
	case owl.ObjectSomeValuesFrom:
		if from == full {
			return b.anyOf(b.role(e.Role, full), b.class(e.Operands[0], full))
		}
		return b.successor(e)
	case owl.ObjectAllValuesFrom:
		if from == full {
			return b.allOf(b.role(e.Role, empty), b.class(e.Operands[0], full))
		}
	default:
		if stuck, ok := withoutSuccessors(e); ok && stuck == from {
			return b.successor(e)
		}
	}
	return always
}

// withoutSuccessors returns the bound that a cardinality or data restriction takes when it has nothing to count.
func withoutSuccessors(e *owl.ClassExpr) (b bound, ok bool) {
	switch e.Op {
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		return empty, true
	case owl.DataAllValuesFrom, owl.DataMaxCardinality, owl.ObjectMaxCardinality:
		return full, true
	case owl.DataMinCardinality, owl.DataExactCardinality, owl.ObjectMinCardinality, owl.ObjectExactCardinality:
		return e.Count == 0, true
	}
	return empty, false
}

// successor returns the gate that fires once a restriction can have something to count.
func (b *builder) successor(e *owl.ClassExpr) gate {
	if e.Range != nil {
		return b.dataProperty(e.DataProperty)
	}
	return b.allOf(b.role(e.Role, empty), b.class(e.Operands[0], empty))
}

func (b *builder) role(r owl.Role, from bound) gate {
	p := r.Property()
	return b.name(b.firstObjectProperty+gate(p), p == owl.TopObjectProperty, p == owl.BottomObjectProperty, from)
}

func (b *builder) name(symbol gate, isTop, isBottom bool, from bound) gate {
	switch {
	case isTop && from == full, isBottom && from == empty:
		return never
	case !isTop && !isBottom && (from == full) == (b.locality == Top):
		return symbol
	}
	return always
}

// dataProperty returns the gate that fires once p can have a value.
func (b *builder) dataProperty(p owl.DataProperty) gate {
	switch p {
	case owl.TopDataProperty:
		return always
	case owl.BottomDataProperty:
		return never
	}
	return b.firstDataProperty + gate(p)
}

func (b *builder) classes(exprs []*owl.ClassExpr, from bound) []gate {
	return each.OrNil(exprs, func(e *owl.ClassExpr) gate { return b.class(e, from) })
}

func (b *builder) roles(roles []owl.Role, from bound) []gate {
	return each.OrNil(roles, func(r owl.Role) gate { return b.role(r, from) })
}

func (b *builder) dataProperties(properties []owl.DataProperty) []gate {
	return each.OrNil(properties, b.dataProperty)
}
