package translate

import (
	"context"
	"io"

	"owltax/internal/jsonld"
	"owltax/internal/source"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/frames"
	"owltax/translate/internal/functional"
	"owltax/translate/internal/imports"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/obo"
	"owltax/translate/internal/owlxml"
)

// A reader gives a builder a document in one of the OWL syntaxes.
type reader func(context.Context, *build.Builder, io.Reader, rdf.ReadOptions) error

var (
	owlReaders  = map[source.Syntax]reader{source.Functional: functional.Read, source.OWLXML: owlxml.Read}
	rdfSyntaxes = map[source.Syntax]rdf.Syntax{
		source.Turtle: rdf.Turtle, source.NTriples: rdf.NTriples, source.RDFXML: rdf.RDFXML, source.JSONLD: rdf.JSONLD,
		source.TriG: rdf.TriG, source.NQuads: rdf.NQuads,
	}
)

// parse reads a file in any syntax, compression and encoding. RDF goes into g. For any other syntax it returns
// a new builder, which after an error holds what came before that. Of Manchester syntax the builder has only
// the header, and the rest waits.
func parse(ctx context.Context, r io.Reader, syntax source.Syntax, options rdf.ReadOptions, g *rdf.Graph, imported obo.Imported, newBuilder func() *build.Builder) (b *build.Builder, waiting *frames.Document, err error) {
	text, err := source.New(r, syntax)
	if err != nil {
		return nil, nil, err
	}
	defer text.Close()
	if options.Workers > 1 {
		stop := text.DecompressAhead()
		defer stop()
	}
	if read, ok := owlReaders[text.Syntax]; ok {
		b = newBuilder()
		err = read(ctx, b, text, options)
	} else if text.Syntax == source.OBO {
		b = newBuilder()
		err = obo.Read(ctx, b, text, options, imported)
	} else if text.Syntax == source.Manchester {
		b = newBuilder()
		waiting, err = frames.Read(ctx, b, text, options)
	} else {
		if options.Syntax = rdfSyntaxes[text.Syntax]; syntax == source.Detect && text.Syntax == source.Turtle {
			options.Syntax = rdf.TriG // which reads all that starts like Turtle
		}
		err = rdf.Read(ctx, g, text, options)
	}
	if err == nil && options.Warn != nil {
		for _, w := range text.Warnings() {
			options.Warn(&rdf.SyntaxError{Line: w.Line, Message: w.Message})
		}
	}
	return b, waiting, err
}

// outline reads as much of a file as it can, apart from any closure, for the resolver to look at.
func (l *loader) outline(ctx context.Context, r io.Reader, origin imports.Document) (o imports.Outline, err error) {
	g, options := rdf.NewGraph(), rdf.ReadOptions{Base: origin.Base(), Workers: 1}
	var locate jsonld.Locator
	if origin.URL != "" { // a file that merely lies beside the ontology must cause no download
		locate = l.newContextFinder(origin).locate
	}
	b, _, err := parse(jsonld.WithLocator(ctx, locate), r, source.Detect, options, g, nil, func() *build.Builder {
		return build.New(mapping.NewNames(nil), "", build.Labels)
	})
	if b == nil {
		return imports.OutlineOf(g), err
	}
	header, found := b.Header()
	if o.HasContent = found; header.IRI != "" {
		o.Ontologies = []string{header.IRI}
	}
	if header.VersionIRI != "" {
		o.Versions = []string{header.VersionIRI}
	}
	return o, err
}
