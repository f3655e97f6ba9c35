// Package builtin evaluates the built-ins of SWRL (the W3C member submission, section 8), which take their
// meaning from XPath. It reads literals in the canonical spellings that package datatype gives them.
package builtin

import (
	"fmt"
	"strings"

	"owltax/owl"
)

// An Outcome is what comes of applying a built-in.
type Outcome uint8

// The outcomes. A built-in fails on values of the wrong type, and where XPath has an error.
const (
	Fails Outcome = iota
	Holds
	Unknown  // it depends on a datatype or a pattern that this package does not know
	TooLarge // the result would have more than LongestValue bytes
)

// LongestValue bounds the text of a result, since squaring or doubling it would soon fill any memory.
const LongestValue = 10_000

func outcome(holds bool) Outcome {
	if holds {
		return Holds
	}
	return Fails
}

// A Function is one built-in. It is a test, or else its first argument is computed from the others.
type Function struct {
	least, most int // arguments
	test        func(args []value) Outcome
	compute     func(inputs []value) (value, Outcome)
	accepts     orders // if it is a comparison
}

const many = 1 << 30

var functions = map[string]*Function{
	"equal": comparison(same), "notEqual": comparison(less | greater | unordered),
	"lessThan": comparison(less), "lessThanOrEqual": comparison(less | same),
	"greaterThan": comparison(greater), "greaterThanOrEqual": comparison(greater | same),

	"add": folding(2, many, add), "subtract": folding(3, 3, subtract), "multiply": folding(2, many, multiply),
	"divide": folding(3, 3, divide), "mod": folding(3, 3, mod), "pow": folding(3, 3, pow),
	"abs": unary(abs), "unaryMinus": unary(negate), "unaryPlus": folding(2, 2, add),
	"floor": unary(floor), "ceiling": unary(ceiling), "round": unary(round),

	"stringConcat": {least: 1, most: many, compute: concatenate},
	"stringLength": ofStrings(2, length), "substring": {least: 3, most: 4, compute: substring},
	"substringBefore": ofStrings(3, before), "substringAfter": ofStrings(3, after),
	"upperCase": ofStrings(2, upperCase), "lowerCase": ofStrings(2, lowerCase), "normalizeSpace": ofStrings(2, normalizeSpace),
	"contains": onStrings(strings.Contains), "containsIgnoreCase": onStrings(ignoringCase(strings.Contains)),
	"startsWith": onStrings(strings.HasPrefix), "endsWith": onStrings(strings.HasSuffix),
	"stringEqualIgnoreCase": onStrings(ignoringCase(func(a, b string) bool { return a == b })),
	"matches":               {least: 2, most: 3, test: matches},
}

// Lookup returns the built-in with the given IRI, or else says why it cannot take so many arguments.
func Lookup(iri string, arguments int) (f *Function, problem string) {
	name, standard := strings.CutPrefix(iri, "http://www.w3.org/2003/11/swrlb#")
	switch f = functions[name]; {
	case f == nil || !standard:
		return nil, fmt.Sprintf("the built-in %.200q is not supported", iri)
	case arguments < f.least || arguments > f.most:
		return nil, fmt.Sprintf("the built-in %s cannot take %d arguments", name, arguments)
	}
	return f, ""
}

// IsEqual reports whether f is swrlb:equal, which can give either argument the value of the other.
func (f *Function) IsEqual() bool { return f.accepts == same }

// Computes reports whether f has a result for [Function.Compute].
func (f *Function) Computes() bool { return f.compute != nil }

// Compute returns the first argument, given the others.
func (f *Function) Compute(inputs []owl.Literal) (owl.Literal, Outcome) {
	result, outcome := f.compute(parseAll(inputs))
	if outcome != Holds {
		return owl.Literal{}, outcome
	}
	l := result.literal()
	if len(l.Text) > LongestValue {
		return owl.Literal{}, TooLarge
	}
	return l, Holds
}

// Test tells whether f holds of all its arguments. A first one that f could compute has to equal the result.
func (f *Function) Test(arguments []owl.Literal) Outcome {
	args := parseAll(arguments)
	if f.test != nil {
		return f.test(args)
	}
	result, outcome := f.compute(args[1:])
	if outcome != Holds {
		return outcome
	}
	return same.test(args[0], result)
}

// expect tells whether all the values are of the wanted sorts.
func expect(wanted sort, values ...value) Outcome {
	result := Holds
	for _, v := range values {
		if v.sort == unknown {
			result = Unknown
		} else if v.sort&wanted == 0 {
			return Fails
		}
	}
	return result
}
