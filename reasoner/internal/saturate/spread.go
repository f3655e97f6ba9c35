package saturate

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A worker spreads facts and reviews contexts. Only the worker that activated a context writes to its label.
type worker struct {
	*saturation
	stack    []*Context
	label    concept.Draft // of the current context
	applied  int           // how many of its new facts have had their rules applied
	paired   []concept.ID  // the Paired concepts of that label, if pairedAt is not 0
	pairedAt int           // one more than the number of new facts that paired takes into account
	unlinked []concept.ID  // its AtLeasts that have no link yet
	unsent   []concept.ID  // its Alls that have yet to go up
	letter   []concept.ID
	gathered []link
	choices  concept.Set // those whose disjuncts this worker has roused
	roused   []*Context
	changed  []*Context
	findings []finding
	scratch
}

// rouse makes sure that a first context is in the current wave, or has been in an earlier one.
func (w *worker) rouse(c *Context) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.roused {
		c.roused, w.roused = true, append(w.roused, c)
	}
}

// begin starts a first context, from a base if there is one.
func (w *worker) begin(c *Context) {
	c.mutex.Lock()
	c.active = true
	c.mutex.Unlock()
	base := w.plan.baseFor(c.core)
	if base != nil {
		c.inherit(base)
		w.sendUp(c, slices.Clip(base.up))
	}
	w.touch(c)
	w.label.Open(&c.label)
	if w.label.Add(c.core); base == nil {
		w.add(w.rules.Implied(concept.Top))
	} else if base.empty {
		w.refute(c)
	}
	w.work(c)
	w.drain()
}

// wake spreads facts from c until all that it set off has come to rest.
func (w *worker) wake(c *Context) {
	w.send(c)
	w.drain()
}

func (w *worker) drain() {
	for len(w.stack) > 0 && w.ctx.Err() == nil {
		c := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
		w.label.Open(&c.label)
		w.work(c)
	}
}

// send puts facts in the inbox of c, and makes sure that some worker will look there.
func (w *worker) send(c *Context, facts ...concept.ID) {
	c.mutex.Lock()
	c.inbox = append(c.inbox, facts...)
	idle := !c.active
	c.active = true
	c.mutex.Unlock()
	if idle {
		w.stack = append(w.stack, c)
	}
}

// work empties the inbox of c, whose label is open, and closes that.
func (w *worker) work(c *Context) {
	// Links come a few at a time, so the first ones are gathered in a list that has room already.
	gathering := c.links == nil
	if gathering {
		c.links = w.gathered[:0]
	}
	for {
		c.mutex.Lock()
		inbox := c.inbox
		c.inbox = nil
		c.mutex.Unlock()
		w.add(inbox)
		w.close(c)
		if gathering {
			w.gathered, c.links, gathering = c.links, append([]link(nil), c.links...), false
		}
		c.mutex.Lock()
		c.active = len(c.inbox) > 0
		more := c.active
		if !more {
			w.label.Close()
		}
		c.mutex.Unlock()
		if !more {
			w.applied, w.pairedAt, w.paired = 0, 0, w.paired[:0]
			return
		}
	}
}

// close applies rules in c until none is left. Links wait until the label is as full as it gets without them.
func (w *worker) close(c *Context) {
	for !c.empty {
		if added := w.label.Added(); w.applied < len(added) {
			w.applied++
			w.apply(c, added[w.applied-1])
		} else if len(w.unlinked) > 0 {
			w.link(c)
		} else if int(c.attached) < len(c.links) {
			w.attach(c, &c.links[c.attached])
			c.attached++
		} else {
			break
		}
	}
	if w.applied > 0 {
		w.touch(c)
	}
	if len(w.unsent) > 0 {
		w.sendUp(c, append(c.up, w.unsent...))
	}
	w.unlinked, w.unsent = w.unlinked[:0], w.unsent[:0]
}

// link gives each new AtLeast of c a link to the context of its filler.
func (w *worker) link(c *Context) {
	for _, atLeast := range w.unlinked {
		rule := w.rules.Of[atLeast]
		c.links = append(c.links, link{target: w.byCore[rule.Filler], atLeast: atLeast, role: rule.Role, bundle: bundleID(len(c.links))})
	}
	w.unlinked = w.unlinked[:0]
}

func (w *worker) touch(c *Context) {
	if !c.changed {
		c.changed = true
		w.changed = append(w.changed, c)
	}
}

// add puts facts in the current label.
func (w *worker) add(facts []concept.ID) {
	for _, fact := range facts {
		w.label.Add(fact)
	}
}

