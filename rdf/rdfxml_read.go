package rdf

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"owltax/internal/scan"
	"owltax/internal/xml"
)

// An xmlReader reads RDF/XML. This file has the grammar, whose clauses are numbered as in RDF 1.1 XML Syntax;
// rdfxml_tag.go makes sense of single tags.
type xmlReader struct {
	*builder
	tokens *xml.Tokenizer
	names  []xmlName // by xml.Name.Index
	ids    map[Term]bool
	tag    xmlTag // the last start tag
	text   []byte

	root        xmlScope // inside rdf:RDF
	indentation int      // of its latest child
}

// An xmlScope is what an element inherits from those around it.
type xmlScope struct {
	base     string
	language qualifier
}

// An arc is a triple that waits for its object.
type arc struct {
	subject, predicate Term
	statement          Term // the IRI that reifies it, or None
	at                 position
}

func newXMLReader(b *builder, tokens *xml.Tokenizer) *xmlReader {
	tokens.Slip = func(e *xml.Error) error {
		b.mark(e.Line, e.Column)
		b.slip("%s", e.Message)
		return nil
	}
	return &xmlReader{builder: b, tokens: tokens, ids: make(map[Term]bool)}
}

// 7.2.8 doc ::= RDF | nodeElement
// 7.2.9 RDF ::= start-element(rdf:RDF, no attributes) nodeElementList end-element()
func (r *xmlReader) document() {
	scope := xmlScope{withoutFragment(r.options.Base), qualifier(xsdString)}
	r.child()
	for _, d := range r.tokens.Declarations() {
		if d.IRI != "" && d.Prefix != "xml" {
			r.graph.AddPrefix(d.Prefix, d.IRI)
		}
	}
	if r.name(r.tokens.Name()).role != roleRDF {
		r.nodeElement(scope, arc{})
	} else {
		if scope = r.readTag(scope); r.tag.has != 0 {
			r.slip("%v takes no attributes of RDF: remove them", r.tokens.Name())
		}
		r.root = scope
		r.nodeElements()
	}
	if _, err := r.tokens.Next(); err != io.EOF {
		r.abort(err)
	}
}

// 7.2.10 nodeElementList ::= ws* (nodeElement ws*)*
func (r *xmlReader) nodeElements() {
	scout := newScout(r.builder, r)
	for r.child() {
		r.indentation = int(r.at.column) - 1
		first := len(r.graph.Triples)
		node, scope := r.startNode(r.root, arc{})
		anonymous := r.tag.has&^roleOrdinary.bit() == 0
		if r.propertyElements(scope, node); anonymous {
			r.dropIfUnwanted(node, first)
		}
		if in := r.tokens.Window(); in != nil {
			scout.betweenStatements(in)
		}
	}
}

// statementEnd guesses that a child of the root ends at an end tag that is indented like the last child.
func (r *xmlReader) statementEnd(text []byte) int {
	end := 0
	for line := range bytes.Lines(text) {
		tag := bytes.TrimLeft(line, " \t")
		if end > 0 && len(line)-len(tag) == r.indentation && bytes.HasPrefix(tag, []byte("</")) {
			if i := bytes.IndexByte(line, '>'); i >= 0 {
				return end + i + 1
			}
		}
		end += len(line)
	}
	return -1
}

// fork leaves rdf:ID to the main reader, which alone can tell whether one is repeated.
func (r *xmlReader) fork(b *builder, text []byte) fork {
	f := newXMLReader(b, r.tokens.Fork(text))
	f.root = xmlScope{r.root.base, b.graph.languageQualifier(r.graph.language(r.root.language))}
	return fork{f.tokens.Window(), f.nodeElements, func() bool { return len(f.ids) == 0 && r.tokens.Join(f.tokens) }}
}

// nodeElement makes the node the object of in, if that has a subject.
//
//	7.2.11 nodeElement ::= start-element(nodeElementURIs, (idAttr | nodeIdAttr | aboutAttr)?, propertyAttr*)
//	                       propertyEltList end-element()
func (r *xmlReader) nodeElement(scope xmlScope, in arc) {
	node, scope := r.startNode(scope, in)
	r.propertyElements(scope, node)
}

