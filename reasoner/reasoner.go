// Package reasoner decides what follows from an ontology under the OWL 2 Direct Semantics.
package reasoner

import (
	"context"
	"errors"

	"owltax/owl"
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
}

// A Reasoner answers questions about one ontology. It is safe for concurrent use.
type Reasoner struct {
	ontology *owl.Ontology
	options  Options
}

// New prepares to reason about o, which must not change afterwards.
func New(ctx context.Context, o *owl.Ontology, options Options) (*Reasoner, error) {
	return &Reasoner{o, options}, nil
}

// Ontology returns the ontology that r reasons about.
func (r *Reasoner) Ontology() *owl.Ontology { return r.ontology }

// Losses lists the axioms outside OWL 2 DL, which r has weakened.
func (r *Reasoner) Losses() []Loss { return nil }

// Incomplete reports whether part of the input was lost.
func (r *Reasoner) Incomplete() bool { return r.ontology.Incomplete }

// Stats counts the work done so far.
func (r *Reasoner) Stats() Stats { return Stats{} }

// Consistent reports whether the ontology has a model.
func (r *Reasoner) Consistent(ctx context.Context) (bool, error) { return false, errors.ErrUnsupported }

// Satisfiable reports whether c can have an instance.
func (r *Reasoner) Satisfiable(ctx context.Context, c owl.Class) (bool, error) {
	return false, errors.ErrUnsupported
}

// Subsumes reports whether every instance of sub must be an instance of super.
func (r *Reasoner) Subsumes(ctx context.Context, super, sub owl.Class) (bool, error) {
	return false, errors.ErrUnsupported
}
