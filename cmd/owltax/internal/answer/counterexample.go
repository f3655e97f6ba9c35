package answer

import (
	"context"
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/taxonomy"
)

// markerIRI names an individual of which the ontology says nothing, so that it can be any element.
const markerIRI = "urn:owltax:marker"

// Counterexample looks for a model of the ontology in which the axiom fails at the subject.
// It returns nil for a kind of axiom whose failure no class expression describes.
func (o *Ontology) Counterexample(ctx context.Context, a *owl.Axiom) (*Model, error) {
	e := exceptions(a, func() *owl.ClassExpr {
		input, marked, options := *o.input, *o.input.Ontology, o.options
		marked.Vocabulary, input.Ontology, options.Warn = marked.Clone(), &marked, nil
		marker := marked.Individuals.Add(markerIRI)
		o = New(&input, options)
		return expr.OneOf(marker)
	})
	if e == nil {
		return nil, nil
	}
	m, err := o.Model(ctx, e, nil)
	if err != nil {
		return nil, err
	}
	for i, element := range m.Elements {
		m.Elements[i].Individuals = slices.DeleteFunc(element.Individuals, func(n taxonomy.Name) bool { return n.IRI == markerIRI })
	}
	return m, nil
}

// exceptions returns the class of the elements at which a fails, or nil. It calls mark at most once, for the class {m}
// of a fresh individual:
//
//	C ⊑ D              C ⊓ ¬D
//	r₁ ∘ … ∘ rₙ ⊑ s    ∃r₁.….∃rₙ.{m} ⊓ ¬∃s.{m}
//	r(a, b)            {a} ⊓ ¬∃r.{b}
func exceptions(a *owl.Axiom, mark func() *owl.ClassExpr) *owl.ClassExpr {
	thing := owl.Thing.Expr()
	notUnder := func(super owl.Role, chain ...owl.Role) *owl.ClassExpr {
		marker := mark()
		path := marker
		for _, r := range slices.Backward(chain) {
			path = expr.Some(r, path)
		}
		return expr.And(path, expr.Not(expr.Some(super, marker)))
	}
	toMarker := func(roles ...owl.Role) []*owl.ClassExpr {
		marker := mark()
		return each.Of(roles, func(r owl.Role) *owl.ClassExpr { return expr.Some(r, marker) })
	}
	two := func(r owl.Role) *owl.ClassExpr {
		return &owl.ClassExpr{Op: owl.ObjectMinCardinality, Count: 2, Role: r, Operands: []*owl.ClassExpr{thing}}
	}
	values := func(count uint64, r *owl.DataRange) *owl.ClassExpr {
		return &owl.ClassExpr{Op: owl.DataMinCardinality, Count: count, DataProperty: a.DataProperties[0], Range: r}
	}
	literals := &owl.DataRange{Datatype: "http://www.w3.org/2000/01/rdf-schema#Literal"}
	individuals := each.Of(a.Individuals, func(i owl.Individual) *owl.ClassExpr { return expr.OneOf(i) })
	stated := func() *owl.ClassExpr {
		if a.Value == nil {
			return expr.Some(a.Roles[0], individuals[1])
		}
		return values(1, &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{*a.Value}})
	}

	switch a.Kind {
	case owl.SubClassOf:
		return expr.And(a.Classes[0], expr.Not(a.Classes[1]))
	case owl.EquivalentClasses:
		return notInAll(a.Classes...)
	case owl.DisjointClasses:
		return inTwo(a.Classes...)
	case owl.DisjointUnion:
		return expr.Or(notInAll(a.Classes[0], expr.Or(a.Classes[1:]...)), inTwo(a.Classes[1:]...))

	case owl.SubObjectPropertyOf:
		return notUnder(a.Roles[len(a.Roles)-1], a.Roles[:len(a.Roles)-1]...)
	case owl.SymmetricObjectProperty:
		return notUnder(a.Roles[0].Inverse(), a.Roles[0])
	case owl.TransitiveObjectProperty:
		return notUnder(a.Roles[0], a.Roles[0], a.Roles[0])
	case owl.EquivalentObjectProperties:
		return notInAll(toMarker(a.Roles...)...)
	case owl.InverseObjectProperties:
		return notInAll(toMarker(a.Roles[0], a.Roles[1].Inverse())...)
	case owl.DisjointObjectProperties:
		return inTwo(toMarker(a.Roles...)...)
	case owl.AsymmetricObjectProperty:
		return inTwo(toMarker(a.Roles[0], a.Roles[0].Inverse())...)
	case owl.ReflexiveObjectProperty:
		marker := mark()
		return expr.And(marker, expr.Not(expr.Some(a.Roles[0], marker)))
	case owl.IrreflexiveObjectProperty:
		marker := mark()
		return expr.And(marker, expr.Some(a.Roles[0], marker))
	case owl.FunctionalObjectProperty:
		return two(a.Roles[0])
	case owl.InverseFunctionalObjectProperty:
		return two(a.Roles[0].Inverse())
	case owl.ObjectPropertyDomain:
		return expr.And(expr.Some(a.Roles[0], thing), expr.Not(a.Classes[0]))
	case owl.ObjectPropertyRange:
		return expr.Some(a.Roles[0], expr.Not(a.Classes[0]))

	case owl.FunctionalDataProperty:
		return values(2, literals)
	case owl.DataPropertyDomain:
		return expr.And(values(1, literals), expr.Not(a.Classes[0]))
	case owl.DataPropertyRange:
		return values(1, &owl.DataRange{Op: owl.DataComplementOf, Operands: a.Ranges})

	case owl.SameIndividual:
		return notInAll(individuals...)
	case owl.DifferentIndividuals:
		return inTwo(individuals...)
	case owl.ClassAssertion:
		return expr.And(individuals[0], expr.Not(a.Classes[0]))
	case owl.ObjectPropertyAssertion, owl.DataPropertyAssertion:
		return expr.And(individuals[0], expr.Not(stated()))
	case owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion:
		return expr.And(individuals[0], stated())
	}
	return nil
}

// notInAll is the class of what is in some of the classes, and not in all.
func notInAll(classes ...*owl.ClassExpr) *owl.ClassExpr {
	return expr.And(expr.Or(classes...), expr.Not(expr.And(classes...)))
}

// inTwo is the class of what is in two of the classes or more.
func inTwo(classes ...*owl.ClassExpr) *owl.ClassExpr {
	var cases []*owl.ClassExpr
	for i := 1; i < len(classes); i++ {
		cases = append(cases, expr.And(classes[i], expr.Or(classes[:i]...)))
	}
	return expr.Or(cases...)
}
