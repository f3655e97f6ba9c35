package encode

import (
	"fmt"
	"io"

	"owltax/internal/document"
	"owltax/owl"
)

// An UnwritableError reports a part of a document that a syntax cannot hold.
type UnwritableError struct {
	Position owl.Position
	Message  string
}

func (e *UnwritableError) Error() string {
	if place := e.Position.String(); place != "" {
		return place + ": " + e.Message
	}
	return e.Message
}

// Functional writes d in functional syntax (Structural Specification), one item to a line and in d's order.
// Anonymous individuals are numbered as they turn up. What only RDF has needs [FitFunctional] first.
//
// The error is that of w, or an [*UnwritableError]. After either, w holds only a part of the document.
func Functional(w io.Writer, d *document.Document) error {
	p := NewPrinter(d)
	p.out = w
	if d.Unmapped != nil && len(d.Unmapped.Triples) > 0 {
		t := d.Unmapped.Triples[0]
		p.begin(owl.Position{File: d.Position.File, Line: t.Line, Column: t.Column})
		p.fail("this triple is no part of OWL, so functional syntax cannot hold it (%d such in all): write an RDF syntax", len(d.Unmapped.Triples))
	}
	p.header(&d.Header)
	for _, q := range headerQueues(d, lines{p}) {
		merge([]queue{q})
	}
	if d.Order == nil {
		merge(bodyQueues(d, lines{p}))
	} else {
		follow(d, lines{p}, func(int) {}, p.endLine)
	}
	p.text = append(p.text, ")\n"...)
	p.flush()
	return p.err
}

// A Printer gives single axioms in functional syntax, with the names and prefixes of one document.
type Printer struct {
	vocabulary *owl.Vocabulary
	asWritten  map[*owl.ClassExpr]document.Written
	prefixes   prefixTable
	anonymous  map[anonymousKey]int
	repeats    repeats

	position owl.Position // of what is being written
	text     []byte
	out      io.Writer
	err      error
}

// NewPrinter returns a printer for axioms over d's vocabulary.
func NewPrinter(d *document.Document) *Printer {
	return &Printer{vocabulary: d.Vocabulary, asWritten: d.AsWritten, prefixes: newPrefixTable(d.Prefixes), anonymous: map[anonymousKey]int{}}
}

// Axiom prints a with the given annotations. The error is an [*UnwritableError].
func (p *Printer) Axiom(a *owl.Axiom, annotations []document.Annotation) (string, error) {
	p.text, p.err, p.repeats = p.text[:0], nil, repeats{}
	if p.axiom(a, annotations); p.err != nil {
		return "", p.err
	}
	return string(p.text), nil
}

func (p *Printer) begin(position owl.Position) { p.position, p.repeats.parts = position, 0 }

func (p *Printer) fail(format string, args ...any) {
	if p.err == nil {
		p.err = &UnwritableError{p.position, fmt.Sprintf(format, args...)}
	}
}

func (p *Printer) flush() {
	if p.err == nil {
		_, p.err = p.out.Write(p.text)
	}
	p.text = p.text[:0]
}

// space sets the next token apart from the one before it.
func (p *Printer) space() {
	if n := len(p.text); n > 0 && p.text[n-1] != '(' && p.text[n-1] != '\n' && p.text[n-1] != '^' {
		p.text = append(p.text, ' ')
	}
}

func (p *Printer) open(keyword string) {
	p.space()
	p.text = append(append(p.text, keyword...), '(')
}

func (p *Printer) close() { p.text = append(p.text, ')') }

func (p *Printer) endLine() {
	const bufferSize = 1 << 16
	if p.text = append(p.text, '\n'); len(p.text) >= bufferSize {
		p.flush()
	}
}

func (p *Printer) header(h *document.Header) {
	p.begin(h.Position)
	for _, prefix := range p.prefixes.declared {
		p.text = fmt.Appendf(p.text, "Prefix(%s:=<%s>)\n", prefix.Name, prefix.IRI)
	}
	p.open("Ontology")
	if h.IRI != "" {
		p.fullIRI(h.IRI)
	}
	if h.VersionIRI != "" {
		if h.IRI == "" {
			p.fail("functional syntax cannot give a version IRI to an ontology that has no IRI: give it one")
		}
		p.fullIRI(h.VersionIRI)
	}
	p.endLine()
}

// lines is the visitor that puts each item on a line of its own.
type lines struct{ p *Printer }

func (l lines) importOf(i *document.Import) {
	l.p.begin(i.Position)
	l.p.open("Import")
	l.p.fullIRI(i.IRI)
	l.p.close()
	l.p.endLine()
}

func (l lines) ontologyAnnotation(a *document.Annotation) {
	l.p.begin(a.Position)
	l.p.annotation(a)
	l.p.endLine()
}

func (l lines) declaration(d *document.Declaration)             { l.p.declaration(d); l.p.endLine() }
func (l lines) axiom(a *owl.Axiom, notes []document.Annotation) { l.p.axiom(a, notes); l.p.endLine() }
func (l lines) annotationAxiom(a *document.AnnotationAxiom)     { l.p.annotationAxiom(a); l.p.endLine() }
func (l lines) rule(r *document.Rule)                           { l.p.rule(r); l.p.endLine() }
