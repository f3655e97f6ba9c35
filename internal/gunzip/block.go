package gunzip

import (
	"compress/flate"
	"slices"
)

// The sections that this file cites are those of RFC 1951.

const endOfBlock = 256

// A span is the numbers that a symbol stands for: extra bits say how far above base (section 3.2.5).
type span struct {
	base  uint16
	extra uint8
}

var (
	lengthSpans   = append(spans(3, 28, 4), span{base: longestMatch})
	distanceSpans = spans(1, 30, 2)
)

// spans returns adjacent ones. Those of a group have one more extra bit than the group before, from the third on.
func spans(first uint16, count, group int) (all []span) {
	for i := range count {
		extra := uint8(max(0, i/group-1))
		all, first = append(all, span{first, extra}), first+1<<extra
	}
	return all
}

// corrupt blames the end of the stream, if that was passed.
func (z *Reader) corrupt() error {
	if z.in.overrun() {
		return z.in.cutOff()
	}
	return flate.CorruptInputError(z.in.offset())
}

// blockHeader follows section 3.2.3.
func (z *Reader) blockHeader() error {
	if z.final {
		return z.memberTrailer()
	}
	z.final, z.next = z.in.take(1) == 1, z.compressedBlock
	valid := false
	switch z.in.take(2) {
	case 0:
		z.in.align()
		z.stored, z.next = int(z.in.take(16)), z.storedBlock
		valid = z.stored^int(z.in.take(16)) == 0xFFFF
		z.in.align()
	case 1:
		valid = z.literals.assign(fixedLiterals) && z.distances.assign(fixedDistances)
	case 2:
		valid = z.readCodes()
	}
	if !valid || z.in.overrun() {
		return z.corrupt()
	}
	return nil
}

// The lengths of the words of the fixed codes (section 3.2.6).
var (
	fixedLiterals  = slices.Concat(repeat(8, 144), repeat(9, 112), repeat(7, 24), repeat(8, 8))
	fixedDistances = repeat(5, 32)
)

func repeat(length uint8, times uint32) []uint8 { return slices.Repeat([]uint8{length}, int(times)) }

// readCodes follows section 3.2.7.
func (z *Reader) readCodes() (valid bool) {
	in := &z.in
	literals, distances, given := int(in.take(5))+257, int(in.take(5))+1, in.take(4)+4
	var ofLengths [19]uint8
	for _, symbol := range []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}[:given] {
		ofLengths[symbol] = uint8(in.take(3))
	}
	var lengthCode code
	if literals > endOfBlock+1+len(lengthSpans) || distances > len(distanceSpans) || !lengthCode.assign(ofLengths[:]) {
		return false
	}
	lengths := make([]uint8, 0, 2*mostSymbols)
	for len(lengths) < literals+distances && !in.overrun() {
		in.fill()
		e := lengthCode.decode(in.bits)
		switch in.take(uint(e.length)); {
		case e.symbol < 16:
			lengths = append(lengths, uint8(e.symbol))
		case e.symbol == 16 && len(lengths) > 0:
			lengths = append(lengths, repeat(lengths[len(lengths)-1], 3+in.take(2))...)
		case e.symbol == 17:
			lengths = append(lengths, make([]uint8, 3+in.take(3))...)
		case e.symbol == 18:
			lengths = append(lengths, make([]uint8, 11+in.take(7))...)
		default:
			return false
		}
	}
	return len(lengths) == literals+distances && z.literals.assign(lengths[:literals]) && z.distances.assign(lengths[literals:])
}

// storedBlock follows section 3.2.4.
func (z *Reader) storedBlock() error {
	if z.stored == 0 {
		z.next = z.blockHeader
		return nil
	}
	end := len(z.window)
	n, err := z.in.Read(z.window[end:min(end+z.stored, history+batch)])
	z.window, z.stored = z.window[:end+n], z.stored-n
	if err != nil {
		return z.in.cutOff()
	}
	return nil
}

// compressedBlock decodes until the block ends, the window is full, or the input's buffer runs low.
// Near the end of the stream that is a single symbol, which is dropped if it was made of the zeros after the end.
func (z *Reader) compressedBlock() error {
	z.in.load()
	before := len(z.window)
	valid := z.symbols()
	if z.in.overrun() {
		z.window = z.window[:before]
	} else if valid {
		return nil
	}
	return z.corrupt()
}

// shortMatch is how much is copied for a match that is no longer, since a fixed amount needs no call.
const shortMatch = 32

// symbols fills the queue once for each, as a match takes 48 bits at most.
func (z *Reader) symbols() (valid bool) {
	q, buffer, window, end := z.in.bitQueue, z.in.buffer, z.window[:cap(z.window)], len(z.window)
	valid = true
	for more := true; more; more = q.pos+wordSize <= z.in.end && end < history+batch {
		q = q.filled(buffer)
		e := z.literals.decode(q.bits)
		if _, q = q.cut(uint(e.length)); e.symbol < endOfBlock {
			window[end] = byte(e.symbol)
			end++
			continue
		} else if e.symbol == endOfBlock {
			z.next = z.blockHeader
			break
		}
		var length, distance int
		if length, q, valid = number(q, lengthSpans, e.symbol-endOfBlock-1); !valid {
			break
		}
		e = z.distances.decode(q.bits)
		_, q = q.cut(uint(e.length))
		if distance, q, valid = number(q, distanceSpans, e.symbol); !valid || distance > end {
			valid = false
			break
		}
		from := end - distance
		if length <= min(distance, shortMatch) {
			*(*[shortMatch]byte)(window[end:]) = [shortMatch]byte(window[from:])
			end += length
		} else {
			for stop := end + length; end < stop; { // a match that overlaps itself doubles with each turn
				end += copy(window[end:stop], window[from:end])
			}
		}
	}
	z.in.bitQueue, z.window = q, window[:end]
	return valid
}

// number reads the extra bits of a symbol.
func number(q bitQueue, spans []span, symbol uint16) (n int, rest bitQueue, valid bool) {
	if int(symbol) >= len(spans) {
		return 0, q, false
	}
	above, rest := q.cut(uint(spans[symbol].extra))
	return int(spans[symbol].base) + int(above), rest, true
}
