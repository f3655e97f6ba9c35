// Package triples turns the trees of package structure into RDF (OWL 2 Mapping to RDF Graphs, section 2).
//
// A tree tells the kind of each name by its place, which RDF cannot, so every name that is used gets declared.
package triples

import (
	"fmt"
	"strings"

	"owltax/internal/structure"
	"owltax/rdf"
)

// An Encoder adds one ontology to a graph, piece by piece.
type Encoder struct {
	graph   *rdf.Graph
	options rdf.ReadOptions

	ontology    rdf.Term
	words       map[word]rdf.Term
	anonymous   map[string]rdf.Term
	names       []nameState // by term
	annotations []annotationRun
	firstFault  error
}

// nameState is what the encoder remembers about an IRI.
type nameState struct {
	declared  uint16 // a bit for each sort
	retention rdf.Retention
}

// NewEncoder returns an encoder into g. Of the options it heeds Strict, Warn and Retain.
func NewEncoder(g *rdf.Graph, options rdf.ReadOptions) *Encoder {
	return &Encoder{graph: g, options: options, words: map[word]rdf.Term{}, anonymous: map[string]rdf.Term{}}
}

// Add adds the triples of n. The first tree is the Ontology, with no arguments but its IRI and version IRI,
// if it has them. The others are imports, annotations of the ontology, and axioms.
// The error is a [*rdf.SyntaxError], and final.
func (e *Encoder) Add(n *structure.Node) error {
	switch {
	case e.ontology == rdf.None:
		e.header(n)
	case n.Kind == structure.Import:
		if e.counts(n, n.Args, 1, 1) {
			e.add(n, e.ontology, "owl:imports", e.term(&n.Args[0], plainIRI))
		}
	case n.Kind == structure.Annotation:
		e.annotation(e.ontology, n)
	default:
		e.axiom(n)
	}
	return e.firstFault
}

func (e *Encoder) header(n *structure.Node) {
	if !e.counts(n, n.Args, 0, 2) {
		return
	}
	if len(n.Args) == 0 {
		e.ontology = e.graph.Blank()
	} else {
		e.ontology = e.term(&n.Args[0], plainIRI)
	}
	e.addType(n, e.ontology, "owl:Ontology")
	if len(n.Args) == 2 {
		e.add(n, e.ontology, "owl:versionIRI", e.term(&n.Args[1], plainIRI))
	}
}

// A word is a prefixed name from one of the [namespaces].
type word string

var namespaces = [...]rdf.Prefix{
	{Name: "owl", IRI: "http://www.w3.org/2002/07/owl#"},
	{Name: "rdf", IRI: "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
	{Name: "rdfs", IRI: "http://www.w3.org/2000/01/rdf-schema#"},
	{Name: "xsd", IRI: "http://www.w3.org/2001/XMLSchema#"},
	{Name: "swrl", IRI: "http://www.w3.org/2003/11/swrl#"},
}

// StandardPrefixes returns the prefixes that a document need not declare (Structural Specification, section 2.4).
func StandardPrefixes() map[string][]byte {
	prefixes := map[string][]byte{}
	for _, prefix := range namespaces[:4] {
		prefixes[prefix.Name] = []byte(prefix.IRI)
	}
	return prefixes
}

func isBuiltIn(iri string) bool {
	for _, prefix := range namespaces[:4] {
		if strings.HasPrefix(iri, prefix.IRI) {
			return true
		}
	}
	return false
}

func (e *Encoder) word(w word) rdf.Term {
	term, ok := e.words[w]
	if !ok {
		name, local, _ := strings.Cut(string(w), ":")
		for _, prefix := range namespaces {
			if prefix.Name == name {
				term = e.graph.IRI(prefix.IRI + local)
			}
		}
		e.words[w] = term
	}
	return term
}

func (e *Encoder) state(name rdf.Term) *nameState {
	if missing := int(name) + 1 - len(e.names); missing > 0 {
		e.names = append(e.names, make([]nameState, missing)...)
	}
	return &e.names[name]
}

// emit appends a triple at the position of n. A term is missing after a fault, or if it is a dropped literal.
func (e *Encoder) emit(n *structure.Node, subject, predicate, object rdf.Term) {
	if object == rdf.None || e.firstFault != nil {
		return
	}
	g := e.graph
	if len(g.Triples) == cap(g.Triples) {
		// Left to itself, append grows a large slice by a quarter, and the copying takes longer than the parsing.
		g.Triples = append(make([]rdf.Triple, 0, max(64, 2*len(g.Triples))), g.Triples...)
	}
	g.Triples = append(g.Triples, rdf.Triple{Subject: subject, Predicate: predicate, Object: object, Line: n.Line, Column: n.Column})
}

func (e *Encoder) add(n *structure.Node, subject rdf.Term, predicate word, object rdf.Term) {
	e.emit(n, subject, e.word(predicate), object)
}

func (e *Encoder) addType(n *structure.Node, subject rdf.Term, class word) {
	e.emit(n, subject, rdf.Type, e.word(class))
}

// blank makes a blank node of the given type.
func (e *Encoder) blank(n *structure.Node, class word) rdf.Term {
	x := e.graph.Blank()
	e.addType(n, x, class)
	return x
}

// list is the mapping's T(SEQ y1 ... yn), for members that are all of one sort.
func (e *Encoder) list(n *structure.Node, members []structure.Node, want sort) rdf.Term {
	return e.sequence(n, len(members), func(i int) rdf.Term { return e.term(&members[i], want) })
}

func (e *Encoder) sequence(n *structure.Node, length int, member func(i int) rdf.Term) rdf.Term {
	if length == 0 {
		return rdf.Nil
	}
	head := e.graph.Blank()
	cell := head
	for i := range length {
		e.emit(n, cell, rdf.First, member(i))
		next := rdf.Nil
		if i+1 < length {
			next = e.graph.Blank()
		}
		e.emit(n, cell, rdf.Rest, next)
		cell = next
	}
	return head
}

func (e *Encoder) fail(n *structure.Node, format string, args ...any) rdf.Term {
	if e.firstFault == nil {
		e.firstFault = &rdf.SyntaxError{Line: int(n.Line), Column: int(n.Column), Message: fmt.Sprintf(format, args...)}
	}
	return rdf.None
}

// unbounded is the upper bound for a construct that takes any number of arguments.
const unbounded = -1

// counts reports whether n has as many arguments as it should, and fails if not.
func (e *Encoder) counts(n *structure.Node, args []structure.Node, least, most int) bool {
	switch {
	case len(args) < least:
		e.fail(n, "%v has too few arguments: it needs %d, and has %d", n.Kind, least, len(args))
	case most != unbounded && len(args) > most:
		e.fail(&args[most], "%v on line %d has too many arguments: it takes %d, and has %d", n.Kind, n.Line, most, len(args))
	}
	return e.firstFault == nil
}
