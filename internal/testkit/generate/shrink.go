package generate

import (
	"iter"
	"slices"

	"owltax/owl"
)

// Shrink returns an ontology with the vocabulary of o on which fails still holds, and from which no
// single axiom or part of an expression can be taken. What was in OWL 2 DL stays so.
func Shrink(o *owl.Ontology, fails func(*owl.Ontology) bool) *owl.Ontology {
	try := func(axioms []*owl.Axiom) bool {
		smaller := *o
		if smaller.Axioms = axioms; !fails(&smaller) {
			return false
		}
		o = &smaller
		return true
	}
	for progress := true; progress; {
		progress = false
		for i := len(o.Axioms) - 1; i >= 0; i-- {
			progress = try(without(o.Axioms, i)) || progress
		}
		for i := 0; i < len(o.Axioms); i++ {
			for a := range smallerAxioms(o.Axioms[i]) {
				if try(with(o.Axioms, i, a)) {
					progress = true
					i--
					break
				}
			}
		}
	}
	return o
}

func without[T any](list []T, i int) []T { return slices.Concat(list[:i], list[i+1:]) }

func with[T any](list []T, i int, item T) []T { return slices.Concat(list[:i], []T{item}, list[i+1:]) }

// shorter lists the lists with one member less, unless that leaves fewer than least.
func shorter[T any](list []T, least int) (lists [][]T) {
	for i := range list {
		if len(list) > least {
			lists = append(lists, without(list, i))
		}
	}
	return lists
}

// simpler lists the lists with one member simplified.
func simpler[T any](list []T, simplify func(T) []T) (lists [][]T) {
	for i, item := range list {
		for _, smaller := range simplify(item) {
			lists = append(lists, with(list, i, smaller))
		}
	}
	return lists
}

// vary adds to variants a copy of original for each value, which set puts in it.
func vary[T, V any](variants *[]*T, original *T, values []V, set func(*T, V)) {
	for _, v := range values {
		variant := *original
		set(&variant, v)
		*variants = append(*variants, &variant)
	}
}

func smallerAxioms(a *owl.Axiom) iter.Seq[*owl.Axiom] {
	var axioms []*owl.Axiom
	setClasses := func(a *owl.Axiom, classes []*owl.ClassExpr) { a.Classes = classes }
	switch a.Kind {
	case owl.DisjointUnion:
		axioms = append(axioms, &owl.Axiom{Kind: owl.DisjointClasses, Classes: a.Classes[1:]},
			&owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{a.Classes[0], combine(owl.ObjectUnionOf, a.Classes[1:]...)}})
		return slices.Values(axioms)
	case owl.EquivalentClasses:
		vary(&axioms, &owl.Axiom{Kind: owl.SubClassOf}, [][]*owl.ClassExpr{a.Classes[:2], {a.Classes[1], a.Classes[0]}}, setClasses)
	case owl.DLSafeRule:
		smaller := func(atoms []owl.Atom, least int) [][]owl.Atom {
			return append(shorter(atoms, least), simpler(atoms, smallerAtoms)...)
		}
		vary(&axioms, a, smaller(a.Rule.Body, 0), func(b *owl.Axiom, body []owl.Atom) { b.Rule = &owl.Rule{Body: body, Head: a.Rule.Head} })
		vary(&axioms, a, smaller(a.Rule.Head, 1), func(b *owl.Axiom, head []owl.Atom) { b.Rule = &owl.Rule{Body: a.Rule.Body, Head: head} })
	case owl.DatatypeDefinition:
		return slices.Values(axioms)
	}
	vary(&axioms, a, shorter(a.Classes, 2), setClasses)
	vary(&axioms, a, shorter(a.Individuals, 2), func(a *owl.Axiom, is []owl.Individual) { a.Individuals = is })
	vary(&axioms, a, simpler(a.Classes, smallerClasses), setClasses)
	vary(&axioms, a, simpler(a.Ranges, smallerRanges), func(a *owl.Axiom, rs []*owl.DataRange) { a.Ranges = rs })
	return slices.Values(axioms)
}

func smallerAtoms(a owl.Atom) (atoms []owl.Atom) {
	if a.Kind == owl.ClassAtom {
		for _, a.Class = range smallerClasses(a.Class) {
			atoms = append(atoms, a)
		}
	}
	return atoms
}

func smallerClasses(e *owl.ClassExpr) []*owl.ClassExpr {
	if e.Op == owl.NamedClass && e.Class <= owl.Nothing {
		return nil
	}
	classes := append([]*owl.ClassExpr{owl.Thing.Expr(), owl.Nothing.Expr()}, e.Operands...)
	setOperands := func(e *owl.ClassExpr, operands []*owl.ClassExpr) { e.Operands = operands }
	vary(&classes, e, shorter(e.Operands, 2), setOperands)
	vary(&classes, e, shorter(e.Individuals, 1), func(e *owl.ClassExpr, is []owl.Individual) { e.Individuals = is })
	if e.Op == owl.ObjectExactCardinality {
		vary(&classes, e, []owl.ClassOp{owl.ObjectMinCardinality, owl.ObjectMaxCardinality}, func(e *owl.ClassExpr, op owl.ClassOp) { e.Op = op })
	}
	if e.Count > 0 {
		vary(&classes, e, []uint64{e.Count / 2, e.Count - 1}, func(e *owl.ClassExpr, n uint64) { e.Count = n })
	}
	vary(&classes, e, simpler(e.Operands, smallerClasses), setOperands)
	if e.Range != nil {
		vary(&classes, e, smallerRanges(e.Range), func(e *owl.ClassExpr, r *owl.DataRange) { e.Range = r })
	}
	return classes
}

func smallerRanges(r *owl.DataRange) []*owl.DataRange {
	ranges := slices.Clone(r.Operands)
	vary(&ranges, r, shorter(r.Values, 1), func(r *owl.DataRange, values []owl.Literal) { r.Values = values })
	vary(&ranges, r, shorter(r.Facets, 1), func(r *owl.DataRange, facets []owl.Facet) { r.Facets = facets })
	vary(&ranges, r, simpler(r.Operands, smallerRanges), func(r *owl.DataRange, operands []*owl.DataRange) { r.Operands = operands })
	return ranges
}
