package tableau

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/concept"
)

// Guesses returns the number of open guesses in the graph.
func (t *Tableau) Guesses() int { return len(t.guesses) }

// Refute tries to show that the subject cannot be in c, from the certain facts about the individuals and from guesses
// near the subject alone. A test would have to take back the guesses about all other individuals, and make them again.
//
// It is the tableau with some rule applications left out. Each rule is sound by itself, so a clash that rests on no
// guess is a proof. The lack of one means nothing, as the graph is not complete.
func (t *Tableau) Refute(ctx context.Context, subject Subject, c concept.ID) (bool, error) {
	if t.ctx = ctx; !t.loaded {
		if t.loadCertainFacts(); t.err != nil {
			return false, t.err
		}
	}
	t.keepOnlyCertainFacts()
	t.agenda.stacks, t.settled = stacks{}, len(t.waiting) // the work on everything else is left out
	t.place(subject)
	for _, x := range slices.Backward(t.nearest(t.survivor(t.subject), t.settings.Thresholds[tuning.Surroundings])) {
		t.schedule(x)
	}
	t.suppose(t.subject, c)
	t.startOrder()
	t.local = true
	survived, _ := t.run(0)
	t.local = false
	return !survived && t.err == nil, t.err
}

// loadCertainFacts builds the base as far as its first guess. The ontology must be consistent.
func (t *Tableau) loadCertainFacts() {
	t.loadIndividuals()
	t.loaded = true
	for steps := 0; t.err == nil && len(t.guesses) == 0 && t.step(); steps++ {
		if steps%stepsPerLook == 0 && t.err == nil {
			t.err = context.Cause(t.ctx)
		}
	}
}

// keepOnlyCertainFacts takes the base back to before its first guess.
func (t *Tableau) keepOnlyCertainFacts() {
	if t.subject != 0 {
		t.restore(t.base)
	}
	if len(t.guesses) > 0 {
		t.restore(t.guesses[0].before)
		t.unfinished = true
	}
	t.base = t.mark()
}

// nearest returns x and the nodes around it, breadth first, up to so many in all.
func (g *graph) nearest(x nodeID, most int) []nodeID {
	near := []nodeID{x}
	for i := 0; i < len(near); i++ {
		for _, e := range g.nodes[near[i]].edges {
			if len(near) >= most {
				return near
			}
			if g.alive(e.to) && !slices.Contains(near, e.to) {
				near = append(near, e.to)
			}
		}
	}
	return near
}
