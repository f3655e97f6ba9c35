package gunzip

import (
	"encoding/binary"
	"io"
)

// An input gives the bits of a stream, the lowest of each byte first. Past the end it gives zeros, so that
// only a caller who is about to rely on what it took has to ask [input.overrun].
type input struct {
	bitQueue
	buffer []byte // the stream from start on
	end    int    // where the stream's bytes end in buffer
	start  int64
	source io.Reader
	err    error // of source
}

// A bitQueue is the part of an input that the innermost loop keeps in registers.
type bitQueue struct {
	bits  uint64 // those above count are zero, or else already the ones that come next
	count uint
	pos   int // in the buffer, of the first byte that count does not include
}

const wordSize = 8

func newInput(r io.Reader) input { return input{source: r, buffer: make([]byte, 32<<10)} }

// filled returns q with at least 56 bits. The buffer must have a word at pos.
func (q bitQueue) filled(buffer []byte) bitQueue {
	return bitQueue{q.bits | binary.LittleEndian.Uint64(buffer[q.pos:])<<(q.count&63), q.count | 56, q.pos + int(63-q.count)>>3}
}

// cut returns the first n bits, and the queue without them.
func (q bitQueue) cut(n uint) (uint32, bitQueue) {
	return uint32(q.bits & (1<<(n&63) - 1)), bitQueue{q.bits >> (n & 63), q.count - n, q.pos}
}

// load sees to it that the buffer has a word at pos, and the word before that, which align may give back.
func (in *input) load() {
	if in.pos+wordSize <= in.end {
		return
	}
	if done := min(in.pos, in.end) - wordSize; done > 0 {
		in.end, in.pos, in.start = copy(in.buffer, in.buffer[done:in.end]), in.pos-done, in.start+int64(done)
	}
	for in.err == nil && in.pos+wordSize > in.end {
		var n int
		n, in.err = in.source.Read(in.buffer[in.end : len(in.buffer)-wordSize])
		in.end += n
	}
	if in.pos+wordSize > in.end {
		clear(in.buffer[in.end : in.pos+wordSize])
	}
}

func (in *input) fill() {
	in.load()
	in.bitQueue = in.filled(in.buffer)
}

// take returns the next n bits, at most 32.
func (in *input) take(n uint) (bits uint32) {
	in.fill()
	bits, in.bitQueue = in.cut(n)
	return bits
}

// align skips the rest of a byte, and gives the whole ones back to the buffer.
func (in *input) align() { in.bitQueue = bitQueue{pos: in.pos - int(in.count/8)} }

func (in *input) offset() int64 { return in.start + int64(in.pos) - int64(in.count/8) }

// overrun reports whether bits have been taken that the stream does not have.
func (in *input) overrun() bool { return in.pos-int(in.count/8) > in.end }

// cutOff returns the error of a stream that has ended too soon.
func (in *input) cutOff() error {
	if in.err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return in.err
}

// Read follows align.
func (in *input) Read(p []byte) (int, error) {
	if in.load(); in.pos >= in.end {
		return 0, in.err
	}
	n := copy(p, in.buffer[in.pos:in.end])
	in.pos += n
	return n, nil
}

// ReadByte follows align.
func (in *input) ReadByte() (byte, error) {
	var b [1]byte
	_, err := in.Read(b[:])
	return b[0], err
}
