package frames

import (
	"fmt"
	"iter"

	"owltax/internal/manchester"
	"owltax/translate/internal/tree"
)

// Of each name that is open, one thing has to be found out: whether it is on the side of individuals or on that of
// data. The side is written as the kind of range that goes with it, a class or a datatype.

// A term is a name as a property, or else as a range. One IRI may be both.
type term struct {
	iri        string
	isProperty bool
}

// side returns the side, or both or none, on which the kinds of its IRI put t.
func (t term) side(kinds manchester.Kinds) (side manchester.Kinds) {
	if !t.isProperty {
		return kinds & manchester.Range
	}
	if kinds&objectProperty != 0 {
		side |= class
	}
	if kinds&dataProperty != 0 {
		side |= datatype
	}
	return side
}

func termOf(n node) term { return term{n.Text, n.Kinds&manchester.Property != 0} }

func isOneSide(side manchester.Kinds) bool { return side == class || side == datatype }

// evidence is what one document tells of the kinds of its names.
type evidence struct {
	declared map[string]manchester.Kinds
	used     map[term]manchester.Kinds // the sides that its places call for; none if they leave it open
	alike    [][2]term                 // pairs that should be on the same side
}

func newEvidence() evidence {
	return evidence{declared: make(map[string]manchester.Kinds), used: make(map[term]manchester.Kinds)}
}

// parts yields what a range is made of by "and", "or" and "not".
func parts(n node) iter.Seq[node] {
	return func(yield func(node) bool) { yieldParts(n, yield) }
}

func yieldParts(n node, yield func(node) bool) bool {
	if n.Op != manchester.And && n.Op != manchester.Or && n.Op != manchester.Not {
		return yield(n)
	}
	for _, operand := range n.Args {
		if !yieldParts(operand, yield) {
			return false
		}
	}
	return true
}

// form returns the sides that the syntax of a range calls for, whatever its names are.
func form(n node) (sides manchester.Kinds) {
	for part := range parts(n) {
		switch {
		case part.IsRestriction():
			sides |= class
		case part.Op == manchester.Faceted:
			sides |= datatype
		case part.Op == manchester.OneOf:
			for _, member := range part.Args {
				sides |= valueKind(member)
			}
		default:
			sides |= valueKind(part)
		}
	}
	return sides
}

// valueKind returns the side of an individual or a literal, and none for anything else.
func valueKind(n node) manchester.Kinds {
	switch {
	case n.Op == manchester.Literal:
		return datatype
	case n.Kinds == individual:
		return class
	}
	return 0
}

// formOfRestriction is form for a property with its filler, if it has one.
func formOfRestriction(n node) (sides manchester.Kinds) {
	if n.Op == manchester.Self || n.Args[0].Op == manchester.Inverse {
		sides = class
	}
	if len(n.Args) > 1 {
		sides |= form(n.Args[1])
	}
	return sides
}

// observed notes what the places in n tell of its names, checks what the grammar leaves open, and returns n.
func (r *reader) observed(n node) node {
	switch {
	case n.Op == manchester.Name && n.Kinds&^(manchester.Range|manchester.Property) == 0:
		t := termOf(n)
		side := t.side(n.Kinds)
		if !isOneSide(side) {
			side = 0
		}
		r.used[t] |= side
	case n.Op == manchester.Language && !tree.IsLanguageTag([]byte(n.Text)):
		r.FailAt(n.Start, fmt.Sprintf("%.60q is no language tag; write one such as en or pt-BR", n.Text))
	case n.IsRestriction():
		r.observeTogether(formOfRestriction(n), n.Args...)
	}
	for _, arg := range n.Args {
		r.observed(arg)
	}
	return n
}

// observeTogether notes that the names in some properties and ranges are on one side, which may be known.
func (r *reader) observeTogether(side manchester.Kinds, nodes ...node) {
	if side == manchester.Range {
		r.FailAt(nodes[0].Start, "this mixes classes or individuals with data: a property has either as its values")
	}
	var previous term
	for _, n := range nodes {
		for part := range parts(n) {
			if part.Op != manchester.Name || part.Kinds == individual {
				continue
			}
			t := termOf(part)
			if r.used[t] |= side; side == 0 && previous.iri != "" {
				r.alike = append(r.alike, [2]term{previous, t})
			}
			previous = t
		}
	}
}

// observeAlike takes a list of properties.
func (r *reader) observeAlike(properties []node) {
	r.observeTogether(sideOfInverses(properties), properties...)
}

func sideOfInverses(properties []node) manchester.Kinds {
	for _, p := range properties {
		if p.Op == manchester.Inverse {
			return class
		}
	}
	return 0
}

// observeRule heeds the variables too: one is data if a built-in takes it, and an individual if it has a property.
func (r *reader) observeRule(atoms []atom) {
	variables := make(map[string]manchester.Kinds)
	for _, a := range atoms {
		for i, arg := range a.args {
			switch {
			case !isVariable(arg), a.kind == tree.ClassAtom, a.kind == tree.ObjectPropertyAtom && i > 0:
			case a.kind == tree.BuiltInAtom:
				variables[arg.Text] |= datatype
			default:
				variables[arg.Text] |= class
			}
		}
	}
	for _, a := range atoms {
		if a.kind != tree.ClassAtom && a.kind != tree.ObjectPropertyAtom {
			continue
		}
		last := a.args[len(a.args)-1]
		side := valueKind(last) | form(a.predicate)
		if side == 0 && isOneSide(variables[last.Text]) {
			side = variables[last.Text]
		}
		r.observeTogether(side, r.observed(a.predicate))
	}
}
