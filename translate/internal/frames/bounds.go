package frames

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// withTypedBounds returns the arguments of a datatype restriction, where each bound that is a bare number has the
// restricted datatype if it is a literal of that. The note makes the 0 of xsd:double[>= 0] an integer, which no double
// can be compared with. The OWL API reads what the author meant.
func withTypedBounds(n node) []node {
	args, restricted := slices.Clone(n.Args), n.Args[0].Text
	for i := 1; i < len(args); i += 2 {
		facet, bound := args[i].Text, &args[i+1]
		if bound.Bare && strings.HasSuffix(facet, "clusive") && fits(bound.Text, bound.Args[0].Text, restricted) {
			bound.Args = []node{{Start: bound.Start, Text: restricted}}
		}
	}
	return args
}

// fits reports whether a number that is written as one datatype is also a literal of the other.
func fits(number, written, wanted string) bool {
	written = strings.TrimPrefix(written, xsdNamespace)
	switch wanted = strings.TrimPrefix(wanted, xsdNamespace); wanted {
	case "double", "float":
		return written != "boolean"
	case "decimal":
		return written == "integer"
	}
	span, ok := integerSpans[wanted]
	value, err := strconv.ParseInt(number, 10, 64)
	return ok && err == nil && written == "integer" && span[0] <= value && value <= span[1]
}

// integerSpans are the values of each kind of integer, as far as they fit in 64 bits.
var integerSpans = map[string][2]int64{
	"long": {math.MinInt64, math.MaxInt64}, "int": {math.MinInt32, math.MaxInt32},
	"short": {math.MinInt16, math.MaxInt16}, "byte": {math.MinInt8, math.MaxInt8},
	"unsignedLong": {0, math.MaxInt64}, "unsignedInt": {0, math.MaxUint32},
	"unsignedShort": {0, math.MaxUint16}, "unsignedByte": {0, math.MaxUint8},
	"nonNegativeInteger": {0, math.MaxInt64}, "positiveInteger": {1, math.MaxInt64},
	"nonPositiveInteger": {math.MinInt64, 0}, "negativeInteger": {math.MinInt64, -1},
}
