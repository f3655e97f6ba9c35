package saturate

import (
	"iter"
	"slices"
	"sync"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// A ContextID numbers the contexts of a [Graph] densely.
type ContextID uint32

// A Context stands for every element that satisfies a set of concepts, its core.
// All that its label holds follows from the core.
type Context struct {
	label   concept.Set
	links   []link
	down    []concept.ID // the Alls that can reach a successor
	special []concept.ID // what only a review can deal with: choices, ≤, loops, data and nominals
	counted []concept.ID
	tight   []concept.ID

	// The mutex guards what other contexts touch while facts spread.
	mutex   sync.Mutex
	up      []concept.ID // the Alls that can reach a predecessor
	sources []source
	inbox   []concept.ID
	active  bool // some worker has it on its stack

	id        ContextID
	attached  uint32 // the links before this index are known to their targets
	empty     bool   // the label holds ⊥
	hasAtMost bool   // the label holds an AtMost
	changed   bool   // since the last review
	open      bool   // something here or in a successor was left unchecked
	partial   bool   // some link's target lacks what this context demands of it
}

// A link leads to the context of the successor that an AtLeast demands.
type link struct {
	target  *Context
	atLeast concept.ID // the AtLeast, or Top where the link only adds a role to its bundle
	role    owl.Role
	bundle  bundleID
	known   bool // the target has this link among its sources
}

// A bundleID is the index of the first of the links that a ≤1 has merged into one successor.
type bundleID uint32

// A source is the far end of a link.
type source struct {
	context ContextID
	role    owl.Role
}

// ID returns the number of c.
func (c *Context) ID() ContextID { return c.id }

// Label returns what follows from the core. The caller must not change it.
func (c *Context) Label() *concept.Set { return &c.label }

// Empty reports whether the core is unsatisfiable.
func (c *Context) Empty() bool { return c.empty }

// Closed reports whether c and its successors form a model. Then a name that has a trigger
// follows from the core only if it is in the label.
func (c *Context) Closed() bool { return !c.open && !c.empty }

// Upward returns the Alls of the label that can reach a predecessor.
func (c *Context) Upward() []concept.ID { return c.up }

// Downward returns the Alls of the label that can reach a successor.
func (c *Context) Downward() []concept.ID { return c.down }

// Obligations yields the concepts of the label that are neither Plain, nor an All, nor a Group.
func (c *Context) Obligations() iter.Seq[concept.ID] {
	return func(yield func(concept.ID) bool) {
		for _, fact := range c.special {
			if !yield(fact) {
				return
			}
		}
		for _, l := range c.links {
			if l.atLeast != concept.Top && !yield(l.atLeast) {
				return
			}
		}
	}
}

// Tight returns the AtMosts of a closed context that have no room for one more neighbour.
func (c *Context) Tight() []concept.ID { return c.tight }

// Successor returns the context of the successor that an AtLeast of the label demands, or nil.
// Its label holds all that c's label demands of that successor.
func (c *Context) Successor(atLeast concept.ID) *Context {
	i, found := slices.BinarySearchFunc(c.links, atLeast, func(l link, d concept.ID) int { return int(l.atLeast) - int(d) })
	if !found || c.partial {
		return nil
	}
	return c.links[i].target
}

// inherit starts c as a copy of a context whose core follows from its own.
func (c *Context) inherit(from *Context) {
	c.label, c.empty, c.hasAtMost = from.label.Clone(), from.empty, from.hasAtMost
	c.up, c.down = slices.Clip(from.up), slices.Clip(from.down)
	c.special, c.counted = slices.Clip(from.special), slices.Clip(from.counted)
	c.links = slices.Clone(from.links)
	for i := range c.links {
		c.links[i].known = false
	}
}
