package xml

import (
	"strings"

	"owltax/internal/scan"
)

// Namespace is that of xml:base and xml:lang.
const Namespace = "http://www.w3.org/XML/1998/namespace"

// A Name is that of an element or attribute. A tokenizer makes each only once, and never changes it.
type Name struct {
	Space, Local, Prefix string
	// Index numbers a tokenizer's names from 0, so that a caller can keep what it knows of them in a slice.
	Index int
}

// String returns the name as it is written.
func (n *Name) String() string {
	if n.Prefix == "" {
		return n.Local
	}
	return n.Prefix + ":" + n.Local
}

// A Binding is a namespace declaration. The default namespace has the empty prefix.
type Binding struct {
	Prefix, IRI string
}

// namespaces gives written names their meaning, as Namespaces in XML 1.0 says.
type namespaces struct {
	recent   [256]*qualifiedName // spares nearly every look-up in byText
	byText   map[string]*qualifiedName
	prefixes map[string]*prefix
	spaces   map[string]string // one copy of each namespace, so that they compare at once
	names    map[Name]*Name
	shadowed []shadowedBinding
	tags     uint64 // counts the tags with attributes
}

// A prefix is bound to space at the present point of the document.
type prefix struct {
	name, space string
	reported    bool // as undeclared
}

type shadowedBinding struct {
	prefix *prefix
	space  string
}

// A qualifiedName is a name as it is written.
type qualifiedName struct {
	written  string
	local    string
	prefix   *prefix
	declares *prefix // for xmlns and xmlns:*
	meaning  *Name   // when it was last used
	lastTag  uint64  // the last tag that had it as an attribute
}

func (n *namespaces) init() {
	n.byText = make(map[string]*qualifiedName)
	n.prefixes = map[string]*prefix{"xml": {name: "xml", space: Namespace}}
	n.spaces = make(map[string]string)
	n.names = make(map[Name]*Name)
}

// qualified returns nil if written is not a name.
//
//	QName ::= (NCName ':')? NCName
func (n *namespaces) qualified(written []byte) *qualifiedName {
	size := len(written)
	if size == 0 {
		return nil
	}
	recent := &n.recent[byte(size)*29+written[size-1]*7+written[size/2]*3+written[size*3/4]]
	if q := *recent; q != nil && q.written == string(written) {
		return q
	}
	q := n.byText[string(written)]
	if q == nil {
		q = &qualifiedName{written: string(written)}
		prefix, local, prefixed := strings.Cut(q.written, ":")
		if !prefixed {
			prefix, local = "", prefix
		}
		if !scan.IsNCName(local) || prefixed && !scan.IsNCName(prefix) {
			return nil
		}
		q.local, q.prefix = local, n.prefix(prefix)
		if q.written == "xmlns" {
			q.declares = q.prefix
		} else if prefix == "xmlns" {
			q.declares = n.prefix(local)
		}
		n.byText[q.written] = q
	}
	*recent = q
	return q
}

func (n *namespaces) prefix(name string) *prefix {
	if n.prefixes[name] == nil {
		n.prefixes[name] = &prefix{name: name}
	}
	return n.prefixes[name]
}

// resolve returns nil if q's prefix is not declared. The default namespace is for elements only.
func (n *namespaces) resolve(q *qualifiedName, isElement bool) *Name {
	space := q.prefix.space
	if q.prefix.name == "" {
		if !isElement {
			space = ""
		}
	} else if space == "" {
		return nil
	}
	return n.inSpace(q, space)
}

func (n *namespaces) inSpace(q *qualifiedName, space string) *Name {
	if q.meaning == nil || q.meaning.Space != space {
		key := Name{Space: space, Local: q.local, Prefix: q.prefix.name}
		if n.names[key] == nil {
			n.names[key] = &Name{space, q.local, q.prefix.name, len(n.names)}
		}
		q.meaning = n.names[key]
	}
	return q.meaning
}

func (n *namespaces) declare(p *prefix, iri []byte) Binding {
	space, known := n.spaces[string(iri)]
	if !known {
		space = string(iri)
		n.spaces[space] = space
	}
	n.shadowed = append(n.shadowed, shadowedBinding{p, p.space})
	p.space = space
	return Binding{p.name, space}
}

// restore undoes all but the first count declarations.
func (n *namespaces) restore(count int) {
	for i := len(n.shadowed) - 1; i >= count; i-- {
		n.shadowed[i].prefix.space = n.shadowed[i].space
	}
	n.shadowed = n.shadowed[:count]
}
