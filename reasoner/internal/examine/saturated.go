package examine

import (
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
)

// Beyond implements [oracle.Oracle].
func (e *Engine) Beyond(c owl.Class, to []owl.Class) (base owl.Class, more []owl.Class, ok bool) {
	saturated := e.contexts.Of(concept.OfClass(c))
	if saturated == nil || !e.complete(saturated) {
		return base, to, false
	}
	if base, ok = e.Rules.Concepts.Class(saturated.Base()); !ok || !e.complete(e.contexts.Of(saturated.Base())) {
		return base, to, false
	}
	for fact := range saturated.Label().Own() {
		if super, ok := e.Rules.ClassOf(fact); ok {
			to = append(to, super)
		}
	}
	return base, to, true
}

// complete reports whether c is known to be satisfiable, and to have in its label every class that is above it.
// Only a candidate can be above a closed context without that.
func (e *Engine) complete(c *saturate.Context) bool {
	tries := e.settings.Thresholds[tuning.EscapesTried]
	settles := func(sign concept.ID) bool {
		for _, class := range e.Rules.Candidates(sign) {
			if tries--; tries < 0 || !c.Label().Has(concept.OfClass(class)) && !e.escapes(c, class) {
				return false
			}
		}
		return true
	}
	complete := c.Closed() && settles(concept.Top)
	for _, sign := range c.Signs() {
		complete = complete && settles(sign)
	}
	return complete
}

// plainExample returns a closed context that holds all that c does and no further class, or nil.
func (e *Engine) plainExample(c *saturate.Context) *saturate.Context {
	if c == nil {
		return nil
	}
	example := c.Example()
	if example != nil && example != c {
		for fact := range example.Label().Own() {
			if _, isClass := e.Rules.ClassOf(fact); isClass && !c.Label().Has(fact) {
				return nil
			}
		}
	}
	return example
}

// escapes reports whether saturation can show that a closed context is not under a class.
func (e *Engine) escapes(c *saturate.Context, class owl.Class) bool {
	return !e.settings.Disabled.Has(tuning.ModelMerging) && e.contexts.Escapes(c, class)
}
