// Package terms tells which names an axiom mentions, and which it is about.
package terms

import (
	"slices"

	"owltax/internal/document"
	"owltax/owl"
)

// A Visitor hears of the parts of an axiom. Any field may be nil.
type Visitor struct {
	Entity  func(document.Entity) // anonymous individuals too, but not the datatypes of literals
	Class   func(*owl.ClassExpr)  // each that is no name
	Range   func(*owl.DataRange)
	Role    func(owl.Role)
	Literal func(owl.Literal)
}

// Walk visits the parts of a. An expression that stands in it many times, as one pointer, is entered once.
func (v Visitor) Walk(names *owl.Vocabulary, a *owl.Axiom) {
	w := walker{Visitor: v, names: names}
	each(a.Classes, w.class)
	each(a.Roles, w.role)
	each(a.DataProperties, w.dataProperty)
	each(a.Individuals, w.individual)
	each(a.Ranges, w.dataRange)
	if a.Value != nil {
		w.literal(*a.Value)
	}
	if a.Rule != nil {
		each(a.Rule.Body, w.atom)
		each(a.Rule.Head, w.atom)
	}
}

// Mentioned returns the names in a, each once.
func Mentioned(names *owl.Vocabulary, a *owl.Axiom) (found []document.Entity) {
	seen := map[document.Entity]bool{}
	Visitor{Entity: func(e document.Entity) {
		if !seen[e] {
			seen[e], found = true, append(found, e)
		}
	}}.Walk(names, a)
	return found
}

// Subjects returns the names that a is about: those under which an editor shows it. A rule has none, nor has an axiom
// with an expression or a built-in name in that place.
func Subjects(names *owl.Vocabulary, a *owl.Axiom) []document.Entity {
	var about owl.Axiom
	switch a.Kind {
	case owl.EquivalentClasses, owl.DisjointClasses, owl.EquivalentObjectProperties, owl.DisjointObjectProperties, owl.InverseObjectProperties,
		owl.EquivalentDataProperties, owl.DisjointDataProperties, owl.SameIndividual, owl.DifferentIndividuals:
		about = *a
	case owl.SubClassOf, owl.DisjointUnion, owl.HasKey:
		about.Classes = a.Classes[:1]
	case owl.DatatypeDefinition:
		about.Ranges = a.Ranges[:1]
	default:
		switch {
		case len(a.Individuals) > 0:
			about.Individuals = a.Individuals[:1]
		case len(a.Roles) > 2: // a chain
			about.Roles = a.Roles[len(a.Roles)-1:]
		case len(a.Roles) > 0:
			about.Roles = a.Roles[:1]
		case len(a.DataProperties) > 0:
			about.DataProperties = a.DataProperties[:1]
		}
	}
	about.Classes = slices.DeleteFunc(slices.Clone(about.Classes), func(c *owl.ClassExpr) bool { return c.Op != owl.NamedClass })
	return slices.DeleteFunc(Mentioned(names, &about), func(e document.Entity) bool { return document.IsBuiltIn(e.IRI) })
}

type walker struct {
	Visitor
	names   *owl.Vocabulary
	classes map[*owl.ClassExpr]bool
	ranges  map[*owl.DataRange]bool
}

func (w *walker) class(c *owl.ClassExpr) {
	if c.Op == owl.NamedClass {
		w.entity(document.Class, w.names.Classes.IRI(c.Class))
		return
	}
	if slices.ContainsFunc(c.Operands, func(c *owl.ClassExpr) bool { return c.Op != owl.NamedClass }) && !isNew(&w.classes, c) {
		return
	}
	switch tell(w.Class, c); {
	case c.Op == owl.UnusableClass:
	case c.Op >= owl.DataSomeValuesFrom:
		w.dataProperty(c.DataProperty)
		w.dataRange(c.Range)
	case c.Op >= owl.ObjectSomeValuesFrom:
		w.role(c.Role)
	}
	each(c.Operands, w.class)
	each(c.Individuals, w.individual)
}

func (w *walker) dataRange(r *owl.DataRange) {
	if len(r.Operands) > 0 && !isNew(&w.ranges, r) {
		return
	}
	tell(w.Range, r)
	w.entity(document.Datatype, r.Datatype)
	each(r.Operands, w.dataRange)
	each(r.Values, w.literal)
	for _, f := range r.Facets {
		w.literal(f.Value)
	}
}

func (w *walker) atom(a owl.Atom) {
	switch a.Kind {
	case owl.ClassAtom:
		w.class(a.Class)
	case owl.DataRangeAtom:
		w.dataRange(a.Range)
	case owl.ObjectPropertyAtom:
		w.role(a.Role)
	case owl.DataPropertyAtom:
		w.dataProperty(a.DataProperty)
	}
	for _, argument := range a.Arguments {
		if argument.Value != nil {
			w.literal(*argument.Value)
		} else if argument.Variable == "" {
			w.individual(argument.Individual)
		}
	}
}

func (w *walker) role(r owl.Role) {
	tell(w.Role, r)
	w.entity(document.ObjectProperty, w.names.ObjectProperties.IRI(r.Property()))
}

func (w *walker) dataProperty(p owl.DataProperty) {
	w.entity(document.DataProperty, w.names.DataProperties.IRI(p))
}

func (w *walker) individual(i owl.Individual) {
	w.entity(document.NamedIndividual, w.names.Individuals.IRI(i))
}

func (w *walker) literal(l owl.Literal) { tell(w.Literal, l) }

func (w *walker) entity(kind document.EntityKind, iri string) {
	if iri != "" {
		tell(w.Entity, document.Entity{Kind: kind, IRI: iri})
	}
}

func tell[T any](listener func(T), part T) {
	if listener != nil {
		listener(part)
	}
}

func each[T any](parts []T, visit func(T)) {
	for _, part := range parts {
		visit(part)
	}
}

func isNew[T comparable](seen *map[T]bool, part T) bool {
	if *seen == nil {
		*seen = map[T]bool{}
	}
	before := len(*seen)
	(*seen)[part] = true
	return len(*seen) > before
}
