package owl

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken    tokenKind = iota
	wordToken             // a keyword, a number, or a name without quotes
	quotedToken           // 'a name'
	iriToken              // <an IRI>
	stringToken           // "the text of a literal"
	symbolToken
)

type token struct {
	kind       tokenKind
	text       string // without its quotes and escapes
	start, end int    // in bytes
}

// tokenise splits text into tokens, the last of which is an endToken.
func tokenise(text string) ([]token, error) {
	var tokens []token
	inFacets := false
	for at := 0; ; {
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		at = len(text) - len(rest)
		if rest == "" {
			return append(tokens, token{endToken, "", at, at}), nil
		}
		t, problem := nextToken(rest, inFacets)
		if problem != "" {
			return nil, newParseError(text, at, problem)
		}
		if t.kind == symbolToken && (t.text == "[" || t.text == "]") {
			inFacets = t.text == "["
		}
		t.start, t.end = at, at+t.end
		tokens = append(tokens, t)
		at = t.end
	}
}

// nextToken reads the token that text starts with. Among facets, '<' compares, unless a letter follows it.
func nextToken(text string, inFacets bool) (t token, problem string) {
	first, size := utf8.DecodeRuneInString(text)
	second, _ := utf8.DecodeRuneInString(text[size:])
	switch {
	case first == '\'':
		return delimited(quotedToken, text, '\'')
	case first == '"':
		return delimited(stringToken, text, '"')
	case first == '<' && second != '=' && (!inFacets || unicode.IsLetter(second)):
		return delimited(iriToken, text, '>')
	case (first == '<' || first == '>') && second == '=', first == '^' && second == '^':
		return token{kind: symbolToken, text: text[:2], end: 2}, ""
	case first == '≤':
		return token{kind: symbolToken, text: "<=", end: size}, ""
	case first == '≥':
		return token{kind: symbolToken, text: ">=", end: size}, ""
	case strings.ContainsRune(punctuation, first):
		return token{kind: symbolToken, text: text[:size], end: size}, ""
	case !isWordRune(first):
		return t, "the character " + strconv.QuoteRuneToASCII(first) + " can stand only between quotes"
	}
	end := len(text) - len(strings.TrimLeftFunc(text, isWordRune))
	return token{kind: wordToken, text: text[:end], end: end}, ""
}

// delimited reads from the opening character to the closing one, with the escapes of Go and Turtle.
func delimited(kind tokenKind, text string, closing byte) (t token, problem string) {
	var content strings.Builder
	for rest := text[1:]; rest != ""; {
		switch {
		case rest[0] == closing:
			return token{kind: kind, text: content.String(), end: len(text) - len(rest) + 1}, ""
		case strings.HasPrefix(rest, `\'`), strings.HasPrefix(rest, `\"`):
			content.WriteByte(rest[1])
			rest = rest[2:]
		default:
			r, _, tail, err := strconv.UnquoteChar(rest, 0)
			if err != nil {
				return t, `this text holds an unknown escape: write \\ for a backslash`
			}
			content.WriteRune(r)
			rest = tail
		}
	}
	return t, "this " + text[:1] + " is never closed: add " + string(closing)
}
