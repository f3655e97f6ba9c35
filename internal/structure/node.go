// Package structure is the tree form of an OWL 2 document, which functional syntax and OWL/XML both spell out
// (OWL 2 Structural Specification). Unlike package owl it keeps annotations, declarations and rules, and goes by IRIs.
package structure

import (
	"bytes"
	"unsafe"
)

// A Node is a construct with its arguments, in the order of functional syntax, or a leaf with its text.
//
// A name stands bare, as an [IRI], or inside the entity that tells its kind, as in Class(IRI).
// A [Literal] has one argument at most: its datatype's IRI or its [Language].
type Node struct {
	Kind         Kind
	Line, Column uint32
	Text         []byte
	Args         []Node
}

// A Builder assembles trees from a stream of tokens, without recursion. It reuses its memory,
// so a tree is valid only until the next call of [Builder.Reset].
type Builder struct {
	pending []Node // each open node, followed by the arguments that it has so far
	open    []int  // where the open nodes are in pending
	args    []Node
	text    []byte
}

// Open starts a node: what follows, up to the matching Close, are its arguments.
func (b *Builder) Open(kind Kind, line, column uint32) {
	b.open = append(b.open, len(b.pending))
	b.pending = append(b.pending, Node{Kind: kind, Line: line, Column: column})
}

// Close ends the innermost open node.
func (b *Builder) Close() {
	at := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	start := len(b.args)
	b.args = append(b.args, b.pending[at+1:]...)
	b.pending = b.pending[:at+1]
	b.pending[at].Args = b.args[start:len(b.args):len(b.args)]
}

// Leaf adds a node without arguments, whose text is a copy of the parts.
func (b *Builder) Leaf(kind Kind, line, column uint32, parts ...[]byte) {
	b.pending = append(b.pending, Node{Kind: kind, Line: line, Column: column, Text: b.keep(parts...)})
}

// SetText gives the innermost open node a copy of text.
func (b *Builder) SetText(text []byte) { b.Innermost().Text = b.keep(text) }

func (b *Builder) keep(parts ...[]byte) []byte {
	start := len(b.text)
	for _, part := range parts {
		b.text = append(b.text, part...)
	}
	return b.text[start:len(b.text):len(b.text)]
}

// Depth returns the number of open nodes.
func (b *Builder) Depth() int { return len(b.open) }

// Innermost returns the node that was opened last and is still open.
func (b *Builder) Innermost() *Node { return &b.pending[b.open[len(b.open)-1]] }

// HasTree reports whether anything was added since the last reset.
func (b *Builder) HasTree() bool { return len(b.pending) > 0 }

// Root returns the first tree, once it is closed.
func (b *Builder) Root() *Node { return &b.pending[0] }

// Reset forgets all trees.
func (b *Builder) Reset() {
	b.pending, b.open, b.args, b.text = b.pending[:0], b.open[:0], b.args[:0], b.text[:0]
}

// View returns text as a string without copying it, for a callee that does not keep it.
func View(text []byte) string { return unsafe.String(unsafe.SliceData(text), len(text)) }

// IsInteger reports whether text may be that of an [Integer].
func IsInteger(text []byte) bool {
	return len(text) > 0 && len(bytes.TrimLeft(text, "0123456789")) == 0
}

// IsLanguageTag reports whether text may be that of a [Language]: letters, and then any groups of
// letters and digits, each after a hyphen.
func IsLanguageTag(text []byte) bool {
	inFirstGroup, previous := true, byte('-')
	for _, c := range text {
		switch {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', '0' <= c && c <= '9' && !inFirstGroup:
		case c == '-' && previous != '-':
			inFirstGroup = false
		default:
			return false
		}
		previous = c
	}
	return previous != '-'
}
