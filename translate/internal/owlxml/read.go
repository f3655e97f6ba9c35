// Package owlxml reads OWL/XML (OWL 2 XML Serialization) into an RDF graph, one axiom at a time.
package owlxml

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"owltax/internal/structure"
	"owltax/internal/xml"
	"owltax/rdf"
	"owltax/translate/internal/triples"
)

const owlNamespace = "http://www.w3.org/2002/07/owl#"

// Read is [rdf.Read] for OWL/XML. Of the options it heeds Base, Strict, Warn and Retain.
// It returns the triples that [triples.Encoder.Finish] keeps out of g.
func Read(ctx context.Context, g *rdf.Graph, r io.Reader, options rdf.ReadOptions) (aside []rdf.Triple, err error) {
	p := parser{
		tokens:   xml.NewTokenizer(ctx, r),
		options:  options,
		graph:    g,
		encoder:  triples.NewEncoder(g, options),
		keywords: structure.Keywords(),
		prefixes: triples.StandardPrefixes(),
		base:     newBase(options.Base),
	}
	p.tokens.Slip = func(slip *xml.Error) error { return p.slip(syntaxError(slip)) }
	err = p.document()
	if malformed, ok := errors.AsType[*xml.Error](err); ok {
		return nil, syntaxError(malformed)
	} else if err != nil {
		return nil, err
	}
	return p.encoder.Finish()
}

// A parser gives each element the shape that it has in functional syntax.
// Which may stand where is for the encoder to check.
type parser struct {
	tokens   *xml.Tokenizer
	options  rdf.ReadOptions
	graph    *rdf.Graph
	encoder  *triples.Encoder
	builder  structure.Builder
	keywords map[string]structure.Kind
	prefixes map[string][]byte

	base         *base
	line, column uint32 // of the tag that was read last
	text         []byte // reused by content
}

func (p *parser) document() error {
	if _, err := p.nextTag(); err == io.EOF {
		return p.errorf("the file has no <Ontology> element")
	} else if err != nil {
		return err
	}
	if name := p.tokens.Name(); name.Local != "Ontology" || !isOWL(name) {
		return p.errorf("expected <Ontology> in the namespace %s, found <%s> in %q", owlNamespace, name.Local, name.Space)
	}
	if err := p.enterBase(); err != nil {
		return err
	}
	p.header()
	for {
		if p.builder.HasTree() {
			if err := p.encoder.Add(groupKeyProperties(p.builder.Root())); err != nil {
				return err
			}
			p.builder.Reset()
		}
		kind, err := p.nextTag()
		if err != nil {
			return err
		}
		if kind == xml.End {
			break
		}
		if err := p.element(); err != nil {
			return err
		}
	}
	if _, err := p.nextTag(); err != io.EOF {
		return cmp.Or[error](err, p.errorf("found an element after the end of <Ontology>"))
	}
	return nil
}

func (p *parser) header() {
	p.builder.Open(structure.Ontology, p.line, p.column)
	if ontology, ok := p.attribute("ontologyIRI"); ok {
		p.iri(ontology)
		if version, ok := p.attribute("versionIRI"); ok {
			p.iri(version)
		}
		p.base.appends = p.base.appends || p.base.iri == string(ontology)
	}
	p.builder.Close()
}

// element reads from after a start tag to after its end tag. The tokenizer bounds the depth.
func (p *parser) element() error {
	name, outer := p.tokens.Name(), p.base
	if !isOWL(name) {
		return p.errorf("<%s> is in the namespace %q, which is no part of OWL/XML", name.Local, name.Space)
	}
	err := p.enterBase()
	if err != nil {
		return err
	}
	if kind, ok := p.keywords[name.Local]; ok {
		err = p.construct(kind)
	} else {
		err = p.special(name.Local)
	}
	p.base = outer
	return err
}

