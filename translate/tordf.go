package translate

import (
	"maps"
	"slices"

	"owltax/internal/document/encode"
	"owltax/owl"
	"owltax/rdf"
)

// ToRDF returns the axioms of o as an ontology of their own (OWL 2 Mapping to RDF Graphs, section 2), with the
// declarations and labels of just the names that they use. A fresh entity or an unusable expression gets an IRI
// that starts with urn:owltax:unnamed:. It panics if an axiom lacks an operand that its kind needs.
func ToRDF(o *owl.Ontology) *rdf.Graph {
	g := rdf.NewGraph()
	for _, name := range slices.Sorted(maps.Keys(o.Prefixes)) {
		g.AddPrefix(name, o.Prefixes[name])
	}
	encode.Triples(g, encode.FromOntology(o))
	for term := range rdf.Term(g.TermCount()) {
		if g.Kind(term) != rdf.IRI {
			continue
		}
		for _, text := range o.Labels[g.Text(term)] {
			g.Add(term, encode.LabelProperty(g, o, g.Text(term)), encode.Literal(g, text))
		}
	}
	encode.DeclareLabelProperty(g, o)
	return g
}
