package build_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document/encode"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/owlxml"
)

func TestBothSyntaxesGiveTheSameGraph(t *testing.T) {
	read := func(name string, reader func(context.Context, *build.Builder, io.Reader, rdf.ReadOptions) error) []string {
		text, err := os.ReadFile("../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		b, g := build.New(mapping.NewNames(nil), name, build.Everything), rdf.NewGraph()
		if err := reader(t.Context(), b, iotest.OneByteReader(bytes.NewReader(text)), rdf.ReadOptions{Strict: true}); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		encode.Triples(g, b.Finish())
		return slices.Compact(sketch(g))
	}
	want := read("constructs.ofn", functional.Read)
	if diff := cmp.Diff(want, read("constructs.owx", owlxml.Read)); diff != "" || len(want) < 80 {
		t.Errorf("%d statements (-functional +OWL/XML):\n%s", len(want), diff)
	}
}
