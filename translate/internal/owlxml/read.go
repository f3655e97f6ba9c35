// Package owlxml reads OWL/XML (OWL 2 XML Serialization) into a document, one axiom at a time.
package owlxml

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"owltax/internal/xml"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/tree"
)

const owlNamespace = "http://www.w3.org/2002/07/owl#"

// Read gives b a document in OWL/XML. Of the options it heeds Base, Strict, Warn and Workers.
func Read(ctx context.Context, b *build.Builder, r io.Reader, options rdf.ReadOptions) error {
	p := parser{
		tokens:   xml.NewTokenizer(ctx, r),
		options:  options,
		builder:  b,
		stack:    build.NewFeed(b, options.Workers),
		prefixes: build.StandardPrefixes(),
		base:     newBase(options.Base),
	}
	p.tokens.Slip = func(slip *xml.Error) error { return p.slip(syntaxError(slip)) }
	err := p.document()
	err = cmp.Or(p.stack.Flush(), err)
	if malformed, ok := errors.AsType[*xml.Error](err); ok {
		return syntaxError(malformed)
	}
	return err
}

// A parser gives each element the shape that it has in functional syntax.
// Which may stand where is for the builder to check.
type parser struct {
	tokens   *xml.Tokenizer
	options  rdf.ReadOptions
	builder  *build.Builder
	stack    *build.Feed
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
		if err := p.stack.Pass(); err != nil {
			return err
		}
		kind, err := p.nextTag()
		if err != nil {
			return err
		}
		if kind == xml.End {
			break
		}
		trees := len(p.stack.Trees())
		if err := p.element(); err != nil {
			p.stack.Truncate(trees)
			return err
		}
	}
	if _, err := p.nextTag(); err != io.EOF {
		return cmp.Or[error](err, p.errorf("found an element after the end of <Ontology>"))
	}
	return nil
}

func (p *parser) header() {
	p.stack.Open(tree.Ontology, p.line, p.column)
	if ontology, ok := p.attribute("ontologyIRI"); ok {
		p.iri(ontology)
		if version, ok := p.attribute("versionIRI"); ok {
			p.iri(version)
		}
		p.base.appends = p.base.appends || p.base.iri == string(ontology)
	}
	p.stack.Close()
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
	if kind, ok := tree.Keyword(name.Local); ok {
		err = p.construct(kind)
	} else {
		err = p.special(name.Local)
	}
	p.base = outer
	return err
}

// construct reads an element that is named as in functional syntax.
func (p *parser) construct(kind tree.Kind) error {
	p.stack.Open(kind, p.line, p.column)
	defer p.stack.Close()
	var err error
	switch kind {
	case tree.Import:
		return p.special("IRI")
	case tree.Class, tree.Datatype, tree.ObjectProperty, tree.DataProperty,
		tree.AnnotationProperty, tree.NamedIndividual, tree.Variable, tree.BuiltInAtom:
		err = p.entityName()
	case tree.ObjectMinCardinality, tree.ObjectMaxCardinality, tree.ObjectExactCardinality,
		tree.DataMinCardinality, tree.DataMaxCardinality, tree.DataExactCardinality:
		err = p.cardinality()
	}
	if err != nil {
		return err
	}
	if err = p.children(); err == nil && kind == tree.HasKey {
		p.groupKeyProperties()
	}
	return err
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
		p.stack.Leaf(tree.NodeID, p.line, p.column, bytes.TrimPrefix(label, []byte("_:")))
		_, err := p.content()
		return err
	case "FacetRestriction":
		facet, ok := p.attribute("facet")
		if !ok {
			return p.lacks("facet")
		}
		if p.stack.Depth() == 0 || p.stack.Innermost().Kind != tree.DatatypeRestriction {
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
	if count = bytes.TrimPrefix(count, []byte("+")); !tree.IsInteger(count) {
		return p.errorf("a cardinality is a whole number from 0 up, not %.60q", count)
	}
	p.stack.Leaf(tree.Integer, p.line, p.column, count)
	return nil
}

func (p *parser) literal() error {
	p.stack.Open(tree.Literal, p.line, p.column)
	defer p.stack.Close()
	language, _ := p.find(xml.Namespace, "lang")
	if len(language) > 0 && !tree.IsLanguageTag(language) {
		if err := p.slip(p.errorf("%.60q is no language tag; write one such as en or pt-BR", language)); err != nil {
			return err
		}
		if language = bytes.ReplaceAll(language, []byte("_"), []byte("-")); !tree.IsLanguageTag(language) {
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
		p.stack.Leaf(tree.Language, p.line, p.column, language)
	}
	text, err := p.content()
	p.stack.SetText(text)
	return err
}

// groupKeyProperties puts the properties of a HasKey, which OWL/XML runs together, in two lists.
func (p *parser) groupKeyProperties() {
	args := p.stack.TakeArguments()
	class := slices.IndexFunc(args, func(arg tree.Node) bool { return arg.Kind != tree.Annotation })
	if class < 0 {
		p.stack.Put(args...)
		return
	}
	p.stack.Put(args[:class+1]...)
	for _, data := range [...]bool{false, true} {
		p.stack.Open(tree.List, 0, 0)
		for _, property := range args[class+1:] {
			if (property.Kind == tree.DataProperty) == data {
				p.stack.Put(property)
			}
		}
		p.stack.Close()
	}
}
