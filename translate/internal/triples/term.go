package triples

import (
	"strings"

	"owltax/internal/structure"
	"owltax/rdf"
)

// A sort is what the grammar expects in some place.
type sort uint8

const (
	noSort sort = iota
	class
	dataRange
	objectProperty
	dataProperty
	annotationProperty
	individual
	literal
	plainIRI
	annotationSubject
	annotationValue
	variable
	atom
)

var sorts = [...]struct {
	description string
	entity      structure.Kind // the construct that marks a name as of this sort
	declaration word
}{
	class:              {"a class expression", structure.Class, "owl:Class"},
	dataRange:          {"a data range", structure.Datatype, "rdfs:Datatype"},
	objectProperty:     {"an object property", structure.ObjectProperty, "owl:ObjectProperty"},
	dataProperty:       {"a data property", structure.DataProperty, "owl:DatatypeProperty"},
	annotationProperty: {"an annotation property", structure.AnnotationProperty, "owl:AnnotationProperty"},
	individual:         {"an individual", structure.NamedIndividual, "owl:NamedIndividual"},
	variable:           {"a variable", structure.Variable, "swrl:Variable"},
	literal:            {description: "a literal"},
	plainIRI:           {description: "an IRI"},
	annotationSubject:  {description: "an IRI or an anonymous individual"},
	annotationValue:    {description: "an IRI, an anonymous individual or a literal"},
	atom:               {description: "an atom"},
}

// term is the mapping's T(n), for a place that wants the given sort.
func (e *Encoder) term(n *structure.Node, want sort) rdf.Term {
	switch {
	case n.Kind == structure.IRI && want != literal && want != atom, n.Kind == sorts[want].entity && n.Kind != structure.IRI:
		name := e.name(n)
		if declaration := sorts[want].declaration; declaration != "" && e.firstUse(name, want) && !isBuiltIn(e.graph.Text(name)) {
			e.addType(n, name, declaration)
		}
		return name
	case n.Kind == structure.NodeID && (want == individual || want == annotationSubject || want == annotationValue):
		return e.anonymousIndividual(n)
	case n.Kind == structure.Literal && (want == literal || want == annotationValue):
		return e.literal(n)
	case forms[n.Kind].sort == want:
		return forms[n.Kind].expression(e, n)
	}
	return e.fail(n, "expected %s, found %v", sorts[want].description, n.Kind)
}

// name returns the IRI of a leaf, or of the entity around one.
func (e *Encoder) name(n *structure.Node) rdf.Term {
	if n.Kind == structure.IRI {
		return e.graph.IRI(structure.View(n.Text))
	}
	if !e.counts(n, n.Args, 1, 1) {
		return rdf.None
	}
	return e.term(&n.Args[0], plainIRI)
}

func (e *Encoder) firstUse(name rdf.Term, as sort) bool {
	state := e.state(name)
	first := state.declared&(1<<as) == 0
	state.declared |= 1 << as
	return first
}

// named is term for a place that takes no expression.
func (e *Encoder) named(n *structure.Node, want sort) rdf.Term {
	if n.Kind != structure.IRI && n.Kind != sorts[want].entity {
		return e.fail(n, "expected the name of a %v, found %v", sorts[want].entity, n.Kind)
	}
	return e.term(n, want)
}

func (e *Encoder) anonymousIndividual(n *structure.Node) rdf.Term {
	blank, ok := e.anonymous[string(n.Text)]
	if !ok {
		blank = e.graph.Blank()
		e.anonymous[string(n.Text)] = blank
	}
	return blank
}

func (e *Encoder) literal(n *structure.Node) rdf.Term {
	lexical := structure.View(n.Text)
	switch {
	case len(n.Args) == 0:
		return e.graph.Literal(lexical, rdf.None)
	case n.Args[0].Kind == structure.Language:
		return e.graph.LanguageLiteral(lexical, structure.View(n.Args[0].Text))
	}
	datatype := e.name(&n.Args[0])
	if datatype != e.word("rdf:PlainLiteral") {
		return e.graph.Literal(lexical, datatype)
	}
	// RDF writes "text@tag"^^rdf:PlainLiteral as "text"@tag (rdf:PlainLiteral, section 4).
	if at := strings.LastIndexByte(lexical, '@'); at >= 0 && (at+1 == len(lexical) || structure.IsLanguageTag(n.Text[at+1:])) {
		return e.graph.LanguageLiteral(lexical[:at], lexical[at+1:])
	}
	return e.graph.Literal(lexical, rdf.None)
}

// retention tells how much is wanted of the literals that predicate has as objects.
func (e *Encoder) retention(predicate rdf.Term) rdf.Retention {
	state := e.state(predicate)
	if state.retention == rdf.Keep && e.options.Retain != nil && e.firstFault == nil {
		state.retention = e.options.Retain(predicate)
	}
	return state.retention
}

// annotationValue is term for the value of an annotation. It returns [rdf.None] for a literal whose triple is not wanted.
func (e *Encoder) annotationValue(predicate rdf.Term, n *structure.Node) rdf.Term {
	if n.Kind != structure.Literal {
		return e.term(n, annotationValue)
	}
	if e.retention(predicate) != rdf.Keep {
		return rdf.None
	}
	return e.literal(n)
}
