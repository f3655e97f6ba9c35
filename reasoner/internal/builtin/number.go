package builtin

import (
	"math"
	"math/big"
)

// An operator combines two numbers, exactly or in floating point.
type operator struct {
	exact    func(x, y *big.Rat) (value, Outcome)
	floating func(x, y float64) float64
}

func total(method func(z, x, y *big.Rat) *big.Rat) func(x, y *big.Rat) (value, Outcome) {
	return func(x, y *big.Rat) (value, Outcome) { return exactly(method(new(big.Rat), x, y)), Holds }
}

var (
	add      = operator{total((*big.Rat).Add), func(x, y float64) float64 { return x + y }}
	subtract = operator{total((*big.Rat).Sub), func(x, y float64) float64 { return x - y }}
	multiply = operator{total((*big.Rat).Mul), func(x, y float64) float64 { return x * y }}
	divide   = operator{quotient, func(x, y float64) float64 { return x / y }}
	mod      = operator{remainder, math.Mod}
	pow      = operator{power, math.Pow}
)

// folding returns the built-in that combines its inputs from left to right.
func folding(least, most int, op operator) *Function {
	return &Function{least: least, most: most, compute: func(inputs []value) (value, Outcome) {
		result, outcome := inputs[0], expect(numbers, inputs...)
		for _, next := range inputs[1:] {
			if s := max(result.sort, next.sort); outcome != Holds {
				break
			} else if s == exact {
				result, outcome = op.exact(result.rational, next.rational)
			} else {
				result = roughly(s, op.floating(result.as(s), next.as(s)))
			}
		}
		return result, outcome
	}}
}

// quotientDigits is how many digits are kept at least of a quotient that has no end.
const quotientDigits = 30

// quotient keeps decimals among the decimals, as XPath does: a fraction would not fit a range of xsd:decimal.
func quotient(x, y *big.Rat) (value, Outcome) {
	if y.Sign() == 0 {
		return value{}, Fails
	}
	isDecimal := func(x *big.Rat) bool { _, ends := x.FloatPrec(); return ends }
	q := new(big.Rat).Quo(x, y)
	if isDecimal(x) && isDecimal(y) && !isDecimal(q) {
		leadingZeros := max(0, len(q.Denom().String())-len(new(big.Int).Abs(q.Num()).String()))
		q.SetString(q.FloatString(quotientDigits + leadingZeros))
	}
	return exactly(q), Holds
}

// remainder has the sign of x.
func remainder(x, y *big.Rat) (value, Outcome) {
	if y.Sign() == 0 {
		return value{}, Fails
	}
	q := new(big.Rat).Quo(x, y)
	q.SetInt(new(big.Int).Quo(q.Num(), q.Denom()))
	return exactly(q.Sub(x, q.Mul(q, y))), Holds
}

// power is exact for a whole exponent, and a double for any other.
func power(x, y *big.Rat) (value, Outcome) {
	if !y.IsInt() {
		return roughly(double, math.Pow(exactly(x).as(double), exactly(y).as(double))), Holds
	}
	n := new(big.Int).Abs(y.Num())
	bits := big.NewInt(int64(max(x.Num().BitLen(), x.Denom().BitLen()) - 1))
	if bits.Mul(bits, n).Cmp(big.NewInt(4*LongestValue)) > 0 {
		return value{}, TooLarge
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), n, nil), new(big.Int).Exp(x.Denom(), n, nil))
	if y.Sign() < 0 {
		return quotient(big.NewRat(1, 1), result)
	}
	return exactly(result), Holds
}

// A mapping changes one number, exactly or in floating point.
type mapping struct {
	exact    func(z, x *big.Rat) *big.Rat
	floating func(x float64) float64
}

var (
	abs     = mapping{(*big.Rat).Abs, math.Abs}
	negate  = mapping{(*big.Rat).Neg, func(x float64) float64 { return -x }}
	floor   = mapping{roundDown, math.Floor}
	ceiling = mapping{func(z, x *big.Rat) *big.Rat { return z.Neg(roundDown(z, z.Neg(x))) }, math.Ceil}
	round   = mapping{func(z, x *big.Rat) *big.Rat { return roundDown(z, z.Add(x, big.NewRat(1, 2))) }, roundHalfUp}
)

func roundDown(z, x *big.Rat) *big.Rat { return z.SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func roundHalfUp(x float64) float64 {
	if x-math.Floor(x) >= 0.5 {
		return math.Ceil(x)
	}
	return math.Floor(x)
}

func unary(m mapping) *Function {
	return &Function{least: 2, most: 2, compute: func(inputs []value) (value, Outcome) {
		switch x, outcome := inputs[0], expect(numbers, inputs...); {
		case outcome != Holds:
			return x, outcome
		case x.sort == exact:
			return exactly(m.exact(new(big.Rat), x.rational)), Holds
		default:
			return roughly(x.sort, m.floating(x.floating)), Holds
		}
	}}
}
