// Package save writes a whole document in a syntax of the user's choice.
package save

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/internal/iri"
	"owltax/owl"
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

// Document writes d in canonical order, and does not change it. What the format cannot hold is an error.
// The warnings are about triples outside OWL, which functional syntax rewrites or leaves out.
func Document(ctx context.Context, w io.Writer, d *document.Document, format Format) (warnings []translate.Warning, err error) {
	if format == Functional {
		fit, notices := encode.FitFunctional(d)
		for _, n := range notices {
			warnings = append(warnings, translate.Warning{Kind: "not-owl", Position: n.Position, Message: n.Message, Loss: true})
		}
		return warnings, encode.Functional(w, document.Sorted(fit))
	}
	if _, losses := encode.FitRDF(d); len(losses) > 0 {
		return nil, losses[0]
	}
	g := rdf.NewGraph()
	if err := encode.Triples(g, document.SortedForRDF(d)); err != nil {
		return nil, err
	}
	if err := checkIRIs(g, d.Position.File, format); err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return nil, rdf.Write(w, g, syntaxes[format])
}

// checkIRIs refuses an IRI that would come back as another.
func checkIRIs(g *rdf.Graph, file string, format Format) error {
	seen := make([]bool, g.TermCount())
	for _, t := range g.Triples {
		for _, term := range [...]rdf.Term{t.Subject, t.Predicate, t.Object, g.Datatype(t.Object)} {
			if seen[term] || g.Kind(term) != rdf.IRI {
				continue
			}
			seen[term] = true
			if advice := flawOf(g.Text(term), format); advice != "" {
				// The declaration that was added for a name has no place in the file.
				if i := slices.IndexFunc(g.Triples, func(u rdf.Triple) bool {
					return u.Line > 0 && (u.Subject == term || u.Predicate == term || u.Object == term)
				}); i >= 0 {
					t = g.Triples[i]
				}
				return &encode.UnwritableError{
					Position: owl.Position{File: file, Line: t.Line, Column: t.Column},
					Message:  fmt.Sprintf("the format %s cannot hold the IRI %.200q: %s", format, g.Text(term), advice),
				}
			}
		}
	}
	return nil
}

func flawOf(name string, format Format) (advice string) {
	if format != RDFXML && strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r == '<' || r == '>' }) {
		return "percent-encode its spaces, control characters and angle brackets"
	}
	if !iri.IsAbsolute(name) {
		return "start it with a scheme, such as https:"
	}
	return ""
}
