package terms

import (
	"owltax/owl"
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
