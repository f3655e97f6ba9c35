package reasoner

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/each"
	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/beyond"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/module"
	"owltax/reasoner/internal/role"
	"owltax/reasoner/internal/tableau"
)

// shownNodes is how many nodes of a model are kept apart: more than anyone reads. After that, sharing keeps the graph small.
const shownNodes = 200

// Model returns a model in which e has an instance, or nil if there is none.
// It tells trace, unless that is nil, of each step on the way. With a closure, that is the last of several searches.
// The error is a [*QuestionError] if that cannot be decided of e.
func (r *Reasoner) Model(ctx context.Context, e *owl.ClassExpr, trace func(Step)) (*Model, error) {
	x, theory, err := r.example(ctx, e, shownNodes, trace)
	if x == nil {
		return nil, err
	}
	if doubts := x.Rules.Doubts; doubts != nil && !r.Incomplete() {
		if err := r.confirm(ctx, []*owl.Axiom{expr.SubClassOf(e, owl.Nothing.Expr())}, doubts[0].Reason); err != nil {
			return nil, err
		}
	}
	m := &Model{Subject: Node(x.Subject), Infinite: !x.Exact}
	for _, e := range x.Elements {
		m.Elements = append(m.Elements, r.element(x.Rules, e))
	}
	for _, w := range x.Witnesses() {
		path := func(nodes []tableau.Node) []Node { return each.Of(nodes, func(n tableau.Node) Node { return Node(n) }) }
		m.Witnesses = append(m.Witnesses, Witness{w.Class, each.Of(w.Paths, path)})
	}
	if err := r.chooseValues(ctx, x.Values, x.Elements, m.Elements); err != nil {
		return nil, err
	}
	if m.Edges, err = closeEdges(ctx, x, r.ontology.ObjectProperties.Len(), theory.Stated); err != nil {
		return nil, err
	}
	return m, nil
}

// example runs the tableau for e. Beyond OWL it takes only the ⊥-module of e: a model of that is one of the whole
// ontology, in which all other classes and properties are empty.
func (r *Reasoner) example(ctx context.Context, e *owl.ClassExpr, unshared int, trace func(Step)) (x *beyond.Example, theory *beyond.Theory, err error) {
	p, question := r.prover(), expr.SubClassOf(e, owl.Nothing.Expr())
	if goesBeyondOWL(question) {
		ids := module.NewIndex(p.Ontology, module.Bottom).Module(question, nil)
		slices.Sort(ids)
		p.Axioms = each.Of(ids, func(id module.AxiomID) *owl.Axiom { return r.ontology.Axioms[id] })
	}
	engine := beyond.Engine{Settings: tuning.From(ctx, tuning.Switches(r.options.Disabled)), Doubts: r.engine.Doubts(), Unshared: unshared}
	if trace != nil {
		engine.Trace = func(rules *absorb.Rules) func(tableau.Event) { return stepsTo(trace, rules, theory) }
	}
	if theory, err = beyond.Restate(p.Ontology, e, nil); err == nil {
		theory, err = engine.Settle(ctx, theory)
	}
	if err == nil {
		x, err = engine.Example(ctx, theory)
	}
	return x, theory, p.refusal(err, p.Vocabulary, question)
}

// stepsTo passes on the events that can be told in the terms of the ontology and the question.
func stepsTo(trace func(Step), rules *absorb.Rules, theory *beyond.Theory) func(tableau.Event) {
	describer := absorb.NewDescriber(rules, theory.Vocabulary)
	return func(e tableau.Event) {
		step := Step{Kind: StepKind(e.Kind), Node: Node(e.Node), Other: Node(e.Other), Guess: e.Level}
		if e.Concept != concept.Top {
			step.Class = theory.Plain(describer.Describe(e.Concept))
		}
		for _, step.Role = range theory.Stated(e.Role) {
			if step.Class != nil || step.Kind > StepGuess {
				trace(step)
			}
		}
	}
}

func (r *Reasoner) element(rules *absorb.Rules, e tableau.Element) Element {
	element := Element{Node: Node(e.Node), Count: e.Count}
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
func closeEdges(ctx context.Context, x *beyond.Example, properties int, stated func(owl.Role) []owl.Role) ([]Edge, error) {
	out := map[tableau.Node][]tableau.Edge{}
	given := map[Edge]bool{} // whether it folds back
	for _, e := range x.Edges {
		out[e.From] = append(out[e.From], e)
		out[e.To] = append(out[e.To], tableau.Edge{From: e.To, To: e.From, Role: e.Role.Inverse()})
		for _, r := range stated(e.Role) {
			edge := Edge{From: Node(e.From), To: Node(e.To), Property: r.Property()}
			if r.IsInverse() {
				edge.From, edge.To = edge.To, edge.From
			}
			given[edge] = given[edge] || e.Blocked != 0
		}
	}
	var closed []Edge
	for p := owl.BottomObjectProperty + 1; int(p) < properties; p++ {
		for from := range out {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			for _, to := range role.Ends(x.Rules.Roles, p.Role(), from, func(at tableau.Node, visit func(owl.Role, tableau.Node)) {
				for _, e := range out[at] {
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
