// Package functional reads OWL 2 functional syntax into an RDF graph, one axiom at a time.
package functional

import (
	"bytes"
	"context"
	"io"

	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/internal/scan"
	"owltax/internal/structure"
	"owltax/rdf"
	"owltax/translate/internal/triples"
)

// Read is [rdf.Read] for functional syntax. Of the options it heeds Base, Strict, Warn and Retain.
// It returns the triples that [triples.Encoder.Finish] keeps out of g.
func Read(ctx context.Context, g *rdf.Graph, r io.Reader, options rdf.ReadOptions) (aside []rdf.Triple, err error) {
	p := parser{
		scanner:  scanner{window: scan.NewWindow(ctx, r), options: options},
		graph:    g,
		encoder:  triples.NewEncoder(g, options),
		keywords: structure.Keywords(),
		prefixes: triples.StandardPrefixes(),
	}
	if p.document(); p.fault != nil {
		return nil, p.fault
	}
	return p.encoder.Finish()
}

// A parser knows only how constructs nest. Which may stand where is for the encoder to check.
type parser struct {
	scanner
	graph    *rdf.Graph
	encoder  *triples.Encoder
	builder  structure.Builder
	keywords map[string]structure.Kind
	prefixes map[string][]byte
}

// ontologyDocument := { prefixDeclaration } Ontology
// Ontology := 'Ontology' '(' [ ontologyIRI [ versionIRI ] ] directlyImportsDocuments ontologyAnnotations axioms ')'
func (p *parser) document() {
	for p.advance(); p.atKeyword("Prefix"); {
		p.prefixDeclaration()
	}
	if !p.atKeyword("Ontology") {
		p.fail("expected Prefix( or Ontology(, found %s", p.describe())
	}
	p.builder.Open(structure.Ontology, p.line, p.column)
	p.advance()
	p.expect(openParenthesis, "( after Ontology")
	for p.atIRI() {
		p.iri()
	}
	p.builder.Close()
	p.encode()

	for p.kind != closeParenthesis && p.kind != endOfInput {
		p.tree()
		p.encode()
	}
	p.expect(closeParenthesis, "the ) that closes the ontology")
	if p.kind != endOfInput {
		p.fail("found %s after the end of the ontology; is there a ) too many before it?", p.describe())
	}
}

func (p *parser) encode() {
	if p.fault == nil {
		p.fault = p.encoder.Add(p.builder.Root())
	}
	if p.fault != nil {
		p.kind = endOfInput
	}
	p.builder.Reset()
}

// prefixDeclaration := 'Prefix' '(' prefixName '=' fullIRI ')'
func (p *parser) prefixDeclaration() {
	p.advance()
	p.expect(openParenthesis, "( after Prefix")
	name, hasColon := bytes.CutSuffix(p.text, []byte(":"))
	if p.kind != bareWord || !hasColon {
		p.fail("expected a prefix name that ends in a colon, found %s", p.describe())
	}
	prefix := string(name)
	p.advance()
	p.expect(equalsSign, "= after the prefix name")
	if p.kind == fullIRI {
		namespace := p.absolute(p.text)
		if len(namespace) > limits.Namespace {
			p.fail(limits.NamespaceTooLong)
		}
		p.prefixes[prefix] = bytes.Clone(namespace)
		p.graph.AddPrefix(prefix, string(namespace))
	}
	p.expect(fullIRI, "the prefix's IRI in angle brackets")
	p.expect(closeParenthesis, ") after the prefix's IRI")
}

// tree reads one construct with all that is nested in it.
func (p *parser) tree() {
	for {
		switch {
		case p.kind == closeParenthesis:
			p.builder.Close()
			p.advance()
		case p.kind == openParenthesis:
			p.open(structure.List)
		case p.kind == quotedString:
			p.literal()
		case p.atIRI():
			p.iri()
		case p.kind == bareWord:
			p.word()
		case p.kind == endOfInput:
			if p.fault == nil {
				open := p.builder.Innermost()
				p.fail("the file ends inside %v, which starts on line %d; is it cut off, or a ) missing?", open.Kind, open.Line)
			}
			return
		default:
			p.fail("expected a name, a literal or a keyword, found %s", p.describe())
		}
		if p.builder.Depth() == 0 {
			return
		}
	}
}

func (p *parser) open(kind structure.Kind) {
	if p.builder.Depth() >= limits.Depth {
		p.fail(limits.TooDeep)
	}
	p.builder.Open(kind, p.line, p.column)
	p.advance()
}

// word reads a keyword with its parenthesis, a nodeID or a nonNegativeInteger.
func (p *parser) word() {
	if kind, ok := p.keywords[string(p.text)]; ok {
		p.open(kind)
		if p.kind != openParenthesis {
			p.fail("expected ( after %v, found %s", kind, p.describe())
		}
	} else if label, ok := bytes.CutPrefix(p.text, []byte("_:")); ok {
		p.builder.Leaf(structure.NodeID, p.line, p.column, label)
	} else if structure.IsInteger(p.text) {
		p.builder.Leaf(structure.Integer, p.line, p.column, p.text)
	} else {
		p.fail("%s is no keyword of OWL 2; a name needs a prefix and a colon, or angle brackets", p.describe())
	}
	p.advance()
}

// Literal := quotedString [ '^^' Datatype | languageTag ]
func (p *parser) literal() {
	p.builder.Open(structure.Literal, p.line, p.column)
	p.builder.SetText(p.text)
	switch p.advance(); p.kind {
	case languageTag:
		if !structure.IsLanguageTag(p.text) {
			p.fail("%.60q is no language tag; write one such as en or pt-BR", p.text)
		}
		p.builder.Leaf(structure.Language, p.line, p.column, p.text)
		p.advance()
	case carets:
		if p.advance(); p.atIRI() {
			p.iri()
		} else {
			p.fail("expected a datatype after ^^, found %s", p.describe())
		}
	}
	p.builder.Close()
}

func (p *parser) atKeyword(keyword string) bool {
	return p.kind == bareWord && string(p.text) == keyword
}

func (p *parser) atIRI() bool {
	return p.kind == fullIRI || p.kind == bareWord && bytes.IndexByte(p.text, ':') >= 0 && !bytes.HasPrefix(p.text, []byte("_:"))
}

// IRI := fullIRI | abbreviatedIRI
func (p *parser) iri() {
	if p.kind == fullIRI {
		p.builder.Leaf(structure.IRI, p.line, p.column, p.absolute(p.text))
	} else {
		colon := bytes.IndexByte(p.text, ':')
		namespace, ok := p.prefixes[string(p.text[:colon])]
		if !ok {
			p.fail("the prefix of %s is not declared; add a Prefix(...) line for it", p.describe())
		}
		p.builder.Leaf(structure.IRI, p.line, p.column, namespace, p.text[colon+1:])
	}
	p.advance()
}

func (p *parser) absolute(reference []byte) []byte {
	if iri.IsAbsolute(structure.View(reference)) {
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
