package encode

import (
	"owltax/internal/document"
	"owltax/rdf"
)

// assert adds the main triple of an axiom, and reifies it if the axiom is annotated (section 2.3.1).
func (e *encoder) assert(notes []document.Annotation, subject, predicate, object rdf.Term) {
	e.state("owl:Axiom", notes, subject, predicate, object)
}

func (e *encoder) state(reified word, notes []document.Annotation, subject, predicate, object rdf.Term) {
	e.emit(subject, predicate, object)
	if len(notes) == 0 {
		return
	}
	x := e.blank(reified)
	e.add(x, "owl:annotatedSource", subject)
	e.add(x, "owl:annotatedProperty", predicate)
	e.add(x, "owl:annotatedTarget", object)
	e.annotate(x, notes)
}

// annotate hangs annotations on the node x.
func (e *encoder) annotate(x rdf.Term, notes []document.Annotation) {
	line, column := e.line, e.column
	for i := range notes {
		e.annotation(x, &notes[i])
	}
	e.line, e.column = line, column
}

// annotation is the mapping's TANN(a, subject) (section 2.2).
func (e *encoder) annotation(subject rdf.Term, a *document.Annotation) {
	e.line, e.column = a.Position.Line, a.Position.Column
	e.state("owl:Annotation", a.Annotations, subject, e.entity(document.AnnotationProperty, a.Property), e.value(&a.Value))
}

func (e *encoder) ontologyAnnotation(a *document.Annotation) { e.annotation(e.ontology, a) }

// declaration leaves out a plain declaration of a name that has one already.
func (e *encoder) declaration(d *document.Declaration) {
	e.begin(d.Position)
	name := e.graph.IRI(d.IRI)
	if e.firstUse(name, d.Kind) || len(d.Annotations) > 0 || isBuiltIn(d.IRI) {
		e.assert(d.Annotations, name, rdf.Type, e.word(declarationTypes[d.Kind]))
	}
}

func (e *encoder) annotationAxiom(a *document.AnnotationAxiom) {
	e.begin(a.Position)
	property := e.entity(document.AnnotationProperty, a.Property)
	switch a.Kind {
	case document.AnnotationAssertion:
		e.assert(a.Annotations, e.resource(a.Subject), property, e.value(&a.Value))
	case document.SubAnnotationPropertyOf:
		e.assert(a.Annotations, property, e.word("rdfs:subPropertyOf"), e.entity(document.AnnotationProperty, a.Value.Text))
	case document.AnnotationPropertyDomain:
		e.assert(a.Annotations, property, e.word("rdfs:domain"), e.value(&a.Value))
	case document.AnnotationPropertyRange:
		e.assert(a.Annotations, property, e.word("rdfs:range"), e.value(&a.Value))
	}
}
