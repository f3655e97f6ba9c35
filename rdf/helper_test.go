package rdf_test

import (
	"context"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/rdf"
)

func read(document string, options rdf.ReadOptions) (*rdf.Graph, error) {
	g := rdf.NewGraph()
	return g, rdf.Read(context.Background(), g, strings.NewReader(document), options)
}

func mustRead(t testing.TB, document string, options rdf.ReadOptions) *rdf.Graph {
	t.Helper()
	g, err := read(document, options)
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, document)
	}
	return g
}

// statements returns the distinct triples as sorted lines. Each blank node is named by a hash of its
// surroundings, refined until it tells no more nodes apart, so isomorphic graphs give the same lines.
func statements(g *rdf.Graph) []string {
	triples := make(map[[3]rdf.Term]bool)
	for _, t := range g.Triples {
		triples[[3]rdf.Term{t.Subject, t.Predicate, t.Object}] = true
	}
	colours := make(map[rdf.Term]uint64)
	line := func(t [3]rdf.Term) string {
		return show(g, t[0], colours) + " " + show(g, t[1], colours) + " " + show(g, t[2], colours)
	}
	for distinct := -1; ; {
		refined := make(map[rdf.Term]uint64)
		for t := range triples {
			for place, term := range t {
				if g.Kind(term) == rdf.Blank {
					hash := fnv.New64()
					fmt.Fprint(hash, place, line(t), place)
					refined[term] += hash.Sum64()
				}
			}
		}
		colours = refined
		count := len(slices.Compact(slices.Sorted(maps.Values(colours))))
		if count <= distinct {
			break
		}
		distinct = count
	}
	var lines []string
	for t := range triples {
		lines = append(lines, line(t))
	}
	slices.Sort(lines)
	return lines
}

func show(g *rdf.Graph, t rdf.Term, colours map[rdf.Term]uint64) string {
	switch g.Kind(t) {
	case rdf.IRI:
		return "<" + g.Text(t) + ">"
	case rdf.Blank:
		return fmt.Sprintf("_:%x", colours[t])
	}
	return fmt.Sprintf("%q@%s^^%s", g.Text(t), g.Language(t), g.Text(g.Datatype(t)))
}

func requireSameGraph(t testing.TB, got, want *rdf.Graph) {
	t.Helper()
	if got, want := statements(got), statements(want); !slices.Equal(got, want) {
		t.Fatalf("the graphs differ (-want +got):\n%s", cmp.Diff(want, got))
	}
}
