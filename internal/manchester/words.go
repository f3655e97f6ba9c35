package manchester

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"owltax/internal/escape"
)

const (
	xsd = "http://www.w3.org/2001/XMLSchema#"
	rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
)

// isPunctuation reports whether r ends a word, as white space does.
func isPunctuation(r rune) bool {
	switch r {
	case '(', ')', '[', ']', '{', '}', ',', '<', '>', '=', '\'', '"', '^', '≤', '≥':
		return true
	}
	return false
}

// isWordRune allows the two joiners, which are part of the spelling of Persian and of Indic scripts.
func isWordRune(r rune) bool {
	return r != utf8.RuneError && r != ' ' && unicode.IsPrint(r) && !isPunctuation(r) || r == '\u200C' || r == '\u200D'
}

// IsWord reports whether a question reads text as one [Word].
func IsWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isWordRune(r) })
}

// IsPlainName reports whether text needs no quotes: it cannot be taken for a keyword, number or prefixed name.
func IsPlainName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return (unicode.IsLetter(first) || first == '_') && IsWord(text) && !strings.Contains(text, ":") && !IsKeyword(text)
}

// Characteristics are the keywords of the axioms about one object property, in the order of the specification.
var Characteristics = []string{"Functional", "InverseFunctional", "Reflexive", "Irreflexive", "Symmetric", "Asymmetric", "Transitive"}

// IsKeyword reports whether word is one in a question.
func IsKeyword(word string) bool {
	return slices.Contains(Characteristics, word) || slices.Contains([]string{
		"and", "or", "not", "that", "some", "only", "value", "Self", "min", "max", "exactly", "inverse", "o", "true", "false",
		"SubClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "HasKey",
		"SubPropertyOf", "SubPropertyChain", "InverseOf", "Domain", "Range", "Characteristics",
		"Type", "Types", "SameAs", "DifferentFrom", "Facts",
		"EquivalentClasses", "DisjointClasses", "EquivalentProperties", "DisjointProperties",
		"SameIndividual", "DifferentIndividuals",
	}, word)
}

// A Facet is one that has a keyword.
type Facet struct{ Keyword, IRI string }

// Facets are those of the W3C's note.
var Facets = []Facet{
	{">=", xsd + "minInclusive"}, {">", xsd + "minExclusive"}, {"<=", xsd + "maxInclusive"}, {"<", xsd + "maxExclusive"},
	{"length", xsd + "length"}, {"minLength", xsd + "minLength"}, {"maxLength", xsd + "maxLength"},
	{"pattern", xsd + "pattern"}, {"langRange", rdf + "langRange"},
}

// otherFacets are read and never written. They come from the OWL API, and from the note's first edition.
var otherFacets = []Facet{{"totalDigits", xsd + "totalDigits"}, {"fractionDigits", xsd + "fractionDigits"}, {"langPattern", rdf + "langRange"}}

// BareLiteral reads a word that is a literal without quotes. If it is none, the datatype is empty.
//
//	integerLiteral       ::= ['+' | '-'] digits
//	decimalLiteral       ::= ['+' | '-'] digits '.' digits
//	floatingPointLiteral ::= ['+' | '-'] ( digits ['.'digits] [exponent] | '.' digits[exponent]) ( 'f' | 'F' )
//
// As in Turtle, true and false are Booleans, and a number with an exponent but no 'f' is a double.
func BareLiteral(word string) (text, datatype string) {
	if word == "true" || word == "false" {
		return word, xsd + "boolean"
	}
	number, isFloat := strings.CutSuffix(strings.ToLower(word), "f")
	mantissa, exponent, hasExponent := strings.Cut(withoutSign(number), "e")
	whole, fraction, hasPoint := strings.Cut(mantissa, ".")
	switch {
	case !isDigits(whole + fraction), hasPoint && fraction == "", hasExponent && !isDigits(withoutSign(exponent)):
		return "", ""
	case isFloat:
		return word[:len(word)-1], xsd + "float"
	case hasExponent:
		return word, xsd + "double"
	case hasPoint:
		return word, xsd + "decimal"
	}
	return word, xsd + "integer"
}

// anyBareLiteral also reads what only the OWL API writes: a float that is no number, and a decimal like "1.".
func anyBareLiteral(word string) (text, datatype string) {
	if whole, ok := strings.CutSuffix(word, "."); ok && isDigits(withoutSign(whole)) {
		return word, xsd + "decimal"
	}
	switch word {
	case "INFf", "+INFf", "-INFf", "NaNf":
		return word[:len(word)-1], xsd + "float"
	case "Infinityf", "-Infinityf":
		return strings.TrimSuffix(word, "Infinityf") + "INF", xsd + "float"
	}
	return BareLiteral(word)
}

func withoutSign(number string) string {
	if strings.HasPrefix(number, "+") || strings.HasPrefix(number, "-") {
		return number[1:]
	}
	return number
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Quote puts text between two marks.
func Quote(text string, mark rune) string {
	return string(mark) + Escape(text, string(mark)) + string(mark)
}

// Escape hides from a terminal whatever could steer it, and from the lexer the special characters.
func Escape(text, special string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r != '\\' && !strings.ContainsRune(special, r) && !escape.Steers(r):
			b.WriteRune(r)
		case r == '\\' || r == '\'' || r == '"':
			b.WriteString(`\` + string(r))
		case r == '\n':
			b.WriteString(`\n`)
		case r == '\t':
			b.WriteString(`\t`)
		default:
			fmt.Fprintf(&b, `\u%04X`, r)
		}
	}
	return b.String()
}

// Excerpt quotes the start of a token for a message.
func (t Token) Excerpt() string { return Quote(Clip(t.Text), '"') }

// Clip shortens a text that is too long for a message.
func Clip(text string) string {
	const longest = 200
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}

// Alternatives joins words as in "a, b or c".
func Alternatives(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}
