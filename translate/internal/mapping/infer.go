package mapping

import "owltax/rdf"

// A link joins two terms that are of the same kind, unless either is known to be otherwise.
type link struct{ a, b rdf.Term }

// spread gives each linked term that has none of the kinds all those that reach it through other such terms.
func (m *mapper) spread(links []link, kinds trait) {
	neighbours := make(map[rdf.Term][]rdf.Term)
	var todo []link // the kinds of a have yet to reach b
	for _, l := range links {
		for _, l := range [...]link{l, {l.b, l.a}} {
			switch {
			case m.has(l.b, kinds):
			case m.has(l.a, kinds):
				todo = append(todo, l)
			default:
				neighbours[l.a] = append(neighbours[l.a], l.b)
			}
		}
	}
	for len(todo) > 0 {
		l := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if gained := m.traits[l.a] & kinds &^ m.traits[l.b]; gained != 0 {
			m.traits[l.b] |= gained
			for _, next := range neighbours[l.b] {
				todo = append(todo, link{l.b, next})
			}
		}
	}
}

// inferDatatypes tells classes from datatypes where no declaration does. RDF uses the same words for both.
// A term that is still neither afterwards is read as whichever its place calls for.
func (m *mapper) inferDatatypes() {
	const either = isClass | isDatatype
	var links []link
	var classes []rdf.Term
	suppose := func(t rdf.Term) {
		if !m.has(t, either) {
			classes = append(classes, t)
		}
	}
	join := func(a, b rdf.Term) {
		if !m.has(a, either) || !m.has(b, either) {
			links = append(links, link{a, b})
		}
	}
	for at, t := range m.all() {
		switch m.words[t.Predicate] {
		case onDatatype, datatypeComplementOf, withRestrictions:
			m.traits[t.Subject] |= isDatatype
		case oneOf:
			if item := m.peek(t.Object, first); m.isLiteral(item) {
				m.traits[t.Subject] = m.traits[t.Subject]&^isClass | isDatatype
			} else if item != rdf.None {
				suppose(t.Subject)
			}
		case intersectionOf, unionOf:
			m.inferFromOperands(at, join)
		case equivalentClass, complementOf:
			join(t.Subject, t.Object)
		case subClassOf, disjointWith:
			suppose(t.Subject)
			suppose(t.Object)
		case onProperty, disjointUnionOf, hasKey:
			suppose(t.Subject)
		case rdfType:
			if m.words[t.Object] == ordinary {
				suppose(t.Object)
			}
		case onClass, domain:
			suppose(t.Object)
		}
	}
	for _, t := range classes {
		if !m.has(t, either) {
			m.traits[t] |= isClass
		}
	}
	m.spread(links, either)
}

// inferFromOperands links a union or intersection to its operands. Editors type a blank union of datatypes
// as an owl:Class, so there the operands have the last word.
func (m *mapper) inferFromOperands(at tripleID, join func(a, b rdf.Term)) {
	node := m.triple(at).Subject
	operands, _ := m.walk(m.objectOf(at))
	allData := len(operands) > 0
	for _, operand := range operands {
		allData = allData && m.words[operand.term] == builtinDatatype
		join(node, operand.term)
	}
	if allData && m.isBlank(node) {
		m.traits[node] = m.traits[node]&^isClass | isDatatype
	}
}

// kindForValues returns the kind of property whose values can be in t, or 0 if t does not tell.
func (m *mapper) kindForValues(t rdf.Term) trait {
	switch m.traits[t] & (isClass | isDatatype) {
	case isClass:
		return isObjectProperty
	case isDatatype:
		return isDataProperty
	}
	return 0
}

// kindForValue returns the kind of property that can have t as a value.
func (m *mapper) kindForValue(t rdf.Term) trait {
	if m.isLiteral(t) {
		return isDataProperty
	}
	return isObjectProperty
}
