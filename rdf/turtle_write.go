package rdf

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"owltax/internal/escape"
	"owltax/internal/iri"
	"owltax/internal/limits"
)

// A turtleWriter writes Turtle, or its subset N-Triples.
type turtleWriter struct {
	*output
	*layout
	prefixes   []Prefix
	namespaces abbreviator
}

func newTurtleWriter(out *output, g *Graph, prefixes []Prefix) *turtleWriter {
	w := &turtleWriter{output: out, layout: newLayout(g)}
	w.prefixes = usablePrefixes(prefixes, isPrefixName)
	for _, p := range w.prefixes {
		w.namespaces.add(p)
	}
	return w
}

// usablePrefixes leaves out those that are ill-formed, or whose name is taken.
func usablePrefixes(prefixes []Prefix, validName func(string) bool) []Prefix {
	taken := make(map[string]bool)
	return slices.DeleteFunc(slices.Clone(prefixes), func(p Prefix) bool {
		if taken[p.Name] || !validName(p.Name) || !iri.IsAbsolute(p.IRI) || len(p.IRI) > limits.Namespace || strings.ContainsFunc(p.IRI, isOddInIRI) {
			return true
		}
		taken[p.Name] = true
		return false
	})
}

func isOddInIRI(r rune) bool {
	return r < utf8.RuneSelf && iri.IsForbidden(byte(r)) || r == utf8.RuneError || !unicode.IsGraphic(r)
}

// lines writes N-Triples.
func (w *turtleWriter) lines() {
	for _, s := range w.subjects {
		for _, e := range w.edgesOf(s) {
			for _, t := range [...]Term{s, e.predicate, e.object} {
				w.term(t)
				w.put(" ")
			}
			w.put(".")
			w.newLine(0)
		}
	}
}

func (w *turtleWriter) document() {
	for _, p := range w.prefixes {
		w.put("@prefix ", p.Name, ": <", p.IRI, "> .")
		w.newLine(0)
	}
	separate := len(w.prefixes) > 0
	for s := range w.roots() {
		if separate {
			w.newLine(0)
		}
		if separate = true; w.anonymous(s) {
			w.put("[] ")
		} else {
			w.term(s)
			w.put(" ")
		}
		w.properties(w.edgesOf(s), 1)
		w.put(" .")
		w.newLine(0)
	}
}

func (w *turtleWriter) properties(edges []edge, depth int) {
	for i, e := range edges {
		if i > 0 && e.predicate == edges[i-1].predicate {
			w.put(" ,")
			w.newLine(depth + 1)
			w.object(e.object, depth+1)
			continue
		}
		if i > 0 {
			w.put(" ;")
			w.newLine(depth)
		}
		if e.predicate == Type {
			w.put("a")
		} else {
			w.term(e.predicate)
		}
		w.put(" ")
		w.object(e.object, depth)
	}
}

// object takes the indentation of the line that it starts on.
func (w *turtleWriter) object(t Term, depth int) {
	if members := w.list(t, depth, true); members != nil {
		w.put("(")
		for _, member := range members {
			w.newLine(depth + 1)
			w.object(member, depth+1)
		}
		w.newLine(depth)
		w.put(")")
		return
	}
	switch {
	case t == Nil:
		w.put("()")
	case w.isBare(t):
		w.put(w.graph.Text(t))
	case !w.nest(t, depth):
		w.term(t)
	case len(w.edgesOf(t)) == 0:
		w.put("[]")
	default:
		w.put("[")
		w.newLine(depth + 1)
		w.properties(w.edgesOf(t), depth+1)
		w.newLine(depth)
		w.put("]")
	}
}

// isBare reports whether t is a truth value or a small natural number, which need no quotes.
func (w *turtleWriter) isBare(t Term) bool {
	switch text := w.graph.Text(t); w.graph.Text(w.graph.Datatype(t)) {
	case xsdNamespace + "boolean":
		return text == "true" || text == "false"
	case xsdNamespace + "integer":
		return text == "0" || text != "" && text[0] != '0' && len(text) < 10 && strings.Trim(text, "0123456789") == ""
	}
	return false
}

func (w *turtleWriter) term(t Term) {
	switch g := w.graph; g.Kind(t) {
	case IRI:
		w.iri(g.Text(t))
	case Blank:
		w.buffer = w.appendLabel(append(w.buffer, "_:"...), t)
	case Literal:
		escape.Quote(g.Text(t), func(piece string) { w.put(piece) })
		if language := g.Language(t); language != "" {
			w.put("@", language)
		} else if datatype := g.Datatype(t); datatype != xsdString {
			w.put("^^")
			w.iri(g.Text(datatype))
		}
	}
}

func (w *turtleWriter) iri(text string) {
	if prefix, local, ok := w.namespaces.split(text, isPlainLocalName); ok {
		w.put(prefix, ":", local)
		return
	}
	w.put("<")
	start := 0
	for i := range len(text) {
		if c := text[i]; iri.IsForbidden(c) {
			// Raptor refuses the first group even as \u escapes.
			if w.put(text[start:i]); c <= ' ' || c == '<' || c == '>' {
				w.buffer = fmt.Appendf(w.buffer, "%%%02X", c)
			} else {
				w.buffer = fmt.Appendf(w.buffer, `\u%04X`, c)
			}
			start = i + 1
		}
	}
	w.put(text[start:], ">")
}

// isPlainLocalName accepts less than the grammar does, since some readers do too.
func isPlainLocalName(name string) bool {
	for i := range len(name) {
		if c := name[i]; !isLetter(c) && !isDigit(c) && c != '_' && (c != '-' || i == 0) {
			return false
		}
	}
	return name != ""
}
