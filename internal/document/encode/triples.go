package encode

import (
	"strings"

	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/rdf"
)

// Triples adds the prefixes and the content of d to g, in d's order (OWL 2 Mapping to RDF Graphs,
// section 2). Each triple has the position of the axiom or annotation that it is part of.
//
// The model tells the kind of each name by its place, which RDF cannot, so every name that is used gets declared.
// A fresh entity or an unusable expression gets an IRI that starts with urn:owltax:unnamed:. For the latter, the
// error is an [*UnwritableError], though the graph is whole. Annotations need [FitRDF] first.
//
// An expression gets new blank nodes wherever it is used. To keep the output linear, that ends after the first
// 1,000 parts of an axiom: from there on, an expression that has been written twice shares its node.
func Triples(g *rdf.Graph, d *document.Document) error {
	for _, prefix := range d.Prefixes {
		g.AddPrefix(prefix.Name, prefix.IRI)
	}
	g.Triples = grow.By(g.Triples, len(d.Declarations)+2*len(d.Axioms)+len(d.AnnotationAxioms))
	e := &encoder{
		graph: g, vocabulary: d.Vocabulary, asWritten: d.AsWritten, file: d.Position.File, sorted: d.Order != nil,
		words: map[word]rdf.Term{}, anonymous: map[string]rdf.Term{},
		unusableClasses: placeholders[*owl.ClassExpr]{}, unusableRanges: placeholders[*owl.DataRange]{},
		classCopies: map[*owl.ClassExpr]copies{}, rangeCopies: map[*owl.DataRange]copies{},
	}
	e.header(&d.Header)
	if e.sorted {
		// A name is declared in its own group, however early it is used.
		for _, x := range d.Declarations {
			e.firstUse(g.IRI(x.IRI), x.Kind)
		}
		for _, q := range headerQueues(d, e) {
			merge([]queue{q})
		}
		follow(d, e, func(i int) { e.unmapped(d, d.Unmapped.Triples[i]) }, func() {})
		return e.err
	}
	merge(append(headerQueues(d, e), bodyQueues(d, e)...))
	if d.Unmapped != nil {
		for _, t := range d.Unmapped.Triples {
			e.unmapped(d, t)
		}
	}
	return e.err
}

// An encoder adds one document to a graph.
type encoder struct {
	graph      *rdf.Graph
	vocabulary *owl.Vocabulary
	asWritten  map[*owl.ClassExpr]document.Written
	file       string
	sorted     bool
	err        error

	ontology     rdf.Term
	line, column uint32 // of what is being written
	parts        int    // of the expressions in that, so far
	start        int    // its first triple

	words     map[word]rdf.Term
	declared  []uint8 // by term, a bit for each kind of entity
	anonymous map[string]rdf.Term
	imported  []rdf.Term // by term of the unmapped triples

	classes, objectProperties, dataProperties, individuals []rdf.Term // by entity, once it has been used

	unusableClasses placeholders[*owl.ClassExpr]
	unusableRanges  placeholders[*owl.DataRange]
	classCopies     map[*owl.ClassExpr]copies
	rangeCopies     map[*owl.DataRange]copies
}

func (e *encoder) begin(p owl.Position) {
	e.line, e.column, e.parts, e.start = p.Line, p.Column, 0, len(e.graph.Triples)
}

// placeholder returns the term that stands for an unusable expression.
func (e *encoder) placeholder(kind document.EntityKind, iri string) rdf.Term {
	if e.err == nil {
		e.err = &UnwritableError{owl.Position{File: e.file, Line: e.line, Column: e.column}, unusable}
	}
	return e.entity(kind, iri)
}

func (e *encoder) header(h *document.Header) {
	e.begin(h.Position)
	if h.IRI == "" {
		e.ontology = e.graph.Blank()
	} else {
		e.ontology = e.graph.IRI(h.IRI)
	}
	e.addType(e.ontology, "owl:Ontology")
	if h.VersionIRI != "" {
		e.add(e.ontology, "owl:versionIRI", e.graph.IRI(h.VersionIRI))
	}
}

func (e *encoder) importOf(i *document.Import) {
	e.begin(i.Position)
	e.add(e.ontology, "owl:imports", e.graph.IRI(i.IRI))
}

func (e *encoder) unmapped(d *document.Document, triple rdf.Triple) {
	term := func(t rdf.Term) rdf.Term {
		copied := slot(&e.imported, t)
		switch label, shared := d.UnmappedNodes[t]; {
		case *copied != rdf.None:
		case !shared:
			*copied = e.graph.Import(d.Unmapped, t)
		case label == "":
			*copied = e.ontology
		default:
			*copied = e.resource(label)
		}
		return *copied
	}
	e.line, e.column = triple.Line, triple.Column
	e.emit(term(triple.Subject), term(triple.Predicate), term(triple.Object))
}

// A word is a name with one of the [document.StandardPrefixes], or with swrl.
type word string

func (e *encoder) word(w word) rdf.Term {
	term, ok := e.words[w]
	if !ok {
		name, local, _ := strings.Cut(string(w), ":")
		namespace := swrlNamespace
		for _, prefix := range document.StandardPrefixes {
			if prefix.Name == name {
				namespace = prefix.IRI
			}
		}
		term = e.graph.IRI(namespace + local)
		e.words[w] = term
	}
	return term
}

func (e *encoder) emit(subject, predicate, object rdf.Term) {
	g := e.graph
	g.Triples = grow.Append(g.Triples, rdf.Triple{Subject: subject, Predicate: predicate, Object: object, Line: e.line, Column: e.column})
}

func (e *encoder) add(subject rdf.Term, predicate word, object rdf.Term) {
	e.emit(subject, e.word(predicate), object)
}

func (e *encoder) addType(subject rdf.Term, class word) { e.emit(subject, rdf.Type, e.word(class)) }

// blank makes a blank node of the given type.
func (e *encoder) blank(class word) rdf.Term {
	x := e.graph.Blank()
	e.addType(x, class)
	return x
}

// list is the mapping's T(SEQ y1 ... yn).
func list[T any](e *encoder, members []T, term func(T) rdf.Term) rdf.Term {
	return e.sequence(len(members), func(i int) rdf.Term { return term(members[i]) })
}

func (e *encoder) sequence(length int, member func(i int) rdf.Term) rdf.Term {
	if length == 0 {
		return rdf.Nil
	}
	head := e.graph.Blank()
	cell := head
	for i := range length {
		e.emit(cell, rdf.First, member(i))
		next := rdf.Nil
		if i+1 < length {
			next = e.graph.Blank()
		}
		e.emit(cell, rdf.Rest, next)
		cell = next
	}
	return head
}
