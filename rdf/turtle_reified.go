package rdf

import "strings"

// This file has what RDF 1.2 adds to Turtle. A graph has no term for a triple, so a node that reifies one is
// described as in RDF 1.1, as an rdf:Statement. That does not assert the triple either.

// version reads what follows the keyword. It is only a hint.
//
//	version ::= '@version' VersionSpecifier '.'
func (r *turtleReader) version() {
	r.require(`"'`, `a version of RDF in quotes, such as "1.2"`)
	r.quotedString(false)
}

// atTriple follows a peek that gave '<'.
func (r *turtleReader) atTriple() bool {
	in := &r.in
	if next := in.Pos + 1; next < len(in.Bytes) {
		return in.Bytes[next] == '<'
	}
	return in.At("<<")
}

// annotations reads what follows an object, whose triple is the graph's at the index, unless that was left out.
//
//	annotation      ::= (reifier | annotationBlock)*
//	annotationBlock ::= '{|' predicateObjectList '|}'
func (r *turtleReader) annotations(subject, predicate Term, index int) {
	object, reifier := None, None
	if index < len(r.graph.Triples) {
		object = r.graph.Triples[index].Object
	}
	for c := r.peek(); c == '~' || r.in.At("{|"); c = r.peek() {
		if c == '~' || reifier == None {
			reifier = r.reifier()
			r.describeStatement(reifier, subject, predicate, object, r.at)
		}
		if c == '{' {
			r.descend()
			r.in.Pos++
			r.predicateObjectList(reifier)
			r.ascend("|}", `the "|}" that ends an annotation of RDF 1.2`)
			reifier = None
		}
	}
}

// reifier returns a new blank node if none is named.
//
//	reifier ::= '~' (iri | BlankNode)?
func (r *turtleReader) reifier() Term {
	if r.accept('~') {
		if c := r.peek(); c == '<' || c == '[' || strings.Contains(r.word(), ":") {
			return r.simpleNode()
		}
	}
	return r.graph.Blank()
}

func (r *turtleReader) simpleNode() Term {
	if r.accept('[') {
		r.expect(']', `"]" in a reified triple of RDF 1.2`)
		return r.graph.Blank()
	}
	return r.resource("a term of a reified triple of RDF 1.2")
}

// tripleObject reads an object that starts with "<<".
//
//	tripleTerm ::= '<<(' ttSubject verb ttObject ')>>'
func (r *turtleReader) tripleObject(subject, predicate Term) {
	at := r.at
	if !r.in.At("<<(") || r.graph.Text(predicate) != rdfNamespace+"reifies" {
		// The triple goes ahead of those that are nested in it, before its object is known.
		index := len(r.graph.Triples)
		r.add(subject, predicate, Nil, at)
		reifier := r.reifiedTriple()
		r.graph.Triples[index].Object = reifier
		return
	}
	r.descend()
	r.in.Pos += len("<(")
	s, p, o := r.innerTriple()
	r.ascend(")>>", `the ")>>" that ends a triple term of RDF 1.2`)
	r.describeStatement(subject, s, p, o, at)
}

// reifiedTriple returns the reifier.
//
//	reifiedTriple ::= '<<' rtSubject verb rtObject reifier? '>>'
func (r *turtleReader) reifiedTriple() Term {
	if r.in.At("<<(") {
		r.fail("a triple term of RDF 1.2 is read only as the object of rdf:reifies, since OWL 2 has no such value: write << ... >> without the parentheses")
	}
	at := r.at
	r.descend()
	r.in.Pos++
	s, p, o := r.innerTriple()
	reifier := r.reifier()
	r.ascend(">>", `the ">>" that ends a reified triple of RDF 1.2`)
	r.describeStatement(reifier, s, p, o, at)
	return reifier
}

// innerTriple adds nothing to the graph but the descriptions of the triples inside it.
func (r *turtleReader) innerTriple() (subject, predicate, object Term) {
	subject, predicate = r.innerNode(), r.verb()
	c, index := r.peek(), len(r.graph.Triples)
	if c == '<' || c == '[' {
		return subject, predicate, r.innerNode()
	}
	if r.flatObject(c, subject, r.graph.IRI(rdfNamespace+"object")); index < len(r.graph.Triples) {
		object, r.graph.Triples = r.graph.Triples[index].Object, r.graph.Triples[:index]
	}
	return subject, predicate, object
}

func (r *turtleReader) innerNode() Term {
	if r.peek() == '<' && r.atTriple() {
		return r.reifiedTriple()
	}
	return r.simpleNode()
}

// ascend steps over a closing bracket of several bytes.
func (r *turtleReader) ascend(bracket, what string) {
	if r.peek(); !r.in.At(bracket) {
		r.unexpected(what)
	}
	r.in.Pos += len(bracket)
	r.depth--
}
