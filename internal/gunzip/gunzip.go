// Package gunzip reads gzip (RFC 1952) as [gzip.Reader] does, and with its errors, but nearly twice as fast.
// That one takes its input a byte at a time, and spends a third of the time that it takes to read an ontology.
package gunzip

import (
	"compress/gzip"
	"hash/crc32"
	"io"
)

const (
	history      = 32 << 10 // how far back a match can reach
	batch        = 96 << 10 // how much is decoded at once
	longestMatch = 258
)

// A Reader gives the plain bytes of all the members of a gzip stream.
type Reader struct {
	in input

	window []byte // the member's latest bytes, with room after them for a batch
	taken  int    // how much of window has been read
	err    error  // follows the rest of window

	next           func() error // decodes what comes next in the stream, and says what follows that
	final          bool         // the present block is the member's last
	stored         int          // what is left of a block that is not compressed
	literals       code         // and the lengths of matches
	distances      code
	checksum, size uint32 // of the member so far
	header         gzip.Reader
}

// NewReader reads the first header of r.
func NewReader(r io.Reader) (*Reader, error) {
	z := &Reader{in: newInput(r), window: make([]byte, 0, history+batch+longestMatch+shortMatch)}
	return z, z.memberHeader()
}

// Consumed returns the number of compressed bytes that have been decoded.
func (z *Reader) Consumed() int64 { return z.in.offset() }

func (z *Reader) Read(p []byte) (int, error) {
	for z.taken == len(z.window) {
		if z.err != nil {
			return 0, z.err
		}
		if len(z.window) >= history+batch {
			z.window = append(z.window[:0], z.window[len(z.window)-history:]...)
			z.taken = history
		}
		z.err = z.next()
		fresh := z.window[z.taken:]
		z.checksum, z.size = crc32.Update(z.checksum, crc32.IEEETable, fresh), z.size+uint32(len(fresh))
	}
	n := copy(p, z.window[z.taken:])
	z.taken += n
	return n, nil
}

// memberHeader leaves the work to package gzip, which reads no further than it must from an [io.ByteReader].
func (z *Reader) memberHeader() error {
	z.window, z.taken, z.checksum, z.size, z.final = z.window[:0], 0, 0, 0, false
	z.next = z.blockHeader
	return z.header.Reset(&z.in)
}

func (z *Reader) memberTrailer() error {
	z.in.align()
	checksum, size := z.in.take(32), z.in.take(32)
	if z.in.overrun() {
		return z.in.cutOff()
	} else if checksum != z.checksum || size != z.size {
		return gzip.ErrChecksum
	}
	z.in.align()
	return z.memberHeader()
}
