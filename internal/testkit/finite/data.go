package finite

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"owltax/owl"
)

const (
	xsd         = "http://www.w3.org/2001/XMLSchema#"
	rdf         = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	owlReal     = "http://www.w3.org/2002/07/owl#real"
	owlRational = "http://www.w3.org/2002/07/owl#rational"
	rdfsLiteral = "http://www.w3.org/2000/01/rdf-schema#Literal"
)

// A value is a literal in a canonical spelling. Every number has the datatype owl:rational.
type value owl.Literal

// integerBounds returns the least and greatest values of an integer datatype, each empty where there is none.
func integerBounds(datatype string) (least, greatest string, ok bool) {
	switch strings.TrimPrefix(datatype, xsd) {
	case "integer":
		return "", "", true
	case "nonNegativeInteger":
		return "0", "", true
	case "positiveInteger":
		return "1", "", true
	case "nonPositiveInteger":
		return "", "0", true
	case "negativeInteger":
		return "", "-1", true
	case "int":
		return "-2147483648", "2147483647", true
	case "byte":
		return "-128", "127", true
	case "unsignedByte":
		return "0", "255", true
	}
	return "", "", false
}

func rational(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		panic(unsupported("the number " + text))
	}
	return x
}

func valueOf(l owl.Literal) value {
	_, _, isInteger := integerBounds(l.Datatype)
	switch {
	case isInteger || l.Datatype == xsd+"decimal" || l.Datatype == owlRational:
		if x, ok := new(big.Rat).SetString(l.Text); ok {
			return value{Text: x.RatString(), Datatype: owlRational}
		}
	case l.Datatype == xsd+"boolean":
		l.Text = strconv.FormatBool(l.Text == "true" || l.Text == "1")
	case l.Datatype == xsd+"double":
		if x, err := strconv.ParseFloat(l.Text, 64); err == nil {
			l.Text = strconv.FormatFloat(x, 'g', -1, 64)
		}
	}
	l.Language = strings.ToLower(l.Language)
	return value(l)
}

// datatypes maps each defined datatype to its definition.
type datatypes map[string]*owl.DataRange

func definitions(o *owl.Ontology) datatypes {
	d := make(datatypes)
	for _, a := range o.Axioms {
		if a.Kind == owl.DatatypeDefinition {
			d[a.Ranges[0].Datatype] = a.Ranges[1]
		}
	}
	return d
}

// contains is table 3 of the Direct Semantics.
func (d datatypes) contains(r *owl.DataRange, v value) bool {
	within := func(r *owl.DataRange) bool { return d.contains(r, v) }
	switch r.Op {
	case owl.NamedDatatype, owl.DatatypeRestriction:
		return d.inDatatype(r.Datatype, v) && all(r.Facets, func(f owl.Facet) bool { return passes(f, v) })
	case owl.DataIntersectionOf:
		return all(r.Operands, within)
	case owl.DataUnionOf:
		return slices.ContainsFunc(r.Operands, within)
	case owl.DataComplementOf:
		return !within(r.Operands[0])
	case owl.DataOneOf:
		return slices.ContainsFunc(r.Values, func(l owl.Literal) bool { return valueOf(l) == v })
	}
	panic(unsupported("an unusable data range"))
}

func (d datatypes) inDatatype(datatype string, v value) bool {
	if definition := d[datatype]; definition != nil {
		delete(d, datatype) // so that a cyclic definition ends
		defer func() { d[datatype] = definition }()
		return d.contains(definition, v)
	}
	isNumber := v.Datatype == owlRational
	if least, greatest, ok := integerBounds(datatype); ok {
		return isNumber && rational(v.Text).IsInt() &&
			(least == "" || rational(v.Text).Cmp(rational(least)) >= 0) &&
			(greatest == "" || rational(v.Text).Cmp(rational(greatest)) <= 0)
	}
	switch datatype {
	case rdfsLiteral:
		return true
	case owlReal, owlRational:
		return isNumber
	case xsd + "decimal":
		if !isNumber {
			return false
		}
		_, exact := rational(v.Text).FloatPrec()
		return exact
	case rdf + "PlainLiteral":
		return v.Datatype == xsd+"string" || v.Language != ""
	case xsd + "string", xsd + "boolean", xsd + "double", xsd + "anyURI", xsd + "dateTime", xsd + "date", rdf + "langString":
		return v.Datatype == datatype
	}
	panic(unsupported("the datatype " + datatype))
}

func passes(f owl.Facet, v value) bool {
	bound, name := valueOf(f.Value), strings.TrimPrefix(f.IRI, xsd)
	if bound.Datatype != owlRational {
		panic(unsupported("a facet whose value is " + f.Value.Text))
	}
	if strings.HasSuffix(name, "ength") {
		v.Text = strconv.Itoa(utf8.RuneCountInString(v.Text))
	}
	switch order := rational(v.Text).Cmp(rational(bound.Text)); name {
	case "minInclusive", "minLength":
		return order >= 0
	case "minExclusive":
		return order > 0
	case "maxInclusive", "maxLength":
		return order <= 0
	case "maxExclusive":
		return order < 0
	case "length":
		return order == 0
	}
	panic(unsupported("the facet " + f.IRI))
}
