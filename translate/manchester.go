package translate

import (
	"context"
	"sync"

	"owltax/internal/manchester"
	"owltax/translate/internal/frames"
	"owltax/translate/internal/mapping"
)

// buildFrames finishes the files in Manchester syntax, now that every file that may declare their names has been read.
func (l *loader) buildFrames(ctx context.Context) error {
	var waiting []*frames.Document
	var triples []mapping.Document
	for _, f := range l.files {
		if f.frames != nil {
			waiting = append(waiting, f.frames)
		} else if f.isRDF() {
			triples = append(triples, mapping.Document{Name: f.name, End: f.end})
		}
	}
	// An editor declares each name in each file, and then nobody asks the graph.
	inGraph := sync.OnceValue(func() func(string) (declared, inferred manchester.Kinds) {
		return mapping.KindsIn(ctx, l.graph, triples)
	})
	kinds := frames.NewKinds(waiting, func(iri string) (stated, guessed manchester.Kinds) {
		declared, inferred := inGraph()(iri)
		return declared | l.builtKinds(iri), inferred
	})
	for _, f := range l.files {
		if f.frames != nil {
			if err := f.frames.Build(ctx, kinds); err != nil {
				return f.explain(err)
			}
			f.Document, f.frames = f.builder.Finish(), nil
		}
	}
	return nil
}

// builtKinds returns the kinds of property or range that iri is in the context, and in the files that are whole.
func (l *loader) builtKinds(iri string) (kinds manchester.Kinds) {
	if _, ok := l.names.Classes.Find(iri); ok {
		kinds |= manchester.Class
	}
	if _, ok := l.names.ObjectProperties.Find(iri); ok {
		kinds |= manchester.ObjectProperty
	}
	if _, ok := l.names.DataProperties.Find(iri); ok {
		kinds |= manchester.DataProperty
	}
	if context := l.options.Context; l.names.Datatypes[iri] || context != nil && context.Datatypes[iri] {
		kinds |= manchester.Datatype
	}
	return kinds
}
