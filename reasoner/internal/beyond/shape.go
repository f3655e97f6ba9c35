package beyond

import (
	"math"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/owl"
)

// A polarity tells which way an expression may err where it stands: a positive one may be replaced by a smaller class, and
// a negative one by a larger. Either makes the whole harder to satisfy.
type polarity bool

const (
	positive polarity = true
	negative polarity = false
)

// A counter gives the class of what has at least n neighbours in a filler.
type counter func(n uint64, filler *owl.ClassExpr, p polarity) *owl.ClassExpr

func isRestriction(e *owl.ClassExpr) bool {
	return e.Op >= owl.ObjectSomeValuesFrom && e.Op <= owl.ObjectExactCardinality && e.Op != owl.ObjectHasSelf
}

// byCounting restates a restriction, so that only one kind is left to deal with.
//
//	∃r.C = ≥1 r.C        ∀r.C = ¬≥1 r.¬C        ≤n r.C = ¬≥(n+1) r.C
func byCounting(e *owl.ClassExpr, p polarity, atLeast counter) *owl.ClassExpr {
	fewerThan := func(n uint64, filler *owl.ClassExpr) *owl.ClassExpr { return not(atLeast(n, filler, !p)) }
	onePast := min(e.Count, math.MaxUint64-1) + 1 // the compiler refuses far smaller ones
	switch e.Op {
	case owl.ObjectSomeValuesFrom:
		return atLeast(1, e.Operands[0], p)
	case owl.ObjectHasValue:
		return atLeast(1, expr.OneOf(e.Individuals...), p)
	case owl.ObjectAllValuesFrom:
		return fewerThan(1, not(e.Operands[0]))
	case owl.ObjectMinCardinality:
		return atLeast(e.Count, e.Operands[0], p)
	case owl.ObjectMaxCardinality:
		return fewerThan(onePast, e.Operands[0])
	}
	return expr.And(atLeast(e.Count, e.Operands[0], p), fewerThan(onePast, e.Operands[0]))
}

// overOperands rewrites the operands of an intersection, a union or a complement.
func overOperands(e *owl.ClassExpr, p polarity, rewrite func(*owl.ClassExpr, polarity) *owl.ClassExpr) *owl.ClassExpr {
	if e.Op == owl.ObjectComplementOf {
		return not(rewrite(e.Operands[0], !p))
	}
	return &owl.ClassExpr{Op: e.Op, Operands: each.Of(e.Operands, func(operand *owl.ClassExpr) *owl.ClassExpr { return rewrite(operand, p) })}
}

func not(e *owl.ClassExpr) *owl.ClassExpr {
	if e.Op == owl.ObjectComplementOf {
		return e.Operands[0]
	}
	return expr.Not(e)
}

func atLeast(n uint64, r owl.Role, filler *owl.ClassExpr) *owl.ClassExpr {
	if n == 1 {
		return expr.Some(r, filler)
	}
	return &owl.ClassExpr{Op: owl.ObjectMinCardinality, Count: n, Role: r, Operands: []*owl.ClassExpr{filler}}
}

// unwrap returns the restriction inside a conjunction, or e itself, and all the roles that it is on.
func unwrap(e *owl.ClassExpr) (*owl.ClassExpr, []owl.Role) {
	if e.Op != owl.RoleConjunction {
		return e, []owl.Role{e.Role}
	}
	return e.Operands[0], each.Of(e.Operands, func(operand *owl.ClassExpr) owl.Role { return operand.Role })
}

// linksOf returns the roles of a chain.
func linksOf(chain *owl.ClassExpr) (links []owl.Role) {
	for ; chain.Op == owl.ObjectSomeValuesFrom; chain = chain.Operands[0] {
		links = append(links, chain.Role)
	}
	return links
}
