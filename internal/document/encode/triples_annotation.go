package encode

import (
	"owltax/internal/document"
	"owltax/rdf"
)

// assert adds the main triple of an axiom, and reifies it if the axiom is annotated (section 2.3.1).
func (e *encoder) assert(notes []document.Annotation, subject, predicate, object rdf.Term) {
	target := object
	if e.sorted && len(notes) > 0 && e.graph.Kind(object) == rdf.Blank && e.parts <= smallExpression {
		target = e.duplicate(object)
	}
	e.emit(subject, predicate, object)
	e.reify("owl:Axiom", notes, subject, predicate, target)
}

// duplicate copies an expression or a list of the present axiom. A node that two triples shared could not be nested,
// and would need a label, which changes when another is added before it.
func (e *encoder) duplicate(node rdf.Term) rdf.Term {
	parts := map[rdf.Term][]rdf.Triple{}
	for _, t := range e.graph.Triples[e.start:] {
		parts[t.Subject] = append(parts[t.Subject], t)
	}
	var copyOf func(rdf.Term) rdf.Term
	copyOf = func(node rdf.Term) rdf.Term {
		if e.graph.Kind(node) != rdf.Blank || parts[node] == nil {
			return node
		}
		x := e.graph.Blank()
		for _, t := range parts[node] {
			e.emit(x, t.Predicate, copyOf(t.Object))
		}
		return x
	}
	return copyOf(node)
}

func (e *encoder) reify(reified word, notes []document.Annotation, subject, predicate, object rdf.Term) {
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
	property, value := e.entity(document.AnnotationProperty, a.Property), e.value(&a.Value)
	e.emit(subject, property, value)
	e.reify("owl:Annotation", a.Annotations, subject, property, value)
}

func (e *encoder) ontologyAnnotation(a *document.Annotation) { e.annotation(e.ontology, a) }

// declaration leaves out a plain declaration of a name that has one already.
func (e *encoder) declaration(d *document.Declaration) {
	e.begin(d.Position)
	name := e.graph.IRI(d.IRI)
	if e.firstUse(name, d.Kind) || e.sorted || len(d.Annotations) > 0 || document.IsBuiltIn(d.IRI) {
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
