package frames

import (
	"slices"

	"owltax/internal/manchester"
	"owltax/translate/internal/tree"
)

// annotations reads them if they are next.
//
//	annotations             ::= 'Annotations:' annotationAnnotatedList
//	annotationAnnotatedList ::= [ annotations ] annotation { ',' [ annotations ] annotation }
//	annotation              ::= annotationPropertyIRI ( nodeID | IRI | literal )
func (r *reader) annotations() []statement {
	if !r.Skip("Annotations:") {
		return nil
	}
	r.Enter()
	defer r.Leave()
	return manchester.List(r.Parser, ",", func() statement {
		nested, property := r.annotations(), r.Name(annotationProperty)
		var value node
		if r.SeesLiteral() || !r.Sees(anyResource) {
			value = r.observed(r.Literal())
		} else {
			value = r.Name(anyResource)
		}
		return statement{kind: tree.Annotation, start: property.Start, annotations: nested, args: []node{property, value}}
	})
}

// ownForm reads an item that is more than one expression.
func (r *reader) ownForm(s *statement, subject node) {
	switch s.args = []node{subject}; s.kind {
	case tree.DisjointUnion:
		r.needsName(subject)
		s.args = append(s.args, r.items(",", class)...)
	case tree.HasKey:
		// The note puts nothing between the properties, and the OWL API commas.
		for more := true; more; more = r.Accept(",") || r.Sees(manchester.Property) {
			s.args = append(s.args, r.observed(r.Property(manchester.Property)))
		}
	case tree.ObjectPropertyChain:
		s.args = append(r.items("o", objectProperty), subject)
	case tree.FunctionalDataProperty:
		r.Expect("Functional")
	case tree.FunctionalObjectProperty:
		s.kind = r.characteristic()
	default:
		r.fact(s, subject)
	}
}

func (r *reader) characteristic() tree.Kind {
	if i := slices.IndexFunc(manchester.Characteristics, r.Accept); i >= 0 {
		return tree.FunctionalObjectProperty + tree.Kind(i)
	}
	if !r.Skip("AntiSymmetric") { // a draft's word, which the OWL API still reads so
		r.Fail("")
	}
	return tree.AsymmetricObjectProperty
}

// fact ::= [ 'not' ] ( objectPropertyIRI individual | dataPropertyIRI literal )
func (r *reader) fact(s *statement, subject node) {
	ofObjects, ofData := tree.ObjectPropertyAssertion, tree.DataPropertyAssertion
	if r.Skip("not") {
		ofObjects, ofData = tree.NegativeObjectPropertyAssertion, tree.NegativeDataPropertyAssertion
	}
	property := r.Property(manchester.Property)
	value := r.Member(manchester.RangeOf(property))
	if s.kind, property.Kinds = ofObjects, objectProperty; value.Op == manchester.Literal {
		s.kind, property.Kinds = ofData, dataProperty
	}
	s.args = []node{r.observed(property), subject, r.observed(value)}
}
