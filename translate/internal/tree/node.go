// Package tree holds axioms as a reader has parsed them, in the shape of functional syntax and not yet checked.
// A tree lives until package build has made a part of a document of it, and then its memory serves the next.
package tree

import (
	"bytes"
	"slices"
)

// A Node is a construct with its arguments, in the order of functional syntax, or a leaf with its text.
//
// A name stands bare, as an [IRI], or inside the entity that tells its kind, as in Class(IRI).
// A [Literal] has one argument at most: its datatype's IRI or its [Language].
type Node struct {
	Kind         Kind
	Line, Column uint32
	Name         NameID // of an IRI, once the builder has looked it up
	Text         []byte
	Args         []Node
}

// A NameID numbers the IRIs of one document.
type NameID uint32

// A Stack assembles trees from a stream of tokens, without recursion. It reuses its memory,
// so a tree is valid only until the next call of [Stack.Reset].
type Stack struct {
	pending  []Node   // the closed trees, and then each open node, followed by the arguments that it has so far
	open     []int    // where the open nodes are in pending
	args     []Node   // the block that takes the arguments of closed nodes
	filled   [][]Node // the blocks before it
	inFilled int      // the nodes in those
	text     []byte
}

// Open starts a node: what follows, up to the matching Close, are its arguments.
func (s *Stack) Open(kind Kind, line, column uint32) {
	s.open = append(s.open, len(s.pending))
	s.pending = append(s.pending, Node{Kind: kind, Line: line, Column: column})
}

// Close ends the innermost open node.
func (s *Stack) Close() {
	at := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	if count := len(s.pending) - at - 1; len(s.args)+count > cap(s.args) {
		// Closed nodes point into the block, so it cannot move.
		s.inFilled += len(s.args)
		s.filled, s.args = append(s.filled, s.args), make([]Node, 0, max(count, 2*cap(s.args)))
	}
	start := len(s.args)
	s.args = append(s.args, s.pending[at+1:]...)
	s.pending = s.pending[:at+1]
	s.pending[at].Args = s.args[start:len(s.args):len(s.args)]
}

// Leaf adds a node without arguments, whose text is a copy of the parts.
func (s *Stack) Leaf(kind Kind, line, column uint32, parts ...[]byte) {
	s.pending = append(s.pending, Node{Kind: kind, Line: line, Column: column, Text: s.keep(parts...)})
}

// SetText gives the innermost open node a copy of text.
func (s *Stack) SetText(text []byte) { s.Innermost().Text = s.keep(text) }

func (s *Stack) keep(parts ...[]byte) []byte {
	start := len(s.text)
	for _, part := range parts {
		s.text = append(s.text, part...)
	}
	return s.text[start:len(s.text):len(s.text)]
}

// Depth returns the number of open nodes.
func (s *Stack) Depth() int { return len(s.open) }

// Innermost returns the node that was opened last and is still open.
func (s *Stack) Innermost() *Node { return &s.pending[s.open[len(s.open)-1]] }

// TakeArguments removes the arguments that the innermost open node has so far, and returns them.
func (s *Stack) TakeArguments() []Node {
	start := s.open[len(s.open)-1] + 1
	args := slices.Clone(s.pending[start:])
	s.pending = s.pending[:start]
	return args
}

// Put adds nodes that were taken.
func (s *Stack) Put(nodes ...Node) { s.pending = append(s.pending, nodes...) }

// Truncate keeps only the first so many trees.
func (s *Stack) Truncate(trees int) { s.pending, s.open = s.pending[:trees], s.open[:0] }

// Len returns the number of nodes.
func (s *Stack) Len() int { return s.inFilled + len(s.args) + len(s.pending) }

// Trees returns the trees that are closed.
func (s *Stack) Trees() []Node {
	if len(s.open) > 0 {
		return s.pending[:s.open[0]]
	}
	return s.pending
}

// Arguments returns each node that is an argument of a closed one, in a few runs.
func (s *Stack) Arguments() [][]Node { return append(s.filled, s.args) }

// Reset forgets all trees.
func (s *Stack) Reset() {
	s.inFilled = 0
	s.pending, s.open, s.args, s.filled, s.text = s.pending[:0], s.open[:0], s.args[:0], s.filled[:0], s.text[:0]
}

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
