package oracle

import "context"

type lossesKey struct{}

// ForLosses returns a context under which reasoner.New does no more than it must to tell the losses.
// The reasoner still answers rightly, but may be slow.
func ForLosses(ctx context.Context) context.Context { return context.WithValue(ctx, lossesKey{}, true) }

// IsForLosses reports whether ctx comes from [ForLosses].
func IsForLosses(ctx context.Context) bool { return ctx.Value(lossesKey{}) != nil }
