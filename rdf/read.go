package rdf

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"owltax/internal/scan"
	"owltax/internal/xml"
)

// A Syntax is a way to write a graph down.
type Syntax uint8

// The syntaxes. All can be read, and the first three can be written. Several graphs are read as their union.
const (
	Turtle Syntax = iota
	NTriples
	RDFXML
	JSONLD
	// TriG is a superset of Turtle. Unless reading is strict it takes N-Quads too, so it serves for a document
	// that may be in any of these.
	TriG
	NQuads
)

// String returns the name that the syntax's specification uses.
func (s Syntax) String() string {
	if s > NQuads {
		return fmt.Sprintf("Syntax(%d)", uint8(s))
	}
	return [...]string{"Turtle", "N-Triples", "RDF/XML", "JSON-LD", "TriG", "N-Quads"}[s]
}

// A Retention says how much of a triple with a literal object is wanted.
type Retention uint8

// The retentions.
const (
	Keep       Retention = iota
	DropTriple           // leave the triple out
	// DropNode is DropTriple, and lets a reader leave out all the triples of the subject, if that is a blank
	// node that has no label, is the object of nothing, and has no blank node as an object.
	DropNode
)

// ReadOptions steer [Read]. The zero value reads Turtle, keeps everything and never touches the network.
type ReadOptions struct {
	Syntax Syntax
	// Base is the absolute IRI that relative ones are resolved against, until the document sets its own.
	Base string
	// Strict makes an error of each slip that would otherwise be a warning.
	Strict bool
	// Warn, if set, hears of each slip that has one obvious meaning, and was read that way.
	Warn func(*SyntaxError)
	// Retain, if set, is asked about a predicate when it first has a literal object, at which time the graph
	// holds the triples before that one. After Keep it is asked again now and then; any other answer is
	// final. Text that is not wanted is neither copied nor stored.
	Retain func(predicate Term) Retention
	// LoadContext fetches a remote JSON-LD context. If it is nil, a document that needs one is an error.
	LoadContext func(ctx context.Context, iri string) ([]byte, error)
	// Workers above 1 lets a second core share a large document. The graph is the same for any number, and
	// the functions above are called on the caller's goroutine.
	Workers int
}

// A SyntaxError is a fault in a document. Lines and columns count from 1, columns in bytes; 0 means unknown.
type SyntaxError struct {
	Line, Column int
	Message      string
}

func (e *SyntaxError) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
}

// Read adds the triples and prefixes of a UTF-8 document to g. Its blank nodes differ from all that g has.
// A reifier of RDF 1.2 is described as an rdf:Statement.
// The error is a [*SyntaxError], or comes from r, from LoadContext or from ctx; g then holds a part of the document.
func Read(ctx context.Context, g *Graph, r io.Reader, options ReadOptions) error {
	return newBuilder(g, options).read(ctx, r)
}

func (b *builder) read(ctx context.Context, r io.Reader) error {
	switch b.options.Syntax {
	case Turtle, NTriples, TriG, NQuads:
		turtle := newTurtleReader(b, scan.NewWindow(ctx, r))
		err := b.run(turtle.document)
		return cmp.Or(turtle.in.Fault(), err) // a fault of the stream looks like its end to the reader
	case RDFXML:
		return b.run(newXMLReader(b, xml.NewTokenizer(ctx, r)).document)
	case JSONLD:
		return b.run(func() { readJSONLD(ctx, b, r) })
	}
	return fmt.Errorf("%v cannot be read: use Turtle, N-Triples, RDF/XML, JSON-LD, TriG or N-Quads", b.options.Syntax)
}
