package rdf

import (
	"bytes"
	"maps"
	"strings"

	"owltax/internal/limits"
	"owltax/internal/scan"
)

// A turtleReader reads Turtle, its subset N-Triples, or TriG or N-Quads. This file has the grammar, whose productions
// are numbered as in RDF 1.1 Turtle; turtle_name.go and turtle_literal.go have the terminals.
type turtleReader struct {
	*builder
	in         scan.Window
	ntriples   bool // or N-Quads
	quads      bool // a triple may be followed by the name of a graph
	inGraph    bool // between the braces of TriG
	base       string
	namespaces map[string]string
	directives int    // how often base and namespaces have changed
	lastLine   uint32 // of the previous triple of N-Triples
	depth      int
	recent     recentNames
	afterName  byte     // what ended the latest prefixed name
	text       []byte   // an IRI without its escapes
	quoted     []byte   // a string without its escapes
	pieces     [][]byte // what comes before that, of a huge one
}

func newTurtleReader(b *builder, in scan.Window) *turtleReader {
	return &turtleReader{
		builder:    b,
		in:         in,
		ntriples:   b.options.Syntax == NTriples || b.options.Syntax == NQuads,
		quads:      b.options.Syntax == NQuads || b.options.Syntax == TriG && !b.options.Strict,
		base:       withoutFragment(b.options.Base),
		namespaces: make(map[string]string),
	}
}

// [1] turtleDoc ::= statement*
func (r *turtleReader) document() {
	if r.in.At("\uFEFF") {
		r.in.Pos += len("\uFEFF")
	}
	if r.statements(); r.inGraph {
		r.truncated(`where the "}" that closes a graph belongs`)
	}
}

func (r *turtleReader) statements() {
	scout := newScout(r.builder, r)
	for r.peek(); !r.atEnd(); r.peek() {
		if r.ntriples {
			r.line()
		} else {
			r.statement()
		}
		scout.betweenStatements(&r.in)
	}
}

// statementEnd guesses that a statement ends where a line ends in a dot.
func (r *turtleReader) statementEnd(text []byte) int {
	for i := 0; ; {
		dot := bytes.IndexByte(text[i:], '.')
		if i += dot + 1; dot < 0 || i == len(text) {
			return -1
		}
		if text[i] == '\n' || text[i] == '\r' {
			return i
		}
	}
}

func (r *turtleReader) fork(b *builder, text []byte) fork {
	f := newTurtleReader(b, scan.Over(text))
	f.base, f.namespaces, f.directives = r.base, maps.Clone(r.namespaces), r.directives
	f.quads, f.inGraph = r.quads, r.inGraph
	before, inGraph := r.directives, r.inGraph
	return fork{&f.in, f.statements, func() bool {
		alike := r.directives == before && f.directives == before && r.inGraph == inGraph
		if alike {
			r.inGraph = f.inGraph
		}
		return alike
	}}
}

// line reads a statement of N-Triples.
//
//	triple ::= (IRIREF | BLANK_NODE_LABEL) IRIREF (IRIREF | BLANK_NODE_LABEL | literal) '.'
func (r *turtleReader) line() {
	first := r.at.line
	if first == r.lastLine {
		r.slip("a triple follows another on its line: in N-Triples, put each on its own")
	}
	if r.peek() == 'V' && r.word() == "VERSION" {
		r.in.Pos += len("VERSION")
		r.version()
		return
	}
	r.require(`<_`, "a subject in N-Triples")
	subject := r.resource("a subject")
	r.require(`<`, "a predicate in N-Triples")
	predicate := r.iriRef()
	r.require(`<_"`, "an object in N-Triples")
	r.object(subject, predicate)
	r.graphLabel(first)
	r.expect('.', `the "." that ends a triple in N-Triples`)
	if r.at.line != first {
		r.slip("a triple spans lines: in N-Triples, put each on one")
	}
	r.lastLine = r.at.line
}

// [2] statement ::= directive | triples '.'
// [6] triples   ::= subject predicateObjectList | blankNodePropertyList predicateObjectList?
func (r *turtleReader) statement() {
	c := r.peek()
	switch line := r.at.line; {
	case c == '[':
		r.anonymousStatement()
		return
	case c == '(':
		r.predicateObjectList(r.collection(None, None))
	case c == '<' && r.atTriple():
		if subject := r.reifiedTriple(); !r.atStatementEnd() {
			r.predicateObjectList(subject)
		}
	case c == '}' && r.inGraph:
		r.in.Pos++
		r.inGraph = false
		return
	case r.directive(c) || (c == '{' || c|0x20 == 'g') && r.graphKeyword(c):
		return
	default:
		subject := r.resource("a subject")
		if r.openGraph() {
			return
		}
		// Anywhere but in what could be N-Quads, a fourth term is more likely a missing comma.
		if single := r.predicateObjectList(subject); single && r.directives == 0 && !r.inGraph {
			r.graphLabel(line)
		}
	}
	r.endStatement()
}

