package rdf

import (
	"fmt"
	"io"
	"unicode/utf8"
)

// Write writes each distinct triple of g once. Subjects come in the order of their first triples, and a
// subject's predicates likewise, so the same triples in the same order give the same bytes. Blank nodes are
// nested where the syntax allows, and otherwise numbered in the order of their appearance.
//
// If the syntax cannot express g, Write says why and writes nothing: RDF/XML has no way to write most
// control characters, or a predicate that does not end in an XML name. In Turtle and N-Triples, the spaces,
// control characters and angle brackets of an ill-formed IRI are percent-encoded.
func Write(w io.Writer, g *Graph, syntax Syntax) error {
	if err := checkTriples(g); err != nil {
		return err
	}
	out := &output{writer: w}
	switch syntax {
	case Turtle:
		newTurtleWriter(out, g, g.Prefixes).document()
	case NTriples:
		newTurtleWriter(out, g, nil).lines()
	case RDFXML:
		x, err := newXMLWriter(out, g)
		if err != nil {
			return err
		}
		x.document()
	default:
		return fmt.Errorf("%v cannot be written: use Turtle, N-Triples or RDF/XML", syntax)
	}
	out.flush()
	return out.err
}

// checkTriples fails on what is not RDF at all.
func checkTriples(g *Graph) error {
	for _, t := range g.Triples {
		if subject := g.Kind(t.Subject); subject != IRI && subject != Blank || g.Kind(t.Predicate) != IRI || t.Object == None {
			return fmt.Errorf("%.200q %.200q %.200q is no triple of RDF: it needs an IRI or a blank node, an IRI, and any term",
				g.Text(t.Subject), g.Text(t.Predicate), g.Text(t.Object))
		}
	}
	return eachTerm(g, func(t Term) error {
		if !utf8.ValidString(g.Text(t)) {
			return fmt.Errorf("the text %.200q is not UTF-8: convert it", g.Text(t))
		}
		if tag := g.Language(t); tag != "" && !isLanguageTag(tag) {
			return fmt.Errorf(`%.40q is not a language tag: use one like "en" or "en-GB"`, tag)
		}
		return nil
	})
}

// eachTerm calls check once on each term that a triple uses, datatypes included, until it fails.
func eachTerm(g *Graph, check func(Term) error) error {
	seen := make([]bool, g.TermCount())
	for _, t := range g.Triples {
		for _, term := range [...]Term{t.Subject, t.Predicate, t.Object, g.Datatype(t.Object)} {
			if seen[term] {
				continue
			}
			seen[term] = true
			if err := check(term); err != nil {
				return err
			}
		}
	}
	return nil
}

// An output is a buffer that writers append to. After the first error it discards what it gets.
type output struct {
	writer io.Writer
	buffer []byte
	err    error
}

func (o *output) put(texts ...string) {
	for _, text := range texts {
		for ; len(text) > pieceSize; text = text[pieceSize:] {
			o.buffer = append(o.buffer, text[:pieceSize]...)
			o.flush()
		}
		o.buffer = append(o.buffer, text...)
	}
}

// newLine ends a line, and indents the next by so many levels.
func (o *output) newLine(levels int) {
	if len(o.buffer) >= 64<<10 {
		o.flush()
	}
	o.buffer = append(o.buffer, '\n')
	for range levels {
		o.buffer = append(o.buffer, "    "...)
	}
}

func (o *output) flush() {
	if o.err == nil && len(o.buffer) > 0 {
		_, o.err = o.writer.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
}
