package rdf_test

import (
	"context"
	"errors"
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
