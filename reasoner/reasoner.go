// Package reasoner decides what follows from an ontology under the OWL 2 Direct Semantics.
package reasoner

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"owltax/internal/oracle"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/examine"
)

// ErrInconsistent is the error of a service that has no useful answer for an ontology without a model.
var ErrInconsistent = errors.New("the ontology is inconsistent")

// A Loss is an axiom that could be used only in part, or not at all.
type Loss struct {
	Axiom  *owl.Axiom
	Reason string
}

// Stats counts the work of a [Reasoner] so far.
type Stats struct {
	Tests     uint64 // runs of the tableau
	Nodes     uint64 // nodes that the tableau made
	Choices   uint64 // guesses that it made
	Backjumps uint64 // clashes after which it took back a guess
	CacheHits uint64 // nodes that needed no expansion, as an earlier result answered for them
	Contexts  uint64 // sets of classes that saturation worked out

	LearntClauses uint64 // clauses that the tableau learnt from its clashes
	Restarts      uint64 // times that it took back all guesses of a test, to make them in a better order
}

// A Reasoner answers questions about one ontology. It is safe for concurrent use.
// When a context ends, the method that it was given to returns its cause.
type Reasoner struct {
	carrier  // for package taxonomy
	ontology *owl.Ontology
	options  Options
	engine   *examine.Engine
	settled  bool // the doubts of the engine's rules touch no class and no individual
}

type carrier = oracle.Carrier

// New prepares to reason about o, which must not change afterwards.
// It already derives all that follows without a case distinction.
func New(ctx context.Context, o *owl.Ontology, options Options) (*Reasoner, error) {
	if oracle.IsForLosses(ctx) {
		unsaturated := options
		unsaturated.Disabled |= Optimisation(tuning.Saturation)
		if r, err := compile(ctx, o, unsaturated); err != nil || r.doubts() == nil { // only reasoning settles a doubt
			return r, err
		}
	}
	r, err := compile(ctx, o, options)
	if err == nil {
		err = r.settleDoubts(ctx)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func compile(ctx context.Context, o *owl.Ontology, options Options) (*Reasoner, error) {
	workers := options.Workers
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	engine, err := examine.New(ctx, o, workers, tuning.From(ctx, tuning.Switches(options.Disabled)))
	if err != nil {
		return nil, err
	}
	r := &Reasoner{ontology: o, options: options, engine: engine}
	r.carrier = oracle.Carry(doubter{engine, r})
	return r, nil
}

// Ontology returns the ontology that r reasons about.
func (r *Reasoner) Ontology() *owl.Ontology { return r.ontology }

// Losses lists the axioms outside OWL 2 DL, which r has weakened or may not use to the full, and the rules that it
// could not follow to the end. Some of those show only when an answer depends on them, so the list can grow with each question.
func (r *Reasoner) Losses() []Loss {
	var losses []Loss
	for _, loss := range slices.Concat(r.engine.Rules.Losses, r.doubts(), r.engine.Doubts().Among(r.ontology.Axioms)) {
		losses = append(losses, Loss(loss))
	}
	return losses
}

// Incomplete reports whether part of the input was lost. "Inconsistent", "unsatisfiable" and
// "entailed" are still certain then, but their opposites are not. Like [Reasoner.Losses], ask it after the question.
func (r *Reasoner) Incomplete() bool {
	return r.ontology.Incomplete || len(r.engine.Rules.Losses)+len(r.doubts()) > 0 || r.engine.Doubts().Any()
}

// Stats counts the work done so far.
func (r *Reasoner) Stats() Stats {
	s, contexts := r.engine.Stats()
	return Stats{s.Tests, s.Nodes, s.Guesses, s.Backjumps, s.CacheHits, uint64(contexts), s.Lemmas, s.Restarts}
}

// Consistent reports whether the ontology has a model.
func (r *Reasoner) Consistent(ctx context.Context) (bool, error) { return r.engine.Consistent(ctx) }

// Satisfiable reports whether c can have an instance. In an inconsistent ontology no class can.
func (r *Reasoner) Satisfiable(ctx context.Context, c owl.Class) (bool, error) {
	empty, err := r.Subsumes(ctx, owl.Nothing, c)
	return !empty && err == nil, err
}

// Subsumes reports whether every instance of sub must be an instance of super.
// In an inconsistent ontology that holds of any two classes.
func (r *Reasoner) Subsumes(ctx context.Context, super, sub owl.Class) (bool, error) {
	if int(max(super, sub)) >= r.engine.Rules.Classes {
		return false, fmt.Errorf("class %d is not in the ontology's vocabulary", max(super, sub))
	}
	if consistent, err := r.Consistent(ctx); !consistent {
		return err == nil, err
	}
	examiner := r.engine.Examiner()
	defer examiner.Close()
	sketch, err := examiner.Class(ctx, sub)
	switch {
	case err != nil:
		return false, err
	case !sketch.Satisfiable, super == owl.Thing, slices.Contains(sketch.Known, super):
		return true, nil
	case !slices.Contains(sketch.Possible, super):
		return false, nil
	}
	return examiner.Under(ctx, super)
}
