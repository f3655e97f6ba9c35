package integer

import (
	"context"
	"math/big"
	"slices"

	"owltax/internal/tuning"
)

// solveExactly decides the system by branch and bound, and sets values if it is feasible.
func (s *system) solveExactly(ctx context.Context, values []uint64) (bool, error) {
	columns, open := s.spendUnlimited(values)
	b := search{simplex: s.relax(columns, open), residues: int64(s.thresholds[tuning.Residues]), thinReach: int64(s.thresholds[tuning.ThinReach])}
	// Deepening step by step keeps the search from drifting along an edge that has no integer point.
	for depth := 6; ; depth += depth / 2 {
		b.cutShort = false
		point, err := b.branch(ctx, depth)
		if point != nil {
			for i, c := range columns {
				values[c.variable] = point[i].Uint64()
			}
			return true, nil
		}
		if err != nil || !b.cutShort {
			return false, err
		}
		b.thorough = true
	}
}

// spendUnlimited meets the demands of each column that is in no limit, which costs nothing.
// It returns the columns that are still of use, all bounded, and what is left of each row's bound.
func (s *system) spendUnlimited(values []uint64) (columns []column, left []uint64) {
	left = s.bounds()
	for _, c := range s.columns {
		if len(c.limits) == 0 {
			for _, r := range c.demands {
				values[c.variable], left[r] = max(values[c.variable], left[r]), 0
			}
		}
	}
	for _, c := range s.columns {
		if slices.ContainsFunc(c.demands, func(r rowID) bool { return left[r] > 0 }) {
			columns = append(columns, c)
		}
	}
	return columns, left
}

// relax builds the simplex. Rows over the same columns become one equation with two bounds.
func (s *system) relax(columns []column, bounds []uint64) *simplex {
	zero := new(big.Int)
	members := make([][]unknownID, len(s.rows))
	unknowns := make([]unknown, len(columns))
	for i, c := range columns {
		unknowns[i] = unknown{lower: zero, value: zero}
		for _, r := range slices.Concat(c.demands, c.limits) {
			members[r] = append(members[r], unknownID(i))
		}
	}
	var sums []unknown
	equations := make(map[string]rowID)
	for r, row := range s.rows {
		if bounds[r] == 0 || row.AtMost && len(members[r]) == 0 {
			continue
		}
		key := string(appendKey(nil, members[r]))
		e, known := equations[key]
		if !known {
			e = rowID(len(sums))
			equations[key] = e
			sums = append(sums, unknown{equations: []rowID{e}, isSum: true, lower: zero})
			for _, id := range members[r] {
				unknowns[id].equations = append(unknowns[id].equations, e)
			}
		}
		sum, bound := &sums[e], new(big.Int).SetUint64(bounds[r])
		if row.AtMost && (sum.upper == nil || bound.Cmp(sum.upper) < 0) {
			sum.upper = bound
		} else if !row.AtMost && bound.Cmp(sum.lower) > 0 {
			sum.lower = bound
		}
	}
	return newSimplex(unknowns, sums)
}

// A search looks for an integer point. Splitting at fractions nearly always ends at once, but on a long thin
// region it takes as many steps as the region is long. So a thorough search splits the thin direction
// first, and gives up on a region whose equations have no integer solution at all.
type search struct {
	*simplex
	residues, thinReach int64 // see package tuning

	thorough bool
	cutShort bool // some branch was left for its depth
}

