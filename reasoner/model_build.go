package reasoner

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/role"
	"owltax/reasoner/internal/tableau"
)

// Model returns a model in which e has an instance, or nil if there is none.
// It tells trace, unless that is nil, of each step on the way.
// The error is a [*QuestionError] if e lies outside OWL 2 DL.
func (r *Reasoner) Model(ctx context.Context, e *owl.ClassExpr, trace func(Step)) (*Model, error) {
	p := r.prover()
	asked := p.freshClass()
	question := expr.SubClassOf(asked, e)
	p.Axioms = append(slices.Clip(p.Axioms), question)

	// Saturation and caching would leave parts of the model unbuilt.
	settings := tuning.From(ctx, tuning.Switches(r.options.Disabled)|tuning.Saturation|tuning.Caching|tuning.Terseness)
	rules, err := absorb.Compile(ctx, p.Ontology, settings)
	if err != nil {
		return nil, err
	}
	for _, loss := range rules.Losses {
		if loss.Axiom == question {
			return nil, &QuestionError{question, loss.Reason}
		}
	}
	t := tableau.NewShared(rules, nil, settings).New(true)
	t.Doubts = r.engine.Doubts()
	t.Unshared = rules.Individuals + 200 // more than anyone reads; after that, sharing keeps the graph small
	if trace != nil {
		t.Trace = stepsTo(trace, absorb.NewDescriber(rules, p.Vocabulary), concept.OfClass(asked.Class))
	}
	if satisfiable, err := t.Test(ctx, tableau.InstanceOf(concept.OfClass(asked.Class)), concept.Top); !satisfiable {
		return nil, err
	}

	if rules.Doubts != nil && !r.Incomplete() {
		if err := r.confirm(ctx, []*owl.Axiom{expr.SubClassOf(e, owl.Nothing.Expr())}, rules.Doubts[0].Reason); err != nil {
			return nil, err
		}
	}

	folded := t.Fold()
	m := &Model{Subject: Node(folded.Subject), Infinite: !folded.Exact}
	for _, e := range folded.Elements {
		m.Elements = append(m.Elements, r.element(rules, e))
	}
	if err := r.chooseValues(ctx, t.Theory(), folded.Elements, m.Elements); err != nil {
		return nil, err
	}
	m.Edges, err = closeEdges(ctx, rules, r.ontology.ObjectProperties.Len(), folded.Edges)
	return m, err
}

// stepsTo passes on the events that can be told in the ontology's own terms, which the asked class is not.
func stepsTo(trace func(Step), describer *absorb.Describer, asked concept.ID) func(tableau.Event) {
	return func(e tableau.Event) {
		step := Step{Kind: StepKind(e.Kind), Node: Node(e.Node), Other: Node(e.Other), Role: e.Role, Guess: e.Level}
		if e.Concept != concept.Top && e.Concept.Positive() != asked {
			step.Class = describer.Describe(e.Concept)
		}
		if (step.Class != nil || step.Kind > StepGuess) && describer.Visible(e.Role) {
			trace(step)
		}
	}
}

func (r *Reasoner) element(rules *absorb.Rules, e tableau.Element) Element {
	element := Element{Node: Node(e.Node), Count: e.Count}
	slices.Sort(e.Label)
	for _, fact := range e.Label {
		if c, ok := rules.Concepts.Class(fact); ok && int(c) < r.ontology.Classes.Len() {
			element.Classes = append(element.Classes, c)
		} else if a := rules.Concepts.Individual(fact); rules.Of[fact].Kind == absorb.Nominal && int(a) < r.ontology.Individuals.Len() {
			element.Individuals = append(element.Individuals, a)
		}
	}
	return element
}

// closeEdges finds all pairs in each property, by running its automaton from each node.
func closeEdges(ctx context.Context, rules *absorb.Rules, properties int, edges []tableau.Edge) ([]Edge, error) {
	out := map[tableau.Node][]tableau.Edge{}
	given := map[Edge]bool{} // whether it folds back
	for _, e := range edges {
		out[e.From] = append(out[e.From], e)
		out[e.To] = append(out[e.To], tableau.Edge{From: e.To, To: e.From, Role: e.Role.Inverse()})
		edge := Edge{From: Node(e.From), To: Node(e.To), Property: e.Role.Property()}
		if e.Role.IsInverse() {
			edge.From, edge.To = edge.To, edge.From
		}
		given[edge] = given[edge] || e.Blocked != 0
	}
	var closed []Edge
	for p := owl.BottomObjectProperty + 1; int(p) < properties; p++ {
		for from := range out {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			for _, to := range role.Ends(rules.Roles, p.Role(), from, func(x tableau.Node, visit func(owl.Role, tableau.Node)) {
				for _, e := range out[x] {
					visit(e.Role, e.To)
				}
			}) {
				edge := Edge{From: Node(from), To: Node(to), Property: p}
				folds, direct := given[edge]
				edge.Implied, edge.Folded = !direct, folds
				closed = append(closed, edge)
			}
		}
	}
	slices.SortFunc(closed, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Property, b.Property), cmp.Compare(a.To, b.To))
	})
	return closed, nil
}
