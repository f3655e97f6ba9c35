package mapping

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

const (
	skosNamespace  = w3 + "2004/02/skos/core#"
	skosDefinition = skosNamespace + "definition"
	skosLabel      = skosNamespace + "prefLabel"
	oboDefinition  = "http://purl.obolibrary.org/obo/IAO_0000115"
)

// GivesText reports whether the literal values of a property are labels, deprecations or, if wanted, definitions.
func GivesText(property string, definitions bool) bool {
	switch property {
	case owlNamespace + "deprecated":
		return true
	case rdfsNamespace + "label", skosLabel:
		return true
	case rdfsNamespace + "comment", skosDefinition, oboDefinition:
		return definitions
	}
	return false
}

// readLabels collects the annotations that commands show.
func (m *mapper) readLabels() {
	o := m.ontology
	o.Labels = m.texts(rdfsNamespace + "label")
	for iri, texts := range m.texts(skosLabel) {
		if o.Labels[iri] == nil {
			if o.SKOSLabelled == nil {
				o.SKOSLabelled = make(map[string]bool)
			}
			o.Labels[iri], o.SKOSLabelled[iri] = texts, true
		}
	}
	m.readDeprecations()
	if m.options.KeepDefinitions {
		m.ontology.Definitions = m.texts(rdfsNamespace + "comment")
		maps.Copy(m.ontology.Definitions, m.texts(oboDefinition, skosDefinition))
	}
}

// readDeprecations also takes the classes by which OWL 1 said it.
func (m *mapper) readDeprecations() {
	deprecated := make(map[string]bool)
	for iri, values := range m.texts(owlNamespace + "deprecated") {
		if slices.ContainsFunc(values, func(l owl.Literal) bool { return l.Text == "true" || l.Text == "1" }) {
			deprecated[iri] = true
		}
	}
	if old := [...]rdf.Term{m.graph.FindIRI(owlNamespace + "DeprecatedClass"), m.graph.FindIRI(owlNamespace + "DeprecatedProperty")}; old != [2]rdf.Term{} {
		for _, t := range m.all() {
			if t.Predicate == rdf.Type && m.isIRI(t.Subject) && slices.Contains(old[:], t.Object) {
				deprecated[m.graph.Text(t.Subject)] = true
			}
		}
	}
	m.ontology.Deprecated = deprecated
}

// texts returns each IRI's literal values of the properties, sorted, so that the order of the input does not show.
func (m *mapper) texts(properties ...string) map[string][]owl.Literal {
	var predicates []rdf.Term
	for _, iri := range properties {
		predicates = append(predicates, m.graph.FindIRI(iri))
	}
	byIRI := m.annotations(predicates...)
	if len(byIRI) == 0 {
		byIRI = make(map[string][]owl.Literal, m.countInSiblings(properties))
	}
	var added []string
	add := func(subject string, a *document.Annotation) {
		if a.Value.Kind == document.Literal && slices.Contains(properties, a.Property) && subject != "" && !strings.HasPrefix(subject, "_:") {
			values := append(byIRI[subject], a.Value.Literal)
			if byIRI[subject] = values; len(values) > 1 {
				added = append(added, subject)
			}
		}
	}
	for _, d := range m.options.Siblings.Documents {
		for i := range d.Annotations {
			add(d.IRI, &d.Annotations[i])
		}
		for i := range d.AnnotationAxioms {
			add(d.AnnotationAxioms[i].Subject, &d.AnnotationAxioms[i].Annotation)
		}
	}
	slices.Sort(added)
	for _, subject := range slices.Compact(added) {
		byIRI[subject] = sortedSet(byIRI[subject])
	}
	return byIRI
}

// countInSiblings spares a large map its growing, which costs more than to fill it.
func (m *mapper) countInSiblings(properties []string) (count int) {
	for _, d := range m.options.Siblings.Documents {
		for i := range d.AnnotationAxioms {
			if slices.Contains(properties, d.AnnotationAxioms[i].Property) {
				count++
			}
		}
	}
	return count
}

func sortedSet(values []owl.Literal) []owl.Literal {
	slices.SortFunc(values, compareLiterals)
	return slices.Clip(slices.Compact(values))
}

// annotations is texts for the graph alone.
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
			byIRI[m.graph.Text(subject)] = sortedSet(values[start:end])
			start = end
		}
	}
	return byIRI
}

func compareLiterals(a, b owl.Literal) int {
	return cmp.Or(cmp.Compare(a.Language, b.Language), cmp.Compare(a.Text, b.Text), cmp.Compare(a.Datatype, b.Datatype))
}
