// Package examine puts the engines together. It answers from saturation where it can, then from a model
// that it already has, and only then with a test of its own.
package examine

import (
	"context"
	"sync"
	"sync/atomic"

	"owltax/internal/oracle"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
	"owltax/reasoner/internal/tableau"
)

// An Engine is the [oracle.Oracle] of one ontology. It is safe for concurrent use.
type Engine struct {
	Rules    *absorb.Rules
	contexts *saturate.Graph
	shared   *tableau.Shared
	settings tuning.Settings
	workers  int

	universals atomic.Pointer[universals]
	questions  atomic.Uint64 // counted until that is built
	indexing   sync.Mutex

	modelsBegun atomic.Int64
	warming     sync.Mutex // held while one of the first is built

	mutex      sync.Mutex
	idle       map[bool][]*tableau.Tableau // by whether they hold the individuals
	stats      tableau.Stats
	consistent *bool // nil until known
}

// New compiles and saturates an ontology.
func New(ctx context.Context, o *owl.Ontology, workers int, settings tuning.Settings) (*Engine, error) {
	return newAsking(ctx, o, workers, settings, absorb.Questions{})
}

func newAsking(ctx context.Context, o *owl.Ontology, workers int, settings tuning.Settings, questions absorb.Questions) (*Engine, error) {
	rules, err := absorb.CompileAsking(ctx, o, settings, questions)
	if err != nil {
		return nil, err
	}
	e := &Engine{Rules: rules, settings: settings, workers: workers, idle: map[bool][]*tableau.Tableau{}}
	if !settings.Disabled.Has(tuning.Saturation) {
		if e.contexts, err = saturate.Run(ctx, rules, workers, settings.Thresholds); err != nil {
			return nil, err
		}
	}
	e.shared = tableau.NewShared(rules, e.contexts, settings)
	return e, nil
}

// Stats returns the work of the tableaux that are not in use, and the number of saturated contexts.
func (e *Engine) Stats() (tableau.Stats, int) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.stats, e.contexts.Len()
}

// Consistent reports whether the ontology has a model.
func (e *Engine) Consistent(ctx context.Context) (bool, error) {
	e.mutex.Lock()
	known := e.consistent
	e.mutex.Unlock()
	if known != nil {
		return *known, nil
	}
	withIndividuals := e.Rules.Individuals > 0
	t := e.borrow(withIndividuals)
	consistent, err := t.Test(ctx, tableau.InstanceOf(concept.Top), concept.Top)
	e.giveBack(t, withIndividuals)
	if err != nil {
		return false, err
	}
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.consistent = &consistent
	return consistent, nil
}

// Strategy implements [oracle.Oracle].
func (e *Engine) Strategy() oracle.Strategy {
	fewSearches := 0
	if e.Rules.UsesNominals { // each worker builds the individuals' graph, and then waits its turn for the first models
		fewSearches = min(e.settings.Thresholds[tuning.FirstModels], e.Rules.Individuals)
	}
	return oracle.Strategy{
		FewSearches:       fewSearches,
		Workers:           e.workersFor(e.Rules.UsesNominals),
		WorkersForTypes:   e.workersFor(true),
		ToldSubsumers:     !e.settings.Disabled.Has(tuning.ToldSubsumers),
		EnhancedTraversal: !e.settings.Disabled.Has(tuning.EnhancedTraversal),
	}
}

// workersFor returns how many may share some tests. Rules about values can leave a "no" in doubt, and what that spares
// must not depend on which worker is quicker.
func (e *Engine) workersFor(withIndividuals bool) int {
	doubtful := e.Rules.Program != nil && e.Rules.Program.HandlesValues
	if withIndividuals && (doubtful || e.Rules.Individuals >= e.settings.Thresholds[tuning.ManyIndividuals]) {
		return 1
	}
	return e.workers
}

// Told implements [oracle.Oracle].
func (e *Engine) Told(c owl.Class, to []owl.Class) []owl.Class {
	for _, implied := range e.Rules.Implied(concept.OfClass(c)) {
		if super, ok := e.Rules.Concepts.Class(implied); ok {
			to = append(to, super)
		}
	}
	return to
}

// For implements [oracle.Oracle].
func (e *Engine) For(ctx context.Context, o *owl.Ontology) (oracle.Oracle, error) {
	other, err := New(ctx, o, e.workers, e.settings)
	if err != nil {
		return nil, err
	}
	other.ReportTo(e)
	return other, nil
}

// Doubts returns the losses that have shown during reasoning.
func (e *Engine) Doubts() *tableau.Doubts { return e.shared.Doubts }

// ReportTo makes the doubts of e, which is not in use yet, those of the engine whose question it answers.
func (e *Engine) ReportTo(asker *Engine) { e.shared.Doubts = asker.shared.Doubts }

// Examiner implements [oracle.Oracle].
func (e *Engine) Examiner() oracle.Examiner { return &examiner{Engine: e} }

// borrow returns a tableau that nobody else uses.
func (e *Engine) borrow(withIndividuals bool) *tableau.Tableau {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	idle := e.idle[withIndividuals]
	if len(idle) == 0 {
		return e.shared.New(withIndividuals)
	}
	e.idle[withIndividuals] = idle[:len(idle)-1]
	return idle[len(idle)-1]
}

// giveBack keeps a tableau, which may be nil, with all that it has learnt.
func (e *Engine) giveBack(t *tableau.Tableau, withIndividuals bool) {
	if t == nil {
		return
	}
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.stats.Add(t.Stats)
	if t.Stats = (tableau.Stats{}); t.Usable() {
		e.idle[withIndividuals] = append(e.idle[withIndividuals], t)
	}
}
