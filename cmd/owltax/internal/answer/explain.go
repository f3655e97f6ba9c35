package answer

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// A Verdict is what an [Explain] found.
type Verdict string

// The first two are about an axiom, and the others about the whole ontology.
const (
	Entailed      Verdict = "entailed"
	NotEntailed   Verdict = "notEntailed"
	Coherent      Verdict = "coherent"
	Unsatisfiable Verdict = "unsatisfiable"
	Inconsistent  Verdict = "inconsistent"
)

// Explain shows which of the ontology's axioms give an entailment, or make a check fail.
type Explain struct {
	Verdict            Verdict         `json:"verdict"`
	PossiblyIncomplete bool            `json:"possiblyIncomplete"`
	Entailments        []Entailment    `json:"entailments"`
	DerivedFromSeveral []taxonomy.Name `json:"derivedFromSeveral"`
	// Vacuous is set if the axiom was seen to follow because the ontology is inconsistent.
	Vacuous bool `json:"-"`

	ontology *Ontology
	summary  string      // whole lines
	shared   []owl.Class // those of DerivedFromSeveral
}

// An Entailment is one thing that is explained.
type Entailment struct {
	Axiom        string          `json:"axiom"`
	RootCause    taxonomy.Name   `json:"rootCause,omitzero"`
	Derived      []taxonomy.Name `json:"derived,omitzero"`
	Explanations [][]Citation    `json:"explanations"`

	heading string       // without a full stop
	cited   []*owl.Axiom // those of all the explanations
	derived []owl.Class
}

// Failed reports whether the axiom does not follow, or the ontology has a fault.
func (a *Explain) Failed() bool { return a.Verdict != Entailed && a.Verdict != Coherent }

// Explain gives up to limit explanations of an axiom.
// It compiles the whole ontology only if it must: an explanation is certain whatever the rest holds.
func (o *Ontology) Explain(ctx context.Context, axiom *owl.Axiom, limit int) (*Explain, error) {
	explanations, err := o.explain(ctx, o.input.Ontology, axiom, limit)
	if err != nil {
		return nil, err
	}
	if len(explanations) == 0 {
		// This refuses a question outside OWL 2 DL, and learns whether the "no" is certain.
		decided, err := o.decide(ctx, axiom)
		if err != nil {
			return nil, err
		}
		a := o.newExplain(NotEntailed)
		a.PossiblyIncomplete, a.Vacuous = decided.PossiblyIncomplete, !decided.Consistent
		a.summary = o.notEntailed(axiom, a.PossiblyIncomplete)
		return a, nil
	}
	found := o.entailment(axiom, "Entailed: "+o.names.Axiom(axiom), explanations)
	cited := &owl.Ontology{Vocabulary: o.input.Ontology.Vocabulary, Axioms: found.cited}
	contradictions, err := o.explain(ctx, cited, emptiness(owl.Thing.Expr()), 1)
	if err != nil {
		return nil, err
	}
	a := o.newExplain(Entailed, found)
	a.Vacuous = len(contradictions) > 0
	return a, nil
}

// ExplainFaults explains why the ontology is inconsistent, or else the root causes of its unsatisfiable classes,
// each with up to limit explanations.
func (o *Ontology) ExplainFaults(ctx context.Context, limit int) (*Explain, error) {
	t, err := o.hierarchy(ctx)
	if errors.Is(err, reasoner.ErrInconsistent) {
		return o.explainInconsistency(ctx, limit)
	} else if err != nil {
		return nil, err
	}
	a := o.newExplain(Coherent)
	a.PossiblyIncomplete = t.Incomplete()
	classes := t.Unsatisfiable()
	if len(classes) == 0 {
		a.summary = fmt.Sprintf("Nothing to explain%s: the ontology is consistent, and no class is unsatisfiable.\n", wording.Doubt(a.PossiblyIncomplete)) +
			"To ask why something follows, add --axiom TEXT.\n"
		return a, nil
	}
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, err
	}
	o.phase("explaining")
	causes, err := r.RootCauses(ctx, classes, limit)
	if err != nil {
		return nil, err
	}
	a.Verdict, a.summary = Unsatisfiable, fmt.Sprintf("%s unsatisfiable%s, from %s.\n",
		wording.Counted(len(classes), "class is", "classes are"), wording.Doubt(a.PossiblyIncomplete), wording.Counted(len(causes), "root cause", "root causes"))
	placed := map[owl.Class]bool{}
	for i, cause := range causes {
		heading := fmt.Sprintf("Root cause %d: %s is unsatisfiable", i+1, o.names.Class(cause.Class))
		e := o.entailment(emptiness(cause.Class.Expr()), heading, cause.Explanations)
		e.RootCause, e.Derived, e.derived = o.class(cause.Class), each.Of(cause.Derived, o.class), cause.Derived
		a.Entailments = append(a.Entailments, e)
		for _, c := range append(cause.Derived, cause.Class) {
			placed[c] = true
		}
	}
	a.shared = slices.DeleteFunc(classes, func(c owl.Class) bool { return placed[c] })
	a.DerivedFromSeveral = each.Of(a.shared, o.class)
	return a, nil
}

func (o *Ontology) explainInconsistency(ctx context.Context, limit int) (*Explain, error) {
	axiom := emptiness(owl.Thing.Expr())
	explanations, err := o.explain(ctx, o.input.Ontology, axiom, limit)
	if err != nil {
		return nil, err
	}
	return o.newExplain(Inconsistent, o.entailment(axiom, "The ontology is inconsistent", explanations)), nil
}

func (o *Ontology) explain(ctx context.Context, from *owl.Ontology, axiom *owl.Axiom, limit int) ([]reasoner.Explanation, error) {
	o.phase("explaining")
	explanations, err := reasoner.Explain(ctx, from, axiom, limit, o.options.Reasoner)
	return explanations, o.refusal(err)
}

func (o *Ontology) newExplain(verdict Verdict, entailments ...Entailment) *Explain {
	return &Explain{ontology: o, Verdict: verdict, Entailments: append([]Entailment{}, entailments...), DerivedFromSeveral: []taxonomy.Name{}}
}

func (o *Ontology) entailment(axiom *owl.Axiom, heading string, explanations []reasoner.Explanation) Entailment {
	return Entailment{
		Axiom: o.names.Axiom(axiom), heading: heading, cited: slices.Concat(explanations...),
		Explanations: each.Of(explanations, func(axioms reasoner.Explanation) []Citation { return o.cite(axioms) }),
	}
}
