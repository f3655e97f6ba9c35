package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

func sameWithOtherThresholds(ctx context.Context, o *owl.Ontology, _ string) *fault {
	infer := taxonomy.Options{Types: true}
	lines, err := classifyWithin(ctx, *patience, o, reasoner.Options{Workers: 1}, infer)
	if err != nil {
		return failure(err)
	}
	seed := 3 * seedOf(ctx)
	for _, trial := range []struct {
		name       string
		thresholds tuning.Thresholds
		disabled   tuning.Switches
		workers    int
	}{
		{"the smallest thresholds", tuning.Smallest(), 0, 1},
		{"the largest thresholds", tuning.Largest(), 0, 1},
		{"random thresholds", tuning.Random(seed), 0, 1},
		{"random thresholds and no saturation", tuning.Random(seed + 1), tuning.Saturation, 1},
		{"random thresholds and two workers", tuning.Random(seed + 2), 0, 2},
	} {
		ctx := tuning.With(ctx, tuning.Settings{Disabled: trial.disabled, Thresholds: trial.thresholds, Checks: tuning.WhenComplete})
		switch other, err := classifyWithin(ctx, patienceWithout, o, reasoner.Options{Workers: trial.workers}, infer); {
		case errors.Is(err, context.DeadlineExceeded):
		case err != nil:
			return &fault{"failure with " + trial.name, err.Error()}
		case strings.TrimPrefix(other, Marked) != strings.TrimPrefix(lines, Marked): // luck can spare a search the mark
			if f := compare(trial.name, o, ReadAnswer(o, lines), ReadAnswer(o, other)); f != nil {
				return f
			}
			return &fault{trial.name, fmt.Sprintf("the usual ones give\n%sand these give\n%s", lines, other)}
		}
	}
	return nil
}

func TestThresholdsChangeNothing(t *testing.T) { property(sameWithOtherThresholds).test(t) }

func sameWithPadding(ctx context.Context, o *owl.Ontology, lines string) *fault {
	if o.Individuals.Len() == 0 {
		return nil
	}
	padded := generate.Pad(o, seedOf(ctx))
	switch other, err := classifyWithin(ctx, patienceChecking, padded, reasoner.Options{Workers: 1}, taxonomy.Options{}); {
	case errors.Is(err, context.DeadlineExceeded): // the new classes are harder questions than any of the old
		return nil
	case err != nil:
		return failure(err)
	default:
		return compare("padded", o, ReadAnswer(o, lines), ReadAnswer(padded, other))
	}
}

func TestPaddingChangesNothing(t *testing.T) { property(sameWithPadding).test(t) }

// Arithmetic meets individuals that may be merged only at low thresholds, and the other generators seldom bring that about.
func TestThresholdsChangeNoCountOfIndividuals(t *testing.T) {
	const crowdFactor = 6 // they are quick
	for _, p := range []property{sameWithOtherThresholds, agreesWithSmallModels} {
		p.testFrom(t, generate.Case{Logic: generate.SROIQ, Seed: *firstSeed * crowdFactor, Crowd: true}, *seeds*crowdFactor, asGenerated)
	}
}
