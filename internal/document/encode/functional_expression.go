package encode

import (
	"strconv"

	"owltax/owl"
)

var classKeywords = [...]string{
	owl.ObjectIntersectionOf: "ObjectIntersectionOf", owl.ObjectUnionOf: "ObjectUnionOf",
	owl.ObjectComplementOf: "ObjectComplementOf", owl.ObjectOneOf: "ObjectOneOf",
	owl.ObjectSomeValuesFrom: "ObjectSomeValuesFrom", owl.ObjectAllValuesFrom: "ObjectAllValuesFrom",
	owl.ObjectHasValue: "ObjectHasValue", owl.ObjectHasSelf: "ObjectHasSelf",
	owl.ObjectMinCardinality: "ObjectMinCardinality", owl.ObjectMaxCardinality: "ObjectMaxCardinality",
	owl.ObjectExactCardinality: "ObjectExactCardinality",
	owl.DataSomeValuesFrom:     "DataSomeValuesFrom", owl.DataAllValuesFrom: "DataAllValuesFrom", owl.DataHasValue: "DataHasValue",
	owl.DataMinCardinality: "DataMinCardinality", owl.DataMaxCardinality: "DataMaxCardinality",
	owl.DataExactCardinality: "DataExactCardinality",
}

var rangeKeywords = [...]string{
	owl.DataIntersectionOf: "DataIntersectionOf", owl.DataUnionOf: "DataUnionOf", owl.DataComplementOf: "DataComplementOf",
	owl.DataOneOf: "DataOneOf", owl.DatatypeRestriction: "DatatypeRestriction",
}

// mostRepeats bounds the parts of expressions that are written again, not counting the first 1,000 of each axiom.
// RDF can share a node, and so say in a few lines what takes exponentially many here.
const mostRepeats = 1 << 22

// repeats measures how much larger the text is than the model.
type repeats struct {
	parts   int // of the present axiom
	again   int
	classes map[*owl.ClassExpr]bool
	ranges  map[*owl.DataRange]bool
}

// affords pays for an expression, and reports whether the writing goes on.
func affords[K comparable](p *Printer, seen *map[K]bool, expression K, width int) bool {
	r := &p.repeats
	if r.parts += width; r.parts > smallExpression {
		if *seen == nil {
			*seen = map[K]bool{}
		}
		if (*seen)[expression] {
			r.again += width
		}
		(*seen)[expression] = true
	}
	if r.again > mostRepeats {
		p.fail("expressions are shared so heavily that functional syntax would repeat more than %d parts: give them names, or write an RDF syntax", mostRepeats)
	}
	return p.err == nil
}

const unusable = "a part of this axiom could not be read, so it cannot be written: see the warning about it"

func (p *Printer) class(c *owl.ClassExpr) {
	switch written, standsIn := p.asWritten[c]; {
	case standsIn && written.IRI != "":
		p.iri(written.IRI)
	case standsIn:
		p.construct(&written.Restriction, written.Count, written.DataProperties)
	case c.Op == owl.NamedClass:
		p.iri(nameOf(&p.vocabulary.Classes, "class", c.Class))
	case c.Op == owl.UnusableClass:
		p.fail(unusable)
	case affords(p, &p.repeats.classes, c, classWidth(c)):
		p.construct(c, "", nil)
	}
}

// construct writes a complex expression. A count or data properties, if given, take the place of its own.
func (p *Printer) construct(c *owl.ClassExpr, count string, properties []owl.DataProperty) {
	p.open(classKeywords[c.Op])
	defer p.close()
	if count != "" {
		p.text = append(p.text, count...)
	} else if isCardinality(c.Op) {
		p.text = strconv.AppendUint(p.text, c.Count, 10)
	}
	switch {
	case len(properties) > 0:
		all(properties, p.dataProperty)
	case restrictsData(c.Op):
		p.dataProperty(c.DataProperty)
	case c.Op > owl.ObjectOneOf:
		p.role(c.Role)
	}
	switch {
	case isCardinality(c.Op) && isUnqualified(c):
	case c.Op == owl.DataHasValue:
		p.literal(c.Range.Values[0])
	case restrictsData(c.Op):
		p.dataRange(c.Range)
	default:
		all(c.Operands, p.class)
		all(c.Individuals, p.individual)
	}
}

func (p *Printer) dataRange(r *owl.DataRange) {
	switch {
	case r.Op == owl.NamedDatatype:
		p.iri(r.Datatype)
	case r.Op == owl.UnusableRange:
		p.fail(unusable)
	case affords(p, &p.repeats.ranges, r, rangeWidth(r)):
		p.open(rangeKeywords[r.Op])
		if r.Op == owl.DatatypeRestriction {
			p.iri(r.Datatype)
		}
		for _, facet := range r.Facets {
			p.iri(facet.IRI)
			p.literal(facet.Value)
		}
		all(r.Operands, p.dataRange)
		all(r.Values, p.literal)
		p.close()
	}
}
