// Package justify finds justifications: minimal sets of axioms that entail a given one.
// It treats the reasoner as a black box, and asks it only about small modules.
package justify

import (
	"context"
	"encoding/binary"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/module"
)

// An Oracle decides whether an ontology entails an axiom. It may add to the ontology's vocabulary.
type Oracle func(context.Context, *owl.Ontology, *owl.Axiom) (bool, error)

// A Justification lists axioms of the ontology that was searched, in the order of an argument.
type Justification []module.AxiomID

// A set lists axioms of a search's own ontology, in increasing order: those nearest to the question first.
type set []module.AxiomID

// A Search looks for the justifications of one axiom.
type Search struct {
	ontology *owl.Ontology // the question's ⊥-module, renumbered
	question *owl.Axiom
	original []module.AxiomID // for each axiom of the module, its place in the ontology that was given
	oracle   Oracle

	bottom, top *module.Index
	needed      []module.AxiomID // those that the present contraction has had to keep
	member      []bool           // scratch space: all false between calls
	verdicts    map[string]bool  // by the bytes of a set
}

// NewSearch prepares to look for the justifications of question in o.
func NewSearch(o *owl.Ontology, question *owl.Axiom, oracle Oracle) *Search {
	return searchIn(o, module.NewIndex(o, module.Bottom).Module(question, nil), question, oracle)
}

func searchIn(o *owl.Ontology, axioms []module.AxiomID, question *owl.Axiom, oracle Oracle) *Search {
	axioms = nearestFirst(o, axioms, question)
	small, renumbering := module.Renumber(o, axioms)
	question = renumbering.Axiom(question)
	return &Search{
		ontology: small, question: question, original: axioms, oracle: oracle,
		bottom: module.NewIndex(small, module.Bottom), top: module.NewIndex(small, module.Top),
		member: make([]bool, len(axioms)), verdicts: map[string]bool{},
	}
}

func (s *Search) everything() set {
	all := make(set, len(s.original))
	for i := range all {
		all[i] = module.AxiomID(i)
	}
	return all
}

// narrow takes ⊤- and ⊥-modules in turn, for as long as that pays. No justification is lost.
func (s *Search) narrow(axioms set) set {
	for {
		before := len(axioms)
		axioms = s.moduleOf(s.bottom, s.moduleOf(s.top, axioms))
		if !module.Shrank(before, len(axioms)) {
			slices.Sort(axioms)
			return axioms
		}
	}
}

func (s *Search) moduleOf(index *module.Index, axioms set) set {
	for _, id := range axioms {
		s.member[id] = true
	}
	defer clear(s.member)
	return index.Module(s.question, func(id module.AxiomID) bool { return s.member[id] })
}

// try reports whether the axioms entail the question, and returns those of them that can matter.
func (s *Search) try(ctx context.Context, axioms set) (relevant set, entailed bool, err error) {
	if ctx.Err() != nil {
		return nil, false, context.Cause(ctx)
	}
	relevant = s.narrow(axioms)
	var key []byte
	for _, id := range relevant {
		key = binary.AppendUvarint(key, uint64(id))
	}
	entailed, known := s.verdicts[string(key)]
	if !known {
		part, renumbering := module.Renumber(s.ontology, relevant)
		if entailed, err = s.oracle(ctx, part, renumbering.Axiom(s.question)); err != nil {
			return nil, false, err
		}
		s.verdicts[string(key)] = entailed
	}
	return relevant, entailed, nil
}

// one returns a justification among the axioms, if they hold any.
// It expands from the axioms nearest to the question until they are enough, and then contracts.
func (s *Search) one(ctx context.Context, axioms set) (justification set, found bool, err error) {
	axioms = s.narrow(axioms)
	for size := tuning.From(ctx, 0).Thresholds[tuning.FirstAxioms]; ; size *= 3 {
		enough, entailed, err := s.try(ctx, axioms[:min(size, len(axioms))])
		if entailed {
			s.needed = nil
			enough, err = s.contract(ctx, enough, enough)
		}
		if entailed || err != nil || size >= len(axioms) {
			return enough, entailed && err == nil, err
		}
	}
}

// contract drops from enough every suspect that the entailment can do without: all at once if it can, and else
// by halves, the further one first. An axiom stays only if dropping it alone failed, so the result is minimal.
func (s *Search) contract(ctx context.Context, enough, suspects set) (set, error) {
	rest := enough.without(suspects)
	if len(rest) == len(enough) {
		return enough, nil
	}
	relevant, entailed, err := s.try(ctx, rest)
	if entailed || err != nil {
		return relevant, err
	}
	if suspects = enough.without(rest); len(suspects) == 1 {
		s.needed = append(s.needed, suspects[0])
		return s.closeIn(ctx, enough)
	}
	half := len(suspects) / 2
	if enough, err = s.contract(ctx, enough, suspects[half:]); err != nil {
		return nil, err
	}
	return s.contract(ctx, enough, suspects[:half])
}

// closeIn tries whether the axioms around the needed ones are enough, since a justification hangs together.
func (s *Search) closeIn(ctx context.Context, enough set) (set, error) {
	const share = 4
	if len(enough)-len(s.needed) < tuning.From(ctx, 0).Thresholds[tuning.FewSuspects] {
		return enough, nil
	}
	var seed owl.Axiom
	add := func(a *owl.Axiom) {
		seed.Classes = append(seed.Classes, a.Classes...)
		seed.Roles = append(seed.Roles, a.Roles...)
		seed.DataProperties = append(seed.DataProperties, a.DataProperties...)
		seed.Individuals = append(seed.Individuals, a.Individuals...)
	}
	add(s.question)
	for _, id := range s.needed {
		add(s.ontology.Axioms[id])
	}
	around := slices.Clone(s.needed)
	for _, index := range []*module.Index{s.bottom, s.top} {
		near := index.Module(&seed, enough.has)
		around = append(around, near[:min(len(near), len(enough)/share)]...)
	}
	slices.Sort(around)
	relevant, entailed, err := s.try(ctx, slices.Compact(around))
	if entailed || err != nil {
		return relevant, err
	}
	return enough, nil
}

func (a set) has(id module.AxiomID) bool {
	_, ok := slices.BinarySearch(a, id)
	return ok
}

func (a set) with(id module.AxiomID) set {
	at, _ := slices.BinarySearch(a, id)
	return slices.Insert(slices.Clone(a), at, id)
}

func (a set) without(b set) set { return slices.DeleteFunc(slices.Clone(a), b.has) }
