package render

import (
	"context"
	"io"
	"slices"

	"owltax/rdf"
)

// Merged writes the triples of input, followed by the edges of d, which should be only the inferred ones.
// With reduce it drops each asserted subclass edge that the result implies without it, unless that is annotated.
func Merged(ctx context.Context, w io.Writer, d *Document, input *rdf.Graph, reduce bool, syntax rdf.Syntax) error {
	b := &graphBuilder{Document: d, graph: copyOf(input), syntax: syntax}
	if reduce {
		b.dropRedundant()
	}
	b.addHeader(b.retitle())
	for _, iri := range d.EmptyProperties {
		b.graph.Add(b.graph.IRI(iri), b.graph.IRI(rdfsNamespace+"subPropertyOf"), b.graph.IRI(owlNamespace+"bottomObjectProperty"))
	}
	return b.finish(ctx, w)
}

func copyOf(input *rdf.Graph) *rdf.Graph {
	g := rdf.NewGraph()
	for _, prefix := range input.Prefixes {
		g.AddPrefix(prefix.Name, prefix.IRI)
	}
	copies := make([]rdf.Term, input.TermCount())
	copied := func(t rdf.Term) rdf.Term {
		if copies[t] == rdf.None {
			copies[t] = g.Import(input, t)
		}
		return copies[t]
	}
	g.Triples = slices.Grow(g.Triples, len(input.Triples))
	for _, t := range input.Triples {
		g.Add(copied(t.Subject), copied(t.Predicate), copied(t.Object))
	}
	return g
}

// dropRedundant removes the subclass triples between named classes that are not direct edges. They still follow,
// since every direct edge and equivalence stays or is added. An unsatisfiable class keeps its edges:
// they are the way to its cause.
func (b *graphBuilder) dropRedundant() {
	g, l := b.graph, b.Classes
	nodes := make(map[rdf.Term]Node, l.len())
	for n, iri := range l.IRIs {
		nodes[g.FindIRI(iri)] = Node(n)
	}
	subClassOf := g.IRI(rdfsNamespace + "subClassOf")
	annotated := annotatedPairs(g, subClassOf)
	g.Triples = slices.DeleteFunc(g.Triples, func(t rdf.Triple) bool {
		if t.Predicate != subClassOf || annotated[[2]rdf.Term{t.Subject, t.Object}] {
			return false
		}
		sub, subIsClass := nodes[t.Subject]
		super, superIsClass := nodes[t.Object]
		if !subIsClass || !superIsClass || sub == Thing || l.GroupOf[sub] == Bottom {
			return false
		}
		_, direct := slices.BinarySearch(l.Groups[l.GroupOf[sub]].Parents, l.GroupOf[super])
		return !direct
	})
}

// annotatedPairs returns the subject and object of each triple with this predicate that carries an annotation.
func annotatedPairs(g *rdf.Graph, predicate rdf.Term) map[[2]rdf.Term]bool {
	source, property, target := reificationTerms(g)
	reified := map[rdf.Term][2]rdf.Term{}
	for _, t := range g.Triples {
		if t.Predicate == property && t.Object == predicate {
			reified[t.Subject] = [2]rdf.Term{}
		}
	}
	for _, t := range g.Triples {
		if end := slices.Index([]rdf.Term{source, target}, t.Predicate); end >= 0 {
			if pair, ok := reified[t.Subject]; ok {
				pair[end] = t.Object
				reified[t.Subject] = pair
			}
		}
	}
	pairs := make(map[[2]rdf.Term]bool, len(reified))
	for _, pair := range reified {
		pairs[pair] = true
	}
	return pairs
}
