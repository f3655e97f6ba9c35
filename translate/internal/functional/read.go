// Package functional reads OWL 2 functional syntax into a document, one axiom at a time.
package functional

import (
	"bytes"
	"cmp"
	"context"
	"io"

	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/internal/scan"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/tree"
)

// Read gives b a document in functional syntax. Of the options it heeds Base, Strict, Warn and Workers.
func Read(ctx context.Context, b *build.Builder, r io.Reader, options rdf.ReadOptions) error {
	p := parser{
		scanner:  scanner{window: scan.NewWindow(ctx, r), options: options},
		stack:    build.NewFeed(b, options.Workers),
		prefixes: build.StandardPrefixes(),
		oddNames: make(map[string]bool),
	}
	p.document(b)
	return cmp.Or(p.stack.Flush(), p.fault)
}

// A parser knows only how constructs nest. Which may stand where is for the builder to check.
type parser struct {
	scanner
	stack    *build.Feed
	prefixes map[string][]byte
	oddNames map[string]bool // that have had their warning

	prefix, namespace []byte // of the latest abbreviated IRI, and likely of the next
}

// ontologyDocument := { prefixDeclaration } Ontology
// Ontology := 'Ontology' '(' [ ontologyIRI [ versionIRI ] ] directlyImportsDocuments ontologyAnnotations axioms ')'
func (p *parser) document(b *build.Builder) {
	for p.advance(); p.atKeyword("Prefix"); {
		b.AddPrefix(p.prefixDeclaration())
	}
	if !p.atKeyword("Ontology") {
		p.fail("expected Prefix( or Ontology(, found %s", p.describe())
	}
	p.stack.Open(tree.Ontology, p.line, p.column)
	p.advance()
	p.expect(openParenthesis, "( after Ontology")
	for p.atIRI() {
		p.iri()
	}
	if p.fault == nil {
		p.stack.Close()
	}

	p.constructs()
	p.expect(closeParenthesis, "the ) that closes the ontology")
	if p.kind != endOfInput {
		p.fail("found %s after the end of the ontology; is there a ) too many before it?", p.describe())
	}
}

// prefixDeclaration := 'Prefix' '(' prefixName '=' fullIRI ')'
func (p *parser) prefixDeclaration() (prefix, iri string) {
	p.advance()
	p.expect(openParenthesis, "( after Prefix")
	name, hasColon := bytes.CutSuffix(p.text, []byte(":"))
	if p.kind != bareWord || !hasColon {
		p.fail("expected a prefix name that ends in a colon, found %s", p.describe())
	}
	prefix = string(name)
	p.advance()
	p.expect(equalsSign, "= after the prefix name")
	if p.kind == fullIRI {
		namespace := p.absolute(p.text)
		if len(namespace) > limits.Namespace {
			p.fail(limits.NamespaceTooLong)
		}
		p.prefixes[prefix], iri = bytes.Clone(namespace), string(namespace)
	}
	p.expect(fullIRI, "the prefix's IRI in angle brackets")
	p.expect(closeParenthesis, ") after the prefix's IRI")
	return prefix, iri
}

// constructs reads up to the end of the ontology.
func (p *parser) constructs() {
	for p.kind != closeParenthesis && p.kind != endOfInput {
		p.pass()
	}
}

// pass reads one construct and hands it on.
func (p *parser) pass() {
	p.construct()
	if err := p.stack.Pass(); err != nil {
		p.fault, p.kind = err, endOfInput
	}
}

// construct reads one construct with all that is nested in it.
func (p *parser) construct() {
	trees := len(p.stack.Trees())
	for {
		switch {
		case p.kind == closeParenthesis:
			p.stack.Close()
			p.advance()
		case p.kind == openParenthesis:
			p.open(tree.List)
		case p.kind == quotedString:
			p.literal()
		case p.atIRI():
			p.iri()
		case p.kind == bareWord:
			p.word()
		case p.kind == endOfInput:
			if p.fault == nil {
				open := p.stack.Innermost()
				p.fail("the file ends inside %v, which starts on line %d; is it cut off, or a ) missing?", open.Kind, open.Line)
			}
			return
		default:
			p.fail("expected a name, a literal or a keyword, found %s", p.describe())
		}
		if p.stack.Depth() == 0 {
			if p.fault != nil {
				p.stack.Truncate(trees) // the fault may have cut it short
			}
			return
		}
	}
}

