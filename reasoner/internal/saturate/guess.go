package saturate

import (
	"math"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// One choice that is left open would open every context that leads to it. But a predecessor needs just some model
// of its successor. So such a context gets a guess: a copy that no link leads to, and that is given a disjunct of
// one choice after another. If that comes out closed, it stands in for the original in the models of its predecessors.
//
// Nothing flows from a guess to any label but that of another guess, so the others stay sound. A predecessor can use
// the stand-in if it cannot tell the two apart:
//
//   - The stand-in holds all that the original does, and has the same concepts that a ≤ counts.
//   - None of its own ≤s counts the predecessor.
//   - It sends back nothing that the predecessor lacks. If it does, the predecessor gets a guess with that in turn.

// guess gives the guesses of a wave that has come to rest what they lack, and reports whether that was anything.
func (w *worker) guess() (more bool) {
	for _, c := range w.wave {
		if !c.isTarget || c.standIn().empty {
			continue
		}
		facts := w.lacking(c.standIn())
		if len(facts) == 0 {
			continue
		}
		if c.guess != nil {
			w.findings = append(w.findings, finding{context: c.guess, facts: facts})
		} else {
			c.guess = w.bear(facts, c)
		}
		more = true
	}
	return more
}

// lacking returns a disjunct of the first choice that c has not made, and what the stand-ins of its successors send back.
func (w *worker) lacking(c *Context) (facts []concept.ID) {
	for _, fact := range c.special {
		if w.rules.Of[fact].Kind == absorb.Choice && !w.satisfies(&c.label, fact) {
			facts = append(facts, w.quietest(c, w.rules.Disjuncts(fact)))
			break
		}
	}
	for _, l := range c.links {
		if standIn := l.target.guess; standIn != nil && !standIn.empty {
			facts = append(facts, w.along(l.role.Inverse(), standIn.up)...)
		}
	}
	return slices.DeleteFunc(facts, c.label.Has)
}

// quietest returns the first of the disjuncts that are known to send the least news to the predecessors of c.
func (w *worker) quietest(c *Context, disjuncts []concept.ID) concept.ID {
	best, least := concept.Bottom, math.MaxInt
	for _, d := range disjuncts {
		news := 0
		if own := w.byCore[d]; own != nil {
			for _, all := range own.up {
				if !c.label.Has(all) {
					news++
				}
			}
		}
		if news < least && w.mayHold(&c.label, d) {
			best, least = d, news
		}
	}
	return best
}

// vetGuess drops the guess of c unless it can stand in, and else tells it of the predecessors.
func (c *Context) vetGuess() {
	fits := !c.guess.empty && len(c.guess.counted) == len(c.counted)
	for fact := range c.label.Own() { // the rest is shared
		fits = fits && c.guess.label.Has(fact)
	}
	if fits {
		c.guess.sources = c.sources
	} else {
		c.guess = nil
	}
}

// standIn returns the context whose model a predecessor of c uses.
func (c *Context) standIn() *Context {
	if c.guess != nil {
		return c.guess
	}
	return c
}

// fitsStandIn reports whether c can have the stand-in for the target of l as its neighbour, if there is one.
func (w *worker) fitsStandIn(c *Context, l link) bool {
	standIn, back := l.target.guess, l.role.Inverse()
	counts := func(fact concept.ID) bool {
		return w.rules.Of[fact].Kind == absorb.AtMost && w.rules.Roles.Implies(back, w.rules.Of[fact].Role)
	}
	return standIn == nil || !slices.ContainsFunc(standIn.special, counts) && w.accepts(c, back, standIn.up)
}
