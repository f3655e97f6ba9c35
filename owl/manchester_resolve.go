package owl

import (
	"maps"
	"slices"
	"strings"

	"owltax/internal/manchester"
)

// A resolver tells the grammar what the names of a question stand for.
type resolver struct{ *Manchester }

func (r resolver) Resolve(t manchester.Token, kinds manchester.Kinds) (iri, problem string) {
	switch iris := r.meanings(t, kinds); len(iris) {
	case 0:
		return "", ""
	case 1:
		return iris[0], ""
	default:
		return "", r.ambiguity(t, iris)
	}
}

func (r resolver) Expand(t manchester.Token) string           { return r.expand(t) }
func (r resolver) Is(iri string, kinds manchester.Kinds) bool { return r.is(iri, kinds) }
func (r resolver) Has(word string) bool                       { return r.spellings()[word] != nil }

// is reports whether iri names something of one of the kinds.
func (m *Manchester) is(iri string, kinds manchester.Kinds) bool {
	o := m.ontology
	return kinds&manchester.Class != 0 && o.Classes.has(iri) ||
		kinds&manchester.ObjectProperty != 0 && o.ObjectProperties.has(iri) ||
		kinds&manchester.DataProperty != 0 && o.DataProperties.has(iri) ||
		kinds&manchester.Individual != 0 && o.Individuals.has(iri) ||
		kinds&manchester.Datatype != 0 && m.datatypes()[iri]
}

func (n *Names[E]) has(iri string) bool {
	_, ok := n.Find(iri)
	return ok
}

// meanings returns the IRIs of the given kinds that t can stand for, by the first way of reading it that has any.
func (m *Manchester) meanings(t manchester.Token, kinds manchester.Kinds) []string {
	if !t.IsName() {
		return nil
	}
	wanted := func(iri string) bool { return m.is(iri, kinds) }
	if iri := m.expand(t); wanted(iri) {
		return []string{iri}
	}
	if t.Kind == manchester.IRI {
		return nil
	}
	found := m.spelt(t.Text, t.Kind == manchester.Quoted, wanted)
	if found == nil && t.Kind == manchester.Word {
		// OBO ontologies are spoken of as GO:0005634, and written as GO_0005634.
		found = m.spelt(strings.Replace(t.Text, ":", "_", 1), false, wanted)
	}
	if found == nil && kinds&manchester.Datatype != 0 {
		for _, iri := range slices.Sorted(maps.Keys(m.datatypes())) {
			if LocalName(iri) == t.Text {
				found = append(found, iri)
			}
		}
	}
	return found
}

// expand returns the IRI that t spells out, in full or with a prefix, and otherwise "".
func (m *Manchester) expand(t manchester.Token) string {
	prefix, rest, hasColon := strings.Cut(t.Text, ":")
	switch {
	case t.Kind == manchester.IRI:
		return t.Text
	case t.Kind != manchester.Word || !hasColon:
		return ""
	}
	if start, ok := m.prefixes().namespaces[prefix]; ok {
		return start + rest
	}
	return t.Text
}
