package rdf

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"owltax/internal/limits"
	"owltax/internal/scan"
	"owltax/internal/xml"
)

// An xmlWriter writes RDF/XML.
type xmlWriter struct {
	*output
	*layout
	prefixes   []Prefix
	taken      map[string]bool // the names of prefixes
	namespaces abbreviator
	elements   map[Term]string // the names for predicates and classes; "" for a class that has none
}

const xmlnsNamespace = "http://www.w3.org/2000/xmlns/"

// newXMLWriter fails if RDF/XML cannot express g.
func newXMLWriter(out *output, g *Graph) (*xmlWriter, error) {
	w := &xmlWriter{output: out, layout: newLayout(g), taken: make(map[string]bool), elements: make(map[Term]string)}
	for _, p := range usablePrefixes(append([]Prefix{{"rdf", rdfNamespace}}, g.Prefixes...), isXMLPrefix) {
		if p.IRI != xml.Namespace && p.IRI != xmlnsNamespace && (p.IRI == rdfNamespace || !strings.HasPrefix(p.IRI, rdfNamespace)) {
			w.declare(p)
		}
	}
	for _, t := range g.Triples {
		if w.elements[t.Predicate] == "" {
			if err := w.namePredicate(t.Predicate); err != nil {
				return nil, err
			}
		}
	}
	return w, eachTerm(g, func(t Term) error {
		for _, r := range g.Text(t) {
			if !xml.IsChar(r) {
				return fmt.Errorf("RDF/XML cannot hold the character %U of %.200q: remove it, or write Turtle", r, g.Text(t))
			}
		}
		return nil
	})
}

func isXMLPrefix(name string) bool {
	return name == "" || scan.IsNCName(name) && !strings.HasPrefix(strings.ToLower(name), "xml")
}

func (w *xmlWriter) declare(p Prefix) {
	w.prefixes, w.taken[p.Name] = append(w.prefixes, p), true
	w.namespaces.add(p)
}

// namePredicate declares a prefix if none fits.
func (w *xmlWriter) namePredicate(predicate Term) error {
	text := w.graph.Text(predicate)
	name := w.elementName(text)
	if namespace := namespaceOf(text); name == "" && namespace != "" {
		n := len(w.prefixes)
		for w.taken["ns"+strconv.Itoa(n)] {
			n++
		}
		w.declare(Prefix{"ns" + strconv.Itoa(n), namespace})
		name = w.elementName(text)
	}
	if name == "" {
		return fmt.Errorf("RDF/XML cannot express the predicate %.200q, which is reserved, is too long, or does not end in an XML name: rename it, or write Turtle", text)
	}
	w.elements[predicate] = name
	return nil
}

// namespaceOf returns what comes before the longest XML name that iri ends in, or "" if that is no namespace.
func namespaceOf(iri string) string {
	tail := iri[len(strings.TrimRightFunc(iri, scan.IsNameChar)):]
	start := strings.IndexFunc(tail, scan.IsNameStart)
	if start < 0 {
		return ""
	}
	namespace := iri[:len(iri)-len(tail)+start]
	if namespace == xmlnsNamespace || len(namespace) > limits.Namespace { // no prefix may be bound to it
		return ""
	}
	return namespace
}

// elementName returns "" if no declared prefix fits, or if the name would mean something to the syntax.
func (w *xmlWriter) elementName(iri string) string {
	if local, isRDF := strings.CutPrefix(iri, rdfNamespace); isRDF && rdfRole(local) != roleOrdinary {
		return ""
	}
	prefix, local, _ := w.namespaces.split(iri, scan.IsNCName)
	if prefix == "" {
		return local
	}
	return prefix + ":" + local
}

