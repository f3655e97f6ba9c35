package owl

import "owltax/internal/remark"

// An Ontology is a set of axioms over a vocabulary, together with those of everything that it imports.
type Ontology struct {
	*Vocabulary
	Axioms []*Axiom

	IRI, VersionIRI string
	Prefixes        map[string]string // from a prefix, without its colon, to its namespace

	// The IRIs of the entities that have no numbers, apart from the built-in ones.
	Datatypes, AnnotationProperties map[string]bool

	Labels      map[string][]Literal // each IRI's rdfs:label values, or else those of skos:prefLabel
	Definitions map[string][]Literal // each IRI's definitions in prose, where they were asked for
	//lint:ignore U1000 package remark reaches it
	remarks

	// Incomplete is set if part of the input is missing from Axioms, or stands there as an unusable
	// expression. What follows from the ontology is still certain, but more may follow from the input.
	Incomplete bool
}

type remarks = remark.Carrier
