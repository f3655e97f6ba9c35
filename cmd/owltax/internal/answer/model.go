package answer

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// Model is an example in which every axiom holds, and a class expression has an instance.
type Model struct {
	Class              string    `json:"class"`
	Satisfiable        bool      `json:"satisfiable"`
	PossiblyIncomplete bool      `json:"possiblyIncomplete"`
	Infinite           bool      `json:"infinite"`
	Subject            string    `json:"subject,omitempty"`
	Elements           []Element `json:"elements"`
	Witnesses          []Witness `json:"witnesses,omitempty"`

	example example
}

// A Witness gives the path that fulfils a closure, or the two chains of an agreement, as names of elements.
type Witness struct {
	Class string     `json:"class"`
	Paths [][]string `json:"paths"`
}

// An Element is one thing in a [Model], or several alike.
type Element struct {
	Name        string          `json:"name"`
	Count       uint64          `json:"count"`
	Individuals []taxonomy.Name `json:"individuals"`
	Classes     []taxonomy.Name `json:"classes"`
	Values      []Value         `json:"values"`
	Edges       []Edge          `json:"edges"`
}

// A Value gives an element Count values of a data property, of which this is one.
type Value struct {
	Property taxonomy.Name `json:"property"`
	Text     string        `json:"text"`
	Datatype string        `json:"datatype"`
	Language string        `json:"language,omitempty"`
	Count    uint64        `json:"count"`
}

// An Edge leads from an element to another.
type Edge struct {
	Property taxonomy.Name `json:"property"`
	To       string        `json:"to"`
	Implied  bool          `json:"implied"`
	Folded   bool          `json:"folded"`
}

// Model looks for an example of e. It writes each step of the tableau to trace, unless that is nil.
// If the ontology has no model at all, the error is [reasoner.ErrInconsistent].
func (o *Ontology) Model(ctx context.Context, e *owl.ClassExpr, trace io.Writer) (*Model, error) {
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, err
	}
	o.phase("building a model")
	m, err := o.findModel(ctx, r, e, trace)
	if err != nil {
		return nil, o.refusal(err)
	}
	a := &Model{Class: o.names.Expr(e), Elements: []Element{}}
	if m == nil {
		if consistent, err := r.Consistent(ctx); !consistent {
			return nil, cmp.Or(err, reasoner.ErrInconsistent)
		}
		a.example = o.newExample(new(reasoner.Model), o.unsatisfiable(e))
		return a, nil
	}
	if err := o.reportLosses(r); err != nil {
		return nil, err
	}
	a.Satisfiable, a.PossiblyIncomplete, a.Infinite, a.Subject = true, r.Incomplete(), m.Infinite, nodeName(m.Subject)
	a.example = o.newExample(m, fmt.Sprintf("%s is satisfiable%s. In this example %s is an instance.\n", a.Class, wording.Doubt(a.PossiblyIncomplete), a.Subject))
	a.Elements = each.Of(m.Elements, func(e reasoner.Element) Element { return o.element(e, a.example.from[e.Node]) })
	a.Witnesses = each.Of(m.Witnesses, a.example.witness)
	return a, nil
}

func (o *Ontology) element(e reasoner.Element, edges []reasoner.Edge) Element {
	names := o.input.Ontology.Vocabulary
	value := func(v reasoner.Value) Value {
		return Value{o.entity(names.DataProperties.IRI(v.Property)), v.Literal.Text, v.Literal.Datatype, v.Literal.Language, v.Count}
	}
	edge := func(e reasoner.Edge) Edge {
		return Edge{o.entity(names.ObjectProperties.IRI(e.Property)), nodeName(e.To), e.Implied, e.Folded}
	}
	return Element{nodeName(e.Node), e.Count, each.Of(e.Individuals, o.individual), each.Of(e.Classes, o.class), each.Of(e.Values, value), each.Of(edges, edge)}
}

func nodeName(x reasoner.Node) string { return fmt.Sprintf("x%d", x) }
