package beyond

import (
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner/internal/role"
)

// A normalForm is a theory in which an element sees no more of a neighbour than some features, and the edge between them.
// Each filler is a name, and what travels along a chain of roles is handed on by names, an edge at a time.
//
// Any model of the theory is one of its normal form, once each new name is read as what it replaces. The converse holds
// with the chains, which are kept aside.
type normalForm struct {
	*Theory
	chains   []*owl.Axiom
	features []*owl.ClassExpr // named classes, and the classes of the individuals that expressions mention
	nominals []*owl.ClassExpr // those last

	roles        *role.Box
	unfoldsPaths bool // it does not if the top property is used, whose paths the compiler makes up
	listed       map[feature]bool
	names        map[occurrence]*owl.ClassExpr
	rewritten    map[occurrence]*owl.ClassExpr
}

type feature struct {
	class      owl.Class
	individual owl.Individual
}

func normalise(t *Theory, roles *role.Box) *normalForm {
	n := &normalForm{
		Theory: t.fork(), roles: roles, unfoldsPaths: roles.Simple(owl.TopObjectProperty.Role()),
		listed: map[feature]bool{}, names: map[occurrence]*owl.ClassExpr{}, rewritten: map[occurrence]*owl.ClassExpr{},
	}
	n.Axioms = nil
	for _, a := range t.Axioms {
		n.add(a)
	}
	return n
}

func (n *normalForm) add(a *owl.Axiom) {
	keep := func(polarities ...polarity) {
		b := *a
		b.Classes = slices.Clone(a.Classes)
		for i, e := range a.Classes {
			b.Classes[i] = n.rewrite(e, polarities[min(i, len(polarities)-1)])
		}
		n.Axioms = append(n.Axioms, &b)
	}
	switch thing := owl.Thing.Expr(); {
	case a.Kind == owl.SubClassOf:
		keep(negative, positive)
	case a.Kind == owl.DisjointClasses:
		keep(negative)
	case a.Kind == owl.EquivalentClasses:
		for i, e := range a.Classes {
			n.add(expr.SubClassOf(e, a.Classes[(i+1)%len(a.Classes)]))
		}
	case a.Kind == owl.DisjointUnion:
		n.add(&owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{a.Classes[0], expr.Or(a.Classes[1:]...)}})
		n.add(&owl.Axiom{Kind: owl.DisjointClasses, Classes: a.Classes[1:]})
	case a.Kind == owl.ObjectPropertyDomain:
		n.add(expr.SubClassOf(expr.Some(a.Roles[0], thing), a.Classes[0]))
	case a.Kind == owl.ObjectPropertyRange:
		n.add(expr.SubClassOf(expr.Some(a.Roles[0].Inverse(), thing), a.Classes[0]))
	case a.Kind == owl.NegativeObjectPropertyAssertion && !n.roles.Simple(a.Roles[0]):
		marked := n.freshClass()
		n.add(expr.Instance(a.Individuals[0], expr.Only(a.Roles[0], marked)))
		n.add(expr.Instance(a.Individuals[1], not(marked)))
	case a.Kind == owl.ClassAssertion || a.Kind == owl.DataPropertyDomain:
		keep(positive)
	case n.unfoldsPaths && (a.Kind == owl.TransitiveObjectProperty || a.Kind == owl.SubObjectPropertyOf && len(a.Roles) > 2):
		n.chains = append(n.chains, a)
	default:
		n.Axioms = append(n.Axioms, a)
	}
}

func (n *normalForm) rewrite(e *owl.ClassExpr, p polarity) *owl.ClassExpr {
	result := n.rewritten[occurrence{e, p}]
	switch {
	case result != nil:
	case isRestriction(e):
		result = byCounting(e, p, func(count uint64, filler *owl.ClassExpr, p polarity) *owl.ClassExpr {
			if count == 1 && p == negative && n.unfoldsPaths && !n.roles.Simple(e.Role) {
				return n.unfold(n.roles.Automaton(e.Role), n.name(filler, p))
			}
			return atLeast(count, e.Role, n.name(filler, p))
		})
	case len(e.Operands) > 0:
		result = overOperands(e, p, n.rewrite)
	default:
		for _, a := range e.Individuals {
			if nominal := expr.OneOf(a); n.list(feature{individual: a}, nominal) {
				n.nominals = append(n.nominals, nominal)
			}
		}
		return e
	}
	n.rewritten[occurrence{e, p}] = result
	return result
}

// name returns a feature, or the complement of one, that can stand for e.
func (n *normalForm) name(e *owl.ClassExpr, p polarity) *owl.ClassExpr {
	name := n.names[occurrence{e, p}]
	switch {
	case name != nil:
		return name
	case e.Op == owl.ObjectComplementOf:
		return not(n.name(e.Operands[0], !p))
	case e.Op == owl.NamedClass:
		if e.Class > owl.Nothing {
			n.list(feature{class: e.Class}, e)
		}
		return e
	case p == positive:
		name = n.freshFeature(positive)
		n.include(name, n.rewrite(e, p))
	default:
		// A name is derived from what an element has. For what it lacks, a complement spares every element a choice.
		name = n.freshFeature(e.Op != owl.ObjectAllValuesFrom && e.Op != owl.ObjectMaxCardinality)
		n.include(n.rewrite(e, p), name)
	}
	n.names[occurrence{e, p}] = name
	return name
}

// unfold returns a class that holds wherever an accepted path leads to end.
//
//	q ─s→ q′:   ∃s.Q′ ⊑ Q          q ─s→ accept:   ∃s.end ⊑ Q
func (n *normalForm) unfold(automaton role.Automaton, end *owl.ClassExpr) *owl.ClassExpr {
	states := each.Of(automaton, func([]role.Transition) *owl.ClassExpr { return n.freshFeature(end.Op != owl.ObjectComplementOf) })
	for q, transitions := range automaton {
		for _, t := range transitions {
			next := end
			if t.To != role.Accept {
				next = states[t.To]
			}
			n.include(expr.Some(t.Role, next), states[q])
		}
	}
	return states[0]
}

// freshFeature returns a new feature, or its complement.
func (n *normalForm) freshFeature(p polarity) *owl.ClassExpr {
	name := n.freshClass()
	if n.list(feature{class: name.Class}, name); p == negative {
		return not(name)
	}
	return name
}

// list adds a feature, and reports whether it is new.
func (n *normalForm) list(f feature, class *owl.ClassExpr) bool {
	if n.listed[f] {
		return false
	}
	n.listed[f], n.features = true, append(n.features, class)
	return true
}
