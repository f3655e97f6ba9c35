package reasoner

import (
	"context"
	"slices"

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
		s.probe = p.DataProperties.Fresh()
		s.theory = datatype.NewTheory(p.Ontology)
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
// as many as the key has data properties.
type keySearch struct {
	prover
	key  *owl.Axiom
	x, y owl.Individual

	theory    *datatype.Theory
	probe     owl.DataProperty // one that no axiom restricts
	cuts      []*owl.DataRange
	mentioned []owl.Literal
}

func (s *keySearch) both(class *owl.ClassExpr) []*owl.Axiom {
	return []*owl.Axiom{instance(s.x, class), instance(s.y, class)}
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
// Values that no literal spells, such as irrational numbers, are left to stand together.
func (s *keySearch) candidates(ctx context.Context, cell *owl.DataRange) (values []*owl.DataRange, err error) {
	rest := commonValues(cell, otherValues(&owl.DataRange{Op: owl.DataOneOf, Values: s.mentioned}))
	var examples []datatype.Assignment
	for n := len(s.key.DataProperties); n > 0 && examples == nil && err == nil; n-- {
		examples, err = s.examples(ctx, rest, n)
	}
	if err != nil {
		return nil, err
	}
	add := func(literal owl.Literal) (added bool, err error) {
		value := commonValues(cell, oneValue(literal))
		found, err := s.examples(ctx, value, 1)
		if found != nil {
			values = append(values, value)
		}
		return found != nil, err
	}
	for _, example := range examples {
		if added, err := add(example.Value); err != nil {
			return nil, err
		} else if !added {
			values = append(values, rest)
		}
	}
	for _, literal := range s.mentioned {
		if _, err := add(literal); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// examples returns n values of the range, or nil if it has fewer or is ill-formed.
func (s *keySearch) examples(ctx context.Context, values *owl.DataRange, n int) ([]datatype.Assignment, error) {
	r, problem := s.theory.Range(values)
	atLeast := []datatype.Restriction{{Property: s.probe, Range: r, Count: uint64(n)}}
	if conflict, err := s.theory.Check(ctx, atLeast); conflict != nil || err != nil || problem != "" {
		return nil, err
	}
	examples, err := s.theory.Example(ctx, atLeast)
	return slices.DeleteFunc(examples, func(a datatype.Assignment) bool { return a.Property != s.probe }), err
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
			if isNew(s.theory.Value(literal)) {
				s.mentioned = append(s.mentioned, literal)
			}
		}
	}
}
