package builtin

import (
	"cmp"
	"math"
	"time"

	"owltax/owl"
)

// orders is a set of ways in which one value can lie to another.
type orders uint8

const (
	less orders = 1 << iota
	same
	greater
	unordered // they differ, and neither comes first

	anyOrder = less | same | greater | unordered
)

func ordered(sign int) orders { return less << (sign + 1) }

func comparison(accepts orders) *Function {
	f := &Function{least: 2, most: 2, accepts: accepts, test: func(args []value) Outcome { return accepts.test(args[0], args[1]) }}
	if accepts == same {
		f.compute = func(inputs []value) (value, Outcome) { return inputs[0], Holds }
	}
	return f
}

func (accepts orders) test(a, b value) Outcome {
	switch possible := compare(a, b); possible & accepts {
	case possible:
		return Holds
	case 0:
		return Fails
	}
	return Unknown
}

// compare returns the ways in which a may lie to b. That is one, unless too little is known of them.
func compare(a, b value) orders {
	switch s := max(a.sort, b.sort); {
	case s == exact && a.rational.IsInt() && b.rational.IsInt():
		return ordered(a.rational.Num().Cmp(b.rational.Num())) // which allocates nothing
	case s == exact:
		return ordered(a.rational.Cmp(b.rational))
	case s&numbers != 0 && !math.IsNaN(a.floating) && !math.IsNaN(b.floating):
		return ordered(cmp.Compare(a.as(s), b.as(s)))
	case s&numbers != 0:
		return unordered
	case a.Literal == b.Literal:
		return same
	case s == unknown:
		return anyOrder
	case a.Datatype != b.Datatype || a.Language != b.Language || s == opaque:
		return unordered
	case s != moment:
		return ordered(cmp.Compare(a.Text, b.Text))
	case a.zoned != b.zoned && a.instant.Sub(b.instant).Abs() <= 14*time.Hour:
		return less | same | greater // it depends on the zone that is missing
	}
	return ordered(a.instant.Compare(b.instant))
}

// Range returns the values that stand in the comparison f to a decimal, or that it stands in f to if it comes first.
// The result is nil for any other built-in or constant.
func (f *Function) Range(constant owl.Literal, comesFirst bool) *owl.DataRange {
	if f.accepts == 0 || f.accepts&unordered != 0 || parse(constant).sort != exact || constant.Datatype == owlRational {
		return nil
	}
	accepts := f.accepts
	if comesFirst && accepts != same {
		accepts ^= less | greater
	}
	facets := map[orders][]string{
		less: {"maxExclusive"}, less | same: {"maxInclusive"}, same: {"minInclusive", "maxInclusive"},
		greater: {"minExclusive"}, greater | same: {"minInclusive"},
	}[accepts]
	union := &owl.DataRange{Op: owl.DataUnionOf}
	for _, types := range [][2]string{{owlReal, xsd + "decimal"}, {xsd + "float", xsd + "float"}, {xsd + "double", xsd + "double"}} {
		part := &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: types[0]}
		for _, name := range facets {
			part.Facets = append(part.Facets, owl.Facet{IRI: xsd + name, Value: owl.Literal{Text: constant.Text, Datatype: types[1]}})
		}
		union.Operands = append(union.Operands, part)
	}
	return union
}
