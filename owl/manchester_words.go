package owl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// punctuation ends a word, as white space does.
const punctuation = `()[]{},<>='"^≤≥`

func isWordRune(r rune) bool {
	return r != utf8.RuneError && r != ' ' && unicode.IsPrint(r) && !strings.ContainsRune(punctuation, r)
}

func isWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isWordRune(r) })
}

// isPlainName reports whether text needs no quotes: it cannot be taken for a keyword, number or prefixed name.
func isPlainName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return (unicode.IsLetter(first) || first == '_') && isWord(text) && !strings.Contains(text, ":") && !isKeyword(text)
}

func isKeyword(word string) bool {
	_, characteristic := characteristicKind(word)
	return characteristic || slices.Contains([]string{
		"and", "or", "not", "that", "some", "only", "value", "Self", "min", "max", "exactly", "inverse", "o", "true", "false",
		"SubClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "HasKey",
		"SubPropertyOf", "SubPropertyChain", "InverseOf", "Domain", "Range", "Characteristics",
		"Type", "Types", "SameAs", "DifferentFrom", "Facts",
		"EquivalentClasses", "DisjointClasses", "EquivalentProperties", "DisjointProperties",
		"SameIndividual", "DifferentIndividuals",
	}, word)
}

// characteristic returns the keyword of a kind of axiom that names one object property and nothing else.
func characteristic(kind AxiomKind) string {
	return [...]string{
		"Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive",
	}[kind-FunctionalObjectProperty]
}

func characteristicKind(word string) (AxiomKind, bool) {
	for kind := FunctionalObjectProperty; kind <= TransitiveObjectProperty; kind++ {
		if word == characteristic(kind) {
			return kind, true
		}
	}
	return 0, false
}

type facetKeyword struct{ keyword, iri string }

func facetKeywords() []facetKeyword {
	return []facetKeyword{
		{">=", xsd + "minInclusive"}, {">", xsd + "minExclusive"}, {"<=", xsd + "maxInclusive"}, {"<", xsd + "maxExclusive"},
		{"length", xsd + "length"}, {"minLength", xsd + "minLength"}, {"maxLength", xsd + "maxLength"},
		{"pattern", xsd + "pattern"}, {"langRange", rdf + "langRange"},
	}
}

// bareLiteral reads a word that is a literal without quotes.
//
//	integerLiteral       ::= ['+' | '-'] digits
//	decimalLiteral       ::= ['+' | '-'] digits '.' digits
//	floatingPointLiteral ::= ['+' | '-'] ( digits ['.'digits] [exponent] | '.' digits[exponent]) ( 'f' | 'F' )
//
// As in Turtle, true and false are Booleans, and a number with an exponent but no 'f' is a double.
func bareLiteral(word string) (Literal, bool) {
	if word == "true" || word == "false" {
		return Literal{Text: word, Datatype: xsd + "boolean"}, true
	}
	number, isFloat := strings.CutSuffix(strings.ToLower(word), "f")
	mantissa, exponent, hasExponent := strings.Cut(withoutSign(number), "e")
	whole, fraction, hasPoint := strings.Cut(mantissa, ".")
	switch {
	case !isDigits(whole + fraction), hasPoint && fraction == "", hasExponent && !isDigits(withoutSign(exponent)):
		return Literal{}, false
	case isFloat:
		return Literal{Text: word[:len(word)-1], Datatype: xsd + "float"}, true
	case hasExponent:
		return Literal{Text: word, Datatype: xsd + "double"}, true
	case hasPoint:
		return Literal{Text: word, Datatype: xsd + "decimal"}, true
	}
	return Literal{Text: word, Datatype: xsd + "integer"}, true
}

func withoutSign(number string) string {
	if strings.HasPrefix(number, "+") || strings.HasPrefix(number, "-") {
		return number[1:]
	}
	return number
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func quote(text string, mark rune) string {
	return string(mark) + escape(text, string(mark)) + string(mark)
}

// escape hides from a terminal whatever is not printable, and from the lexer the special characters.
func escape(text, special string) string {
	var b strings.Builder
	for _, r := range text {
		isSpecial := r == '\\' || strings.ContainsRune(special, r)
		switch {
		case unicode.IsPrint(r) && !isSpecial:
			b.WriteRune(r)
		case r == '\\' || r == '\'' || r == '"':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\t':
			b.WriteString(`\t`)
		case r > 0xFFFF:
			fmt.Fprintf(&b, `\U%08X`, r)
		default:
			fmt.Fprintf(&b, `\u%04X`, r)
		}
	}
	return b.String()
}
