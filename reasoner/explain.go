package reasoner

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/justify"
)

// An Explanation is a set of the ontology's own axioms that entails something, and stops doing so if any one is
// taken out. They come in the order of an argument. That of a tautology is empty.
type Explanation []*owl.Axiom

// Explain returns up to limit explanations of why the axiom follows from o, and none if it does not.
// To explain an inconsistency, ask why [owl.Thing] is a subclass of [owl.Nothing].
//
// It reasons only with the part of o that bears on the axiom, so it needs no [Reasoner] for the whole. What it finds
// is certain. If it finds nothing, [Reasoner.Entails] tells whether the question could be asked at all.
// The error is a [*QuestionError] if a closure is left undecided in some part.
func Explain(ctx context.Context, o *owl.Ontology, axiom *owl.Axiom, limit int, options Options) ([]Explanation, error) {
	var found []justify.Justification
	askable, err := true, error(nil)
	if goesBeyondOWL(axiom) { // a part could make a property simple that is not
		whole := *o
		whole.Vocabulary = o.Clone()
		askable, err = options.entails(ctx, &whole, axiom)
	}
	if askable {
		found, err = justify.NewSearch(o, axiom, options.entails).Several(ctx, limit)
	}
	if open, ok := errors.AsType[givenUp](err); ok {
		return nil, &QuestionError{axiom, open.Reason}
	}
	return explanations(o, found), err
}

// entails decides entailment in a part of the ontology. A part may lack what the question needs, such as the
// definition of a datatype: then it is no explanation.
func (o Options) entails(ctx context.Context, part *owl.Ontology, axiom *owl.Axiom) (bool, error) {
	o.Workers = 1
	open, err := prover{Ontology: part, options: o, doubt: new(string)}.notEntailed(ctx, []*owl.Axiom{axiom})
	if _, unaskable := errors.AsType[*QuestionError](err); unaskable && !errors.As(err, new(givenUp)) {
		return false, nil
	}
	return err == nil && len(open) == 0, err
}

func explanations(o *owl.Ontology, found []justify.Justification) []Explanation {
	var all []Explanation
	for _, justification := range found {
		e := slices.Grow(Explanation{}, len(justification))
		for _, id := range justification {
			e = append(e, o.Axioms[id])
		}
		all = append(all, e)
	}
	return all
}

// A Cause is a class that is unsatisfiable in its own right, and not just because another one is.
type Cause struct {
	Class        owl.Class
	Explanations []Explanation

	// Derived lists the classes that are unsatisfiable only because of this one: they can have instances again
	// once the axioms about it that take part in the contradiction are gone.
	Derived []owl.Class
}

// RootCauses sorts out unsatisfiable classes: it returns the causes, with up to limit explanations each but at
// least one, and those with most derived classes first. A class that appears in none depends on several causes.
// It returns [ErrInconsistent] if the ontology is.
func (r *Reasoner) RootCauses(ctx context.Context, unsatisfiable []owl.Class, limit int) ([]Cause, error) {
	if consistent, err := r.Consistent(ctx); err != nil || !consistent {
		return nil, cmp.Or(err, ErrInconsistent)
	}
	roots, err := justify.Roots(ctx, r.Ontology(), unsatisfiable, limit, r.options.entails, r.unsatisfiableIn)
	var causes []Cause
	for _, root := range roots {
		causes = append(causes, Cause{root.Class, explanations(r.Ontology(), root.Justifications), root.Derived})
	}
	slices.SortStableFunc(causes, func(a, b Cause) int { return cmp.Compare(len(b.Derived), len(a.Derived)) })
	return causes, err
}

func (r *Reasoner) unsatisfiableIn(ctx context.Context, part *owl.Ontology, classes []owl.Class) ([]owl.Class, error) {
	reasoner, err := compile(ctx, part, r.options)
	if err != nil {
		return nil, err
	}
	var unsatisfiable []owl.Class
	for _, c := range classes {
		if satisfiable, err := reasoner.Satisfiable(ctx, c); err != nil {
			return nil, err
		} else if !satisfiable {
			unsatisfiable = append(unsatisfiable, c)
		}
	}
	return unsatisfiable, nil
}
