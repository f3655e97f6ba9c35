package scan

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// Find returns the index of the first byte from i on that is less than below, or is x or y; or len(b).
// All three are ASCII.
//
// Subtracting n from each byte of a word sets the high bit of the bytes less than n. A borrow can
// spoil the bytes after one that matches, but never those before it.
func Find(b []byte, i int, below, x, y byte) int {
	belows, xs, ys := lowBits*uint64(below), lowBits*uint64(x), lowBits*uint64(y)
	for ; i+8 <= len(b); i += 8 {
		word := binary.LittleEndian.Uint64(b[i : i+8])
		if hits := ((word - belows) | (word ^ xs - lowBits) | (word ^ ys - lowBits)) &^ word & highBits; hits != 0 {
			return i + bits.TrailingZeros64(hits)/8
		}
	}
	for ; i < len(b); i++ {
		if c := b[i]; c < below || c == x || c == y {
			return i
		}
	}
	return len(b)
}

// skipBlanks moves i past the spaces that it can take in whole words. Indentation is a third of some files.
func skipBlanks(b []byte, i int) int {
	for ; i+8 <= len(b); i += 8 {
		if others := binary.LittleEndian.Uint64(b[i:i+8]) ^ lowBits*' '; others != 0 {
			return i + bits.TrailingZeros64(others)/8
		}
	}
	return i
}

// View returns b as a string without copying it. The string must not outlive a change to b.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// ASCIIPrefix returns the number of bytes at the start of b that are ASCII.
func ASCIIPrefix(b []byte) int {
	i := 0
	for le := binary.LittleEndian; i+32 <= len(b); i += 32 {
		words := b[i : i+32]
		if (le.Uint64(words)|le.Uint64(words[8:])|le.Uint64(words[16:])|le.Uint64(words[24:]))&highBits != 0 {
			break
		}
	}
	for i < len(b) && b[i] < 0x80 {
		i++
	}
	return i
}
