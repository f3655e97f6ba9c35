package translate

import (
	"maps"
	"slices"

	"owltax/internal/structure"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/triples"
)

// ToRDF returns the axioms of o as an ontology of their own (OWL 2 Mapping to RDF Graphs, section 2), with the
// declarations and labels of just the names that they use. A fresh entity or an unusable expression gets an IRI
// that starts with urn:owltax:unnamed:. It panics if an axiom lacks an operand that its kind needs.
func ToRDF(o *owl.Ontology) *rdf.Graph {
	g := rdf.NewGraph()
	for _, name := range slices.Sorted(maps.Keys(o.Prefixes)) {
		g.AddPrefix(name, o.Prefixes[name])
	}
	header := structure.Node{Kind: structure.Ontology}
	if o.IRI != "" {
		header.Args = append(header.Args, structure.NewIRI(o.IRI))
		if o.VersionIRI != "" {
			header.Args = append(header.Args, structure.NewIRI(o.VersionIRI))
		}
	}
	encoder := triples.NewEncoder(g, rdf.ReadOptions{})
	add := func(n structure.Node) {
		if err := encoder.Add(&n); err != nil {
			panic("translate: malformed axiom: " + err.Error())
		}
	}
	add(header)
	converter := structure.NewConverter(o.Vocabulary)
	for _, axiom := range o.Axioms {
		if tree, ok := converter.Axiom(axiom); ok {
			add(tree)
		}
	}

	label := structure.NewIRI("http://www.w3.org/2000/01/rdf-schema#label")
	for term := range rdf.Term(g.TermCount()) {
		if g.Kind(term) != rdf.IRI {
			continue
		}
		for _, text := range o.Labels[g.Text(term)] {
			add(structure.Node{
				Kind: structure.AnnotationAssertion,
				Args: []structure.Node{label, structure.NewIRI(g.Text(term)), structure.NewLiteral(text)},
			})
		}
	}
	return g
}
