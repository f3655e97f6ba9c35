package tuning

import "context"

// Settings are all that steers the engines.
type Settings struct {
	Disabled   Switches
	Thresholds Thresholds
	Checks     Checks
}

// Checks says how often the tableau checks its own invariants.
type Checks uint8

// A check takes time in proportion to the whole graph.
const (
	NoChecks Checks = iota
	WhenComplete
	EveryStep
)

type settingsKey struct{}

// With returns a context under which new reasoners start from the given settings.
// It lets tests reach what the public options do not.
func With(ctx context.Context, s Settings) context.Context {
	return context.WithValue(ctx, settingsKey{}, s)
}

// From returns the settings of a context, or else the usual ones, with some more optimisations switched off.
func From(ctx context.Context, disabled Switches) Settings {
	s, given := ctx.Value(settingsKey{}).(Settings)
	if !given {
		s.Thresholds = Usual()
	}
	s.Disabled |= disabled
	return s
}
