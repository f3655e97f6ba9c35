package mapping

import (
	"cmp"
	"slices"

	"owltax/owl"
	"owltax/rdf"
)

const (
	skosNamespace  = w3 + "2004/02/skos/core#"
	skosDefinition = skosNamespace + "definition"
	oboDefinition  = "http://purl.obolibrary.org/obo/IAO_0000115"
)

// readLabels collects the annotations that commands show.
func (m *mapper) readLabels() {
	g := m.graph
	m.ontology.Labels = m.annotations(g.FindIRI(rdfsNamespace + "label"))
	if !m.options.KeepDefinitions {
		return
	}
	definitions := m.annotations(g.FindIRI(rdfsNamespace + "comment"))
	for iri, values := range m.annotations(g.FindIRI(oboDefinition), g.FindIRI(skosDefinition)) {
		definitions[iri] = values
	}
	m.ontology.Definitions = definitions
}

// annotations returns each IRI's literal values of the predicates, sorted, so that the order of triples does not show.
func (m *mapper) annotations(predicates ...rdf.Term) map[string][]owl.Literal {
	var found []tripleID
	for at, t := range m.all() {
		if slices.Contains(predicates, t.Predicate) && m.isIRI(t.Subject) && m.isLiteral(t.Object) {
			found = append(found, at)
		}
	}
	slices.SortFunc(found, func(a, b tripleID) int { return cmp.Compare(m.triple(a).Subject, m.triple(b).Subject) })
	byIRI := make(map[string][]owl.Literal, len(found))
	values := make([]owl.Literal, len(found))
	start := 0
	for i, at := range found {
		subject := m.triple(at).Subject
		values[i] = m.literal(m.object(at))
		if end := i + 1; end == len(found) || m.triple(found[end]).Subject != subject {
			slices.SortFunc(values[start:end], compareLiterals)
			byIRI[m.graph.Text(subject)] = slices.Clip(slices.Compact(values[start:end]))
			start = end
		}
	}
	return byIRI
}

func compareLiterals(a, b owl.Literal) int {
	return cmp.Or(cmp.Compare(a.Language, b.Language), cmp.Compare(a.Text, b.Text), cmp.Compare(a.Datatype, b.Datatype))
}
