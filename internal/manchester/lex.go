package manchester

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Dialect is one of the two uses of the syntax.
type Dialect uint8

const (
	// Question is one axiom or expression, as a user types it. The kind of each name is known.
	Question Dialect = iota
	// Document is a file, as the W3C's note and the OWL API have it. The kind of a name may not be known yet.
	Document
)

// A TokenKind tells how a [Token] is written.
type TokenKind uint8

// The kinds of token.
const (
	End    TokenKind = iota
	Word             // a keyword, a number, or a name without quotes
	Quoted           // 'a name'
	IRI              // <an IRI>
	String           // "the text of a literal"
	Symbol
	Fault // no token at all: the text says why
)

// A Token is a word of the text, in the wide sense.
type Token struct {
	Kind       TokenKind
	Text       string // without its quotes and escapes
	Start, End int    // in bytes
}

// IsName reports whether t has the form of a name.
func (t Token) IsName() bool { return t.Kind == Word || t.Kind == Quoted || t.Kind == IRI }

// A Lexer splits a text into tokens.
type Lexer struct {
	text     string
	dialect  Dialect
	at       int
	inFacets bool
}

// NewLexer returns a lexer at the start of text.
func NewLexer(text string, dialect Dialect) *Lexer { return &Lexer{text: text, dialect: dialect} }

// Next returns the next token. After a [Fault] there is only the [End].
func (l *Lexer) Next() Token {
	rest := l.skipSpace(l.text[l.at:])
	start := len(l.text) - len(rest)
	var t Token
	if rest != "" {
		t = l.token(rest)
	}
	t.Start, t.End = start, start+t.End
	if l.at = t.End; t.Kind == Fault {
		l.at = len(l.text)
	}
	if t.Kind == Symbol && (t.Text == "[" || t.Text == "]") {
		l.inFacets = t.Text == "["
	}
	return t
}

// skipSpace also skips the comments of a document, which the OWL API lets start with a star too.
func (l *Lexer) skipSpace(text string) string {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		if l.dialect != Document || text == "" || text[0] != '#' && text[0] != '*' {
			return text
		}
		end := strings.IndexAny(text, "\r\n")
		if end < 0 {
			return ""
		}
		text = text[end:]
	}
}

// token reads the token that text starts with. Among facets, '<' compares, unless a letter follows it.
func (l *Lexer) token(text string) Token {
	first, size := utf8.DecodeRuneInString(text)
	second, _ := utf8.DecodeRuneInString(text[size:])
	switch {
	case first == '\'':
		return l.delimited(Quoted, text, '\'')
	case first == '"':
		return l.delimited(String, text, '"')
	case first == '<' && second != '=' && (!l.inFacets || unicode.IsLetter(second)):
		return l.delimited(IRI, text, '>')
	case (first == '<' || first == '>' || first == '!') && second == '=', first == '^' && second == '^':
		return Token{Kind: Symbol, Text: text[:2], End: 2}
	case first == '≤':
		return Token{Kind: Symbol, Text: "<=", End: size}
	case first == '≥':
		return Token{Kind: Symbol, Text: ">=", End: size}
	case isPunctuation(first):
		return Token{Kind: Symbol, Text: text[:size], End: size}
	case !isWordRune(first):
		return Token{Kind: Fault, Text: "the character " + strconv.QuoteRuneToASCII(first) + " can stand only between quotes"}
	}
	end := len(text) - len(strings.TrimLeftFunc(text, l.continuesWord))
	if strings.HasPrefix(text[end-1:], "!=") {
		end--
	}
	return Token{Kind: Word, Text: text[:end], End: end}
}

func (l *Lexer) continuesWord(r rune) bool {
	if l.dialect == Document && (r == '#' || r == '\'') {
		return r == '\''
	}
	return isWordRune(r)
}

// delimited reads from the opening character to the closing one. A question has the escapes of Go and Turtle.
// In a document a backslash escapes only a quote or another backslash, and an IRI ends on its line.
func (l *Lexer) delimited(kind TokenKind, text string, closing byte) Token {
	var content strings.Builder
	stops := `\` + string(closing)
	if l.dialect == Document && kind == IRI {
		stops = "><\r\n"
	}
	for rest := text[1:]; ; {
		stop := strings.IndexAny(rest, stops)
		if stop < 0 || rest[stop] != closing && rest[stop] != '\\' {
			return Token{Kind: Fault, Text: "this " + text[:1] + " is never closed: add " + string(closing)}
		}
		plain := rest[:stop]
		if rest = rest[stop:]; rest[0] == closing {
			if content.Len() > 0 {
				plain = content.String() + plain
			}
			if !utf8.ValidString(plain) {
				plain = string([]rune(plain))
			}
			return Token{Kind: kind, Text: plain, End: len(text) - len(rest) + 1}
		}
		content.WriteString(plain)
		switch {
		case len(rest) > 1 && strings.IndexByte(`'"\`, rest[1]) >= 0:
			content.WriteByte(rest[1])
			rest = rest[2:]
		case l.dialect == Document:
			content.WriteByte('\\')
			rest = rest[1:]
		default:
			r, _, tail, err := strconv.UnquoteChar(rest, 0)
			if err != nil {
				return Token{Kind: Fault, Text: `this text holds an unknown escape: write \\ for a backslash`}
			}
			content.WriteRune(r)
			rest = tail
		}
	}
}
