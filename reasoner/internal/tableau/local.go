package tableau

import (
	"context"
	"slices"

	"owltax/reasoner/internal/concept"
)

// surroundings is how many nodes around its subject [Tableau.Refute] works on, besides those that it wakes.
const surroundings = 24

// Guesses returns the number of open guesses in the graph.
func (t *Tableau) Guesses() int { return len(t.guesses) }

// Refute tries to show that the subject cannot be in c, from the certain facts about the individuals and
// from guesses near the subject alone. A test would have to take back the guesses about all other
// individuals, and make them again. If Refute fails, that means nothing. It leaves the graph incomplete.
func (t *Tableau) Refute(ctx context.Context, subject Subject, c concept.ID) (bool, error) {
	if t.ctx = ctx; !t.loaded && !t.rewind() {
		return t.err == nil, t.err
	}
	if t.subject != 0 {
		t.restore(t.testStart)
	}
	if len(t.guesses) > 0 {
		t.restore(t.guesses[0].before)
		t.unfinished = true
	}
	t.testStart = t.mark()
	t.agenda, t.waiting = 0, 0
	t.place(subject)
	near := []nodeID{t.survivor(t.subject)}
	for i := 0; i < len(near); i++ {
		for _, e := range t.nodes[near[i]].edges {
			if len(near) == surroundings {
				break
			}
			if t.alive(e.to) && !slices.Contains(near, e.to) {
				near = append(near, e.to)
			}
		}
	}
	for _, x := range slices.Backward(near) {
		t.schedule(x)
	}
	t.assume(c)
	t.local = true
	survived, _ := t.run(0)
	t.local = false
	return !survived && t.err == nil, t.err
}
