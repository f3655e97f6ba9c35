package mapping

import (
	"context"
	"slices"

	"owltax/internal/manchester"
	"owltax/rdf"
)

// KindsIn returns a function that tells which kinds of property or range the graph declares an IRI to be, and which
// it would be taken for with no other file to go by. Any fault in the graph is left for [Map] to report.
func KindsIn(ctx context.Context, g *rdf.Graph, documents []Document) func(iri string) (declared, inferred manchester.Kinds) {
	m := newMapper(ctx, g, Options{Documents: documents})
	var declared []trait
	for _, stage := range [...]func(){
		m.recogniseWords, m.indexParts, m.readDeclarations, func() { declared = slices.Clone(m.traits) }, m.inferDatatypes, m.inferProperties,
	} {
		if m.err == nil {
			stage()
		}
	}
	return func(iri string) (manchester.Kinds, manchester.Kinds) {
		t := g.FindIRI(iri)
		if t == rdf.None || m.err != nil {
			return 0, 0
		}
		return declared[t].kinds(), m.traits[t].kinds()
	}
}

func (t trait) kinds() (kinds manchester.Kinds) {
	for _, pair := range [...]struct {
		trait trait
		kind  manchester.Kinds
	}{
		{isClass, manchester.Class}, {isDatatype, manchester.Datatype},
		{isObjectProperty, manchester.ObjectProperty}, {isDataProperty, manchester.DataProperty},
	} {
		if t&pair.trait != 0 {
			kinds |= pair.kind
		}
	}
	return kinds
}
