// Package source turns a file as someone saved it into a stream of UTF-8 in a known syntax.
// It undoes gzip, decodes the text, and tells the syntax from the content.
package source

import (
	"bytes"
	"errors"
	"io"
	"os"
)

// A Document reads as UTF-8, without a byte-order mark. Its line breaks are as they were.
type Document struct {
	Syntax Syntax

	text     io.Reader
	fallback *fallbackReader // nil if the encoding was declared
	inflated *aheadReader    // nil unless it is compressed
	file     *os.File
}

// A Warning is about the way a document was saved.
type Warning struct {
	Line    int
	Message string
}

// Open is [New] on a file.
func Open(path string, syntax Syntax) (*Document, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, errors.New("this is a folder: name the ontology's file")
	}
	d, err := New(file, syntax)
	if err != nil {
		file.Close()
		return nil, err
	}
	d.file = file
	return d, nil
}

// New reads enough of r to tell how it was saved. If syntax is [Detect] and r is in no syntax that can be
// read, the error says what it is instead, and what to do.
func New(r io.Reader, syntax Syntax) (*Document, error) {
	d := &Document{Syntax: syntax}
	head, r, err := peek(r, declarationSize)
	if err == nil && bytes.HasPrefix(head, []byte(gzipMagic)) {
		if r, err = decompress(r); err == nil {
			d.inflated = &aheadReader{source: r}
			head, r, err = peek(d.inflated, declarationSize)
		}
	}
	if err == nil {
		err = refuseBinary(head)
	}
	if err != nil {
		return nil, err
	}
	if err := d.decode(head, r); err != nil {
		return nil, err
	}
	if syntax == Detect {
		if d.Syntax, d.text, err = detect(d.text); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *Document) Read(p []byte) (int, error) { return d.text.Read(p) }

// DecompressAhead lets another goroutine decompress, until stop is called. After that d must not be read.
func (d *Document) DecompressAhead() (stop func()) {
	if d.inflated == nil {
		return func() {}
	}
	d.inflated.start()
	return d.inflated.stop
}

// Close closes the file that [Open] opened. It leaves the reader that was given to [New] alone.
func (d *Document) Close() error {
	if d.file == nil {
		return nil
	}
	return d.file.Close()
}

// Warnings returns those about what has been read so far.
func (d *Document) Warnings() []Warning {
	if d.fallback == nil || d.fallback.firstLine == 0 {
		return nil
	}
	return []Warning{{d.fallback.firstLine, "the text is not UTF-8, and was read as Windows-1252: save the file as UTF-8"}}
}

// peek returns the first n bytes of r, or all if there are fewer, and a reader that starts with them again.
func peek(r io.Reader, n int64) ([]byte, io.Reader, error) {
	head, err := io.ReadAll(io.LimitReader(r, n))
	if int64(len(head)) < n { // a terminal would wait for a second end of input
		return head, bytes.NewReader(head), err
	}
	return head, io.MultiReader(bytes.NewReader(head), r), err
}
