package beyond

import (
	"slices"
	"strconv"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/tableau"
)

// A literal is one thing that can be said of a pending element. In the intended reading, just one of its two forms is true.
type literal struct{ holds, fails *owl.ClassExpr }

func (l literal) when(truth bool) literal {
	if truth {
		return l
	}
	return literal{l.fails, l.holds}
}

// A cube is the class of the pending elements of which some literals hold. The state of an element is the cube of all
// that is true of it: its features, those of the next one on its path, the roles of the edge between them, and
// perhaps the features of the individuals.
type cube []literal

func (c cube) inside() *owl.ClassExpr {
	return expr.And(each.Of(c, func(l literal) *owl.ClassExpr { return l.holds })...)
}

func (c cube) outside() *owl.ClassExpr {
	return expr.Or(each.Of(c, func(l literal) *owl.ClassExpr { return l.fails })...)
}

// A pursuit is a promise, with what it takes to describe the elements that hand it on.
type pursuit struct {
	promise
	companions []companion
	guarded    map[owl.Individual]bool // those that no cycle can pass
}

// A companion is a role that may lie on the same edge as a promise's.
type companion struct {
	role owl.Role
	literal
}

// newPursuit says of a promise what is true in the intended reading. Its role leads to one element, and never back.
// So "that edge has the role s" and "it has not" can both be said in OWL.
func newPursuit(t *Theory, p promise, counted []owl.Role) *pursuit {
	t.state(owl.FunctionalObjectProperty, p.way)
	t.state(owl.AsymmetricObjectProperty, p.way)
	q := &pursuit{promise: p, guarded: map[owl.Individual]bool{}}
	for _, s := range counted {
		with, without := t.roleUnder(p.way, s), t.roleUnder(p.way)
		t.state(owl.DisjointObjectProperties, without, s)
		q.companions = append(q.companions, companion{s, literal{expr.Some(with, owl.Thing.Expr()), expr.Some(without, owl.Thing.Expr())}})
	}
	return q
}

// countedRoles returns the roles whose edges some ≤ counts, from either end. Only those can join another's edge for good.
func countedRoles(t *Theory, rules *absorb.Rules) (roles []owl.Role) {
	counted := map[owl.ObjectProperty]bool{}
	for _, rule := range rules.Of {
		counted[rule.Role.Property()] = counted[rule.Role.Property()] || rule.Kind == absorb.AtMost
	}
	for r := range owl.Role(2 * t.ObjectProperties.Len()) {
		if r.Property() != owl.BottomObjectProperty && slices.ContainsFunc(rules.Roles.Supers(r), func(s owl.Role) bool { return counted[s.Property()] }) {
			roles = append(roles, r)
		}
	}
	return roles
}

// stateOf returns the state at the start of an arc, and a key that tells it from the others. What is likeliest to
// matter comes first.
func (in *induction) stateOf(x *Example, p *pursuit, a arc) (state cube, key string) {
	var truths []byte
	describe := func(n tableau.Node, say func(*owl.ClassExpr) *owl.ClassExpr) {
		var lacked cube
		for _, f := range in.features {
			has := x.has(n, f)
			l := literal{say(f), say(not(f))}.when(has)
			if truths = strconv.AppendBool(truths, has); has {
				state = append(state, l)
			} else {
				lacked = append(lacked, l)
			}
		}
		state = append(state, lacked...)
	}
	describe(a.from, func(f *owl.ClassExpr) *owl.ClassExpr { return f })
	describe(a.to, func(f *owl.ClassExpr) *owl.ClassExpr { return expr.Only(p.way, f) })
	for _, c := range p.companions {
		has := slices.ContainsFunc(x.own(a.from, c.role), func(b arc) bool { return b.to == a.to && b.blocked == a.blocked })
		state, truths = append(state, c.when(has)), strconv.AppendBool(truths, has)
	}
	for i := 0; in.withIndividuals && i < len(in.nominals); i++ {
		at := slices.IndexFunc(x.Elements, func(e tableau.Element) bool { return x.has(e.Node, in.nominals[i]) })
		describe(x.Elements[at].Node, func(f *owl.ClassExpr) *owl.ClassExpr {
			return expr.Some(owl.TopObjectProperty.Role(), expr.And(in.nominals[i], f))
		})
	}
	return state, string(truths)
}
