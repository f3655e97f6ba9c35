package rdf

import "strings"

// This file has what TriG and N-Quads add to Turtle and N-Triples. The names of graphs are checked and dropped.
// A graph's braces are read as statements of their own, so that a scout can start between them.

// graphKeyword reads the start of a graph if one that has no name, or has the keyword, is next.
//
//	[2g] block          ::= triplesOrGraph | wrappedGraph | triples2 | "GRAPH" labelOrSubject wrappedGraph
//	[7g] labelOrSubject ::= iri | BlankNode
func (r *turtleReader) graphKeyword(c byte) bool {
	if c|0x20 == 'g' && strings.EqualFold(r.word(), "graph") {
		r.in.Pos += len("graph")
		if r.accept('[') {
			r.expect(']', `"]" in the name of a graph`)
		} else {
			r.resource("the name of a graph")
		}
		r.require("{", `the "{" that opens a graph`)
	}
	return r.openGraph()
}

// openGraph steps over a "{", if that is next.
//
//	[5g] wrappedGraph ::= '{' triplesBlock? '}'
func (r *turtleReader) openGraph() bool {
	switch {
	case r.peek() != '{':
		return false
	case r.options.Syntax != TriG:
		r.fail(`a graph in braces is TriG, not Turtle: read the file as that`)
	case r.inGraph:
		r.fail(`a graph starts inside another: close that with "}" first`)
	}
	r.in.Pos++
	r.inGraph = true
	return true
}

// graphLabel reads the fourth term of a statement that starts on the given line, if there is one.
//
//	statement ::= subject predicate object graphLabel? '.'
func (r *turtleReader) graphLabel(line uint32) {
	if c := r.peek(); c != '<' && c != '_' || r.at.line != line {
		return
	}
	if !r.quads {
		r.fail(`expected the "." that ends a statement, found a fourth term: if the file is N-Quads, read it as that`)
	}
	r.resource("the name of a graph")
}
