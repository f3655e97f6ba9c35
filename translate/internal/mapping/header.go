package mapping

import (
	"cmp"
	"slices"

	"owltax/rdf"
)

// A Header is what a document says of itself (Mapping, table 4).
type Header struct {
	IRI, VersionIRI string
	Imports         []rdf.Triple

	node rdf.Term
}

// ReadHeader finds the header among the triples of one document. Documents also give the type owl:Ontology to the
// ontologies that they mention, so the header is the one that says most and is mentioned least.
func ReadHeader(g *rdf.Graph, triples []rdf.Triple) (h Header) {
	ontology, importsTerm, version := g.FindIRI(owlNamespace+"Ontology"), g.FindIRI(owlNamespace+"imports"), g.FindIRI(owlNamespace+"versionIRI")
	var candidates []rdf.Term
	scores := make(map[rdf.Term]int)
	versions := make(map[rdf.Term]string)
	for _, t := range triples {
		switch {
		case t.Predicate == rdf.Type && t.Object == ontology:
			candidates = append(candidates, t.Subject)
		case t.Predicate == importsTerm:
			h.Imports = append(h.Imports, t)
			scores[t.Subject] |= statesHeader
		case t.Predicate == version:
			versions[t.Subject] = max(versions[t.Subject], g.Text(t.Object))
			scores[t.Subject] |= statesHeader
		}
	}
	if len(candidates) == 0 {
		return h
	}
	if len(candidates) > 1 {
		scoreMentions(g, triples, candidates, scores)
	}
	best := slices.MinFunc(candidates, func(a, b rdf.Term) int {
		return cmp.Or(cmp.Compare(scores[b], scores[a]), cmp.Compare(g.Text(a), g.Text(b)))
	})
	h.IRI, h.VersionIRI, h.node = g.Text(best), versions[best], best
	return h
}

// The bits of a candidate's score.
const (
	unmentioned = 1 << iota
	statesHeader
)

func scoreMentions(g *rdf.Graph, triples []rdf.Triple, candidates []rdf.Term, scores map[rdf.Term]int) {
	isCandidate := make([]bool, g.TermCount())
	for _, t := range candidates {
		isCandidate[t] = true
		scores[t] |= unmentioned
	}
	for _, t := range triples {
		if isCandidate[t.Subject] && isCandidate[t.Object] && t.Subject != t.Object {
			scores[t.Object] &^= unmentioned
		}
	}
}
