package terms

import (
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// Name prints an entity as m does in an axiom. One that has no number in names is printed as a datatype is.
func Name(m *owl.Manchester, names *owl.Vocabulary, iri string) string {
	if c, ok := names.Classes.Find(iri); ok {
		return m.Class(c)
	} else if p, ok := names.ObjectProperties.Find(iri); ok {
		return m.Role(p.Role())
	} else if p, ok := names.DataProperties.Find(iri); ok {
		return m.DataProperty(p)
	} else if i, ok := names.Individuals.Find(iri); ok {
		return m.Individual(i)
	}
	return m.Axiom(&owl.Axiom{Kind: owl.DatatypeDefinition, Ranges: []*owl.DataRange{{Op: owl.NamedDatatype, Datatype: iri}}})
}

// Triple prints a triple of d.Unmapped with those names. All blank nodes look alike.
func Triple(m *owl.Manchester, d *document.Document, t rdf.Triple) string {
	g := d.Unmapped
	term := func(t rdf.Term) string {
		switch g.Kind(t) {
		case rdf.IRI:
			return Name(m, d.Vocabulary, g.Text(t))
		case rdf.Literal:
			return m.Literal(owl.Literal{Text: g.Text(t), Datatype: g.Text(g.Datatype(t)), Language: g.Language(t)})
		}
		return "[]"
	}
	return term(t.Subject) + " " + term(t.Predicate) + " " + term(t.Object)
}