// construct reads an element that is named as in functional syntax.
func (p *parser) construct(kind structure.Kind) error {
	p.builder.Open(kind, p.line, p.column)
	defer p.builder.Close()
	var err error
	switch kind {
	case structure.Import:
		return p.special("IRI")
	case structure.Class, structure.Datatype, structure.ObjectProperty, structure.DataProperty,
		structure.AnnotationProperty, structure.NamedIndividual, structure.Variable, structure.BuiltInAtom:
		err = p.entityName()
	case structure.ObjectMinCardinality, structure.ObjectMaxCardinality, structure.ObjectExactCardinality,
		structure.DataMinCardinality, structure.DataMaxCardinality, structure.DataExactCardinality:
		err = p.cardinality()
	}
	if err != nil {
		return err
	}
	return p.children()
}

// special reads an element for which functional syntax has no keyword.
func (p *parser) special(name string) error {
	switch name {
	case "Literal":
		return p.literal()
	case "IRI", "AbbreviatedIRI":
		text, err := p.content()
		if err != nil {
			return err
		}
		if name == "AbbreviatedIRI" {
			return p.abbreviatedIRI(text)
		}
		p.iri(text)
		return nil
	case "AnonymousIndividual":
		label, ok := p.attribute("nodeID")
		if !ok {
			return p.lacks("nodeID")
		}
		p.builder.Leaf(structure.NodeID, p.line, p.column, bytes.TrimPrefix(label, []byte("_:")))
		_, err := p.content()
		return err
	case "FacetRestriction":
		facet, ok := p.attribute("facet")
		if !ok {
			return p.lacks("facet")
		}
		if p.builder.Depth() == 0 || p.builder.Innermost().Kind != structure.DatatypeRestriction {
			return p.errorf("<FacetRestriction> belongs inside <DatatypeRestriction>")
		}
		p.iri(facet)
		return p.children()
	case "Prefix":
		return p.prefix()
	}
	return p.errorf("<%s> is no element of OWL/XML", name)
}

func (p *parser) children() error {
	for {
		kind, err := p.nextTag()
		if err != nil || kind == xml.End {
			return err
		}
		if err := p.element(); err != nil {
			return err
		}
	}
}

func (p *parser) cardinality() error {
	count, ok := p.attribute("cardinality")
	if !ok {
		return p.lacks("cardinality")
	}
	if count = bytes.TrimPrefix(count, []byte("+")); !structure.IsInteger(count) {
		return p.errorf("a cardinality is a whole number from 0 up, not %.60q", count)
	}
	p.builder.Leaf(structure.Integer, p.line, p.column, count)
	return nil
}

func (p *parser) literal() error {
	p.builder.Open(structure.Literal, p.line, p.column)
	defer p.builder.Close()
	language, _ := p.find(xml.Namespace, "lang")
	if len(language) > 0 && !structure.IsLanguageTag(language) {
		if err := p.slip(p.errorf("%.60q is no language tag; write one such as en or pt-BR", language)); err != nil {
			return err
		}
		if language = bytes.ReplaceAll(language, []byte("_"), []byte("-")); !structure.IsLanguageTag(language) {
			language = nil
		}
	}
	// Here the text of an rdf:PlainLiteral does not end in its language, which is in xml:lang.
	datatype, typed := p.attribute("datatypeIRI")
	switch name := string(bytes.TrimPrefix(datatype, []byte("http://www.w3.org/"))); {
	case typed && name != "1999/02/22-rdf-syntax-ns#PlainLiteral" && name != "1999/02/22-rdf-syntax-ns#langString" &&
		name != "2001/XMLSchema#string":
		p.iri(datatype)
	case len(language) > 0:
		p.builder.Leaf(structure.Language, p.line, p.column, language)
	}
	text, err := p.content()
	p.builder.SetText(text)
	return err
}

// groupKeyProperties puts the properties of a HasKey, which OWL/XML runs together, in two lists.
func groupKeyProperties(n *structure.Node) *structure.Node {
	class := slices.IndexFunc(n.Args, func(arg structure.Node) bool { return arg.Kind != structure.Annotation })
	if n.Kind != structure.HasKey || class < 0 {
		return n
	}
	objects, data := structure.Node{Kind: structure.List}, structure.Node{Kind: structure.List}
	for _, property := range n.Args[class+1:] {
		if property.Kind == structure.DataProperty {
			data.Args = append(data.Args, property)
		} else {
			objects.Args = append(objects.Args, property)
		}
	}
	n.Args = append(n.Args[:class+1], objects, data)
	return n
}
