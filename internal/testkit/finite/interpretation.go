// Package finite evaluates axioms in finite interpretations, straight from the tables of the OWL 2 Direct
// Semantics, and searches for small models. It checks the reasoner, so it shares no code with it.
package finite

import (
	"slices"

	"owltax/owl"
)

// An Element is a member of the object domain.
type Element uint32

// An Interpretation has the elements below Size. The built-in classes and properties have their fixed meaning.
type Interpretation struct {
	Size        Element
	Individuals map[owl.Individual]Element // one that is missing denotes element 0

	members map[membership]bool
	edges   map[edge]bool
	values  map[slot][]value
}

type membership struct {
	class   owl.Class
	element Element
}

type edge struct {
	property owl.ObjectProperty
	from, to Element
}

func edgeOf(r owl.Role, from, to Element) edge {
	if r.IsInverse() {
		from, to = to, from
	}
	return edge{r.Property(), from, to}
}

type slot struct {
	property owl.DataProperty
	element  Element
}

// New returns an interpretation in which all classes and properties are empty.
func New(size Element) *Interpretation {
	return &Interpretation{size, map[owl.Individual]Element{}, map[membership]bool{}, map[edge]bool{}, map[slot][]value{}}
}

// AddMember puts x in c.
func (in *Interpretation) AddMember(c owl.Class, x Element) { in.members[membership{c, x}] = true }

// AddEdge relates from to to by r.
func (in *Interpretation) AddEdge(r owl.Role, from, to Element) { in.edges[edgeOf(r, from, to)] = true }

// AddValue gives x the value of l for p.
func (in *Interpretation) AddValue(p owl.DataProperty, x Element, l owl.Literal) {
	if v := valueOf(l); !in.hasValue(p, x, v) {
		in.values[slot{p, x}] = append(in.values[slot{p, x}], v)
	}
}

// Member reports whether x is in c.
func (in *Interpretation) Member(c owl.Class, x Element) bool {
	return c == owl.Thing || c != owl.Nothing && in.members[membership{c, x}]
}

// Related reports whether r relates from to to.
func (in *Interpretation) Related(r owl.Role, from, to Element) bool {
	p := r.Property()
	return p == owl.TopObjectProperty || p != owl.BottomObjectProperty && in.edges[edgeOf(r, from, to)]
}

func (in *Interpretation) valuesOf(p owl.DataProperty, x Element) []value {
	if p == owl.TopDataProperty {
		panic(unsupported("the values of owl:topDataProperty"))
	}
	if p == owl.BottomDataProperty {
		return nil
	}
	return in.values[slot{p, x}]
}

func (in *Interpretation) hasValue(p owl.DataProperty, x Element, v value) bool {
	return p == owl.TopDataProperty || slices.Contains(in.valuesOf(p, x), v)
}

// An unsupported construct ends an evaluation, by a panic that the exported functions turn into an error.
type unsupported string

func (u unsupported) Error() string { return "a finite interpretation cannot evaluate " + string(u) }

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case unsupported:
		*err = cause
	default:
		panic(cause)
	}
}

// Violated returns the first axiom of o that does not hold, or nil if the interpretation is a model.
// It fails on an unusable expression, on the values of the top data property, and on data ranges beyond
// enumerations, the real numbers and the strings with their bounds, and whole datatypes.
func (in *Interpretation) Violated(o *owl.Ontology) (violated *owl.Axiom, err error) {
	defer catch(&err)
	e := newEvaluator(in, o)
	for _, a := range o.Axioms {
		if !e.satisfies(a) {
			return a, nil
		}
	}
	return nil, nil
}

// Holds reports whether x is in c, where o defines the datatypes. It fails as Violated does.
func (in *Interpretation) Holds(o *owl.Ontology, c *owl.ClassExpr, x Element) (holds bool, err error) {
	defer catch(&err)
	return newEvaluator(in, o).holds(c, x), nil
}
