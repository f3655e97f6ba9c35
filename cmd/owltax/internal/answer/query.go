package answer

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/owl"
	"owltax/taxonomy"
)

// Query tells where a class expression lies in the hierarchy.
type Query struct {
	Class              string          `json:"class"`
	Satisfiable        bool            `json:"satisfiable"`
	PossiblyIncomplete bool            `json:"possiblyIncomplete"`
	Direct             bool            `json:"direct"`
	Equivalents        []taxonomy.Name `json:"equivalents"`
	Superclasses       []taxonomy.Name `json:"superclasses"`
	Subclasses         []taxonomy.Name `json:"subclasses"`
	Instances          []taxonomy.Name `json:"instances"`

	text string
}

// Query places e among the named classes and individuals. With all, it lists the indirect ones too.
// If the ontology has no model, the error is [reasoner.ErrInconsistent].
func (o *Ontology) Query(ctx context.Context, e *owl.ClassExpr, all bool) (*Query, error) {
	t, c, err := o.place(ctx, e)
	if err != nil {
		return nil, err
	}
	satisfiable := c != owl.Nothing && !slices.Contains(t.Unsatisfiable(), c)
	equivalents, above, below, instances := t.Equivalents(c), t.Parents(c), t.Children(c), t.DirectInstances(c)
	direct := "Direct"
	if all {
		above, below, instances, direct = t.Ancestors(c), t.Descendants(c), t.Instances(c), "All"
	}
	a := &Query{
		Class: o.names.Expr(e), Satisfiable: satisfiable, PossiblyIncomplete: satisfiable && t.Incomplete(), Direct: !all,
		Equivalents: each.Of(equivalents, o.class), Superclasses: each.Of(above, o.class),
		Subclasses: each.Of(below, o.class), Instances: each.Of(instances, o.individual),
	}
	if !satisfiable {
		a.text = o.unsatisfiable(e)
		return a, nil
	}
	a.text = fmt.Sprintf("%s is satisfiable%s.\n", a.Class, wording.Doubt(a.PossiblyIncomplete)) +
		section("Equivalent classes", each.Of(equivalents, o.names.Class)) +
		section(direct+" superclasses", each.Of(above, o.names.Class)) +
		section(direct+" subclasses", each.Of(below, o.names.Class)) +
		section(direct+" instances", each.Of(instances, o.names.Individual))
	return a, nil
}

// place returns a taxonomy, with types, in which a class stands for e. Only that for a named class can be kept.
func (o *Ontology) place(ctx context.Context, e *owl.ClassExpr) (*taxonomy.Taxonomy, owl.Class, error) {
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, 0, err
	}
	extended, c, err := r.Define(ctx, e)
	if err != nil {
		return nil, 0, o.refusal(err)
	}
	o.phase("classifying")
	if extended == r {
		t, err := o.Taxonomy(ctx, Inference{Types: true})
		return t, c, err
	}
	o.compiled(extended)
	t, err := o.classify(ctx, extended, Inference{Types: true})
	return t, c, err
}

func section(heading string, names []string) string {
	if len(names) == 0 {
		return heading + ": none\n"
	}
	return fmt.Sprintf("%s (%d):\n  %s\n", heading, len(names), strings.Join(alphabetical(names), "\n  "))
}

// WriteJSON writes the answer for a program.
func (a *Query) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Query) WriteText(w io.Writer) error { return writeString(w, a.text) }