func (b *search) branch(ctx context.Context, depth int) ([]*big.Int, error) {
	if ok, err := b.feasible(ctx); !ok {
		return nil, err
	}
	point, split := b.floors()
	if split == noUnknown {
		return point, nil
	}
	if rounded := b.round(b.residues); rounded != nil {
		return rounded, nil
	}
	at := point[split]
	if b.thorough {
		defer b.restoreBounds(slices.Clone(b.unknowns))
		thin, err := b.confine(ctx, point)
		if err != nil || !b.latticeSolvable() {
			return nil, err
		}
		if thin != noUnknown {
			split, at = thin, new(big.Int).Add(b.unknowns[thin].lower, b.unknowns[thin].upper)
			at.Rsh(at, 1)
		}
	}
	if depth == 0 {
		b.cutShort = true
		return nil, nil
	}
	u := &b.unknowns[split]
	lower, upper := u.lower, u.upper
	defer func() { u.lower, u.upper = lower, upper }()
	if upper == nil || at.Cmp(upper) < 0 {
		u.upper = at
	}
	if point, err := b.branch(ctx, depth-1); point != nil || err != nil {
		return point, err
	}
	u.upper = upper
	if above := plus(at, 1); above.Cmp(lower) > 0 {
		u.lower = above
	}
	return b.branch(ctx, depth-1)
}

func plus(x *big.Int, n int64) *big.Int { return new(big.Int).Add(x, big.NewInt(n)) }

func (b *search) restoreBounds(saved []unknown) {
	for i, u := range saved {
		b.unknowns[i].lower, b.unknowns[i].upper = u.lower, u.upper
	}
}

// confine tightens the bounds of each unknown that cannot move far from a point.
// It returns the one with fewest values left, of those that have several.
func (b *search) confine(ctx context.Context, point []*big.Int) (unknownID, error) {
	thinnest, least := noUnknown, 2*b.thinReach
	for i := range b.unknowns {
		u := &b.unknowns[i]
		if u.fixed() {
			continue
		}
		above, err := b.reach(ctx, u, point[i], 1)
		if err != nil {
			return noUnknown, err
		}
		if above == b.thinReach {
			continue
		}
		below, err := b.reach(ctx, u, point[i], -1)
		if err != nil {
			return noUnknown, err
		}
		if below == b.thinReach {
			continue
		}
		u.lower, u.upper = plus(point[i], -below), plus(point[i], above)
		if width := above + below; width > 0 && width < least {
			thinnest, least = unknownID(i), width
		}
	}
	return thinnest, nil
}

// reach returns how many whole steps, up to thinReach, u can take from a value in a direction.
func (b *search) reach(ctx context.Context, u *unknown, from *big.Int, direction int64) (int64, error) {
	bound := &u.lower
	if direction < 0 {
		bound = &u.upper
	}
	defer func(saved *big.Int) { *bound = saved }(*bound)
	for steps := range b.thinReach {
		*bound = plus(from, direction*(steps+1))
		if ok, err := b.feasible(ctx); !ok {
			return steps, err
		}
	}
	return b.thinReach, nil
}

// latticeSolvable reports whether the equations have an integer solution, if all bounds are ignored
// but those that fix an unknown. It brings the other columns into echelon form by Euclid's algorithm.
func (b *search) latticeSolvable() bool {
	echelon := make([][]big.Int, len(b.basis))
	for i := range b.unknowns {
		if b.unknowns[i].fixed() {
			continue
		}
		vector := make([]big.Int, len(b.basis))
		for _, e := range b.unknowns[i].equations {
			vector[e].SetInt64(1)
		}
		for e := range echelon {
			for vector != nil && vector[e].Sign() != 0 {
				if reduce(vector, echelon[e], e); vector[e].Sign() != 0 {
					vector, echelon[e] = echelon[e], vector
				}
			}
		}
	}
	rest := b.remainder(func(u *unknown) *big.Int {
		if u.fixed() {
			return u.lower
		}
		return nil
	})
	for e := range echelon {
		if reduce(rest, echelon[e], e); rest[e].Sign() != 0 {
			return false
		}
	}
	return true
}

// reduce subtracts the multiple of by that leaves the least remainder at position lead.
func reduce(vector, by []big.Int, lead int) {
	if by == nil {
		return
	}
	var times, term big.Int
	times.Quo(&vector[lead], &by[lead])
	for e := lead; e < len(by); e++ {
		vector[e].Sub(&vector[e], term.Mul(&times, &by[e]))
	}
}
