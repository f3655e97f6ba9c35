package rdf

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf8"

	"owltax/internal/iri"
	"owltax/internal/scan"
)

// resource reads an IRI or a labelled blank node. Like the other readers of terminals it follows a peek.
func (r *turtleReader) resource(what string) Term {
	if !r.atEnd() && r.in.Bytes[r.in.Pos] == '_' {
		return r.blankLabel()
	}
	return r.iri(what)
}

// [135s] iri ::= IRIREF | PrefixedName
func (r *turtleReader) iri(what string) Term {
	if !r.atEnd() && r.in.Bytes[r.in.Pos] == '<' {
		return r.iriRef()
	}
	word := r.word()
	recent := r.recent.slot(word)
	t := recent.term
	if t == None || string(recent.text[:recent.length]) != word {
		if t = r.prefixedName(word); t == None {
			r.unexpected(what)
		}
		if len(word) <= len(recent.text) {
			recent.term, recent.length = t, uint8(copy(recent.text[:], word))
		}
	}
	if r.in.Pos += len(word); r.in.Pos < len(r.in.Bytes) {
		r.afterName = r.in.Bytes[r.in.Pos]
	}
	return t
}

// recentNames remembers short prefixed names as they are written. A few of them make up most of a document.
type recentNames [256]recentName

type recentName struct {
	text   [27]byte
	length uint8
	term   Term
}

func (names *recentNames) slot(word string) *recentName {
	hash := uint32(len(word))
	if n := len(word); n >= 4 {
		hash += binary.LittleEndian.Uint32([]byte(word[n-4:]))
	} else if n > 0 {
		hash += uint32(word[n-1]) << 8
	}
	return &names[hash*0x9E3779B1>>24]
}

// [18] IRIREF ::= '<' ([^#x00-#x20<>"{}|^`\] | UCHAR)* '>'
func (r *turtleReader) iriRef() Term {
	written := r.bracketed()
	if t := r.checkedIRI(written); t != None {
		return t
	}
	text := r.unescapeIRI(written)
	if r.ntriples && !iri.IsAbsolute(text) {
		r.slip("the IRI %.200q is relative: N-Triples needs it in full", text)
	}
	return r.reference(r.base, text)
}

// bracketed reads from '<' to '>', and returns a view of what is between them.
func (r *turtleReader) bracketed() string {
	for in := &r.in; ; {
		rest := in.Bytes[in.Pos+1:]
		if n := bytes.IndexByte(rest, '>'); n >= 0 {
			in.Pos += n + 2
			return scan.View(rest[:n])
		}
		r.checkClosed(scan.View(rest))
		if !in.More() {
			r.truncated("inside an IRI")
		}
	}
}

// checkClosed keeps an IRI that lacks its '>' from swallowing what follows.
func (r *turtleReader) checkClosed(written string) {
	if strings.HasPrefix(written, "<") {
		r.fail(`"<<" starts a triple of RDF 1.2, which cannot stand here: name it by an IRI`)
	}
	if strings.IndexByte(written, '<') >= 0 || strings.IndexByte(written, '\n') >= 0 || strings.IndexByte(written, '\r') >= 0 {
		r.fail(`this IRI is not closed: end it with ">"`)
	}
}

