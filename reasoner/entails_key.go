package reasoner

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// entailsKey looks for two different named instances of the key's class that agree on each of its properties.
// For an object property they share a fresh named individual. For a data property, see [keySearch].
func (p prover) entailsKey(ctx context.Context, key *owl.Axiom) (bool, error) {
	x, y := unusedName(&p.Individuals, "witness"), unusedName(&p.Individuals, "witness")
	s := keySearch{prover: p, key: key, x: x, y: y}
	scenario := append(s.both(key.Classes[0]), &owl.Axiom{Kind: owl.DifferentIndividuals, Individuals: []owl.Individual{x, y}})
	for _, r := range key.Roles {
		scenario = append(scenario, s.shareIndividual(r)...)
	}
	if len(key.DataProperties) > 0 {
		s.theory = datatype.NewTheory(p.Ontology, tuning.From(ctx, 0).Thresholds)
		s.collectRanges()
		scenario = append(scenario, s.shortenKeys()...)
	}
	found, err := s.shareValues(ctx, scenario, key.DataProperties)
	return !found && err == nil, err
}

// A keySearch tries data values for two individuals to share, as no axiom can say that they share an unknown one.
//
// The ontology's datatypes and facets cut the data domain into cells. Two values of a cell that the ontology does
// not mention can be swapped in any model, so it is enough to try the mentioned values and a few others of each cell:
// as many as the key has data properties. That holds too where no literal spells them. A literal of a datatype
// outside the map needs no trial of its own: it may be any of these values, and its meaning can be swapped along.
type keySearch struct {
	prover
	key  *owl.Axiom
	x, y owl.Individual

	theory    *datatype.Theory
	cuts      []*owl.DataRange
	mentioned []datatype.Range
}

func (s *keySearch) both(class *owl.ClassExpr) []*owl.Axiom {
	return []*owl.Axiom{expr.Instance(s.x, class), expr.Instance(s.y, class)}
}

func (s *keySearch) shareIndividual(r owl.Role) []*owl.Axiom {
	z := unusedName(&s.Individuals, "witness")
	return []*owl.Axiom{related(s.x, r, z), related(s.y, r, z)}
}

// shortenKeys restates the ontology's keys for x and y alone, without the data properties on which they will agree
// whatever the values. That settles most questions before any value is tried.
func (s *keySearch) shortenKeys() []*owl.Axiom {
	agreed := map[owl.DataProperty]bool{}
	for _, d := range s.key.DataProperties {
		for _, super := range s.theory.Supers(d) {
			agreed[super] = true
		}
	}
	pair := s.ObjectProperties.Fresh().Role() // only x and y need have it
	axioms := s.shareIndividual(pair)
	for _, a := range s.Axioms {
		if a.Kind == owl.HasKey && a.Classes[0].Op == owl.NamedClass {
			rest := slices.DeleteFunc(slices.Clone(a.DataProperties), func(d owl.DataProperty) bool { return agreed[d] })
			axioms = append(axioms, &owl.Axiom{Kind: owl.HasKey, Classes: a.Classes, Roles: append([]owl.Role{pair}, a.Roles...), DataProperties: rest})
		}
	}
	return axioms
}

// shareValues reports whether the scenario is possible with a shared value for each of the properties.
func (s *keySearch) shareValues(ctx context.Context, scenario []*owl.Axiom, properties []owl.DataProperty) (bool, error) {
	if len(properties) == 0 {
		return s.possible(ctx, scenario, s.key)
	}
	return s.shareWithin(ctx, scenario, properties, anyValue(), s.cuts)
}

// shareWithin is shareValues, with the first property's value in a range that the cuts have yet to divide.
func (s *keySearch) shareWithin(ctx context.Context, scenario []*owl.Axiom, properties []owl.DataProperty, within *owl.DataRange, cuts []*owl.DataRange) (bool, error) {
	with := func(values *owl.DataRange) []*owl.Axiom {
		return slices.Concat(scenario, s.both(someValue(properties[0], values)))
	}
	if possible, err := s.possible(ctx, with(within), s.key); !possible {
		return false, err
	}
	if len(cuts) > 0 {
		if found, err := s.shareWithin(ctx, scenario, properties, commonValues(within, cuts[0]), cuts[1:]); found || err != nil {
			return found, err
		}
		return s.shareWithin(ctx, scenario, properties, commonValues(within, otherValues(cuts[0])), cuts[1:])
	}
	candidates, err := s.candidates(ctx, within)
	for _, value := range candidates {
		if found, err := s.shareValues(ctx, with(value), properties[1:]); found || err != nil {
			return found, err
		}
	}
	return false, err
}

// candidates returns the values of a cell that are worth trying, each as a range.
func (s *keySearch) candidates(ctx context.Context, cell *owl.DataRange) (values []*owl.DataRange, err error) {
	r, _ := s.theory.Range(cell)
	literals, ok, err := s.theory.Witnesses(ctx, r, s.mentioned, len(s.key.DataProperties))
	if !ok {
		return nil, cmp.Or[error](err, &QuestionError{s.key, "the values that its key could share are too long to try"})
	}
	for _, literal := range literals {
		values = append(values, commonValues(cell, oneValue(literal)))
	}
	return values, nil
}

// collectRanges finds the well-formed cuts and literals of the ontology and the key.
func (s *keySearch) collectRanges() {
	known := map[datatype.Range]bool{}
	isNew := func(r datatype.Range, problem string) bool {
		defer func() { known[r] = true }()
		return problem == "" && !known[r]
	}
	for _, r := range owl.AtomicRanges(append([]*owl.Axiom{s.key}, s.Axioms...)) {
		if r.Op != owl.DataOneOf && isNew(s.theory.Range(r)) {
			s.cuts = append(s.cuts, r)
		}
		for _, literal := range r.Values {
			if value, problem := s.theory.Value(literal); isNew(value, problem) {
				s.mentioned = append(s.mentioned, value)
			}
		}
	}
}
