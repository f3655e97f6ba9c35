// Package expr has shorthands for the class expressions that questions and releases are made of.
package expr

import (
	"slices"

	"owltax/owl"
)

// And returns the intersection of the operands.
func And(operands ...*owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: operands}
}

// Or returns the union of the operands.
func Or(operands ...*owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: operands}
}

// Not returns the complement of e.
func Not(e *owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: []*owl.ClassExpr{e}}
}

// Some returns ∃r.filler.
func Some(r owl.Role, filler *owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectSomeValuesFrom, Role: r, Operands: []*owl.ClassExpr{filler}}
}

// Only returns ∀r.filler.
func Only(r owl.Role, filler *owl.ClassExpr) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectAllValuesFrom, Role: r, Operands: []*owl.ClassExpr{filler}}
}

// SubClassOf returns the axiom sub ⊑ super.
func SubClassOf(sub, super *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{sub, super}}
}

// Instance returns the axiom that i is in class.
func Instance(i owl.Individual, class *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.ClassAssertion, Individuals: []owl.Individual{i}, Classes: []*owl.ClassExpr{class}}
}

// OneOf returns the class of just the individuals.
func OneOf(individuals ...owl.Individual) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: individuals}
}

// BeyondOWL reports whether any of the expressions holds a constructor that OWL lacks.
func BeyondOWL(exprs ...*owl.ClassExpr) bool {
	seen := map[*owl.ClassExpr]bool{}
	var holds func(e *owl.ClassExpr) bool
	holds = func(e *owl.ClassExpr) bool {
		if len(e.Operands) == 0 || seen[e] {
			return false
		}
		seen[e] = true
		return e.Op > owl.UnusableClass || slices.ContainsFunc(e.Operands, holds)
	}
	return slices.ContainsFunc(exprs, holds)
}
