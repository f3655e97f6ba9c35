package examine

import (
	"context"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/disjoint"
	"owltax/reasoner/internal/tableau"
)

// A class such as A ≡ ∀r.C can hold anywhere without a sign, so it is a candidate for every subject. Pseudo-model
// merging (Haarslev, Möller and Turhan) refutes most such candidates without a test.
//
// Take a model with x in the subject, and one with y in ¬A that has no edge to an individual. Make x and y one element,
// with both labels and the edges of both. If no rule applies then, that is a model in which the subject is not under A.
// A rule that applies only now needs a premise from each side, and these are all the ways:
//
//   - Two concepts: one and its negation, the partners of a binary rule, or members of one disjoint set.
//   - Two data restrictions.
//   - A ∀ or ≤ of one side, and an edge of the other.
//   - A concept of one side, and an edge of the other to a neighbour that counts that concept.
//   - A loop of each side, along disjoint roles. The two share no other neighbour.
//   - A key or a rule about named individuals, if x is one.
//
// The edges are those of the graph, not those that the label asks for: merging gives a node edges that it never asked
// for. What every label holds is a premise of both sides already. The index lists A under all that could meet y in
// one of these ways.
type universals struct {
	always      []owl.Class
	byConcept   map[concept.ID][]owl.Class // where the subject's label holds that concept
	byComponent map[component][]owl.Class  // where it touches that component

	componentOf []component                // by property
	countsIn    map[concept.ID][]component // for each Counted concept, the components of the ≤s that count it
	global      *concept.Set               // what every label holds
}

// A component is a connected part of the hierarchy of object properties, or else one of the following.
type component uint32

const (
	dataComponent = ^component(iota)
	loopComponent // the loops along all roles that are disjoint from any
)

// indexUniversals returns the index. It takes a test for each class, and so is built only once as many questions have
// been asked without it. Those about the hierarchy of properties never need it.
func (e *Engine) indexUniversals(ctx context.Context) (*universals, error) {
	if u := e.universals.Load(); u != nil {
		return u, nil
	}
	u := &universals{always: e.Rules.Candidates(concept.Top)}
	few := e.settings.Thresholds[tuning.FewUniversals]
	if len(u.always) <= few || e.settings.Disabled.Has(tuning.ModelMerging) {
		e.universals.Store(u)
		return u, nil
	} else if few > 0 && e.questions.Load() < uint64(len(u.always)) {
		return u, nil
	}
	e.indexing.Lock()
	defer e.indexing.Unlock()
	if built := e.universals.Load(); built != nil {
		return built, nil
	}
	if err := u.build(ctx, e); err != nil {
		return nil, err
	}
	e.universals.Store(u)
	return u, nil
}

func (u *universals) build(ctx context.Context, e *Engine) error {
	rules, classes := e.Rules, u.always
	u.always, u.byConcept, u.byComponent = nil, map[concept.ID][]owl.Class{}, map[component][]owl.Class{}
	u.findComponents(rules)
	if u.global = new(concept.Set); e.contexts != nil {
		u.global = e.contexts.Of(concept.Top).Label()
	}
	t := e.borrow(rules.UsesNominals)
	defer e.giveBack(t, rules.UsesNominals)
	for _, c := range classes {
		satisfiable, err := t.Test(ctx, tableau.InstanceOf(concept.Top), concept.OfClass(c).Not())
		if err != nil {
			return err
		}
		if !satisfiable || !t.StandsAlone() {
			u.always = append(u.always, c)
			continue
		}
		enter := func(list []owl.Class) []owl.Class {
			if len(list) > 0 && list[len(list)-1] == c {
				return list
			}
			return append(list, c)
		}
		touch := func(k component) { u.byComponent[k] = enter(u.byComponent[k]) }
		u.componentsOfEdges(rules, t, touch)
		for fact := range t.Label() {
			u.components(rules, fact, touch)
			if u.global.Has(fact) {
				continue
			}
			u.byConcept[fact.Not()] = enter(u.byConcept[fact.Not()])
			if rules.Of[fact].Kind == absorb.Group {
				u.byConcept[fact] = enter(u.byConcept[fact])
			}
			for _, pair := range rules.Pairs(fact) {
				if !u.global.Has(pair.Partner) {
					u.byConcept[pair.Partner] = enter(u.byConcept[pair.Partner])
				}
			}
		}
	}
	return nil
}

// findComponents joins each property with those above it.
func (u *universals) findComponents(rules *absorb.Rules) {
	sets := disjoint.New[owl.ObjectProperty](rules.Roles.Len() / 2)
	for r := range owl.Role(rules.Roles.Len()) {
		for _, super := range rules.Roles.Supers(r) {
			sets.Join(r.Property(), super.Property())
		}
	}
	for _, leader := range sets.Leaders() {
		u.componentOf = append(u.componentOf, component(leader))
	}
	u.countsIn = map[concept.ID][]component{}
	for _, rule := range rules.Of {
		if k := u.componentOf[rule.Role.Property()]; rule.Kind == absorb.AtMost && rule.Filler != concept.Top && !slices.Contains(u.countsIn[rule.Filler], k) {
			u.countsIn[rule.Filler] = append(u.countsIn[rule.Filler], k)
		}
	}
}

// components reports each component in which a fact makes, restricts or is counted along an edge.
func (u *universals) components(rules *absorb.Rules, fact concept.ID, touch func(component)) {
	rule := rules.Of[fact]
	switch rule.Kind {
	case absorb.AtLeast, absorb.AtMost, absorb.Self:
		touch(u.componentOf[rule.Role.Property()])
	case absorb.Data:
		touch(dataComponent)
	case absorb.All:
		if !u.global.Has(fact) {
			for _, move := range rules.Moves(fact) {
				touch(u.componentOf[move.Role.Property()])
			}
		}
	}
	if rule.Traits&absorb.Counted != 0 && !u.global.Has(fact) {
		for _, k := range u.countsIn[fact] {
			touch(k)
		}
	}
}

// componentsOfEdges reports the components of the edges that the subject has in the model of t.
// Those of a closed context are all in its label, and it has no loop along a role that is disjoint from any.
func (u *universals) componentsOfEdges(rules *absorb.Rules, t *tableau.Tableau, touch func(component)) {
	for r, isLoop := range t.Edges() {
		if touch(u.componentOf[r.Property()]); isLoop && rules.Roles.Excludes(r) {
			touch(loopComponent)
		}
	}
}

// candidatesByEdges reports the universal candidates that the edges of the subject of t may lead to. It may repeat them.
func (u *universals) candidatesByEdges(rules *absorb.Rules, t *tableau.Tableau, report func([]owl.Class)) {
	if u.byComponent == nil {
		return
	}
	var seen []component
	u.componentsOfEdges(rules, t, func(k component) {
		if !slices.Contains(seen, k) {
			seen = append(seen, k)
			report(u.byComponent[k])
		}
	})
}

// candidates reports the universal candidates that one fact of a subject's label may lead to. It may repeat them.
func (u *universals) candidates(rules *absorb.Rules, fact concept.ID, report func([]owl.Class)) {
	switch {
	case fact == concept.Top:
		report(u.always)
	case u.byConcept == nil:
	case rules.Of[fact].Kind == absorb.Nominal:
		// Keys and rules apply to an individual, and cached models have edges to it that the graph does not show.
		report(rules.Candidates(concept.Top))
	default:
		report(u.byConcept[fact])
		u.components(rules, fact, func(k component) { report(u.byComponent[k]) })
	}
}
