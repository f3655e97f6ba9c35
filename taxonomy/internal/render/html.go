package render

import (
	"context"
	"io"

	"owltax/internal/page"
	"owltax/internal/remark"
	"owltax/owl"
)

// HTML writes d, whose first layer must be the classes, as one self-contained web page.
func HTML(ctx context.Context, w io.Writer, d *Document) error {
	h := &page.Hierarchy{
		Title: d.label(d.Ontology.IRI), IRI: d.IRI, VersionIRI: d.VersionIRI, Language: d.Language, Incomplete: d.Incomplete,
	}
	start := map[*Layer]page.Index{}
	edges := func(target *Layer, links []link) (edges []page.Edge) {
		for _, link := range links {
			if first := target.firstOwn(); link.to >= first { // a page has no rows for owl:Thing and owl:Nothing
				edges = append(edges, page.Edge{To: start[target] + page.Index(link.to-first), Inferred: link.inferred})
			}
		}
		return edges
	}
	for _, l := range d.Layers {
		start[l] = page.Index(len(h.Entities))
		kind := [...]page.Kind{page.Class, page.ObjectProperty, page.DataProperty, page.Individual}[l.Kind]
		for n := range l.ownNodes(ctx) {
			iri := l.IRIs[n]
			label := d.label(iri)
			if remark.Of(d.Ontology).Deprecated[iri] {
				label = d.markedName(l, n)
			}
			h.Entities = append(h.Entities, page.Entity{
				Kind: kind, IRI: iri, Label: label, Definition: owl.Preferred(d.Ontology.Definitions[iri], d.Language).Text,
				Unsatisfiable: l.isBottom(l.GroupOf[n]), Universal: l.isTop(l.GroupOf[n]),
				Parents: edges(l.Above, d.parents(nil, l, n)), Equivalents: edges(l, d.equivalents(nil, l, n)),
			})
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return page.Write(w, h)
}
