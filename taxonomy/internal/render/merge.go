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

// retitle gives the input's header the document's IRI, drops a version IRI that is being replaced,
// and returns the header.
func (b *graphBuilder) retitle() rdf.Term {
	g := b.graph
	old := b.findHeader()
	header := old
	if b.IRI != "" || old == rdf.None {
		header = b.headerTerm()
	}
	if b.VersionIRI != b.Ontology.VersionIRI {
		version := g.IRI(owlNamespace + "versionIRI")
		g.Triples = slices.DeleteFunc(g.Triples, func(t rdf.Triple) bool { return t.Subject == old && t.Predicate == version })
	}
	source, _, _ := reificationTerms(g)
	for i := range g.Triples {
		switch t := &g.Triples[i]; {
		case t.Subject == old:
			t.Subject = header
		case t.Predicate == source && t.Object == old:
			t.Object = header
		}
	}
	// The writer puts subjects in the order of their first triples, and a header belongs at the top.
	g.Triples = slices.Insert(g.Triples, 0, rdf.Triple{Subject: header, Predicate: rdf.Type, Object: g.IRI(owlNamespace + "Ontology")})
	return header
}

func (b *graphBuilder) findHeader() rdf.Term {
	g := b.graph
	if b.Ontology.IRI != "" {
		return g.IRI(b.Ontology.IRI)
	}
	ontology := g.IRI(owlNamespace + "Ontology")
	for _, t := range g.Triples {
		if t.Predicate == rdf.Type && t.Object == ontology && g.Kind(t.Subject) == rdf.Blank {
			return t.Subject
		}
	}
	return rdf.None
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
