// Package datatype is the OWL 2 datatype map as a theory solver: it decides whether the data restrictions
// on one individual can hold together. It reports a clash only if that is certain, whatever the datatypes
// outside the map mean.
//
// The ranges in play cut the data domain into cells, whose values no range tells apart. What is left is
// to count: how many values of each cell does the individual have, and by which properties?
package datatype

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
)

// A Theory holds the axioms on data properties and datatypes, and the ranges interned so far.
// [Theory.Range], [Theory.Value] and [Theory.ScarceValues] add to it, and must run alone.
// The other methods are safe for concurrent use.
type Theory struct {
	nodes     []node
	byKey     map[string]Range
	byValue   map[identity]Range
	byName    map[string]Range
	byPointer map[*owl.DataRange]translated
	spellings map[Range]owl.Literal // of unknown values; for an opaque datatype, its IRI alone
	automata  map[string]*automaton // by pattern
	builtIns  map[string]*facets
	bases     map[string]string // the built-in datatype that a defined one restricts

	definitions map[string]*owl.Axiom // by datatype

	properties []property
	losses     []Loss
	consistent bool

	thresholds tuning.Thresholds
	regions    *cache[[]*region]
	verdicts   *cache[bool]
}

// A Loss is an axiom that could be used only in part, or not at all.
type Loss struct {
	Axiom  *owl.Axiom
	Reason string
}

type property struct {
	supers   []owl.DataProperty // sorted, with itself and the top property
	apart    []separation       // those of all its supers
	limits   []Restriction      // its own ranges and functionality
	empty    bool
	everyone bool // it is above the top property, so it relates each individual to each value
}

// A separation is a place in a DisjointDataProperties axiom. No value has two places in the same axiom.
type separation struct{ axiom, place uint32 }

// NewTheory reads the axioms on the hierarchy, disjointness, ranges and functionality of data properties,
// and the datatype definitions.
func NewTheory(o *owl.Ontology, thresholds tuning.Thresholds) *Theory {
	t := &Theory{
		nodes:      []node{{kind: everything}},
		byKey:      make(map[string]Range),
		byValue:    make(map[identity]Range),
		byName:     make(map[string]Range),
		byPointer:  make(map[*owl.DataRange]translated),
		spellings:  make(map[Range]owl.Literal),
		automata:   make(map[string]*automaton),
		builtIns:   make(map[string]*facets),
		bases:      make(map[string]string),
		properties: make([]property, o.DataProperties.Len()),
		thresholds: thresholds,
	}
	t.startCaches()
	t.define(o.Axioms)
	parents := make([][]owl.DataProperty, len(t.properties))
	apart := make([][]separation, len(t.properties))
	for i, a := range o.Axioms {
		switch ps := a.DataProperties; a.Kind {
		case owl.SubDataPropertyOf:
			parents[ps[0]] = append(parents[ps[0]], ps[1])
		case owl.EquivalentDataProperties:
			for j, p := range ps {
				parents[p] = append(parents[p], ps[(j+1)%len(ps)])
			}
		case owl.DisjointDataProperties:
			for j, p := range ps {
				apart[p] = append(apart[p], separation{uint32(i), uint32(j)})
			}
		case owl.DataPropertyRange:
			r, problem := t.Range(a.Ranges[0])
			t.lose(a, problem)
			t.limit(ps[0], r^1, 0)
		case owl.FunctionalDataProperty:
			t.limit(ps[0], AnyValue, 1)
		}
	}
	t.closeHierarchy(parents, apart)
	t.consistent = t.admitsTop()
	return t
}

func (t *Theory) lose(a *owl.Axiom, reason string) {
	if reason != "" {
		t.losses = append(t.losses, Loss{a, reason})
	}
}

func (t *Theory) limit(p owl.DataProperty, r Range, count uint64) {
	t.properties[p].limits = append(t.properties[p].limits, Restriction{p, r, true, count})
}

func (t *Theory) closeHierarchy(parents [][]owl.DataProperty, apart [][]separation) {
	reachedFrom := make([]*property, len(t.properties))
	for i := range t.properties {
		p := &t.properties[i]
		for pending := []owl.DataProperty{owl.DataProperty(i), owl.TopDataProperty}; len(pending) > 0; {
			q := pending[0]
			if pending = pending[1:]; reachedFrom[q] != p {
				reachedFrom[q] = p
				p.supers = append(p.supers, q)
				p.apart = append(p.apart, apart[q]...)
				pending = append(pending, parents[q]...)
			}
		}
		slices.Sort(p.supers)
		p.empty = has(p.supers, owl.BottomDataProperty) || separated(p.apart, p.apart)
	}
	for _, p := range t.Supers(owl.TopDataProperty) {
		t.properties[p].everyone = true
	}
}

// separated reports whether no value can have the places of both lists.
func separated(these, those []separation) bool {
	for _, a := range these {
		for _, b := range those {
			if a.axiom == b.axiom && a.place != b.place {
				return true
			}
		}
	}
	return false
}

func (t *Theory) admitsTop() bool {
	for _, p := range t.Supers(owl.TopDataProperty) {
		for _, limit := range t.properties[p].limits {
			if ok, _ := t.holdsOfAllValues(context.Background(), limit); !ok {
				return false
			}
		}
	}
	return !t.properties[owl.TopDataProperty].empty
}

// Losses lists the axioms that were weakened or left out.
func (t *Theory) Losses() []Loss { return t.losses }

// Consistent reports whether the axioms alone admit an individual.
func (t *Theory) Consistent() bool { return t.consistent }

// Supers returns the properties that are told to be above p, directly or not, in order.
// They include p and the top property. The caller must not change the slice.
func (t *Theory) Supers(p owl.DataProperty) []owl.DataProperty { return t.properties[p].supers }

func (t *Theory) under(p, q owl.DataProperty) bool { return p == q || has(t.Supers(p), q) }
