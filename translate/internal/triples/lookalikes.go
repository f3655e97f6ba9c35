package triples

import (
	"fmt"
	"strings"

	"owltax/internal/structure"
	"owltax/rdf"
)

// An annotation means nothing. But if its property is also an object or data property, or is a word such as
// rdfs:subClassOf, then its triple is that of an axiom, which the author did not state. OWL 2 DL forbids such
// properties for this reason (Structural Specification, sections 5.5 and 5.8.1), and their annotations are set aside.

// An annotationRun is the main triple of an annotation, or of an axiom about annotation properties, with its reification.
type annotationRun struct {
	start, end uint32 // in the graph's triples
	kind       structure.Kind
}

// noteAnnotation remembers the triples from start on, if they state something about annotations only.
func (e *Encoder) noteAnnotation(kind structure.Kind, start int) {
	if end := len(e.graph.Triples); end > start && (kind == structure.Annotation || forms[kind].first == annotationProperty) {
		e.annotations = append(e.annotations, annotationRun{uint32(start), uint32(end), kind})
	}
}

// Finish ends the ontology. It takes each annotation that would pass for an axiom out of the graph, with a warning,
// and returns its triples.
func (e *Encoder) Finish() (aside []rdf.Triple, err error) {
	g := e.graph
	warned := map[rdf.Term]bool{}
	kept, next := 0, 0 // the triples from next on have yet to be moved down to kept
	for _, run := range e.annotations {
		main := g.Triples[run.start]
		property := e.logicalProperty(run.kind, main)
		if property == rdf.None {
			continue
		}
		if !warned[property] {
			warned[property] = true
			slip := &rdf.SyntaxError{Line: int(main.Line), Column: int(main.Column), Message: fmt.Sprintf(
				"%.200q has a logical meaning, so in RDF its annotations would pass for axioms: give them a property of their own",
				g.Text(property))}
			if e.options.Strict {
				return nil, slip
			} else if e.options.Warn != nil {
				e.options.Warn(slip)
			}
		}
		aside = append(aside, g.Triples[run.start:run.end]...)
		kept += copy(g.Triples[kept:], g.Triples[next:run.start])
		next = int(run.end)
	}
	if next > 0 {
		g.Triples = append(g.Triples[:kept], g.Triples[next:]...)
	}
	return aside, nil
}

// logicalProperty returns the property that would make an axiom of t, or [rdf.None].
func (e *Encoder) logicalProperty(kind structure.Kind, t rdf.Triple) rdf.Term {
	usedAs := func(property rdf.Term, sorts uint16) bool {
		return e.state(property).declared&sorts != 0 && !isBuiltIn(e.graph.Text(property))
	}
	const either = 1<<objectProperty | 1<<dataProperty
	switch {
	case forms[kind].shape == link:
		if usedAs(t.Subject, either) {
			return t.Subject
		} else if kind == structure.SubAnnotationPropertyOf && usedAs(t.Object, either) {
			return t.Object
		}
	case e.graph.Kind(t.Object) == rdf.Literal:
		if usedAs(t.Predicate, 1<<dataProperty) {
			return t.Predicate
		}
	case usedAs(t.Predicate, 1<<objectProperty) || isLogicalWord(e.graph.Text(t.Predicate)):
		return t.Predicate
	}
	return rdf.None
}

func isLogicalWord(iri string) bool {
	switch _, name, _ := strings.Cut(iri, "#"); name {
	case "label", "comment", "seeAlso", "isDefinedBy", "deprecated", "versionInfo", "priorVersion",
		"backwardCompatibleWith", "incompatibleWith":
		return false
	}
	return isBuiltIn(iri)
}
