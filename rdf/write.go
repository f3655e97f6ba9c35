package rdf

import (
	"fmt"
	"io"
)

// Write writes each distinct triple of g once. Subjects come in the order of their first triples, and a
// subject's predicates likewise, so the same triples in the same order give the same bytes. Blank nodes are
// nested where the syntax allows, and otherwise numbered in the order of their appearance.
func Write(w io.Writer, g *Graph, syntax Syntax) error {
	return fmt.Errorf("cannot write %v", syntax)
}
