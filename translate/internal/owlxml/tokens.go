package owlxml

import (
	"bytes"
	"fmt"

	"owltax/internal/xml"
	"owltax/rdf"
)

// isOWL also holds where the author has left the namespace out.
func isOWL(name *xml.Name) bool { return name.Space == owlNamespace || name.Space == "" }

// nextTag reads a start tag or an end tag.
func (p *parser) nextTag() (xml.Kind, error) {
	kind, err := p.tokens.NextTag()
	if err != nil {
		return kind, err
	}
	p.notePosition()
	if kind == xml.Text {
		return kind, p.errorf("expected an element, found the text %.60q", bytes.TrimSpace(p.tokens.Text()))
	}
	return kind, nil
}

func (p *parser) notePosition() {
	line, column := p.tokens.Position()
	p.line, p.column = uint32(line), uint32(column)
}

// content reads the rest of an element that holds only text. The result is valid until the next call.
func (p *parser) content() ([]byte, error) {
	outer := p.tokens.Name()
	p.text = p.text[:0]
	for {
		switch kind, err := p.tokens.Next(); {
		case err != nil || kind == xml.End:
			return p.text, err
		case kind == xml.Start:
			p.notePosition()
			return nil, p.errorf("<%s> can hold only text, not <%s>; write a < in text as &lt;", outer.Local, p.tokens.Name().Local)
		}
		p.text = append(p.text, p.tokens.Text()...)
	}
}

// attribute returns the value of one of OWL/XML's own attributes, none of which keeps the space around it.
func (p *parser) attribute(name string) ([]byte, bool) {
	value, ok := p.find("", name)
	return bytes.TrimSpace(value), ok
}

func (p *parser) find(space, name string) ([]byte, bool) {
	for _, attribute := range p.tokens.Attributes() {
		if attribute.Name.Local == name && attribute.Name.Space == space {
			return attribute.Value, true
		}
	}
	return nil, false
}

func (p *parser) lacks(attribute string) error {
	return p.errorf("<%s> needs the attribute %s", p.tokens.Name().Local, attribute)
}

func (p *parser) errorf(format string, args ...any) *rdf.SyntaxError {
	return &rdf.SyntaxError{Line: int(p.line), Column: int(p.column), Message: fmt.Sprintf(format, args...)}
}

func syntaxError(e *xml.Error) *rdf.SyntaxError {
	return &rdf.SyntaxError{Line: e.Line, Column: e.Column, Message: e.Message}
}

// slip warns of a fault that has one obvious meaning, or returns it if reading is strict.
func (p *parser) slip(fault *rdf.SyntaxError) error {
	if p.options.Strict {
		return fault
	}
	if p.options.Warn != nil {
		p.options.Warn(fault)
	}
	return nil
}
