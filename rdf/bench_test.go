package rdf_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/source"
	"owltax/internal/testkit/sharedtest"
	"owltax/rdf"
)

// corpusFile returns a file of the shared corpus as UTF-8.
func corpusFile(t testing.TB, name string) ([]byte, rdf.Syntax) {
	t.Helper()
	document, err := source.Open(filepath.Join(sharedtest.Dir(t, "corpus"), name), source.Detect)
	if err != nil {
		t.Fatal(err)
	}
	defer document.Close()
	text, err := io.ReadAll(document)
	if err != nil {
		t.Fatal(err)
	}
	if document.Syntax == source.RDFXML {
		return text, rdf.RDFXML
	}
	return text, rdf.Turtle
}

// labelsOnly keeps about the literals that classification needs.
func labelsOnly(g *rdf.Graph) func(rdf.Term) rdf.Retention {
	return func(predicate rdf.Term) rdf.Retention {
		switch iri := g.Text(predicate); {
		case strings.HasSuffix(iri, "#label"):
			return rdf.Keep
		case strings.HasSuffix(iri, "#annotatedTarget"):
			return rdf.DropNode
		}
		return rdf.DropTriple
	}
}

func BenchmarkRead(b *testing.B) {
	for _, name := range []string{"chebi-105.ttl.gz", "go-2013.owl.gz", "galen-el.ttl.gz", "foodon.owl.gz"} {
		b.Run(name, func(b *testing.B) {
			text, syntax := corpusFile(b, "large/"+name)
			for _, c := range []struct {
				literals string
				workers  int
			}{{"all", 1}, {"all", 2}, {"labels", 1}, {"labels", 2}} {
				b.Run(fmt.Sprintf("literals=%s/workers=%d", c.literals, c.workers), func(b *testing.B) {
					b.SetBytes(int64(len(text)))
					b.ReportAllocs()
					for b.Loop() {
						g, options := rdf.NewGraph(), rdf.ReadOptions{Syntax: syntax, Base: "http://example.org/", Workers: c.workers}
						if c.literals == "labels" {
							options.Retain = labelsOnly(g)
						}
						if err := rdf.Read(context.Background(), g, bytes.NewReader(text), options); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		})
	}
}

func BenchmarkWriteTaxonomy(b *testing.B) {
	const classes, rdfs = 58_000, "http://www.w3.org/2000/01/rdf-schema#"
	g := rdf.NewGraph()
	g.AddPrefix("rdfs", rdfs)
	g.AddPrefix("owl", "http://www.w3.org/2002/07/owl#")
	class := func(i int) rdf.Term { return g.IRI(fmt.Sprintf("http://example.org/chemistry/C_%07d", i)) }
	for i := range classes {
		g.Add(class(i), rdf.Type, g.IRI("http://www.w3.org/2002/07/owl#Class"))
		g.Add(class(i), g.IRI(rdfs+"label"), g.Literal(fmt.Sprintf("compound number %d", i), rdf.None))
		g.Add(class(i), g.IRI(rdfs+"subClassOf"), class(i/2))
		g.Add(class(i), g.IRI(rdfs+"subClassOf"), class(i/3))
	}
	for _, syntax := range writable {
		b.Run(strings.ReplaceAll(syntax.String(), "/", ""), func(b *testing.B) {
			for b.Loop() {
				if err := rdf.Write(io.Discard, g, syntax); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
