package build

import (
	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// An annotation is checked, and its property noted, whether or not it is kept.

// annotationsOf returns the annotations on s, which only a whole document keeps.
func (b *Builder) annotationsOf(s statement) (annotations []document.Annotation) {
	for i := range s.annotations {
		if annotation, _ := b.annotation(&s.annotations[i]); b.keep == Everything {
			annotations = append(annotations, annotation)
		}
	}
	return annotations
}

// annotation builds an Annotation (Structural Specification, section 10.1).
func (b *Builder) annotation(n *tree.Node) (annotation document.Annotation, wanted bool) {
	s := split(n)
	if !b.takes(s, 2) {
		return annotation, false
	}
	return b.annotate(s, b.annotationProperty(&s.args[0]), &s.args[1])
}

// annotate builds the annotation by which s gives p a value.
func (b *Builder) annotate(s statement, p *property, value *tree.Node) (annotation document.Annotation, wanted bool) {
	wanted = b.keep == Everything
	if value.Kind == tree.Literal {
		p.asData.annotation.note(s.Node)
		b.checkSpelling(p.id, s.Node, false)
		if wanted = p.givesText; wanted {
			annotation.Value = document.Value{Kind: document.Literal, Literal: b.literal(value, s.Node)}
		}
	} else {
		p.asObject.annotation.note(s.Node)
		if !inStandardNamespace(p.iri) {
			b.checkSpelling(p.id, s.Node, true)
		}
		annotation.Value = b.resource(value, "an IRI, an anonymous individual or a literal")
	}
	annotation.Property, annotation.Annotations, annotation.Position = p.iri, b.annotationsOf(s), b.at(s.Node)
	annotation.IsSyntax = p.meaning == mapping.Syntax || p.meaning == mapping.Facet || p.iri == owlNamespace+"imports" || p.iri == owlNamespace+"versionIRI"
	return annotation, wanted
}

// resource builds an IRI or an anonymous individual.
func (b *Builder) resource(n *tree.Node, description string) document.Value {
	switch {
	case n.Kind != tree.NodeID:
		return iriValue(b.iri(b.name(n, tree.IRI, description)))
	case b.keep == Everything:
		return document.Value{Kind: document.Anonymous, Literal: owl.Literal{Text: anonymousLabel(b.anonymousIndividual(n))}}
	}
	return document.Value{Kind: document.Anonymous}
}

func iriValue(iri string) document.Value {
	return document.Value{Kind: document.IRI, Literal: owl.Literal{Text: iri}}
}

func (b *Builder) annotationAssertion(s statement) {
	if b.takes(s, 3) {
		b.assertAnnotation(s, b.annotationProperty(&s.args[0]), &s.args[1], &s.args[2])
	}
}

func (b *Builder) assertAnnotation(s statement, p *property, subject, value *tree.Node) {
	about := b.resource(subject, "an IRI or an anonymous individual")
	switch annotation, wanted := b.annotate(s, p, value); {
	case !wanted:
	case b.keep == Everything:
		b.document.AnnotationAxioms = grow.Append(b.document.AnnotationAxioms,
			document.AnnotationAxiom{Kind: document.AnnotationAssertion, Subject: about.Text, Annotation: annotation})
	case about.Kind == document.IRI:
		b.document.Texts = grow.Append(b.document.Texts, document.Text{Subject: about.Text, Property: p.iri, Literal: annotation.Value.Literal})
	}
}

func (b *Builder) annotationPropertyAxiom(s statement) {
	if !b.takes(s, 2) {
		return
	}
	p, kind := b.annotationProperty(&s.args[0]), document.AnnotationPropertyDomain
	p.firstAxiom.note(s.Node)
	var value nameID
	if s.Kind == tree.SubAnnotationPropertyOf {
		super := b.annotationProperty(&s.args[1])
		super.subproperties = append(super.subproperties, subproperty{p, place{s.Line, s.Column}})
		kind, value = document.SubAnnotationPropertyOf, super.id
	} else if value = b.name(&s.args[1], tree.IRI, "an IRI"); s.Kind == tree.AnnotationPropertyRange {
		kind = document.AnnotationPropertyRange
	}
	b.relateAnnotationProperty(s, kind, p, value)
}

func (b *Builder) relateAnnotationProperty(s statement, kind document.AnnotationAxiomKind, p *property, value nameID) {
	b.checkSpelling(p.id, s.Node, true)
	b.checkSpelling(value, s.Node, true)
	if annotations := b.annotationsOf(s); b.keep == Everything {
		b.document.AnnotationAxioms = grow.Append(b.document.AnnotationAxioms, document.AnnotationAxiom{Kind: kind, Annotation: document.Annotation{
			Property: p.iri, Value: iriValue(b.iri(value)), Annotations: annotations, Position: b.at(s.Node),
		}})
	}
}
