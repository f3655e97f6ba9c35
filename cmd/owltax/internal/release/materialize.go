package release

import (
	"context"
	"math"
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// An Existential says that Class is under "Role some Filler".
type Existential struct {
	Class owl.Class
	restriction
}

type restriction struct {
	Role   owl.Role
	Filler owl.Class
}

func (r restriction) expr() *owl.ClassExpr { return expr.Some(r.Role, r.Filler.Expr()) }

func (r *draft) materialize(ctx context.Context) error {
	found, err := Materialize(ctx, r.taxonomy, r.options.Materialize, r.options.Reasoner)
	r.index()
	for _, e := range found {
		if a := expr.SubClassOf(e.Class.Expr(), e.expr()); r.state(a) {
			r.markInferred(a)
		}
	}
	return err
}

// Materialize returns the direct parents that the satisfiable classes would gain if "p some D" were a class too,
// for each of the roles p and each named class D.
//
// It makes only those that may have a named class under them. No other is a parent, or lies between a class and one.
func Materialize(ctx context.Context, t *taxonomy.Taxonomy, roles []owl.Role, options reasoner.Options) (found []Existential, err error) {
	o := t.Ontology()
	classes := slices.DeleteFunc(t.Descendants(owl.Thing), func(c owl.Class) bool { return document.IsBuiltIn(o.Classes.IRI(c)) })
	classes = append(classes, t.Equivalents(owl.Thing)...)
	candidates, err := candidates(ctx, t, classes, slices.Compact(slices.Sorted(slices.Values(roles))), options)
	if err != nil || len(candidates) == 0 {
		return nil, err
	}
	x, meanings := extend(o, o.Axioms, options), map[owl.Class]restriction{}
	for _, candidate := range candidates {
		meanings[x.define(candidate.expr())] = candidate
	}
	extended, err := x.classify(ctx, x.Axioms)
	if err != nil {
		return nil, err
	}
	for _, c := range classes {
		for _, parent := range extended.Parents(c) {
			if meaning, ok := meanings[parent]; ok {
				found = append(found, Existential{c, meaning})
			}
		}
	}
	return found, nil
}

// candidates returns each restriction that has a satisfiable named class under it, and few others.
//
// It takes the likely ones on trust. The other fillers are tested in pools: if no class is under
// ∃p.(D₁ ⊔ … ⊔ Dₙ), then none is under any ∃p.Dᵢ. So a poor guess costs time, and never an answer.
func candidates(ctx context.Context, t *taxonomy.Taxonomy, classes []owl.Class, roles []owl.Role, options reasoner.Options) (found []restriction, err error) {
	x, pools := extend(t.Ontology(), t.Ontology().Axioms, options), [][]restriction{}
	var alarms []owl.Class // one above each pool
	for _, role := range roles {
		likely, unlikely := likelyFillers(t, role), []restriction{}
		for _, c := range classes {
			if likely[c] {
				found = append(found, restriction{role, c})
			} else {
				unlikely = append(unlikely, restriction{role, c})
			}
		}
		for pool := range slices.Chunk(unlikely, 1+int(math.Sqrt(float64(len(unlikely))))) {
			union, alarm := x.Classes.Fresh().Expr(), x.newClass()
			for _, member := range pool {
				x.Axioms = append(x.Axioms, expr.SubClassOf(member.Filler.Expr(), union))
			}
			x.Axioms = append(x.Axioms, expr.SubClassOf(expr.Some(role, union), alarm.Expr()))
			pools, alarms = append(pools, pool), append(alarms, alarm)
		}
	}
	tested, err := x.classify(ctx, x.Axioms)
	if err != nil {
		return nil, err
	}
	for i, alarm := range alarms {
		if len(tested.Children(alarm))+len(tested.Equivalents(alarm)) > 0 {
			found = append(found, pools[i]...)
		}
	}
	return found, nil
}

// likelyFillers returns the classes that the axioms name as fillers of a role or of one below it, and all above them.
func likelyFillers(t *taxonomy.Taxonomy, role owl.Role) map[owl.Class]bool {
	axioms, below := t.Ontology().Axioms, map[owl.Role]bool{role: true}
	for known := 0; known < len(below); {
		known = len(below)
		for _, a := range axioms {
			if last := len(a.Roles) - 1; a.Kind == owl.SubObjectPropertyOf && below[a.Roles[last]] {
				below[a.Roles[last-1]] = true
			}
		}
	}
	var todo []owl.Class
	fillers := terms.Visitor{Class: func(e *owl.ClassExpr) {
		if e.Op >= owl.ObjectSomeValuesFrom && below[e.Role] && len(e.Operands) == 1 && isNamed(e.Operands[0]) {
			todo = append(todo, e.Operands[0].Class)
		}
	}}
	for _, a := range axioms {
		fillers.Walk(t.Ontology().Vocabulary, a)
	}
	likely := map[owl.Class]bool{}
	for ; len(todo) > 0; todo = todo[1:] {
		if c := todo[0]; !likely[c] {
			likely[c], todo = true, append(append(todo, t.Parents(c)...), t.Equivalents(c)...)
		}
	}
	return likely
}

// AddExistentials adds to d, which holds t as it was written with these options, the parents that [Materialize] found.
func AddExistentials(d *document.Document, t *taxonomy.Taxonomy, found []Existential, options taxonomy.WriteOptions) {
	o, asserted := t.Ontology(), map[Existential]bool{}
	for _, a := range o.Axioms {
		if c := a.Classes; a.Kind == owl.SubClassOf && isNamed(c[0]) && c[1].Op == owl.ObjectSomeValuesFrom && isNamed(c[1].Operands[0]) {
			asserted[Existential{c[0].Class, restriction{c[1].Role, c[1].Operands[0].Class}}] = true
		}
	}
	declare := func(kind document.EntityKind, iri string) string {
		d.Declarations = append(d.Declarations, document.Declaration{Entity: document.Entity{Kind: kind, IRI: iri}})
		return iri
	}
	class := func(c owl.Class) *owl.ClassExpr {
		return d.Classes.Add(declare(document.Class, o.Classes.IRI(c))).Expr()
	}
	onlyNew := options.Content == taxonomy.New || options.Content == taxonomy.Merged
	for _, e := range found {
		if options.Omit[e.Class] || options.Omit[e.Filler] || asserted[e] && onlyNew {
			continue
		}
		role := d.ObjectProperties.Add(declare(document.ObjectProperty, o.ObjectProperties.IRI(e.Role.Property()))).Role()
		if e.Role.IsInverse() {
			role = role.Inverse()
		}
		a := expr.SubClassOf(class(e.Class), expr.Some(role, class(e.Filler)))
		if d.Axioms = append(d.Axioms, a); options.AnnotateInferred && !asserted[e] {
			annotateAsInferred(d, a)
		}
	}
}
