package beyond

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
	"owltax/reasoner/internal/tableau"
)

// An Engine runs the tableau on theories.
type Engine struct {
	Settings tuning.Settings
	Doubts   *tableau.Doubts // gets the losses that show during a run
	Losses   []absorb.Loss   // the losses and doubts that compiling has shown, each once

	// For an example that is to be shown.
	Unshared int // how many of its nodes, after those of the individuals, may be blocked only from above
	Trace    func(*absorb.Rules) func(tableau.Event)

	toll func() error // see [tableau.Tableau]
}

// Satisfiable reports whether the subject of t can have an instance, whatever becomes of the promises.
func (e *Engine) Satisfiable(ctx context.Context, t *Theory) (bool, error) {
	rules, settings, err := e.compile(ctx, t, 0)
	if err != nil {
		return false, err
	}
	var contexts *saturate.Graph
	if !settings.Disabled.Has(tuning.Saturation) {
		if contexts, err = saturate.Run(ctx, rules, 1, settings.Thresholds); err != nil {
			return false, err
		}
	}
	return e.test(ctx, tableau.NewShared(rules, contexts, settings).New(true), t)
}

// Example returns a model in which the subject of t has an instance, or nil. It is the same one each time.
func (e *Engine) Example(ctx context.Context, t *Theory) (*Example, error) {
	// Saturation and caching would leave parts of the model unbuilt.
	rules, settings, err := e.compile(ctx, t, tuning.Saturation|tuning.Caching|tuning.Terseness)
	if err != nil {
		return nil, err
	}
	run := tableau.NewShared(rules, nil, settings).New(true)
	if e.Unshared > 0 {
		run.Unshared = rules.Individuals + e.Unshared
	}
	if e.Trace != nil {
		run.Trace = e.Trace(rules)
	}
	if satisfiable, err := e.test(ctx, run, t); !satisfiable {
		return nil, err
	}
	return newExample(t, rules, run), nil
}

func (e *Engine) test(ctx context.Context, run *tableau.Tableau, t *Theory) (bool, error) {
	run.Meets, run.Doubts, run.Toll = t.meets, e.Doubts, e.toll
	return run.Test(ctx, tableau.InstanceOf(concept.OfClass(t.Subject)), concept.Top)
}

// compile refuses a theory whose question would be weakened.
func (e *Engine) compile(ctx context.Context, t *Theory, disabled tuning.Switches) (*absorb.Rules, tuning.Settings, error) {
	settings := e.Settings
	if settings.Disabled |= disabled; t.meets != nil {
		settings.Disabled |= tableau.UnfitForMeets
	}
	rules, err := absorb.Compile(ctx, &t.Ontology, settings)
	if err != nil {
		return nil, settings, err
	}
	for _, r := range t.conjoined {
		if !rules.Roles.Simple(r) {
			return nil, settings, &Refusal{Role: &r, Reason: "a conjunction needs simple properties, " +
				"but this one is transitive, or has a chain or a transitive property under it"}
		}
	}
	for _, loss := range slices.Concat(rules.Losses, rules.Doubts) {
		if t.asked[loss.Axiom] && slices.Contains(rules.Losses, loss) {
			return nil, settings, &Refusal{Reason: loss.Reason}
		} else if !slices.Contains(e.Losses, loss) {
			e.Losses = append(e.Losses, loss)
		}
	}
	return rules, settings, nil
}
