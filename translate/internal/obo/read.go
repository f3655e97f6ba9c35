// Package obo reads the OBO format into a document.
//
// Section numbers are those of "OBO Flat File Format 1.4 Syntax and Semantics". Where that leaves a choice, or is not
// what the OBO tools do, the reader follows the OWL API, so that a file means here what its releases mean.
package obo

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"owltax/internal/limits"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// UnusedTag is the kind of problem with a line that has not the effect that its writer may have meant.
const UnusedTag mapping.ProblemKind = "unused-tag"

// Imported returns the indexes of the OBO files in the closure of some imports, the nearest first.
type Imported func(imports []string) []*Index

// Read gives b a document in OBO format. Of the options it heeds Base, Warn and Workers.
// It calls imported, unless that is nil, when it first meets a relation that has no Typedef in the file.
func Read(ctx context.Context, b *build.Builder, r io.Reader, options rdf.ReadOptions, imported Imported) error {
	blocks, err := readBlocks(ctx, r)
	if err != nil {
		return err
	}
	index, err := newIndex(blocks, options.Base)
	if err != nil {
		return err
	}
	b.Expect(countTerms(blocks))
	p := &parser{
		options: options, whole: b.KeepsEverything(), builder: b, stack: build.NewFeed(b, options.Workers), index: index, imported: imported,
		relations: make(map[string]*relation), properties: make(map[string]*property), unknownTags: make(map[string]bool),
		scopes: make(map[string]string), definitionOf: make(map[definitionKey]*definition), hasNamespace: make(map[string]bool),
	}
	p.document(ctx, blocks)
	if err := cmp.Or(p.stack.Flush(), p.fault); err != nil {
		return err
	}
	b.Report(p.problems)
	return nil
}

// A parser turns clauses into the trees of axioms.
type parser struct {
	clause         // the present one
	subject []byte // the IRI of the present stanza
	id      string // and its id

	options  rdf.ReadOptions
	whole    bool // all annotations are kept
	builder  *build.Builder
	stack    *build.Feed
	scratch  []byte
	problems []mapping.Problem
	fault    error

	index       *Index
	imported    Imported
	fromImports *Index               // their Typedefs, once asked for
	relations   map[string]*relation // by id, as they are met
	properties  map[string]*property // by tag, or by IRI
	usedTags    []usedTag
	unknownTags map[string]bool // those reported

	// From the header.
	defaultNamespace, viewRelation string
	scopes                         map[string]string // by synonym type

	// Stanzas with one id are one stanza (section 4.1.1), so these wait for the end of the file.
	definitions  []*definition
	definitionOf map[definitionKey]*definition
	subjects     []subject       // only if the default namespace is kept
	hasNamespace map[string]bool // by IRI
	toDeclare    []*property
}

type subject struct {
	iri string
	at  line
}

func (p *parser) document(ctx context.Context, blocks []string) {
	for kind, body := range stanzas(lines(blocks...)) {
		switch kind {
		case header:
			p.header(body)
		case unknownStanza:
			p.skipStanza(body)
		default:
			p.stanza(kind, body)
		}
		if ctx.Err() != nil {
			p.fault = context.Cause(ctx)
		}
		if p.fault != nil {
			return
		}
	}
	for _, d := range p.definitions {
		p.define(d)
		p.pass()
	}
	p.giveDefaultNamespace()
	p.declareProperties()
}

// findID parses the line of a stanza that gives its id. That should be the first.
func (c *clause) findID(body []line) (id string, ok bool) {
	for _, l := range body[1:] {
		if c.parse(l) && c.name == "id" {
			if ok = c.wellFormed && c.words[0] != ""; ok {
				id = c.words[0]
			}
			return id, ok
		}
	}
	c.line = body[0]
	return "", false
}

