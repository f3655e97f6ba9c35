package mapping

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/internal/remark"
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

// A labeller collects the annotations that commands show. It needs nothing of the mapper's, and so can run beside it.
type labeller struct {
	graph    *rdf.Graph
	siblings []*document.Document
}

func (l labeller) fill(o *owl.Ontology, definitions bool) {
	o.Labels = l.texts(rdfsNamespace + "label")
	bySKOS := make(map[string]bool)
	for iri, texts := range l.texts(skosLabel) {
		if o.Labels[iri] == nil {
			o.Labels[iri], bySKOS[iri] = texts, true
		}
	}
	*remark.Of(o) = remark.Remarks{Deprecated: l.deprecations(), SKOSLabelled: bySKOS}
	if definitions {
		o.Definitions = l.texts(rdfsNamespace + "comment")
		maps.Copy(o.Definitions, l.texts(oboDefinition, skosDefinition))
	}
}

// deprecations also takes the classes by which OWL 1 said it.
func (l labeller) deprecations() map[string]bool {
	deprecated := make(map[string]bool)
	for iri, values := range l.texts(owlNamespace + "deprecated") {
		if slices.ContainsFunc(values, func(v owl.Literal) bool { return v.Text == "true" || v.Text == "1" }) {
			deprecated[iri] = true
		}
	}
	if old := [...]rdf.Term{l.graph.FindIRI(owlNamespace + "DeprecatedClass"), l.graph.FindIRI(owlNamespace + "DeprecatedProperty")}; old != [2]rdf.Term{} {
		for _, t := range l.graph.Triples {
			if t.Predicate == rdf.Type && l.graph.Kind(t.Subject) == rdf.IRI && slices.Contains(old[:], t.Object) {
				deprecated[l.graph.Text(t.Subject)] = true
			}
		}
	}
	return deprecated
}

// texts returns each IRI's literal values of the properties, sorted, so that the order of the input does not show.
func (l labeller) texts(properties ...string) map[string][]owl.Literal {
	var predicates []rdf.Term
	for _, iri := range properties {
		if predicate := l.graph.FindIRI(iri); predicate != rdf.None {
			predicates = append(predicates, predicate)
		}
	}
	byIRI := l.annotations(predicates...)
	if len(byIRI) == 0 { // growing a large map costs more than to fill it
		count := 0
		l.eachInSiblings(properties, func(string, owl.Literal) { count++ })
		byIRI = make(map[string][]owl.Literal, count)
	}
	var added []string
	l.eachInSiblings(properties, func(subject string, text owl.Literal) {
		values := append(byIRI[subject], text)
		if byIRI[subject] = values; len(values) > 1 {
			added = append(added, subject)
		}
	})
	slices.Sort(added)
	for _, subject := range slices.Compact(added) {
		byIRI[subject] = sortedSet(byIRI[subject])
	}
	return byIRI
}

func (l labeller) eachInSiblings(properties []string, visit func(subject string, text owl.Literal)) {
	annotation := func(subject string, a *document.Annotation) {
		if a.Value.Kind == document.Literal && slices.Contains(properties, a.Property) && subject != "" && !strings.HasPrefix(subject, "_:") {
			visit(subject, a.Value.Literal)
		}
	}
	for _, d := range l.siblings {
		for i := range d.Annotations {
			annotation(d.IRI, &d.Annotations[i])
		}
		for i := range d.AnnotationAxioms {
			annotation(d.AnnotationAxioms[i].Subject, &d.AnnotationAxioms[i].Annotation)
		}
		for _, t := range d.Texts {
			annotation(t.Subject, &document.Annotation{Property: t.Property, Value: document.Value{Kind: document.Literal, Literal: t.Literal}})
		}
	}
}

func sortedSet(values []owl.Literal) []owl.Literal {
	slices.SortFunc(values, compareLiterals)
	return slices.Clip(slices.Compact(values))
}

// annotations is texts for the graph alone.
func (l labeller) annotations(predicates ...rdf.Term) map[string][]owl.Literal {
	if len(predicates) == 0 {
		return nil
	}
	type pair struct{ subject, text rdf.Term }
	var found []pair
	g := l.graph
	for _, t := range g.Triples {
		if slices.Contains(predicates, t.Predicate) && g.Kind(t.Subject) == rdf.IRI && g.Kind(t.Object) == rdf.Literal {
			found = append(found, pair{t.Subject, t.Object})
		}
	}
	slices.SortFunc(found, func(a, b pair) int { return cmp.Compare(a.subject, b.subject) })
	byIRI := make(map[string][]owl.Literal, len(found))
	values := make([]owl.Literal, len(found))
	start := 0
	for i, p := range found {
		values[i] = literalOf(g, p.text)
		if end := i + 1; end == len(found) || found[end].subject != p.subject {
			byIRI[g.Text(p.subject)] = sortedSet(values[start:end])
			start = end
		}
	}
	return byIRI
}

func compareLiterals(a, b owl.Literal) int {
	return cmp.Or(cmp.Compare(a.Language, b.Language), cmp.Compare(a.Text, b.Text), cmp.Compare(a.Datatype, b.Datatype))
}
