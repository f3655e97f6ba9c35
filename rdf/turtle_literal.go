package rdf

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"owltax/internal/scan"
)

// quotedLiteral returns None if the triple is to be left out.
//
//	[128s] RDFLiteral ::= String (LANGTAG | '^^' iri)?
func (r *turtleReader) quotedLiteral(retention Retention) Term {
	at := r.at
	r.quotedString(retention == Keep)
	q := qualifier(xsdString)
	switch c := r.peek(); {
	case c == '@':
		q = r.languageTag()
	case c == '^' && r.in.At("^^"):
		r.in.Pos += 2
		if r.peek(); r.ntriples {
			r.require("<", "a datatype in N-Triples")
		}
		q = qualifier(r.iri("a datatype"))
	}
	r.at = at
	if len(r.pieces) > 0 {
		return r.hugeLiteral(q)
	}
	return r.literal(retention, scan.View(r.quoted), q)
}

// pieceSize bounds a buffer that grows. Growing one to hundreds of megabytes would leave several times that as garbage.
const pieceSize = 4 << 20

// hugeLiteral joins the pieces of a string, and lets the graph keep the result.
func (r *turtleReader) hugeLiteral(q qualifier) Term {
	text := scan.View(bytes.Join(append(r.pieces, r.quoted), nil))
	r.pieces = nil
	r.checkEncoding(text)
	return Term(r.graph.terms.internLasting(Literal, q, text))
}

// quotedString reads a string, and if keep is set leaves its text in r.quoted. It takes the string piece
// by piece, so one that is not kept needs no memory however long it is.
//
//	[22] STRING_LITERAL_QUOTE      ::= '"' ([^"\#xA#xD] | ECHAR | UCHAR)* '"'
//	[25] STRING_LITERAL_LONG_QUOTE ::= '"""' (('"' | '""')? ([^"\] | ECHAR | UCHAR))* '"""'
//
// [23] and [24] are the same with single quotes.
func (r *turtleReader) quotedString(keep bool) {
	in := &r.in
	quote := in.Bytes[in.Pos]
	long := !r.ntriples && r.atThree(quote)
	if in.Pos++; long {
		in.Pos += 2
	}
	for r.quoted = r.quoted[:0]; ; {
		end := scan.Find(in.Bytes, in.Pos, '\r'+1, quote, '\\')
		if keep {
			r.quoted = append(r.quoted, in.Bytes[in.Pos:end]...)
		}
		if in.Pos = end; end == len(in.Bytes) {
			if !in.More() {
				r.truncated("inside this string")
			}
			if len(r.quoted) >= pieceSize {
				r.pieces, r.quoted = append(r.pieces, bytes.Clone(r.quoted)), r.quoted[:0]
			}
			continue
		}
		c := rune(in.Bytes[end])
		switch {
		case c == rune(quote) && !long:
			in.Pos++
			return
		case c == rune(quote) && r.atThree(quote):
			in.Pos += 3
			return
		case c == '\\':
			c = r.escape()
		case !long && (c == '\n' || c == '\r'):
			if quote == '\'' {
				r.fail(`this string is not closed on its line: close it, or if the ' is part of a name, write it as \'`)
			}
			r.fail(`this string is not closed on its line: close it, or write the line break as \n`)
		default:
			in.Advance(in.Pos + 1)
		}
		if keep {
			r.quoted = utf8.AppendRune(r.quoted, c)
		}
	}
}

func (r *turtleReader) atThree(quote byte) bool {
	in := &r.in
	return in.Need(3) && in.Bytes[in.Pos+1] == quote && in.Bytes[in.Pos+2] == quote
}

