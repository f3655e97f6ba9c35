// Package scan has what the tokenizers share: a window that slides over a stream and counts its lines,
// searches that take eight bytes at a time, and the characters of names.
package scan

import (
	"context"
	"errors"
	"io"
	"slices"

	"owltax/internal/limits"
)

// A Window shows a part of a stream. A tokenizer scans Bytes from Pos, and moves Pos only past whole
// tokens. When one runs into the end of Bytes, it calls More and scans that token again.
type Window struct {
	Bytes []byte
	Pos   int
	// Err is why More last failed: io.EOF, or a fault.
	Err error

	ctx       context.Context
	reader    io.Reader
	offset    int64 // of Bytes[0] in the stream
	line      int
	lineStart int64
	afterCR   int64 // where a line feed would complete a CRLF
}

// windowSize is small enough to stay in the processor's cache.
const windowSize = 64 << 10

// NewWindow returns an empty window at the start of r.
func NewWindow(ctx context.Context, r io.Reader) Window {
	return Window{ctx: ctx, reader: r, line: 1, afterCR: -1}
}

// Over returns a window that shows all of text.
func Over(text []byte) Window {
	return Window{Bytes: text, Err: io.EOF, line: 1, afterCR: -1}
}

// More drops what lies before Pos, and reports whether it could add bytes. If it could not, indexes into Bytes
// stay valid. A token that fills half the window doubles it, so scanning tokens again takes linear time in all.
func (w *Window) More() bool {
	if w.Err != nil {
		return false
	}
	if w.ctx.Err() != nil {
		w.Err = context.Cause(w.ctx)
		return false
	}
	kept := w.Bytes[w.Pos:]
	if len(kept) > limits.Token {
		w.Err = errors.New("a literal, tag or comment is longer than 1 GiB: check that it is closed")
		return false
	}
	var first [1]byte
	if _, w.Err = io.ReadFull(w.reader, first[:]); w.Err != nil {
		return false
	}
	buffer := w.Bytes[:cap(w.Bytes)]
	if 2*len(kept) >= len(buffer) {
		buffer = make([]byte, max(windowSize, 2*len(buffer)))
	}
	w.offset += int64(w.Pos)
	w.Bytes, w.Pos = append(append(buffer[:0], kept...), first[0]), 0
	w.readUpTo(len(buffer))
	return true
}

// Need tries to have n bytes from Pos on in the window, and reports whether they are there.
func (w *Window) Need(n int) bool {
	for len(w.Bytes)-w.Pos < n {
		if !w.More() {
			return false
		}
	}
	return true
}

// Prefetch is Need, but reads no further than it must, so that calls at even steps take even time.
func (w *Window) Prefetch(n int) {
	kept := w.Bytes[w.Pos:]
	if len(kept) >= n || w.Err != nil {
		return
	}
	if w.ctx.Err() != nil {
		w.Err = context.Cause(w.ctx)
		return
	}
	w.offset += int64(w.Pos)
	w.Bytes, w.Pos = append(slices.Grow(w.Bytes[:0], n), kept...), 0
	w.readUpTo(n)
}

func (w *Window) readUpTo(end int) {
	for len(w.Bytes) < end && w.Err == nil {
		var read int
		read, w.Err = w.reader.Read(w.Bytes[len(w.Bytes):end])
		w.Bytes = w.Bytes[:len(w.Bytes)+read]
	}
}

// At reports whether text comes next.
func (w *Window) At(text string) bool {
	return w.Need(len(text)) && string(w.Bytes[w.Pos:w.Pos+len(text)]) == text
}

// Fault returns the error that cut the stream short, once the window has no more to add.
func (w *Window) Fault() error {
	if w.Err == io.EOF {
		return nil
	}
	return w.Err
}

// Offset returns the number of bytes before Pos.
func (w *Window) Offset() int64 { return w.offset + int64(w.Pos) }

// Position returns the line and the column in bytes of Pos.
func (w *Window) Position() (line, column int) {
	return w.line, int(w.Offset()-w.lineStart) + 1
}

// Advance moves Pos to end, over bytes that may hold line breaks.
func (w *Window) Advance(end int) {
	for i := w.Pos; ; i++ {
		if i = Find(w.Bytes[:end], i, '\r'+1, 0, 0); i == end {
			break
		}
		if c := w.Bytes[i]; c == '\n' || c == '\r' {
			w.lineBreak(i)
		}
	}
	w.Pos = end
}

// Skip moves Pos past the text of part, a window that has been read to its end, and whose text comes next.
func (w *Window) Skip(part *Window) {
	if part.line > 1 {
		w.line, w.lineStart = w.line+part.line-1, w.Offset()+part.lineStart
	}
	w.Pos += len(part.Bytes)
}

// lineBreak counts LF, CR and CRLF as one line each.
func (w *Window) lineBreak(i int) {
	at := w.offset + int64(i)
	if w.Bytes[i] == '\r' {
		w.line++
		w.afterCR = at + 1
	} else if at != w.afterCR {
		w.line++
	}
	w.lineStart = at + 1
}

// SkipSpace moves Pos past white space and returns the byte there, or false at the end of the stream.
func (w *Window) SkipSpace() (byte, bool) {
	for {
		b := w.Bytes
		for i := w.Pos; i < len(b); {
			switch c := b[i]; c {
			case ' ':
				i = skipBlanks(b, i+1)
			case '\t':
				i++
			case '\n', '\r':
				w.lineBreak(i)
				i++
			default:
				w.Pos = i
				return c, true
			}
		}
		if w.Pos = len(b); !w.More() {
			return 0, false
		}
	}
}