func (r *turtleReader) anonymousStatement() {
	subject, first := r.graph.Blank(), len(r.graph.Triples)
	described := r.propertyList(subject)
	if !described && r.openGraph() {
		return
	}
	if !described || !r.atStatementEnd() {
		r.predicateObjectList(subject)
	}
	r.endStatement()
	r.dropIfUnwanted(subject, first)
}

func (r *turtleReader) endStatement() {
	if !r.accept('.') && !r.atStatementEnd() {
		r.unexpected(`",", ";" or the "." that ends a statement`)
	}
}

// atStatementEnd knows that the last statement in a graph's braces needs no dot.
func (r *turtleReader) atStatementEnd() bool {
	c := r.peek()
	return c == '.' || c == '}' && r.inGraph
}

// directive reads one if it is next, and starts with c.
//
//	[4]  prefixID     ::= '@prefix' PNAME_NS IRIREF '.'
//	[5]  base         ::= '@base' IRIREF '.'
//	[5s] sparqlBase   ::= "BASE" IRIREF
//	[6s] sparqlPrefix ::= "PREFIX" PNAME_NS IRIREF
func (r *turtleReader) directive(c byte) bool {
	dotted := c == '@'
	if dotted {
		r.in.Pos++
	} else if c|0x20 != 'p' && c|0x20 != 'b' && c|0x20 != 'v' {
		return false
	}
	word := r.word()
	if dotted {
		word, _, _ = strings.Cut(word, ":")
	}
	isPrefix, isBase := strings.EqualFold(word, "prefix"), strings.EqualFold(word, "base")
	if !isPrefix && !isBase && !strings.EqualFold(word, "version") {
		if dotted {
			r.fail("%.40q is no directive of Turtle: expected @prefix or @base", "@"+word)
		}
		return false
	}
	if dotted && word != strings.ToLower(word) {
		r.slip("write @%s in lower case", word)
	}
	if r.inGraph {
		r.slip(`a directive stands inside a graph: move it before the "{"`)
	}
	r.in.Pos += len(word)
	switch {
	case isPrefix:
		r.directives++
		r.prefix()
	case isBase:
		r.directives++
		r.base = withoutFragment(r.declaredIRI())
	default:
		r.version()
	}
	at := r.at
	if found := r.accept('.'); found && !dotted {
		r.slip(`a PREFIX or BASE without "@" takes no ".": remove it`)
	} else if !found && dotted {
		if r.atEnd() {
			r.unexpected(`the "." that ends a directive`)
		}
		r.at = at
		r.slip(`a "." is missing after this directive: add it`)
	}
	return true
}

func (r *turtleReader) prefix() {
	r.peek()
	name, isPrefix := strings.CutSuffix(r.word(), ":")
	if !isPrefix || !isPrefixName(name) {
		r.unexpected(`a prefix such as "ex:"`)
	}
	name = strings.Clone(name)
	r.in.Pos += len(name) + 1
	namespace := r.declaredIRI()
	if old, declared := r.namespaces[name]; declared && old != namespace {
		r.recent = recentNames{}
	}
	r.namespaces[name] = namespace
	r.graph.AddPrefix(name, namespace)
}

func (r *turtleReader) declaredIRI() string {
	r.require("<", "an IRI in angle brackets")
	return r.namespace(r.base, r.unescapeIRI(r.bracketed()))
}

// predicateObjectList reports whether it was a single predicate and object.
//
//	[7] predicateObjectList ::= verb objectList (';' (verb objectList)?)*
//	[8] objectList          ::= object annotation (',' object annotation)*
func (r *turtleReader) predicateObjectList(subject Term) bool {
	for predicate, single := r.verb(), true; ; single = false {
		index := len(r.graph.Triples)
		r.object(subject, predicate)
		c := r.peek()
		if c == '~' || c == '{' {
			r.annotations(subject, predicate, index)
			c = r.peek()
		}
		if c == ',' {
			r.in.Pos++
			continue
		}
		if c != ';' {
			return single
		}
		for ; c == ';'; c = r.peek() {
			r.in.Pos++
		}
		if c == '.' || c == ']' || c == '}' || c == '|' {
			return false
		}
		predicate = r.verb()
	}
}

// [9] verb ::= iri | 'a'
func (r *turtleReader) verb() Term {
	if r.peek() == 'a' && r.word() == "a" {
		r.in.Pos++
		return Type
	}
	return r.iri("a predicate")
}

