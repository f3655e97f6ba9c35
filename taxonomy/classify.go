package taxonomy

import (
	"context"
	"errors"

	"owltax/reasoner"
)

// Options say what [Classify] infers besides the class hierarchy.
type Options struct {
	Types      bool // each individual's most specific classes, and which individuals are the same
	Properties bool // the hierarchies of object and data properties

	// Progress, if set, is told how far each phase has come. Calls never overlap.
	Progress func(phase string, done, total int)
}

// Classify computes the taxonomy of r's ontology. If that has no model, the error is [reasoner.ErrInconsistent].
func Classify(ctx context.Context, r *reasoner.Reasoner, options Options) (*Taxonomy, error) {
	return nil, errors.ErrUnsupported
}
