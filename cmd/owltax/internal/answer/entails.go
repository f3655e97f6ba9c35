package answer

import (
	"context"
	"fmt"
	"io"
	"slices"

	"owltax/cmd/owltax/internal/wording"
	"owltax/owl"
	"owltax/reasoner"
)

// Entails tells whether axioms follow from the ontology.
type Entails struct {
	Entailed           bool       `json:"entailed"`
	PossiblyIncomplete bool       `json:"possiblyIncomplete"`
	Consistent         bool       `json:"consistent"`
	Axioms             int        `json:"axioms"`
	NotEntailed        []Citation `json:"notEntailed"`

	text string
}

// Entails decides one axiom.
func (o *Ontology) Entails(ctx context.Context, axiom *owl.Axiom) (*Entails, error) {
	a, err := o.decide(ctx, axiom)
	if err != nil {
		return nil, err
	}
	if a.text = "Entailed: " + o.names.Axiom(axiom) + "\n"; !a.Entailed {
		a.text = o.notEntailed(axiom, a.PossiblyIncomplete)
	}
	return a, nil
}

// EntailsAll decides the axioms of a file, and lists those that do not follow. See [Ontology.WithNamesOf].
func (o *Ontology) EntailsAll(ctx context.Context, axioms []*owl.Axiom) (*Entails, error) {
	a, err := o.decide(ctx, axioms...)
	if err != nil {
		return nil, err
	}
	all := wording.Counted(a.Axioms, "axiom", "axioms")
	if a.text = fmt.Sprintf("Entailed: %d of %s.\n", a.Axioms, all); !a.Entailed {
		a.text = fmt.Sprintf("Not entailed%s: %d of %s.\n%s", wording.Doubt(a.PossiblyIncomplete), len(a.NotEntailed), all, listing(a.NotEntailed))
	}
	return a, nil
}

func (o *Ontology) decide(ctx context.Context, axioms ...*owl.Axiom) (*Entails, error) {
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, err
	}
	o.phase("deciding")
	open, err := o.open(ctx, r, axioms)
	if err != nil {
		return nil, o.refusal(err)
	}
	a := &Entails{Entailed: len(open) == 0, Axioms: len(axioms), NotEntailed: o.cite(open)}
	if a.Entailed { // which is certain, whatever was left out
		a.Consistent, err = r.Consistent(ctx)
	} else { // without a model, all would follow
		a.Consistent, a.PossiblyIncomplete = true, r.Incomplete()
		err = o.reportLosses(r)
	}
	return a, err
}

// open returns the axioms that do not follow. A taxonomy holds every subsumption between names, so where there is one
// already, such a question needs no reasoning.
func (o *Ontology) open(ctx context.Context, r *reasoner.Reasoner, axioms []*owl.Axiom) ([]*owl.Axiom, error) {
	isUnnamed := func(e *owl.ClassExpr) bool {
		return e.Op != owl.NamedClass || o.input.Ontology.Classes.Anonymous(e.Class)
	}
	infer, classified := o.classified()
	if !classified || len(axioms) != 1 || axioms[0].Kind != owl.SubClassOf || slices.ContainsFunc(axioms[0].Classes, isUnnamed) {
		return r.NotEntailed(ctx, axioms...)
	}
	t, err := o.Taxonomy(ctx, infer)
	if err != nil {
		return r.NotEntailed(ctx, axioms...)
	}
	sub, super := axioms[0].Classes[0].Class, axioms[0].Classes[1].Class
	if sub == super || sub == owl.Nothing || slices.Contains(t.Unsatisfiable(), sub) ||
		slices.Contains(t.Equivalents(sub), super) || slices.Contains(t.Ancestors(sub), super) {
		return nil, nil
	}
	return axioms, nil
}

// notEntailed words that verdict, with the way to a counterexample where there is one.
func (o *Ontology) notEntailed(a *owl.Axiom, incomplete bool) string {
	text := fmt.Sprintf("Not entailed%s: %s\n", wording.Doubt(incomplete), o.names.Axiom(a))
	if a.Kind == owl.SubClassOf {
		text += "For a counterexample, run: " + o.options.Invocation.Line("model", "--class", o.names.Expr(exceptions(a, nil))) + "\n"
	}
	return text
}

// WriteJSON writes the answer for a program.
func (a *Entails) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Entails) WriteText(w io.Writer) error { return writeString(w, a.text) }
