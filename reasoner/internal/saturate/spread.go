package saturate

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A worker spreads facts and reviews contexts. Only the worker that activated a context writes to its label.
type worker struct {
	*saturation
	stack    []*Context
	todo     []concept.ID // in the label of the current context, with their rules still to apply
	paired   []concept.ID // the Paired concepts of that label, where pairedOf says so
	pairedOf *Context
	unlinked []concept.ID // its AtLeasts that have no link yet
	spares   concept.Spares
	changed  []*Context
	findings []finding
	scratch
}

// wake spreads facts from c until all that it set off has come to rest.
func (w *worker) wake(c *Context) {
	w.send(c)
	for len(w.stack) > 0 && w.ctx.Err() == nil {
		c := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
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

// work empties the inbox of c.
func (w *worker) work(c *Context) {
	w.pairedOf = nil
	for {
		w.close(c)
		c.mutex.Lock()
		inbox := c.inbox
		c.inbox, c.active = nil, len(inbox) > 0
		c.mutex.Unlock()
		if len(inbox) == 0 {
			return
		}
		for _, fact := range inbox {
			w.add(c, fact)
		}
	}
}

// close applies rules in c until none is left. Links wait until the label is as full as it gets without them.
func (w *worker) close(c *Context) {
	for !c.empty {
		if n := len(w.todo); n > 0 {
			fact := w.todo[n-1]
			w.todo = w.todo[:n-1]
			w.apply(c, fact)
		} else if len(w.unlinked) > 0 {
			w.link(c)
		} else if int(c.attached) < len(c.links) {
			w.attach(c, &c.links[c.attached])
			c.attached++
		} else {
			break
		}
	}
	w.todo, w.unlinked = w.todo[:0], w.unlinked[:0]
}

// link gives each new AtLeast of c a link to the context of its filler.
func (w *worker) link(c *Context) {
	c.links = slices.Grow(c.links, len(w.unlinked))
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

// add puts a fact in the label of c.
func (w *worker) add(c *Context, fact concept.ID) {
	if c.empty || !c.label.AddWith(fact, &w.spares) {
		return
	}
	w.touch(c)
	w.todo = append(w.todo, fact)
	if w.pairedOf == c && w.rules.Of[fact].Traits&absorb.Paired != 0 {
		w.paired = append(w.paired, fact)
	}
}

// apply fires the rules of one fact.
//
//	  A    A → B        A   B   A ⊓ B → C        A   ¬A
//	──────────────      ─────────────────        ──────
//	       B                    C                   ⊥
func (w *worker) apply(c *Context, fact concept.ID) {
	if c.label.Has(fact.Not()) {
		w.refute(c)
		return
	}
	for _, implied := range w.rules.Implied(fact) {
		w.add(c, implied)
	}
	rule := w.rules.Of[fact]
	if rule.Traits&absorb.Paired != 0 {
		w.applyPairs(c, w.rules.Pairs(fact))
	}
	if rule.Traits&absorb.Counted != 0 {
		c.counted = append(c.counted, fact)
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
			c.down = append(c.down, fact)
		}
		if rule.Traits&absorb.Upward != 0 {
			w.sendUp(c, fact)
		}
	default:
		c.special = append(c.special, fact)
		c.hasAtMost = c.hasAtMost || rule.Kind == absorb.AtMost
	}
}

// applyPairs looks for partners from the side that has fewer: the rules, or the label.
func (w *worker) applyPairs(c *Context, pairs []absorb.Pair) {
	if len(pairs) <= w.thresholds[tuning.FewPairs] || w.pairedOf != c && len(pairs) < c.label.Len() || w.pairedOf == c && len(pairs) < 4*len(w.paired) {
		for _, p := range pairs {
			if c.label.Has(p.Partner) {
				w.add(c, p.Result)
			}
		}
		return
	}
	if w.pairedOf != c {
		w.paired, w.pairedOf = w.paired[:0], c
		for fact := range c.label.All() {
			if w.rules.Of[fact].Traits&absorb.Paired != 0 {
				w.paired = append(w.paired, fact)
			}
		}
	}
	for _, partner := range w.paired {
		for _, p := range absorb.PairsWith(pairs, partner) {
			w.add(c, p.Result)
		}
	}
}

// joinGroup notes that a member of a disjoint set holds. The first member to come puts the Group in the label.
func (w *worker) joinGroup(c *Context, group, member concept.ID) {
	if !c.label.Has(group) {
		w.add(c, group)
		return
	}
	for other := range c.label.All() {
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
	target.mutex.Lock()
	target.sources = append(target.sources, source{c.id, l.role})
	up, empty, asleep := target.up, target.empty, len(target.inbox) > 0 && !target.active
	target.mutex.Unlock()
	if asleep {
		w.send(target)
	}
	if empty {
		w.refute(c)
		return
	}
	for _, domain := range w.rules.Range(back) {
		w.add(c, domain)
	}
	for _, all := range up {
		for _, move := range w.rules.Moves(all) {
			if w.rules.Roles.Implies(back, move.Role) {
				w.add(c, move.Target)
			}
		}
	}
}

// sendUp applies a new All of c to the predecessors that c has so far. Later ones fetch it themselves.
func (w *worker) sendUp(c *Context, all concept.ID) {
	c.mutex.Lock()
	c.up = append(c.up, all)
	sources := c.sources
	c.mutex.Unlock()
	for _, from := range sources {
		for _, move := range w.rules.Moves(all) {
			if w.rules.Roles.Implies(from.role.Inverse(), move.Role) {
				w.send(w.contexts[from.context], move.Target)
			}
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