func (w *xmlWriter) document() {
	w.put(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<rdf:RDF")
	for i, p := range w.prefixes {
		if i > 0 {
			w.put("\n        ")
		}
		w.attribute(strings.TrimSuffix("xmlns:"+p.Name, ":"), p.IRI)
	}
	w.put(">")
	for s := range w.roots() {
		w.newLine(0)
		w.node(s, w.edgesOf(s), !w.anonymous(s), 1)
	}
	w.put("\n\n</rdf:RDF>\n")
}

// node writes a node element, named for one of its types if it can be.
func (w *xmlWriter) node(t Term, edges []edge, identified bool, depth int) {
	name := "rdf:Description"
	typed := slices.IndexFunc(edges, func(e edge) bool { return e.predicate == Type && w.className(e.object) != "" })
	if typed >= 0 {
		name = w.className(edges[typed].object)
	}
	w.newLine(depth)
	if w.put("<", name); identified {
		w.identify("rdf:about", t)
	}
	if len(edges) == 0 || len(edges) == 1 && typed == 0 {
		w.put("/>")
		return
	}
	w.put(">")
	for i, e := range edges {
		if i != typed {
			w.property(e, depth+1)
		}
	}
	w.newLine(depth)
	w.put("</", name, ">")
}

func (w *xmlWriter) className(t Term) string {
	name, known := w.elements[t]
	if !known && w.graph.Kind(t) == IRI {
		name = w.elementName(w.graph.Text(t))
		w.elements[t] = name
	}
	return name
}

func (w *xmlWriter) property(e edge, depth int) {
	name := w.elements[e.predicate]
	w.newLine(depth)
	if w.isMarkup(e.object) {
		w.markup(name, w.graph.Text(e.object))
		return
	}
	w.put("<", name)
	if w.graph.Kind(e.object) == Literal {
		w.literal(e.object)
	} else if members := w.list(e.object, depth/2, false); members != nil {
		w.put(` rdf:parseType="Collection">`)
		for _, member := range members {
			if w.nest(member, depth/2) {
				w.node(member, w.edgesOf(member), false, depth+1)
			} else {
				w.node(member, nil, true, depth+1)
			}
		}
		w.newLine(depth)
	} else if w.nest(e.object, depth/2) {
		w.put(">")
		w.node(e.object, w.edgesOf(e.object), false, depth+1)
		w.newLine(depth)
	} else {
		w.identify("rdf:resource", e.object)
		w.put("/>")
		return
	}
	w.put("</", name, ">")
}

// isMarkup reports whether t is an XML literal that has markup, and is read back as it is when written in place.
// The OWL API escapes such a literal a second time if it comes as text with a datatype.
func (w *xmlWriter) isMarkup(t Term) bool {
	text := w.graph.Text(t)
	if w.graph.Text(w.graph.Datatype(t)) != rdfNamespace+"XMLLiteral" || !strings.ContainsAny(text, "<&") {
		return false
	}
	trial, g := `<r:Bag xmlns:r="`+rdfNamespace+`"><r:value r:parseType="Literal">`+text+`</r:value></r:Bag>`, NewGraph()
	err := Read(context.Background(), g, strings.NewReader(trial), ReadOptions{Syntax: RDFXML, Strict: true})
	return err == nil && len(g.Triples) == 2 && g.Text(g.Triples[1].Object) == text
}

// markup writes a whole property element, and keeps the document's default namespace out of its content.
func (w *xmlWriter) markup(name, text string) {
	i := slices.IndexFunc(w.prefixes, func(p Prefix) bool { return p.Name == "" })
	borrows := !strings.Contains(name, ":")
	if borrows {
		name = "default:" + name
	}
	if w.put("<", name); borrows {
		w.attribute("xmlns:default", w.prefixes[i].IRI)
	}
	if i >= 0 {
		w.attribute("xmlns", "")
	}
	w.put(` rdf:parseType="Literal">`, text, "</", name, ">")
}

// literal finishes the start tag of a property, and writes its text.
func (w *xmlWriter) literal(t Term) {
	g := w.graph
	if language := g.Language(t); language != "" {
		w.attribute("xml:lang", language)
	} else if datatype := g.Datatype(t); datatype != xsdString {
		w.attribute("rdf:datatype", g.Text(datatype))
	}
	w.buffer = xml.AppendText(append(w.buffer, '>'), g.Text(t))
}

// identify writes an IRI as the given attribute, or a blank node's label.
func (w *xmlWriter) identify(attribute string, t Term) {
	if w.graph.Kind(t) == IRI {
		w.attribute(attribute, w.graph.Text(t))
		return
	}
	w.put(` rdf:nodeID="`)
	w.buffer = append(w.appendLabel(w.buffer, t), '"')
}

func (w *xmlWriter) attribute(name, value string) {
	w.buffer = xml.AppendAttribute(w.buffer, name, value)
}