func (r *turtleReader) unescapeIRI(written string) string {
	r.checkClosed(written)
	if strings.IndexByte(written, '\\') < 0 {
		return written
	}
	r.text = r.text[:0]
	for {
		before, after, found := strings.Cut(written, `\`)
		if r.text = append(r.text, before...); !found {
			return scan.View(r.text)
		}
		c, size := r.numericEscape(after)
		r.text, written = utf8.AppendRune(r.text, c), after[size:]
	}
}

var wordBytes = byteSet("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-:.%", 0x80, 0xFF)

// word returns a view of the bytes from Pos on that could make a name or a keyword, and does not move past them.
func (r *turtleReader) word() string {
	for in := &r.in; ; {
		b := in.Bytes[in.Pos:]
		end, lastEscape := 0, 0
		for {
			for end < len(b) && wordBytes[b[end]] {
				end++
			}
			if end+1 >= len(b) || b[end] != '\\' {
				break
			}
			end += 2
			lastEscape = end
		}
		if end+1 >= len(b) && in.More() {
			continue
		}
		for end > lastEscape && b[end-1] == '.' { // it ends the statement
			end--
		}
		return scan.View(b[:end])
	}
}

// prefixedName returns None if word is not one.
//
//	[136s] PrefixedName ::= PN_PREFIX? ':' PN_LOCAL?
func (r *turtleReader) prefixedName(word string) Term {
	prefix, local, found := strings.Cut(word, ":")
	if !found {
		return None
	}
	namespace, declared := r.namespaces[prefix]
	if !declared {
		if !isPrefixName(prefix) {
			return None
		}
		namespace = r.assumePrefix(strings.Clone(prefix))
	}
	if !isLocalName(local) {
		r.refuseNoBreakSpace(word)
		r.fail("%.80q is not a prefixed name: write the IRI in full, in angle brackets", word)
	}
	if strings.IndexByte(local, '\\') >= 0 {
		local = strings.ReplaceAll(local, `\`, "")
	}
	return r.joinedIRI(namespace, local)
}

// assumePrefix declares a prefix that everyone uses for one namespace, and fails on any other.
func (r *turtleReader) assumePrefix(name string) string {
	for _, p := range customaryPrefixes {
		if p.Name == name {
			r.slip("the prefix %s: is not declared: add @prefix %[1]s: <%s> .", name, p.IRI)
			r.namespaces[name] = p.IRI
			r.directives++
			r.graph.AddPrefix(name, p.IRI)
			return p.IRI
		}
	}
	r.fail("the prefix %.80q is not declared: add an @prefix line for it", name+":")
	return ""
}

var customaryPrefixes = [...]Prefix{
	{"rdf", rdfNamespace},
	{"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
	{"owl", "http://www.w3.org/2002/07/owl#"},
	{"xsd", xsdNamespace},
}

// isPrefixName also accepts the empty name.
//
//	[167s] PN_PREFIX ::= PN_CHARS_BASE ((PN_CHARS | '.')* PN_CHARS)?
func isPrefixName(name string) bool {
	return name == "" || scan.IsNCName(name) && name[0] != '_' && name[len(name)-1] != '.'
}

// isLocalName also accepts the empty name. It leaves the rule against a final '.' to its callers.
//
//	[168s] PN_LOCAL ::= (PN_CHARS_U | ':' | [0-9] | PLX) ((PN_CHARS | '.' | ':' | PLX)* (PN_CHARS | ':' | PLX))?
//	[169s] PLX      ::= '%' HEX HEX | '\' [_~.!$&'()*+,;=/?#@%-]
func isLocalName(name string) bool {
	for i := 0; i < len(name); {
		switch c := name[i]; {
		case isLetter(c) || isDigit(c) || c == '_' || c == ':':
			i++
		case c == '%' && i+2 < len(name) && isHex(name[i+1]) && isHex(name[i+2]):
			i += 3
		case c == '\\' && i+1 < len(name) && strings.IndexByte(`_~.!$&'()*+,;=/?#@%-`, name[i+1]) >= 0:
			i += 2
		default:
			r, size := utf8.DecodeRuneInString(name[i:])
			if !scan.IsNameChar(r) || i == 0 && !scan.IsNameStart(r) {
				return false
			}
			i += size
		}
	}
	return true
}

func isHex(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

// [141s] BLANK_NODE_LABEL ::= '_:' (PN_CHARS_U | [0-9]) ((PN_CHARS | '.')* PN_CHARS)?
func (r *turtleReader) blankLabel() Term {
	label, found := strings.CutPrefix(r.word(), "_:")
	if !found || !isBlankLabel(label) {
		r.unexpected(`a blank node such as "_:b1"`)
	}
	r.in.Pos += len("_:") + len(label)
	return r.blank(label)
}

var alphanumeric = byteSet("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", '0', '9')

func isBlankLabel(label string) bool {
	for i := range len(label) {
		if !alphanumeric[label[i]] { // tools write long labels of nothing else
			return isLocalName(label) && !strings.ContainsAny(label, `:%\`)
		}
	}
	return label != ""
}
