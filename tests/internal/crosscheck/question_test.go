package crosscheck

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"owltax/internal/oracle"
	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// An inquiry asks questions about one ontology, and keeps the first fault.
type inquiry struct {
	ctx      context.Context
	ontology *owl.Ontology
	answer   Answer
	names    *owl.Manchester
	fault    *fault
	doubted  bool // a question has had a "no" that was marked as possibly incomplete
}

func inquire(ask func(*inquiry)) property {
	return func(ctx context.Context, o *owl.Ontology, lines string) *fault {
		settings, random := tuning.From(ctx, 0), tuning.Random(seedOf(ctx))
		for _, ofExplaining := range []tuning.Threshold{tuning.FirstAxioms, tuning.FewSuspects} {
			settings.Thresholds[ofExplaining] = random[ofExplaining]
		}
		ctx, cancel := WithPatience(tuning.With(ctx, settings), *patience)
		defer cancel()
		q := &inquiry{ctx: ctx, ontology: o, answer: ReadAnswer(o, lines), names: owl.NewManchester(o, "")}
		ask(q)
		return q.fault
	}
}

func (q *inquiry) require(holds bool, kind string, about *owl.Axiom) {
	if !holds && q.fault == nil {
		q.fault = &fault{kind, q.names.Axiom(about)}
	}
}

func (q *inquiry) ok(err error) bool {
	if err != nil && q.fault == nil {
		q.fault = failure(err)
	}
	return q.fault == nil
}

func (q *inquiry) with(axioms []*owl.Axiom) *owl.Ontology {
	o := *q.ontology
	o.Axioms = axioms
	return &o
}

// reasoner compiles the axioms as they are, with no module and no renumbering. It is nil after a fault.
func (q *inquiry) reasoner(axioms []*owl.Axiom) *reasoner.Reasoner {
	r, err := reasoner.New(q.ctx, q.with(axioms), reasoner.Options{Workers: 1})
	if !q.ok(err) {
		return nil
	}
	return r
}

func (q *inquiry) entails(axioms []*owl.Axiom, conclusion *owl.Axiom) bool {
	r := q.reasoner(axioms)
	if r == nil {
		return false
	}
	entailed, err := r.Entails(q.ctx, conclusion)
	if err != nil && strings.Contains(err.Error(), "an agreement needs functional properties") {
		return false // so an explanation has to hold the axioms that make them so
	}
	q.doubted = q.doubted || !entailed && r.Incomplete()
	return q.ok(err) && entailed
}

func under(sub, super *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{sub, super}}
}

func (s Subsumption) axiom() *owl.Axiom { return under(s.Sub.Expr(), s.Super.Expr()) }

func allBut(axioms []*owl.Axiom, i int) []*owl.Axiom { return slices.Concat(axioms[:i], axioms[i+1:]) }

// askable leaves out the rules, and where there are any the keys with values, which built-ins would put out of reach.
// It also leaves out what is said of an anonymous individual, as a question would not mean the same one.
func (q *inquiry) askable() []*owl.Axiom {
	axioms := q.ontology.Axioms
	isRule := func(a *owl.Axiom) bool { return a.Kind == owl.DLSafeRule }
	hasRules := slices.ContainsFunc(axioms, isRule)
	return slices.DeleteFunc(slices.Clone(axioms), func(a *owl.Axiom) bool {
		return isRule(a) || hasRules && a.Kind == owl.HasKey && len(a.DataProperties) > 0 ||
			slices.ContainsFunc(a.Individuals, q.ontology.Individuals.Anonymous)
	})
}

// spread returns up to n of the items, evenly spaced.
func spread[T any](items []T, n int) (some []T) {
	for i := range min(n, len(items)) {
		some = append(some, items[i*len(items)/min(n, len(items))])
	}
	return some
}

func (q *inquiry) entailedSubsumptions() []Subsumption {
	return slices.DeleteFunc(Questions(q.ontology), func(s Subsumption) bool { return !q.answer[s] })
}

// expressions returns some of the compound class expressions of the ontology.
func (q *inquiry) expressions() (exprs []*owl.ClassExpr) {
	for _, a := range q.ontology.Axioms {
		exprs = append(exprs, a.Classes...)
	}
	return spread(slices.DeleteFunc(exprs, func(e *owl.ClassExpr) bool { return e.Op == owl.NamedClass }), 2)
}

