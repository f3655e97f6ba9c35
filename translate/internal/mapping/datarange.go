package mapping

import (
	"owltax/owl"
	"owltax/rdf"
)

// dataRange reads a data range (Mapping, tables 12 and 14), as class does a class expression.
func (m *mapper) dataRange(node member) *owl.DataRange {
	t := node.term
	if known, ok := m.ranges[t]; ok {
		m.revisit(t, node.at)
		return known
	}
	var built *owl.DataRange
	switch {
	case m.isLiteral(t):
		return m.unusableRange(MixedKinds, node, "the literal %s stands where a datatype must: name the datatype by an IRI", m.show(t))
	case m.words[t] == thing:
		built = m.anyLiteral
	case m.has(t, costlyMisspelling):
		built = &owl.DataRange{Op: owl.UnusableRange}
	case m.isIRI(t) && m.kindForValues(t) == isObjectProperty:
		built = m.unusableRange(MixedKinds, node, ClassForDatatype, m.show(t))
	case m.isIRI(t):
		built = &owl.DataRange{Op: owl.NamedDatatype, Datatype: m.graph.Text(t)}
	case m.has(t, underConstruction):
		return m.unusableRange(BrokenExpression, node, "a data range contains itself: break the cycle")
	default:
		m.traits[t] |= underConstruction
		outer := m.descend(node.at)
		built = m.blankRange(node)
		m.ascend(t, outer)
		m.traits[t] &^= underConstruction
	}
	m.ranges[t] = built
	return built
}

func buildsRange(w word) bool { return w.isBoolean() || w == datatypeComplementOf || w == onDatatype }

func (m *mapper) blankRange(node member) *owl.DataRange {
	found, count := noTriple, 0
	for at := range m.parts(node.term) {
		if buildsRange(m.verb(at)) && !m.repeats(at) {
			found = at
			count++
		}
	}
	if count != 1 {
		return m.unusableRange(BrokenExpression, node,
			"a blank node stands for a data range, but does not say which: give it exactly one of owl:onDatatype, owl:oneOf, owl:unionOf, owl:intersectionOf and owl:datatypeComplementOf")
	}
	return m.constructedRange(found)
}

// constructedRange reads the data range that a triple states.
func (m *mapper) constructedRange(at tripleID) *owl.DataRange {
	w := m.verb(at)
	switch w {
	case onDatatype:
		return m.datatypeRestriction(at)
	case complementOf, datatypeComplementOf:
		return complementRange(m.dataRange(m.objectOf(at)))
	}
	items, whole := m.list(m.objectOf(at))
	var operands []*owl.DataRange
	if w == oneOf {
		values, all := m.literals(items)
		whole = whole && all
		if len(values) > 0 {
			operands = append(operands, &owl.DataRange{Op: owl.DataOneOf, Values: values})
		}
	} else {
		for _, item := range items {
			operands = append(operands, m.dataRange(item))
		}
	}
	if !whole {
		operands = append(operands, &owl.DataRange{Op: owl.UnusableRange})
	}
	switch {
	case len(operands) == 1:
		return operands[0]
	case len(operands) == 0 && w == intersectionOf:
		return m.anyLiteral
	case len(operands) == 0:
		return complementRange(m.anyLiteral)
	case w == intersectionOf:
		return &owl.DataRange{Op: owl.DataIntersectionOf, Operands: operands}
	}
	return &owl.DataRange{Op: owl.DataUnionOf, Operands: operands}
}

func complementRange(r *owl.DataRange) *owl.DataRange {
	return &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{r}}
}

// literals reads the members that are literals, and reports whether all are.
func (m *mapper) literals(items []member) (values []owl.Literal, all bool) {
	for _, item := range items {
		if !m.isLiteral(item.term) {
			m.lose(MixedKinds, item.at, "%s stands among data values: list only literals, or only individuals", m.show(item.term))
			continue
		}
		values = append(values, m.literal(item.term))
	}
	return values, len(values) == len(items)
}

func (m *mapper) datatypeRestriction(at tripleID) *owl.DataRange {
	node := member{m.triple(at).Subject, at}
	base, oneBase := m.takeOne(node.term, onDatatype)
	head, oneList := m.takeOne(node.term, withRestrictions)
	if !oneBase || !oneList || !m.isIRI(base.term) {
		return m.unusableRange(BrokenExpression, node, "a datatype restriction needs one named datatype in owl:onDatatype, and one list in owl:withRestrictions")
	}
	items, whole := m.list(head)
	r := &owl.DataRange{Op: owl.DatatypeRestriction, Datatype: m.graph.Text(base.term)}
	for _, item := range items {
		facets := m.facets(item.term)
		if len(facets) == 0 {
			m.lose(BrokenExpression, item.at, NoFacet)
			whole = false
		}
		r.Facets = append(r.Facets, facets...)
	}
	if len(r.Facets) == 0 {
		r.Op = owl.NamedDatatype
	}
	if !whole {
		return &owl.DataRange{Op: owl.DataIntersectionOf, Operands: []*owl.DataRange{r, {Op: owl.UnusableRange}}}
	}
	return r
}

// facets returns the facets of a node, or none if any of them has no literal.
func (m *mapper) facets(node rdf.Term) (facets []owl.Facet) {
	for at := range m.parts(node) {
		if t := m.triple(at); m.verb(at) == facet && !m.repeats(at) {
			if !m.isLiteral(t.Object) {
				return nil
			}
			facets = append(facets, owl.Facet{IRI: m.graph.Text(t.Predicate), Value: m.literal(t.Object)})
		}
	}
	return facets
}

func (m *mapper) unusableRange(kind ProblemKind, node member, format string, args ...any) *owl.DataRange {
	m.lose(kind, node.at, format, args...)
	m.cover(node.term)
	return &owl.DataRange{Op: owl.UnusableRange}
}
