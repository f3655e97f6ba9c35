package examine

import (
	"context"

	"owltax/internal/oracle"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/saturate"
	"owltax/reasoner/internal/tableau"
)

// An examiner keeps a model of its subject in one tableau, and runs any test that would spoil it in others.
type examiner struct {
	*Engine
	main, spare, local *tableau.Tableau
	withIndividuals    bool
	universal          *universals

	subject  tableau.Subject
	modelled bool              // main holds a model of the subject
	closed   *saturate.Context // one that stands for a model of the subject, or nil
	sketch   oracle.Sketch

	// A class can be above the subject only if it shows in every model. Each model seen gets the next
	// number, and lastSeen gives a class's last model before the first that lacked it.
	models     modelNumber
	firstModel modelNumber
	lastSeen   []modelNumber
}

type modelNumber uint32

func (x *examiner) Close() {
	x.giveBack(x.main, x.withIndividuals)
	x.giveBack(x.spare, x.withIndividuals)
	x.giveBack(x.local, x.withIndividuals)
	x.main, x.spare, x.local = nil, nil, nil
}

// turnTo changes the subject. Without nominals, consistent individuals have no bearing on a class.
func (x *examiner) turnTo(ctx context.Context, subject tableau.Subject, withIndividuals bool) (err error) {
	if withIndividuals != x.withIndividuals {
		x.Close()
	}
	x.subject, x.withIndividuals, x.modelled, x.closed = subject, withIndividuals, false, nil
	x.sketch = oracle.Sketch{Satisfiable: true, Known: x.sketch.Known[:0], Possible: x.sketch.Possible[:0]}
	x.models++
	x.firstModel = x.models
	x.universal, err = x.indexUniversals(ctx)
	return err
}

func (x *examiner) Class(ctx context.Context, c owl.Class) (oracle.Sketch, error) {
	if err := x.turnTo(ctx, tableau.InstanceOf(concept.OfClass(c)), x.Rules.UsesNominals); err != nil {
		return oracle.Sketch{}, err
	}
	saturated := x.contexts.Of(concept.OfClass(c))
	if saturated != nil && saturated.Empty() {
		return oracle.Sketch{}, nil
	}
	if x.closed = x.plainExample(saturated); x.closed != nil {
		x.note(concept.Top, true)
		for fact := range x.closed.Label().All() {
			x.note(fact, true)
		}
		return x.sketch, nil
	}
	return x.sketchModel(ctx)
}

func (x *examiner) Individual(ctx context.Context, a owl.Individual) (oracle.Sketch, error) {
	if err := x.turnTo(ctx, x.shared.Individual(a), true); err != nil {
		return oracle.Sketch{}, err
	}
	return x.sketchModel(ctx)
}

func (x *examiner) sketchModel(ctx context.Context) (oracle.Sketch, error) {
	if satisfiable, err := x.model(ctx); !satisfiable {
		return oracle.Sketch{}, err
	}
	if x.settings.Disabled.Has(tuning.ModelSubsumers) {
		for c := owl.Nothing + 1; int(c) < x.Rules.Classes; c++ {
			x.notePossible(c)
		}
		return x.sketch, nil
	}
	x.note(concept.Top, true)
	for fact, certain := range x.main.Label() {
		x.note(fact, certain)
	}
	x.universal.candidatesByEdges(x.Rules, x.main, x.noteAllPossible)
	return x.sketch, nil
}

// model makes sure that x.main holds a model of the subject, if there is one.
func (x *examiner) model(ctx context.Context) (satisfiable bool, err error) {
	if x.main == nil {
		x.main = x.borrow(x.withIndividuals)
	}
	if !x.modelled {
		if x.modelsBegun.Add(1) <= int64(x.settings.Thresholds[tuning.FirstModels]) {
			x.warming.Lock()
			defer x.warming.Unlock()
		}
		x.modelled, err = x.main.Test(ctx, x.subject, concept.Top)
	}
	return x.modelled, err
}

// note enters one fact of the subject's label in the sketch.
func (x *examiner) note(fact concept.ID, certain bool) {
	if c, ok := x.Rules.ClassOf(fact); ok && c != owl.Thing {
		if certain {
			x.sketch.Known = append(x.sketch.Known, c)
		} else {
			x.notePossible(c)
		}
	}
	x.candidates(fact, x.noteAllPossible)
}

func (x *examiner) noteAllPossible(classes []owl.Class) {
	for _, c := range classes {
		x.notePossible(c)
	}
}

// candidates reports the classes that may hold without being in the label, as far as one fact of it tells.
func (x *examiner) candidates(fact concept.ID, report func([]owl.Class)) {
	if fact != concept.Top && x.Rules.Of[fact].Traits&absorb.Candidate != 0 {
		report(x.Rules.Candidates(fact))
	}
	x.universal.candidates(x.Rules, fact, report)
}