func (r *xmlReader) startNode(scope xmlScope, in arc) (Term, xmlScope) {
	scope = r.readTag(scope)
	tag, name := &r.tag, r.tokens.Name()
	role := r.name(name).role
	if role != roleOrdinary && role != roleDescription {
		r.fail("%v cannot name a node: expected a class or rdf:Description", name)
	}
	var node Term
	switch tag.has &^ roleOrdinary.bit() {
	case 0:
		node = r.graph.Blank()
	case roleAbout.bit():
		node = r.attributeIRI(scope, tag.value[roleAbout])
	case roleID.bit():
		node = r.id(scope)
	case roleNodeID.bit():
		node = r.nodeID()
	default:
		r.fail("%v stands for a node here: give it just one of rdf:about, rdf:ID and rdf:nodeID, and no rdf:resource, rdf:datatype or rdf:parseType", name)
	}
	if in.subject != None {
		r.complete(in, node)
	}
	if role == roleOrdinary {
		r.add(node, Type, r.term(scope, name), r.at)
	}
	r.propertyAttributes(scope, node)
	return node, scope
}

// 7.2.13 propertyEltList ::= ws* (propertyElt ws*)*
func (r *xmlReader) propertyElements(scope xmlScope, subject Term) {
	for items := 0; r.child(); {
		inner, out := r.startProperty(scope, subject, &items)
		switch has := r.tag.has; {
		case has&roleParseType.bit() != 0:
			r.parsedProperty(inner, out)
		case has&^(roleID.bit()|roleDatatype.bit()) != 0:
			r.emptyProperty(inner, out)
		default:
			r.contentProperty(inner, out)
		}
	}
}

// startProperty counts in items the rdf:li elements of the subject (7.4).
func (r *xmlReader) startProperty(scope xmlScope, subject Term, items *int) (xmlScope, arc) {
	scope = r.readTag(scope)
	out := arc{subject: subject, at: r.at}
	name := r.tokens.Name()
	switch r.name(name).role {
	case roleOrdinary:
		out.predicate = r.term(scope, name)
	case roleLi:
		*items++
		out.predicate = r.joinedIRI(rdfNamespace+"_", strconv.Itoa(*items))
	default:
		r.fail("%v cannot name a property: put it inside a property's element, or remove it", name)
	}
	if r.tag.has&roleAbout.bit() != 0 {
		r.fail("%v stands for a property here, and cannot have rdf:about: use rdf:resource", name)
	}
	if r.tag.has&roleID.bit() != 0 {
		out.statement = r.id(scope)
	}
	return scope, out
}

// contentProperty reads a property whose object only its content can tell.
//
//	7.2.15 resourcePropertyElt ::= start-element(propertyElementURIs, idAttr?) ws* nodeElement ws* end-element()
//	7.2.16 literalPropertyElt  ::= start-element(propertyElementURIs, idAttr?, datatypeAttr?) text() end-element()
func (r *xmlReader) contentProperty(scope xmlScope, out arc) {
	q, typed := scope.language, r.tag.has&roleDatatype.bit() != 0
	if typed {
		q = qualifier(r.attributeIRI(scope, r.tag.value[roleDatatype]))
	}
	markup := typed && (r.graph.Text(Term(q)) == rdfNamespace+"XMLLiteral" || r.graph.Text(Term(q)) == rdfNamespace+"HTML")
	r.tokens.InLiteral = markup
	r.text = r.text[:0]
	kind, blank := r.token(r.tokens.Next()), true
	if kind == xml.Text {
		if blank = scan.IsBlank(r.tokens.Text()); r.mayKeep(out.predicate) {
			r.text = append(r.text, r.tokens.Text()...)
		}
		kind = r.token(r.tokens.Next())
	}
	if r.tokens.InLiteral = false; kind == xml.End {
		r.completeWithLiteral(out, q)
		return
	}
	if markup {
		r.slip(`a property that has rdf:datatype holds markup: write rdf:parseType="Literal" in its place`)
		r.completeWithMarkup(out, q, xml.AppendText(nil, scan.View(r.text)), true)
		return
	}
	if !blank {
		r.fail(`an element follows text inside a property: write "<" as "&lt;", or add rdf:parseType="Literal"`)
	}
	if typed {
		r.slip("a property that has rdf:datatype holds a node: remove the rdf:datatype")
	}
	for r.nodeElement(scope, out); r.child(); r.nodeElement(scope, out) {
		r.slip(`a property holds a second node: repeat the property for each, or add rdf:parseType="Collection" for a list`)
	}
}

