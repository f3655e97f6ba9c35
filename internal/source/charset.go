package source

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// WithCharset takes a document that was sent with a charset, and returns one that [New] reads rightly without it:
// the same, or else its text in UTF-8 behind a byte-order mark.
//
// A charset outweighs an XML declaration, but not a mark (RFC 7303, 3.2). Many servers claim one charset for all
// their files, though. So text that is valid UTF-8 is that, and Latin-1 gives way to a declaration.
func WithCharset(r io.Reader, charset string) (io.Reader, error) {
	e, err := htmlindex.Get(charset)
	if err != nil {
		return r, nil
	}
	head, r, err := peek(r, declarationSize)
	declared, _ := declaredEncoding(head)
	if err != nil || hasAnyPrefix(string(head), gzipMagic, byteOrderMark) || wideEncoding(head) != nil ||
		e == unicode.UTF8 && declared == nil || e == charmap.Windows1252 && declared != nil {
		return r, err
	}
	text, err := io.ReadAll(r)
	r = bytes.NewReader(text)
	switch name, _ := htmlindex.Name(e); {
	case utf8.Valid(text) && name != "iso-2022-jp": // which uses only the bytes of ASCII
	case strings.HasPrefix(name, "utf"):
		return r, err
	default:
		r = e.NewDecoder().Reader(r)
	}
	return io.MultiReader(strings.NewReader(byteOrderMark), r), err
}
