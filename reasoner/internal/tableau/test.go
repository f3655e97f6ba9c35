package tableau

import (
	"context"
	"iter"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// The individuals are completed once, and that graph is the base. A test adds its subject on top, and so wakes only
// the nodes that it disturbs. A probe adds one more concept on top of a test. Neither reverses a guess that was made
// before it: a probe then gives up, and a test takes the base back to that guess and starts again.
//
//	| the base ... | a test ... | a probe ... |      the list of facts
//	               ^ testState.base
//
// A complete graph on top of the base is a model, however the base was guessed. A clash is a proof only if it rests on
// no guess at all. So a test answers as it would from scratch, if no work on the base is overlooked: each new fact
// schedules the nodes that it bears on, and stale.go and key.go find what to look at again.
type testState struct {
	withIndividuals bool
	loaded          bool     // the base has been built
	base            mark     // where it ends
	unfinished      bool     // it is not complete, as some of it was taken back
	redone          int      // how many of its guesses were taken back since all were last made anew
	targetsInBase   []nodeID // see link.go

	subject         nodeID
	suppositions    []supposition
	wishes          []concept.ID // those that have yet to be guessed
	subjectIsFiller bool         // so its model is worth caching
	local           bool         // only the surroundings of the subject are worked on
	looseUntil      uint64       // the count of backjumps at which a loose test gives up
}

// A supposition is a fact that a test or a probe starts from. All that rests on one has the flag supposed.
type supposition struct {
	id   factID
	says fact // what it means to a lemma
}

// A Subject is what a test is about: some instance of a class, or an individual.
type Subject struct {
	concept    concept.ID
	individual bool
	missed     concept.ID // unless Top, the nominal of an individual that is no target
}

// InstanceOf returns the subject "some element of c".
func InstanceOf(c concept.ID) Subject { return Subject{concept: c} }

// Individual returns the subject a, for a tableau that holds the individuals.
func (s *Shared) Individual(a owl.Individual) Subject {
	return Subject{concept: s.compiled.Concepts.Nominal(a), individual: true}
}

// Test reports whether there is a model in which the subject exists and is in also, which may be Top.
// If there is, the graph stands for it until the next test. The subject is first guessed to be in each of the wishes.
func (t *Tableau) Test(ctx context.Context, subject Subject, also concept.ID, wishes ...concept.ID) (bool, error) {
	if !t.startTest(ctx) {
		return false, t.err
	}
	for attempt := 0; ; attempt++ {
		t.base = t.mark()
		complete, culprit := t.attempt(subject, also, wishes)
		if complete || culprit == 0 {
			return complete, t.err
		}
		// The clash rests on a guess about the individuals. That has to be made anew, with the subject in view.
		t.failures[t.guesses[culprit-1].concept]++
		kept := int(culprit-1) >> (2 * (attempt / 2))
		t.redone += t.base.guesses - kept
		t.restore(t.guesses[kept].before)
		t.unfinished = true
	}
}

// startTest reports whether there is a base to start from.
func (t *Tableau) startTest(ctx context.Context) bool {
	if t.ctx = ctx; !t.rewind() {
		return false
	}
	t.Stats.Tests++
	t.forgetIfFull()
	t.startOrder()
	return true
}

// attempt runs a test on the base as it is. It returns what [Tableau.run] does.
func (t *Tableau) attempt(subject Subject, also concept.ID, wishes []concept.ID) (complete bool, culprit level) {
	t.place(subject)
	t.suppose(t.subject, also)
	t.wishes = wishes
	complete, culprit = t.run(level(len(t.guesses)))
	if t.wishes = nil; complete {
		t.storeModels(t.base.nodes)
	}
	return complete, culprit
}

// rewind returns to a complete graph of the individuals alone, and reports whether there is one.
func (t *Tableau) rewind() bool {
	if t.loaded {
		t.restore(t.base)
	} else {
		t.base = t.mark()
		t.loadIndividuals()
	}
	t.subject = 0
	if t.unfinished {
		// Now and then it pays to make all guesses anew, and avoid those that tests keep running into.
		if t.redone > len(t.guesses) && len(t.guesses) > 0 {
			t.restore(t.guesses[0].before)
			t.redone = 0
		}
		t.startOrder()
		if complete, _ := t.run(0); !complete {
			// Once the base has been complete, only an error stops that, and may find the graph cut back below the base.
			if t.err == nil {
				t.restore(t.base)
			}
			return false
		}
		if !t.loaded {
			t.storeModels(1)
		}
		t.noteTargetsInBase()
	}
	t.loaded, t.unfinished = true, false
	return true
}

func (t *Tableau) loadIndividuals() {
	if !t.withIndividuals {
		return
	}
	t.unfinished = true
	for a := range owl.Individual(t.rules.Individuals) {
		nominal := t.rules.Concepts.Nominal(a)
		x := t.newNode(0, address{nominal, ofIndividual}, nominal, nil)
		t.nodes[x].origin = t.addFlagged(x, nominal, 0, 0, assumed)
		t.expand(x)
	}
	for _, l := range t.rules.Links {
		t.connect(individualNode(l.From), individualNode(l.To), l.Role, 0, assumed)
	}
}

func (t *Tableau) isIndividual(x nodeID) bool {
	return t.withIndividuals && int(x) <= t.rules.Individuals
}

// place sets t.subject, and makes its node if it is not an individual's.
func (t *Tableau) place(subject Subject) {
	if subject.individual {
		t.subject = individualNode(t.rules.Concepts.Individual(subject.concept))
		t.assumeMissed(subject)
		return
	}
	t.subject = t.newNode(0, address{subject.concept, ofSubject}, subject.concept, t.contexts.Of(subject.concept))
	t.subjectIsFiller = t.rules.Of[subject.concept].Traits&absorb.Required != 0
	t.introduce(t.subject, subject.concept, fact{flags: assumed | supposed})
	t.suppositions = append(t.suppositions, supposition{t.nodes[t.subject].origin, fact{kind: inContext, node: t.subject}})
	t.expand(t.subject)
}

// suppose puts a root in c, for the running test or probe.
func (t *Tableau) suppose(x nodeID, c concept.ID) {
	if c == concept.Top {
		return
	}
	// The supposition is about x itself, even if a guess has merged x into another node.
	id := t.record(fact{kind: both, node: x, flags: assumed | supposed})
	t.suppositions = append(t.suppositions, supposition{id, fact{kind: inLabel, node: x, concept: c}})
	y, why := t.current(x)
	t.nodes[y].burdened = true
	t.add(y, c, id, why)
}

func (t *Tableau) tryWish() {
	x, c := t.survivor(t.subject), t.wishes[0]
	if t.wishes = t.wishes[1:]; !t.has(x, c) && !t.has(x, c.Not()) {
		t.guessMember(x, c, concept.Top)
	}
}

// A Verdict is the outcome of a probe, or of a loose test.
type Verdict uint8

// The verdicts.
const (
	Undecided  Verdict = iota // it takes a test of its own
	Possible                  // the subject can be in the concept
	Impossible                // it cannot
)

// Probe tries to put the subject of the last test, which succeeded, in c as well, without going back on
// any guess. That does the work of merging pseudo-models, with all the rules at hand. It leaves the graph as it was.
func (t *Tableau) Probe(ctx context.Context, c concept.ID) (Verdict, error) {
	t.ctx = ctx
	t.startOrder()
	before := t.mark()
	defer t.restore(before)
	t.suppose(t.subject, c)
	complete, culprit := t.run(level(len(t.guesses)))
	if complete {
		t.storeModels(before.nodes)
	}
	return t.verdict(complete, culprit)
}

func (t *Tableau) verdict(complete bool, culprit level) (Verdict, error) {
	switch {
	case complete:
		return Possible, t.err
	case t.err == nil && culprit == 0:
		return Impossible, nil
	}
	return Undecided, t.err
}

// Label yields the concepts of the subject of the last test, and whether each rests on no guess.
func (t *Tableau) Label() iter.Seq2[concept.ID, bool] {
	x, why := t.current(t.subject)
	return func(yield func(concept.ID, bool) bool) {
		for c, f := range t.concepts(x) {
			if !yield(c, max(t.facts[f].level, t.facts[why].level) == 0) {
				return
			}
		}
	}
}

// Edges yields the role of each edge of the subject of the last test, and whether that edge is a loop.
func (t *Tableau) Edges() iter.Seq2[owl.Role, bool] {
	x := t.survivor(t.subject)
	return func(yield func(owl.Role, bool) bool) {
		for _, e := range t.nodes[x].edges {
			if t.alive(e.to) && !yield(e.role, e.to == x) {
				return
			}
		}
	}
}

// StandsAlone reports whether the model of the last test's subject touches no individual.
func (t *Tableau) StandsAlone() bool {
	if !t.alive(t.subject) || t.subject < t.base.nodes {
		return false
	}
	own := t.findNominalEdges(t.subject)[0]
	return !own.pinned && len(own.edges) == 0
}
