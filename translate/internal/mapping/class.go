package mapping

import (
	"owltax/owl"
	"owltax/rdf"
)

// class reads a class expression (Mapping, table 13). Each term is read once, so shared nodes stay shared.
// What cannot be read becomes a class of which nothing is known, which keeps the rest of the axiom sound.
func (m *mapper) class(node member) *owl.ClassExpr {
	t := node.term
	switch {
	case m.classes[t] != nil:
		if m.isBlank(t) {
			m.revisit(t, node.at)
		}
	case m.isIRI(t):
		m.classes[t] = m.namedClass(node)
	case m.isLiteral(t):
		return m.unusableClass(MixedKinds, node, "the literal %s stands where a class must: name the class by an IRI", m.show(t))
	case m.has(t, underConstruction):
		m.traits[t] |= containsItself
		m.lose(BrokenExpression, node.at, "a class expression contains itself: give it a name, and define that with owl:equivalentClass")
		m.classes[t] = m.newClass(owl.ClassExpr{Op: owl.UnusableClass})
	default:
		m.buildClass(node)
	}
	return m.classes[t]
}

func (m *mapper) namedClass(name member) *owl.ClassExpr {
	switch {
	case m.words[name.term] == thing:
		return m.anything
	case m.has(name.term, costlyMisspelling):
		return m.abandon(name.term)
	case m.traits[name.term]&(isClass|isDataProperty) == isDataProperty:
		return m.unusableClass(MixedKinds, name, DataPropertyForClass, m.show(name.term))
	case m.kindForValues(name.term) == isDataProperty:
		return m.unusableClass(MixedKinds, name, DatatypeForClass, m.show(name.term))
	}
	return m.newClass(owl.ClassExpr{Op: owl.NamedClass, Class: m.ontology.Classes.Add(m.graph.Text(name.term))})
}

func (m *mapper) buildClass(node member) {
	t := node.term
	m.traits[t] |= underConstruction
	outer := m.descend(node.at)
	built := m.blankClass(node)
	m.ascend(t, outer)
	m.traits[t] &^= underConstruction
	if m.has(t, containsItself) {
		// The stand-in takes the node's place everywhere, so it does not matter where the cycle was entered.
		m.add(node.at, owl.Axiom{Kind: owl.EquivalentClasses, Classes: m.slabs.Operands.Of(m.classes[t], built)})
		return
	}
	m.classes[t] = built
}

func (m *mapper) blankClass(node member) *owl.ClassExpr {
	if m.kindForValues(node.term) == isDataProperty {
		return m.unusableClass(MixedKinds, node, "a data range stands where a class must: data ranges belong with data properties")
	}
	var few [2]*owl.ClassExpr
	readings := few[:0]
	restricted := false
	for at := range m.parts(node.term) {
		switch w := m.verb(at); {
		case w.isBoolean() && !m.repeats(at):
			readings = append(readings, m.boolean(at))
		case !restricted && (w == onProperty || w == onProperties || w.restricts()):
			restricted = true
			readings = append(readings, m.restriction(member{node.term, at}))
		}
	}
	if len(readings) == 0 && m.has(node.term, isAxiom) {
		return m.unusableClass(BrokenExpression, node, "a statement, such as a reified triple of RDF 1.2, stands where a class must: name the class by an IRI")
	} else if len(readings) == 0 {
		return m.unusableClass(BrokenExpression, node, "a blank node stands for a class, but does not say which: make it a restriction, a Boolean combination or an enumeration")
	}
	return m.allOf(readings, node.at)
}

// allOf joins the several meanings that were given to one node. In RDF's semantics the node equals each of them,
// and so their intersection, which is also what its author will have meant.
func (m *mapper) allOf(readings []*owl.ClassExpr, at tripleID) *owl.ClassExpr {
	if len(readings) == 1 {
		return readings[0]
	}
	m.warn(BrokenExpression, at, "one node holds %d class expressions, and is read as their intersection: give each a node of its own", len(readings))
	return m.newClass(owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: m.slabs.Operands.Of(readings...)})
}

// repeats uses up a part, and reports whether the node has the very same part earlier.
func (m *mapper) repeats(at tripleID) bool {
	m.used[at] = true
	t := m.triple(at)
	for earlier := range m.parts(t.Subject) {
		if e := m.triple(earlier); e.Predicate == t.Predicate && e.Object == t.Object {
			return earlier != at
		}
	}
	return false
}

// boolean reads the intersection, union, complement or enumeration that a triple states.
// An unknown class stands for the lost end of a broken list.
func (m *mapper) boolean(at tripleID) *owl.ClassExpr {
	w := m.verb(at)
	if w == complementOf {
		return m.newClass(owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: m.slabs.Operands.Of(m.class(m.objectOf(at)))})
	}
	items, whole := m.list(m.objectOf(at))
	var operands []*owl.ClassExpr
	if w == oneOf {
		individuals, all := m.individuals(items)
		whole = whole && all
		if len(individuals) > 0 {
			operands = m.slabs.Operands.Of(m.newClass(owl.ClassExpr{Op: owl.ObjectOneOf, Individuals: individuals}))
		}
	} else {
		operands = m.classList(items)
	}
	if !whole {
		operands = append(operands, m.newClass(owl.ClassExpr{Op: owl.UnusableClass}))
	}
	// OWL 1 allows lists of one member and of none (Mapping, table 15).
	switch {
	case len(operands) == 1:
		return operands[0]
	case len(operands) == 0 && w == intersectionOf:
		return m.anything
	case len(operands) == 0:
		return owl.Nothing.Expr()
	case w == intersectionOf:
		return m.newClass(owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: operands})
	}
	return m.newClass(owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: operands})
}

func (m *mapper) classList(items []member) []*owl.ClassExpr {
	classes := m.slabs.Operands.Take(len(items))
	for i, item := range items {
		classes[i] = m.class(item)
	}
	return classes
}

func (m *mapper) newClass(c owl.ClassExpr) *owl.ClassExpr { return m.slabs.Classes.New(c) }

func (m *mapper) unusableClass(kind ProblemKind, node member, format string, args ...any) *owl.ClassExpr {
	m.lose(kind, node.at, format, args...)
	return m.abandon(node.term)
}

// abandon gives up on a node whose fault has been reported.
func (m *mapper) abandon(node rdf.Term) *owl.ClassExpr {
	m.cover(node)
	return m.newClass(owl.ClassExpr{Op: owl.UnusableClass})
}
