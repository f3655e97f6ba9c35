package manchester

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// facets reads what follows the opening bracket.
//
//	datatypeRestriction ::= Datatype '[' facet restrictionValue { ',' facet restrictionValue } ']'
func (p *Parser) facets(datatype Node) Node {
	datatype.Kinds = Datatype
	n := Node{Op: Faceted, Start: datatype.Start, Args: []Node{datatype}}
	for more := true; more; more = p.Accept(",") {
		start := p.next.Start
		n.Args = append(n.Args, Node{Start: start, Text: p.facet()}, p.Literal())
	}
	p.Expect("]")
	return n
}

// facet ::= 'length' | 'minLength' | 'maxLength' | 'pattern' | 'langRange' | '<=' | '<' | '>=' | '>'
func (p *Parser) facet() string {
	for _, known := range Facets {
		if p.Accept(known.Keyword) {
			return known.IRI
		}
	}
	for _, known := range otherFacets {
		if p.Skip(known.Keyword) {
			return known.IRI
		}
	}
	iri := p.names.Expand(p.next)
	if scheme, _ := utf8.DecodeRuneInString(iri); !unicode.IsLetter(scheme) {
		p.Fail("")
	}
	p.Take()
	return iri
}

// SeesLiteral reports whether a literal is next.
func (p *Parser) SeesLiteral() bool {
	if p.next.Kind != Word {
		return p.next.Kind == String
	}
	_, datatype := anyBareLiteral(p.next.Text)
	return datatype != ""
}

// Literal reads one.
//
//	literal ::= typedLiteral | stringLiteralNoLanguage | stringLiteralWithLanguage
//	          | integerLiteral | decimalLiteral | floatingPointLiteral
func (p *Parser) Literal() Node {
	if !p.SeesLiteral() {
		p.FailFor(`a literal (such as 42, true or "text")`)
	}
	t := p.Take()
	n, tag := Node{Op: Literal, Bare: t.Kind == Word, Start: t.Start, Text: t.Text}, Node{Start: t.Start, Text: xsd + "string"}
	language, hasLanguage := strings.CutPrefix(p.next.Text, "@")
	switch {
	case n.Bare:
		n.Text, tag.Text = anyBareLiteral(t.Text)
	case hasLanguage && language != "" && p.next.Kind == Word && (p.next.Start == t.End || p.inDocument()):
		tag = Node{Op: Language, Start: p.Take().Start, Text: language}
	case p.Skip("^^"):
		tag = p.Name(Datatype)
	}
	n.Args = []Node{tag}
	return n
}