// stanza reads a Term, a Typedef or an Instance (section 5.1).
func (p *parser) stanza(kind stanza, body []line) {
	var ok bool
	if p.id, ok = p.findID(body); !ok {
		p.fail("a stanza needs a line such as id: GO:0005634, with no space in the id")
		return
	}
	entity, logical, idLine := tree.Class, p.termClause, p.number
	switch p.subject = p.index.appendIRI(p.subject[:0], p.id); kind {
	case instance:
		entity, logical = tree.NamedIndividual, p.instanceClause
	case typedef:
		r := p.relation(p.id)
		if entity, logical, p.subject = tree.ObjectProperty, p.typedefClause, append(p.subject[:0], r.iri...); r.metadata {
			entity, logical = tree.AnnotationProperty, p.metadataClause
		}
	}
	if len(p.subject) > limits.Namespace {
		p.fail(idTooLong)
		return
	}
	p.declare(entity, p.subject)
	p.identify(kind)
	for _, l := range body[1:] {
		switch {
		case l.number == idLine || !p.next(l, kind):
		case p.name == "id":
			p.fail("this stanza has an id already, on line %d; is a heading such as [Term] missing?", idLine)
		case p.logicalIn&kind != 0:
			logical()
		default:
			p.annotationClause(entity)
		}
	}
}

const idTooLong = "the IRI for an id is longer than 2,048 bytes: use a shorter one"

// next makes l the present clause, and reports whether there is anything to be had from it.
func (p *parser) next(l line, in stanza) bool {
	switch p.pass(); {
	case p.fault != nil:
		return false
	case !p.parse(l):
		p.fail("expected a tag and a colon, as in name: nucleus, found %.40q", l.text)
		return false
	case p.wellFormed:
	case p.logicalIn != 0:
		p.lose("this line is left out: %s needs %s, and then only {qualifiers} or a ! comment", p.name, p.wants)
		p.noteOperand(in)
		return false
	case p.shape == cited && len(p.words) > 0 && p.raw[0] == '"':
		p.slip("%s needs %s, so only %.40q is read: write a quote or a bracket in a text as \\\" or \\]", p.name, p.wants, p.words[0])
		p.words, p.references, p.qualifiers = p.words[:1], nil, nil
	default:
		p.report(UnusedTag, false, "this line is left out: %s needs %s", p.name, p.wants)
		return false
	}
	if p.logicalIn != 0 && p.logicalIn&in == 0 {
		p.lose("%s has no logical meaning here in OBO 1.4, and is read as an annotation", p.name)
	} else if p.isUnknown && !p.unknownTags[p.name] {
		p.unknownTags[p.name] = true
		p.report(UnusedTag, false, "%.60q is no tag of OBO 1.4, and is read as an annotation: check its spelling", p.name)
	}
	return true
}

func (p *parser) skipStanza(body []line) {
	loss := false
	for _, l := range body[1:] {
		loss = loss || p.parse(l) && p.logicalIn != 0
	}
	p.line = body[0]
	p.report(UnusedTag, loss, "the stanza %.40q is left out: OBO has [Term], [Typedef] and [Instance]", p.text)
}

// pass is called between trees.
func (p *parser) pass() {
	if err := p.stack.Pass(); err != nil {
		p.fault = err
	}
}

func (p *parser) fail(format string, args ...any) {
	if p.fault == nil {
		p.fault = &rdf.SyntaxError{Line: int(p.number), Column: int(p.column), Message: fmt.Sprintf(format, args...)}
	}
}

func (p *parser) slip(format string, args ...any) { p.report(build.SyntaxSlip, false, format, args...) }
func (p *parser) lose(format string, args ...any) { p.report(UnusedTag, true, format, args...) }

func (p *parser) report(kind mapping.ProblemKind, loss bool, format string, args ...any) {
	problem := mapping.Problem{Kind: kind, Message: fmt.Sprintf(format, args...), Loss: loss}
	problem.Position.Line, problem.Position.Column = p.number, p.column
	p.problems = append(p.problems, problem)
}

// countTerms may be out by a few, as it takes no account of comments and quotes.
func countTerms(blocks []string) (n int) {
	for _, block := range blocks {
		n += strings.Count(block, "[Term]\nid:")
	}
	return n
}
