package imports

import (
	"cmp"
	"strings"

	"owltax/rdf"
)

// An Outline is what the resolver needs to know of a document.
type Outline struct {
	// Ontologies and Versions are the IRIs in its header. Only RDF can have several.
	Ontologies, Versions []string
	HasContent           bool
}

// OutlineOf finds the ontologies that g declares. One that g imports is only mentioned there.
func OutlineOf(g *rdf.Graph) Outline {
	o := Outline{HasContent: len(g.Triples) > 0}
	const owl = "http://www.w3.org/2002/07/owl#"
	class, version, imports := g.FindIRI(owl+"Ontology"), g.FindIRI(owl+"versionIRI"), g.FindIRI(owl+"imports")
	prior := g.FindIRI(owl + "priorVersion")
	mentioned := map[rdf.Term]bool{}
	for _, t := range g.Triples {
		if (t.Predicate == imports || t.Predicate == prior) && t.Object != t.Subject {
			mentioned[t.Object] = true
		}
	}
	// In a cycle of imports that one file spells out, all are mentioned, and the first is the file's own.
	first := rdf.None
	for _, t := range g.Triples {
		if t.Predicate == rdf.Type && t.Object == class && g.Kind(t.Subject) == rdf.IRI {
			first = cmp.Or(first, t.Subject)
			if !mentioned[t.Subject] {
				o.Ontologies = append(o.Ontologies, strings.Clone(g.Text(t.Subject)))
			}
		} else if t.Predicate == version && !mentioned[t.Subject] {
			o.Versions = append(o.Versions, strings.Clone(g.Text(t.Object)))
		}
	}
	if len(o.Ontologies) == 0 && first != rdf.None {
		o.Ontologies = []string{strings.Clone(g.Text(first))}
	}
	return o
}
