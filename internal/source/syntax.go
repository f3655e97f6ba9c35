package source

import (
	"fmt"
	"strings"
)

// A Syntax is one that ontologies can be read in.
type Syntax uint8

// The syntaxes. Detect stands for the one that the content shows. It finds N-Triples to be Turtle, its superset.
const (
	Detect Syntax = iota
	Turtle
	NTriples
	RDFXML
	JSONLD
	OWLXML
	Functional
)

// String returns the name that the syntax's specification uses.
func (s Syntax) String() string {
	return [...]string{"any syntax", "Turtle", "N-Triples", "RDF/XML", "JSON-LD", "OWL/XML", "functional syntax"}[s]
}

// ParseSyntax returns the syntax with the given name or file extension. "" and "auto" are [Detect].
func ParseSyntax(name string) (Syntax, error) {
	switch strings.NewReplacer("-", "", "/", "").Replace(strings.ToLower(name)) {
	case "", "auto":
		return Detect, nil
	case "turtle", "ttl":
		return Turtle, nil
	case "ntriples", "nt":
		return NTriples, nil
	case "rdfxml", "rdf":
		return RDFXML, nil
	case "jsonld":
		return JSONLD, nil
	case "owlxml", "owx":
		return OWLXML, nil
	case "functional", "ofn":
		return Functional, nil
	}
	return Detect, fmt.Errorf("unknown input format %q: use turtle, ntriples, rdfxml, jsonld, owlxml or functional", name)
}
