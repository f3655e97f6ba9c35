// Package escape makes text from an ontology safe to show, so that a label is never taken for markup or
// for a terminal's control sequence.
package escape

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Terminal returns s on one line, with each character that could steer a terminal spelt out, as in \n or \u001B.
func Terminal(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, Steers) {
		return s
	}
	var out strings.Builder
	for _, r := range s {
		switch {
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\r':
			out.WriteString(`\r`)
		case r == '\t':
			out.WriteString(`\t`)
		case Steers(r):
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Steers reports whether r is a control character, breaks the line, or reorders the text after it.
func Steers(r rune) bool {
	return unicode.IsControl(r) || '\u2028' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069'
}

// Quote puts the pieces of text as a string of Turtle and N-Triples. It escapes all control characters,
// so that the result is safe to show on a terminal.
func Quote(text string, put func(piece string)) {
	put(`"`)
	start := 0
	for i, r := range text {
		if ' ' <= r && r < 0x7F && r != '"' && r != '\\' || r >= 0xA0 {
			continue
		}
		put(text[start:i])
		if e := strings.IndexRune("\t\n\r\"\\", r); e >= 0 {
			put([...]string{`\t`, `\n`, `\r`, `\"`, `\\`}[e])
		} else {
			put(fmt.Sprintf(`\u%04X`, r))
		}
		start = i + utf8.RuneLen(r)
	}
	put(text[start:])
	put(`"`)
}

// Markdown returns s as inline text that is also safe in a table's cell (CommonMark, section 2.4).
func Markdown(s string) string {
	var out strings.Builder
	digitsOnly := true
	for i, r := range Terminal(s) {
		startsList := i == 0 && strings.ContainsRune("-+=", r) || i > 0 && digitsOnly && strings.ContainsRune(".)", r)
		if startsList || strings.ContainsRune("\\`*_[]<>&|~#!$@", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
		digitsOnly = digitsOnly && '0' <= r && r <= '9'
	}
	return out.String()
}

// DOT returns s for use between double quotes in a Graphviz label, where backslashes and entities have meanings.
func DOT(s string) string {
	s = strings.ReplaceAll(Terminal(s), `\`, `\\`)
	s = strings.ReplaceAll(s, `"`, `\"`)
	return strings.ReplaceAll(s, "&", "&amp;")
}
