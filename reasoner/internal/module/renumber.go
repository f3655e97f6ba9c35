package module

import (
	"owltax/internal/atoms"
	"owltax/internal/each"
	"owltax/owl"
)

// A Renumbering copies axioms into a vocabulary that holds only their entities, so that the work on a few
// axioms does not grow with the ontology that they came from.
type Renumbering struct {
	from, to *owl.Vocabulary

	classes          map[owl.Class]owl.Class
	objectProperties map[owl.ObjectProperty]owl.ObjectProperty
	dataProperties   map[owl.DataProperty]owl.DataProperty
	individuals      map[owl.Individual]owl.Individual
	exprs            map[*owl.ClassExpr]*owl.ClassExpr
}

// Renumber returns the chosen axioms of o, in the order given, as an ontology of their own.
// Its classes and data properties have no names. The Renumbering can copy more into its vocabulary.
func Renumber(o *owl.Ontology, chosen []AxiomID) (*owl.Ontology, *Renumbering) {
	r := &Renumbering{
		from: o.Vocabulary, to: owl.NewVocabulary(),
		classes:          builtIn(owl.Thing, owl.Nothing),
		objectProperties: builtIn(owl.TopObjectProperty, owl.BottomObjectProperty),
		dataProperties:   builtIn(owl.TopDataProperty, owl.BottomDataProperty),
		individuals:      map[owl.Individual]owl.Individual{},
		exprs:            map[*owl.ClassExpr]*owl.ClassExpr{},
	}
	axioms := each.OrNil(chosen, func(id AxiomID) *owl.Axiom { return r.Axiom(o.Axioms[id]) })
	return &owl.Ontology{Vocabulary: r.to, Axioms: axioms}, r
}

func builtIn[E ~uint32](top, bottom E) map[E]E { return map[E]E{top: top, bottom: bottom} }

// Axiom returns the copy of a.
func (r *Renumbering) Axiom(a *owl.Axiom) *owl.Axiom {
	b := *a
	b.Classes = each.OrNil(a.Classes, r.expr)
	b.Roles = each.OrNil(a.Roles, r.role)
	b.DataProperties = each.OrNil(a.DataProperties, r.dataProperty)
	b.Individuals = each.OrNil(a.Individuals, r.individual)
	if a.Kind == owl.DLSafeRule {
		b.Rule = atoms.Map(a.Rule, r.atom)
		r.keepOneName()
	}
	return &b
}

func (r *Renumbering) atom(a *owl.Atom) {
	if a.Role, a.DataProperty = r.role(a.Role), r.dataProperty(a.DataProperty); a.Class != nil {
		a.Class = r.expr(a.Class)
	}
	for i, argument := range a.Arguments {
		if argument.Variable == "" && argument.Value == nil {
			a.Arguments[i].Individual = r.individual(argument.Individual)
		}
	}
}

// keepOneName copies a named individual, since a rule also speaks of those that no chosen axiom mentions.
// One is enough: a model can take all the others to be that one.
func (r *Renumbering) keepOneName() {
	for i := range owl.Individual(r.from.Individuals.Len()) {
		if !r.from.Individuals.Anonymous(i) {
			r.individual(i)
			return
		}
	}
}

// Class returns the copy of c.
func (r *Renumbering) Class(c owl.Class) owl.Class { return lookUp(r.classes, c, r.to.Classes.Fresh) }

func (r *Renumbering) expr(e *owl.ClassExpr) *owl.ClassExpr {
	if e.Op == owl.NamedClass {
		return r.Class(e.Class).Expr()
	}
	return lookUp(r.exprs, e, func() *owl.ClassExpr {
		f := *e
		f.Role, f.DataProperty = r.role(e.Role), r.dataProperty(e.DataProperty)
		f.Operands, f.Individuals = each.OrNil(e.Operands, r.expr), each.OrNil(e.Individuals, r.individual)
		return &f
	})
}

func (r *Renumbering) role(role owl.Role) owl.Role {
	forwards := withName(r.objectProperties, role.Property(), &r.from.ObjectProperties, &r.to.ObjectProperties).Role()
	if role.IsInverse() {
		return forwards.Inverse()
	}
	return forwards
}

func (r *Renumbering) dataProperty(p owl.DataProperty) owl.DataProperty {
	return lookUp(r.dataProperties, p, r.to.DataProperties.Fresh)
}

// individual keeps names, since keys and rules apply only to individuals that have one.
func (r *Renumbering) individual(i owl.Individual) owl.Individual {
	return withName(r.individuals, i, &r.from.Individuals, &r.to.Individuals)
}

func withName[E ~uint32](copies map[E]E, e E, from, to *owl.Names[E]) E {
	return lookUp(copies, e, func() E {
		if from.Anonymous(e) {
			return to.Fresh()
		}
		return to.Add(from.IRI(e))
	})
}

func lookUp[T comparable](copies map[T]T, original T, create func() T) T {
	c, ok := copies[original]
	if !ok {
		c = create()
		copies[original] = c
	}
	return c
}
