package datatype

import (
	"maps"
	"slices"

	"owltax/owl"
)

// Fork returns a copy of t to which [Theory.Value] may add while others use t. The ranges so far mean the same in both.
func (t *Theory) Fork() *Theory {
	f := *t
	f.nodes, f.byKey, f.byValue, f.byName = slices.Clip(t.nodes), maps.Clone(t.byKey), maps.Clone(t.byValue), maps.Clone(t.byName)
	f.spellings, f.automata, f.builtIns = maps.Clone(t.spellings), maps.Clone(t.automata), maps.Clone(t.builtIns)
	f.startCaches()
	return &f
}

// IsValue reports whether r is the range of one literal.
func (t *Theory) IsValue(r Range) bool {
	if t.isSingleton(r) {
		return true
	}
	_, spelt := t.spellings[r]
	return spelt && t.node(r).kind != opaque
}

// Literal spells the range of one literal: canonically, or as it was written if its value is unknown.
func (t *Theory) Literal(value Range) owl.Literal {
	if t.isSingleton(value) {
		return t.node(value).value.literal()
	}
	return t.spellings[value]
}

// Contains reports whether r holds the value of one literal, and whether that is known.
func (t *Theory) Contains(r, value Range) (holds, known bool) {
	if t.isSingleton(value) {
		verdict := t.contains(r, &sample{named: value})
		return verdict == yes, verdict != maybe
	}
	// All that is known of an unknown value is its datatype.
	within := func(r Range) bool { return r == AnyValue || r == value || has(t.node(value).operands, r) }
	return within(r), within(r) || within(r^1)
}
