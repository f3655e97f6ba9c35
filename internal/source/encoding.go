package source

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"owltax/internal/scan"
)

// declarationSize is how far into a file its XML declaration is looked for.
const declarationSize = 1024

const byteOrderMark = "\uFEFF"

// decode sets d.text to the UTF-8 of r, which starts with head.
func (d *Document) decode(head []byte, r io.Reader) error {
	e := wideEncoding(head)
	if e == nil && bytes.HasPrefix(head, []byte(byteOrderMark)) {
		// The mark outweighs a declaration, which an editor leaves as it was when it converts a file.
		if _, err := io.CopyN(io.Discard, r, int64(len(byteOrderMark))); err != nil {
			return err
		}
	} else if e == nil {
		var err error
		if e, err = declaredEncoding(head); err != nil {
			return err
		}
	}
	if e != nil {
		d.text = e.NewDecoder().Reader(r)
	} else {
		d.fallback = &fallbackReader{reader: r}
		d.text = d.fallback
	}
	return nil
}

// wideEncoding tells UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes of the ASCII characters
// that each syntax starts with. For any other it returns nil.
func wideEncoding(head []byte) encoding.Encoding {
	var b [4]byte
	if copy(b[:], head) < len(b) {
		b[2], b[3] = 1, 1
	}
	switch start := string(b[:]); {
	case start == "\xFF\xFE\x00\x00" || b[0] != 0 && start[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case start == "\x00\x00\xFE\xFF" || b[3] != 0 && start[:3] == "\x00\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case start[:2] == "\xFF\xFE" || b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case start[:2] == "\xFE\xFF" || b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// declaredEncoding returns the one that an XML declaration names, or nil for UTF-8.
// As on the web, Latin-1 means its superset Windows-1252.
func declaredEncoding(head []byte) (encoding.Encoding, error) {
	declaration, isXML := strings.CutPrefix(strings.TrimSpace(string(head)), "<?xml")
	declaration, _, _ = strings.Cut(declaration, "?>")
	_, value, declared := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("=\"' \t\r\n", r) })
	if !isXML || !declared || len(words) == 0 {
		return nil, nil
	}
	// The declaration was legible byte by byte, so a wide encoding is a leftover from before a conversion.
	name := strings.ToLower(words[0])
	if strings.HasPrefix(name, "utf") || strings.HasPrefix(name, "ucs") || name == "unicode" || strings.HasSuffix(name, "ascii") {
		return nil, nil
	}
	e, err := htmlindex.Get(name)
	if err != nil {
		e, err = htmlindex.Get(strings.NewReplacer("-", "", "_", "").Replace(name)) // latin-1, cp-1252
	}
	if err != nil || e == encoding.Replacement {
		return nil, fmt.Errorf("the encoding %.40q is not known: save the file as UTF-8, and say so in its XML declaration", words[0])
	}
	return e, nil
}

// A fallbackReader passes UTF-8 on, and reads what is not as Windows-1252. If the very first character beyond
// ASCII is not UTF-8, all the rest is taken for Windows-1252, even pairs that happen to be valid UTF-8.
// Otherwise the file is UTF-8 with something pasted in, and only the stray bytes are.
type fallbackReader struct {
	reader    io.Reader
	err       error
	partial   []byte // the start of a character that the last read cut in two
	pending   []byte // decoded, and not yet handed on
	buffer    []byte
	sawUTF8   bool
	legacy    bool
	lines     int // line feeds before the first stray byte
	firstLine int // of the first stray byte, or 0
}

func (f *fallbackReader) Read(p []byte) (int, error) {
	for len(f.pending) == 0 {
		if f.err != nil {
			return 0, f.err
		}
		if len(p) <= utf8.UTFMax {
			small := make([]byte, 4*utf8.UTFMax)
			f.decode(f.fill(small))
		} else if chunk := f.fill(p); len(chunk) > 0 && !f.legacy && f.isUTF8(chunk) {
			return len(chunk), nil // the usual case, with no copy
		} else {
			f.decode(chunk)
		}
	}
	n := copy(p, f.pending)
	f.pending = f.pending[n:]
	return n, nil
}

// fill reads whole characters into p.
func (f *fallbackReader) fill(p []byte) []byte {
	held := copy(p, f.partial)
	var n int
	n, f.err = f.reader.Read(p[held:])
	p = p[:held+n]
	end := len(p)
	for i := len(p) - 1; f.err == nil && i >= max(0, len(p)-utf8.UTFMax+1); i-- {
		if !utf8.FullRune(p[i:]) {
			end = i
		}
	}
	f.partial = append(f.partial[:0], p[end:]...)
	return p[:end]
}

// isUTF8 also keeps count of a chunk that is.
func (f *fallbackReader) isUTF8(chunk []byte) bool {
	if rest := chunk[scan.ASCIIPrefix(chunk):]; len(rest) > 0 {
		if !utf8.Valid(rest) {
			return false
		}
		f.sawUTF8 = true
	}
	f.lines += bytes.Count(chunk, []byte{'\n'})
	return true
}

// decode puts chunk into pending, character by character.
func (f *fallbackReader) decode(chunk []byte) {
	out := f.buffer[:0]
	for len(chunk) > 0 {
		ascii := scan.ASCIIPrefix(chunk)
		f.lines += bytes.Count(chunk[:ascii], []byte{'\n'})
		if out, chunk = append(out, chunk[:ascii]...), chunk[ascii:]; len(chunk) == 0 {
			break
		}
		r, size := utf8.DecodeRune(chunk)
		if size > 1 && !f.legacy {
			f.sawUTF8 = true
		} else {
			if f.firstLine == 0 {
				f.firstLine, f.legacy = f.lines+1, !f.sawUTF8
			}
			r, size = charmap.Windows1252.DecodeByte(chunk[0]), 1
		}
		out, chunk = utf8.AppendRune(out, r), chunk[size:]
	}
	f.buffer, f.pending = out, out
}
