package datatype

import "owltax/owl"

// A use is a restriction that an axiom can ask of an individual.
type use struct {
	Restriction
	axiom *owl.Axiom
}

// liked returns the values that make a restriction easier to meet.
func (r Restriction) liked() Range {
	if r.AtMost {
		return r.Range ^ 1
	}
	return r.Range
}

// A useFinder follows the polarity of class expressions. An axiom stays true while each individual goes on
// meeting those of its uses that it met before, whatever else happens to its values.
type useFinder struct {
	*Theory
	axiom *owl.Axiom
	uses  []use
	found map[Restriction]bool
	seen  map[signedClass]bool

	copies []copying
}

type signedClass struct {
	*owl.ClassExpr
	holds bool
}

// uses lists each use once, with its first axiom. It leaves out those of domains: ≤0 p.⊤ holds under any reading.
func (t *Theory) uses(axioms []*owl.Axiom) []use {
	f := useFinder{Theory: t, found: make(map[Restriction]bool), seen: make(map[signedClass]bool)}
	for _, a := range axioms {
		f.axiom = a
		switch a.Kind {
		case owl.DataPropertyRange:
			r, _ := t.Range(a.Ranges[0])
			f.atLeast(1, a.DataProperties[0], r^1, false)
		case owl.FunctionalDataProperty:
			f.atLeast(2, a.DataProperties[0], AnyValue, false)
		case owl.DataPropertyAssertion, owl.NegativeDataPropertyAssertion:
			r, _ := t.Value(*a.Value)
			f.atLeast(1, a.DataProperties[0], r, a.Kind == owl.DataPropertyAssertion)
		case owl.SubClassOf:
			f.class(a.Classes[0], false)
			f.class(a.Classes[1], true)
		case owl.DisjointClasses, owl.HasKey:
			f.classes(a.Classes, false)
		case owl.ClassAssertion, owl.ObjectPropertyDomain, owl.ObjectPropertyRange, owl.DataPropertyDomain:
			f.classes(a.Classes, true)
		case owl.DLSafeRule:
			f.rule(a.Rule)
		default:
			f.classes(a.Classes, true)
			f.classes(a.Classes, false)
		}
	}
	f.followCopies()
	return f.uses
}

func (f *useFinder) classes(list []*owl.ClassExpr, holds bool) {
	for _, e := range list {
		f.class(e, holds)
	}
}

func (f *useFinder) class(e *owl.ClassExpr, holds bool) {
	if e.Op == owl.NamedClass || f.seen[signedClass{e, holds}] {
		return
	}
	f.seen[signedClass{e, holds}] = true
	var r Range
	if e.Range != nil {
		r, _ = f.Range(e.Range)
	}
	switch e.Op {
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		f.atLeast(1, e.DataProperty, r, holds)
	case owl.DataAllValuesFrom:
		f.atLeast(1, e.DataProperty, r^1, !holds)
	case owl.DataMinCardinality:
		f.atLeast(e.Count, e.DataProperty, r, holds)
	case owl.DataMaxCardinality:
		f.atLeast(e.Count+1, e.DataProperty, r, !holds)
	case owl.DataExactCardinality:
		f.atLeast(e.Count, e.DataProperty, r, holds)
		f.atLeast(e.Count+1, e.DataProperty, r, !holds)
	case owl.ObjectComplementOf, owl.ObjectMaxCardinality:
		f.classes(e.Operands, !holds)
	case owl.ObjectExactCardinality:
		f.classes(e.Operands, true)
		f.classes(e.Operands, false)
	default:
		f.classes(e.Operands, holds)
	}
}

// atLeast notes ≥n p.values, or else its opposite.
func (f *useFinder) atLeast(n uint64, p owl.DataProperty, values Range, holds bool) {
	r := Restriction{p, values, false, n}
	if !holds {
		r = Restriction{p, values, true, n - 1}
	}
	if n > 0 && !f.found[r] {
		f.found[r], f.uses = true, append(f.uses, use{r, f.axiom})
	}
}
