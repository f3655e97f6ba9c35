package owl

import "slices"

// AtomicRanges returns the data ranges in the axioms that are not built from others: datatypes, with or without
// facets, and enumerations. The value of an assertion counts as an enumeration. Equal ranges may recur.
func AtomicRanges(axioms []*Axiom) []*DataRange {
	var atoms []*DataRange
	classes, ranges := map[*ClassExpr]bool{}, map[*DataRange]bool{}
	var addRanges func(...*DataRange)
	addRanges = func(list ...*DataRange) {
		for _, r := range list {
			if r != nil && !ranges[r] {
				ranges[r] = true
				if r.Op == NamedDatatype || r.Op == DatatypeRestriction || r.Op == DataOneOf {
					atoms = append(atoms, r)
				}
				addRanges(r.Operands...)
			}
		}
	}
	var addClasses func([]*ClassExpr)
	addClasses = func(list []*ClassExpr) {
		for _, e := range list {
			if e.Op != NamedClass && !classes[e] {
				classes[e] = true
				addRanges(e.Range)
				addClasses(e.Operands)
			}
		}
	}
	addValue := func(value *Literal) {
		if value != nil {
			atoms = append(atoms, &DataRange{Op: DataOneOf, Values: []Literal{*value}})
		}
	}
	for _, a := range axioms {
		addClasses(a.Classes)
		addRanges(a.Ranges...)
		addValue(a.Value)
		if a.Rule == nil {
			continue
		}
		for _, atom := range slices.Concat(a.Rule.Body, a.Rule.Head) {
			if addRanges(atom.Range); atom.Class != nil {
				addClasses([]*ClassExpr{atom.Class})
			}
			for _, argument := range atom.Arguments {
				addValue(argument.Value)
			}
		}
	}
	return atoms
}
