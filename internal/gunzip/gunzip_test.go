package gunzip

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"
)

// sample has matches of all lengths and distances, runs, and bytes so rare that their words are long.
func sample(size int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var text []byte
	for len(text) < size {
		text = fmt.Appendf(text, "<http://example.org/C%d> a owl:Class .\n", random.IntN(1e6))
		text = append(text, byte(random.ExpFloat64()*20))
		if random.IntN(4) == 0 {
			distance := 1 + random.IntN(min(len(text), 1<<random.IntN(16)))
			for range random.IntN(300) {
				text = append(text, text[len(text)-distance])
			}
		}
	}
	return text
}

func packed(text []byte, level int) []byte {
	var out bytes.Buffer
	z, _ := gzip.NewWriterLevel(&out, level)
	z.Name = "sample.ttl"
	z.Write(text)
	z.Close()
	return out.Bytes()
}

func unpack[R io.Reader](open func(io.Reader) (R, error), r io.Reader) ([]byte, error) {
	z, err := open(r)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(z)
}

var levels = []int{gzip.NoCompression, gzip.HuffmanOnly, gzip.BestSpeed, gzip.BestCompression}

func TestMembersInPiecesOfAnySize(t *testing.T) {
	for _, level := range levels {
		long, short := sample(400<<10), []byte("a a a a a a a a")
		stream := slices.Concat(packed(long, level), packed(nil, level), packed(short, level))
		for _, r := range []io.Reader{bytes.NewReader(stream), iotest.OneByteReader(bytes.NewReader(stream)), iotest.DataErrReader(bytes.NewReader(stream))} {
			if got, err := unpack(NewReader, r); err != nil || !bytes.Equal(got, slices.Concat(long, short)) {
				t.Errorf("level %d: got %d bytes and the error %v", level, len(got), err)
			}
		}
	}
}

func TestCutOffStreamGivesAPrefixAndSaysWhy(t *testing.T) {
	text, broken := sample(1000), errors.New("broken")
	for _, level := range levels {
		stream := packed(text, level)
		for end := 1; end < len(stream); end++ {
			for cause, want := range map[error]error{io.EOF: io.ErrUnexpectedEOF, broken: broken} {
				got, err := unpack(NewReader, io.MultiReader(bytes.NewReader(stream[:end]), iotest.ErrReader(cause)))
				if err != want || !bytes.HasPrefix(text, got) {
					t.Fatalf("level %d, cut at %d: got %q and the error %v", level, end, got, err)
				}
			}
		}
	}
}

func checkAgainstGzip(t *testing.T, stream []byte) {
	got, err := unpack(NewReader, bytes.NewReader(stream))
	want, wantErr := unpack(gzip.NewReader, bytes.NewReader(stream))
	// On the way to an error, either may give up a few bytes sooner.
	n := min(len(got), len(want))
	if (err == nil) != (wantErr == nil) || (err == gzip.ErrChecksum) != (wantErr == gzip.ErrChecksum) ||
		!bytes.Equal(got[:n], want[:n]) || err == nil && len(got) != len(want) {
		t.Fatalf("%x: got %q and %v, want %q and %v", stream, got, err, want, wantErr)
	}
}

func TestEachFlippedBit(t *testing.T) {
	for _, stream := range [][]byte{packed(sample(600), gzip.BestCompression), packed(sample(1), gzip.BestCompression), packed(sample(1), gzip.NoCompression)} {
		for bit := range 8 * len(stream) {
			stream[bit/8] ^= 1 << (bit % 8)
			checkAgainstGzip(t, stream)
			stream[bit/8] ^= 1 << (bit % 8)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, level := range levels {
		f.Add(slices.Concat(packed(sample(300), level), packed(sample(1), level)))
	}
	f.Fuzz(checkAgainstGzip)
}

func BenchmarkRead(b *testing.B) {
	text := sample(8 << 20)
	stream := packed(text, gzip.DefaultCompression)
	run := func(name string, open func(io.Reader) (io.Reader, error)) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				z, _ := open(bytes.NewReader(stream))
				if _, err := io.Copy(io.Discard, z); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("gunzip", func(r io.Reader) (io.Reader, error) { return NewReader(r) })
	run("compress/gzip", func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) })
}
