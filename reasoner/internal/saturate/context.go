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
	label  concept.Set
	links  []link
	lender *Context // the nearest base that has links, which with its lender's are those of this context too
	guess  *Context // a copy that has also made the choices that this one leaves open, or nil
	*lists

	// The mutex guards what other contexts touch while facts spread.
	mutex   sync.Mutex
	up      []concept.ID // the Alls that can reach a predecessor
	sources []source
	inbox   []concept.ID
	legacy  *concept.Set // the label in the form that heirs share, once there is one
	roused  bool         // it belongs to a wave that has begun
	active  bool         // some worker has it on its stack
	empty   bool         // the label holds ⊥

	isTarget  bool // a link may lead to it
	ownsLists bool
	hasAtMost bool // the label holds an AtMost
	changed   bool // since the last review
	partial   bool // some link's target lacks what this context demands of it
	open      bool // something here or in a successor was left unchecked
	settled   bool // its wave is over
	lends     bool // it is settled, and its heirs can share its links

	id         ContextID
	core, base concept.ID // of a first context: its core, and that of its base or else Bottom
	attached   uint32     // the links before this index are known to their targets
}

// The lists pick from a label what most labels have none of. A context shares those of its base until it adds to them.
type lists struct {
	down    []concept.ID // the Alls that can reach a successor
	special []concept.ID // what only a review can deal with: choices, ≤, loops, data and nominals
	counted []concept.ID
	signs   []concept.ID // the Candidates, without Top
	tight   []concept.ID
}

var noLists = &lists{}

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

func (c *Context) hasAll(facts []concept.ID) bool {
	return !slices.ContainsFunc(facts, func(fact concept.ID) bool { return !c.label.Has(fact) })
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

// Example returns a closed context that holds all that c does, or nil. If that is not c, it rests on guesses, has the
// same base, and no further concept that is Counted.
func (c *Context) Example() *Context {
	if c.Closed() {
		return c
	} else if c.guess != nil && c.guess.Closed() {
		return c.guess
	}
	return nil
}

// Base returns, for the context of a class, the class whose label it shares, or else Bottom.
func (c *Context) Base() concept.ID { return c.base }

// Signs returns the concepts of the label, other than Top, that announce classes which may hold without being in it.
func (c *Context) Signs() []concept.ID { return c.signs }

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
		for owner := c; owner != nil; owner = owner.lender {
			for _, l := range owner.links {
				if l.atLeast != concept.Top && !yield(l.atLeast) {
					return
				}
			}
		}
	}
}

// Tight returns the AtMosts of a closed context that have no room for one more neighbour.
func (c *Context) Tight() []concept.ID { return c.tight }

// Successor returns the context of the successor that an AtLeast of the label demands, or nil.
// Its label holds all that c's label demands of that successor.
func (c *Context) Successor(atLeast concept.ID) *Context {
	for owner := c; owner != nil && !c.partial; owner = owner.lender {
		i, found := slices.BinarySearchFunc(owner.links, atLeast, func(l link, d concept.ID) int { return int(l.atLeast) - int(d) })
		if found {
			return owner.links[i].target
		}
	}
	return nil
}
