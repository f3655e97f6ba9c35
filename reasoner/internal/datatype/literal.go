package datatype

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"encoding/xml"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"owltax/owl"
)

type parseStatus uint8

const (
	parsed parseStatus = iota
	illFormed
	outsideMap
)

// longestNumber bounds the digits of a number or time, since arithmetic on them is not linear.
const longestNumber = 10_000

const whiteSpace = " \t\r\n"

// parse maps a literal to its value (XML Schema 1.1 part 2, section 3; OWL 2 Structural Specification, section 4).
func (t *Theory) parse(l owl.Literal) (value, parseStatus) {
	if l.Datatype == exactly {
		return exactValue(l), parsed
	}
	if l.Language != "" {
		l.Datatype = rdf + "langString"
	} else if l.Datatype == "" {
		l.Datatype = xsd + "string"
	}
	f := t.builtIn(l.Datatype)
	if f == nil {
		return value{}, outsideMap
	}
	if v, ok := parseIn(f.spaces, l); ok && f.contains(&v) {
		return v, parsed
	}
	return value{}, illFormed
}

func parseIn(spaces spaceSet, l owl.Literal) (value, bool) {
	text := strings.Trim(l.Text, whiteSpace)
	if spaces&lineSpaces != 0 && len(text) > longestNumber {
		return value{}, false
	}
	switch spaces {
	case 1 << integers:
		return parseDecimal(text, false)
	case decimalSpaces:
		return parseDecimal(text, true)
	case rationalSpaces:
		return parseRational(text)
	case 1 << floats:
		return parseFloating(floats, text, 32)
	case 1 << doubles:
		return parseFloating(doubles, text, 64)
	case 1 << booleans:
		i := slices.Index([]string{"false", "true", "0", "1"}, text)
		return point(booleans, whole(int64(i&1))), i >= 0
	case timeSpaces, 1 << zonedTimes:
		return parseTime(text)
	case 1 << plainStrings:
		return word(plainStrings, normalise(l), ""), isText(l.Text)
	case 1 << taggedStrings:
		return word(taggedStrings, l.Text, strings.ToLower(l.Language)), l.Language != "" && isText(l.Text)
	case stringSpaces:
		return parsePlainLiteral(l.Text)
	case 1 << uris:
		return word(uris, normalise(l), ""), isText(text)
	case 1 << hexBinaries:
		data, err := hex.DecodeString(text)
		return binaryWord(hexBinaries, data), err == nil
	case 1 << base64Binaries:
		data, err := base64.StdEncoding.Strict().DecodeString(strings.Join(splitAtSpace(text), ""))
		return binaryWord(base64Binaries, data), err == nil
	case 1 << xmlLiterals:
		return parseXML(l.Text)
	}
	return value{}, false // owl:real has no literals
}

func splitAtSpace(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(whiteSpace, c) })
}

// normalise applies the whiteSpace facet of a literal's datatype.
func normalise(l owl.Literal) string {
	switch l.Datatype {
	case xsd + "string":
		return l.Text
	case xsd + "normalizedString":
		return strings.NewReplacer("\t", " ", "\r", " ", "\n", " ").Replace(l.Text)
	}
	return strings.Join(splitAtSpace(l.Text), " ")
}

// isText reports whether text consists of characters of XML 1.1.
func isText(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(c rune) bool { return c == 0 || c == 0xFFFE || c == 0xFFFF })
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func unsigned(text string) string {
	if strings.HasPrefix(text, "+") || strings.HasPrefix(text, "-") {
		return text[1:]
	}
	return text
}

// isDecimal matches (\+|-)?([0-9]+(\.[0-9]*)?|\.[0-9]+).
func isDecimal(text string) bool { return isDigits(strings.Replace(unsigned(text), ".", "", 1)) }

func parseDecimal(text string, withPoint bool) (value, bool) {
	if !isDecimal(text) || !withPoint && strings.Contains(text, ".") {
		return value{}, false
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return point(integers, whole(n)), true
	}
	x, _ := new(big.Rat).SetString(text)
	return number(x), true
}

func parseRational(text string) (value, bool) {
	above, below, _ := strings.Cut(text, "/")
	numerator, ok := parseDecimal(strings.Trim(above, whiteSpace), false)
	denominator, alsoOK := parseDecimal(strings.Trim(below, whiteSpace), false)
	if !ok || !alsoOK || denominator.position.Sign() <= 0 {
		return value{}, false
	}
	return number(new(big.Rat).Quo(numerator.position, denominator.position)), true
}

func parseFloating(s space, text string, bits int) (value, bool) {
	mantissa, exponent, scaled := strings.Cut(strings.ToUpper(text), "E")
	if text != "NaN" && unsigned(text) != "INF" && (!isDecimal(mantissa) || scaled && !isDigits(unsigned(exponent))) {
		return value{}, false
	}
	x, _ := strconv.ParseFloat(text, bits) // too large a number gives infinity, as it should
	return floating(s, x), true
}

func parsePlainLiteral(text string) (value, bool) {
	at := strings.LastIndexByte(text, '@')
	if at < 0 || !isText(text) {
		return value{}, false
	}
	if tag := text[at+1:]; tag != "" {
		return word(taggedStrings, text[:at], strings.ToLower(tag)), true
	}
	return word(plainStrings, text[:at], ""), true
}

// parseXML rewrites a fragment so that the order of attributes, quotes, escapes and empty tags make no difference.
func parseXML(text string) (value, bool) {
	var out strings.Builder
	var open []string
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#xD;")
	name := func(n xml.Name) string { return strings.TrimPrefix(n.Space+":"+n.Local, ":") }
	for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
		token, err := decoder.RawToken()
		if err != nil {
			return word(xmlLiterals, out.String(), ""), err == io.EOF && len(open) == 0
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, name(token.Name))
			out.WriteString("<" + name(token.Name))
			slices.SortFunc(token.Attr, func(a, b xml.Attr) int { return cmp.Compare(name(a.Name), name(b.Name)) })
			for _, a := range token.Attr {
				out.WriteString(" " + name(a.Name) + `="` + escape.Replace(a.Value) + `"`)
			}
			out.WriteString(">")
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != name(token.Name) {
				return value{}, false
			}
			open = open[:len(open)-1]
			out.WriteString("</" + name(token.Name) + ">")
		case xml.CharData:
			out.WriteString(escape.Replace(string(token)))
		case xml.Comment:
			out.WriteString("<!--" + string(token) + "-->")
		case xml.ProcInst:
			out.WriteString("<?" + token.Target + " " + string(token.Inst) + "?>")
		default:
			return value{}, false
		}
	}
}
