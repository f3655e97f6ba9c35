package beyond

import (
	"slices"

	"owltax/internal/each"
	"owltax/owl"
)

// A legend tells what the fresh names of a theory stand for, so that a model and a trace can do without them.
type legend struct {
	firstClass      owl.Class
	firstProperty   owl.ObjectProperty
	firstIndividual owl.Individual
	means           map[owl.Class]*owl.ClassExpr
	standsFor       map[owl.Role][]owl.Role
	plain           map[*owl.ClassExpr]*owl.ClassExpr
}

func newLegend(v *owl.Vocabulary) legend {
	return legend{
		owl.Class(v.Classes.Len()), owl.ObjectProperty(v.ObjectProperties.Len()), owl.Individual(v.Individuals.Len()),
		map[owl.Class]*owl.ClassExpr{}, map[owl.Role][]owl.Role{}, map[*owl.ClassExpr]*owl.ClassExpr{},
	}
}

// Stated returns the ontology's roles that an edge along r states.
func (l legend) Stated(r owl.Role) []owl.Role {
	switch {
	case r.Property() < l.firstProperty:
		return []owl.Role{r}
	case r.IsInverse():
		return each.Of(l.standsFor[r.Inverse()], owl.Role.Inverse)
	}
	return l.standsFor[r]
}

// Plain returns e in the terms of the question, or nil if it is only bookkeeping.
func (l legend) Plain(e *owl.ClassExpr) *owl.ClassExpr {
	if _, known := l.plain[e]; !known {
		l.plain[e] = l.restore(e)
	}
	return l.plain[e]
}

func (l legend) restore(e *owl.ClassExpr) *owl.ClassExpr {
	if e == nil || slices.ContainsFunc(e.Individuals, func(a owl.Individual) bool { return a >= l.firstIndividual }) {
		return nil
	} else if e.Op == owl.NamedClass && e.Class >= l.firstClass {
		return l.means[e.Class]
	}
	plain := *e
	if plain.Operands = each.OrNil(e.Operands, l.Plain); slices.Contains(plain.Operands, nil) || l.Stated(e.Role) == nil {
		return nil
	}
	return along(l.Stated(e.Role), &plain)
}

// along returns a restriction like e, on the conjunction of the roles.
func along(roles []owl.Role, e *owl.ClassExpr) *owl.ClassExpr {
	operands := each.Of(roles, func(r owl.Role) *owl.ClassExpr {
		other := *e
		other.Role = r
		return &other
	})
	switch {
	case len(operands) == 1:
		return operands[0]
	case e.Op == owl.ObjectHasSelf:
		return &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: operands}
	}
	return &owl.ClassExpr{Op: owl.RoleConjunction, Operands: operands}
}
