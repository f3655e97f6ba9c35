// Package tuning holds the settings of the engines. None of them changes an answer.
package tuning

// Switches is a set of optimisations.
type Switches uint32

// The optimisations, in the order of [Names].
const (
	Absorption Switches = 1 << iota
	LazyUnfolding
	ToldSubsumers
	EnhancedTraversal
	Backjumping
	Caching
	Saturation
	SemanticBranching
	ModelSubsumers
	ModelMerging
	Arithmetic
	Learning
	Reuse

	// Terseness has no name for users. Without it every class is in the label wherever it holds,
	// and the rules remember what their own names stand for, so that a model can be shown.
	Terseness
)

// Names returns the name of each optimisation, from the lowest bit up.
func Names() []string {
	return []string{
		"absorption", "lazy-unfolding", "told-subsumers", "enhanced-traversal", "backjumping", "caching",
		"saturation", "semantic-branching", "model-subsumers", "model-merging", "arithmetic", "learning", "reuse",
	}
}

// Has reports whether the set holds any of s.
func (set Switches) Has(s Switches) bool { return set&s != 0 }
