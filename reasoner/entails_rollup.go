package reasoner

import (
	"slices"

	"owltax/internal/expr"
	"owltax/owl"
)

// rollUp makes a claim of each group of assertions that anonymous individuals link.
//
// OWL 2 DL lets them form only trees (Structural Specification, section 11.2), and a tree is a class expression:
//
//	A(x), r(x, y), B(y), s(y, b)    rolls up to    A ⊓ ∃r.(B ⊓ ∃s.M), with M(b) for a fresh M.
//
// The assertions follow if that class must have an instance: if it is inconsistent for it to be empty.
func (p prover) rollUp(assertions []*owl.Axiom) ([]claim, error) {
	t := trees{prover: p, about: map[owl.Individual][]*owl.Axiom{}, visited: map[owl.Individual]bool{}}
	for _, a := range assertions {
		if a.Kind != owl.ClassAssertion && a.Kind != owl.ObjectPropertyAssertion && a.Kind != owl.DataPropertyAssertion {
			return nil, &QuestionError{a, "an anonymous individual can stand only in a class assertion or a positive property assertion; give it a name"}
		}
		for _, i := range a.Individuals {
			t.about[i] = append(t.about[i], a)
		}
	}
	var claims []claim
	for _, a := range assertions {
		root := a.Individuals[slices.IndexFunc(a.Individuals, p.Individuals.Anonymous)]
		if t.visited[root] {
			continue
		}
		t.rolled, t.markers = nil, nil
		class, err := t.describe(root, nil)
		if err != nil {
			return nil, err
		}
		c := claim{axioms: t.rolled}
		c.impossible(append(t.markers, expr.SubClassOf(class, owl.Nothing.Expr()))...)
		claims = append(claims, c)
	}
	return claims, nil
}

type trees struct {
	prover
	about   map[owl.Individual][]*owl.Axiom
	visited map[owl.Individual]bool

	rolled, markers []*owl.Axiom // of the present tree
}

// A link is an object property assertion, as one of its ends sees it.
type link struct {
	role owl.Role
	to   owl.Individual
}

// describe returns the class that says all that is asserted of x, but for the link back to its parent.
func (t *trees) describe(x owl.Individual, back *link) (*owl.ClassExpr, error) {
	t.visited[x] = true
	conjuncts := []*owl.ClassExpr{owl.Thing.Expr()}
	followed := map[link]bool{} // an assertion may be made twice
	if back != nil {
		followed[*back] = true
	}
	for _, a := range t.about[x] {
		t.rolled = append(t.rolled, a)
		switch a.Kind {
		case owl.ClassAssertion:
			conjuncts = append(conjuncts, a.Classes[0])
		case owl.DataPropertyAssertion:
			conjuncts = append(conjuncts, someValue(a.DataProperties[0], oneValue(*a.Value)))
		default:
			l := link{a.Roles[0], a.Individuals[1]}
			if a.Individuals[0] != x {
				l = link{a.Roles[0].Inverse(), a.Individuals[0]}
			}
			if followed[l] {
				continue
			}
			followed[l] = true
			filler, err := t.follow(x, l, a)
			if err != nil {
				return nil, err
			}
			conjuncts = append(conjuncts, expr.Some(l.role, filler))
		}
	}
	return expr.And(conjuncts...), nil
}

func (t *trees) follow(from owl.Individual, l link, assertion *owl.Axiom) (*owl.ClassExpr, error) {
	switch {
	case !t.Individuals.Anonymous(l.to):
		marker := t.freshClass()
		t.markers = append(t.markers, expr.Instance(l.to, marker))
		return marker, nil
	case t.visited[l.to]:
		return nil, &QuestionError{assertion, "its anonymous individuals form a cycle, which OWL 2 DL does not allow; give one of them a name"}
	}
	return t.describe(l.to, &link{l.role.Inverse(), from})
}
