package scan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchesAgreeWithPlainLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		text := make([]byte, random.IntN(80))
		for i := range text {
			if text[i] = 'a'; random.IntN(8) == 0 {
				text[i] = byte(random.Uint32())
			}
		}
		first := func(wanted func(byte) bool) int { return slices.IndexFunc(append(text, 0, 0x80), wanted) }
		below := byte(random.IntN('"'))
		if got, want := Find(text, 0, below, '<', 0), first(func(c byte) bool { return c < below || c == '<' || c == 0 }); got != want {
			t.Fatalf("Find(%q, below %d) = %d, want %d", text, below, got, want)
		}
		if got, want := ASCIIPrefix(text), min(len(text), first(func(c byte) bool { return c >= 0x80 })); got != want {
			t.Fatalf("ASCIIPrefix(%q) = %d, want %d", text, got, want)
		}
	}
}
