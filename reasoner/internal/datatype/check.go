package datatype

import (
	"context"
	"encoding/binary"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
)

// A Restriction is ≥Count Property.Range, or ≤Count Property.Range. So ∃p.D is ≥1 p.D, and ∀p.D is ≤0 p.¬D.
type Restriction struct {
	Property owl.DataProperty
	Range    Range
	AtMost   bool
	Count    uint64
}

func (r Restriction) demands() bool { return !r.AtMost && r.Count > 0 }

// Check returns nil if one individual can satisfy all the restrictions, given a consistent theory.
// Otherwise it returns the indices, in order, of some that cannot hold together, none of them needless.
func (t *Theory) Check(ctx context.Context, rs []Restriction) (conflict []int, err error) {
	if ok, err := t.Satisfiable(ctx, rs); ok || err != nil {
		return nil, err
	}
	all := make([]int, len(rs))
	for i := range all {
		all[i] = i
	}
	return t.minimise(ctx, rs, nil, all)
}

// minimise returns a minimal part of the candidates that clashes with the kept restrictions, which can
// hold together. It is Junker's QuickXplain, which prefers early candidates and needs few checks for a small part.
func (t *Theory) minimise(ctx context.Context, rs []Restriction, kept, candidates []int) ([]int, error) {
	if len(candidates) == 1 {
		return candidates, nil
	}
	needed := func(added, others []int) ([]int, error) {
		given := slices.Concat(kept, added)
		subset := make([]Restriction, len(given))
		for i, index := range given {
			subset[i] = rs[index]
		}
		if ok, err := t.Satisfiable(ctx, subset); !ok {
			return nil, err
		}
		return t.minimise(ctx, rs, given, others)
	}
	early, late := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	late, err := needed(early, late)
	if err != nil {
		return nil, err
	}
	early, err = needed(late, early)
	if err != nil {
		return nil, err
	}
	return slices.Concat(early, late), nil
}

// Satisfiable is like [Theory.Check], but spares the search for the restrictions that are to blame.
func (t *Theory) Satisfiable(ctx context.Context, rs []Restriction) (bool, error) {
	demands := 0
	for _, r := range rs {
		switch p := &t.properties[r.Property]; {
		case r.demands() && p.empty:
			return false, nil
		case r.demands():
			demands++
		case r.AtMost && p.everyone:
			if ok, err := t.holdsOfAllValues(ctx, r); !ok {
				return false, err
			}
		}
	}
	if demands == 0 {
		return true, nil
	}
	if ok, settled := t.checkNamedValues(rs); settled {
		return ok, nil
	}
	for _, g := range t.groups(t.gather(rs).withoutSlack(t)) {
		if ok, err := t.groupSatisfiable(ctx, g); !ok {
			return false, err
		}
		if g.crowded {
			if ok, err := t.satisfiableByRange(ctx, g); !ok {
				return false, err
			}
		}
	}
	return true, nil
}

// satisfiableByRange checks the demands for each uncertain range alone, taking sides on just its own sets.
// So however many literals there are, none is both had and ruled out, had twice, or had by disjoint properties.
func (t *Theory) satisfiableByRange(ctx context.Context, g problem) (bool, error) {
	var ranges []Range
	byRange := make(map[Range][]Restriction)
	for _, d := range g.demands {
		if t.node(d.Range).uncertain {
			ranges, byRange[d.Range] = append(ranges, d.Range), append(byRange[d.Range], d)
		}
	}
	for _, r := range sortedSet(ranges) {
		part := problem{demands: byRange[r], limits: g.limits}
		t.leaves(r, make(map[Range]bool), func(leaf Range) {
			if t.node(leaf).uncertain && len(part.decided) < mostDecided && !slices.Contains(part.decided, leaf.plain()) {
				part.decided = append(part.decided, leaf.plain())
			}
		})
		if ok, err := t.groupSatisfiable(ctx, part); !ok {
			return false, err
		}
	}
	return true, nil
}

// checkNamedValues settles the commonest case without allocating: a few demands, each for a named value,
// with no disjointness or opaque set in play. The individual then has just those values.
func (t *Theory) checkNamedValues(rs []Restriction) (ok, settled bool) {
	if len(rs) > t.thresholds[tuning.FewDataRestrictions] {
		return false, false
	}
	for _, r := range rs {
		if r.demands() && (r.Count > 1 || !t.isSingleton(r.Range) || len(t.properties[r.Property].apart) > 0) {
			return false, false
		}
	}
	settled = true
	exceeded := func(limit Restriction) bool {
		counted := make([]Range, 0, 32) // on the stack
		for _, r := range rs {
			if r.demands() && t.under(r.Property, limit.Property) && !slices.Contains(counted, r.Range) {
				switch t.contains(limit.Range, &sample{named: r.Range}) {
				case yes:
					counted = append(counted, r.Range)
				case maybe:
					settled = false
				}
			}
		}
		return uint64(len(counted)) > limit.Count
	}
	for _, r := range rs {
		if r.AtMost && exceeded(r) {
			return false, true
		}
		if !r.demands() {
			continue
		}
		for _, p := range t.Supers(r.Property) {
			if slices.ContainsFunc(t.properties[p].limits, exceeded) {
				return false, true
			}
		}
	}
	return true, settled
}

func (t *Theory) groupSatisfiable(ctx context.Context, g problem) (bool, error) {
	if d := g.demands[0]; len(g.demands) == 1 && len(g.decided) == 0 && t.isSingleton(d.Range) {
		s := sample{named: d.Range}
		return d.Count == 1 && !slices.ContainsFunc(g.limits, func(limit Restriction) bool {
			return limit.Count == 0 && t.contains(limit.Range, &s) == yes
		}), nil
	}
	solve := func() (bool, error) {
		s, err := t.solve(ctx, g)
		return s != nil, err
	}
	if len(g.demands)+len(g.limits) > t.thresholds[tuning.FewDataRestrictions] {
		return solve()
	}
	key := binary.AppendUvarint(nil, uint64(len(g.demands)))
	key = append(append(key, byte(len(g.decided))), listKey(g.decided)...)
	for _, r := range slices.Concat(g.demands, g.limits) {
		key = binary.AppendUvarint(key, uint64(r.Property))
		key = binary.AppendUvarint(key, uint64(r.Range))
		key = binary.AppendUvarint(key, r.Count)
	}
	return t.verdicts.get(string(key), solve)
}
