package encode

import (
	"cmp"
	"strconv"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// copies tells how often an expression has been written within large axioms, and its latest node.
type copies struct {
	count uint8
	node  rdf.Term
}

// share writes an expression of a large axiom, unless it has two copies already.
// Even a tree needs two, for the inner operands of an equivalence.
func share[K comparable](written map[K]copies, expression K, write func(K) rdf.Term) rdf.Term {
	c := written[expression]
	if c.count < 2 {
		c = copies{c.count + 1, write(expression)}
		written[expression] = c
	}
	return c.node
}

// class is the mapping's T(c).
func (e *encoder) class(c *owl.ClassExpr) rdf.Term {
	if w, ok := e.asWritten[c]; ok && w.IRI != "" {
		return e.entity(document.Class, w.IRI)
	} else if ok {
		return e.restriction(&w.Restriction, w.Count, w.DataProperties)
	}
	switch c.Op {
	case owl.NamedClass:
		return e.namedClass(c.Class)
	case owl.UnusableClass:
		return e.placeholder(document.Class, e.unusableClasses.name("expression", c))
	}
	if e.parts += classWidth(c); e.parts > smallExpression {
		return share(e.classCopies, c, e.blankClass)
	}
	return e.blankClass(c)
}

func (e *encoder) blankClass(c *owl.ClassExpr) rdf.Term {
	if c.Op > owl.ObjectOneOf {
		return e.restriction(c, "", nil)
	}
	x := e.blank("owl:Class")
	switch c.Op {
	case owl.ObjectIntersectionOf:
		e.add(x, "owl:intersectionOf", list(e, c.Operands, e.class))
	case owl.ObjectUnionOf:
		e.add(x, "owl:unionOf", list(e, c.Operands, e.class))
	case owl.ObjectComplementOf:
		e.add(x, "owl:complementOf", e.class(c.Operands[0]))
	case owl.ObjectOneOf:
		e.add(x, "owl:oneOf", list(e, c.Individuals, e.individual))
	}
	return x
}

var cardinalityWords = [owl.UnusableClass]struct{ unqualified, qualified word }{
	owl.ObjectMinCardinality:   {"owl:minCardinality", "owl:minQualifiedCardinality"},
	owl.ObjectMaxCardinality:   {"owl:maxCardinality", "owl:maxQualifiedCardinality"},
	owl.ObjectExactCardinality: {"owl:cardinality", "owl:qualifiedCardinality"},
	owl.DataMinCardinality:     {"owl:minCardinality", "owl:minQualifiedCardinality"},
	owl.DataMaxCardinality:     {"owl:maxCardinality", "owl:maxQualifiedCardinality"},
	owl.DataExactCardinality:   {"owl:cardinality", "owl:qualifiedCardinality"},
}

func isCardinality(op owl.ClassOp) bool { return cardinalityWords[op].qualified != "" }

// restrictsData reports whether a restriction is on a data property.
func restrictsData(op owl.ClassOp) bool { return op >= owl.DataSomeValuesFrom }

func isUnqualified(c *owl.ClassExpr) bool {
	if restrictsData(c.Op) {
		return c.Range == document.UnqualifiedRange
	}
	return c.Operands[0] == document.Unqualified
}

// restriction writes c, with the given count or properties in place of its own if there are any.
func (e *encoder) restriction(c *owl.ClassExpr, digits string, properties []owl.DataProperty) rdf.Term {
	var count rdf.Term
	if isCardinality(c.Op) {
		count = e.graph.Literal(cmp.Or(digits, strconv.FormatUint(c.Count, 10)), e.word("xsd:nonNegativeInteger"))
	}
	x := e.blank("owl:Restriction")
	if len(properties) > 0 {
		e.add(x, "owl:onProperties", list(e, properties, e.dataProperty))
	} else if restrictsData(c.Op) {
		e.add(x, "owl:onProperty", e.dataProperty(c.DataProperty))
	} else {
		e.add(x, "owl:onProperty", e.role(c.Role))
	}
	switch c.Op {
	case owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom:
		e.add(x, "owl:someValuesFrom", e.filler(c))
	case owl.ObjectAllValuesFrom, owl.DataAllValuesFrom:
		e.add(x, "owl:allValuesFrom", e.filler(c))
	case owl.ObjectHasValue:
		e.add(x, "owl:hasValue", e.individual(c.Individuals[0]))
	case owl.DataHasValue:
		e.add(x, "owl:hasValue", e.literal(c.Range.Values[0]))
	case owl.ObjectHasSelf:
		e.add(x, "owl:hasSelf", e.graph.Literal("true", e.word("xsd:boolean")))
	default:
		e.cardinality(x, c, count)
	}
	return x
}

func (e *encoder) cardinality(x rdf.Term, c *owl.ClassExpr, count rdf.Term) {
	if isUnqualified(c) {
		e.add(x, cardinalityWords[c.Op].unqualified, count)
		return
	}
	e.add(x, cardinalityWords[c.Op].qualified, count)
	if restrictsData(c.Op) {
		e.add(x, "owl:onDataRange", e.filler(c))
	} else {
		e.add(x, "owl:onClass", e.filler(c))
	}
}

func (e *encoder) filler(c *owl.ClassExpr) rdf.Term {
	if restrictsData(c.Op) {
		return e.dataRange(c.Range)
	}
	return e.class(c.Operands[0])
}

// dataRange is the mapping's T(r).
func (e *encoder) dataRange(r *owl.DataRange) rdf.Term {
	switch r.Op {
	case owl.NamedDatatype:
		return e.entity(document.Datatype, r.Datatype)
	case owl.UnusableRange:
		return e.placeholder(document.Datatype, e.unusableRanges.name("range", r))
	}
	if e.parts += rangeWidth(r); e.parts > smallExpression {
		return share(e.rangeCopies, r, e.blankRange)
	}
	return e.blankRange(r)
}

func (e *encoder) blankRange(r *owl.DataRange) rdf.Term {
	x := e.blank("rdfs:Datatype")
	switch r.Op {
	case owl.DataIntersectionOf:
		e.add(x, "owl:intersectionOf", list(e, r.Operands, e.dataRange))
	case owl.DataUnionOf:
		e.add(x, "owl:unionOf", list(e, r.Operands, e.dataRange))
	case owl.DataComplementOf:
		e.add(x, "owl:datatypeComplementOf", e.dataRange(r.Operands[0]))
	case owl.DataOneOf:
		e.add(x, "owl:oneOf", list(e, r.Values, e.literal))
	case owl.DatatypeRestriction:
		e.add(x, "owl:onDatatype", e.entity(document.Datatype, r.Datatype))
		e.add(x, "owl:withRestrictions", list(e, r.Facets, e.facet))
	}
	return x
}

func (e *encoder) facet(f owl.Facet) rdf.Term {
	y := e.graph.Blank()
	e.emit(y, e.graph.IRI(f.IRI), e.literal(f.Value))
	return y
}
