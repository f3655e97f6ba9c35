package mapping

import (
	"slices"

	"owltax/owl"
	"owltax/rdf"
)

// A Filter keeps out of a graph, while it is read, the annotations that the mapping can do without.
// In a large ontology they are most of the file.
type Filter struct {
	graph           *rdf.Graph
	keepDefinitions bool
	seen            int          // the triples that have been looked at
	terms           []filterNote // by term
	trusted         []rdf.Term   // the properties that were taken to be only annotation properties
}

// A filterNote is what a filter knows of a term.
type filterNote struct {
	word                         word
	recognised                   bool // word is set
	annotation, logical          bool // how it has been declared as a property
	trusted, annotatesAnnotation bool
}

// NewFilter returns a filter for the documents that are read into g.
func NewFilter(g *rdf.Graph, keepDefinitions bool) *Filter {
	return &Filter{graph: g, keepDefinitions: keepDefinitions}
}

// StartDocument tells the filter that the triples now in the graph are to stay where they are.
func (f *Filter) StartDocument() {
	f.seen = min(f.seen, len(f.graph.Triples))
	f.survey()
	f.seen = len(f.graph.Triples)
}

// Retain serves as [rdf.ReadOptions.Retain]. It drops the values of what is so far known as only an annotation
// property, and takes the occasion to prune the triples that were read since the last one.
func (f *Filter) Retain(predicate rdf.Term) rdf.Retention {
	f.survey()
	f.prune()
	switch w := f.wordOf(predicate); {
	case w == label || w == imports || w == versionIRI:
		return rdf.Keep
	case f.keepDefinitions && (w == comment || f.graph.Text(predicate) == skosDefinition || f.graph.Text(predicate) == oboDefinition):
		return rdf.Keep
	case w == annotatedTarget || f.onlyAnnotates(predicate):
		return rdf.DropTriple
	}
	return rdf.Keep
}

// survey notes the declarations among the new triples, and the nodes that annotate an annotation.
func (f *Filter) survey() {
	if missing := f.graph.TermCount() - len(f.terms); missing > 0 {
		f.terms = append(f.terms, make([]filterNote, missing)...)
	}
	for _, t := range f.graph.Triples[f.seen:] {
		subject := &f.terms[t.Subject]
		switch f.wordOf(t.Predicate) {
		case rdfType:
			declared := declaredBy(f.wordOf(t.Object))
			subject.annotation = subject.annotation || declared&isAnnotationProperty != 0
			subject.logical = subject.logical || declared&logicalProperty != 0
		case annotatedProperty:
			subject.annotatesAnnotation = f.graph.Kind(t.Subject) == rdf.Blank && f.onlyAnnotates(t.Object)
		}
	}
}

// prune removes the new triples of the nodes that annotate an annotation.
func (f *Filter) prune() {
	g := f.graph
	kept := slices.DeleteFunc(g.Triples[f.seen:], func(t rdf.Triple) bool {
		if !f.terms[t.Subject].annotatesAnnotation || g.Kind(t.Object) == rdf.Blank {
			return false
		}
		w := f.wordOf(t.Predicate)
		return w.reifies() || w == rdfType && f.wordOf(t.Object) == reificationType || f.onlyAnnotates(t.Predicate)
	})
	f.seen += len(kept)
	g.Triples = g.Triples[:f.seen]
}

func (f *Filter) wordOf(t rdf.Term) word {
	note := &f.terms[t]
	if !note.recognised && f.graph.Kind(t) == rdf.IRI {
		note.word, note.recognised = wordOf(f.graph.Text(t)), true
	}
	return note.word
}

// onlyAnnotates reports whether a property is, so far, nothing but an annotation property.
func (f *Filter) onlyAnnotates(property rdf.Term) bool {
	if w := f.wordOf(property); w != ordinary {
		return label <= w && w <= otherAnnotation
	}
	note := &f.terms[property]
	if note.annotation && !note.logical && !note.trusted {
		note.trusted = true
		f.trusted = append(f.trusted, property)
	}
	return note.trusted
}

// restore gives back to the pruned nodes the one trait that matters for their other triples.
func (f *Filter) restore(traits []trait) {
	for t, note := range f.terms {
		if note.annotatesAnnotation {
			traits[t] |= isAxiom
		}
	}
}

// DroppedTooMuch reports whether a property that was taken for an annotation property has a meaning in o after all.
// The documents must then be read again, without a filter.
func (f *Filter) DroppedTooMuch(o *owl.Ontology) bool {
	return slices.ContainsFunc(f.trusted, func(property rdf.Term) bool {
		_, object := o.ObjectProperties.Find(f.graph.Text(property))
		_, data := o.DataProperties.Find(f.graph.Text(property))
		return object || data
	})
}
