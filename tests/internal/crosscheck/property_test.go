package crosscheck

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first seed")
	seeds     = flag.Uint64("seeds", 30, "how many ontologies of each logic each property is tried on")
	patience  = flag.Duration("patience", time.Minute, "how long one classification may take before it counts as a hang")
	slow      = flag.Bool("slow", false, "only log a case that outlasts the patience")
	shape     = flag.String("shape", "", "try only the ontologies of this shape")
	shrunk    = flag.Int("shrunk", 2, "how many faults of each kind are shrunk, in each logic")
	keep      = flag.String("keep", "", "a folder for the shrunk failures, in functional syntax")
)

const (
	// Shrinking a hang waits for it many times over.
	patienceShrinking = 100 * time.Millisecond
	// Without some optimisations the search is exponential. After this long, such a run proves nothing.
	patienceWithout = 50 * time.Millisecond
	// With a check after every step, a large graph takes quadratic time. The steps up to then are still checked.
	patienceChecking = 200 * time.Millisecond
)

// A fault is a broken property. Shrinking keeps its kind.
type fault struct{ kind, detail string }

// A property returns nil if it holds of an ontology, given its taxonomy with all optimisations.
type property func(ctx context.Context, o *owl.Ontology, lines string) *fault

func classifyWithin(ctx context.Context, limit time.Duration, o *owl.Ontology, options reasoner.Options, infer taxonomy.Options) (string, error) {
	ctx, cancel := WithPatience(ctx, limit)
	defer cancel()
	return Classify(ctx, o, options, infer)
}

const hang = "hang"

func failure(err error) *fault {
	if errors.Is(err, context.DeadlineExceeded) {
		return &fault{hang, "no answer in time"}
	}
	kind, _, _ := strings.Cut(err.Error(), ":")
	return &fault{kind, err.Error()}
}

func (p property) check(ctx context.Context, o *owl.Ontology) *fault {
	ctx = tuning.With(ctx, tuning.Settings{Thresholds: tuning.Usual(), Checks: tuning.WhenComplete})
	lines, err := classifyWithin(ctx, *patience, o, reasoner.Options{Workers: 1}, taxonomy.Options{})
	if err != nil {
		return failure(err)
	}
	f := p(ctx, o, lines)
	if f != nil && !f.holdsIfMarked() && mayBeMarked(ctx, o) {
		return nil
	}
	return f
}

// holdsIfMarked reports whether f is a fault even of an answer that is possibly incomplete. Two of those may lack
// different subsumptions, as a "no" that is not certain spares other tests.
func (f *fault) holdsIfMarked() bool {
	kinds := []string{"unsound", "incomplete", "unexpected", "entailed, but", "a model breaks", "broken invariant", "cancelled", "panic", "failure", hang}
	return slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasPrefix(f.kind, kind) })
}

// mayBeMarked reports whether the answer is marked if no test is spared in that way.
func mayBeMarked(ctx context.Context, o *owl.Ontology) bool {
	options := reasoner.Options{Workers: 1, Disabled: reasoner.Optimisation(tuning.EnhancedTraversal | tuning.ModelSubsumers)}
	lines, _ := classifyWithin(ctx, *patience, o, options, taxonomy.Options{})
	return strings.HasPrefix(lines, Marked)
}

// swarmFactor is how many more swarm ontologies are tried than those of each logic. They are small, and each is narrow.
const swarmFactor = 8

// ruleFactor is the same for those with rules.
const ruleFactor = 2

func (p property) test(t *testing.T) {
	for logic := range generate.SROIQD + 1 {
		t.Run(logic.String(), func(t *testing.T) { p.testFrom(t, generate.Case{Logic: logic, Seed: *firstSeed}, *seeds, asGenerated) })
	}
	t.Run("swarm", func(t *testing.T) {
		p.testFrom(t, generate.Case{Logic: generate.SROIQD, Seed: *firstSeed * swarmFactor, Swarm: true}, *seeds*swarmFactor, asGenerated)
	})
	t.Run("rules", func(t *testing.T) {
		p.testFrom(t, generate.Case{Logic: generate.SROIQD, Seed: *firstSeed, Rules: true}, *seeds/2, withRoomForRules)
		p.testFrom(t, generate.Case{Logic: generate.SROIQD, Seed: *firstSeed * ruleFactor, Swarm: true, Rules: true}, *seeds*ruleFactor, withRoomForRules)
	})
	t.Run("edge", func(t *testing.T) {
		p.testFrom(t, generate.Case{Logic: generate.SROIQD, Seed: *firstSeed, Swarm: true}, *seeds, towardsEdge)
	})
}