// An axiom follows from its ontology. If it follows from the others too, it holds in their small models.
func TestEntailmentAgreesWithSmallModels(t *testing.T) {
	inquire(func(q *inquiry) {
		axioms := q.ontology.Axioms
		for _, a := range spread(q.askable(), 5) {
			i := slices.Index(axioms, a)
			q.require(q.entails(axioms, a), "own axiom not entailed", a)
			// The evaluator can do nothing with a datatype that has lost its definition.
			if a.Kind == owl.DatatypeDefinition || !q.entails(allBut(axioms, i), a) {
				continue
			}
			for size := range finite.Element(2) {
				search, err := finite.NewSearch(q.with(allBut(axioms, i)), size+1, generate.Values(spareValues))
				if !q.ok(err) {
					return
				}
				for c := range owl.Class(q.ontology.Classes.Len()) {
					if model, _ := search.Model(c.Expr()); model != nil {
						violated, err := model.Violated(q.ontology)
						q.require(q.ok(err) && violated == nil, "entailed, but false in a model", a)
					}
				}
			}
		}
	}).test(t)
}

func (q *inquiry) checkExplanations(explanations []reasoner.Explanation, question *owl.Axiom) {
	q.require(len(explanations) > 0, "no explanation", question)
	for n, e := range explanations {
		q.require(q.entails(e, question), "an explanation is not enough", question)
		minimal := true
		for i, a := range e {
			q.require(slices.Contains(q.ontology.Axioms, a), "an explanation has a foreign axiom", question)
			minimal = !q.entails(allBut(e, i), question) && minimal
		}
		q.require(minimal || q.doubted, "an explanation is not minimal", question)
		for _, earlier := range explanations[:n] {
			differs := slices.ContainsFunc(e, func(a *owl.Axiom) bool { return !slices.Contains(earlier, a) })
			q.require(differs, "an explanation is repeated", question)
		}
	}
}

func (q *inquiry) explain(axioms []*owl.Axiom, question *owl.Axiom, limit int) []reasoner.Explanation {
	explanations, err := reasoner.Explain(q.ctx, q.with(axioms), question, limit, reasoner.Options{})
	q.ok(err)
	return explanations
}

func TestExplanationsAreEnoughAndMinimal(t *testing.T) { explainsWell().test(t) }

func explainsWell() property {
	return inquire(func(q *inquiry) {
		axioms := q.ontology.Axioms
		for _, s := range spread(q.entailedSubsumptions(), 2) {
			q.checkExplanations(q.explain(axioms, s.axiom(), 3), s.axiom())
		}
		for _, a := range spread(q.askable(), 4) {
			i := slices.Index(axioms, a)
			if explanations := q.explain(allBut(axioms, i), a, 1); explanations != nil || q.entails(allBut(axioms, i), a) {
				q.checkExplanations(explanations, a)
			}
		}
	})
}

// Among a few axioms, trying every subset finds as many explanations as the search does.
func TestNoExplanationIsMissed(t *testing.T) {
	inquire(func(q *inquiry) {
		for _, s := range spread(q.entailedSubsumptions(), 1) {
			axioms := slices.Concat(q.explain(q.ontology.Axioms, s.axiom(), 3)...)
			axioms = slices.DeleteFunc(slices.Clone(q.ontology.Axioms), func(a *owl.Axiom) bool { return !slices.Contains(axioms, a) })
			axioms = axioms[:min(len(axioms), 7)]
			var minimal []uint
			for subset := range uint(1) << len(axioms) {
				var chosen []*owl.Axiom
				for rest := subset; rest != 0; rest &= rest - 1 {
					chosen = append(chosen, axioms[bits.TrailingZeros(rest)])
				}
				if !slices.ContainsFunc(minimal, func(m uint) bool { return m&subset == m }) && q.entails(chosen, s.axiom()) {
					minimal = append(minimal, subset)
				}
			}
			q.require(len(q.explain(axioms, s.axiom(), 100)) == len(minimal) || q.doubted, "a wrong number of explanations", s.axiom())
		}
	}).test(t)
}

