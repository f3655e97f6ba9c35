package examine

import (
	"cmp"
	"context"
	"slices"

	"owltax/internal/oracle"
	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
	"owltax/reasoner/internal/tableau"
)

// What is entailed holds in every model, so one model shows all the candidates. Those that rest on no guess are
// entailed, and link_ask.go tests the others. Nothing is missed in the model that a complete graph stands for:
//
//   - A simple property joins two individuals only where an edge between their nodes implies it. Blockers and cached
//     models stand in for tree nodes, so they add no such edge.
//   - Any other property can follow a path through elements that the graph does not hold. So for one individual a at
//     a time, ∀p.Target is added to a. The model of that satisfies it, and has Target just where the labels do.
//     So each individual that p leads to has Target in its label.
//   - An individual may have any values that meet its restrictions. So an entailed value is one that those force.
//
// Individuals that are merged without a guess have the same links, so only their leader is looked at.
type linkSearch struct {
	*Engine
	members [][]owl.Individual // by leader: its named individuals
	leaders []owl.Individual   // those that have some

	links, openLinks   []oracle.Link // between leaders
	values, openValues []value
}

// A value is one of a leader. Its range is one of the theory of the first model.
type value struct {
	of owl.Individual
	datatype.Holding
}

// Links implements [oracle.Oracle].
func (e *Engine) Links(ctx context.Context, o *owl.Ontology, individuals []owl.Individual) ([]oracle.Link, []oracle.Value, error) {
	if len(individuals) == 0 {
		return nil, nil, nil
	}
	if e.Rules.LacksFlags {
		whole, err := newAsking(ctx, o, e.workers, e.settings, absorb.Questions{Links: true})
		if err != nil {
			return nil, nil, err
		}
		whole.ReportTo(e)
		e = whole
	}
	model := e.borrow(true)
	defer e.giveBack(model, true)
	if _, err := model.Test(ctx, e.shared.Individual(individuals[0]), concept.Top); err != nil {
		return nil, nil, err
	}
	s := &linkSearch{Engine: e, members: make([][]owl.Individual, e.Rules.Individuals)}
	for _, a := range individuals {
		leader := model.Leader(a)
		if s.members[leader] = append(s.members[leader], a); len(s.members[leader]) == 1 {
			s.leaders = append(s.leaders, leader)
		}
	}
	isRead, others := make([]bool, e.Rules.Roles.Len()), []owl.ObjectProperty(nil)
	for p := owl.BottomObjectProperty + 1; int(p) < o.ObjectProperties.Len(); p++ {
		if named := !o.ObjectProperties.Anonymous(p); named && e.Rules.Roles.Simple(p.Role()) {
			isRead[p.Role()] = true
		} else if named {
			others = append(others, p)
		}
	}
	for _, a := range s.leaders {
		s.readEdges(model, a, isRead)
		if err := cmp.Or(s.readValues(model, a, &o.DataProperties), context.Cause(ctx)); err != nil {
			return nil, nil, err
		}
	}
	if len(others)+len(s.openLinks)+len(s.openValues) > 0 {
		if err := s.ask(ctx, o, others, model.Theory()); err != nil {
			return nil, nil, err
		}
	}
	return s.linksOfMembers(), s.spell(o, model.Theory()), nil
}

// readEdges notes the links from a along the roles that are to be read.
func (s *linkSearch) readEdges(model *tableau.Tableau, a owl.Individual, isRead []bool) {
	var certain, open []oracle.Link
	for r, end := range model.Ends(a) {
		for _, super := range s.Rules.Roles.Supers(r) {
			switch l := (oracle.Link{From: a, Property: super.Property(), To: end.To}); {
			case !isRead[super] || s.members[end.To] == nil:
			case end.Certain:
				certain = append(certain, l)
			default:
				open = append(open, l)
			}
		}
	}
	certain, open = settled(certain, open, func(l, m oracle.Link) int {
		return cmp.Or(cmp.Compare(l.Property, m.Property), cmp.Compare(l.To, m.To))
	})
	s.links, s.openLinks = append(s.links, certain...), append(s.openLinks, open...)
}

func (s *linkSearch) readValues(model *tableau.Tableau, a owl.Individual, names *owl.Names[owl.DataProperty]) error {
	forced, certain, err := model.Values(a)
	certain, open := settled(slices.Clone(certain), forced, func(g, h datatype.Holding) int {
		return cmp.Or(cmp.Compare(g.Property, h.Property), cmp.Compare(g.Value, h.Value))
	})
	note := func(to []value, holdings []datatype.Holding) []value {
		for _, h := range holdings {
			if !names.Anonymous(h.Property) {
				to = append(to, value{a, h})
			}
		}
		return to
	}
	s.values, s.openValues = note(s.values, certain), note(s.openValues, open)
	return err
}

// settled returns both lists without repeats, and the second without what is in the first.
func settled[T comparable](certain, open []T, compare func(T, T) int) ([]T, []T) {
	slices.SortFunc(certain, compare)
	slices.SortFunc(open, compare)
	certain = slices.Compact(certain)
	return certain, slices.DeleteFunc(slices.Compact(open), func(x T) bool {
		_, found := slices.BinarySearchFunc(certain, x, compare)
		return found
	})
}

func (s *linkSearch) linksOfMembers() []oracle.Link {
	links := make([]oracle.Link, 0, len(s.links))
	for _, l := range s.links {
		for _, from := range s.members[l.From] {
			for _, to := range s.members[l.To] {
				links = append(links, oracle.Link{From: from, Property: l.Property, To: to})
			}
		}
	}
	return links
}
