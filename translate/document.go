package translate

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"owltax/internal/iri"
	"owltax/internal/source"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/imports"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/owlxml"
)

const stdinPath = "-"

// A document is a file that is read into the loader's graph.
type document struct {
	name   string // in messages
	origin imports.Document
	base   string
	syntax source.Syntax

	header mapping.Header
	aside  []rdf.Triple // annotations that the mapping would take for axioms
	end    int          // the index after its last triple
}

func (d *document) at(line, column int) owl.Position {
	return owl.Position{File: d.name, Line: uint32(line), Column: uint32(column)}
}

// isStream reports whether path names something that can be read only once.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return path == stdinPath || err == nil && !info.Mode().IsRegular()
}

// readNamed reads a file that the caller named, unless it has been read already.
func (l *loader) readNamed(ctx context.Context, path string) error {
	if l.byPath[identity(path)] != nil {
		return nil
	}
	d := &document{name: path, syntax: l.syntax, base: cmp.Or(l.options.Base, iri.OfFile(path))}
	if path != stdinPath {
		d.origin.Path = path
		return l.readFile(ctx, d)
	}
	d.name = "<stdin>"
	l.byPath[stdinPath] = d
	if l.options.Stdin == nil {
		return l.read(ctx, d, os.Stdin, 0)
	}
	return l.read(ctx, d, l.options.Stdin, 0)
}

// identity returns the same string for all paths to one file.
func identity(path string) string {
	if path == stdinPath {
		return path
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return path
}

func (l *loader) readFile(ctx context.Context, d *document) error {
	file, err := os.Open(d.origin.Path)
	if err != nil {
		return d.explain(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return d.explain(err)
	}
	if info.IsDir() {
		return &FileError{d.name, errors.New("this is a folder: name the ontology files in it")}
	}
	if err := l.read(ctx, d, file, int(info.Size())); err != nil {
		return err
	}
	l.byPath[identity(d.origin.Path)] = d
	return nil
}

// read adds a document to the graph. If that fails, no triple and no warning of it stays.
func (l *loader) read(ctx context.Context, d *document, r io.Reader, size int) error {
	if l.options.Progress != nil {
		r = &progressReader{r: r, size: size, report: l.options.Progress}
	}
	var slips []Warning
	options := rdf.ReadOptions{Base: d.base, Workers: l.options.Workers, Warn: func(e *rdf.SyntaxError) {
		slips = append(slips, Warning{Kind: SyntaxSlip, Position: d.at(e.Line, e.Column), Message: e.Message})
	}}
	if l.filter != nil {
		options.Retain = l.filter.Retain
	}
	if l.options.Imports != ImportsIgnore {
		options.LoadContext = func(ctx context.Context, iri string) ([]byte, error) {
			found, err := l.resolver.ResolveContext(ctx, iri, d.origin)
			if err != nil {
				return nil, err
			}
			return os.ReadFile(found.Path)
		}
	}
	start := len(l.graph.Triples)
	var err error
	if d.aside, err = parse(ctx, l.graph, r, d.syntax, options); err != nil {
		l.graph.Triples = l.graph.Triples[:start]
		return d.explain(err)
	}
	d.end = len(l.graph.Triples)
	d.header = mapping.ReadHeader(l.graph, l.graph.Triples[start:])
	for _, iri := range [...]string{d.header.IRI, d.header.VersionIRI} {
		if iri != "" && l.byIRI[iri] == nil {
			l.byIRI[iri] = d
		}
	}
	l.documents = append(l.documents, d)
	l.warnings = append(l.warnings, slips...)
	return nil
}

// explain puts the document's name on an error from reading it.
func (d *document) explain(err error) error {
	if e, ok := errors.AsType[*rdf.SyntaxError](err); ok {
		return &SyntaxError{d.at(e.Line, e.Column), e.Message}
	}
	if e, ok := err.(*fs.PathError); ok && e.Path == d.origin.Path {
		err = e.Err
	}
	return &FileError{d.name, err}
}

// parse reads a document in any syntax, compression and encoding into g.
func parse(ctx context.Context, g *rdf.Graph, r io.Reader, syntax source.Syntax, options rdf.ReadOptions) (aside []rdf.Triple, err error) {
	text, err := source.New(r, syntax)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	switch text.Syntax {
	case source.NTriples:
		options.Syntax = rdf.NTriples
	case source.RDFXML:
		options.Syntax = rdf.RDFXML
	case source.JSONLD:
		options.Syntax = rdf.JSONLD
	}
	switch text.Syntax {
	case source.OWLXML:
		aside, err = owlxml.Read(ctx, g, text, options)
	case source.Functional:
		aside, err = functional.Read(ctx, g, text, options)
	default:
		err = rdf.Read(ctx, g, text, options)
	}
	if err != nil {
		return nil, err
	}
	if options.Warn != nil {
		for _, w := range text.Warnings() {
			options.Warn(&rdf.SyntaxError{Line: w.Line, Message: w.Message})
		}
	}
	return aside, nil
}

// parseAlone reads as much of a document as it can into a graph of its own, for the resolver to look at.
func parseAlone(ctx context.Context, r io.Reader, base string) (*rdf.Graph, error) {
	g := rdf.NewGraph()
	_, err := parse(ctx, g, r, source.Detect, rdf.ReadOptions{Base: base, Workers: 1})
	return g, err
}

// A progressReader reports how much of a file has been read.
type progressReader struct {
	r          io.Reader
	done, size int
	report     func(phase string, done, total int)
}

func (p *progressReader) Read(b []byte) (int, error) {
	n, err := p.r.Read(b)
	p.done += n
	p.report("reading", p.done, p.size)
	return n, err
}
