package iri

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"
)

// OfFile returns the file: IRI of a path. It escapes only what it must, as an author would (RFC 3987, 2.2).
func OfFile(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return "file:///" + Escape(strings.TrimPrefix(filepath.ToSlash(path), "/"), func(c rune) bool {
		return strings.ContainsRune("%#?[]", c) || c == utf8.RuneError || unicode.IsControl(c)
	})
}

// Escape percent-encodes the characters that no IRI may hold, and the others that are chosen.
func Escape(text string, chosen func(rune) bool) string {
	var out strings.Builder
	for text != "" {
		c, size := utf8.DecodeRuneInString(text)
		escapes := forbidden[text[0]] || chosen(c)
		for _, b := range []byte(text[:size]) {
			if escapes {
				fmt.Fprintf(&out, "%%%02X", b)
			} else {
				out.WriteByte(b)
			}
		}
		text = text[size:]
	}
	return out.String()
}