func asGenerated(_ context.Context, c generate.Case) *owl.Ontology { return c.Ontology() }

type seedKey struct{}

// seedOf returns the seed of the case, for a property that needs chance. It stays the same while the case is shrunk.
func seedOf(ctx context.Context) uint64 {
	seed, _ := ctx.Value(seedKey{}).(uint64)
	return seed
}

func (p property) testFrom(t *testing.T, c generate.Case, count uint64, build func(context.Context, generate.Case) *owl.Ontology) {
	seen := make(map[string]int)
	for end := c.Seed + count; c.Seed < end; c.Seed++ {
		if *shape != "" && (c.Swarm || c.Crowd || c.Shape().String() != *shape) {
			continue
		}
		ctx := context.WithValue(t.Context(), seedKey{}, c.Seed)
		o := build(ctx, c)
		f := p.check(ctx, o)
		if f == nil {
			continue
		} else if f.kind == hang && *slow {
			t.Logf("%v is slow", c)
			continue
		}
		if seen[f.kind]++; seen[f.kind] <= *shrunk {
			p.report(ctx, t, c, o, f)
		} else {
			t.Errorf("%v: %s", c, f.kind)
		}
	}
}

func (p property) report(ctx context.Context, t *testing.T, c generate.Case, o *owl.Ontology, f *fault) {
	small := generate.Shrink(o, func(o *owl.Ontology) bool {
		ctx := ctx
		if f.kind == hang {
			var cancel context.CancelFunc
			ctx, cancel = WithPatience(ctx, patienceShrinking)
			defer cancel()
		}
		again := p.check(ctx, o)
		if again == nil || again.kind != f.kind {
			return false
		}
		f = again
		return true
	})
	t.Errorf("%v: %s: %s\n%s", c, f.kind, f.detail, Manchester(small))
	if *keep != "" {
		name := filepath.Join(*keep, strings.ReplaceAll(c.String(), " ", "-")+".ofn")
		if err := os.WriteFile(name, []byte(Functional(small)), 0o666); err != nil {
			t.Error(err)
		}
	}
}

func compare(kind string, o *owl.Ontology, usual, other Answer) *fault {
	if s, differ := Difference(o, usual, other); differ {
		return &fault{kind, fmt.Sprintf("%s turns from %t to %t", s.Text(o), usual[s], other[s])}
	}
	return nil
}

// switches lists the ways to switch optimisations off: each alone, each together with saturation, which
// otherwise keeps most questions from the tableau, and all at once.
func switches() []reasoner.Optimisation {
	saturation, _ := reasoner.ParseOptimisation("saturation")
	var all reasoner.Optimisation
	var list []reasoner.Optimisation
	for _, o := range reasoner.Optimisations() {
		all, list = all|o, append(list, o, o|saturation)
	}
	return append(slices.Compact(list), all)
}

func sameWithoutOptimisations(ctx context.Context, o *owl.Ontology, lines string) *fault {
	for _, disabled := range switches() {
		other, err := classifyWithin(ctx, patienceWithout, o, reasoner.Options{Workers: 1, Disabled: disabled}, taxonomy.Options{})
		switch kind := "without " + disabled.String(); {
		case errors.Is(err, context.DeadlineExceeded):
		case err != nil:
			return &fault{"failure " + kind, err.Error()}
		case strings.TrimPrefix(other, Marked) != strings.TrimPrefix(lines, Marked): // luck can spare a search the mark
			if f := compare(kind, o, ReadAnswer(o, lines), ReadAnswer(o, other)); f != nil {
				return f
			}
			return &fault{kind, "the direct parents differ"}
		}
	}
	return nil
}

func TestOptimisationsChangeNothing(t *testing.T) { property(sameWithoutOptimisations).test(t) }

