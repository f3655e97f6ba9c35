package justify

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/module"
)

// A Filter returns those of the classes that are unsatisfiable in an ontology, in the order given.
type Filter func(context.Context, *owl.Ontology, []owl.Class) ([]owl.Class, error)

// A Root is an unsatisfiable class with a justification that holds none for any other class.
type Root struct {
	Class          owl.Class
	Justifications []Justification
	Derived        []owl.Class // those that are satisfiable once this root alone is mended

}

// A diagnosis mends one root after another, by cutting out the root's own axioms from its justification.
// Whatever that makes satisfiable was derived, and whatever it leaves has another root.
type diagnosis struct {
	ontology      *owl.Ontology // the ⊥-module of the unsatisfiable classes, renumbered
	index         *module.Index
	unsatisfiable map[owl.Class]bool
	oracle        Oracle
	filter        Filter

	roots  []*Root
	rootOf map[owl.Class]*Root
	cutFor []*Root // for each axiom; nil if it is still there
}

// Roots finds the root causes among the unsatisfiable classes of a consistent ontology, each with up to limit
// justifications. Any class that is neither a root nor derived from one depends on several.
func Roots(ctx context.Context, o *owl.Ontology, unsatisfiable []owl.Class, limit int, oracle Oracle, filter Filter) ([]*Root, error) {
	seed := new(owl.Axiom)
	for _, c := range unsatisfiable {
		seed.Classes = append(seed.Classes, c.Expr())
	}
	originalAxiom := module.NewIndex(o, module.Bottom).Module(seed, nil)
	slices.Sort(originalAxiom)
	small, renumbering := module.Renumber(o, originalAxiom)
	d := diagnosis{
		ontology: small, unsatisfiable: map[owl.Class]bool{}, oracle: oracle, filter: filter,
		rootOf: map[owl.Class]*Root{}, cutFor: make([]*Root, len(small.Axioms)),
	}
	var classes []owl.Class
	originalClass := map[owl.Class]owl.Class{}
	for _, c := range unsatisfiable {
		renumbered := renumbering.Class(c)
		classes, originalClass[renumbered], d.unsatisfiable[renumbered] = append(classes, renumbered), c, true
	}
	d.index = module.NewIndex(small, module.Bottom)
	if err := d.run(ctx, classes, limit); err != nil {
		return nil, err
	}
	for _, root := range d.roots {
		root.Class = originalClass[root.Class]
		for i, c := range root.Derived {
			root.Derived[i] = originalClass[c]
		}
		for _, j := range root.Justifications {
			for i, id := range j {
				j[i] = originalAxiom[id]
			}
		}
	}
	return d.roots, nil
}

func (d *diagnosis) run(ctx context.Context, classes []owl.Class, limit int) error {
	classes, err := d.unsatisfiableWithout(ctx, classes, func(module.AxiomID) bool { return false })
	for left := classes; len(left) > 0 && err == nil; {
		if left, err = d.mendSome(ctx, left); err == nil {
			left, err = d.unsatisfiableWithout(ctx, left, d.isCut)
		}
	}
	if err != nil {
		return err
	}
	if err := d.attribute(ctx, classes); err != nil {
		return err
	}
	return d.addJustifications(ctx, limit)
}

func (d *diagnosis) isCut(id module.AxiomID) bool { return d.cutFor[id] != nil }

func (d *diagnosis) unsatisfiableWithout(ctx context.Context, classes []owl.Class, omit func(module.AxiomID) bool) ([]owl.Class, error) {
	rest := owl.Ontology{Vocabulary: d.ontology.Vocabulary}
	for id, a := range d.ontology.Axioms {
		if !omit(module.AxiomID(id)) {
			rest.Axioms = append(rest.Axioms, a)
		}
	}
	return d.filter(ctx, &rest, classes)
}

func isEmpty(c owl.Class) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{c.Expr(), owl.Nothing.Expr()}}
}

// mendSome mends a root for each class that no cut of this round can have touched.
// It returns the classes that are worth another look.
func (d *diagnosis) mendSome(ctx context.Context, classes []owl.Class) (left []owl.Class, err error) {
	cutBefore := slices.Clone(d.cutFor)
	for _, c := range classes {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		axioms := d.index.Module(isEmpty(c), func(id module.AxiomID) bool { return cutBefore[id] == nil })
		if !slices.ContainsFunc(axioms, d.isCut) {
			found, err := searchIn(d.ontology, axioms, isEmpty(c), d.oracle).Several(ctx, 1)
			if err != nil {
				return nil, err
			}
			if found == nil {
				continue
			}
			root, justification, err := d.descend(ctx, c, found[0])
			if err != nil {
				return nil, err
			}
			if !d.mend(root, justification) {
				continue
			}
		}
		left = append(left, c)
	}
	return left, nil
}

