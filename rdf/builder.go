package rdf

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"owltax/internal/grow"
	"owltax/internal/iri"
	"owltax/internal/limits"
	"owltax/internal/scan"
)

// A builder is what the readers of all syntaxes share: it checks terms, and adds them and their triples to a graph.
type builder struct {
	graph   *Graph
	options ReadOptions
	at      position // of the token in hand
	filter

	labels   table  // of the document's blank nodes
	labelled []Term // by entry of labels
	joined   []byte

	stride int   // the bytes that two cores share out at a time
	alone  int64 // those that one reads first: sharing costs a small document more than it gains
}

type position struct {
	line, column uint32
}

func newBuilder(g *Graph, options ReadOptions) *builder {
	return &builder{graph: g, options: options, stride: 256 << 10, alone: 1 << 20}
}

// A bailout carries an error up through a recursive-descent reader, as a panic that never leaves the package.
type bailout struct {
	err error
}

// run calls read, and returns the error that it bails out with.
func (b *builder) run(read func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case bailout:
			err = r.err
		default:
			panic(r)
		}
	}()
	read()
	return nil
}

func (b *builder) mark(line, column int) {
	b.at = position{uint32(line), uint32(column)}
}

func (b *builder) syntaxError(format string, args ...any) *SyntaxError {
	return &SyntaxError{int(b.at.line), int(b.at.column), fmt.Sprintf(format, args...)}
}

func (b *builder) fail(format string, args ...any) {
	panic(bailout{b.syntaxError(format, args...)})
}

// slip reports a fault that has one obvious meaning. It returns only if reading is to go on.
func (b *builder) slip(format string, args ...any) {
	if b.options.Strict {
		b.fail(format, args...)
	}
	b.warn(format, args...)
}

// warn reports what is valid, but hardly meant.
func (b *builder) warn(format string, args ...any) {
	if b.options.Warn != nil {
		b.options.Warn(b.syntaxError(format, args...))
	}
}

func (b *builder) add(subject, predicate, object Term, at position) {
	g := b.graph
	g.Triples = grow.Append(g.Triples, Triple{subject, predicate, object, at.line, at.column})
}

// describeStatement makes node a reification of a triple. The object is None if it was a literal that is not wanted.
func (b *builder) describeStatement(node, subject, predicate, object Term, at position) {
	b.add(node, Type, b.graph.IRI(rdfNamespace+"Statement"), at)
	b.add(node, b.graph.IRI(rdfNamespace+"subject"), subject, at)
	b.add(node, b.graph.IRI(rdfNamespace+"predicate"), predicate, at)
	if object != None {
		b.add(node, b.graph.IRI(rdfNamespace+"object"), object, at)
	}
}

const notUTF8 = "the text is not UTF-8: save the file in that encoding"

func (b *builder) checkEncoding(text string) {
	if !utf8.ValidString(text) {
		b.fail(notUTF8)
	}
}

// language returns the qualifier of literals with the given tag.
func (b *builder) language(tag string) qualifier {
	if tag != "" && !isLanguageTag(tag) {
		if language, direction, _ := strings.Cut(tag, "--"); isLanguageTag(language) && (direction == "ltr" || direction == "rtl") {
			b.slip("OWL 2 has no place for a text direction of RDF 1.2, so only the language is kept: remove --%s", direction)
			return b.graph.languageQualifier(language)
		}
		// Locales are often written so, and no syntax could write such a tag out again.
		mended := strings.ReplaceAll(strings.TrimSpace(tag), "_", "-")
		if !isLanguageTag(mended) {
			mended = ""
		}
		b.slip(`%.40q is not a language tag: write one like "en" or "en-GB"`, tag)
		tag = mended
	}
	return b.graph.languageQualifier(tag)
}

// [144s] LANGTAG ::= '@' [a-zA-Z]+ ('-' [a-zA-Z0-9]+)*
func isLanguageTag(tag string) bool {
	first, length := true, 0
	for i := range len(tag) {
		switch c := tag[i]; {
		case isLetter(c) || isDigit(c) && !first:
			length++
		case c == '-' && length > 0:
			first, length = false, 0
		default:
			return false
		}
	}
	return length > 0
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// blank returns the blank node that has the label in this document.
func (b *builder) blank(label string) Term {
	id := b.labels.intern(Blank, 0, label)
	if int(id) == len(b.labelled) {
		b.labelled = grow.Append(b.labelled, b.graph.Blank())
	}
	return b.labelled[id]
}

// checkedIRI returns the term whose IRI is text, if it has passed absoluteIRI before, and else None.
// Most IRIs of a document are repeats, so this spares looking at their characters one by one.
func (b *builder) checkedIRI(text string) Term {
	if id, found := b.graph.terms.find(IRI, 0, text); found && b.graph.terms.entries[id].checked {
		return Term(id)
	}
	return None
}

// reference returns the term for an IRI that may be relative to base, which has no fragment.
func (b *builder) reference(base, text string) Term {
	if text != "" && text[0] == '#' {
		return b.joinedIRI(base, text)
	}
	return b.absoluteIRI(iri.Resolve(base, text))
}

func (b *builder) joinedIRI(namespace, local string) Term {
	b.joined = append(append(b.joined[:0], namespace...), local...)
	return b.absoluteIRI(scan.View(b.joined))
}

func (b *builder) absoluteIRI(text string) Term {
	t := b.graph.IRI(text)
	if e := &b.graph.terms.entries[t]; !e.checked {
		e.checked = b.checkIRI(text)
	}
	return t
}

func (b *builder) checkIRI(text string) bool {
	b.checkEncoding(text)
	if flaw := iri.Flaw(text); flaw != "" {
		b.slip("%s", flaw)
		return false
	}
	if !iri.IsAbsolute(text) {
		b.slip("the IRI %.200q is relative, and there is no base to resolve it against: declare one", text)
		return false
	}
	return true
}

// byteSet returns the set of members and of the bytes from low to high.
func byteSet(members string, low, high byte) (set [256]bool) {
	for i := range len(members) {
		set[members[i]] = true
	}
	for c := int(low); c <= int(high); c++ {
		set[c] = true
	}
	return set
}

// namespace resolves the IRI that a document declares as a namespace or a base.
func (b *builder) namespace(base, text string) string {
	resolved := iri.Resolve(base, text)
	if len(resolved) > limits.Namespace {
		b.fail("%s", limits.NamespaceTooLong)
	}
	b.checkEncoding(resolved)
	return strings.Clone(resolved)
}

func withoutFragment(base string) string {
	base, _, _ = strings.Cut(base, "#")
	return base
}

// A listBuilder links the members of a collection as they come.
type listBuilder struct {
	// The next cell, or rdf:nil, is the object of these. Both are None while a list that is a subject is empty.
	subject, predicate Term
	head               Term
}

// cell adds a cell to the list, and returns it for the caller to give it its rdf:first.
func (l *listBuilder) cell(b *builder, at position) Term {
	cell := b.graph.Blank()
	l.link(b, cell, at)
	l.subject, l.predicate = cell, Rest
	return cell
}

// end closes the list and returns its head.
func (l *listBuilder) end(b *builder, at position) Term {
	l.link(b, Nil, at)
	return l.head
}

func (l *listBuilder) link(b *builder, next Term, at position) {
	if l.head == None {
		l.head = next
	}
	if l.subject != None {
		b.add(l.subject, l.predicate, next, at)
	}
}
