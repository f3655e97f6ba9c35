package obo

import (
	"compress/gzip"
	"io"
	"os"
	"testing"

	"owltax/internal/testkit/sharedtest"
	"owltax/translate/internal/build"
)

// BenchmarkRead goes from text in memory to axioms and labels, as classify does.
func BenchmarkRead(b *testing.B) {
	b.Run("generated", func(b *testing.B) { benchmarkRead(b, terms(50_000)) })
	for _, name := range []string{"envo", "so-edit", "pato-edit", "psi-ms", "eco"} {
		b.Run(name, func(b *testing.B) { benchmarkRead(b, unpacked(b, "syntaxes/"+name+".obo.gz")) })
	}
}

func benchmarkRead(b *testing.B, text string) {
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, _, err := read(text, build.Labels); err != nil {
			b.Fatal(err)
		}
	}
}

func unpacked(b *testing.B, name string) string {
	file, err := os.Open(sharedtest.Dir(b, name))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	r, err := gzip.NewReader(file)
	if err != nil {
		b.Fatal(err)
	}
	text, err := io.ReadAll(r)
	if err != nil {
		b.Fatal(err)
	}
	return string(text)
}
