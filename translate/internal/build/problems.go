package build

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// SyntaxSlip is the kind of a breach of the grammar that has one obvious meaning.
const SyntaxSlip mapping.ProblemKind = "syntax"

// lose reports that something in n cannot be reasoned with.
func (b *Builder) lose(kind mapping.ProblemKind, n *tree.Node, format string, args ...any) {
	b.problems = append(b.problems, mapping.Problem{Kind: kind, Position: b.at(n), Message: fmt.Sprintf(format, args...), Loss: true})
}

func (b *Builder) warn(kind mapping.ProblemKind, at place, format string, args ...any) {
	position := owl.Position{File: b.document.Position.File, Line: at.line, Column: at.column}
	b.problems = append(b.problems, mapping.Problem{Kind: kind, Position: position, Message: fmt.Sprintf(format, args...)})
}

// Report adds the problems that a reader has found, once its feed is flushed. Their positions need no file.
func (b *Builder) Report(problems []mapping.Problem) {
	for _, p := range problems {
		p.Position.File = b.document.Position.File
		b.problems = append(b.problems, p)
	}
}

// show writes a class expression for a message.
func (b *Builder) show(n *tree.Node) string {
	if !isName(n, tree.Class) {
		return "[]"
	}
	return mapping.ShowIRI(b.iri(b.name(n, tree.Class, "a class")))
}

// Problems returns what was repaired or cannot be used in the finished documents of one closure. It is called once,
// before [Builder.AppendPlain] and when the closure is whole, since a name may have one kind here and another there.
// Kinds in the context do not count.
func Problems(builders []*Builder, context *owl.Ontology) (problems []mapping.Problem) {
	objects, data := make(map[string]bool), make(map[string]bool)
	for _, b := range builders {
		for _, p := range b.properties {
			objects[p.iri] = objects[p.iri] || p.asObject.use.exists()
			data[p.iri] = data[p.iri] || p.asData.use.exists()
		}
	}
	mixed, misspelt := make(map[string]bool), make(map[string]bool)
	for _, b := range builders {
		for _, p := range b.properties {
			b.checkAnnotations(p)
			if (p.meaning == mapping.Ordinary || p.withDatatype.exists()) && !mixed[p.iri] {
				mixed[p.iri] = b.checkKinds(p, objects[p.iri], data[p.iri], context)
			}
		}
		b.readCharacteristics()
		slices.SortStableFunc(b.problems, func(p, q mapping.Problem) int {
			return cmp.Or(cmp.Compare(rank(p), rank(q)), cmp.Compare(p.Position.Line, q.Position.Line), cmp.Compare(p.Position.Column, q.Position.Column))
		})
		for _, p := range b.problems {
			if p.Kind != mapping.MisspeltTerm || !misspelt[p.Message] {
				problems, misspelt[p.Message] = append(problems, p), p.Kind == mapping.MisspeltTerm
			}
		}
	}
	return problems
}

// rank puts slips first, where those of the readers are.
func rank(p mapping.Problem) int {
	if p.Kind == SyntaxSlip {
		return 0
	}
	return 1
}

// checkAnnotations warns of an annotation that RDF could not tell from an axiom. OWL 2 DL forbids its property for
// this reason (Structural Specification, sections 5.5 and 5.8.1). Here it means nothing, like any other.
func (b *Builder) checkAnnotations(p *property) {
	var at place
	if inStandardNamespace(p.iri) {
		if p.meaning != mapping.BuiltInAnnotationProperty || !strings.HasPrefix(p.iri, rdfsNamespace) && !isOWLAnnotation(p.iri) {
			at = p.asObject.annotation
		}
		if p.meaning == mapping.Syntax || p.meaning == mapping.Facet {
			at = earliest(at, p.asData.annotation)
		}
	} else {
		for _, as := range [...]usage{p.asObject, p.asData} {
			if as.use.exists() {
				at = earliest(at, as.annotation, p.firstAxiom)
			}
		}
		for _, sub := range p.subproperties {
			if p.isLogical() && !sub.isLogical() { // or else the warning is about that one
				at = earliest(at, sub.at)
			}
		}
	}
	if at.exists() {
		b.warn(SyntaxSlip, at, "%.200q has a logical meaning, so in RDF its annotations would pass for axioms: give them a property of their own", p.iri)
	}
}

func (p *property) isLogical() bool { return p.asObject.use.exists() || p.asData.use.exists() }

func isOWLAnnotation(iri string) bool {
	return slices.Contains([]string{"deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith"}, strings.TrimPrefix(iri, owlNamespace))
}

// checkKinds warns of a name that is two kinds of property, and reports whether it did.
// The caller knows whether any of the built documents has it as an object property, and as a data property.
func (b *Builder) checkKinds(p *property, isObject, isData bool, context *owl.Ontology) bool {
	if at := earliest(p.asObject.use, p.asData.use); isObject && isData && at.exists() {
		b.warn(mapping.MixedKinds, at, mapping.ObjectAndDataProperty, mapping.ShowIRI(p.iri))
		return true
	}
	if _, known := b.closure.DataProperties.Find(p.iri); p.withDatatype.exists() && (!known || context != nil) {
		b.lose(mapping.MixedKinds, &tree.Node{Line: p.withDatatype.line, Column: p.withDatatype.column},
			mapping.OtherKindOfProperty, mapping.ShowIRI(p.iri), "an object property", "a data property")
		return true
	}
	if !b.closure.AnnotationProperties[p.iri] || context != nil && !p.annotates {
		return false
	}
	if context == nil {
		_, isObject = b.closure.ObjectProperties.Find(p.iri)
		_, isData = b.closure.DataProperties.Find(p.iri)
	}
	return isObject && b.checkValues(p, p.asObject, "an object property") || isData && b.checkValues(p, p.asData, "a data property")
}

// checkValues warns where an annotation property, which is also of the given kind, first has a value of that kind.
func (b *Builder) checkValues(p *property, as usage, kind string) bool {
	switch {
	case as.assertion.exists():
		b.warn(mapping.MixedKinds, as.assertion, mapping.AnnotatesAndAsserts, mapping.ShowIRI(p.iri), kind)
	case as.annotation.exists() && !as.use.exists():
		b.warn(mapping.MixedKinds, as.annotation, "%s is both an annotation property and %s, and here it only annotates: use two names", mapping.ShowIRI(p.iri), kind)
	default:
		return false
	}
	return true
}

func earliest(places ...place) (first place) {
	for _, p := range places {
		if p.exists() && (!first.exists() || p.line < first.line || p.line == first.line && p.column < first.column) {
			first = p
		}
	}
	return first
}
