package rdf_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"owltax/rdf"
)

func TestJSONLD(t *testing.T) {
	requireSameGraph(t, mustRead(t, jsonSampler, rdf.ReadOptions{Syntax: rdf.JSONLD, Strict: true}), mustRead(t, `
		@prefix : <http://e/> .
		:a a :C ; :p [] ; :l ( 1 ( true ) 2.5E0 12345678901234567890 ) ; :q "x"@en ;
			:j '{"a":1,"b":"<"}'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON> .
		[] :r :a ; :q "1"^^:t .`, rdf.ReadOptions{}))
}

func TestRemoteContexts(t *testing.T) {
	const document = `[{"@context": "c", "@id": "a", "p": "x"}, {"@context": "c", "@id": "b", "p": "y"}]`
	options := rdf.ReadOptions{Syntax: rdf.JSONLD, Base: "http://example.invalid/"}
	if _, err := read(document, options); err == nil || !strings.Contains(err.Error(), `"http://example.invalid/c": remote contexts are not loaded`) {
		t.Errorf("with no loader: got %v", err)
	}

	loads := 0
	serve := func(text string, err error) {
		options.LoadContext = func(context.Context, string) ([]byte, error) {
			loads++
			return []byte(text), err
		}
	}
	serve(`{"@context": {"p": "e:p"}}`, nil)
	requireSameGraph(t, mustRead(t, document, options), mustRead(t, `<a> <e:p> "x" . <b> <e:p> "y" .`, rdf.ReadOptions{Base: options.Base}))
	if loads != 1 {
		t.Errorf("the context was loaded %d times", loads)
	}

	for text, want := range map[string]string{`{"@context": "c"}`: "without end", "<html>": "cannot read the JSON-LD context"} {
		serve(text, nil)
		if _, err := read(document, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}

	cause := errors.New("not found")
	serve("", cause)
	if _, err := read(document, options); !errors.Is(err, cause) {
		t.Errorf("got %v, want the loader's error", err)
	}
}

func TestJSONLDContexts(t *testing.T) {
	for document, turtle := range map[string]string{
		`{"@context": {"@version": 1.1, "@base": "e:o", "@vocab": "#"}, "@id": "#Café", "@type": "(é)"}`:               "<e:o#Café> a <e:o#(é)>",
		`{"@context": {"@base": "tag:x/y", "@vocab": "e:", "id": "@id"}, "id": "z", "@reverse": {"p": {"id": "e:a"}}}`: ":a :p <tag:x/z>",
		// The context of a type ends at the next node, and that of a property does not.
		`{"@context": {"@vocab": "e:", "T": {"@context": {"p": "e:t"}}, "q": {"@context": {"p": "e:u"}}},
		  "@type": "T", "p": {"p": 1}, "q": {"p": {"p": 2}}}`: "[] a :T ; :t [ :p 1 ] ; :q [ :u [ :u 2 ] ]",
		`{"@context": {"@vocab": "e:", "@language": "de", "l": {"@container": "@language"}, "i": {"@container": "@id"}, "n": "@nest", "no": null,
		  "t": {"@container": "@type"}, "x": {"@container": "@index", "@index": "k"}, "g": {"@container": "@graph"}},
		  "l": {"en": "a", "@none": "b"}, "i": {"e:i": {}}, "t": {"T": "e:t"}, "x": {"c": {}}, "n": {"p": {"@value": null}, "q": {"@set": [1e30]}},
		  "no": 1, "g": {"@id": "e:g", "p": true}}`: `[] :l "a"@en, "b" ; :i :i ; :t :t ; :x [ :k "c"@de ] ; :q 1.0E30 ; :g [] . :t a :T . :g :p true`,
	} {
		requireSameGraph(t, mustRead(t, document, rdf.ReadOptions{Syntax: rdf.JSONLD, Strict: true}), mustRead(t, "@prefix : <e:> . "+turtle+" .", rdf.ReadOptions{}))
	}
}

func TestDoubtfulPrefixesInJSONLD(t *testing.T) {
	for document, want := range map[string]string{
		`{"skos:prefLabel": "a", "skos:note": "b"}`:           `"skos" is no prefix`,
		`{"@context": {"GO": "http://e/GO_"}, "@id": "GO:1"}`: `"@prefix": true`,
	} {
		var warnings []string
		mustRead(t, document, rdf.ReadOptions{Syntax: rdf.JSONLD, Strict: true, Warn: func(e *rdf.SyntaxError) { warnings = append(warnings, e.Message) }})
		if len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s: got %q, want %q", document, warnings, want)
		}
	}
}

// A context that all nodes share is applied once. One that each has to apply anew meets the limit.
func TestManyUsesOfALargeContext(t *testing.T) {
	const n = 4000
	var terms strings.Builder
	for i := range n {
		fmt.Fprintf(&terms, `"t%d": "e:%[1]d", `, i)
	}
	document := func(node string) string {
		return `{"@context": {` + terms.String() + `"T": {"@id": "e:T", "@context": {` + terms.String() + `"p": "e:p"}}}, "@graph": [` + strings.Repeat(node+",", n) + "{}]}"
	}
	if g := mustRead(t, document(`{"@type": "T", "p": 1}`), rdf.ReadOptions{Syntax: rdf.JSONLD}); len(g.Triples) != 2*n {
		t.Errorf("got %d triples", len(g.Triples))
	}
	if _, err := read(document(`{"@context": {}, "@type": "T"}`), rdf.ReadOptions{Syntax: rdf.JSONLD}); err == nil || !strings.Contains(err.Error(), "too many ways") {
		t.Errorf("got %v", err)
	}
}
