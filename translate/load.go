package translate

import (
	"cmp"
	"context"
	"errors"
	"slices"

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
	l, err := newLoader(options)
	if err != nil {
		return nil, err
	}
	// Dropping annotations as they are read is a bet that none turns out to be data. It takes a second reading to
	// make good a lost bet, which a pipe would not allow.
	if !options.KeepGraph && !slices.ContainsFunc(paths, isStream) {
		l.filter = mapping.NewFilter(l.graph, options.KeepDefinitions)
	}
	result, err := l.load(ctx, paths)
	if err == nil && l.filter != nil && l.filter.DroppedData(result.Ontology) {
		if l, err = newLoader(options); err == nil {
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

// A loader reads documents into one graph, the named files first.
type loader struct {
	options  Options
	syntax   source.Syntax // of the named files
	resolver *imports.Resolver
	filter   *mapping.Filter // nil to keep every literal

	graph     *rdf.Graph
	documents []*document
	byPath    map[string]*document
	byIRI     map[string]*document // by ontology IRI and by version IRI
	warnings  []Warning
}

func newLoader(options Options) (*loader, error) {
	l := &loader{options: options, graph: rdf.NewGraph(), byPath: make(map[string]*document), byIRI: make(map[string]*document)}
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
		Parse:    parseAlone,
	})
	return l, err
}

func (l *loader) load(ctx context.Context, paths []string) (*Result, error) {
	for _, path := range paths {
		if err := l.readNamed(ctx, path); err != nil {
			return nil, err
		}
	}
	g := l.graph
	named := l.documents
	namedTerms, namedTriples, namedPrefixes := g.TermCount(), len(g.Triples), len(g.Prefixes)
	found, err := l.followImports(ctx)
	if err != nil {
		return nil, err
	}
	o, err := l.mapGraph(ctx)
	if err != nil {
		return nil, err
	}
	result := &Result{Ontology: o, Imports: found, Warnings: l.sortedWarnings()}
	if len(g.Triples) > namedTriples {
		result.ImportedOnly = classesFrom(g, rdf.Term(namedTerms), o)
	}
	g.Triples, g.Prefixes = g.Triples[:namedTriples], g.Prefixes[:namedPrefixes]
	o.IRI, o.VersionIRI = l.documents[0].header.IRI, l.documents[0].header.VersionIRI
	o.Prefixes = make(map[string]string, len(g.Prefixes))
	for _, prefix := range g.Prefixes {
		o.Prefixes[prefix.Name] = prefix.IRI
	}
	o.Incomplete = slices.ContainsFunc(result.Warnings, func(w Warning) bool { return w.Loss })
	if l.options.KeepGraph {
		for _, d := range named {
			g.Triples = append(g.Triples, d.aside...)
		}
		result.Graph = g
	}
	return result, nil
}

func (l *loader) mapGraph(ctx context.Context) (*owl.Ontology, error) {
	if l.options.Progress != nil {
		l.options.Progress("mapping", 0, 0)
	}
	options := mapping.Options{Context: l.options.Context, KeepDefinitions: l.options.KeepDefinitions}
	for _, d := range l.documents {
		options.Documents = append(options.Documents, mapping.Document{Name: d.name, End: d.end})
	}
	o, problems, err := mapping.Map(ctx, l.graph, options)
	if limit, ok := errors.AsType[*mapping.LimitError](err); ok {
		return nil, &SyntaxError{limit.Position, limit.Message}
	} else if err != nil {
		return nil, err
	}
	for _, p := range problems {
		l.warnings = append(l.warnings, Warning{WarningKind(p.Kind), p.Position, p.Message, p.Loss})
	}
	l.warnIfEmpty(o)
	return o, nil
}

// warnIfEmpty warns of each document with no triples, or else of an ontology with nothing in it.
func (l *loader) warnIfEmpty(o *owl.Ontology) {
	warned, start := false, 0
	warn := func(d *document, what string) {
		l.warnings = append(l.warnings, Warning{Kind: EmptyOntology, Position: d.at(0, 0), Message: what + ": check that this is the file you meant"})
		warned = true
	}
	for _, d := range l.documents {
		if d.end == start {
			warn(d, "the file is empty, or holds nothing but prefixes and annotations")
		}
		start = d.end
	}
	if !warned && l.options.Context == nil && isEmpty(o) {
		warn(l.documents[0], "the ontology is empty, with no class, property, individual or axiom")
	}
}

func isEmpty(o *owl.Ontology) bool {
	builtIn := owl.NewVocabulary()
	return len(o.Axioms) == 0 && o.Classes.Len() == builtIn.Classes.Len() && o.Individuals.Len()+len(o.Datatypes)+len(o.AnnotationProperties) == 0 &&
		o.ObjectProperties.Len() == builtIn.ObjectProperties.Len() && o.DataProperties.Len() == builtIn.DataProperties.Len()
}

// classesFrom returns the classes whose names entered the graph no earlier than the term first.
func classesFrom(g *rdf.Graph, first rdf.Term, o *owl.Ontology) map[owl.Class]bool {
	classes := make(map[owl.Class]bool)
	for c := owl.Nothing + 1; int(c) < o.Classes.Len(); c++ {
		if g.FindIRI(o.Classes.IRI(c)) >= first {
			classes[c] = true
		}
	}
	return classes
}

func (l *loader) sortedWarnings() []Warning {
	order := make(map[string]int, len(l.documents))
	for i, d := range l.documents {
		order[d.name] = i
	}
	slices.SortStableFunc(l.warnings, func(a, b Warning) int {
		return cmp.Or(cmp.Compare(order[a.Position.File], order[b.Position.File]), cmp.Compare(a.Position.Line, b.Position.Line))
	})
	return l.warnings
}
