package rdf

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// readJSONLD has json-gold expand the document, which applies its contexts. The triples have no positions.
func readJSONLD(ctx context.Context, b *builder, r io.Reader) {
	text, err := io.ReadAll(r)
	if err != nil {
		panic(bailout{err})
	}
	document, err := parseJSON(text)
	if err != nil {
		panic(bailout{err})
	}
	options := ld.NewJsonLdOptions(b.options.Base)
	loader := &contextLoader{ctx: ctx, load: b.options.LoadContext, texts: make(map[string][]byte)}
	options.DocumentLoader, options.SafeMode = loader, true
	expand := func() ([]any, error) {
		// Each use of a context takes several bytes of the document, unless contexts include each other.
		loader.usesLeft = min(1000+len(text)/8, limits.Depth)
		return expandJSONLD(ctx, document, options)
	}
	expanded, err := expand()
	if fault, ok := errors.AsType[*ld.JsonLdError](err); ok && fault.Code == ld.InvalidProperty {
		b.slip("some keys are neither IRIs nor terms of the context, and say nothing: define them in @context")
		options.SafeMode = false
		expanded, err = expand()
	}
	switch {
	case ctx.Err() != nil:
		panic(bailout{context.Cause(ctx)})
	case loader.err != nil:
		panic(bailout{loader.err})
	case err != nil:
		b.fail("this is not valid JSON-LD: %.200q: correct it, or save the ontology as Turtle", err.Error())
	}
	j := jsonReader{b, ctx}
	if top, isObject := document.(map[string]any); isObject {
		j.prefixes(top["@context"])
	}
	j.nodes(expanded)
}

// expandJSONLD shields the caller from a processor that heeds no context and panics on some input.
func expandJSONLD(ctx context.Context, document any, options *ld.JsonLdOptions) ([]any, error) {
	var expanded []any
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if recover() != nil {
				err = errors.New("a keyword has a value of the wrong kind")
			}
			done <- err
		}()
		expanded, err = ld.NewJsonLdProcessor().Expand(document, options)
	}()
	select {
	case err := <-done:
		return expanded, err
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

// parseJSON returns an object or an array, or a [*SyntaxError].
func parseJSON(text []byte) (any, error) {
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	errorAt := func(offset int, message string) error {
		w := scan.Over(text)
		w.Advance(max(0, offset))
		line, column := w.Position()
		return &SyntaxError{line, column, message}
	}
	if !utf8.Valid(text) {
		return nil, &SyntaxError{Message: notUTF8}
	}
	if offset := tooDeepAt(text); offset >= 0 {
		return nil, errorAt(offset, fmt.Sprintf("JSON nested more than %d levels deep: give the inner nodes an @id, and put them in a @graph", limits.JSONDepth))
	}
	var document any
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&document); err != nil {
		if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, errorAt(int(fault.Offset)-1, "this is not valid JSON: "+fault.Error())
		}
		return nil, errorAt(len(text), "the file ends inside the JSON: it may have been cut off")
	}
	if end := int(decoder.InputOffset()); !scan.IsBlank(text[end:]) {
		return nil, errorAt(end, "more follows the end of the JSON: put the parts in one array")
	}
	switch document.(type) {
	case map[string]any, []any:
		return document, nil
	}
	return nil, errorAt(0, "expected a JSON object or array")
}

// tooDeepAt returns the index of the first bracket beyond the limit, or -1.
func tooDeepAt(text []byte) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == ']' || c == '}':
			depth--
		case c == '[' || c == '{':
			if depth++; depth > limits.JSONDepth {
				return i
			}
		}
	}
	return -1
}

// A contextLoader is json-gold's only way to the outside.
type contextLoader struct {
	ctx      context.Context
	load     func(context.Context, string) ([]byte, error)
	texts    map[string][]byte // not parsed, because json-gold changes what it is given
	usesLeft int               // json-gold does not notice every cycle
	err      error             // the last failure, which json-gold would reword
}

// LoadDocument implements [ld.DocumentLoader].
func (l *contextLoader) LoadDocument(iri string) (*ld.RemoteDocument, error) {
	text, err := l.fetch(iri)
	if err != nil {
		l.err = fmt.Errorf("cannot load the JSON-LD context %.200q: %w", iri, err)
		return nil, l.err
	}
	document, err := parseJSON(text)
	if err != nil { // not wrapped, since its position is in another file
		l.err = fmt.Errorf("cannot read the JSON-LD context %.200q: %v", iri, err)
		return nil, l.err
	}
	return &ld.RemoteDocument{DocumentURL: iri, Document: document}, nil
}

func (l *contextLoader) fetch(iri string) (text []byte, err error) {
	text, known := l.texts[iri]
	switch l.usesLeft--; {
	case l.ctx.Err() != nil:
		return nil, context.Cause(l.ctx)
	case l.usesLeft < 0 || !known && len(l.texts) == limits.Contexts:
		return nil, errors.New("contexts include each other without end, or there are too many: copy them into the document")
	case known:
		return text, nil
	case l.load == nil:
		return nil, errors.New("remote contexts are not loaded: copy it into the document")
	}
	if text, err = l.load(l.ctx, iri); err == nil {
		l.texts[iri] = text
	}
	return text, err
}
