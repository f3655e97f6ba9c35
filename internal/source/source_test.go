package source

import (
	"bytes"
	"compress/gzip"
	"io"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	rdfRoot = `<rdf:RDF xmlns:rdf="` + rdfNamespace + `"/>`
	owlRoot = `<Ontology xmlns="` + owlNamespace + `" xmlns:rdf="` + rdfNamespace + `"/>`
)

func TestDetect(t *testing.T) {
	licence := strings.Repeat("a long licence ", 2000)
	for text, want := range map[string]Syntax{
		"":                                    Turtle,
		"# " + licence + "\r@prefix":          Turtle,
		"{ <a> <b> <c> }":                     Turtle,
		"{} <g> {}":                           Turtle,
		"graph <g> {}":                        Turtle,
		`VERSION "1.2"`:                       Turtle,
		"{ }\n":                               JSONLD,
		"PREFIX : <e:>":                       Turtle,
		"Prefix ex: <e:>":                     Turtle,
		"<http://e/a> <http://e/p> 1 .":       Turtle,
		"<a> <b> <c> .":                       Turtle,
		"<urn:a> <b> <c> .":                   Turtle,
		"[ a <e:C> ] .":                       Turtle,
		"[] a <e:C> .":                        Turtle,
		"_:a <e:p> 1 .":                       Turtle,
		"owl:Thing a owl:Class .":             Turtle,
		"\n\n<?xml version='1.0'?>" + rdfRoot: RDFXML,
		"<!--" + licence + "-->" + rdfRoot:    RDFXML,
		"<?xml version='1.0'?><rdf:RD":        RDFXML,
		`<Ontology xmlns="` + owlNamespace + `" xmlns:rdf="` + rdfNamespace + `" rdf:about=""/>`: RDFXML,
		owlRoot: OWLXML,
		"<!DOCTYPE Ontology [<!ENTITY o '" + owlNamespace + "'><!--" + licence + "-->]><Ontology xmlns='&o;'/>": OWLXML,
		"# " + licence + "\nPrefix(:=<e:>)":   Functional,
		"format-version: 1.2\n":               OBO,
		"! " + licence + "\n[Term]\nid: GO:1": OBO,
		"my-tag: a\rremark: b\r[Typedef]":     OBO,
		"Prefix: : <e:>\nOntology: <e:o>":     Manchester,
		"# a\nObjectProperty: <e:p>":          Manchester,
		"prefix: e: <e:>":                     Manchester,
		"prefix: <e:>":                        Turtle,
		"Ontology (":                          Functional,
		` {"@id": "e:a"}`:                     JSONLD,
		"[\n{}]":                              JSONLD,
	} {
		d, err := New(strings.NewReader(text), Detect)
		if err != nil || d.Syntax != want {
			t.Errorf("%.60q: got %v, %v, want %v", text, d, err, want)
		} else if got, err := io.ReadAll(d); err != nil || string(got) != text {
			t.Errorf("%.60q: read %.60q, %v", text, got, err)
		}
	}
}

func TestRefuse(t *testing.T) {
	for text, want := range map[string]string{
		"\n<!DOCTYPE html>\n<html lang=en>":                     "HTML",
		"<html><body>404":                                       "HTML",
		"version https://git-lfs.github.com/spec/v1\noid sha25": "git lfs pull",
		"PK\x03\x04":                               "ZIP",
		"\x7fELF\x02\x01\x01\x00\x00":              "binary",
		"<Error><Code>AccessDenied</Code></Error>": "root is <Error>",
		"<RDF xmlns='e:'/>":                        "RDF/XML needs",
		"404: Not Found":                           `starts with "404: Not Found"`,
		"id,name\n1,x":                             `starts with "id,name"`,
		"<?xml version='1.0' encoding='ebcdic'?>":  `encoding "ebcdic" is not known`,
		gzipMagic + "\x08":                         "cut off",
	} {
		if _, err := New(strings.NewReader(text), Detect); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", text, err, want)
		}
	}
}

func gzipped(text string, times int) string {
	var member bytes.Buffer
	z := gzip.NewWriter(&member)
	io.WriteString(z, text)
	z.Close()
	return strings.Repeat(member.String(), times)
}

