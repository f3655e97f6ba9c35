package rdf_test

import (
	"fmt"
	"strings"
	"testing"

	"owltax/rdf"
)

func TestStreamWritesWhatWriteDoes(t *testing.T) {
	addPart := func(g *rdf.Graph, part int) {
		g.AddPrefix("e", "http://e.org/")
		subject, shared := g.IRI(fmt.Sprint("http://e.org/s", part)), g.Blank()
		g.Add(subject, g.IRI("http://e.org/p"), shared)
		g.Add(subject, g.IRI("http://e.org/q"), shared)
		g.Add(subject, rdf.Type, g.LanguageLiteral("text", fmt.Sprint("x-", part)))
	}
	var want, got strings.Builder
	whole, part, stream := rdf.NewGraph(), rdf.NewGraph(), rdf.NewStream(&got)
	for i := range 3 {
		addPart(whole, i)
		addPart(part, i)
		if err := stream.Drain(part); err != nil {
			t.Fatal(err)
		}
	}
	if err := rdf.Write(&want, whole, rdf.Turtle); err != nil {
		t.Fatal(err)
	}
	if got.String() != want.String() {
		t.Errorf("in parts:\n%s\nas a whole:\n%s", &got, &want)
	}
}
