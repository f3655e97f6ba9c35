package taxonomy

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
	"unicode"

	"owltax/owl"
	"owltax/rdf"
)

// A Format is a way to write a taxonomy down.
type Format string

// The formats.
const (
	Turtle   Format = "turtle"
	RDFXML   Format = "rdfxml"
	NTriples Format = "ntriples"
	JSON     Format = "json"
	Lines    Format = "lines" // the canonical form: one sorted line for each fact
	Tree     Format = "tree"  // indented labels, for a terminal
	DOT      Format = "dot"   // a graph for Graphviz
	HTML     Format = "html"  // one self-contained page
)

// A Content says which statements are written.
type Content string

// The contents.
const (
	Hierarchy Content = "hierarchy" // each entity with its labels and its direct edges
	New       Content = "new"       // only the edges that the input does not assert
	Merged    Content = "merged"    // the whole input, and the new edges
)

// WriteOptions steer [Taxonomy.Write]. The zero value writes the hierarchy as Turtle.
type WriteOptions struct {
	Format  Format
	Content Content

	// Input holds the triples that [Merged] starts from. They are not changed.
	Input *rdf.Graph
	// Reduce makes [Merged] drop the asserted subclass edges that have become redundant, unless they are annotated.
	Reduce bool

	// OntologyIRI and VersionIRI replace those of the input. A new OntologyIRI also drops the input's version IRI.
	OntologyIRI, VersionIRI string
	// Language picks among labels, as [owl.Preferred] does. Without it, RDF gets all of them.
	Language string

	// Indirect adds an edge to each ancestor.
	Indirect bool
	// ThingEdges adds the edges to owl:Thing.
	ThingEdges bool
	// AnnotateInferred gives each RDF edge that was not asserted the annotation oboInOwl:is_inferred "true".
	// JSON, Tree, DOT and HTML always tell the two sorts of edge apart.
	AnnotateInferred bool

	// Omit holds classes to leave out. What lies below one moves up to the nearest classes that remain.
	Omit map[owl.Class]bool
	// OmitHierarchy leaves out the edges between classes, so that only types, properties and links are written.
	OmitHierarchy bool
}

// Check returns the error with which [Taxonomy.Write] would refuse these options, so that a program can
// learn of it before it classifies. It does not look at Input.
func (o WriteOptions) Check() error {
	_, isRDF := o.syntax()
	switch o.Format {
	case "", Turtle, RDFXML, NTriples, JSON, Lines, Tree, DOT, HTML:
	default:
		return fmt.Errorf("unknown format %q: use turtle, rdfxml, ntriples, json, lines, tree, dot or html", o.Format)
	}
	switch o.Content {
	case "", Hierarchy, New, Merged:
	default:
		return fmt.Errorf("unknown content %q: use hierarchy, new or merged", o.Content)
	}
	folds := o.Format == Tree || o.Format == HTML
	switch {
	case o.Content == Merged && !isRDF:
		return fmt.Errorf("the format %s cannot hold the merged input: use turtle, rdfxml or ntriples", o.Format)
	case o.Reduce && o.Content != Merged:
		return errors.New("only the content merged can be reduced: choose it, or do not reduce")
	case o.Reduce && o.Indirect:
		return errors.New("reducing drops the indirect edges: ask for one or the other")
	case o.Reduce && o.OmitHierarchy:
		return errors.New("reducing needs the inferred edges between classes: infer classes too")
	case folds && (o.Content == New || o.Indirect):
		return fmt.Errorf("the format %s shows the direct edges, and all of them: for new or indirect ones use another", o.Format)
	case o.Format == HTML && o.OmitHierarchy:
		return errors.New("the format html is built around the classes: infer classes too")
	case o.Format == Lines && o.AnnotateInferred:
		return errors.New("the format lines has no annotations: use the content new to list the inferred edges")
	}
	return errors.Join(checkIRI("ontology", o.OntologyIRI), checkIRI("version", o.VersionIRI))
}

func (o WriteOptions) syntax() (syntax rdf.Syntax, isRDF bool) {
	switch o.Format {
	case RDFXML:
		return rdf.RDFXML, true
	case NTriples:
		return rdf.NTriples, true
	}
	return rdf.Turtle, o.Format == Turtle || o.Format == ""
}

func checkIRI(role, iri string) error {
	if iri == "" {
		return nil
	}
	forbidden := func(r rune) bool { return unicode.IsControl(r) || strings.ContainsRune(" <>\"{}|\\^`", r) } // RFC 3987, section 2.2
	if parsed, err := url.Parse(iri); err != nil || !parsed.IsAbs() || strings.ContainsFunc(iri, forbidden) {
		return fmt.Errorf("the %s IRI %q is not an absolute IRI: give one such as https://example.org/pets", role, iri)
	}
	return nil
}