func TestEncodings(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	declared := func(name string) string {
		return `<?xml version="1.0" encoding="` + name + `"?>` + rdfRoot + "<!-- é € -->"
	}
	wide := "# é😀" + strings.Repeat("€", 3000)
	for name, c := range map[string]struct {
		saved, want string
		warningLine int
	}{
		"UTF-8":           {wide, wide, 0},
		"BOM":             {byteOrderMark + wide, wide, 0},
		"BOM and Latin-1": {byteOrderMark + declared("ISO-8859-1"), declared("ISO-8859-1"), 0},
		"UTF-16LE":        {encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), wide), wide, 0},
		"UTF-16BE":        {encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), wide), wide, 0},
		"bare UTF-16":     {encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), wide), wide, 0},
		"UTF-32":          {encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), wide), wide, 0},
		"stale UTF-16":    {declared("UTF-16"), declared("UTF-16"), 0},
		"Latin-1":         {"\r\n" + encode(charmap.Windows1252, declared("latin-1")), "\r\n" + declared("latin-1"), 0},
		"Latin-9":         {encode(charmap.ISO8859_15, declared("ISO-8859-15")), declared("ISO-8859-15"), 0},
		"undeclared":      {encode(charmap.Windows1252, "#\n# “CAFÉ”"), "#\n# “CAFÉ”", 2},
		"pasted in":       {wide + "\n\n# \xe9 é\xe9", wide + "\n\n# é éé", 3},
		"gzip":            {gzipped(byteOrderMark+wide, 1), wide, 0},
	} {
		for _, trickle := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
			d, err := New(trickle(strings.NewReader(c.saved)), Detect)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			got, err := io.ReadAll(trickle(d))
			line := 0
			for _, w := range d.Warnings() {
				line = w.Line
			}
			if err != nil || string(got) != c.want || line != c.warningLine {
				t.Errorf("%s: got %.80q, %v and a warning on line %d, want %.80q and %d", name, got, err, line, c.want, c.warningLine)
			}
		}
	}
}

func TestGzipFaults(t *testing.T) {
	blanks := strings.Repeat(" ", 8<<20)
	if _, err := New(strings.NewReader(gzipped(blanks, 100)), Turtle); err == nil || !strings.Contains(err.Error(), "decompress it first") {
		t.Errorf("a bomb: got %v before reading", err)
	}
	whole := gzipped(blanks, 1)
	for saved, want := range map[string]string{whole[:len(whole)/2]: "cut off", whole[:len(whole)-8] + "12345678": "damaged"} {
		d, err := New(strings.NewReader(saved), Turtle)
		if err == nil {
			_, err = io.Copy(io.Discard, d)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDecompressAhead(t *testing.T) {
	var text []byte
	for i := range 200_000 {
		text = strconv.AppendInt(text, int64(i), 10)
	}
	whole := gzipped(string(text), 1)
	read := func(saved string, limit int64) (string, error) {
		d, err := New(strings.NewReader(saved), Turtle)
		if err != nil {
			t.Fatal(err)
		}
		stop := d.DecompressAhead()
		defer stop()
		got, err := io.ReadAll(io.LimitReader(d, limit))
		return string(got), err
	}
	for _, limit := range []int{0, 100_000, len(text) + 1} {
		if got, err := read(whole, int64(limit)); err != nil || got != string(text[:min(limit, len(text))]) {
			t.Errorf("up to %d bytes: got %d, with the error %v", limit, len(got), err)
		}
	}
	if _, err := read(whole[:len(whole)/2], int64(len(text))); err == nil || !strings.Contains(err.Error(), "cut off") {
		t.Errorf("got %v from half a file", err)
	}
}

func FuzzNew(f *testing.F) {
	for _, seed := range []string{"<?xml encoding='latin1'?>" + owlRoot, "\xFF\xFE#\x00", "# \xe9\n[{", gzipped("Prefix(", 2)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, saved string) {
		if d, err := New(strings.NewReader(saved), Detect); err == nil {
			if text, _ := io.ReadAll(d); strings.ToValidUTF8(string(text), "") != string(text) {
				t.Errorf("got %q, which is not UTF-8", text)
			}
		}
	})
}
