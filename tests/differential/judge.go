package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/tests/internal/crosscheck"
)

// An outcome tells how a case ended.
type outcome string

const (
	agreed      outcome = "both agree"
	peerSilent  outcome = "FaCT++ crashes or takes too long"
	peerRecants outcome = "FaCT++ agrees once each equivalence is written as two inclusions"
	peerUnsound outcome = "FaCT++ is wrong: a counter-model refutes its subsumption"
	peerMisses  outcome = "FaCT++ misses a subsumption that has no small counter-model"
	weAreSlow   outcome = "OWLTAX takes too long"
	weFail      outcome = "OWLTAX fails"
	weAreWrong  outcome = "OWLTAX is wrong: a counter-model refutes its subsumption"
	weMiss      outcome = "OWLTAX misses a subsumption that has no small counter-model"
)

func (o outcome) isOurs() bool { return strings.HasPrefix(string(o), "OWLTAX") }

// largestModel bounds the counter-models that settle a disagreement.
const largestModel finite.Element = 6

type judge struct {
	*peer
	patience time.Duration
}

// A verdict is an outcome, with the subsumption in dispute or the error.
type verdict struct {
	outcome
	question crosscheck.Subsumption
	weSay    bool
	failure  error
}

func (j judge) ask(ctx context.Context, o *owl.Ontology) (crosscheck.Answer, error) {
	ctx, cancel := crosscheck.WithPatience(ctx, j.patience)
	defer cancel()
	lines, err := crosscheck.Classify(ctx, o, reasoner.Options{Workers: 1}, taxonomy.Options{})
	return crosscheck.ReadAnswer(o, lines), err
}

// hear classifies an ontology with both reasoners. If they disagree, it looks for a counter-model.
func (j judge) hear(ctx context.Context, o *owl.Ontology) (verdict, error) {
	ours, err := j.ask(ctx, o)
	if errors.Is(err, context.DeadlineExceeded) {
		return verdict{outcome: weAreSlow}, nil
	} else if err != nil {
		return verdict{outcome: weFail, failure: err}, nil
	}
	theirs, err := j.classify(o)
	if theirs == nil {
		return verdict{outcome: peerSilent}, err
	}
	first, differ := crosscheck.Difference(o, ours, theirs)
	if !differ {
		return verdict{outcome: agreed}, nil
	}
	if again, err := j.classify(withoutDefinitions(o)); err != nil || maps.Equal(ours, again) {
		return verdict{peerRecants, first, ours[first], nil}, err
	}
	refuter := crosscheck.NewRefuter(o, largestModel)
	for _, s := range crosscheck.Questions(o) {
		// If the subclass has no member in a small model, no other question about it needs a search.
		implied := ours[s] && (ours[crosscheck.Subsumption{Sub: owl.Thing, Super: owl.Nothing}] && s != first ||
			s.Super != owl.Nothing && ours[crosscheck.Subsumption{Sub: s.Sub, Super: owl.Nothing}])
		if ours[s] == theirs[s] || implied {
			continue
		}
		switch model, err := refuter.Refute(s); {
		case err != nil && !errors.Is(err, finite.ErrUndecided):
			return verdict{}, err
		case ours[s] && model != nil:
			return verdict{weAreWrong, s, true, nil}, nil
		case theirs[s] && model == nil:
			return verdict{weMiss, s, false, nil}, nil
		}
	}
	if ours[first] {
		return verdict{peerMisses, first, true, nil}, nil
	}
	return verdict{peerUnsound, first, false, nil}, nil
}

// shrink keeps the failure, or the dispute. It spares FaCT++ the cases on which our answer has changed.
func (j judge) shrink(ctx context.Context, o *owl.Ontology, v verdict) *owl.Ontology {
	return generate.Shrink(o, func(o *owl.Ontology) bool {
		ours, err := j.ask(ctx, o)
		if err != nil || v.failure != nil {
			return err != nil && v.failure != nil && err.Error() == v.failure.Error()
		}
		if ours[v.question] != v.weSay {
			return false
		}
		theirs, _ := j.classify(o)
		return theirs != nil && theirs[v.question] != v.weSay
	})
}

// features names the constructs beyond ALC that a shrunk case needs, which is what sorts it into a kind.
func features(o *owl.Ontology) string {
	text := crosscheck.Functional(o)
	var found []string
	for _, feature := range [][]string{
		{"nominals", "ObjectOneOf", "ObjectHasValue"},
		{"assertions", "Assertion", "SameIndividual", "DifferentIndividuals"},
		{"counting", "Cardinality", "FunctionalObject"},
		{"chains", "ObjectPropertyChain", "Transitive"},
		{"self", "ObjectHasSelf", "Reflexive", "Irreflexive"},
		{"disjoint properties", "DisjointObjectProperties", "Asymmetric"},
	} {
		if slices.ContainsFunc(feature[1:], func(word string) bool { return strings.Contains(text, word) }) {
			found = append(found, feature[0])
		}
	}
	if found == nil {
		return "nothing special"
	}
	return strings.Join(found, ", ")
}
