package reasoner

import "owltax/owl"

// Shorthands for the expressions and axioms that questions are reduced to.

func (p prover) freshClass() *owl.ClassExpr { return p.Classes.Fresh().Expr() }

func someValue(d owl.DataProperty, values *owl.DataRange) *owl.ClassExpr {
	return &owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: d, Range: values}
}

func anyValue() *owl.DataRange {
	return &owl.DataRange{Datatype: "http://www.w3.org/2000/01/rdf-schema#Literal"}
}

func oneValue(value owl.Literal) *owl.DataRange {
	return &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{value}}
}

func commonValues(a, b *owl.DataRange) *owl.DataRange {
	return &owl.DataRange{Op: owl.DataIntersectionOf, Operands: []*owl.DataRange{a, b}}
}

func otherValues(r *owl.DataRange) *owl.DataRange {
	return &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{r}}
}

func related(from owl.Individual, r owl.Role, to owl.Individual) *owl.Axiom {
	return &owl.Axiom{Kind: owl.ObjectPropertyAssertion, Roles: []owl.Role{r}, Individuals: []owl.Individual{from, to}}
}
