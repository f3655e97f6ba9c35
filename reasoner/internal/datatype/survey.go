package datatype

import (
	"context"
	"slices"

	"owltax/owl"
)

// A survey sorts the uses of a whole ontology for [Theory.Doubts].
//
// An atom is an opaque set or an unknown literal, or the complement of one. A circle is a set of properties with
// demands, whose values can be chosen without regard to those of any other.
type survey struct {
	*Theory
	ctx             context.Context
	demands, limits [][]use // by property
	inKey           []bool  // by property
	joined          unionFind
	atomsOf         map[Range][]Range
	likedSets       map[Range]bool // the sides of opaque sets that some use likes
	likedLeaves     map[Range]bool // the same as Check sees it, to which avoiding a literal is also avoiding its datatype
}

func newSurvey(ctx context.Context, t *Theory, axioms []*owl.Axiom) *survey {
	n := len(t.properties)
	s := &survey{
		Theory: t, ctx: ctx, demands: make([][]use, n), limits: make([][]use, n), inKey: make([]bool, n), joined: newUnionFind(n),
		atomsOf: make(map[Range][]Range), likedSets: make(map[Range]bool), likedLeaves: make(map[Range]bool),
	}
	for _, a := range axioms {
		for _, p := range a.DataProperties {
			s.inKey[p] = s.inKey[p] || a.Kind == owl.HasKey
		}
		if a.Rule != nil {
			for _, atom := range a.Rule.Body {
				if readsValue(atom) {
					s.inKey[atom.DataProperty] = true // like a key, a rule can tell whether two values are one
				}
			}
		}
	}
	uses, valued := t.uses(axioms), make([]bool, n)
	for _, u := range uses {
		for _, p := range t.Supers(u.Property) {
			valued[p] = valued[p] || !u.AtMost
		}
	}
	for _, u := range uses {
		if !valued[u.Property] && !t.properties[u.Property].everyone {
			continue // a limit on a property that can stay empty
		}
		if u.AtMost {
			s.limits[u.Property] = append(s.limits[u.Property], u)
		} else {
			s.demands[u.Property] = append(s.demands[u.Property], u)
		}
		for _, atom := range s.atoms(u.liked()) {
			t.leaves(atom, make(map[Range]bool), func(leaf Range) { s.likedLeaves[leaf] = true })
			if s.isLiteral(atom) {
				atom = t.datatype(t.spellings[atom.plain()].Datatype) // it lies there, liked or not
			}
			t.leaves(atom, make(map[Range]bool), func(leaf Range) { s.likedSets[leaf] = true })
		}
	}
	s.joinAsGroups()
	return s
}

// joinAsGroups joins the properties that count towards one limit, or fall under one disjointness axiom.
func (s *survey) joinAsGroups() {
	counted, rivals := make(map[owl.DataProperty][]int), make(map[uint32][]int)
	for p, demands := range s.demands {
		if demands == nil {
			continue
		}
		for _, limit := range s.limitsAbove(owl.DataProperty(p)) {
			if limit.Count > 0 {
				counted[limit.Property] = append(counted[limit.Property], p)
			}
		}
		for _, place := range s.properties[p].apart {
			rivals[place.axiom] = append(rivals[place.axiom], p)
		}
	}
	for _, members := range counted {
		s.joined.join(members)
	}
	for _, members := range rivals {
		s.joined.join(members)
	}
}

// joinBy also joins the circles that have an atom of some kind in common.
func (s *survey) joinBy(kind func(Range) bool) {
	holder := make(map[Range]int)
	for _, circle := range s.circles() {
		for _, set := range s.setsIn(s.usesOf(circle), kind) {
			if other, ok := holder[set]; ok {
				s.joined.join([]int{other, int(circle[0])})
			}
			holder[set] = int(circle[0])
		}
	}
}

func (s *survey) circles() [][]owl.DataProperty {
	circles := make([][]owl.DataProperty, len(s.demands))
	for p, demands := range s.demands {
		if first := s.joined.first(p); demands != nil {
			circles[first] = append(circles[first], owl.DataProperty(p))
		}
	}
	return slices.DeleteFunc(circles, func(c []owl.DataProperty) bool { return c == nil })
}

func (s *survey) limitsAbove(p owl.DataProperty) (limits []use) {
	for _, super := range s.Supers(p) {
		limits = append(limits, s.limits[super]...)
	}
	return limits
}

func (s *survey) usesOf(circle []owl.DataProperty) (uses []use) {
	for _, p := range circle {
		uses = append(append(uses, s.demands[p]...), s.limitsAbove(p)...)
	}
	return uses
}

func (s *survey) keyed(p owl.DataProperty) bool {
	return slices.ContainsFunc(s.Supers(p), func(super owl.DataProperty) bool { return s.inKey[super] })
}

func (s *survey) hasRival(p owl.DataProperty, among []owl.DataProperty) bool {
	return slices.ContainsFunc(among, func(q owl.DataProperty) bool { return separated(s.properties[p].apart, s.properties[q].apart) })
}

// atoms returns the atoms of r, complemented where they occur negatively. A literal brings those of its datatype,
// where that is defined.
func (s *survey) atoms(r Range) []Range {
	n := s.node(r)
	atoms, known := s.atomsOf[r]
	if known || !n.uncertain {
		return atoms
	}
	if n.kind != intersection || s.isLiteral(r) {
		atoms = []Range{r}
	}
	for _, operand := range n.operands {
		if !s.isLiteral(r) || s.node(operand).kind == intersection {
			atoms = append(atoms, s.atoms(operand^(r&1))...)
		}
	}
	s.atomsOf[r] = sortedSet(atoms)
	return s.atomsOf[r]
}

// setsIn returns the atoms of some kind, without complements. The datatype of a literal counts as one.
func (s *survey) setsIn(uses []use, kind func(Range) bool) (sets []Range) {
	for _, u := range uses {
		for _, atom := range s.atoms(u.Range) {
			for _, set := range [...]Range{atom.plain(), s.datatype(s.spellings[atom.plain()].Datatype).plain()} {
				if kind(set) {
					sets = append(sets, set)
				}
			}
		}
	}
	return sortedSet(sets)
}

func (s *survey) isLiteral(r Range) bool {
	_, spelt := s.spellings[r.plain()]
	return spelt && s.node(r).kind != opaque
}

func (s *survey) hasLiteral(u use) bool { return slices.ContainsFunc(s.atoms(u.Range), s.isLiteral) }

func (s *survey) twoSided(r Range) bool {
	return s.node(r).kind == opaque && s.likedSets[r] && s.likedSets[r^1]
}

// contestable reports whether Check could have to try an opaque set both ways.
func (s *survey) contestable(r Range) bool {
	return s.node(r).kind == opaque && s.likedLeaves[r] && s.likedLeaves[r^1]
}
