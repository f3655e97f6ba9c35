package render

import (
	"context"
	"io"

	"owltax/owl"
	"owltax/taxonomy/internal/page"
)

// HTML writes d as one self-contained web page.
func HTML(ctx context.Context, w io.Writer, d *Document) error {
	d.ThingEdges = false // a page has no row for owl:Thing
	h := &page.Hierarchy{
		Title: d.label(d.Ontology.IRI), IRI: d.IRI, VersionIRI: d.VersionIRI, Language: d.Language, Incomplete: d.Incomplete,
	}
	l := d.Classes
	for n := range l.ownNodes(ctx) {
		iri := l.IRIs[n]
		h.Classes = append(h.Classes, page.Class{
			IRI: iri, Label: d.label(iri), Definition: owl.Preferred(d.Ontology.Definitions[iri], d.Language).Text,
			Unsatisfiable: l.GroupOf[n] == Bottom, Universal: l.GroupOf[n] == Top,
			Parents: pageEdges(l, d.parents(nil, l, n)), Equivalents: pageEdges(l, d.equivalents(nil, l, n)),
		})
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return page.Write(w, h)
}

func pageEdges(target *Layer, links []link) []page.Edge {
	var edges []page.Edge
	for _, link := range links {
		if link.to >= target.firstOwn() {
			edges = append(edges, page.Edge{To: page.ClassIndex(link.to - target.firstOwn()), Inferred: link.inferred})
		}
	}
	return edges
}
