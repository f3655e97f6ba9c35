package mapping

import (
	"strconv"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// restriction reads a property restriction (Mapping, table 13). It needs no rdf:type.
func (m *mapper) restriction(node member) *owl.ClassExpr {
	if m.has(node.term, lacksPart) { // what is left could mean something else, as a cardinality does without its class
		return m.abandon(node.term)
	}
	property, ok := m.restrictedProperty(node.term)
	if !ok {
		return m.unusableClass(BrokenExpression, node, NotOneProperty)
	}
	var few [2]*owl.ClassExpr
	readings := few[:0]
	for at := range m.parts(node.term) {
		if m.verb(at).restricts() && !m.repeats(at) {
			readings = append(readings, m.constraint(property, at))
		}
	}
	if len(readings) == 0 {
		return m.unusableClass(BrokenExpression, node,
			"the restriction on %s restricts nothing: add owl:someValuesFrom, owl:allValuesFrom, owl:hasValue or a cardinality", m.show(property.term))
	}
	return m.allOf(readings, node.at)
}

func (m *mapper) restrictedProperty(node rdf.Term) (property member, ok bool) {
	property, unique := m.take(node, onProperty)
	if property.term != rdf.None {
		return property, unique
	}
	// No datatype of OWL 2 relates several values, so only a list of one property can be read.
	if head, ok := m.takeOne(node, onProperties); ok {
		if listed, whole := m.list(head); whole && len(listed) == 1 {
			return listed[0], true
		}
	}
	return property, false
}

// A restrictionForm is what one restricting predicate makes, on either kind of property.
type restrictionForm struct {
	object, data owl.ClassOp
}

func formOf(w word) restrictionForm {
	switch w {
	case someValuesFrom:
		return restrictionForm{owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom}
	case allValuesFrom:
		return restrictionForm{owl.ObjectAllValuesFrom, owl.DataAllValuesFrom}
	case hasValue:
		return restrictionForm{owl.ObjectHasValue, owl.DataHasValue}
	case hasSelf:
		return restrictionForm{object: owl.ObjectHasSelf}
	case minCardinality, minQualifiedCardinality:
		return restrictionForm{owl.ObjectMinCardinality, owl.DataMinCardinality}
	case maxCardinality, maxQualifiedCardinality:
		return restrictionForm{owl.ObjectMaxCardinality, owl.DataMaxCardinality}
	}
	return restrictionForm{owl.ObjectExactCardinality, owl.DataExactCardinality}
}

// constraint reads the restriction that one triple puts on a property.
func (m *mapper) constraint(property member, at tripleID) *owl.ClassExpr {
	w, node, filler := m.verb(at), member{m.triple(at).Subject, at}, m.objectOf(at)
	var c owl.ClassExpr
	var calledFor trait
	switch w {
	case someValuesFrom, allValuesFrom:
		calledFor = m.kindForFiller(property.term, filler.term)
	case hasValue:
		calledFor = m.kindForValue(filler.term)
	case hasSelf:
		if text := strings.TrimSpace(m.graph.Text(filler.term)); text != "true" && text != "1" {
			return m.unusableClass(BrokenExpression, node, "owl:hasSelf must be true, not %s: for the opposite, use owl:complementOf", m.show(filler.term))
		}
		calledFor = isObjectProperty
	default:
		var ok bool
		if c.Count, ok = parseCount(m.graph.Text(filler.term)); !ok {
			return m.unusableClass(BrokenExpression, node, BadCardinality, m.show(filler.term))
		}
		if filler, calledFor, ok = m.qualifier(property.term, at); !ok {
			return m.unusableClass(BrokenExpression, node, "a qualified cardinality must say what it counts: give it one owl:onClass or owl:onDataRange")
		}
		if filler.term == rdf.None && m.traits[property.term]&logicalProperty == logicalProperty {
			return m.unusableClass(MixedKinds, node, "a cardinality on %s could count individuals or data values: use two names, or say which with owl:onClass or owl:onDataRange", m.show(property.term))
		}
	}
	if m.kindOfUse(property.term, calledFor) == isDataProperty {
		c.Op = formOf(w).data
		return m.dataRestriction(c, node.term, property, filler)
	}
	c.Op = formOf(w).object
	return m.objectRestriction(c, node.term, property, filler)
}

// kindForFiller is kindForValues, except that owl:Thing, which people also write for "any value", leaves a data property one.
func (m *mapper) kindForFiller(property, filler rdf.Term) trait {
	if m.words[filler] == thing && m.kindOfUse(property, 0) == isDataProperty {
		return isDataProperty
	}
	return m.kindForValues(filler)
}

// qualifier returns what the cardinality stated by a triple counts, which is rdf.None for anything.
func (m *mapper) qualifier(property rdf.Term, at tripleID) (filler member, calledFor trait, ok bool) {
	node, qualified := m.triple(at).Subject, m.verb(at) >= minQualifiedCardinality
	class, oneClass := m.take(node, onClass)
	data, oneRange := m.take(node, onDataRange)
	switch {
	case !oneClass || !oneRange || class.term != rdf.None && data.term != rdf.None:
		return filler, 0, false
	case class.term != rdf.None:
		filler, calledFor = class, m.kindForFiller(property, class.term)
	case data.term != rdf.None:
		filler, calledFor = data, isDataProperty
	default:
		return filler, 0, !qualified
	}
	if !qualified {
		m.warn(BrokenExpression, at, "%s beside %s is read as a qualified cardinality: write owl:minQualifiedCardinality, owl:maxQualifiedCardinality or owl:qualifiedCardinality",
			m.show(m.triple(at).Predicate), m.show(m.triple(filler.at).Predicate))
	}
	return filler, calledFor, true
}

// parseCount reads a cardinality whatever its datatype: files have every integer type, decimals and strings.
func parseCount(text string) (uint64, bool) {
	digits, fraction, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(text), "+"), ".")
	count, err := strconv.ParseUint(digits, 10, 64)
	return count, err == nil && strings.Trim(fraction, "0") == ""
}

func (m *mapper) objectRestriction(c owl.ClassExpr, node rdf.Term, property, filler member) *owl.ClassExpr {
	var ok bool
	if c.Role, ok = m.role(property); !ok {
		return m.abandon(node)
	}
	switch {
	case c.Op == owl.ObjectHasSelf:
	case c.Op == owl.ObjectHasValue:
		c.Individuals = m.slabs.Individuals.Of(m.individual(filler.term))
	case filler.term == rdf.None:
		c.Operands = m.slabs.Operands.Of(document.Unqualified)
	default:
		c.Operands = m.slabs.Operands.Of(m.class(filler))
	}
	return m.newClass(c)
}

func (m *mapper) dataRestriction(c owl.ClassExpr, node rdf.Term, property, filler member) *owl.ClassExpr {
	properties, ok := m.dataProperties(property)
	if !ok {
		return m.abandon(node)
	}
	c.DataProperty = properties[0]
	switch {
	case c.Op == owl.DataHasValue:
		c.Range = &owl.DataRange{Op: owl.DataOneOf, Values: m.slabs.Literals.Of(m.literal(filler.term))}
	case filler.term == rdf.None:
		c.Range = document.UnqualifiedRange
	default:
		c.Range = m.dataRange(filler)
	}
	return m.newClass(c)
}
