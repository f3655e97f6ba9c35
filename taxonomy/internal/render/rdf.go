package render

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"owltax/internal/document/encode"
	"owltax/internal/escape"
	"owltax/internal/parallel"
	"owltax/internal/remark"
	"owltax/internal/xml"
	"owltax/owl"
	"owltax/rdf"
)

const (
	owlNamespace  = "http://www.w3.org/2002/07/owl#"
	rdfNamespace  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#"

	// ROBOT marks inferred axioms with this property, so the OBO tools already know it.
	oboNamespace = "http://www.geneontology.org/formats/oboInOwl#"
	isInferred   = oboNamespace + "is_inferred"
)

// rdfTerms returns the type that declares an entity of kind k, and the predicates of its two sorts of edge.
func (k Kind) rdfTerms() (declaration, up, across string) {
	switch k {
	case Classes:
		return owlNamespace + "Class", rdfsNamespace + "subClassOf", owlNamespace + "equivalentClass"
	case ObjectProperties:
		return owlNamespace + "ObjectProperty", rdfsNamespace + "subPropertyOf", owlNamespace + "equivalentProperty"
	case DataProperties:
		return owlNamespace + "DatatypeProperty", rdfsNamespace + "subPropertyOf", owlNamespace + "equivalentProperty"
	}
	return owlNamespace + "NamedIndividual", rdfNamespace + "type", owlNamespace + "sameAs"
}

// RDF writes d as an ontology of its own.
func RDF(ctx context.Context, w io.Writer, d *Document, syntax rdf.Syntax) error {
	b := &graphBuilder{Document: d, graph: rdf.NewGraph(), syntax: syntax}
	for _, name := range slices.Sorted(maps.Keys(d.Ontology.Prefixes)) {
		b.graph.AddPrefix(name, d.Ontology.Prefixes[name])
	}
	b.addHeader(b.headerTerm())
	// Annotations and the declarations of targets look back at earlier triples.
	if syntax != rdf.Turtle || d.Annotate || d.OnlyInferred {
		return b.finish(ctx, w)
	}
	b.stream = newStream(w, parallel.Workers(ctx))
	return cmp.Or(b.finish(ctx, w), b.stream.wait())
}

// A graphBuilder adds a document's triples to a graph, in an order that depends on nothing but the IRIs.
type graphBuilder struct {
	*Document
	graph     *rdf.Graph
	syntax    rdf.Syntax
	stream    *stream                 // if set, the graph is written and emptied as it grows
	mentioned [Individuals + 1][]bool // for each node
	annotated []rdf.Triple
}

func (b *graphBuilder) headerTerm() rdf.Term {
	if b.IRI == "" {
		return b.graph.Blank()
	}
	return b.graph.IRI(b.IRI)
}

func (b *graphBuilder) addHeader(header rdf.Term) {
	g := b.graph
	g.Add(header, rdf.Type, g.IRI(owlNamespace+"Ontology"))
	if b.IRI != "" && b.VersionIRI != "" {
		g.Add(header, g.IRI(owlNamespace+"versionIRI"), g.IRI(b.VersionIRI))
	}
	if b.Incomplete {
		g.Add(header, g.IRI(rdfsNamespace+"comment"), g.Literal(incompleteNote, rdf.None))
	}
}

func (b *graphBuilder) finish(ctx context.Context, w io.Writer) error {
	b.suggestPrefix("owl", owlNamespace)
	b.suggestPrefix("rdfs", rdfsNamespace)
	for _, l := range b.Layers {
		for start := l.firstOwn(); start < l.len() && ctx.Err() == nil; start += partSize {
			if err := b.drain(); err != nil {
				return err
			}
			l.report(ctx, start)
			b.addNodes(ctx, l, start, min(start+partSize, l.len()))
		}
		if l != b.Classes {
			b.declareTargets(l)
		}
	}
	if b.Assertions != nil {
		if err := b.addAssertions(ctx); err != nil {
			return err
		}
	}
	b.declareTargets(b.Classes)
	if !b.OnlyInferred {
		encode.DeclareLabelProperty(b.graph, b.Ontology)
	}
	b.addAnnotations()
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case b.stream != nil:
		return b.drain()
	}
	return rdf.Write(w, b.graph, b.syntax)
}

// partSize is how many nodes are streamed at once. Their graph fits in the processor's cache.
const partSize = 1024

func (b *graphBuilder) drain() (err error) {
	if b.stream != nil {
		b.graph, err = b.stream.pass(b.graph)
	}
	return err
}

func (b *graphBuilder) suggestPrefix(name, namespace string) {
	if !slices.ContainsFunc(b.graph.Prefixes, func(p rdf.Prefix) bool { return p.IRI == namespace }) {
		b.graph.AddPrefix(name, namespace)
	}
}

func (b *graphBuilder) term(l *Layer, n Node) rdf.Term {
	if b.mentioned[l.Kind] == nil {
		b.mentioned[l.Kind] = make([]bool, l.len())
	}
	b.mentioned[l.Kind][n] = true
	return b.graph.IRI(l.IRIs[n])
}

