package mapping

import (
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// Siblings are the documents of the closure that were never triples. What kind of entity a name is there counts
// as a declaration here, and their labels and definitions join those of the graph.
type Siblings struct {
	Documents []*document.Document
	// Names is the ontology that the mapping goes on to fill. It has the entities of the context, and of the documents.
	Names *owl.Ontology
}

// NewNames returns an ontology that has only the entities of context, which may be nil.
func NewNames(context *owl.Ontology) *owl.Ontology {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Datatypes: make(map[string]bool), AnnotationProperties: make(map[string]bool)}
	if context != nil {
		o.Vocabulary = context.Clone()
	}
	return o
}

// learnKinds gives each name the kinds that the siblings have added to those of the context.
func (m *mapper) learnKinds() {
	if len(m.options.Siblings.Documents) == 0 {
		return
	}
	o, context := m.ontology, owl.NewVocabulary()
	if m.options.Context != nil {
		context = m.options.Context.Vocabulary
	}
	for t := range rdf.Term(len(m.words)) {
		if !m.isIRI(t) || m.words[t] != ordinary {
			continue
		}
		iri := m.graph.Text(t)
		learn := func(known bool, traits trait) {
			if known {
				m.traits[t] |= traits
			}
		}
		learn(isAdded(&o.Classes, &context.Classes, iri), isClass)
		learn(isAdded(&o.ObjectProperties, &context.ObjectProperties, iri), isProperty|isObjectProperty)
		learn(isAdded(&o.DataProperties, &context.DataProperties, iri), isProperty|isDataProperty)
		learn(isAdded(&o.Individuals, &context.Individuals, iri), isIndividual)
		learn(o.AnnotationProperties[iri], isProperty|isAnnotationProperty)
		learn(o.Datatypes[iri], isDatatype)
	}
	for _, d := range m.options.Siblings.Documents {
		if t := m.graph.FindIRI(d.IRI); t != rdf.None {
			m.traits[t] |= isOntology
		}
	}
}

func isAdded[E ~uint32](names, before *owl.Names[E], iri string) bool {
	e, ok := names.Find(iri)
	return ok && int(e) >= before.Len()
}
