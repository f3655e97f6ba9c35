package mapping

import (
	"slices"

	"owltax/rdf"
)

// Modernise rewrites the constructs of the drafts before OWL 2 that changed their shape, in the triples from start on.
// Those that only changed their names are left to draftWord.
//
//	x a owl:SelfRestriction                          x owl:hasSelf true
//	_:c owl:propertyChain L ; rdfs:subPropertyOf p   p owl:propertyChainAxiom L
//	L rdfs:subPropertyOf p                           p owl:propertyChainAxiom L
func Modernise(g *rdf.Graph, start int) {
	draftTerms := func(name string) [2]rdf.Term {
		return [...]rdf.Term{g.FindIRI(owlNamespace + name), g.FindIRI(draftNamespace + name)}
	}
	self, chain := draftTerms("SelfRestriction"), draftTerms("propertyChain")
	triples, under := g.Triples[start:], g.FindIRI(rdfsNamespace+"subPropertyOf")
	lists := make(map[rdf.Term][]rdf.Term) // of each blank subproperty
	for i := range triples {
		if t := &triples[i]; t.Predicate == under && g.Kind(t.Subject) == rdf.Blank && g.Kind(t.Object) != rdf.Literal {
			lists[t.Subject] = nil
		} else if t.Predicate == rdf.Type && slices.Contains(self[:], t.Object) {
			t.Predicate, t.Object = g.IRI(owlNamespace+"hasSelf"), g.Literal("true", g.IRI(xsdNamespace+"boolean"))
		}
	}
	if len(lists) == 0 {
		return
	}
	for _, t := range triples {
		if found, ok := lists[t.Subject]; ok && t.Predicate == rdf.First {
			lists[t.Subject] = append(found, t.Subject)
		} else if ok && slices.Contains(chain[:], t.Predicate) {
			lists[t.Subject] = append(found, t.Object)
		}
	}
	kept := triples[:0]
	for _, t := range triples {
		if found := lists[t.Subject]; len(found) == 1 && slices.Contains(chain[:], t.Predicate) {
			continue
		} else if len(found) == 1 && t.Predicate == under && g.Kind(t.Object) != rdf.Literal {
			t.Subject, t.Predicate, t.Object = t.Object, g.IRI(owlNamespace+"propertyChainAxiom"), found[0]
		}
		kept = append(kept, t)
	}
	g.Triples = g.Triples[:start+len(kept)]
}