// All other properties check the tableau's invariants on complete graphs only, as a check goes through the whole graph.
func TestInvariantsHoldAfterEveryStep(t *testing.T) {
	property(func(ctx context.Context, o *owl.Ontology, _ string) *fault {
		for _, disabled := range []tuning.Switches{0, tuning.Saturation} {
			ctx := tuning.With(ctx, tuning.Settings{Disabled: disabled, Thresholds: tuning.Random(seedOf(ctx) + uint64(disabled)), Checks: tuning.EveryStep})
			_, err := classifyWithin(ctx, patienceChecking, o, reasoner.Options{Workers: 1}, taxonomy.Options{Types: true})
			if err != nil && !errors.Is(err, context.DeadlineExceeded) {
				return failure(err)
			}
		}
		return nil
	}).test(t)
}

func TestWorkersChangeNothing(t *testing.T) {
	property(func(ctx context.Context, o *owl.Ontology, lines string) *fault {
		other, err := classifyWithin(ctx, *patience, o, reasoner.Options{Workers: 4}, taxonomy.Options{})
		if err != nil {
			return failure(err)
		} else if other != lines {
			return &fault{"four workers", "one gives\n" + lines + "and four give\n" + other}
		}
		return nil
	}).test(t)
}

func TestNamesAndOrderChangeNothing(t *testing.T) {
	property(func(ctx context.Context, o *owl.Ontology, lines string) *fault {
		for seed := range uint64(3) {
			scrambled, oldNames := generate.Scramble(o, seed)
			other, err := classifyWithin(ctx, *patience, scrambled, reasoner.Options{Workers: 1}, taxonomy.Options{})
			if err != nil {
				return failure(err)
			}
			for name, old := range oldNames {
				other = strings.ReplaceAll(other, name, old)
			}
			if f := compare("scrambled", o, ReadAnswer(o, lines), ReadAnswer(o, other)); f != nil {
				f.detail += " in\n" + Manchester(scrambled) + "for"
				return f
			}
		}
		return nil
	}).test(t)
}

func TestTaxonomyAgreesWithSingleQuestions(t *testing.T) {
	property(func(ctx context.Context, o *owl.Ontology, lines string) *fault {
		if lines == Inconsistent {
			return nil
		}
		ctx, cancel := WithPatience(ctx, *patience)
		defer cancel()
		r, err := reasoner.New(ctx, o, reasoner.Options{Workers: 1})
		if err != nil {
			return failure(err)
		}
		asked := make(Answer)
		for _, s := range Questions(o) {
			if asked[s], err = r.Subsumes(ctx, s.Super, s.Sub); err != nil {
				return failure(err)
			}
		}
		return compare("asked alone", o, ReadAnswer(o, lines), asked)
	}).test(t)
}

// No subsumption has a small counter-model. Where all models are small, each other pair has one.
func agreesWithSmallModels(_ context.Context, o *owl.Ontology, lines string) *fault {
	return judgeBySmallModels(o, lines, true)
}

func judgeBySmallModels(o *owl.Ontology, lines string, complete bool) *fault {
	largest, closed := Closed(o)
	if !closed {
		largest = 4
	}
	closed = closed && !strings.HasPrefix(lines, Marked)
	answer, refuter := ReadAnswer(o, lines), NewRefuter(o, largest)
	for _, s := range Questions(o) {
		implied := s.Super != owl.Nothing && answer[Subsumption{s.Sub, owl.Nothing}]
		if implied || !answer[s] && !(closed && complete) {
			continue
		}
		model, err := refuter.Refute(s)
		if !answer[s] && model == nil && err == nil {
			model, err = refuter.WithMoreValues().Refute(s)
		}
		switch {
		case errors.Is(err, finite.ErrUndecided):
		case err != nil:
			return failure(err)
		case answer[s] && model != nil:
			return &fault{"unsound", fmt.Sprintf("%s has a counter-model of size %d", s.Text(o), model.Size)}
		case !answer[s] && model == nil:
			return &fault{"incomplete", s.Text(o) + " was missed, but has no counter-model"}
		}
	}
	return nil
}

func TestSmallModelsAgree(t *testing.T) { property(agreesWithSmallModels).test(t) }