// object reads one and adds its triple, ahead of those that are nested in it.
//
//	[12] object ::= iri | BlankNode | collection | blankNodePropertyList | literal
func (r *turtleReader) object(subject, predicate Term) {
	switch c := r.peek(); c {
	case '[':
		r.propertyList(r.blankObject(subject, predicate))
	case '(':
		r.collection(subject, predicate)
	case '<':
		if r.atTriple() {
			r.tripleObject(subject, predicate)
		} else {
			r.flatObject(c, subject, predicate)
		}
	default:
		r.flatObject(c, subject, predicate)
	}
}

// flatObject reads an object that starts with c and nests nothing. Keeping this out of object keeps the
// stack frames of the recursion small.
func (r *turtleReader) flatObject(c byte, subject, predicate Term) {
	switch at := r.at; {
	case c == '"' || c == '\'':
		if object := r.quotedLiteral(r.retention(subject, predicate)); object != None {
			r.add(subject, predicate, object, at)
		}
	case !r.bareLiteral(c, subject, predicate):
		r.add(subject, predicate, r.resource("an object"), at)
	}
}

func (r *turtleReader) blankObject(subject, predicate Term) Term {
	object := r.graph.Blank()
	r.add(subject, predicate, object, r.at)
	return object
}

// propertyList reports whether there was anything between the brackets.
//
//	[14] blankNodePropertyList ::= '[' predicateObjectList ']'
func (r *turtleReader) propertyList(node Term) bool {
	r.descend()
	described := r.peek() != ']'
	if described {
		r.predicateObjectList(node)
	}
	r.expect(']', `",", ";" or "]"`)
	r.depth--
	return described
}

// collection returns the head, and adds it as the object of subject and predicate, unless those are None.
//
//	[15] collection ::= '(' object* ')'
func (r *turtleReader) collection(subject, predicate Term) Term {
	r.descend()
	list := listBuilder{subject: subject, predicate: predicate}
	for !r.accept(')') {
		r.object(list.cell(r.builder, r.at), First)
	}
	r.depth--
	return list.end(r.builder, r.at)
}

// descend steps over an opening bracket.
func (r *turtleReader) descend() {
	if r.depth++; r.depth > limits.Depth {
		r.fail("%s", limits.TooDeep)
	}
	r.in.Pos++
}

// peek skips white space and comments, marks the position, and returns the next byte, or 0 at the end.
func (r *turtleReader) peek() byte {
	in := &r.in
	if rest := in.Bytes[in.Pos:]; len(rest) > 1 { // most tokens follow at once, or after one space
		c := rest[0]
		if c == ' ' {
			c = rest[1]
			in.Pos++
		}
		if c > ' ' && c != '#' {
			r.mark(in.Position())
			return c
		}
	}
	return r.peekFar()
}

func (r *turtleReader) peekFar() byte {
	for in := &r.in; ; r.skipComment() {
		c, _ := in.SkipSpace()
		if c != '#' {
			r.mark(in.Position())
			return c
		}
	}
}

func (r *turtleReader) skipComment() {
	for in := &r.in; ; {
		if in.Pos = scan.Find(in.Bytes, in.Pos, 0, '\n', '\r'); in.Pos < len(in.Bytes) || !in.More() {
			return
		}
	}
}

// atEnd tells, after peek, whether the document is used up.
func (r *turtleReader) atEnd() bool { return r.in.Pos == len(r.in.Bytes) }

func (r *turtleReader) accept(c byte) bool {
	if r.peek() != c {
		return false
	}
	r.in.Pos++
	return true
}

func (r *turtleReader) expect(c byte, what string) {
	if !r.accept(c) {
		r.unexpected(what)
	}
}

// require fails unless one of the given bytes is next.
func (r *turtleReader) require(oneOf, what string) {
	if strings.IndexByte(oneOf, r.peek()) < 0 {
		r.unexpected(what)
	}
}

func (r *turtleReader) unexpected(what string) {
	const shown = 40
	r.in.Need(shown)
	rest := r.in.Bytes[r.in.Pos:]
	end := scan.Find(rest, min(1, len(rest)), ' '+1, 0, 0)
	if len(rest) == 0 {
		r.truncated("where " + what + " belongs")
	}
	r.refuseNoBreakSpace(scan.View(rest[:min(end, shown)]))
	if rest[0] == r.afterName && strings.IndexByte(`'/&+=?!$*@(`, rest[0]) >= 0 {
		r.fail(`expected %s, found %q: if the %c is part of a name, write it as \%[3]c, or the IRI in full`, what, rest[:min(end, shown)], rest[0])
	}
	if end == len(rest) && end < shown {
		r.fail("expected %s, found %q at the very end: the file may have been cut off", what, rest)
	}
	r.fail("expected %s, found %q", what, rest[:min(end, shown)])
}

func (r *turtleReader) refuseNoBreakSpace(found string) {
	if strings.Contains(found, scan.NoBreakSpace) {
		r.fail(scan.NoBreakSpaceFormat, found)
	}
}

func (r *turtleReader) truncated(where string) {
	r.fail("the file ends %s: it may have been cut off", where)
}