func (x *examiner) notePossible(c owl.Class) {
	if x.lastSeen == nil {
		x.lastSeen = make([]modelNumber, x.Rules.Classes)
	}
	if x.lastSeen[c] != x.models {
		x.lastSeen[c] = x.models
		x.sketch.Possible = append(x.sketch.Possible, c)
	}
}

func (x *examiner) Under(ctx context.Context, super owl.Class) (bool, error) {
	if x.universals.Load() == nil {
		x.questions.Add(1)
	}
	if x.lastSeen != nil && x.firstModel <= x.lastSeen[super] && x.lastSeen[super] < x.models {
		return false, nil
	}
	if x.closed != nil && x.escapes(x.closed, super) {
		return false, nil
	}
	return x.entails(ctx, concept.OfClass(super))
}

// entails reports whether the subject is in c in every model.
func (x *examiner) entails(ctx context.Context, c concept.ID) (bool, error) {
	if !x.settings.Disabled.Has(tuning.ModelMerging) {
		if _, err := x.model(ctx); err != nil {
			return false, err
		}
		if verdict, err := x.main.Probe(ctx, c.Not()); verdict != tableau.Undecided || err != nil {
			return verdict == tableau.Impossible, err
		}
	}
	wishes := x.guessedClasses()
	if x.main != nil && x.withIndividuals && min(x.main.Guesses(), x.Rules.Individuals) >= x.settings.Thresholds[tuning.ManyGuesses] {
		x.modelled = false
		verdict, err := x.main.TestLoosely(ctx, x.subject, c.Not(), wishes...)
		if verdict == tableau.Possible {
			x.prunePossible(x.main)
		}
		if verdict != tableau.Undecided || err != nil {
			return verdict == tableau.Impossible, err
		}
		// The spare tableau has guessed otherwise wherever an earlier test made it, and so may need no change for this one.
		if x.spare != nil {
			if _, err := x.spare.Test(ctx, x.subject, concept.Top); err != nil {
				return false, err
			} else if verdict, err := x.spare.Probe(ctx, c.Not()); verdict != tableau.Undecided || err != nil {
				return verdict == tableau.Impossible, err
			}
		}
		if x.local == nil {
			x.local = x.borrow(true)
		}
		if entailed, err := x.local.Refute(ctx, x.subject, c.Not()); entailed || err != nil {
			return entailed, err
		}
	}
	if x.spare == nil {
		x.spare = x.borrow(x.withIndividuals)
	}
	refuted, err := x.spare.Test(ctx, x.subject, c.Not(), wishes...)
	if refuted {
		x.prunePossible(x.spare)
	}
	return !refuted && err == nil, err
}

// guessedClasses returns the complements of the classes that are still possible, and that only guesses put in the label of
// the main model. A model that avoids them too spares a test for each.
func (x *examiner) guessedClasses() (complements []concept.ID) {
	if !x.modelled || x.lastSeen == nil || x.settings.Disabled.Has(tuning.ModelSubsumers) {
		return nil
	}
	for fact, certain := range x.main.Label() {
		if c, ok := x.Rules.ClassOf(fact); ok && !certain && x.lastSeen[c] == x.models {
			complements = append(complements, concept.OfClass(c).Not())
		}
	}
	return complements
}

// prunePossible keeps only the possible classes that also show in the model of t.
func (x *examiner) prunePossible(t *tableau.Tableau) {
	if x.lastSeen == nil || x.settings.Disabled.Has(tuning.ModelSubsumers) {
		return
	}
	x.models++
	keep := func(classes []owl.Class) {
		for _, c := range classes {
			if x.lastSeen[c] == x.models-1 {
				x.lastSeen[c] = x.models
			}
		}
	}
	confirm := func(fact concept.ID) {
		if c, ok := x.Rules.ClassOf(fact); ok {
			keep([]owl.Class{c})
		}
		x.candidates(fact, keep)
	}
	confirm(concept.Top)
	for fact := range t.Label() {
		confirm(fact)
	}
	x.universal.candidatesByEdges(x.Rules, t, keep)
}

func (x *examiner) Same(ctx context.Context) ([]owl.Individual, error) {
	if satisfiable, err := x.model(ctx); !satisfiable {
		return nil, err
	}
	var same []owl.Individual
	var guessed []concept.ID
	for fact, certain := range x.main.Label() {
		if x.Rules.Of[fact].Kind == absorb.Nominal && certain {
			same = append(same, x.Rules.Concepts.Individual(fact))
		} else if x.Rules.Of[fact].Kind == absorb.Nominal {
			guessed = append(guessed, fact)
		}
	}
	for _, nominal := range guessed {
		if entailed, err := x.entails(ctx, nominal); err != nil {
			return nil, err
		} else if entailed {
			same = append(same, x.Rules.Concepts.Individual(nominal))
		}
	}
	return same, nil
}
