package reasoner

import (
	"cmp"
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/role"
	"owltax/reasoner/internal/tableau"
	"owltax/reasoner/internal/tuning"
)

// A Node names an element of a [Model], and the node of the tableau that it came from.
type Node uint32

// A Model is an example world in which the ontology holds and some class has an instance.
type Model struct {
	Subject  Node      // that instance
	Elements []Element // in the order of their nodes
	Edges    []Edge    // sorted, and with all that the property axioms imply, but none for the top property

	// Infinite is set if the edges that fold back cannot be taken literally. Each then stands for an edge to a
	// new copy of its end, and the model is the infinite one that results.
	Infinite bool
}

// An Element is one thing in a [Model], or several alike.
type Element struct {
	Node        Node
	Count       uint64           // more than 1 for counted successors, each with its own copy of what lies below
	Classes     []owl.Class      // all that it is in, but Thing
	Individuals []owl.Individual // all that denote it
	Values      []Value
}

// A Value gives an element Count values of a data property, of which Literal is one.
type Value struct {
	Property owl.DataProperty
	Literal  owl.Literal
	Count    uint64
}

// An Edge relates two elements.
type Edge struct {
	From, To Node
	Property owl.ObjectProperty
	Implied  bool // it only follows from other edges, by the property axioms
	Folded   bool // it led to a blocked node, and now leads to the blocker
}

// A StepKind tells what the tableau did in a [Step].
type StepKind uint8

// Each kind of step, with the fields that it uses.
const (
	StepDerive   StepKind = iota // a rule puts Node in Class
	StepGuess                    // Node is guessed to be in Class
	StepLink                     // an edge along Role leads from Node to Other, which may be new
	StepMerge                    // Node is the same as Other, which lives on
	StepSeparate                 // Node and Other are different
	StepBlock                    // Other stands in for Node
	StepClash                    // a contradiction, at Node and over Class if those are set
)

// A Step is one step of the tableau.
type Step struct {
	Kind        StepKind
	Node, Other Node
	Class       *owl.ClassExpr
	Role        owl.Role
	// Guess numbers the latest open guess that the step rests on, or is 0. A clash reverses that guess and
	// undoes all steps since.
	Guess int
}

// Model returns a model in which c has an instance, or nil if there is none.
// It tells trace, unless that is nil, of each step on the way.
func (r *Reasoner) Model(ctx context.Context, c owl.Class, trace func(Step)) (*Model, error) {
	// Saturation and caching would leave parts of the model unbuilt.
	disabled := tuning.Switches(r.options.Disabled) | tuning.Saturation | tuning.Caching | tuning.Terseness
	rules, err := absorb.Compile(ctx, r.ontology, disabled)
	if err != nil {
		return nil, err
	}
	t := tableau.NewShared(rules, nil, disabled).New(true)
	describer := absorb.NewDescriber(rules, r.ontology.Vocabulary)
	if trace != nil {
		t.Trace = func(e tableau.Event) {
			step := Step{Kind: StepKind(e.Kind), Node: Node(e.Node), Other: Node(e.Other), Role: e.Role, Guess: e.Level}
			if e.Concept != concept.Top {
				step.Class = describer.Describe(e.Concept)
			}
			if (step.Class != nil || step.Kind > StepGuess) && describer.Visible(e.Role) {
				trace(step)
			}
		}
	}
	if satisfiable, err := t.Test(ctx, tableau.InstanceOf(concept.OfClass(c)), concept.Top); !satisfiable {
		return nil, err
	}
	folded := t.Fold()
	m := &Model{Subject: Node(folded.Subject), Infinite: !folded.Exact}
	for _, e := range folded.Elements {
		element, err := r.element(ctx, rules, e)
		if err != nil {
			return nil, err
		}
		m.Elements = append(m.Elements, element)
	}
	m.Edges, err = closeEdges(ctx, rules, r.ontology.ObjectProperties.Len(), folded.Edges)
	return m, err
}

func (r *Reasoner) element(ctx context.Context, rules *absorb.Rules, e tableau.Element) (Element, error) {
	element := Element{Node: Node(e.Node), Count: e.Count}
	slices.Sort(e.Label)
	for _, fact := range e.Label {
		if c, ok := rules.Concepts.Class(fact); ok {
			element.Classes = append(element.Classes, c)
		} else if a := rules.Concepts.Individual(fact); rules.Of[fact].Kind == absorb.Nominal && int(a) < r.ontology.Individuals.Len() {
			element.Individuals = append(element.Individuals, a)
		}
	}
	assignments, err := rules.Theory.Example(ctx, e.Values)
	for _, a := range assignments {
		element.Values = append(element.Values, Value{a.Property, a.Value, a.Count})
	}
	return element, err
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
		given[edge] = given[edge] || e.Back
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
