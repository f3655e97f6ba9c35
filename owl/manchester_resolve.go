package owl

import (
	"maps"
	"slices"
	"strings"
)

// nameKinds is a set of the kinds of thing that a name can stand for.
type nameKinds uint8

const (
	className nameKinds = 1 << iota
	objectPropertyName
	dataPropertyName
	individualName
	datatypeName

	propertyName = objectPropertyName | dataPropertyName
	anyName      = className | propertyName | individualName | datatypeName
)

func (k nameKinds) describe() []string {
	var words []string
	for i, word := range []string{"a class", "an object property", "a data property", "an individual", "a datatype"} {
		if k&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return words
}

// is reports whether iri names something of one of the kinds.
func (m *Manchester) is(iri string, kinds nameKinds) bool {
	o := m.ontology
	return kinds&className != 0 && o.Classes.has(iri) ||
		kinds&objectPropertyName != 0 && o.ObjectProperties.has(iri) ||
		kinds&dataPropertyName != 0 && o.DataProperties.has(iri) ||
		kinds&individualName != 0 && o.Individuals.has(iri) ||
		kinds&datatypeName != 0 && m.datatypes()[iri]
}

func (n *Names[E]) has(iri string) bool {
	_, ok := n.Find(iri)
	return ok
}

// meanings returns the IRIs of the given kinds that t can stand for, by the first way of reading it that has any.
func (m *Manchester) meanings(t token, kinds nameKinds) []string {
	if t.kind != wordToken && t.kind != quotedToken && t.kind != iriToken {
		return nil
	}
	wanted := func(iri string) bool { return m.is(iri, kinds) }
	if iri := m.expand(t); wanted(iri) {
		return []string{iri}
	}
	if t.kind == iriToken {
		return nil
	}
	found := m.spelt(t.text, t.kind == quotedToken, wanted)
	if found == nil && t.kind == wordToken {
		// OBO ontologies are spoken of as GO:0005634, and written as GO_0005634.
		found = m.spelt(strings.Replace(t.text, ":", "_", 1), false, wanted)
	}
	if found == nil && kinds&datatypeName != 0 {
		for _, iri := range slices.Sorted(maps.Keys(m.datatypes())) {
			if LocalName(iri) == t.text {
				found = append(found, iri)
			}
		}
	}
	return found
}

// expand returns the IRI that t spells out, in full or with a prefix, and otherwise "".
func (m *Manchester) expand(t token) string {
	prefix, rest, hasColon := strings.Cut(t.text, ":")
	switch {
	case t.kind == iriToken:
		return t.text
	case t.kind != wordToken || !hasColon:
		return ""
	}
	if start, ok := m.prefixes()[prefix]; ok {
		return start + rest
	}
	return t.text
}