func (p *parser) open(kind tree.Kind) {
	if p.stack.Depth() >= limits.Depth {
		p.fail(limits.TooDeep)
	}
	p.stack.Open(kind, p.line, p.column)
	p.advance()
}

// word reads a keyword with its parenthesis, a nodeID or a nonNegativeInteger.
func (p *parser) word() {
	if kind, ok := tree.Keyword(scan.View(p.text)); ok {
		p.open(kind)
		if p.kind != openParenthesis {
			p.fail("expected ( after %v, found %s", kind, p.describe())
		}
	} else if label, ok := bytes.CutPrefix(p.text, []byte("_:")); ok {
		p.stack.Leaf(tree.NodeID, p.line, p.column, label)
	} else if tree.IsInteger(p.text) {
		p.stack.Leaf(tree.Integer, p.line, p.column, p.text)
	} else {
		p.fail("%s is no keyword of OWL 2; a name needs a prefix and a colon, or angle brackets", p.describe())
	}
	p.advance()
}

// Literal := quotedString [ '^^' Datatype | languageTag ]
func (p *parser) literal() {
	p.stack.Open(tree.Literal, p.line, p.column)
	p.stack.SetText(p.text)
	switch p.advance(); p.kind {
	case languageTag:
		if !tree.IsLanguageTag(p.text) {
			p.mendLanguageTag()
		}
		p.stack.Leaf(tree.Language, p.line, p.column, p.text)
		p.advance()
	case carets:
		if p.advance(); p.atIRI() {
			p.iri()
		} else {
			p.fail("expected a datatype after ^^, found %s", p.describe())
		}
	}
	p.stack.Close()
}

func (p *parser) mendLanguageTag() {
	report, mended := p.slip, bytes.ReplaceAll(p.text, []byte("_"), []byte("-"))
	if !tree.IsLanguageTag(mended) {
		report = p.fail
	}
	report("%.60q is no language tag; write one such as en or pt-BR", p.text)
	p.text = mended
}

func (p *parser) atKeyword(keyword string) bool {
	return p.kind == bareWord && string(p.text) == keyword
}

func (p *parser) atIRI() bool {
	return p.kind == fullIRI || p.kind == bareWord && p.colon >= 0 && (p.colon != 1 || p.text[0] != '_')
}

// IRI := fullIRI | abbreviatedIRI
func (p *parser) iri() {
	if p.kind == fullIRI {
		p.stack.Leaf(tree.IRI, p.line, p.column, p.absolute(p.text))
	} else {
		if prefix := p.text[:p.colon]; p.namespace == nil || !bytes.Equal(p.prefix, prefix) {
			p.findPrefix(prefix)
		}
		if (p.odd || p.text[len(p.text)-1] == '.') && !p.oddNames[string(p.text)] {
			p.oddNames[string(p.text)] = true
			p.slip("%s is not a prefixed name, and all of it is read as one; remove any stray sign, or write the IRI in full", p.describe())
		}
		p.stack.Leaf(tree.IRI, p.line, p.column, p.namespace, p.text[p.colon+1:])
	}
	p.advance()
}

func (p *parser) findPrefix(prefix []byte) {
	var ok bool
	p.prefix = append(p.prefix[:0], prefix...)
	if p.namespace, ok = p.prefixes[string(prefix)]; !ok {
		p.fail("the prefix of %s is not declared; add a Prefix(...) line for it", p.describe())
	}
}

func (p *parser) absolute(reference []byte) []byte {
	if iri.IsAbsolute(scan.View(reference)) {
		return reference
	}
	return []byte(iri.Resolve(p.options.Base, string(reference)))
}

func (p *parser) expect(kind tokenKind, what string) {
	if p.kind != kind {
		p.fail("expected %s, found %s", what, p.describe())
	}
	p.advance()
}
