package encode

import (
	"fmt"
	"slices"

	"owltax/internal/document"
	"owltax/owl"
)

// FitRDF returns a copy of d without the annotations that RDF cannot hold, and a report of each.
// Most are those that would be read back as axioms, and so change what follows from the ontology.
func FitRDF(d *document.Document) (*document.Document, []*UnwritableError) {
	fit := *d
	f := &fitter{Document: d, declared: map[string]bool{}}
	fit.Declarations, fit.Rules = slices.Clone(d.Declarations), slices.Clone(d.Rules)
	for i := range fit.Declarations {
		x := &fit.Declarations[i]
		x.Annotations = f.fit(x.Annotations)
		if x.Kind == document.Datatype || x.Kind == document.AnnotationProperty {
			f.declared[x.IRI] = true
		}
	}
	for i := range fit.Rules {
		fit.Rules[i].Annotations = f.fit(fit.Rules[i].Annotations)
	}
	fit.Annotations = f.fit(d.Annotations)
	if slices.ContainsFunc(d.AnnotationAxioms, func(a document.AnnotationAxiom) bool {
		return a.IsSyntax || hasSyntax(a.Annotations) || f.isLogical(&a)
	}) {
		fit.AnnotationAxioms = nil
		for _, a := range d.AnnotationAxioms {
			if !f.refuses(&a.Annotation, a.IsSyntax || f.isLogical(&a)) {
				a.Annotations = f.fit(a.Annotations)
				fit.AnnotationAxioms = append(fit.AnnotationAxioms, a)
			}
		}
	}
	fit.AxiomAnnotations = make(map[*owl.Axiom][]document.Annotation, len(d.AxiomAnnotations))
	for _, a := range d.Axioms {
		if notes := d.AxiomAnnotations[a]; isEquivalence(a) && tooManyRepeats(operandCount(a)-1, notes) {
			f.lose(a.Position, "RDF would repeat all the annotations of this axiom for each of its %d operands: move them to a name", operandCount(a))
		} else if len(notes) > 0 {
			fit.AxiomAnnotations[a] = f.fit(notes)
		}
	}
	return &fit, f.losses
}

type fitter struct {
	*document.Document
	declared map[string]bool // datatypes and annotation properties, which the vocabulary does not list
	losses   []*UnwritableError
}

func (f *fitter) lose(at owl.Position, format string, args ...any) {
	f.losses = append(f.losses, &UnwritableError{at, fmt.Sprintf(format, args...)})
}

func (f *fitter) refuses(a *document.Annotation, isLookalike bool) bool {
	if isLookalike {
		f.lose(a.Position, "RDF cannot hold this use of %.200q as an annotation property, which would pass for an axiom: give it a property of its own", a.Property)
	}
	return isLookalike
}

// fit drops the annotations whose property is a word of the mapping, at any depth. It copies only what it changes.
func (f *fitter) fit(notes []document.Annotation) (kept []document.Annotation) {
	if !hasSyntax(notes) {
		return notes
	}
	for _, a := range notes {
		if !f.refuses(&a, a.IsSyntax) {
			a.Annotations = f.fit(a.Annotations)
			kept = append(kept, a)
		}
	}
	return kept
}

func hasSyntax(notes []document.Annotation) bool {
	return slices.ContainsFunc(notes, func(a document.Annotation) bool { return a.IsSyntax || hasSyntax(a.Annotations) })
}

func has[E ~uint32](names *owl.Names[E], iri string) bool {
	_, ok := names.Find(iri)
	return ok
}

func (f *fitter) isLogical(a *document.AnnotationAxiom) bool {
	if slices.Contains(builtInAnnotations, a.Property) || a.Kind == document.SubAnnotationPropertyOf && slices.Contains(builtInAnnotations, a.Value.Text) {
		return false
	}
	object, data := has(&f.ObjectProperties, a.Property), has(&f.DataProperties, a.Property)
	switch a.Kind {
	case document.AnnotationAssertion:
		return (object || data) && f.asserts(a.Subject, &a.Annotation)
	case document.SubAnnotationPropertyOf:
		return object && has(&f.ObjectProperties, a.Value.Text) || data && has(&f.DataProperties, a.Value.Text)
	}
	return object || data
}

// asserts reports whether an annotation reads as a property assertion. One about the ontology, a class or a
// property does not.
func (f *fitter) asserts(subject string, a *document.Annotation) bool {
	fits := has(&f.ObjectProperties, a.Property)
	if a.Value.Kind == document.Literal {
		fits = has(&f.DataProperties, a.Property)
	}
	isSchema := f.declared[subject] || has(&f.Classes, subject) || has(&f.ObjectProperties, subject) || has(&f.DataProperties, subject)
	return fits && subject != f.IRI && (!isSchema || has(&f.Individuals, subject))
}

func isEquivalence(a *owl.Axiom) bool {
	return a.Kind == owl.EquivalentClasses || a.Kind == owl.EquivalentObjectProperties || a.Kind == owl.EquivalentDataProperties || a.Kind == owl.SameIndividual
}

func operandCount(a *owl.Axiom) int {
	return len(a.Classes) + len(a.Roles) + len(a.DataProperties) + len(a.Individuals)
}

// tooManyRepeats keeps the output linear, where each link of an equivalence repeats its annotations.
func tooManyRepeats(links int, notes []document.Annotation) bool {
	const most = 100
	return links > most && annotationCount(notes) > most
}

func annotationCount(notes []document.Annotation) (count int) {
	for _, a := range notes {
		count += 1 + annotationCount(a.Annotations)
	}
	return count
}
