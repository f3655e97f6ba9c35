package builtin

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"owltax/owl"
)

const (
	xsd         = "http://www.w3.org/2001/XMLSchema#"
	owlReal     = "http://www.w3.org/2002/07/owl#real"
	owlRational = "http://www.w3.org/2002/07/owl#rational"
)

// A sort is a kind of value, or a set of kinds. A number is promoted to the greater sort of the one that it meets.
type sort uint16

const (
	exact sort = 1 << iota // an integer, a decimal or a fraction
	float
	double
	plain // a string with no language
	tagged
	uri
	moment // a date, a time of day, or both
	boolean
	opaque // of a datatype of OWL 2 that has no order
	unknown

	numbers = exact | float | double
	texts   = plain | tagged | uri
)

type value struct {
	owl.Literal // but for a number that has been computed
	sort        sort
	rational    *big.Rat  // if exact
	floating    float64   // if a float or a double
	instant     time.Time // if a moment; in UTC where it has no zone
	zoned       bool
}

var momentLayouts = map[string]string{xsd + "dateTime": "2006-01-02T15:04:05", xsd + "date": "2006-01-02", xsd + "time": "15:04:05"}

func parseAll(literals []owl.Literal) []value {
	values := make([]value, len(literals))
	for i, l := range literals {
		values[i] = parse(l)
	}
	return values
}

// parse makes an unknown value of an ill-formed literal, which keeps the spelling that it was given.
func parse(l owl.Literal) value {
	v := value{Literal: l, sort: unknown}
	is := func(s sort, wellFormed bool) {
		if wellFormed {
			v.sort = s
		}
	}
	switch l.Datatype {
	case xsd + "integer", xsd + "decimal", owlRational:
		if n, err := strconv.ParseInt(l.Text, 10, 64); err == nil && l.Datatype == xsd+"integer" {
			v.sort, v.rational = exact, new(big.Rat).SetInt64(n)
			break
		} else if strings.Trim(l.Text, "-0123456789./") == "" {
			v.rational, _ = new(big.Rat).SetString(l.Text)
		}
		is(exact, v.rational != nil && spell(v.rational) == l)
	case xsd + "float":
		x, err := strconv.ParseFloat(l.Text, 32)
		v.floating = x
		is(float, err == nil)
	case xsd + "double":
		x, err := strconv.ParseFloat(l.Text, 64)
		v.floating = x
		is(double, err == nil)
	case xsd + "string":
		v.sort = plain
	case xsd + "anyURI":
		v.sort = uri
	case xsd + "boolean":
		is(boolean, l.Text == "false" || l.Text == "true")
	case xsd + "hexBinary", xsd + "base64Binary":
		v.sort = opaque
	case xsd + "dateTime", xsd + "date", xsd + "time":
		var err error
		v.instant, err = time.Parse(momentLayouts[l.Datatype]+"Z07:00", l.Text)
		if v.zoned = err == nil; !v.zoned {
			v.instant, err = time.Parse(momentLayouts[l.Datatype], l.Text)
		}
		is(moment, err == nil)
	default:
		is(tagged, l.Language != "")
	}
	return v
}

func exactly(x *big.Rat) value { return value{sort: exact, rational: x} }

func roughly(s sort, x float64) value {
	if s == float {
		x = float64(float32(x))
	}
	return value{sort: s, floating: x}
}

func text(s string) value {
	return value{sort: plain, Literal: owl.Literal{Text: s, Datatype: xsd + "string"}}
}

// as promotes a number to a float or a double.
func (v value) as(s sort) float64 {
	switch {
	case v.sort != exact:
		return v.floating
	case s == float:
		x, _ := v.rational.Float32()
		return float64(x)
	}
	x, _ := v.rational.Float64()
	return x
}

func (v value) literal() owl.Literal {
	switch {
	case v.Datatype != "":
		return v.Literal
	case v.sort == exact:
		return spell(v.rational)
	case v.sort == float:
		return owl.Literal{Text: spellFloating(v.floating, 32), Datatype: xsd + "float"}
	}
	return owl.Literal{Text: spellFloating(v.floating, 64), Datatype: xsd + "double"}
}

func spell(x *big.Rat) owl.Literal {
	if x.IsInt() {
		return owl.Literal{Text: x.RatString(), Datatype: xsd + "integer"}
	} else if places, ends := x.FloatPrec(); ends {
		return owl.Literal{Text: x.FloatString(places), Datatype: xsd + "decimal"}
	}
	return owl.Literal{Text: x.RatString(), Datatype: owlRational}
}

func spellFloating(x float64, bits int) string {
	if math.IsInf(x, 0) {
		return strings.TrimPrefix(strings.ToUpper(strconv.FormatFloat(x, 'G', -1, bits)), "+")
	}
	return strconv.FormatFloat(x, 'G', -1, bits)
}