// descend moves from a class to another whose justification is a proper part of its own, until there is none.
func (d *diagnosis) descend(ctx context.Context, c owl.Class, j Justification) (owl.Class, Justification, error) {
	for _, other := range slices.Backward(d.classesIn(j...)) {
		if other == c || !d.unsatisfiable[other] {
			continue
		}
		found, err := searchIn(d.ontology, j, isEmpty(other), d.oracle).Several(ctx, 1)
		if err != nil {
			return 0, nil, err
		}
		if found != nil && len(found[0]) < len(j) {
			return d.descend(ctx, other, found[0])
		}
	}
	return c, j, nil
}

// mend records a root, and cuts the axioms of j that describe it, or failing those the ones that mention it.
// It reports whether there were any, as there are unless the ontology is inconsistent.
func (d *diagnosis) mend(c owl.Class, j Justification) bool {
	cut := slices.DeleteFunc(slices.Clone(j), func(id module.AxiomID) bool { return !describes(d.ontology.Axioms[id], c) })
	if len(cut) == 0 {
		cut = slices.DeleteFunc(slices.Clone(j), func(id module.AxiomID) bool { return !slices.Contains(d.classesIn(id), c) })
	}
	root := d.rootOf[c]
	if root == nil {
		root = &Root{Class: c, Justifications: []Justification{j}}
		d.roots, d.rootOf[c] = append(d.roots, root), root
	}
	for _, id := range cut {
		d.cutFor[id] = root
	}
	return len(cut) > 0
}

func describes(a *owl.Axiom, c owl.Class) bool {
	is := func(e *owl.ClassExpr) bool { return e.Op == owl.NamedClass && e.Class == c }
	return a.Kind == owl.SubClassOf && is(a.Classes[0]) || a.Kind == owl.EquivalentClasses && slices.ContainsFunc(a.Classes, is)
}

// classesIn lists the named classes of some axioms, in the order in which they first turn up.
func (d *diagnosis) classesIn(axioms ...module.AxiomID) []owl.Class {
	var classes []owl.Class
	listed, seen := map[owl.Class]bool{}, map[*owl.ClassExpr]bool{}
	var walk func([]*owl.ClassExpr)
	walk = func(exprs []*owl.ClassExpr) {
		for _, e := range exprs {
			if e.Op == owl.NamedClass && !listed[e.Class] {
				classes, listed[e.Class] = append(classes, e.Class), true
			} else if !seen[e] {
				seen[e] = true
				walk(e.Operands)
			}
		}
	}
	for _, id := range axioms {
		walk(d.ontology.Axioms[id].Classes)
	}
	return classes
}

// attribute gives each root its derived classes. A class whose module meets the cut of only one root needs no test.
func (d *diagnosis) attribute(ctx context.Context, classes []owl.Class) error {
	doubtful := map[*Root][]owl.Class{}
	for _, c := range classes {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if d.rootOf[c] != nil {
			continue
		}
		met := map[*Root]bool{}
		for _, id := range d.index.Module(isEmpty(c), nil) {
			if d.isCut(id) {
				met[d.cutFor[id]] = true
			}
		}
		for root := range met {
			root.Derived = append(root.Derived, c)
			if len(met) > 1 {
				doubtful[root] = append(doubtful[root], c)
			}
		}
	}
	for _, root := range d.roots {
		if doubtful[root] == nil {
			continue
		}
		still, err := d.unsatisfiableWithout(ctx, doubtful[root], func(id module.AxiomID) bool { return d.cutFor[id] == root })
		if err != nil {
			return err
		}
		slices.Sort(still)
		root.Derived = slices.DeleteFunc(root.Derived, func(c owl.Class) bool {
			_, found := slices.BinarySearch(still, c)
			return found
		})
	}
	return nil
}

// addJustifications fills up each root's list, behind the one that shows it to be a root.
func (d *diagnosis) addJustifications(ctx context.Context, limit int) error {
	if limit <= 1 {
		return nil
	}
	for _, root := range d.roots {
		question := isEmpty(root.Class)
		found, err := searchIn(d.ontology, d.index.Module(question, nil), question, d.oracle).Several(ctx, limit)
		if err != nil {
			return err
		}
		first := slices.Sorted(slices.Values(root.Justifications[0]))
		found = slices.DeleteFunc(found, func(j Justification) bool { return slices.Equal(slices.Sorted(slices.Values(j)), first) })
		root.Justifications = append(root.Justifications, found[:min(len(found), limit-1)]...)
	}
	return nil
}
