package translate

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"owltax/internal/document"
	"owltax/internal/source"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/imports"
	"owltax/translate/internal/mapping"
)

// Load reads the files at paths, and what they import, as one ontology. The path "-" is standard input.
//
// A fault in a named file gives a [*FileError] or a [*SyntaxError], and any warning under [Options.Strict] a
// [*StrictError]. If ctx ends first, the error is its cause.
func Load(ctx context.Context, paths []string, options Options) (*Result, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file to read: name one, or - for standard input")
	}
	l, err := newLoader(options, document.ClosureOf(ctx))
	if err != nil {
		return nil, err
	}
	// Dropping annotations as they are read is a bet that none turns out to be data. It takes a second reading to
	// make good a lost bet, which a pipe would not allow.
	if !options.KeepGraph && (l.closure == nil || l.closure.Lean) && !slices.ContainsFunc(paths, isStream) {
		l.filter = mapping.NewFilter(l.graph, options.KeepDefinitions)
		if l.closure != nil {
			l.filter.KeepReified()
		}
	}
	result, err := l.load(ctx, paths)
	if err == nil && l.filter != nil && (l.filter.DroppedData(result.Ontology) || l.filter.DroppedAnnotated()) {
		if l, err = newLoader(options, l.closure); err == nil {
			result, err = l.load(ctx, paths)
		}
	}
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, err
	case options.Strict && len(result.Warnings) > 0:
		return nil, &StrictError{result.Warnings}
	}
	return result, nil
}

// A loader reads the files of one imports closure, the named ones first.
type loader struct {
	options  Options
	syntax   source.Syntax // of the named files
	resolver *imports.Resolver
	filter   *mapping.Filter   // nil to keep every literal
	closure  *document.Closure // nil unless whole documents are wanted

	names    *owl.Ontology // the entities so far
	graph    *rdf.Graph    // the triples of the RDF files, and the prefixes of all
	files    []*file
	byPath   map[string]*file
	byIRI    map[string]*file // by ontology IRI and by version IRI
	warnings []Warning

	oboImports map[string]*oboImport // by IRI, and nil for those in any other syntax

	contexts       []Import // of JSON-LD
	listedContexts map[string]bool
}

func newLoader(options Options, closure *document.Closure) (*loader, error) {
	options.Workers = cmp.Or(options.Workers, runtime.GOMAXPROCS(0))
	l := &loader{
		options: options, closure: closure, names: mapping.NewNames(options.Context), graph: rdf.NewGraph(),
		byPath: make(map[string]*file), byIRI: make(map[string]*file), oboImports: make(map[string]*oboImport),
		listedContexts: make(map[string]bool),
	}
	var err error
	if options.InputFormat != "" {
		if l.syntax, err = source.ParseSyntax(options.InputFormat); err != nil {
			return nil, err
		}
	}
	l.resolver, err = imports.New(imports.Options{
		Catalog:  options.Catalog,
		CacheDir: options.CacheDir,
		Fetch:    options.Imports == ImportsFetch,
		Parse:    l.outline,
	})
	return l, err
}

func (l *loader) load(ctx context.Context, paths []string) (*Result, error) {
	for _, path := range paths {
		if err := l.readNamed(ctx, path); err != nil {
			return nil, err
		}
	}
	g, named := l.graph, l.files
	namedTerms, namedPrefixes := rdf.Term(g.TermCount()), len(g.Prefixes)
	found, err := l.followImports(ctx)
	if err != nil {
		return nil, err
	}
	o, err := l.unite(ctx)
	if err != nil {
		return nil, err
	}
	l.warnIfEmpty(o)
	l.warnOfErrorNames(o)
	result := &Result{Ontology: o, Imports: found, ImportedOnly: l.importedOnly(o, len(named), namedTerms)}
	g.Prefixes = g.Prefixes[:namedPrefixes]
	if l.options.KeepGraph {
		result.Graph = l.graphOf(named)
	}
	result.Warnings = l.sortedWarnings()
	o.IRI, o.VersionIRI = named[0].IRI, named[0].VersionIRI
	o.Prefixes = make(map[string]string, len(g.Prefixes))
	for _, prefix := range g.Prefixes {
		o.Prefixes[prefix.Name] = prefix.IRI
	}
	o.Incomplete = slices.ContainsFunc(result.Warnings, func(w Warning) bool { return w.Loss })
	if l.closure != nil {
		l.fillClosure(len(named))
	}
	return result, nil
}

// warnIfEmpty warns of each RDF file with no triples, or else of an ontology with nothing in it.
func (l *loader) warnIfEmpty(o *owl.Ontology) {
	warned := false
	warn := func(f *file, what string) {
		l.warnings = append(l.warnings, Warning{Kind: EmptyOntology, Position: f.at(0, 0), Message: what + ": check that this is the file you meant"})
		warned = true
	}
	for _, f := range l.files {
		if f.isEmpty() {
			warn(f, "the file is empty, or holds nothing but prefixes and annotations")
		}
	}
	if !warned && l.options.Context == nil && isEmpty(o) {
		warn(l.files[0], "the ontology is empty, with no class, property, individual or axiom")
	}
}

func isEmpty(o *owl.Ontology) bool {
	builtIn := owl.NewVocabulary()
	return len(o.Axioms) == 0 && o.Classes.Len() == builtIn.Classes.Len() && o.Individuals.Len()+len(o.Datatypes)+len(o.AnnotationProperties) == 0 &&
		o.ObjectProperties.Len() == builtIn.ObjectProperties.Len() && o.DataProperties.Len() == builtIn.DataProperties.Len()
}

func (l *loader) sortedWarnings() []Warning {
	order := make(map[string]int, len(l.files))
	for i, f := range l.files {
		order[f.name] = i
	}
	slices.SortStableFunc(l.warnings, func(a, b Warning) int {
		return cmp.Or(cmp.Compare(order[a.Position.File], order[b.Position.File]), cmp.Compare(a.Position.Line, b.Position.Line))
	})
	return l.warnings
}