func (b *graphBuilder) addNodes(ctx context.Context, l *Layer, start, end Node) {
	g := b.graph
	declarationIRI, upIRI, acrossIRI := l.Kind.rdfTerms()
	declaration, up, across := g.IRI(declarationIRI), g.IRI(upIRI), g.IRI(acrossIRI)
	var parents, spokes []link
	var labels []owl.Literal
	for n := start; n < end && ctx.Err() == nil; n++ {
		parents, spokes = b.parents(parents[:0], l, n), b.spokes(spokes[:0], l, n)
		if b.OnlyInferred && len(parents)+len(spokes) == 0 {
			continue
		}
		subject := b.term(l, n)
		g.Add(subject, rdf.Type, declaration)
		if !b.OnlyInferred {
			labels = b.labels(labels[:0], l.IRIs[n])
			for _, text := range labels {
				g.Add(subject, encode.LabelProperty(g, b.Ontology, l.IRIs[n]), b.labelLiteral(text))
			}
			if remark.Of(b.Ontology).Deprecated[l.IRIs[n]] {
				g.Add(subject, g.IRI(owlNamespace+"deprecated"), g.Literal("true", g.IRI("http://www.w3.org/2001/XMLSchema#boolean")))
			}
		}
		b.addLinks(subject, across, l, spokes)
		b.addLinks(subject, up, l.Above, parents)
	}
}

func (b *graphBuilder) addLinks(subject, predicate rdf.Term, target *Layer, links []link) {
	for _, link := range links {
		b.addEdge(rdf.Triple{Subject: subject, Predicate: predicate, Object: b.term(target, link.to)}, link.inferred)
	}
}

func (b *graphBuilder) addEdge(triple rdf.Triple, inferred bool) {
	b.graph.Triples = append(b.graph.Triples, triple)
	if b.Annotate && inferred {
		b.annotated = append(b.annotated, triple)
	}
}

// declareTargets declares the entities that edges lead to, where not all of l has been declared anyway.
func (b *graphBuilder) declareTargets(l *Layer) {
	if !b.OnlyInferred && slices.Contains(b.Layers, l) {
		return
	}
	declaration, _, _ := l.Kind.rdfTerms()
	for n, mentioned := range b.mentioned[l.Kind] {
		if mentioned && Node(n) >= l.firstOwn() {
			b.graph.Add(b.term(l, Node(n)), rdf.Type, b.graph.IRI(declaration))
		}
	}
}

// labels appends all the labels of iri or, if a language was asked for, those that come closest to it.
func (b *graphBuilder) labels(to []owl.Literal, iri string) []owl.Literal {
	all := b.Ontology.Labels[iri]
	to = append(to, all...)
	if b.Language != "" {
		best := owl.Preferred(all, b.Language).Language
		to = slices.DeleteFunc(to, func(l owl.Literal) bool { return !strings.EqualFold(l.Language, best) })
	}
	slices.SortFunc(to, func(x, y owl.Literal) int {
		return cmp.Or(cmp.Compare(x.Language, y.Language), cmp.Compare(x.Text, y.Text), cmp.Compare(x.Datatype, y.Datatype))
	})
	return to
}

func (b *graphBuilder) labelLiteral(l owl.Literal) rdf.Term {
	// XML has no way to hold most control characters, and one odd label should not stop a release.
	if b.syntax == rdf.RDFXML && strings.ContainsFunc(l.Text, func(r rune) bool { return !xml.IsChar(r) }) {
		l.Text = escape.Terminal(l.Text)
	}
	return b.literal(l)
}

func (b *graphBuilder) literal(l owl.Literal) rdf.Term {
	if l.Language != "" || l.Datatype == "" {
		return b.graph.LanguageLiteral(l.Text, l.Language)
	}
	return b.graph.Literal(l.Text, b.graph.IRI(l.Datatype))
}

// addAnnotations marks the inferred edges (OWL 2 Mapping to RDF Graphs, section 2.3.1).
func (b *graphBuilder) addAnnotations() {
	if len(b.annotated) == 0 {
		return
	}
	g := b.graph
	b.suggestPrefix("oboInOwl", oboNamespace)
	mark, yes, axiom := g.IRI(isInferred), g.Literal("true", rdf.None), g.IRI(owlNamespace+"Axiom")
	source, property, target := reificationTerms(g)
	g.Add(mark, rdf.Type, g.IRI(owlNamespace+"AnnotationProperty"))
	for _, edge := range b.annotated {
		node := g.Blank()
		g.Add(node, rdf.Type, axiom)
		g.Add(node, source, edge.Subject)
		g.Add(node, property, edge.Predicate)
		g.Add(node, target, edge.Object)
		g.Add(node, mark, yes)
	}
}

func reificationTerms(g *rdf.Graph) (source, property, target rdf.Term) {
	return g.IRI(owlNamespace + "annotatedSource"), g.IRI(owlNamespace + "annotatedProperty"), g.IRI(owlNamespace + "annotatedTarget")
}
