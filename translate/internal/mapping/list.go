package mapping

import (
	"slices"
	"strings"

	"owltax/rdf"
)

// list reads an RDF list (Mapping, table 3). If it is broken, that is reported, whole is false, and items
// are the members before the break: each caller decides what may soundly be made of those.
func (m *mapper) list(head member) (items []member, whole bool) {
	items, fault := m.walk(head)
	if fault != "" && m.firstTime(head.term, reportedList) {
		m.lose(BrokenList, head.at, "the list of %s %s; only what is certain of it is used", m.show(m.triple(head.at).Predicate), fault)
		m.cover(head.term)
	}
	return items, fault == ""
}

// walk is list without the report.
func (m *mapper) walk(head member) (items []member, fault string) {
	var few [8]member
	found := few[:0]
	for cell := head.term; cell != rdf.Nil; {
		if m.has(cell, onList) {
			fault = "is cyclic: end it with rdf:nil"
			break
		}
		item, oneItem := m.take(cell, first)
		next, oneNext := m.take(cell, rest)
		if fault = cellFault(cell == head.term, item, next, oneItem && oneNext); item.term != rdf.None && oneItem {
			m.traits[cell] |= onList
			found = append(found, item)
		}
		if fault != "" {
			break
		}
		if cell = next.term; m.passesForNil(next) {
			break
		}
	}
	for _, item := range found {
		m.traits[m.triple(item.at).Subject] &^= onList
	}
	return m.memberSlab.Of(found...), fault
}

// passesForNil reports whether the rest of a list is a slip for rdf:nil: the bare namespace, or "nil" from another.
func (m *mapper) passesForNil(end member) bool {
	if end.term == rdf.Nil || !m.isIRI(end.term) || m.firstPart[end.term] != noTriple {
		return false
	}
	iri := m.graph.Text(end.term)
	if iri != rdfNamespace && !strings.EqualFold(iri[strings.LastIndexAny(iri, "#/:")+1:], "nil") {
		return false
	}
	if m.words[end.term] != misspelt && m.firstTime(end.term, reportedList) {
		m.warn(BrokenList, end.at, "a list ends in <%s>, which is read as rdf:nil: write that", printable(iri))
	}
	return true
}

func cellFault(isHead bool, item, next member, unique bool) string {
	switch {
	case !unique:
		return "forks: give each cell one rdf:first and one rdf:rest"
	case isHead && item.term == rdf.None && next.term == rdf.None:
		return `is not an RDF list: write ( ... ) in Turtle, or rdf:parseType="Collection" in RDF/XML`
	case next.term == rdf.None:
		return "is unterminated: end it with rdf:nil"
	case item.term == rdf.None:
		return "has a cell with no member: give it an rdf:first"
	}
	return ""
}

// distinct drops repeated members, for the constructs that take a set (Structural Specification, section 2.1).
// A list of just one term, repeated, stays: that is how to say that something is disjoint with itself.
func (m *mapper) distinct(items []member) []member {
	if !slices.ContainsFunc(items, func(item member) bool { return item.term != items[0].term }) {
		return items
	}
	items = slices.DeleteFunc(items, func(item member) bool { return !m.firstTime(item.term, onList) })
	for _, item := range items {
		m.traits[item.term] &^= onList
	}
	return items
}