// 7.2.21 emptyPropertyElt ::= start-element(propertyElementURIs, idAttr?, (resourceAttr | nodeIdAttr)?, propertyAttr*)
// end-element()
func (r *xmlReader) emptyProperty(scope xmlScope, out arc) {
	name := r.tokens.Name()
	var object Term
	switch r.tag.has &^ (roleID.bit() | roleOrdinary.bit()) {
	case 0:
		object = r.graph.Blank()
	case roleResource.bit():
		object = r.attributeIRI(scope, r.tag.value[roleResource])
	case roleNodeID.bit():
		object = r.nodeID()
	default:
		r.fail("the attributes of %v give it two objects: keep just one of rdf:resource, rdf:nodeID and rdf:datatype", name)
	}
	r.complete(out, object)
	r.propertyAttributes(scope, object)
	kind := r.token(r.tokens.Next())
	if kind == xml.Text && scan.IsBlank(r.tokens.Text()) {
		if kind = r.token(r.tokens.Next()); kind == xml.End {
			r.slip(`%v has its object in an attribute, so it must be empty: end its tag with "/>"`, name)
		}
	}
	if kind != xml.End {
		r.fail(`%v has its object in an attribute, so it can hold nothing: end its tag with "/>", or remove the attribute`, name)
	}
}

// parsedProperty reads a property that has rdf:parseType (7.2.17 to 7.2.20).
func (r *xmlReader) parsedProperty(scope xmlScope, out arc) {
	if others := r.tag.has &^ (roleID.bit() | roleParseType.bit()); others == roleDatatype.bit() {
		r.slip("rdf:datatype has no effect beside rdf:parseType: remove it")
	} else if others != 0 {
		r.fail("%v has rdf:parseType: remove its other attributes, except for rdf:ID", r.tokens.Name())
	}
	parseType := r.tag.value[roleParseType]
	for _, meant := range [...]string{"Resource", "Collection"} {
		if parseType != meant && strings.EqualFold(strings.TrimPrefix(parseType, "daml:"), meant) {
			r.slip("rdf:parseType=%q is misspelt: write %q", parseType, meant)
			parseType = meant
		}
	}
	switch parseType {
	case "Resource":
		object := r.graph.Blank()
		r.complete(out, object)
		r.propertyElements(scope, object)
	case "Triple":
		r.fail(`rdf:parseType="Triple" is RDF 1.2, which is not read in RDF/XML: save the file as Turtle`)
	case "Collection":
		list := listBuilder{subject: out.subject, predicate: out.predicate}
		for r.child() {
			r.nodeElement(scope, arc{subject: list.cell(r.builder, r.at), predicate: First, at: r.at})
		}
		r.reify(out, list.end(r.builder, r.at))
	default:
		r.completeWithMarkup(out, qualifier(r.graph.IRI(rdfNamespace+"XMLLiteral")), r.text[:0], false)
	}
}

// completeWithMarkup reads the rest of the property's content as a literal that has the given start.
func (r *xmlReader) completeWithMarkup(a arc, q qualifier, start []byte, atChild bool) {
	var err error
	if r.text, err = r.tokens.AppendCanonical(start, atChild); err != nil {
		r.abort(err)
	}
	r.completeWithLiteral(a, q)
}

func (r *xmlReader) completeWithLiteral(a arc, q qualifier) {
	r.at = a.at
	if object := r.literal(r.retention(a.subject, a.predicate), scan.View(r.text), q); object != None {
		r.complete(a, object)
	}
}

func (r *xmlReader) complete(a arc, object Term) {
	r.add(a.subject, a.predicate, object, a.at)
	r.reify(a, object)
}

// reify follows 7.3.
func (r *xmlReader) reify(a arc, object Term) {
	if a.statement != None {
		r.describeStatement(a.statement, a.subject, a.predicate, object, a.at)
	}
}

// child moves to the next child of the open element, or else to its end, and reports which.
func (r *xmlReader) child() bool {
	for {
		if kind := r.token(r.tokens.NextTag()); kind != xml.Text {
			return kind == xml.Start
		}
		r.slip("the text %.40q belongs to no property: remove it", strings.TrimSpace(scan.View(r.tokens.Text())))
	}
}

// token takes the results of moving the tokenizer.
func (r *xmlReader) token(kind xml.Kind, err error) xml.Kind {
	if err != nil {
		r.abort(err)
	}
	r.mark(r.tokens.Position())
	return kind
}

func (r *xmlReader) abort(err error) {
	if e, ok := errors.AsType[*xml.Error](err); ok {
		err = &SyntaxError{e.Line, e.Column, e.Message}
	}
	panic(bailout{err})
}
