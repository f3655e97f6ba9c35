package rdf_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/testkit/sharedtest"
	"owltax/rdf"
)

// A w3cEntry is a test of a manifest, with its documents.
type w3cEntry struct {
	name, kind string
	base       string
	action     string
	result     string // N-Triples, for an evaluation test
}

func w3cEntries(t testing.TB, suite string) []w3cEntry {
	const manifest = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	base := "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/"
	dir := filepath.Join(sharedtest.Dir(t, "w3c-rdf"), suite)
	file := func(iri string) string {
		content, err := os.ReadFile(filepath.Join(dir, strings.TrimPrefix(iri, base)))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	g := mustRead(t, file("manifest.ttl"), rdf.ReadOptions{Base: base + "manifest.ttl", Strict: true})
	objects := make(map[[2]rdf.Term]rdf.Term)
	var cell rdf.Term
	for _, triple := range g.Triples {
		objects[[2]rdf.Term{triple.Subject, triple.Predicate}] = triple.Object
		if g.Text(triple.Predicate) == manifest+"entries" {
			cell = triple.Object
		}
	}
	object := func(subject, predicate rdf.Term) rdf.Term { return objects[[2]rdf.Term{subject, predicate}] }
	var entries []w3cEntry
	for ; cell != rdf.Nil && cell != rdf.None; cell = object(cell, rdf.Rest) {
		test := object(cell, rdf.First)
		e := w3cEntry{kind: g.Text(object(test, rdf.Type)), base: g.Text(object(test, g.IRI(manifest+"action")))}
		_, e.name, _ = strings.Cut(g.Text(test), "#")
		e.action = file(e.base)
		if result := object(test, g.IRI(manifest+"result")); result != rdf.None {
			e.result = file(g.Text(result))
		}
		entries = append(entries, e)
	}
	return entries
}

func TestW3C(t *testing.T) {
	for _, suite := range []struct {
		name    string
		syntax  rdf.Syntax
		entries int
	}{{"rdf-turtle", rdf.Turtle, 313}, {"rdf-xml", rdf.RDFXML, 166}, {"rdf-n-triples", rdf.NTriples, 70}} {
		entries := w3cEntries(t, suite.name)
		if len(entries) != suite.entries {
			t.Errorf("%s has %d entries, want %d", suite.name, len(entries), suite.entries)
		}
		for _, e := range entries {
			t.Run(suite.name+"/"+e.name, func(t *testing.T) {
				options := rdf.ReadOptions{Syntax: suite.syntax, Base: e.base, Strict: true}
				g, err := read(e.action, options)
				if strings.Contains(e.kind, "Negative") {
					if fault, ok := errors.AsType[*rdf.SyntaxError](err); !ok || fault.Line == 0 || fault.Column == 0 {
						t.Fatalf("got %v, want a syntax error with a position", err)
					}
					return
				}
				if err != nil {
					t.Fatal(err)
				}
				if strings.HasSuffix(e.kind, "Eval") {
					requireSameGraph(t, g, mustRead(t, e.result, rdf.ReadOptions{Syntax: rdf.NTriples, Strict: true}))
				}
			})
		}
	}
}
