package functional

import (
	"cmp"
	"fmt"

	"owltax/internal/scan"
	"owltax/rdf"
)

// A tokenKind is a terminal symbol (Structural Specification, section 2.3).
type tokenKind uint8

const (
	endOfInput tokenKind = iota
	openParenthesis
	closeParenthesis
	equalsSign
	carets       // ^^
	fullIRI      // its text is without the angle brackets
	quotedString // its text is without the quotes, and unescaped
	languageTag  // its text is without the @
	bareWord     // a keyword, a number, a prefixed name or a node ID
)

// A token's text is valid until the next one is read.
type token struct {
	kind         tokenKind
	line, column uint32
	text         []byte
	colon        int  // where a bare word has its first, or -1
	odd          bool // it has a sign after that which no prefixed name may
}

// A scanner cuts a stream into tokens. After a fault it gives endOfInput for ever.
type scanner struct {
	token
	fault   error
	window  scan.Window
	options rdf.ReadOptions
	locate  func(offset int) (line, column uint32) // nil unless the text stands inside another file
}

// The tokens that a byte can end, as bits of byteClasses.
const (
	endsWord uint8 = 1 << iota
	endsPrefix
	endsIRI
	endsComment
	breaksString
	oddInName
)

var byteClasses = [256]uint8{
	' ': endsWord, '\t': endsWord, '(': endsWord, ')': endsWord, '=': endsWord, '^': endsWord, ':': endsPrefix,
	'<': endsWord | endsIRI, '>': endsWord | endsIRI, '"': endsWord | breaksString, '\\': breaksString,
	'\n': endsWord | endsIRI | endsComment, '\r': endsWord | endsIRI | endsComment,
	',': oddInName, ';': oddInName, '/': oddInName, '#': oddInName, '?': oddInName, '!': oddInName, '&': oddInName, '*': oddInName,
	'+': oddInName, '$': oddInName, '@': oddInName, '~': oddInName, '[': oddInName, ']': oddInName, '\'': oddInName,
}

// advance reads the next token.
func (s *scanner) advance() {
	w := &s.window
	c, ok := w.SkipSpace()
	for ok && c == '#' {
		s.take(s.lengthUntil(1, endsComment))
		c, ok = w.SkipSpace()
	}
	line, column := w.Position()
	s.kind, s.line, s.column = endOfInput, uint32(line), uint32(column)
	if s.locate != nil {
		s.line, s.column = s.locate(w.Pos)
	}
	if !ok || s.fault != nil {
		s.fault = cmp.Or(s.fault, w.Fault())
		return
	}
	switch c {
	case '(':
		s.kind = openParenthesis
		w.Pos++
	case ')':
		s.kind = closeParenthesis
		w.Pos++
	case '=':
		s.kind, s.text = equalsSign, s.take(1)
	case '^':
		if w.At("^^") {
			s.kind, s.text = carets, s.take(2)
		} else {
			s.fail("expected ^^ and a datatype, found a single ^")
		}
	case '<':
		if length := s.lengthUntil(1, endsIRI); s.peek(length) == '>' {
			s.kind, s.text = fullIRI, s.take(length + 1)[1:length]
		} else {
			s.fail("this IRI has no closing >")
		}
	case '"':
		s.readString()
	case '@':
		s.kind, s.text = languageTag, s.take(s.lengthUntil(1, endsWord))[1:]
	default:
		s.readWord(c)
	}
}

func (s *scanner) readWord(first byte) {
	length := 0
	if first != ':' {
		length = s.lengthUntil(1, endsWord|endsPrefix)
	}
	if w := &s.window; w.Pos+length == len(w.Bytes) || w.Bytes[w.Pos+length] != ':' {
		s.colon = -1
	} else {
		s.colon, length = length, s.lengthUntil(length+1, endsWord|oddInName)
		if s.odd = w.Pos+length < len(w.Bytes) && byteClasses[w.Bytes[w.Pos+length]] == oddInName; s.odd {
			length = s.lengthUntil(length, endsWord)
		}
	}
	s.kind, s.text = bareWord, s.take(length)
}

// lengthUntil returns how far the first byte of a class, or else the end of the input, is from the token's start.
func (s *scanner) lengthUntil(from int, class uint8) int {
	for w := &s.window; ; {
		for i, c := range w.Bytes[w.Pos+from:] {
			if byteClasses[c]&class != 0 {
				return from + i
			}
		}
		if from = len(w.Bytes) - w.Pos; !w.More() {
			s.fault = cmp.Or(s.fault, w.Fault())
			return from
		}
	}
}

// peek returns the byte at an offset from the token's start, or 0 past the end.
func (s *scanner) peek(offset int) byte {
	if !s.window.Need(offset + 1) {
		return 0
	}
	return s.window.Bytes[s.window.Pos+offset]
}

// take moves past bytes that hold no line break.
func (s *scanner) take(length int) []byte {
	w := &s.window
	w.Pos += length
	return w.Bytes[w.Pos-length : w.Pos]
}

// quotedString := a finite sequence of characters in which " and \ occur only as \" and \\, in a pair of "
func (s *scanner) readString() {
	escaped, stray := false, false
	length := s.lengthUntil(1, breaksString)
	for ; s.peek(length) == '\\'; length = s.lengthUntil(length+1, breaksString) {
		if isEscapable(s.peek(length + 1)) {
			escaped = true
			length++
		} else {
			stray = true
		}
	}
	if s.peek(length) != '"' {
		s.fail("this string has no closing quote; is the file cut off?")
		return
	}
	w := &s.window
	s.kind, s.text = quotedString, w.Bytes[w.Pos+1:w.Pos+length]
	w.Advance(w.Pos + length + 1)
	if escaped {
		s.text = unescape(s.text)
	}
	if stray {
		s.slip(`a backslash in this string is followed by neither " nor \; write it as \\`)
	}
}

// slip reports a fault that has one obvious meaning.
func (s *scanner) slip(format string, args ...any) {
	if s.options.Strict {
		s.fail(format, args...)
	} else if s.options.Warn != nil {
		s.options.Warn(s.errorf(format, args...))
	}
}

func isEscapable(c byte) bool { return c == '"' || c == '\\' }

// unescape works in place.
func unescape(text []byte) []byte {
	plain := text[:0]
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) && isEscapable(text[i+1]) {
			i++
		}
		plain = append(plain, text[i])
	}
	return plain
}

func (s *scanner) errorf(format string, args ...any) *rdf.SyntaxError {
	return &rdf.SyntaxError{Line: int(s.line), Column: int(s.column), Message: fmt.Sprintf(format, args...)}
}

// fail stops the scanner with an error at the present token, unless an earlier fault has.
func (s *scanner) fail(format string, args ...any) {
	if s.fault == nil {
		s.fault = s.errorf(format, args...)
	}
	s.kind = endOfInput
}

// describe names the present token for a message.
func (s *scanner) describe() string {
	if s.kind == bareWord {
		return fmt.Sprintf("%.60q", s.text)
	}
	return [...]string{
		endOfInput: "the end of the file", openParenthesis: "(", closeParenthesis: ")", equalsSign: "=", carets: "^^",
		fullIRI: "an IRI", quotedString: "a string", languageTag: "a language tag",
	}[s.kind]
}
