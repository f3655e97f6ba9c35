package build

import (
	"bytes"

	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// dataRange builds a data range (Structural Specification, section 7) that is an argument of in.
func (b *Builder) dataRange(n, in *tree.Node) *owl.DataRange {
	b.mayNotBePlain()
	switch n.Kind {
	case tree.DataIntersectionOf:
		return b.booleanRange(owl.DataIntersectionOf, n)
	case tree.DataUnionOf:
		return b.booleanRange(owl.DataUnionOf, n)
	case tree.DataComplementOf:
		b.counts(n, n.Args, 1, 1)
		return b.booleanRange(owl.DataComplementOf, n)
	case tree.DataOneOf:
		return &owl.DataRange{Op: owl.DataOneOf, Values: b.literalList(n, n.Args)}
	case tree.DatatypeRestriction:
		return b.datatypeRestriction(n)
	}
	id := b.name(n, tree.Datatype, "a data range")
	b.checkDatatype(id, in)
	return b.namedDatatype(id)
}

func (b *Builder) booleanRange(op owl.DataOp, n *tree.Node) *owl.DataRange {
	r := &owl.DataRange{Op: op, Operands: make([]*owl.DataRange, len(n.Args))}
	for i := range n.Args {
		r.Operands[i] = b.dataRange(&n.Args[i], n)
	}
	return r
}

func (b *Builder) datatypeRestriction(n *tree.Node) *owl.DataRange {
	r := &owl.DataRange{Op: owl.DatatypeRestriction}
	if len(n.Args)%2 == 0 {
		b.fail(n, "%v needs a datatype, and then a literal after each facet", n.Kind)
		return r
	}
	b.needsName(&n.Args[0], tree.Datatype)
	r.Datatype = b.dataRange(&n.Args[0], n).Datatype
	for pairs := n.Args[1:]; len(pairs) > 0; pairs = pairs[2:] {
		facet := b.name(&pairs[0], tree.IRI, "an IRI")
		if b.byID[facet].meaning != mapping.Facet {
			b.lose(mapping.BrokenExpression, n, mapping.NoFacet)
			b.checkSpelling(facet, &pairs[0], false)
		}
		r.Facets = append(r.Facets, owl.Facet{IRI: b.iri(facet), Value: b.literal(&pairs[1], n)})
	}
	return r
}

func (b *Builder) literalList(in *tree.Node, args []tree.Node) []owl.Literal {
	return each(&b.slabs.Literals, in, args, b.literal)
}

func (b *Builder) literal(n, _ *tree.Node) owl.Literal {
	if n.Kind != tree.Literal {
		b.expected("a literal", n)
		return owl.Literal{}
	}
	text, datatype := n.Text, xsdNamespace+"string"
	var language []byte
	if len(n.Args) > 0 && n.Args[0].Kind == tree.Language {
		language = n.Args[0].Text
	} else if len(n.Args) > 0 {
		datatype = b.plainIRI(&n.Args[0])
	}
	if datatype == rdfNamespace+"PlainLiteral" {
		// "text@tag"^^rdf:PlainLiteral is "text"@tag (rdf:PlainLiteral, section 4).
		datatype = xsdNamespace + "string"
		if at := bytes.LastIndexByte(text, '@'); at >= 0 && (at+1 == len(text) || tree.IsLanguageTag(text[at+1:])) {
			text, language = text[:at], text[at+1:]
		}
	}
	if len(language) > 0 {
		datatype = rdfNamespace + "langString"
	}
	return owl.Literal{Text: b.copyOf(text), Datatype: datatype, Language: b.copyOf(language)}
}
