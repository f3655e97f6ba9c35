package main

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"owltax/internal/crosscheck"
	"owltax/internal/finite"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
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
const largestModel finite.Element = 7

type judge struct {
	*peer
	patience time.Duration
}

// hear classifies an ontology with both reasoners. If they disagree, it looks for a counter-model.
func (j judge) hear(ctx context.Context, o *owl.Ontology) (result outcome, detail string, err error) {
	ctx, cancel := crosscheck.WithPatience(ctx, j.patience)
	lines, err := crosscheck.Classify(ctx, o, reasoner.Options{Workers: 1}, taxonomy.Options{})
	cancel()
	if errors.Is(err, context.DeadlineExceeded) {
		return weAreSlow, "", nil
	} else if err != nil {
		return weFail, err.Error(), nil
	}
	ours := crosscheck.ReadAnswer(o, lines)
	theirs, err := j.classify(o)
	if theirs == nil {
		return peerSilent, "", err
	}
	if maps.Equal(ours, theirs) {
		return agreed, "", nil
	}
	if again, err := j.classify(withoutDefinitions(o)); err != nil || maps.Equal(ours, again) {
		s, _ := crosscheck.Difference(o, ours, theirs)
		return peerRecants, s.Text(o), err
	}
	result, refuter := agreed, crosscheck.NewRefuter(o, largestModel)
	for _, s := range crosscheck.Questions(o) {
		if ours[s] == theirs[s] {
			continue
		}
		model, err := refuter.Refute(s)
		switch {
		case err != nil && !errors.Is(err, finite.ErrUndecided):
			return "", "", err
		case ours[s] && model != nil:
			return weAreWrong, s.Text(o), nil
		case theirs[s] && model == nil:
			return weMiss, s.Text(o), nil
		case result != agreed:
		case ours[s]:
			result, detail = peerMisses, s.Text(o)
		default:
			result, detail = peerUnsound, s.Text(o)
		}
	}
	return result, detail, nil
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
