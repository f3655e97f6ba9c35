package owlxml

import (
	"bytes"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/internal/scan"
	"owltax/internal/xml"
	"owltax/translate/internal/tree"
)

// A base is what relative IRIs are resolved against.
type base struct {
	iri             string
	withoutFragment []byte
	// appends is set where the base is the ontology's IRI or a namespace, as in each file that the OWL API writes.
	// That cuts its base off the front of an IRI wherever it ends, so its "/Dog" and "Dog" are not those of RFC 3986.
	appends bool
}

func newBase(absolute string) *base {
	withoutFragment, _, _ := strings.Cut(absolute, "#")
	return &base{absolute, []byte(withoutFragment), strings.HasSuffix(absolute, "#")}
}

// resolve returns the absolute IRI in two parts, which spares the common cases a copy.
func (b *base) resolve(reference []byte) (start, end []byte) {
	switch {
	case iri.IsAbsolute(scan.View(reference)):
		return nil, reference
	case len(reference) > 0 && reference[0] == '#':
		return b.withoutFragment, reference
	case b.appends && !bytes.HasPrefix(reference, []byte("../")) && !bytes.HasPrefix(reference, []byte("./")):
		return []byte(b.iri), reference
	}
	return []byte(iri.Resolve(b.iri, string(reference))), nil
}

// enterBase heeds the xml:base of the present start tag.
func (p *parser) enterBase() error {
	if reference, ok := p.find(xml.Namespace, "base"); ok {
		if p.base = newBase(iri.Resolve(p.base.iri, string(reference))); len(p.base.iri) > limits.Namespace {
			return p.errorf(limits.NamespaceTooLong)
		}
	}
	return nil
}

func (p *parser) prefix() error {
	if p.stack.Depth() > 0 {
		return p.errorf("<Prefix> belongs directly inside <Ontology>")
	}
	name, _ := p.attribute("name")
	reference, ok := p.attribute("IRI")
	if !ok {
		return p.lacks("IRI")
	}
	start, end := p.base.resolve(reference)
	prefix, namespace := strings.TrimSuffix(string(name), ":"), string(start)+string(end)
	if len(namespace) > limits.Namespace {
		return p.errorf(limits.NamespaceTooLong)
	}
	p.prefixes[prefix] = []byte(namespace)
	p.builder.AddPrefix(prefix, namespace)
	_, err := p.content()
	return err
}

func (p *parser) entityName() error {
	if reference, ok := p.attribute("IRI"); ok {
		p.iri(reference)
		return nil
	}
	if name, ok := p.attribute("abbreviatedIRI"); ok {
		return p.abbreviatedIRI(name)
	}
	return p.lacks("IRI or abbreviatedIRI")
}

func (p *parser) iri(reference []byte) {
	start, end := p.base.resolve(bytes.TrimSpace(reference))
	p.stack.Leaf(tree.IRI, p.line, p.column, start, end)
}

func (p *parser) abbreviatedIRI(name []byte) error {
	prefix, local, hasColon := bytes.Cut(bytes.TrimSpace(name), []byte(":"))
	if !hasColon {
		prefix, local = nil, prefix
	}
	namespace, ok := p.prefixes[string(prefix)]
	if !ok {
		return p.errorf("the prefix of %.60q is not declared; add a <Prefix> element for it", name)
	}
	p.stack.Leaf(tree.IRI, p.line, p.column, namespace, local)
	return nil
}
