package triples

import (
	"owltax/internal/structure"
	"owltax/rdf"
)

// rule writes a DLSafeRule in the RDF syntax of SWRL (the W3C member submission, section 5).
func (e *Encoder) rule(s statement) {
	if !e.takes(s, 2) {
		return
	}
	body, head := &s.args[0], &s.args[1]
	if body.Kind != structure.Body || head.Kind != structure.Head {
		e.fail(s.Node, "DLSafeRule needs a Body and then a Head")
		return
	}
	x := e.blank(s.Node, "swrl:Imp")
	e.add(body, x, "swrl:body", e.list(body, body.Args, atom))
	e.add(head, x, "swrl:head", e.list(head, head.Args, atom))
	e.annotate(x, s)
}

// atom writes an atom. Its form gives the sort of its predicate, if it has one, and of its last argument.
func (e *Encoder) atom(n *structure.Node, f *form) rdf.Term {
	least, most := 3, 3
	switch n.Kind {
	case structure.ClassAtom, structure.DataRangeAtom, structure.SameIndividualAtom, structure.DifferentIndividualsAtom:
		least, most = 2, 2
	case structure.BuiltInAtom:
		least, most = 1, unbounded
	}
	if !e.counts(n, n.Args, least, most) {
		return rdf.None
	}
	x, args := e.blank(n, f.word), n.Args
	if f.first != noSort {
		e.add(n, x, f.other, e.term(&args[0], f.first))
		args = args[1:]
	}
	switch {
	case n.Kind == structure.BuiltInAtom:
		e.add(n, x, "swrl:arguments", e.sequence(n, len(args), func(i int) rdf.Term { return e.argument(&args[i], f.second) }))
	case len(args) == 1:
		e.add(n, x, "swrl:argument1", e.argument(&args[0], f.second))
	default:
		e.add(n, x, "swrl:argument1", e.argument(&args[0], individual))
		e.add(n, x, "swrl:argument2", e.argument(&args[1], f.second))
	}
	return x
}

func (e *Encoder) argument(n *structure.Node, constant sort) rdf.Term {
	if n.Kind == structure.Variable {
		return e.term(n, variable)
	}
	return e.term(n, constant)
}
