package build

import (
	"owltax/internal/document"
	"owltax/translate/internal/tree"
)

// rule builds a DLSafeRule, as the OWL API writes it.
func (b *Builder) rule(s statement) {
	if !b.takes(s, 2) {
		return
	}
	body, head := &s.args[0], &s.args[1]
	if body.Kind != tree.Body || head.Kind != tree.Head {
		b.fail(s.Node, "DLSafeRule needs a Body and then a Head")
		return
	}
	b.document.Rules = append(b.document.Rules,
		document.Rule{Body: b.atoms(body), Head: b.atoms(head), Annotations: b.annotationsOf(s), Position: b.at(s.Node)})
}

func (b *Builder) atoms(n *tree.Node) (atoms []document.Atom) {
	for i := range n.Args {
		atoms = append(atoms, b.atom(&n.Args[i]))
	}
	return atoms
}

func (b *Builder) atom(n *tree.Node) (a document.Atom) {
	switch args := n.Args; {
	case n.Kind == tree.ClassAtom && b.counts(n, args, 2, 2):
		a.Kind, a.Class, a.Arguments = document.ClassAtom, b.class(&args[0], n), b.arguments(n, args[1:], 1)
	case n.Kind == tree.DataRangeAtom && b.counts(n, args, 2, 2):
		a.Kind, a.Range, a.Arguments = document.DataRangeAtom, b.dataRange(&args[0], n), b.arguments(n, args[1:], 0)
	case n.Kind == tree.ObjectPropertyAtom && b.counts(n, args, 3, 3) && b.isOWLProperty(&args[0], "sameAs"): // so editors write it
		a.Kind, a.Arguments = document.SameIndividualAtom, b.arguments(n, args[1:], 2)
	case n.Kind == tree.ObjectPropertyAtom && b.counts(n, args, 3, 3) && b.isOWLProperty(&args[0], "differentFrom"):
		a.Kind, a.Arguments = document.DifferentIndividualsAtom, b.arguments(n, args[1:], 2)
	case n.Kind == tree.ObjectPropertyAtom && b.counts(n, args, 3, 3):
		a.Kind, a.Role, a.Arguments = document.ObjectPropertyAtom, b.role(&args[0], n), b.arguments(n, args[1:], 2)
	case n.Kind == tree.DataPropertyAtom && b.counts(n, args, 3, 3):
		a.Kind, a.DataProperty, a.Arguments = document.DataPropertyAtom, b.dataProperty(&args[0], n), b.arguments(n, args[1:], 1)
	case n.Kind == tree.BuiltInAtom && b.counts(n, args, 1, unbounded):
		a.Kind, a.BuiltIn, a.Arguments = document.BuiltInAtom, b.plainIRI(&args[0]), b.arguments(n, args[1:], 0)
	case n.Kind == tree.SameIndividualAtom && b.counts(n, args, 2, 2):
		a.Kind, a.Arguments = document.SameIndividualAtom, b.arguments(n, args, 2)
	case n.Kind == tree.DifferentIndividualsAtom && b.counts(n, args, 2, 2):
		a.Kind, a.Arguments = document.DifferentIndividualsAtom, b.arguments(n, args, 2)
	default:
		b.expected("an atom", n)
	}
	return a
}

func (b *Builder) isOWLProperty(n *tree.Node, name string) bool {
	return isName(n, tree.ObjectProperty) && b.iri(b.name(n, tree.ObjectProperty, "an object property")) == owlNamespace+name
}

// arguments builds those of an atom. The first so many stand for individuals, and the others for data values.
func (b *Builder) arguments(atom *tree.Node, args []tree.Node, individuals int) []document.Argument {
	built := make([]document.Argument, len(args))
	for i := range args {
		switch n := &args[i]; {
		case n.Kind == tree.Variable:
			built[i].Variable = b.iri(b.name(n, tree.Variable, "a variable"))
		case i < individuals:
			built[i].Individual = b.individual(n, atom)
		default:
			built[i].Value = b.slabs.Literals.New(b.literal(n, atom))
		}
	}
	return built
}
