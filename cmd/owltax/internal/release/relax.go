package release

import (
	"owltax/internal/document"
	"owltax/internal/expr"
	"owltax/owl"
)

// relax states the conjuncts of each definition and each complex superclass, where they are edges of a graph.
//
//	C ≡ D ⊓ …      C ≡ ∃p.X ⊓ …      C ≡ ≥n p.X ⊓ …   n > 0
//	─────────      ────────────      ──────────────────────      and the same for C ⊑, and for =n
//	  C ⊑ D          C ⊑ ∃p.X               C ⊑ ∃p.X
func (r *draft) relax() {
	for _, a := range r.Axioms {
		var subjects []*owl.ClassExpr
		switch a.Kind {
		case owl.EquivalentClasses:
			subjects = a.Classes
		case owl.SubClassOf:
			subjects = a.Classes[:1]
		}
		for _, c := range subjects {
			for _, x := range a.Classes {
				if isNamed(c) && !isNamed(x) {
					r.stateConjuncts(c, x, map[*owl.ClassExpr]bool{})
				}
			}
		}
	}
}

// stateConjuncts keeps track of what it has seen, as expressions may share their parts.
func (r *draft) stateConjuncts(c, x *owl.ClassExpr, seen map[*owl.ClassExpr]bool) {
	if _, standsIn := r.AsWritten[x]; standsIn || seen[x] {
		return
	}
	switch x.Op {
	case owl.ObjectIntersectionOf:
		seen[x] = true
		for _, conjunct := range x.Operands {
			r.stateConjuncts(c, conjunct, seen)
		}
	case owl.NamedClass, owl.ObjectSomeValuesFrom:
		if !isNamed(x) || x.Class != c.Class {
			r.state(expr.SubClassOf(c, x))
		}
	case owl.ObjectMinCardinality, owl.ObjectExactCardinality:
		filler := x.Operands[0]
		if filler == document.Unqualified {
			filler = owl.Thing.Expr()
		}
		if x.Count > 0 {
			r.state(expr.SubClassOf(c, expr.Some(x.Role, filler)))
		}
	}
}
