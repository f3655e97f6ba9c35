package taxonomy

import (
	"context"
	"slices"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/taxonomy/internal/hierarchy"
)

// inferTypes fills in each named individual's most specific classes, and the groups of individuals that are the same.
func (t *Taxonomy) inferTypes(ctx context.Context, h *hierarchy.Hierarchy, members func(leader owl.Class) []owl.Class, progress func(done, total int)) error {
	individuals := named(&t.ontology.Individuals, 0)
	realisations, err := h.Realise(ctx, individuals, progress)
	if err != nil {
		return err
	}
	t.types = make(map[owl.Individual][]owl.Class, len(individuals))
	for i, a := range individuals {
		var types []owl.Class
		for _, leader := range realisations[i].Types {
			types = append(types, members(leader)...)
		}
		if types == nil {
			types = members(owl.Thing)[1:]
		}
		t.types[a] = types
		if same := realisations[i].Same; len(same) > 1 && same[0] == a {
			t.same = append(t.same, same)
		}
	}
	return nil
}

// inferProperties fills in the property hierarchies. If nothing is known of X, then p ⊑ q follows exactly
// if ∃p.X ⊑ ∃q.X does, as X could be any one element. So it classifies one such class for each property.
func (t *Taxonomy) inferProperties(ctx context.Context, original oracle.Oracle, progress func(done, total int)) error {
	progress(0, 0)
	o := *t.ontology
	o.Vocabulary, o.Axioms = o.Vocabulary.Clone(), slices.Clone(o.Axioms)
	anything, anyValues := []*owl.ClassExpr{o.Classes.Fresh().Expr()}, &owl.DataRange{Op: owl.UnusableRange}
	var classes []owl.Class
	define := func(e *owl.ClassExpr) {
		c := o.Classes.Fresh()
		classes = append(classes, c)
		o.Axioms = append(o.Axioms, &owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{c.Expr(), e}})
	}
	objectProperties := named(&o.ObjectProperties, owl.BottomObjectProperty+1)
	for _, p := range objectProperties {
		define(&owl.ClassExpr{Op: owl.ObjectSomeValuesFrom, Role: p.Role(), Operands: anything})
	}
	dataProperties := named(&o.DataProperties, owl.BottomDataProperty+1)
	for _, p := range dataProperties {
		define(&owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: p, Range: anyValues})
	}
	extended, err := original.For(ctx, &o)
	if err != nil {
		return err
	}
	h, err := hierarchy.Compute(ctx, extended, classes, o.Classes.Len(), progress)
	if err != nil {
		return err
	}
	t.subProperties = pairsOf(h, objectProperties, classes[:len(objectProperties)])
	for i, p := range objectProperties {
		if !h.Satisfiable(classes[i]) {
			t.emptyProperties = append(t.emptyProperties, p)
		}
	}
	slices.Sort(t.emptyProperties)
	t.subDataProperties = pairsOf(h, dataProperties, classes[len(objectProperties):])
	return nil
}

// pairsOf returns each property with each other one above it. The classes stand for the properties, and are consecutive.
func pairsOf[P ~uint32](h *hierarchy.Hierarchy, properties []P, classes []owl.Class) (pairs [][2]P) {
	for i, c := range classes {
		above := classes
		if h.Satisfiable(c) {
			above = h.Above(c)
		}
		for _, super := range above {
			if super != c && classes[0] <= super && super <= classes[len(classes)-1] {
				pairs = append(pairs, [2]P{properties[i], properties[super-classes[0]]})
			}
		}
	}
	return pairs
}
