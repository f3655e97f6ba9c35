// Package rdf holds RDF graphs, and reads and writes them as Turtle, N-Triples, RDF/XML and (reading only) JSON-LD.
//
// A [Graph] numbers its terms, so a [Triple] is a few integers and a graph holds nothing for the garbage
// collector to trace. [Read] streams a document into a graph, and [Write] writes one out.
package rdf

import "strings"

// A Term is an IRI, a blank node or a literal of one [Graph]. Equal terms have equal numbers, and the
// numbers are dense, so a slice of length [Graph.TermCount] can be indexed by them.
type Term uint32

// The terms that have the same number in every graph.
const (
	None  Term = iota // no term at all
	Type              // rdf:type
	First             // rdf:first
	Rest              // rdf:rest
	Nil               // rdf:nil
	xsdString
	langString
)

const (
	rdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	xsdNamespace = "http://www.w3.org/2001/XMLSchema#"
)

// A Kind tells the three sorts of term apart. That of [None] is 0.
type Kind uint8

// The kinds of term.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A Triple is a statement, with the place of its object in the document that it was read from.
// Lines and columns count from 1, columns in bytes; 0 means unknown.
type Triple struct {
	Subject, Predicate, Object Term
	Line, Column               uint32
}

// A Prefix abbreviates a namespace. Its name has no colon, and may be empty.
type Prefix struct {
	Name, IRI string
}

// A Graph is a list of triples and the terms that they use. Make one with [NewGraph].
// Many goroutines may read it, as long as none adds to it.
type Graph struct {
	// Triples are in the order of the documents. A triple that is stated twice is here twice.
	Triples []Triple
	// Prefixes are in the order of their declarations. See [Graph.AddPrefix].
	Prefixes []Prefix

	terms       table
	languages   table
	prefixNames map[string]bool
}

// NewGraph returns an empty graph.
func NewGraph() *Graph {
	g := new(Graph)
	g.reset()
	return g
}

// reset empties g of terms and triples, and keeps its memory.
func (g *Graph) reset() {
	g.Triples = g.Triples[:0]
	g.terms.reset()
	g.languages.reset()
	g.terms.add(0, 0, "")
	for _, name := range [...]string{"type", "first", "rest", "nil"} {
		g.IRI(rdfNamespace + name)
	}
	g.IRI(xsdNamespace + "string")
	g.IRI(rdfNamespace + "langString")
}

// A qualifier is what a literal has besides its text: its datatype's Term, or languageBit and the
// number of its language tag.
type qualifier uint32

const languageBit qualifier = 1 << 31

// IRI returns the term for an absolute IRI, and makes it if it is new.
func (g *Graph) IRI(iri string) Term {
	return Term(g.terms.intern(IRI, 0, iri))
}

// FindIRI returns the term for iri, or [None] if the graph has none.
func (g *Graph) FindIRI(iri string) Term {
	found, _ := g.terms.find(IRI, 0, iri)
	return Term(found)
}

// Blank makes a blank node that differs from all others.
func (g *Graph) Blank() Term {
	return Term(g.terms.add(Blank, 0, ""))
}

// Literal returns the term for a literal of the given datatype, which is xsd:string if it is [None].
func (g *Graph) Literal(text string, datatype Term) Term {
	if datatype == None {
		datatype = xsdString
	}
	return Term(g.terms.internLasting(Literal, qualifier(datatype), text))
}

// LanguageLiteral returns the term for text in a language. With no language it is an xsd:string.
func (g *Graph) LanguageLiteral(text, language string) Term {
	return Term(g.terms.internLasting(Literal, g.languageQualifier(language), text))
}

func (g *Graph) languageQualifier(language string) qualifier {
	if language == "" {
		return qualifier(xsdString)
	}
	return languageBit | qualifier(g.languages.intern(Literal, 0, language))
}

// Import returns g's counterpart of an IRI or a literal of another graph. For a blank node it makes a new one.
func (g *Graph) Import(from *Graph, t Term) Term {
	switch {
	case t <= langString:
		return t
	case from.Kind(t) == IRI:
		return g.IRI(from.Text(t))
	case from.Kind(t) == Blank:
		return g.Blank()
	case from.Language(t) != "":
		return g.LanguageLiteral(from.Text(t), from.Language(t))
	}
	return g.Literal(from.Text(t), g.Import(from, from.Datatype(t)))
}

// Add appends a triple that has no position.
func (g *Graph) Add(subject, predicate, object Term) {
	g.Triples = append(g.Triples, Triple{Subject: subject, Predicate: predicate, Object: object})
}

// AddPrefix appends a prefix, unless an earlier call has taken its name.
func (g *Graph) AddPrefix(name, iri string) {
	if g.prefixNames[name] {
		return
	}
	if g.prefixNames == nil {
		g.prefixNames = make(map[string]bool)
	}
	name = strings.Clone(name)
	g.prefixNames[name] = true
	g.Prefixes = append(g.Prefixes, Prefix{name, strings.Clone(iri)})
}

// TermCount returns a number greater than each of the graph's terms.
func (g *Graph) TermCount() int { return len(g.terms.entries) }

// Kind tells what sort of term t is.
func (g *Graph) Kind(t Term) Kind { return g.terms.entries[t].kind }

// Text returns an IRI, or the lexical form of a literal, without copying it. A blank node's text is empty.
func (g *Graph) Text(t Term) string { return g.terms.text(entryID(t)) }

// Datatype returns the datatype of a literal (rdf:langString if it has a language), and [None] for other terms.
func (g *Graph) Datatype(t Term) Term {
	q := g.terms.entries[t].qualifier
	if q&languageBit != 0 {
		return langString
	}
	return Term(q)
}

// Language returns the language tag of a literal as it was written, or "".
func (g *Graph) Language(t Term) string { return g.language(g.terms.entries[t].qualifier) }

func (g *Graph) language(q qualifier) string {
	if q&languageBit == 0 {
		return ""
	}
	return g.languages.text(entryID(q &^ languageBit))
}
