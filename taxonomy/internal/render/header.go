package render

import (
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/rdf"
)

// retitle leaves the merged graph with one header (Mapping to RDF Graphs, section 3.1.2), and returns it.
// That has the document's IRI and version, the annotations of the first file, and the imports of all.
func (b *graphBuilder) retitle() rdf.Term {
	g := b.graph
	old := b.findHeader()
	header := old
	if b.IRI != "" || old == rdf.None {
		header = b.headerTerm()
	}
	ontology, imports, version := g.IRI(owlNamespace+"Ontology"), g.IRI(owlNamespace+"imports"), g.IRI(owlNamespace+"versionIRI")
	others := b.otherHeaders(old)
	g.Triples = slices.DeleteFunc(g.Triples, func(t rdf.Triple) bool {
		if t.Subject == old {
			return t.Predicate == version && b.VersionIRI != b.Ontology.VersionIRI
		}
		return others[t.Subject] && (t.Predicate == version || t.Predicate == rdf.Type && t.Object == ontology || t.Predicate == imports && t.Object == old)
	})

	// An axiom about the ontology's name stays with that name, since other axioms may use it too.
	// The annotations of another file's header stay too, unless it has no name to find them by.
	moves := func(subject, predicate rdf.Term) bool {
		isOwn := subject == old || others[subject] && g.Kind(subject) == rdf.Blank
		return others[subject] && predicate == imports || isOwn && b.describesOntology(g.Text(predicate))
	}
	source, property, _ := reificationTerms(g)
	reified := map[rdf.Term]rdf.Term{}
	for _, t := range g.Triples {
		if t.Predicate == property {
			reified[t.Subject] = t.Object
		}
	}
	for i := range g.Triples {
		switch t := &g.Triples[i]; {
		case moves(t.Subject, t.Predicate) || t.Subject == old && t.Predicate == rdf.Type && t.Object == ontology:
			t.Subject = header
		case t.Predicate == source && moves(t.Object, reified[t.Subject]):
			t.Object = header
		}
	}
	// The writer puts subjects in the order of their first triples, and a header belongs at the top.
	g.Triples = slices.Insert(g.Triples, 0, rdf.Triple{Subject: header, Predicate: rdf.Type, Object: ontology})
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

// otherHeaders returns the other nodes that a reader could take for the header. OWL 1 gives the type owl:Ontology
// to what a header refers to, and such a node is none as long as nothing else is said of it.
func (b *graphBuilder) otherHeaders(first rdf.Term) map[rdf.Term]bool {
	g := b.graph
	ontology, version := g.IRI(owlNamespace+"Ontology"), g.IRI(owlNamespace+"versionIRI")
	others, mentioned, speaks := map[rdf.Term]bool{}, map[rdf.Term]bool{}, make([]bool, g.TermCount())
	for _, t := range g.Triples {
		switch {
		case t.Subject == first:
			mentioned[t.Object] = mentioned[t.Object] || strings.HasPrefix(g.Text(t.Predicate), owlNamespace) && t.Predicate != version
		case t.Predicate == rdf.Type && t.Object == ontology:
			others[t.Subject] = true
		default:
			speaks[t.Subject] = true
		}
	}
	for node := range others {
		others[node] = speaks[node] || !mentioned[node]
	}
	return others
}

// describesOntology reports whether a header's triple with this predicate is an import, its version or an annotation.
func (b *graphBuilder) describesOntology(predicate string) bool {
	_, isObject := b.Ontology.ObjectProperties.Find(predicate)
	_, isData := b.Ontology.DataProperties.Find(predicate)
	if !document.IsBuiltIn(predicate) {
		return !isObject && !isData || b.Ontology.AnnotationProperties[predicate]
	}
	return b.Ontology.AnnotationProperties[predicate] || slices.Contains(headerWords, predicate[strings.IndexByte(predicate, '#')+1:])
}

var headerWords = []string{
	"imports", "versionIRI", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith", "deprecated",
	"label", "comment", "seeAlso", "isDefinedBy",
}
