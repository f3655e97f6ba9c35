package tableau

import (
	"cmp"
	"math/bits"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// An order decides which choice is made next, and when all are made anew. It bears on no answer.
//
// The disjuncts that took part in the latest clashes are the most active, and their choices come first. A restart takes
// back the guesses, so that the early ones too are made in that order. Each choice then tries the disjunct that it had.
type order struct {
	active []literal // the most active last; an entry counts only where [literalState.active] points to it
	live   int       // how many of them count
	next   int       // those from here on have no open choice
	bumped []literal // a buffer

	restarts    uint
	clashesLeft int    // before the next restart
	undone      uint64 // how many facts backjumps have taken back since the last one
	deepest     int    // the most guesses that there were when one was due

	nextSurvey uint64 // the count of clashes at which the parked nodes are surveyed again
	nextTurn   nodeID // the count of nodes at which the search turns to the oldest one that waits
	oldest     nodeID // it has turned to those before this one
}

// startOrder forgets the order of the last search.
func (t *Tableau) startOrder() {
	o, thresholds := &t.order, &t.settings.Thresholds
	for _, l := range o.active {
		t.literals.of[l].active = 0
	}
	*o = order{
		active: append(o.active[:0], 0), bumped: o.bumped, clashesLeft: thresholds[tuning.RestartUnit],
		oldest: t.nodeCount, nextTurn: t.nodeCount + nodeID(thresholds[tuning.LongDescent]),
	}
	clear(t.blame)
}

// activate makes the disjuncts that the last draft reached the most active, in their present order.
func (t *Tableau) activate() {
	o := &t.order
	o.bumped = o.bumped[:0]
	for _, id := range t.draft.reached {
		f := &t.facts[id]
		if t.draft.state[id] != implied || f.level == 0 || f.kind != inLabel && f.kind != denied {
			continue
		}
		c := f.concept
		if f.kind == denied {
			_, c = t.member(f.literal)
		}
		for sign := range literal(2) {
			if t.rules.Of[c.Not()^concept.ID(sign)].Traits&absorb.Refutes != 0 && t.hasLiteral(id) {
				o.bumped = append(o.bumped, t.literalOf(id)^sign)
			}
		}
	}
	of := t.literals.of
	slices.SortFunc(o.bumped, func(a, b literal) int { return cmp.Or(cmp.Compare(of[a].active, of[b].active), cmp.Compare(a, b)) })
	for _, l := range o.bumped {
		if of[l].active == 0 {
			o.live++
		}
		of[l].active, o.active = uint32(len(o.active)), append(o.active, l)
	}
	if len(o.active) > 2*o.live {
		kept := o.active[:1]
		for i, l := range o.active[1:] {
			if int(of[l].active) == i+1 {
				of[l].active, kept = uint32(len(kept)), append(kept, l)
			}
		}
		o.active = kept
	}
}

// chooseActive takes a step for the open choice with the most active disjunct, and reports whether there is one.
func (t *Tableau) chooseActive() bool {
	o, of := &t.order, t.literals.of
	for ; o.next > 1; o.next-- {
		l := o.active[o.next-1]
		if int(of[l].active) != o.next-1 || of[l].fact != 0 || of[l.not()].fact != 0 {
			continue
		}
		x, d := t.member(l)
		if x == 0 || t.nodes[x].status != expanded {
			continue
		}
		for choice, why := range t.choicesWith(x, d) {
			before := len(t.facts)
			if pick := t.narrow(x, choice, why); pick != concept.Top {
				if !of[l.not()].saved && !t.ruledOut(x, d) {
					pick = d
				}
				t.guessDisjunct(x, choice, pick)
			}
			if len(t.facts) > before || t.clashed {
				return true
			}
		}
	}
	return false
}

// savedDisjunct returns an open disjunct that x had before a backjump took it away, or else the given one.
func (t *Tableau) savedDisjunct(x nodeID, choice, otherwise concept.ID) concept.ID {
	if t.nodes[x].place == 0 || t.literals.of[t.memberLiteral(x, otherwise)].saved {
		return otherwise
	}
	for _, d := range t.rules.Disjuncts(choice) {
		if t.literals.of[t.memberLiteral(x, d)].saved && !t.ruledOut(x, d) {
			return d
		}
	}
	return otherwise
}

// restartIfDue takes back the guesses above floor. The number of clashes between restarts follows Luby's sequence, which
// has no bound, so some run is long enough to end. A restart also waits until it costs no more than those clashes did,
// and while the search gets further than ever.
func (t *Tableau) restartIfDue(floor level) {
	o, unit := &t.order, t.settings.Thresholds[tuning.RestartUnit]
	if t.isCautious() {
		floor = max(floor, 1)
	}
	if o.clashesLeft--; o.clashesLeft > 0 || t.clashed || int(floor) >= len(t.guesses) {
		return
	}
	if before := t.guesses[floor].before; len(t.guesses) > o.deepest {
		o.deepest, o.clashesLeft = len(t.guesses), unit
	} else if o.undone >= uint64(factID(len(t.facts))-before.facts) {
		t.restore(before)
		t.Stats.Restarts++
		o.restarts++
		o.clashesLeft, o.undone = luby(o.restarts+1)*unit, 0
	}
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, 1, …
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}

// turnToOldest interrupts a long descent. Depth first, the search could spend all its time on a huge subtree that has a
// model, beside one that fails at once. The turns grow rarer as the graph grows.
func (t *Tableau) turnToOldest() {
	o := &t.order
	o.nextTurn = t.nodeCount + max(nodeID(t.settings.Thresholds[tuning.LongDescent]), (t.nodeCount-t.base.nodes)/8)
	for ; o.oldest < t.nodeCount; o.oldest++ {
		if n := t.nodes[o.oldest]; n.status == expanded && n.wantsSuccessors() && n.blocker == 0 {
			t.schedule(o.oldest)
			o.oldest++
			return
		}
	}
}
