package frames

import (
	"context"
	"slices"

	"owltax/internal/manchester"
	"owltax/translate/internal/build"
	"owltax/translate/internal/tree"
)

// Build gives the builder the rest of the document. The caller then calls [build.Builder.Finish] once more.
func (d *Document) Build(ctx context.Context, kinds *Kinds) error {
	statements := d.statements
	d.statements, d.evidence = nil, evidence{}
	return d.feed(ctx, statements, kinds)
}

func (d *Document) feed(ctx context.Context, statements []statement, kinds *Kinds) error {
	w := writer{d, build.NewFeed(d.builder, d.workers), kinds}
	for i := range statements {
		if w.statement(&statements[i]); w.stack.Pass() != nil || ctx.Err() != nil {
			break
		}
	}
	if err := w.stack.Flush(); err != nil {
		return err
	}
	return context.Cause(ctx)
}

// A writer turns statements into the trees of functional syntax.
type writer struct {
	*Document
	stack *build.Feed
	kinds *Kinds
}

// sided is a construct on the side of individuals, and on that of data.
type sided struct{ objects, data tree.Kind }

func (s sided) on(side manchester.Kinds) tree.Kind {
	if side == datatype {
		return s.data
	}
	return s.objects
}

var (
	constructs = [...]sided{
		manchester.Inverse: {tree.ObjectInverseOf, tree.ObjectInverseOf},
		manchester.And:     {tree.ObjectIntersectionOf, tree.DataIntersectionOf},
		manchester.Or:      {tree.ObjectUnionOf, tree.DataUnionOf},
		manchester.Not:     {tree.ObjectComplementOf, tree.DataComplementOf},
		manchester.OneOf:   {tree.ObjectOneOf, tree.DataOneOf},
		manchester.Faceted: {tree.DatatypeRestriction, tree.DatatypeRestriction},
		manchester.Some:    {tree.ObjectSomeValuesFrom, tree.DataSomeValuesFrom},
		manchester.Only:    {tree.ObjectAllValuesFrom, tree.DataAllValuesFrom},
		manchester.Value:   {tree.ObjectHasValue, tree.DataHasValue},
		manchester.Self:    {tree.ObjectHasSelf, tree.ObjectHasSelf},
		manchester.Min:     {tree.ObjectMinCardinality, tree.DataMinCardinality},
		manchester.Max:     {tree.ObjectMaxCardinality, tree.DataMaxCardinality},
		manchester.Exactly: {tree.ObjectExactCardinality, tree.DataExactCardinality},
	}
	dataTwins = map[tree.Kind]tree.Kind{
		tree.EquivalentObjectProperties: tree.EquivalentDataProperties, tree.DisjointObjectProperties: tree.DisjointDataProperties,
		tree.ClassAtom: tree.DataRangeAtom, tree.ObjectPropertyAtom: tree.DataPropertyAtom,
	}
)

func (w writer) open(kind tree.Kind, start int) {
	line, column := w.position(start)
	w.stack.Open(kind, line, column)
}

func (w writer) leaf(kind tree.Kind, start int, text string) {
	line, column := w.position(start)
	w.stack.Leaf(kind, line, column, []byte(text))
}

// construct writes one whose ranges are on the given side.
func (w writer) construct(kind tree.Kind, start int, side manchester.Kinds, args ...node) {
	w.open(kind, start)
	w.nodes(side, args...)
	w.stack.Close()
}

func (w writer) statement(s *statement) {
	kind, isDeclaration := s.kind, tree.Class <= s.kind && s.kind <= tree.NamedIndividual
	switch {
	case isDeclaration:
		kind = tree.Declaration
	case kind == tree.ObjectPropertyChain:
		kind = tree.SubObjectPropertyOf
	case dataTwins[kind] != 0 && s.args[0].Kinds == manchester.Property:
		kind = sided{kind, dataTwins[kind]}.on(w.kinds.side(sideOfInverses(s.args), s.args))
	}
	w.open(kind, s.start)
	for i := range s.annotations {
		w.statement(&s.annotations[i])
	}
	switch last := len(s.args) - 1; {
	case isDeclaration:
		w.construct(s.kind, s.start, class, s.args...)
	case s.kind == tree.ObjectPropertyChain:
		w.construct(s.kind, s.start, class, s.args[:last]...)
		w.nodes(class, s.args[last])
	case kind == tree.HasKey:
		w.key(s)
	case kind == tree.DLSafeRule:
		w.atoms(tree.Body, s.start, s.body)
		w.atoms(tree.Head, s.start, s.head)
	case kind == tree.DataPropertyRange || kind == tree.DatatypeDefinition:
		w.nodes(datatype, s.args...)
	default:
		w.nodes(class, s.args...)
	}
	w.stack.Close()
}

func (w writer) key(s *statement) {
	w.nodes(class, s.args[0])
	for _, side := range [...]manchester.Kinds{class, datatype} {
		w.construct(tree.List, s.start, side, slices.DeleteFunc(slices.Clone(s.args[1:]), func(p node) bool {
			return w.kinds.side(sideOfInverses([]node{p}), []node{p}) != side
		})...)
	}
}

func (w writer) atoms(kind tree.Kind, start int, atoms []atom) {
	w.open(kind, start)
	for _, a := range atoms {
		side, predicate := class, []node{a.predicate}
		switch a.kind {
		case tree.ClassAtom, tree.ObjectPropertyAtom:
			side = w.kinds.side(valueKind(a.args[len(a.args)-1])|form(a.predicate)|sideOfInverses(predicate), predicate)
		case tree.SameIndividualAtom, tree.DifferentIndividualsAtom:
			predicate = nil
		}
		w.open(sided{a.kind, dataTwins[a.kind]}.on(side), a.predicate.Start)
		w.nodes(side, predicate...)
		for _, arg := range a.args {
			if isVariable(arg) {
				w.construct(tree.Variable, arg.Start, side, arg)
			} else {
				w.nodes(side, arg)
			}
		}
		w.stack.Close()
	}
	w.stack.Close()
}

func (w writer) nodes(side manchester.Kinds, nodes ...node) {
	for _, n := range nodes {
		switch {
		case n.Op == manchester.Name && isAnonymous(n.Text):
			w.leaf(tree.NodeID, n.Start, n.Text[len("_:"):])
		case n.Op == manchester.Name:
			w.leaf(tree.IRI, n.Start, n.Text)
		case n.Op == manchester.Language:
			w.leaf(tree.Language, n.Start, n.Text)
		case n.Op == manchester.Literal:
			w.open(tree.Literal, n.Start)
			w.stack.SetText([]byte(n.Text))
			w.nodes(side, n.Args...)
			w.stack.Close()
		case n.Op == manchester.Faceted:
			w.construct(tree.DatatypeRestriction, n.Start, side, withTypedBounds(n)...)
		case n.IsRestriction():
			w.restriction(n)
		default:
			w.construct(constructs[n.Op].on(side), n.Start, side, n.Args...)
		}
	}
}

func (w writer) restriction(n node) {
	side := w.kinds.side(formOfRestriction(n), n.Args[:1], n.Args[1:]...)
	if w.open(constructs[n.Op].on(side), n.Start); n.Op >= manchester.Min {
		w.leaf(tree.Integer, n.Start, n.Text)
	}
	w.nodes(side, n.Args...)
	w.stack.Close()
}