// A root's explanation is a true one, and holds no smaller one for another class.
func TestRootCausesAreRoots(t *testing.T) {
	inquire(func(q *inquiry) {
		r := q.reasoner(q.ontology.Axioms)
		if r == nil || q.answer[Subsumption{owl.Thing, owl.Nothing}] {
			return
		}
		var unsatisfiable []owl.Class
		for _, s := range q.entailedSubsumptions() {
			if s.Super == owl.Nothing {
				unsatisfiable = append(unsatisfiable, s.Sub)
			}
		}
		causes, err := r.RootCauses(q.ctx, unsatisfiable, 2)
		if q.ok(err) && len(unsatisfiable) > 0 {
			q.require(len(causes) > 0, "no root cause", Subsumption{unsatisfiable[0], owl.Nothing}.axiom())
		}
		for _, cause := range causes {
			empty := Subsumption{cause.Class, owl.Nothing}.axiom()
			q.checkExplanations(cause.Explanations, empty)
			for i := range cause.Explanations[0] {
				for _, other := range unsatisfiable {
					q.require(!q.entails(allBut(cause.Explanations[0], i), Subsumption{other, owl.Nothing}.axiom()), "a root is derived", empty)
				}
			}
		}
	}).test(t)
}

// What a query says of an expression is what the taxonomy says of a name for it, and what Entails says.
func TestQueryAgreesWithADefinedName(t *testing.T) {
	inquire(func(q *inquiry) {
		if q.answer[Subsumption{owl.Thing, owl.Nothing}] {
			return
		}
		for _, e := range q.expressions() {
			q.checkQuery(e)
		}
	}).test(t)
}

func (q *inquiry) checkQuery(e *owl.ClassExpr) {
	o := *q.ontology
	o.Vocabulary = o.Clone()
	name := o.Classes.Add(generate.Namespace + "Asked")
	o.Axioms = append([]*owl.Axiom{{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{e, name.Expr()}}}, o.Axioms...)
	lines, err := Classify(q.ctx, &o, reasoner.Options{Workers: 1}, taxonomy.Options{})
	r := q.reasoner(q.ontology.Axioms)
	if !q.ok(err) {
		return
	}
	defined, asked, err := r.Define(q.ctx, e)
	if !q.ok(err) {
		return
	}
	t, err := taxonomy.Classify(q.ctx, defined, taxonomy.Options{Types: true})
	if !q.ok(err) {
		return
	}
	named, empty := ReadAnswer(&o, lines), slices.Contains(t.Unsatisfiable(), asked)
	for c := range name {
		same := slices.Contains(t.Equivalents(asked), c)
		above := same || empty || slices.Contains(t.Ancestors(asked), c)
		below := same || q.answer[Subsumption{c, owl.Nothing}] || slices.Contains(t.Descendants(asked), c)
		q.require(above == named[Subsumption{name, c}] && above == q.entails(q.ontology.Axioms, under(e, c.Expr())), "superclass", under(e, c.Expr()))
		q.require(below == named[Subsumption{c, name}] && below == q.entails(q.ontology.Axioms, under(c.Expr(), e)), "subclass", under(c.Expr(), e))
	}
	for i := range owl.Individual(o.Individuals.Len()) {
		if o.Individuals.Anonymous(i) {
			continue
		}
		member := &owl.Axiom{Kind: owl.ClassAssertion, Individuals: []owl.Individual{i}, Classes: []*owl.ClassExpr{e}}
		q.require(slices.Contains(t.Instances(asked), i) == q.entails(q.ontology.Axioms, member), "instance", member)
	}
}

func TestUnsatisfiableClassesAreThoseOfTheTaxonomy(t *testing.T) {
	inquire(func(q *inquiry) {
		r := q.reasoner(q.ontology.Axioms)
		if r == nil {
			return
		}
		if consistent, err := r.Consistent(q.ctx); !q.ok(err) || !consistent {
			return
		}
		var classes []owl.Class
		for c := owl.Nothing + 1; int(c) < q.ontology.Classes.Len(); c++ {
			classes = append(classes, c)
		}
		empty, err := oracle.Of(r).Unsatisfiable(q.ctx, classes)
		if !q.ok(err) {
			return
		}
		for _, c := range classes {
			s := Subsumption{c, owl.Nothing}
			q.require(slices.Contains(empty, c) == q.answer[s], "satisfiability", s.axiom())
		}
	}).test(t)
}

func TestManchesterSyntaxKeepsTheMeaning(t *testing.T) {
	inquire(func(q *inquiry) {
		for _, a := range q.askable() {
			if again, err := q.names.ParseAxiom(q.names.Axiom(a)); q.ok(err) {
				q.require(q.entails([]*owl.Axiom{a}, again) && q.entails([]*owl.Axiom{again}, a), fmt.Sprint("round trip of kind ", a.Kind), a)
			}
		}
	}).test(t)
}
