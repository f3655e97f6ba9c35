package translate

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"owltax/internal/document"
	"owltax/internal/iri"
	"owltax/internal/jsonld"
	"owltax/internal/source"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/frames"
	"owltax/translate/internal/imports"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/obo"
)

const stdinPath = "-"

// A file is one member of the imports closure.
type file struct {
	name   string // in messages
	origin imports.Document
	base   string
	syntax source.Syntax
	named  bool // by the caller

	// A file in an OWL syntax is whole once it is read. An RDF file has only its header, until the mapping.
	*document.Document
	builder    *build.Builder   // nil for RDF
	frames     *frames.Document // what a file in Manchester syntax has yet to give its builder
	start, end int              // of an RDF file's triples, in the loader's graph
}

func (f *file) isRDF() bool   { return f.builder == nil }
func (f *file) isEmpty() bool { return f.isRDF() && f.start == f.end }

func (f *file) at(line, column int) owl.Position {
	return owl.Position{File: f.name, Line: uint32(line), Column: uint32(column)}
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
	f := &file{name: path, named: true, syntax: l.syntax, base: cmp.Or(l.options.Base, iri.OfFile(path))}
	if path != stdinPath {
		f.origin.Path = path
		return l.readFile(ctx, f)
	}
	f.name = "<stdin>"
	l.byPath[stdinPath] = f
	if l.options.Stdin == nil {
		return l.read(ctx, f, os.Stdin, 0)
	}
	return l.read(ctx, f, l.options.Stdin, 0)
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

func (l *loader) readFile(ctx context.Context, f *file) error {
	source.Note(ctx, f.origin.Path)
	content, err := os.Open(f.origin.Path)
	if err != nil {
		return f.explain(err)
	}
	defer content.Close()
	info, err := content.Stat()
	if err != nil {
		return f.explain(err)
	}
	if info.IsDir() {
		return &FileError{f.name, errors.New("this is a folder: name the ontology files in it")}
	}
	if err := l.read(ctx, f, content, int(info.Size())); err != nil {
		return err
	}
	l.byPath[identity(f.origin.Path)] = f
	return nil
}

// read adds a file to the closure. If that fails, no name, no triple and no warning of it stays.
func (l *loader) read(ctx context.Context, f *file, r io.Reader, size int) error {
	if l.options.Progress != nil {
		r = &progressReader{r: r, size: size, report: l.options.Progress}
	}
	var slips []Warning
	options := rdf.ReadOptions{Base: f.base, Workers: l.options.Workers, Warn: func(e *rdf.SyntaxError) {
		slips = append(slips, Warning{Kind: SyntaxSlip, Position: f.at(e.Line, e.Column), Message: e.Message})
	}}
	if l.filter != nil {
		options.Retain = l.filter.Retain
	}
	contexts := l.newContextFinder(f.origin)
	if l.options.Imports != ImportsIgnore {
		ctx = jsonld.WithLocator(ctx, contexts.locate)
	}
	f.start = len(l.graph.Triples)
	prefixes := len(l.graph.Prefixes)
	imported := func(iris []string) []*obo.Index { return l.importedIndexes(ctx, iris, f.origin) }
	var err error
	if f.builder, f.frames, err = parse(ctx, r, f.syntax, options, l.graph, imported, func() *build.Builder { return build.New(l.names, f.name, l.keep(f)) }); err != nil {
		l.graph.Triples = l.graph.Triples[:f.start]
		return f.explain(err)
	}
	mapping.Modernise(l.graph, f.start)
	if f.end = len(l.graph.Triples); f.isRDF() {
		f.Document = &document.Document{Header: l.headerOfRDF(f), Prefixes: slices.Clone(l.graph.Prefixes[prefixes:])}
	} else {
		f.Document = f.builder.Finish()
		for _, prefix := range f.Prefixes {
			l.graph.AddPrefix(prefix.Name, prefix.IRI)
		}
	}
	for _, iri := range [...]string{f.IRI, f.VersionIRI} {
		if iri != "" && l.byIRI[iri] == nil {
			l.byIRI[iri] = f
		}
	}
	l.files = append(l.files, f)
	l.noteContexts(f, contexts)
	l.warnings = append(l.warnings, slips...)
	return nil
}

func (l *loader) keep(f *file) build.Keep {
	switch {
	case l.closure != nil || l.options.KeepGraph && f.named:
		return build.Everything
	case l.options.KeepDefinitions:
		return build.Definitions
	}
	return build.Labels
}

func (l *loader) headerOfRDF(f *file) document.Header {
	found := mapping.ReadHeader(l.graph, l.graph.Triples[f.start:f.end])
	header := document.Header{IRI: found.IRI, VersionIRI: found.VersionIRI}
	for _, t := range found.Imports {
		header.Imports = append(header.Imports, document.Import{IRI: l.graph.Text(t.Object), Position: f.at(int(t.Line), int(t.Column))})
	}
	return header
}

// explain puts the document's name on an error from reading it.
func (f *file) explain(err error) error {
	if e, ok := errors.AsType[*rdf.SyntaxError](err); ok {
		return &SyntaxError{f.at(e.Line, e.Column), e.Message}
	}
	if e, ok := err.(*fs.PathError); ok && e.Path == f.origin.Path {
		err = e.Err
	}
	return &FileError{f.name, err}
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
