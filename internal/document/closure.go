package document

import "context"

// A Closure receives the whole documents that translate.Load reads.
type Closure struct {
	// Documents are in the order in which they were read, and share one vocabulary. The entities of their axioms have
	// the numbers that they have in the ontology. An RDF file lacks the prefixes whose names an earlier file has taken.
	Documents []*Document
	// Named counts the first of them, which are the files that the caller named. The others are imports.
	Named int
	// Lean, if set beforehand, lets a reader leave out the literal values of declared annotation properties, but for labels,
	// and any annotation assertion of an RDF file that uses only properties which an earlier one does.
	Lean bool
}

type closureKey struct{}

// WithClosure asks one call of translate.Load, the one that is given the returned context, for whole documents.
// The request travels so because a new field in its Options or Result would be public for good, and one that is not
// exported would break the literals of those types that list their fields by position.
func WithClosure(ctx context.Context) (context.Context, *Closure) {
	closure := new(Closure)
	return context.WithValue(ctx, closureKey{}, closure), closure
}

// ClosureOf returns the closure that ctx asks to have filled, or nil.
func ClosureOf(ctx context.Context) *Closure {
	closure, _ := ctx.Value(closureKey{}).(*Closure)
	return closure
}
