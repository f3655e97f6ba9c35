package saturate

import (
	"slices"

	"owltax/reasoner/internal/concept"
)

// A settled context never changes, and no rule has anything to add to it. So a context whose core entails that of a
// settled one, its base, starts where that one ended, and stores only what it adds. It shares the base's label.
//
// It shares the base's links too, while nothing that it adds can bear on them: their targets are settled, and the label
// has what those send back. Only these can ask more of a link, and each makes the context take copies:
//
//   - A new ∀ that can reach a successor.
//   - A ≤ of its own, which counts and merges links, or a ≤ of a target, which may count the context.
//   - An open base, whose links may be the reason.

// inherit starts c from a settled context whose core follows from its own. The Alls that go up are left to the caller.
func (c *Context) inherit(base *Context) {
	base.mutex.Lock()
	if base.legacy == nil {
		base.legacy = base.label.Compact()
	}
	base.mutex.Unlock()
	c.label, c.base, c.lists, c.hasAtMost = concept.Over(base.legacy), base.core, base.lists, base.hasAtMost
	if c.lender = base; len(base.links) == 0 {
		c.lender = base.lender
	}
	if !base.lends {
		c.ownLinks()
		c.ownLists()
	}
}

// copy starts c from a context that may still change, and whose core follows from its own.
func (c *Context) copy(from *Context) {
	c.label, c.lists, c.hasAtMost = from.label.Clone(), from.lists, from.hasAtMost
	c.ownLists()
	c.links, c.lender = slices.Clone(from.links), from.lender
	for i := range c.links {
		c.links[i].known = false
	}
}

// ownLinks replaces the links that c shares with copies.
func (c *Context) ownLinks() {
	for ; c.lender != nil; c.lender = c.lender.lender {
		offset := len(c.links)
		c.links = append(c.links, c.lender.links...)
		for i := offset; i < len(c.links); i++ {
			c.links[i].bundle += bundleID(offset)
		}
	}
}

// ownLists makes sure that c can append to its lists.
func (c *Context) ownLists() {
	if !c.ownsLists {
		c.lists = &lists{down: slices.Clip(c.down), special: slices.Clip(c.special), counted: slices.Clip(c.counted), signs: slices.Clip(c.signs)}
		c.ownsLists = true
	}
}