// apply fires the rules of one fact.
//
//	  A    A → B        A   B   A ⊓ B → C        A   ¬A
//	──────────────      ─────────────────        ──────
//	       B                    C                   ⊥
func (w *worker) apply(c *Context, fact concept.ID) {
	if w.label.Has(fact.Not()) {
		w.refute(c)
		return
	}
	w.add(w.rules.Implied(fact))
	rule := w.rules.Of[fact]
	if rule.Traits&absorb.Paired != 0 {
		w.applyPairs(w.rules.Pairs(fact))
	}
	if rule.Traits&absorb.Counted != 0 {
		c.ownLists()
		c.counted = append(c.counted, fact)
	}
	if rule.Traits&absorb.Candidate != 0 {
		c.ownLists()
		c.signs = append(c.signs, fact)
	}
	for _, group := range w.rules.Groups(fact) {
		w.joinGroup(c, group, fact)
	}
	switch rule.Kind {
	case absorb.Plain, absorb.Group:
	case absorb.AtLeast:
		w.unlinked = append(w.unlinked, fact)
	case absorb.All:
		if rule.Traits&absorb.Downward != 0 {
			c.ownLinks()
			c.ownLists()
			c.down = append(c.down, fact)
		}
		if rule.Traits&absorb.Upward != 0 {
			w.unsent = append(w.unsent, fact)
		}
	default:
		w.putOff(c, fact, rule.Kind)
	}
}

// putOff leaves a fact to the reviews, and prepares what they need for it.
func (w *worker) putOff(c *Context, fact concept.ID, kind absorb.Kind) {
	c.ownLists()
	c.special = append(c.special, fact)
	if kind == absorb.AtMost {
		c.hasAtMost = true
		c.ownLinks()
	} else if kind == absorb.Choice && w.choices.Add(fact) {
		for _, disjunct := range w.rules.Disjuncts(fact) {
			if own := w.byCore[disjunct]; own != nil {
				w.rouse(own)
			}
		}
	}
}

// applyPairs looks for partners from the side that has fewer: the rules, or the label.
func (w *worker) applyPairs(pairs []absorb.Pair) {
	if len(pairs) <= w.thresholds[tuning.PairsPerFact]*w.label.Len() {
		for _, p := range pairs {
			if w.label.Has(p.Partner) {
				w.label.Add(p.Result)
			}
		}
		return
	}
	note := func(fact concept.ID) {
		if w.rules.Of[fact].Traits&absorb.Paired != 0 {
			w.paired = append(w.paired, fact)
		}
	}
	if w.pairedAt == 0 {
		for fact := range w.label.All() {
			note(fact)
		}
	} else {
		for _, fact := range w.label.Added()[w.pairedAt-1:] {
			note(fact)
		}
	}
	w.pairedAt = len(w.label.Added()) + 1
	for _, partner := range w.paired {
		for _, p := range absorb.PairsWith(pairs, partner) {
			w.label.Add(p.Result)
		}
	}
}

// joinGroup notes that a member of a disjoint set holds. The first member to come puts the Group in the label.
func (w *worker) joinGroup(c *Context, group, member concept.ID) {
	if !w.label.Has(group) {
		w.label.Add(group)
		return
	}
	for other := range w.label.All() {
		if other != member && slices.Contains(w.rules.Groups(other), group) {
			w.refute(c)
			return
		}
	}
}

// attach tells a link's target about c, and fetches what the target says of its predecessors.
//
//	c ─r→ d    ∀s.A in d    r⁻ ⊑ s        c ─r→ d    ⊥ in d
//	───────────────────────────────       ─────────────────
//	            A in c                         ⊥ in c
func (w *worker) attach(c *Context, l *link) {
	if l.known {
		return
	}
	l.known = true
	w.touch(c)
	target, back := l.target, l.role.Inverse()
	up, empty := w.subscribe(target, source{c.id, l.role})
	if empty {
		w.refute(c)
		return
	}
	w.add(w.rules.Range(back))
	w.add(w.along(back, up))
}

// subscribe returns what a target says to its predecessors so far. Unless it is settled, it will send the rest.
func (w *worker) subscribe(target *Context, from source) (up []concept.ID, empty bool) {
	if !target.settled {
		w.rouse(target)
		target.mutex.Lock()
		defer target.mutex.Unlock()
		target.sources = append(target.sources, from)
	}
	return target.up, target.empty
}

// along returns what some Alls say of a neighbour along r. The result is valid until the next call.
func (w *worker) along(r owl.Role, alls []concept.ID) []concept.ID {
	w.letter = w.letter[:0]
	for _, all := range alls {
		for _, move := range w.rules.Moves(all) {
			if w.rules.Roles.Implies(r, move.Role) {
				w.letter = append(w.letter, move.Target)
			}
		}
	}
	return w.letter
}

// sendUp gives c a longer list of Alls that go up, and applies the new ones to the predecessors that c has so far.
// Later predecessors fetch them themselves.
func (w *worker) sendUp(c *Context, up []concept.ID) {
	c.mutex.Lock()
	news, sources := up[len(c.up):], c.sources
	c.up = up
	c.mutex.Unlock()
	var facts []concept.ID
	for i, from := range sources {
		if i == 0 || from.role != sources[i-1].role {
			facts = w.along(from.role.Inverse(), news)
		}
		if len(facts) > 0 {
			w.send(w.contexts[from.context], facts...)
		}
	}
}

// refute marks c as unsatisfiable, and with it all its predecessors.
func (w *worker) refute(c *Context) {
	c.mutex.Lock()
	c.empty = true
	sources := c.sources
	c.mutex.Unlock()
	for _, from := range sources {
		w.send(w.contexts[from.context], concept.Bottom)
	}
}
