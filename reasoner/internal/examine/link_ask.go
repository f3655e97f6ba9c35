package examine

import (
	"context"
	"slices"

	"owltax/internal/oracle"
	"owltax/internal/parallel"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/tableau"
)

// A candidate is entailed if its subject cannot be in its denial.
type candidate struct {
	subject tableau.Subject
	denial  concept.ID
	shows   func() bool // whether it holds in the asker's latest model
	accept  func()
}

// An asker tests candidates on one goroutine, with an engine that has their denials.
type asker struct {
	*Engine
	model, local *tableau.Tableau // local is nil unless the individuals need many guesses
	links        []oracle.Link    // those that it has found entailed
}

// newAsker returns one whose model is the base. It can start from any individual.
func (e *Engine) newAsker(ctx context.Context, a owl.Individual) (*asker, error) {
	x := &asker{Engine: e, model: e.borrow(true)}
	err := x.suppose(ctx, a, concept.Top)
	if x.model.Guesses() >= e.settings.Thresholds[tuning.ManyGuesses] {
		x.local = e.borrow(true)
	}
	return x, err
}

// ask settles the open links and values, and finds the links along the properties that are not simple.
func (s *linkSearch) ask(ctx context.Context, o *owl.Ontology, notSimple []owl.ObjectProperty, theory *datatype.Theory) error {
	questions := absorb.Questions{Links: true, Properties: slices.Clone(notSimple)}
	for _, l := range s.openLinks {
		questions.Properties = append(questions.Properties, l.Property)
	}
	for _, v := range s.openValues {
		questions.Values = append(questions.Values, absorb.ValueQuestion{Property: v.Property, Value: theory.Literal(v.Value)})
	}
	e, err := newAsking(ctx, o, s.workers, s.settings, questions)
	if err != nil {
		return err
	}
	e.ReportTo(s.Engine)
	x, err := e.newAsker(ctx, s.leaders[0])
	if err != nil {
		return err
	}
	starts := x.starts(s.leaders, notSimple)

	var candidates []candidate
	for _, l := range s.openLinks {
		candidates = append(candidates, x.candidate(l, func() bool { return x.model.Joined(l.From, l.Property.Role(), l.To) }))
	}
	for i, v := range s.openValues {
		lacks := e.Rules.Lacks[questions.Values[i]]
		candidates = append(candidates, candidate{
			e.shared.Individual(v.of), lacks, func() bool { return x.model.Forces(v.of, lacks) }, func() { s.values = append(s.values, v) },
		})
	}
	if candidates, err = x.thin(ctx, s.leaders[0], candidates); err != nil {
		return err
	} else if err := x.settle(ctx, candidates); err != nil {
		return err
	}
	return s.followAllPaths(ctx, x, starts)
}

// followAllPaths shares the leaders among the first asker and further ones, and collects the links of all.
func (s *linkSearch) followAllPaths(ctx context.Context, first *asker, starts [][]owl.ObjectProperty) error {
	askers := make([]*asker, s.workers)
	askers[0] = first
	err := parallel.Each(ctx, len(askers), len(s.leaders), func(worker, i int) (err error) {
		if askers[worker] == nil && len(starts[i]) > 0 {
			askers[worker], err = first.newAsker(ctx, s.leaders[i])
		}
		for j := 0; j < len(starts[i]) && err == nil; j++ {
			err = s.followPaths(ctx, askers[worker], s.leaders[i], starts[i][j])
		}
		return err
	})
	for _, x := range askers {
		if x != nil {
			s.links = append(s.links, x.links...)
		}
	}
	return err
}

func (x *asker) candidate(l oracle.Link, shows func() bool) candidate {
	return candidate{x.shared.Missing(l.From, l.To), x.Rules.OnlyTargets[l.Property], shows, func() { x.links = append(x.links, l) }}
}

// suppose makes a model in which a is in c. There is one, as c is Top or speaks only of Target.
func (x *asker) suppose(ctx context.Context, a owl.Individual, c concept.ID) error {
	_, err := x.model.Test(ctx, x.shared.Individual(a), c)
	return err
}

// starts returns, for each individual, the properties whose paths can start with one of its edges.
// The graph must be the base. That has no cached models with nominal edges, so a root shows each role that it has.
func (x *asker) starts(individuals []owl.Individual, properties []owl.ObjectProperty) [][]owl.ObjectProperty {
	byRole := make([][]owl.ObjectProperty, x.Rules.Roles.Len())
	for _, p := range properties {
		moves := x.Rules.Moves(x.Rules.OnlyTargets[p])
		for r := range owl.Role(len(byRole)) {
			if slices.ContainsFunc(moves, func(m absorb.Move) bool { return x.Rules.Roles.Implies(r, m.Role) }) {
				byRole[r] = append(byRole[r], p)
			}
		}
	}
	starts := make([][]owl.ObjectProperty, len(individuals))
	for i, a := range individuals {
		for _, r := range x.model.Roles(a) {
			starts[i] = append(starts[i], byRole[r]...)
		}
		slices.Sort(starts[i])
		starts[i] = slices.Compact(starts[i])
	}
	return starts
}

// followPaths finds the links from a along p.
func (s *linkSearch) followPaths(ctx context.Context, x *asker, a owl.Individual, p owl.ObjectProperty) error {
	if err := x.suppose(ctx, a, x.Rules.OnlyTargets[p]); err != nil {
		return err
	}
	var candidates []candidate
	for _, end := range x.model.Targets() {
		switch l := (oracle.Link{From: a, Property: p, To: end.To}); {
		case s.members[end.To] == nil:
		case end.Certain:
			x.links = append(x.links, l)
		default:
			candidates = append(candidates, x.candidate(l, func() bool { return x.model.IsTarget(l.To) }))
		}
	}
	return x.settle(ctx, candidates)
}

// shown returns the candidates that the latest model does not refute.
func shown(candidates []candidate) []candidate {
	return slices.DeleteFunc(candidates, func(c candidate) bool { return !c.shows() })
}

// thin tries models with other guesses, as long as each refutes an eighth of the candidates. The counter-model of
// a test changes little else, so where many guesses are independent, each would need a test of its own.
func (x *asker) thin(ctx context.Context, a owl.Individual, candidates []candidate) ([]candidate, error) {
	for candidates = shown(candidates); x.local != nil && len(candidates) > 0; {
		before := len(candidates)
		x.model.GuessOtherwise()
		if err := x.suppose(ctx, a, concept.Top); err != nil {
			return nil, err
		}
		if candidates = shown(candidates); 8*(before-len(candidates)) < before {
			break
		}
	}
	return candidates, nil
}

// settle tests one candidate after another. Each model that it meets refutes all that it does not show.
func (x *asker) settle(ctx context.Context, candidates []candidate) error {
	for modelled := true; ; {
		if modelled {
			candidates = shown(candidates)
		}
		if len(candidates) == 0 {
			return nil
		}
		c := candidates[0]
		entailed, err := x.entails(ctx, c)
		if err != nil {
			return err
		} else if entailed {
			c.accept()
		}
		candidates, modelled = candidates[1:], !entailed
	}
}

// entails leaves a counter-model in x.model, if there is one.
func (x *asker) entails(ctx context.Context, c candidate) (bool, error) {
	if x.local != nil {
		if entailed, err := x.local.Refute(ctx, c.subject, c.denial); entailed || err != nil {
			return entailed, err
		}
	}
	refuted, err := x.model.Test(ctx, c.subject, c.denial)
	return !refuted, err
}
