package structure

import (
	"bufio"
	"fmt"
	"io"

	"owltax/owl"
)

// WriteFunctional writes the entities and logical axioms of o in functional syntax, one to a line.
func WriteFunctional(w io.Writer, o *owl.Ontology) error {
	out := bufio.NewWriter(w)
	out.WriteString("Ontology(")
	if o.IRI != "" {
		writeIRI(out, []byte(o.IRI))
		if o.VersionIRI != "" {
			out.WriteByte(' ')
			writeIRI(out, []byte(o.VersionIRI))
		}
	}
	out.WriteByte('\n')
	line := func(n Node) {
		writeNode(out, &n)
		out.WriteByte('\n')
	}
	declare := func(kind Kind, name Node) { line(construct(Declaration, construct(kind, name))) }

	c := NewConverter(o.Vocabulary)
	for class := owl.Nothing + 1; int(class) < o.Classes.Len(); class++ {
		declare(Class, c.namedClass(class))
	}
	for p := owl.BottomObjectProperty + 1; int(p) < o.ObjectProperties.Len(); p++ {
		declare(ObjectProperty, c.objectProperty(p))
	}
	for p := owl.BottomDataProperty + 1; int(p) < o.DataProperties.Len(); p++ {
		declare(DataProperty, c.dataProperty(p))
	}
	for i := range owl.Individual(o.Individuals.Len()) {
		if !o.Individuals.Anonymous(i) {
			declare(NamedIndividual, c.individual(i))
		}
	}
	for _, axiom := range o.Axioms {
		if tree, ok := c.Axiom(axiom); ok {
			line(tree)
		}
	}
	out.WriteString(")\n")
	return out.Flush()
}

func writeNode(out *bufio.Writer, n *Node) {
	switch n.Kind {
	case IRI:
		writeIRI(out, n.Text)
	case NodeID:
		out.WriteString("_:")
		out.Write(n.Text)
	case Integer:
		out.Write(n.Text)
	case Language:
		out.WriteByte('@')
		out.Write(n.Text)
	case Literal:
		writeLiteral(out, n)
	default:
		if n.Kind != List {
			out.WriteString(n.Kind.String())
		}
		out.WriteByte('(')
		for i := range n.Args {
			if i > 0 {
				out.WriteByte(' ')
			}
			writeNode(out, &n.Args[i])
		}
		out.WriteByte(')')
	}
}

// writeIRI percent-encodes what would end the IRI early, since functional syntax has no escapes for it.
func writeIRI(out *bufio.Writer, iri []byte) {
	out.WriteByte('<')
	for _, c := range iri {
		if c <= ' ' || c == '<' || c == '>' {
			fmt.Fprintf(out, "%%%02X", c)
		} else {
			out.WriteByte(c)
		}
	}
	out.WriteByte('>')
}

func writeLiteral(out *bufio.Writer, n *Node) {
	out.WriteByte('"')
	for _, c := range n.Text {
		if c == '"' || c == '\\' {
			out.WriteByte('\\')
		}
		out.WriteByte(c)
	}
	out.WriteByte('"')
	if len(n.Args) == 1 {
		if n.Args[0].Kind == IRI {
			out.WriteString("^^")
		}
		writeNode(out, &n.Args[0])
	}
}
