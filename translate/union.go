package translate

import (
	"context"
	"errors"
	"slices"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/internal/progress"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
)

// unite maps the RDF files, and returns the axioms of all the files as one ontology.
// The mapping comes last because only it has to work out kinds, and every other file may tell it some.
func (l *loader) unite(ctx context.Context) (*owl.Ontology, error) {
	if l.options.Progress != nil {
		l.options.Progress("mapping", 0, 0)
		ctx = progress.With(ctx, l.options.Progress)
	}
	if err := l.buildFrames(ctx); err != nil {
		return nil, err
	}
	options := mapping.Options{
		Context: l.options.Context, KeepDefinitions: l.options.KeepDefinitions, Siblings: mapping.Siblings{Names: l.names}, Workers: l.options.Workers,
	}
	var builders []*build.Builder
	for _, f := range l.files {
		if f.isRDF() {
			options.Documents = append(options.Documents, mapping.Document{Name: f.name, End: f.end})
			if l.closure != nil {
				f.Document = &document.Document{Prefixes: f.Prefixes}
				options.Whole, options.Lean = append(options.Whole, f.Document), l.closure.Lean
			}
		} else {
			options.Siblings.Documents, builders = append(options.Siblings.Documents, f.Document), append(builders, f.builder)
		}
	}
	o, problems, err := mapping.Map(ctx, l.graph, options)
	if limit, ok := errors.AsType[*mapping.LimitError](err); ok {
		return nil, &SyntaxError{limit.Position, limit.Message}
	} else if err != nil {
		return nil, err
	}
	if len(builders) > 0 {
		problems = append(problems, build.Problems(builders, l.options.Context)...)
		o.Axioms = l.withBuiltAxioms(o.Axioms)
	}
	for _, p := range problems {
		l.warnings = append(l.warnings, Warning{WarningKind(p.Kind), p.Position, p.Message, p.Loss})
	}
	return o, context.Cause(ctx)
}

// withBuiltAxioms returns the mapped axioms and those of the other files, in the order of the files.
func (l *loader) withBuiltAxioms(mapped []*owl.Axiom) (all []*owl.Axiom) {
	var built [][]*owl.Axiom
	for _, f := range l.files {
		if !f.isRDF() {
			start := len(all)
			all = f.builder.AppendPlain(all)
			built = append(built, all[start:])
		}
		for len(mapped) > 0 && mapped[0].Position.File == f.name {
			all, mapped = append(all, mapped[0]), mapped[1:]
		}
	}
	all = append(all, mapped...)
	if l.options.Context == nil { // a question is taken as it is asked
		for _, axioms := range built {
			all = append(all, build.Twins(axioms, l.names.Vocabulary)...)
		}
	}
	return all
}

// importedOnly returns the classes that the imports mention, and the first so many files do not.
// The terms of those files, where they are RDF, lie below namedTerms. Without imports it returns nil.
func (l *loader) importedOnly(o *owl.Ontology, named int, namedTerms rdf.Term) map[owl.Class]bool {
	if !slices.ContainsFunc(l.files[named:], func(f *file) bool { return !f.isEmpty() }) {
		return nil
	}
	built := func(files []*file, iri string) bool {
		return slices.ContainsFunc(files, func(f *file) bool { return !f.isRDF() && f.builder.Mentions(iri) })
	}
	classes := make(map[owl.Class]bool)
	for c := owl.Nothing + 1; int(c) < o.Classes.Len(); c++ {
		iri := o.Classes.IRI(c)
		term := l.graph.FindIRI(iri)
		if term != rdf.None && term < namedTerms || built(l.files[:named], iri) {
			continue
		}
		// Only a context has classes that no file mentions.
		if l.options.Context == nil || term != rdf.None || built(l.files[named:], iri) {
			classes[c] = true
		}
	}
	return classes
}

// fillClosure hands over the documents, of which the first so many were named.
func (l *loader) fillClosure(named int) {
	// The vocabulary of the mapped documents extends that of the built ones.
	vocabulary := l.names.Vocabulary
	if i := slices.IndexFunc(l.files, (*file).isRDF); i >= 0 {
		vocabulary = l.files[i].Vocabulary
	}
	*l.closure = document.Closure{Named: named}
	for _, f := range l.files {
		f.Vocabulary, f.Position.File, f.FromRDF = vocabulary, f.name, f.isRDF()
		l.closure.Documents = append(l.closure.Documents, f.Document)
	}
}

// graphOf leaves in the loader's graph just the triples of the first files, in order.
func (l *loader) graphOf(first []*file) *rdf.Graph {
	g, read := l.graph, l.graph.Triples
	if !slices.ContainsFunc(first, func(f *file) bool { return !f.isRDF() }) {
		g.Triples = read[:first[len(first)-1].end]
		return g
	}
	g.Triples = nil
	for _, f := range first {
		if f.isRDF() {
			g.Triples = append(g.Triples, read[f.start:f.end]...)
		} else {
			fit, losses := encode.FitRDF(f.Document)
			for _, loss := range losses {
				l.warnings = append(l.warnings, Warning{MixedKinds, loss.Position, "the merged output leaves an annotation out. " + loss.Message, true})
			}
			encode.Triples(g, fit) // an unusable expression has had its warning
		}
	}
	return g
}
