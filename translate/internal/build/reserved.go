package build

import (
	"owltax/internal/document"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// OWL 2 DL allows a reserved name only as the built-in entity that it is (Structural Specification, section 5).
// Here is what becomes of one in any other place.

// firstReport reports whether nothing has been said of a name yet. Once is enough.
func (b *Builder) firstReport(id nameID) bool {
	name := &b.byID[id]
	first := !name.reported
	name.reported = true
	return first
}

func (b *Builder) checkSpelling(id nameID, in *tree.Node, couldBeLogical bool) {
	if b.byID[id].meaning == mapping.Misspelt && b.firstReport(id) {
		message, loss := mapping.Misspelling(b.iri(id), couldBeLogical)
		b.problems = append(b.problems, mapping.Problem{Kind: mapping.MisspeltTerm, Position: b.at(in), Message: message, Loss: loss})
	}
}

// isCostly reports whether a misspelt name may stand for one with a logical meaning.
func isCostly(misspelt string) bool {
	_, loss := mapping.Misspelling(misspelt, true)
	return loss
}

// reservedClass returns what stands in for a reserved name in a class's place, or nil if it is a class like any other.
func (b *Builder) reservedClass(id nameID, in *tree.Node) *owl.ClassExpr {
	iri, c := b.iri(id), owl.ClassExpr{Op: owl.UnusableClass}
	b.checkSpelling(id, in, true)
	switch meaning := b.byID[id].meaning; {
	case meaning == mapping.Everything && iri != b.closure.Classes.IRI(owl.Thing):
		c = *owl.Thing.Expr()
	case meaning == mapping.BuiltInDatatype:
		b.lose(mapping.MixedKinds, in, mapping.DatatypeForClass, mapping.ShowIRI(iri))
	case meaning == mapping.BuiltInDataProperty:
		b.lose(mapping.MixedKinds, in, mapping.DataPropertyForClass, mapping.ShowIRI(iri))
	case meaning != mapping.Misspelt || !isCostly(iri):
		return nil
	}
	return b.standIn(c, document.Written{IRI: iri})
}

func (b *Builder) checkDatatype(id nameID, in *tree.Node) {
	if b.checkSpelling(id, in, true); b.byID[id].meaning == mapping.Nothing && b.firstReport(id) {
		b.lose(mapping.MixedKinds, in, mapping.ClassForDatatype, mapping.ShowIRI(b.iri(id)))
	}
}

// checkProperty reports a reserved name in the place of a property, where only the given built-in ones belong.
// It is read as a property of which nothing is known but what the axioms say, which is sound.
func (b *Builder) checkProperty(p *property, fitting mapping.Meaning, in *tree.Node) {
	switch p.meaning {
	case mapping.Misspelt:
		b.checkSpelling(p.id, in, true)
	case mapping.Syntax, mapping.Facet, mapping.Type, mapping.LogicalType:
		if b.firstReport(p.id) {
			b.lose(mapping.MixedKinds, in, mapping.SyntaxForProperty, mapping.ShowIRI(p.iri))
		}
	case mapping.BuiltInObjectProperty, mapping.BuiltInDataProperty, mapping.BuiltInAnnotationProperty:
		if p.meaning != fitting && b.firstReport(p.id) {
			b.lose(mapping.MixedKinds, in, mapping.OtherKindOfProperty, mapping.ShowIRI(p.iri), propertyKinds[p.meaning], propertyKinds[fitting])
		}
	}
}

var propertyKinds = map[mapping.Meaning]string{
	mapping.BuiltInObjectProperty:     "an object property",
	mapping.BuiltInDataProperty:       "a data property",
	mapping.BuiltInAnnotationProperty: "an annotation property",
}
