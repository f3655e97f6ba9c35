// Package save writes a whole document in a syntax of the user's choice.
package save

import (
	"context"
	"io"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/rdf"
	"owltax/translate"
)

// A Format is a syntax that a whole document can be written in.
type Format string

// The formats.
const (
	Turtle     Format = "turtle"
	RDFXML     Format = "rdfxml"
	NTriples   Format = "ntriples"
	Functional Format = "functional"
)

var syntaxes = map[Format]rdf.Syntax{Turtle: rdf.Turtle, RDFXML: rdf.RDFXML, NTriples: rdf.NTriples}

// Document writes d, which it does not change. What the format cannot hold is an error.
func Document(ctx context.Context, w io.Writer, d *document.Document, format Format) ([]translate.Warning, error) {
	if format == Functional {
		return nil, encode.Functional(w, d)
	}
	g := rdf.NewGraph()
	encode.Triples(g, d)
	return nil, rdf.Write(w, g, syntaxes[format])
}
