package beyond

import (
	"slices"

	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/tableau"
)

// A Theory is an ontology with a question restated in it: can Subject have an instance?
type Theory struct {
	owl.Ontology // its vocabulary grows, and copies share it
	Subject      owl.Class

	given      int                 // how many of the first axioms are the ontology's
	asked      map[*owl.Axiom]bool // those that must not be weakened
	probe      owl.Class           // the subject of each side question
	meets      []tableau.Meet
	promises   []promise
	conjoined  []owl.Role // each must be simple
	chained    []owl.Role // each must be functional
	recurs     bool       // some promise is made by any number of elements
	showpieces []showpiece
	legend
}

// A promise is a pending class, its goal, and the role along which it is handed on.
type promise struct {
	pending, goal *owl.ClassExpr
	way           owl.Role
}

// endsWithin returns the class of the elements whose path ends within so many steps.
func (p promise) endsWithin(steps int) *owl.ClassExpr {
	e := expr.Not(p.pending)
	for range steps {
		e = expr.Only(p.way, e)
	}
	return e
}

func newTheory(o *owl.Ontology) *Theory {
	t := &Theory{Ontology: *o, given: len(o.Axioms), asked: map[*owl.Axiom]bool{}, legend: newLegend(o.Vocabulary)}
	t.Axioms = slices.Clip(t.Axioms)
	return t
}

// fork returns a copy that can gain axioms of its own.
func (t *Theory) fork() *Theory {
	other := *t
	other.Axioms = slices.Clip(t.Axioms)
	return &other
}

// about returns a fork that asks for an instance of all the classes.
func (t *Theory) about(classes ...*owl.ClassExpr) *Theory {
	other := t.fork()
	other.Subject = t.probe
	other.include(t.probe.Expr(), expr.And(classes...))
	return other
}

func (t *Theory) include(sub, super *owl.ClassExpr) {
	t.Axioms = append(t.Axioms, expr.SubClassOf(sub, super))
}

func (t *Theory) state(kind owl.AxiomKind, roles ...owl.Role) {
	t.Axioms = append(t.Axioms, &owl.Axiom{Kind: kind, Roles: roles})
}

// isTransitive reports whether an axiom says so.
func (t *Theory) isTransitive(r owl.Role) bool {
	return slices.ContainsFunc(t.Axioms, func(a *owl.Axiom) bool {
		return a.Kind == owl.TransitiveObjectProperty && a.Roles[0].Property() == r.Property()
	})
}

func (t *Theory) freshClass() *owl.ClassExpr { return t.Classes.Fresh().Expr() }

// roleUnder returns a fresh role that lies under each of the given ones.
func (t *Theory) roleUnder(supers ...owl.Role) owl.Role {
	r := t.ObjectProperties.Fresh().Role()
	for _, super := range supers {
		t.state(owl.SubObjectPropertyOf, r, super)
		t.standsFor[r] = append(t.standsFor[r], t.Stated(super)...)
	}
	return r
}
