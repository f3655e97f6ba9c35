package reasoner

import (
	"context"
	"errors"
	"slices"

	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/beyond"
	"owltax/reasoner/internal/module"
	"owltax/reasoner/internal/tableau"
)

func goesBeyondOWL(a *owl.Axiom) bool { return expr.BeyondOWL(a.Classes...) }

// A givenUp is the refusal of a question that might have an answer. Unlike the others, it says nothing about an explanation.
type givenUp struct{ *QuestionError }

func (g givenUp) Unwrap() error { return g.QuestionError }

// exception returns the scenario in which a subsumption fails. One about an individual needs no nominal.
func exception(s subsumption) (subject *owl.ClassExpr, scenario []*owl.Axiom) {
	if s.sub.Op == owl.ObjectOneOf && len(s.sub.Individuals) == 1 {
		return owl.Thing.Expr(), []*owl.Axiom{expr.Instance(s.sub.Individuals[0], expr.Not(s.super))}
	}
	return expr.And(s.sub, expr.Not(s.super)), nil
}

// followsBeyond decides a subsumption that may go beyond OWL. The index is the ontology's, for [module.Bottom].
func (p prover) followsBeyond(ctx context.Context, index *module.Index, s subsumption, question *owl.Axiom) (bool, error) {
	subject, scenario := exception(s)
	possible, err := p.possibleBeyond(ctx, index, subject, scenario, question)
	return !possible && err == nil, err
}

// possibleBeyond reports whether subject can have an instance in a scenario. Only the part of the ontology that bears
// on them counts, also for what can be decided.
func (p prover) possibleBeyond(ctx context.Context, index *module.Index, subject *owl.ClassExpr, scenario []*owl.Axiom, question *owl.Axiom) (bool, error) {
	part := module.Around(p.Ontology, index, append([]*owl.Axiom{{Classes: []*owl.ClassExpr{subject}}}, scenario...)...)
	engine := beyond.Engine{Settings: tuning.From(ctx, tuning.Switches(p.options.Disabled)), Doubts: new(tableau.Doubts)}
	theory, err := beyond.Restate(part.Ontology, part.Questions[0].Classes[0], part.Questions[1:])
	if err == nil {
		theory, err = engine.Settle(ctx, theory)
	}
	possible := false
	if err == nil {
		possible, err = engine.Satisfiable(ctx, theory)
	}
	if engine.Losses != nil {
		*p.doubt = engine.Losses[0].Reason
	}
	for _, loss := range engine.Losses {
		if i := slices.Index(part.Axioms, loss.Axiom); i >= 0 {
			p.noteLossOfRule(absorb.Loss{Axiom: part.Original[i], Reason: loss.Reason})
		}
	}
	for _, loss := range engine.Doubts.Among(part.Axioms) {
		if loss.Axiom = part.Original[slices.Index(part.Axioms, loss.Axiom)]; p.compiled != nil {
			p.compiled.engine.Doubts().Add(loss)
		}
	}
	return possible, p.refusal(err, part.Vocabulary, question)
}

// refusal words why a question is not answered, with the names of the vocabulary that it was put in. Other errors pass.
func (p prover) refusal(err error, names *owl.Vocabulary, question *owl.Axiom) error {
	refused, ok := errors.AsType[*beyond.Refusal](err)
	if !ok {
		return err
	}
	e := &QuestionError{question, refused.Reason}
	if r := refused.Role; r != nil {
		property, _ := p.ObjectProperties.Find(names.ObjectProperties.IRI(r.Property()))
		own := property.Role()
		if r.IsInverse() {
			own = own.Inverse()
		}
		e.Reason += ": " + owl.NewManchester(p.Ontology, "").Role(own)
	}
	if refused.GivenUp {
		return givenUp{e}
	}
	return e
}
