// Package build makes a document of what the reader of an OWL syntax has parsed, one axiom at a time.
//
// It checks what may stand where, numbers the entities, keeps as many annotations as are wanted, and reports what
// cannot be reasoned with. A name has the kind that its place calls for, so nothing is guessed.
package build

import (
	"fmt"
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/internal/slab"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// Keep says how much a document holds beside its header, logical axioms and rules.
type Keep uint8

// Each keeps what the one before it does.
const (
	Labels      Keep = iota // the literal values of rdfs:label
	Definitions             // and those of the properties that give definitions
	Everything              // all declarations and annotations
)

// A Builder makes one document. The closure that it belongs to stays as it is until [Builder.Finish],
// so a file that turns out to be broken leaves no trace.
type Builder struct {
	closure  *owl.Ontology
	keep     Keep
	document *document.Document

	names
	slabs       slab.ForAxioms
	prefixNames map[string]bool
	hasHeader   bool
	toRewrite   []*owl.Axiom // those whose expressions may not be plain, in order

	characteristics []int                     // the indexes of the axioms that assert one of a property
	meant           map[*owl.Axiom]*owl.Axiom // what those stand for

	problems []mapping.Problem
	fault    error
}

// New returns a builder for the named file. Its entities join the Vocabulary, Datatypes and AnnotationProperties of
// closure, to which nothing else may add in the meantime.
func New(closure *owl.Ontology, file string, keep Keep) *Builder {
	return &Builder{
		closure:     closure,
		keep:        keep,
		document:    &document.Document{Vocabulary: closure.Vocabulary, Header: document.Header{Position: owl.Position{File: file}}},
		names:       newNames(closure.Vocabulary),
		prefixNames: make(map[string]bool),
	}
}

func (b *Builder) add(n *tree.Node) {
	switch d := b.document; {
	case !b.hasHeader:
		b.header(n)
	case n.Kind == tree.Import:
		if b.counts(n, n.Args, 1, 1) {
			d.Imports = append(d.Imports, document.Import{IRI: b.plainIRI(&n.Args[0]), Position: b.at(n)})
		}
	case n.Kind == tree.Annotation:
		if annotation, wanted := b.annotation(n); wanted {
			d.Annotations = append(d.Annotations, annotation)
		}
	default:
		b.statement(split(n))
	}
}

func (b *Builder) header(n *tree.Node) {
	h := &b.document.Header
	b.hasHeader, h.Position = true, b.at(n)
	if b.counts(n, n.Args, 0, 2) && len(n.Args) > 0 {
		if h.IRI = b.plainIRI(&n.Args[0]); len(n.Args) > 1 {
			h.VersionIRI = b.plainIRI(&n.Args[1])
		}
	}
}

// AddPrefix notes a prefix of the document, unless an earlier one has its name.
func (b *Builder) AddPrefix(name, iri string) {
	if !b.prefixNames[name] {
		b.prefixNames[name] = true
		b.document.Prefixes = append(b.document.Prefixes, rdf.Prefix{Name: name, IRI: iri})
	}
}

// KeepsEverything reports whether the document is to be whole.
func (b *Builder) KeepsEverything() bool { return b.keep == Everything }

// KeepsValuesOf reports whether the document holds the literals that an annotation property gives.
func (b *Builder) KeepsValuesOf(property string) bool {
	return b.keep == Everything || mapping.GivesText(property, b.keep >= Definitions)
}

// Header returns the header as far as it has been read, and whether there is one yet.
func (b *Builder) Header() (document.Header, bool) { return b.document.Header, b.hasHeader }

// Finish enters the document's entities into the closure, and returns the document.
func (b *Builder) Finish() *document.Document {
	b.names.enter(b.closure)
	return b.document
}

// StandardPrefixes returns the prefixes that a document need not declare (Structural Specification, section 2.4).
func StandardPrefixes() map[string][]byte {
	prefixes := map[string][]byte{}
	for _, prefix := range standardPrefixes {
		prefixes[prefix.Name] = []byte(prefix.IRI)
	}
	return prefixes
}

const (
	owlNamespace  = "http://www.w3.org/2002/07/owl#"
	rdfNamespace  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#"
	xsdNamespace  = "http://www.w3.org/2001/XMLSchema#"
)

var standardPrefixes = []rdf.Prefix{
	{Name: "owl", IRI: owlNamespace},
	{Name: "rdf", IRI: rdfNamespace},
	{Name: "rdfs", IRI: rdfsNamespace},
	{Name: "xsd", IRI: xsdNamespace},
}

func inStandardNamespace(iri string) bool {
	return slices.ContainsFunc(standardPrefixes, func(p rdf.Prefix) bool { return strings.HasPrefix(iri, p.IRI) })
}

func (b *Builder) at(n *tree.Node) owl.Position {
	return owl.Position{File: b.document.Position.File, Line: n.Line, Column: n.Column}
}

// fail ends the document. What is built after that is well-formed enough to go on with, and is never used.
func (b *Builder) fail(n *tree.Node, format string, args ...any) {
	if b.fault == nil {
		b.fault = &rdf.SyntaxError{Line: int(n.Line), Column: int(n.Column), Message: fmt.Sprintf(format, args...)}
	}
}

func (b *Builder) expected(what string, n *tree.Node) {
	b.fail(n, "expected %s, found %v", what, n.Kind)
}

// unbounded is the upper bound for a construct that takes any number of arguments.
const unbounded = -1

// counts reports whether n has as many arguments as it should, and fails if not.
func (b *Builder) counts(n *tree.Node, args []tree.Node, least, most int) bool {
	switch {
	case len(args) < least:
		b.fail(n, "%v has too few arguments: it needs %d, and has %d", n.Kind, least, len(args))
	case most != unbounded && len(args) > most:
		b.fail(&args[most], "%v on line %d has too many arguments: it takes %d, and has %d", n.Kind, n.Line, most, len(args))
	}
	return b.fault == nil
}

// each builds the arguments of the construct in.
func each[T any](from *slab.Slab[T], in *tree.Node, args []tree.Node, build func(n, in *tree.Node) T) []T {
	if len(args) == 0 {
		return nil
	}
	built := from.Take(len(args))
	for i := range args {
		built[i] = build(&args[i], in)
	}
	return built
}

// Expect makes room for so many terms, each with a declaration, a label and an axiom. It comes before the first.
func (b *Builder) Expect(terms int) {
	d := b.document
	terms += terms / 2 // for those that are only mentioned, and for second parents
	b.byID, b.classes.iris, d.Axioms = grow.By(b.byID, terms), grow.By(b.classes.iris, terms), grow.By(d.Axioms, terms)
	if b.keep == Everything {
		d.Declarations, d.AnnotationAxioms = grow.By(d.Declarations, terms), grow.By(d.AnnotationAxioms, terms)
	} else {
		d.Texts = grow.By(d.Texts, terms)
	}
}