// [159s] ECHAR ::= '\' [tbnrf"'\]
func (r *turtleReader) escape() rune {
	in := &r.in
	if !in.Need(len(`\uD83D\uDE00`)) && !in.Need(2) {
		r.truncated("inside this string")
	}
	after := scan.View(in.Bytes[in.Pos+1:])
	if i := strings.IndexByte(`tbnrf"'\`, after[0]); i >= 0 {
		in.Pos += 2
		return rune("\t\b\n\r\f\"'\\"[i])
	}
	start := r.at
	r.mark(in.Position())
	c, size := '\\', 0
	if after[0]|0x20 == 'u' {
		c, size = r.numericEscape(after)
	} else {
		r.slip(`a backslash before %.1q starts no escape: write it twice`, after)
	}
	in.Pos, r.at = in.Pos+1+size, start
	return c
}

// numericEscape takes what follows a backslash, and returns the character and how much of text it used.
//
//	[26] UCHAR ::= '\u' HEX HEX HEX HEX | '\U' HEX HEX HEX HEX HEX HEX HEX HEX
func (r *turtleReader) numericEscape(text string) (rune, int) {
	c, size := codePoint(text)
	if size == 0 {
		r.fail(`a backslash before %.9q starts no escape: \u takes four hexadecimal digits, and \U eight`, text)
	}
	if rest, escaped := strings.CutPrefix(text[size:], `\u`); escaped && utf16.IsSurrogate(c) {
		low, _ := codePoint(text[size+1:])
		if pair := utf16.DecodeRune(c, low); pair != utf8.RuneError {
			r.slip(`%U is written as a surrogate pair: write \U%08[1]X`, pair)
			return pair, len(text) - len(rest) + 4
		}
	}
	if !utf8.ValidRune(c) {
		r.fail(`\%s is not a character: give a Unicode code point`, text[:size])
	}
	return c, size
}

// codePoint reads 'u' and four digits or 'U' and eight. The size is 0 if text starts with neither.
func codePoint(text string) (c rune, size int) {
	switch {
	case len(text) >= 5 && text[0] == 'u':
		size = 5
	case len(text) >= 9 && text[0] == 'U':
		size = 9
	default:
		return 0, 0
	}
	code, err := strconv.ParseUint(text[1:size], 16, 32)
	if err != nil {
		return 0, 0
	}
	return rune(code), size
}

func (r *turtleReader) languageTag() qualifier {
	r.in.Pos++
	n := r.span(0, func(c byte) bool { return isLetter(c) || isDigit(c) || c == '-' || c == '_' })
	if n == 0 {
		r.unexpected(`a language after "@"`)
	}
	r.in.Pos += n
	return r.language(scan.View(r.in.Bytes[r.in.Pos-n : r.in.Pos]))
}

// bareLiteral adds a triple if a number or a truth value, which starts with c, is next.
//
//	[133s] BooleanLiteral ::= 'true' | 'false'
func (r *turtleReader) bareLiteral(c byte, subject, predicate Term) bool {
	length, datatype := 0, xsdNamespace+"boolean"
	if c == 't' || c == 'f' {
		if word := r.word(); word == "true" || word == "false" {
			length = len(word)
		}
	} else if isDigit(c) || c == '+' || c == '-' || c == '.' {
		length, datatype = r.number()
	}
	if length == 0 {
		return false
	}
	r.in.Pos += length
	text := scan.View(r.in.Bytes[r.in.Pos-length : r.in.Pos])
	r.addLiteral(subject, predicate, text, qualifier(r.graph.IRI(datatype)), r.at)
	return true
}

// number returns the length of the number that is next, or 0.
//
//	[19] INTEGER ::= [+-]? [0-9]+
//	[20] DECIMAL ::= [+-]? [0-9]* '.' [0-9]+
//	[21] DOUBLE  ::= [+-]? ([0-9]+ '.' [0-9]* EXPONENT | '.' [0-9]+ EXPONENT | [0-9]+ EXPONENT)
func (r *turtleReader) number() (length int, datatype string) {
	digits := r.afterSign(0)
	end := r.span(digits, isDigit)
	if end > digits {
		length, datatype = end, xsdNamespace+"integer"
	}
	if r.ahead(end) == '.' {
		fraction := end + 1
		if end = r.span(fraction, isDigit); end > fraction {
			length, datatype = end, xsdNamespace+"decimal"
		}
	}
	if length > 0 && r.ahead(end)|0x20 == 'e' {
		exponent := r.afterSign(end + 1)
		if end = r.span(exponent, isDigit); end > exponent {
			length, datatype = end, xsdNamespace+"double"
		}
	}
	return length, datatype
}

// ahead returns the byte i places after Pos, or 0.
func (r *turtleReader) ahead(i int) byte {
	if !r.in.Need(i + 1) {
		return 0
	}
	return r.in.Bytes[r.in.Pos+i]
}

func (r *turtleReader) afterSign(i int) int {
	if c := r.ahead(i); c == '+' || c == '-' {
		return i + 1
	}
	return i
}

// span returns the first place from i on whose byte is not wanted.
func (r *turtleReader) span(i int, wanted func(byte) bool) int {
	for wanted(r.ahead(i)) {
		i++
	}
	return i
}
