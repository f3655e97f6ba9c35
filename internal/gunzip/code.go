package gunzip

import "math/bits"

const (
	longestWord = 15
	tableBits   = 10
	mostSymbols = 288
)

// A code is a canonical Huffman code (RFC 1951, section 3.2.2).
type code struct {
	table   [1 << tableBits]entry // for each run of bits that starts with a word no longer than that
	counts  [longestWord + 1]int  // of the words of each length
	symbols [mostSymbols]uint16   // in the order of their words
}

// An entry is a symbol and the length of its word, which is 0 if there is none.
type entry struct{ symbol, length uint16 }

// assign gives each symbol a word of its length, and reports whether the lengths make a code.
// As in zlib, one may have gaps only if it has no word, or one of a single bit.
func (c *code) assign(lengths []uint8) bool {
	*c = code{}
	for _, length := range lengths {
		c.counts[length]++
	}
	var nextWord, nextPlace [longestWord + 1]int
	word, place := 0, 0
	for length := 1; length <= longestWord; length++ {
		nextWord[length], nextPlace[length] = word<<1, place
		word, place = word<<1+c.counts[length], place+c.counts[length]
	}
	if word != 1<<longestWord && (place > 1 || place != c.counts[1]) {
		return false
	}
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		if length <= tableBits {
			for i := bits.Reverse16(uint16(nextWord[length])) >> (16 - length); i < 1<<tableBits; i += 1 << length {
				c.table[i] = entry{uint16(symbol), uint16(length)}
			}
		}
		c.symbols[nextPlace[length]] = uint16(symbol)
		nextWord[length]++
		nextPlace[length]++
	}
	return true
}

// decode returns the entry of the word that run starts with. If there is none, its symbol is mostSymbols.
func (c *code) decode(run uint64) (e entry) {
	if e = c.table[run%(1<<tableBits)]; e.length == 0 {
		e = c.decodeLong(run)
	}
	return
}

// decodeLong stays a call, or decode would be too large to inline.
//
//go:noinline
func (c *code) decodeLong(run uint64) entry {
	rank, place := 0, 0 // of the bits so far among the words of their length, and of the first such word
	for length := 1; length <= longestWord; length++ {
		rank, run = rank<<1|int(run&1), run>>1
		if rank < c.counts[length] {
			return entry{c.symbols[place+rank], uint16(length)}
		}
		rank, place = rank-c.counts[length], place+c.counts[length]
	}
	return entry{symbol: mostSymbols}
}
