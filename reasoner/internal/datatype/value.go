package datatype

import (
	"encoding/base64"
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"strings"

	"owltax/owl"
)

const (
	xsd           = "http://www.w3.org/2001/XMLSchema#"
	rdf           = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	owlReal       = "http://www.w3.org/2002/07/owl#real"
	owlRational   = "http://www.w3.org/2002/07/owl#rational"
	rdfsLiteral   = "http://www.w3.org/2000/01/rdf-schema#Literal"
	longestQuoted = 40
)

// A space is one of the disjoint parts of the data domain. Each datatype of the map is made of pieces of them.
// Examples are taken from the earlier spaces first.
type space uint8

const (
	integers       space = iota
	plainStrings         // with no language tag
	booleans             // at 0 and 1
	decimals             // that are no integers
	doubles              // at their ranks
	floats               // at their ranks
	zonedTimes           // at their seconds since 1970
	localTimes           // the same, as if in UTC
	taggedStrings        // with a language tag
	uris                 // as strings
	hexBinaries          // as strings with one character for each octet
	base64Binaries       // the same
	fractions            // the rationals that are no decimals
	xmlLiterals
	irrationals
	foreignValues // of no datatype in the map
	spaceCount
)

// A spaceSet has a bit for each space.
type spaceSet uint32

const (
	decimalSpaces  spaceSet = 1<<integers | 1<<decimals
	rationalSpaces          = decimalSpaces | 1<<fractions
	realSpaces              = rationalSpaces | 1<<irrationals
	timeSpaces     spaceSet = 1<<zonedTimes | 1<<localTimes
	stringSpaces   spaceSet = 1<<plainStrings | 1<<taggedStrings
	binarySpaces   spaceSet = 1<<hexBinaries | 1<<base64Binaries
	textSpaces              = stringSpaces | 1<<uris
	wordSpaces              = textSpaces | binarySpaces                                      // measured by length
	lineSpaces              = realSpaces | timeSpaces | 1<<booleans | 1<<floats | 1<<doubles // ordered
)

func (s spaceSet) has(member space) bool { return s>>member&1 == 1 }

// An identity is equal for two values just if they are the same value.
type identity struct {
	space space
	text  string // the word, or the position on the line
	tag   string // the language in lower case, or the time zone's offset in minutes
}

type value struct {
	identity
	position *big.Rat // in a line space
}

func point(s space, position *big.Rat) value {
	return value{identity{space: s, text: position.RatString()}, position}
}

func word(s space, text, tag string) value { return value{identity: identity{s, text, tag}} }

// number puts a rational in its space. It is a decimal if the denominator divides a power of ten.
func number(x *big.Rat) value {
	if x.IsInt() {
		return point(integers, x)
	}
	if _, exact := x.FloatPrec(); exact {
		return point(decimals, x)
	}
	return point(fractions, x)
}

// The rank of a floating-point number counts its steps from +0, which has rank 0. That of -0 is -1.
// NaN comes right after infinity.
func infinityRank(s space) int64 {
	if s == floats {
		return 0xFF << 23
	}
	return 0x7FF << 52
}

func floating(s space, x float64) value {
	rank := int64(math.Float64bits(math.Abs(x)))
	if s == floats {
		rank = int64(math.Float32bits(float32(math.Abs(x))))
	}
	if math.IsNaN(x) {
		rank = infinityRank(s) + 1
	} else if math.Signbit(x) {
		rank = -rank - 1
	}
	return point(s, whole(rank))
}

func whole(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func formatFloating(s space, rank int64) string {
	sign := ""
	if rank < 0 {
		sign, rank = "-", -rank-1
	}
	switch {
	case rank > infinityRank(s):
		return "NaN"
	case rank == infinityRank(s):
		return sign + "INF"
	case s == floats:
		return sign + strconv.FormatFloat(float64(math.Float32frombits(uint32(rank))), 'G', -1, 32)
	}
	return sign + strconv.FormatFloat(math.Float64frombits(uint64(rank)), 'G', -1, 64)
}

func formatDecimal(x *big.Rat) string {
	digits, _ := x.FloatPrec()
	return x.FloatString(digits)
}

// literal spells a value. Irrational and foreign values have no spelling, and get a description.
func (v value) literal() owl.Literal {
	typed := func(text, datatype string) owl.Literal { return owl.Literal{Text: text, Datatype: datatype} }
	switch v.space {
	case integers:
		return typed(v.text, xsd+"integer")
	case decimals:
		return typed(formatDecimal(v.position), xsd+"decimal")
	case fractions:
		return typed(v.text, owlRational)
	case irrationals:
		return typed("an irrational number near "+formatDecimal(v.position), owlReal)
	case booleans:
		return typed(strconv.FormatBool(v.position.Sign() != 0), xsd+"boolean")
	case floats:
		return typed(formatFloating(floats, v.position.Num().Int64()), xsd+"float")
	case doubles:
		return typed(formatFloating(doubles, v.position.Num().Int64()), xsd+"double")
	case zonedTimes, localTimes:
		return typed(formatTime(v), xsd+"dateTime")
	case plainStrings:
		return typed(v.text, xsd+"string")
	case taggedStrings:
		return owl.Literal{Text: v.text, Datatype: rdf + "langString", Language: v.tag}
	case uris:
		return typed(v.text, xsd+"anyURI")
	case hexBinaries:
		return typed(strings.ToUpper(hex.EncodeToString(octets(v.text))), xsd+"hexBinary")
	case base64Binaries:
		return typed(base64.StdEncoding.EncodeToString(octets(v.text)), xsd+"base64Binary")
	case xmlLiterals:
		return typed(v.text, rdf+"XMLLiteral")
	}
	return typed(v.text, rdfsLiteral)
}

func octets(text string) (data []byte) {
	for _, c := range text {
		data = append(data, byte(c))
	}
	return data
}

func binaryWord(s space, data []byte) value {
	var text strings.Builder
	for _, octet := range data {
		text.WriteRune(rune(octet))
	}
	return word(s, text.String(), "")
}

func shortName(iri string) string {
	if local, ok := strings.CutPrefix(iri, xsd); ok {
		return "xsd:" + local
	}
	if local, ok := strings.CutPrefix(iri, rdf); ok {
		return "rdf:" + local
	}
	return "<" + iri + ">"
}

func quote(text string) string {
	if len(text) > longestQuoted {
		text = strings.ToValidUTF8(text[:longestQuoted], "") + "..."
	}
	return strconv.Quote(text)
}
