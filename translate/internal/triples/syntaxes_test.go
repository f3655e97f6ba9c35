package triples_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"owltax/rdf"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/owlxml"
)

func TestBothSyntaxesGiveTheSameGraph(t *testing.T) {
	read := func(name string, reader func(context.Context, *rdf.Graph, io.Reader, rdf.ReadOptions) ([]rdf.Triple, error)) []string {
		text, err := os.ReadFile("../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		g := rdf.NewGraph()
		if _, err := reader(t.Context(), g, iotest.OneByteReader(bytes.NewReader(text)), rdf.ReadOptions{Strict: true}); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		return slices.Compact(sketch(g))
	}
	want := read("constructs.ofn", functional.Read)
	if diff := cmp.Diff(want, read("constructs.owx", owlxml.Read)); diff != "" || len(want) < 80 {
		t.Errorf("%d statements (-functional +OWL/XML):\n%s", len(want), diff)
	}
}
