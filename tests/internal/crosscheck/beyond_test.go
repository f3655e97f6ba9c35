package crosscheck

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"owltax/internal/expr"
	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// askBeyond puts random questions with role conjunction, closure and agreements to a part of each ontology.
func askBeyond(questions uint64, ask func(q *inquiry, e *owl.ClassExpr)) property {
	return inquire(func(q *inquiry) {
		whole := q.ontology
		for i := uint64(0); i < questions && q.fault == nil; i++ {
			var e *owl.ClassExpr
			q.ontology, e = generate.Inquiry(whole, seedOf(q.ctx)*questions+i)
			q.names, q.doubted = owl.NewManchester(q.ontology, ""), false
			if ask(q, e); q.fault != nil {
				q.fault.detail += "\n" + q.names.Expr(e) + "\nwas asked of\n" + Manchester(q.ontology) + "which is taken from"
			}
		}
	})
}

// answered reports whether there was no error. A refusal is no fault, if it is one that these questions can meet.
func (q *inquiry) answered(err error) bool {
	if refused, ok := errors.AsType[*reasoner.QuestionError](err); ok {
		if strings.Contains(refused.Reason, "under a universal restriction") || strings.Contains(refused.Reason, "closure is not decided") {
			return false
		}
	}
	return q.ok(err)
}

// What is unsatisfiable has no small model. What is satisfiable has the model that is shown.
func TestQuestionsBeyondOWLAgreeWithFiniteModels(t *testing.T) {
	empty, evaluated, others := 0, 0, 0
	askBeyond(3, func(q *inquiry, e *owl.ClassExpr) {
		question := under(e, owl.Nothing.Expr())
		again, err := q.names.ParseExpr(q.names.Expr(e))
		q.require(q.ok(err) && q.names.Expr(again) == q.names.Expr(e), "unexpected reading", question)
		r := q.reasoner(q.ontology.Axioms)
		if r == nil {
			return
		}
		entailed, err := r.Entails(q.ctx, question)
		if !q.answered(err) {
			others++
			return
		}
		for size := finite.Element(1); entailed && size <= 4; size++ {
			search, err := finite.NewSearch(q.ontology, size, generate.Values(spareValues))
			if !q.ok(err) {
				return
			}
			model, err := search.Model(e)
			q.require((errors.Is(err, finite.ErrUndecided) || q.ok(err)) && model == nil, "entailed, but false in a model", question)
		}
		m, err := r.Model(q.ctx, e, nil)
		if !q.answered(err) || r.Incomplete() {
			return
		}
		q.require((m == nil) == entailed, "unexpected model, or lack of one", question)
		if m == nil {
			empty++
		} else if q.checkModel(m, e) {
			evaluated++
		} else {
			others++
		}
	}).test(t)
	t.Logf("%d were unsatisfiable, %d models were evaluated, and %d were refused, infinite, counted or large", empty, evaluated, others)
	if *shape == "" && (evaluated <= others/2 || empty <= others/2) {
		t.Error("too few answers were checked")
	}
}

// A question has the same answer with other thresholds and without an optimisation, and the same when it is traced.
func TestSettingsChangeNoQuestionBeyondOWL(t *testing.T) {
	askBeyond(3, func(q *inquiry, e *owl.ClassExpr) {
		question, r := under(e, owl.Nothing.Expr()), q.reasoner(q.ontology.Axioms)
		if r == nil {
			return
		}
		entailed, err := r.Entails(q.ctx, question)
		if !q.answered(err) {
			return
		}
		seed, all := seedOf(q.ctx), switches()
		settings := tuning.Settings{Thresholds: tuning.Random(seed), Disabled: tuning.Switches(all[seed%uint64(len(all))]), Checks: tuning.WhenComplete}
		ctx, cancel := WithPatience(tuning.With(q.ctx, settings), patienceWithout)
		defer cancel()
		other, err := r.Entails(ctx, question)
		q.require(ctx.Err() != nil || !q.answered(err) || other == entailed, "other settings", question)
		m, err := r.Model(ctx, e, func(step reasoner.Step) {
			q.require(step.Class == nil || !strings.Contains(q.names.Expr(step.Class), "_:unnamed"), "unexpected name in a trace", question)
		})
		q.require(ctx.Err() != nil || !q.answered(err) || (m == nil) == entailed, "traced", question)
		if m != nil && !r.Incomplete() {
			q.checkModel(m, e)
		}
	}).test(t)
}

// A query puts an expression where single questions do, and each of those has explanations.
func TestQueriesAndExplanationsBeyondOWL(t *testing.T) {
	askBeyond(1, func(q *inquiry, whole *owl.ClassExpr) {
		e, r := whole.Operands[0], q.reasoner(q.ontology.Axioms)
		if r == nil || !expr.BeyondOWL(e) {
			return
		}
		defined, asked, err := r.Define(q.ctx, e)
		if !q.answered(err) {
			return
		}
		t, err := taxonomy.Classify(q.ctx, defined, taxonomy.Options{Types: true})
		if errors.Is(err, reasoner.ErrInconsistent) || !q.ok(err) {
			return
		}
		var entailed []*owl.Axiom
		agrees := func(question *owl.Axiom, placed bool) {
			follows, err := r.Entails(q.ctx, question)
			if q.answered(err) && follows {
				entailed = append(entailed, question)
			}
			q.require(err != nil || follows == placed, "place", question)
		}
		for c := range owl.Class(min(6, asked)) {
			above, _ := defined.Subsumes(q.ctx, c, asked)
			below, _ := defined.Subsumes(q.ctx, asked, c)
			agrees(under(e, c.Expr()), above)
			agrees(under(c.Expr(), e), below)
		}
		for i := range owl.Individual(q.ontology.Individuals.Len()) {
			if !q.ontology.Individuals.Anonymous(i) {
				agrees(&owl.Axiom{Kind: owl.ClassAssertion, Individuals: []owl.Individual{i}, Classes: []*owl.ClassExpr{e}}, slices.Contains(t.Instances(asked), i))
			}
		}
		for _, question := range entailed[max(0, len(entailed)-1):] {
			if explanations, err := reasoner.Explain(q.ctx, q.ontology, question, 2, reasoner.Options{}); q.answered(err) {
				q.checkExplanations(explanations, question)
			}
		}
	}).test(t)
}
