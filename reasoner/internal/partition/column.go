package partition

import (
	"cmp"
	"slices"

	"owltax/reasoner/internal/integer"
)

// admits reports whether c can gain a trait without showing a barred pattern.
func (s *solver) admits(c column, trait Trait) bool {
	return !slices.ContainsFunc(s.barredWith[trait], func(pattern []Trait) bool {
		return !slices.ContainsFunc(pattern, func(other Trait) bool { return other != trait && !c[other] })
	})
}

// addPlainColumns adds those that assume the least: each serves one demand, and escapes the limits that do not reach it.
func (s *solver) addPlainColumns() {
	for demand := range Trait(len(s.Demands)) {
		c := make(column, s.traits)
		if !s.admits(c, demand) {
			continue
		}
		c[demand] = true
		for limit := Trait(len(s.Demands)); limit < s.traits; limit++ {
			c[limit] = !slices.Contains(s.Reaches[demand], limit) && s.admits(c, limit)
		}
		s.columns = append(s.columns, c)
	}
}

// addPackedColumns adds columns that meet the demands between them, each with the neediest that it can take.
func (s *solver) addPackedColumns() {
	left := slices.Clone(s.Demands)
	for {
		needy := s.where(func(trait Trait) bool { return !s.isLimit(trait) && left[trait] > 0 })
		slices.SortStableFunc(needy, func(a, b Trait) int { return cmp.Compare(left[b], left[a]) })
		c := make(column, s.traits)
		needy = slices.DeleteFunc(needy, func(trait Trait) bool { c[trait] = s.admits(c, trait); return !c[trait] })
		if len(needy) == 0 {
			return
		}
		size := left[needy[len(needy)-1]]
		for _, trait := range needy {
			left[trait] -= size
		}
		s.addFilled(c)
	}
}

// addFilled gives c each further trait that it may have, the limits first, and adds it.
func (s *solver) addFilled(c column) {
	for trait := s.traits - 1; trait >= 0; trait-- {
		c[trait] = c[trait] || s.admits(c, trait)
	}
	s.columns = append(s.columns, c)
}

// addHelpfulColumn adds a column that a refutation does not cover, and reports whether there is one.
// Its traits must weigh more than all the limits together.
func (s *solver) addHelpfulColumn(weights []integer.Weight) bool {
	var limits integer.Weight
	for _, w := range weights[len(s.Demands):] {
		limits += w
	}
	heavy := s.where(func(trait Trait) bool { return weights[trait] > 0 })
	slices.SortStableFunc(heavy, func(a, b Trait) int { return cmp.Compare(weights[b], weights[a]) })
	c := make(column, s.traits)
	if !s.outweigh(c, heavy, weights, limits) {
		return false
	}
	s.addFilled(c)
	return true
}

// outweigh gives c some of the offered traits that weigh more than the target, and reports whether it could.
func (s *solver) outweigh(c column, offered []Trait, weights []integer.Weight, target integer.Weight) bool {
	if target < 0 {
		return true
	}
	offered = slices.DeleteFunc(slices.Clone(offered), func(trait Trait) bool { return !s.admits(c, trait) })
	for ; s.mostWeight(c, offered, weights) > target && s.ctx.Err() == nil; offered = offered[1:] {
		if c[offered[0]] = true; s.outweigh(c, offered[1:], weights, target-weights[offered[0]]) {
			return true
		}
		c[offered[0]] = false
	}
	return false
}

// mostWeight bounds what c can gain from the offered traits, which come heaviest first.
// It sorts them into sets whose members bar each other, so that only the first of each counts.
func (s *solver) mostWeight(c column, offered []Trait, weights []integer.Weight) (most integer.Weight) {
	var sets [][]Trait
	for _, trait := range offered {
		c[trait] = true
		i := slices.IndexFunc(sets, func(set []Trait) bool {
			return !slices.ContainsFunc(set, func(other Trait) bool { return s.admits(c, other) })
		})
		if c[trait] = false; i >= 0 {
			sets[i] = append(sets[i], trait)
		} else {
			sets, most = append(sets, []Trait{trait}), most+weights[trait]
		}
	}
	return most
}

// addLargestColumns adds each column that agrees with c before next, and can gain no trait. A further trait never
// breaks a restriction, so no other column is needed. Each trait that was left out must end up barred.
func (s *solver) addLargestColumns(c column, next Trait, leftOut []Trait) {
	hopeful := slices.Clone(c)
	for trait := next; trait < s.traits; trait++ {
		hopeful[trait] = s.admits(c, trait)
	}
	if s.ctx.Err() != nil || slices.ContainsFunc(leftOut, func(trait Trait) bool { return s.admits(hopeful, trait) }) {
		return
	}
	if next == s.traits {
		s.columns = append(s.columns, hopeful)
		return
	}
	if hopeful[next] {
		c[next] = true
		s.addLargestColumns(c, next+1, leftOut)
		c[next] = false
	}
	s.addLargestColumns(c, next+1, append(leftOut, next))
}
