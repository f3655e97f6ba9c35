package triples

import (
	"owltax/internal/structure"
	"owltax/rdf"
)

// expression adds the triples of n, which has the form f, and returns its main node.
func (f *form) expression(e *Encoder, n *structure.Node) rdf.Term {
	switch f.shape {
	case inverse:
		return e.propertyExpression(n)
	case collection:
		// The grammar wants two operands, but tools write fewer, and the meaning is plain.
		x := e.blank(n, sorts[f.sort].declaration)
		e.add(n, x, f.word, e.list(n, n.Args, f.first))
		return x
	case complement:
		if !e.counts(n, n.Args, 1, 1) {
			return rdf.None
		}
		x := e.blank(n, sorts[f.sort].declaration)
		e.add(n, x, f.word, e.term(&n.Args[0], f.first))
		return x
	case restriction:
		return e.restriction(n, f)
	case self:
		if !e.counts(n, n.Args, 1, 1) {
			return rdf.None
		}
		x := e.restrictionOn(n, &n.Args[0], f.first)
		e.add(n, x, f.word, e.graph.Literal("true", e.word("xsd:boolean")))
		return x
	case cardinality:
		return e.cardinality(n, f)
	case datatypeRestriction:
		return e.datatypeRestriction(n, f)
	}
	return e.atom(n, f)
}

func (e *Encoder) propertyExpression(n *structure.Node) rdf.Term {
	property, inverted := e.role(n)
	return e.roleTerm(n, property, inverted)
}

// role returns the named property inside an object property expression, and whether it is read backwards.
func (e *Encoder) role(n *structure.Node) (property rdf.Term, inverted bool) {
	for n.Kind == structure.ObjectInverseOf {
		if !e.counts(n, n.Args, 1, 1) {
			return rdf.None, false
		}
		n, inverted = &n.Args[0], !inverted
	}
	return e.term(n, objectProperty), inverted
}

func (e *Encoder) roleTerm(n *structure.Node, property rdf.Term, inverted bool) rdf.Term {
	if !inverted {
		return property
	}
	x := e.graph.Blank()
	e.add(n, x, "owl:inverseOf", property)
	return x
}

func (e *Encoder) restrictionOn(n, property *structure.Node, want sort) rdf.Term {
	x := e.blank(n, "owl:Restriction")
	e.add(n, x, "owl:onProperty", e.term(property, want))
	return x
}

func (e *Encoder) restriction(n *structure.Node, f *form) rdf.Term {
	var x rdf.Term
	last := len(n.Args) - 1
	switch {
	case last > 1 && f.second == dataRange:
		x = e.blank(n, "owl:Restriction")
		e.add(n, x, "owl:onProperties", e.list(n, n.Args[:last], f.first))
	case e.counts(n, n.Args, 2, 2):
		x = e.restrictionOn(n, &n.Args[0], f.first)
	default:
		return rdf.None
	}
	e.add(n, x, f.word, e.term(&n.Args[last], f.second))
	return x
}

func (e *Encoder) cardinality(n *structure.Node, f *form) rdf.Term {
	if !e.counts(n, n.Args, 2, 3) {
		return rdf.None
	}
	if n.Args[0].Kind != structure.Integer {
		return e.fail(&n.Args[0], "expected a number, found %v", n.Args[0].Kind)
	}
	count := e.graph.Literal(structure.View(n.Args[0].Text), e.word("xsd:nonNegativeInteger"))
	x := e.restrictionOn(n, &n.Args[1], f.first)
	if len(n.Args) == 2 {
		e.add(n, x, f.word, count)
		return x
	}
	e.add(n, x, f.other, count)
	if filler := e.term(&n.Args[2], f.second); f.second == class {
		e.add(n, x, "owl:onClass", filler)
	} else {
		e.add(n, x, "owl:onDataRange", filler)
	}
	return x
}

func (e *Encoder) datatypeRestriction(n *structure.Node, f *form) rdf.Term {
	if len(n.Args)%2 == 0 {
		return e.fail(n, "%v needs a datatype, and then a literal after each facet", n.Kind)
	}
	x := e.blank(n, "rdfs:Datatype")
	e.add(n, x, "owl:onDatatype", e.named(&n.Args[0], f.first))
	e.add(n, x, f.word, e.sequence(n, len(n.Args)/2, func(i int) rdf.Term {
		facet, value := &n.Args[2*i+1], &n.Args[2*i+2]
		y := e.graph.Blank()
		e.emit(facet, y, e.term(facet, plainIRI), e.term(value, f.second))
		return y
	}))
	return x
}
