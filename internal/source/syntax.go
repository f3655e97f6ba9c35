package source

import (
	"fmt"
	"strings"
)

// A Syntax is one that ontologies can be read in.
type Syntax uint8

// The syntaxes. Detect stands for the one that the content shows. It takes N-Triples, TriG and N-Quads
// for Turtle, since they may differ from that only far into a file.
const (
	Detect Syntax = iota
	Turtle
	NTriples
	RDFXML
	JSONLD
	TriG
	NQuads
	OWLXML
	Functional
	OBO
	Manchester
)

// String returns the name that the syntax's specification uses.
func (s Syntax) String() string {
	return [...]string{"any syntax", "Turtle", "N-Triples", "RDF/XML", "JSON-LD", "TriG", "N-Quads", "OWL/XML", "functional syntax", "OBO", "Manchester syntax"}[s]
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
	case "trig":
		return TriG, nil
	case "nquads", "nq":
		return NQuads, nil
	case "owlxml", "owx":
		return OWLXML, nil
	case "functional", "ofn":
		return Functional, nil
	case "obo":
		return OBO, nil
	case "manchester", "omn":
		return Manchester, nil
	}
	return Detect, fmt.Errorf("unknown input format %q: use turtle, ntriples, rdfxml, jsonld, trig, nquads, owlxml, functional, manchester or obo", name)
}
