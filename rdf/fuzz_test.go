package rdf_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"owltax/rdf"
)

// fuzzReader checks that a reader fails only with a syntax error, that neither a second worker nor the way the
// bytes arrive changes its outcome, and that what it accepts strictly survives being written.
func fuzzReader(f *testing.F, syntax rdf.Syntax, seeds ...string) {
	for _, grammar := range scoutGrammars {
		if grammar.syntax == syntax {
			f.Add(grammar.head + strings.Join(grammar.common, "") + strings.Join(grammar.rare, "") + grammar.tail)
		}
	}
	for _, c := range slips {
		if c.syntax == syntax {
			f.Add(c.document)
		}
	}
	for _, c := range faults {
		if c.syntax == syntax {
			f.Add(c.document)
		}
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, document string) {
		options := rdf.ReadOptions{Syntax: syntax, Base: "http://base/a/b"}
		options.LoadContext = func(context.Context, string) ([]byte, error) { return []byte(document), nil }
		if syntax != rdf.JSONLD {
			requireSameWithScout(t, document, syntax, 64+len(document)%256)
			requireSameAcrossWindows(t, document, syntax, len(document)*2/3)
		}
		options.Strict = true
		g, err := read(document, options)
		if _, ok := errors.AsType[*rdf.SyntaxError](err); err != nil {
			if !ok && !strings.Contains(err.Error(), "JSON-LD context") {
				t.Fatalf("got %v, want a syntax error", err)
			}
			return
		}
		if len(g.Triples) > 200 {
			return
		}
		requireRoundTrip(t, g, rdf.Turtle)
		requireRoundTrip(t, g, rdf.NTriples)
		if err := rdf.Write(new(strings.Builder), g, rdf.RDFXML); err == nil {
			requireRoundTrip(t, g, rdf.RDFXML)
		}
	})
}

func FuzzTurtle(f *testing.F) {
	fuzzReader(f, rdf.Turtle, turtleSampler, starSampler)
}

func FuzzTriG(f *testing.F) {
	fuzzReader(f, rdf.TriG, trigSampler, quadSampler, starSampler)
}

func FuzzNQuads(f *testing.F) {
	fuzzReader(f, rdf.NQuads, quadSampler)
}

func FuzzNTriples(f *testing.F) {
	fuzzReader(f, rdf.NTriples, `<e:a> <e:\u0070> "x\n\U0001F600"@en-GB . # c`+"\n"+`_:a.b <e:p> "1"^^<e:t> .`)
}

func FuzzRDFXML(f *testing.F) {
	fuzzReader(f, rdf.RDFXML, xmlSampler)
}

func FuzzJSONLD(f *testing.F) {
	fuzzReader(f, rdf.JSONLD, jsonSampler, `{"@context": ["a", {"@import": "b"}]}`,
		strings.ReplaceAll(`{"@context": {"n": "e:long/"}, "n:p": 1}`, "long", strings.Repeat("x", 2048)),
		`{"@context": {"@vocab": "e:", "@base": "../x", "m": {"@container": ["@index", "@set"]}, "n": "@nest", "T": {"@context": {"@language": "de"}}},
		"@type": "T", "m": {"k": 1}, "n": {"p": "x"}, "@included": [{"@id": "y", "p": {"@set": [null]}}]}`)
}
