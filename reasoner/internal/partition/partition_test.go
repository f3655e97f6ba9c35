package partition

import (
	"math/rand/v2"
	"slices"
	"testing"

	"owltax/internal/tuning"
	"owltax/reasoner/internal/integer"
)

func randomProblem(r *rand.Rand) Problem {
	var p Problem
	for range 1 + r.IntN(5) {
		p.Demands, p.Reaches = append(p.Demands, 1+r.Uint64N(4)), append(p.Reaches, nil)
	}
	for range r.IntN(3) {
		limit := Trait(len(p.Demands) + len(p.Limits))
		p.Limits = append(p.Limits, r.Uint64N(7))
		for demand := range p.Demands {
			if r.IntN(5) > 0 {
				p.Reaches[demand] = append(p.Reaches[demand], limit)
			}
			if r.IntN(4) > 0 {
				p.Barred = append(p.Barred, []Trait{Trait(demand), limit})
			}
		}
	}
	for range r.IntN(7) {
		var pattern []Trait
		for _, trait := range r.Perm(len(p.Demands) + len(p.Limits)) {
			if len(pattern) < 2 || r.IntN(6) == 0 {
				pattern = append(pattern, Trait(trait))
			}
		}
		p.Barred = append(p.Barred, pattern)
	}
	return p
}

func (p Problem) bars(has func(Trait) bool) bool {
	return slices.ContainsFunc(p.Barred, func(pattern []Trait) bool {
		return !slices.ContainsFunc(pattern, func(trait Trait) bool { return !has(trait) })
	})
}

// feasible decides the restrictions of some traits with a variable for every set of them.
func feasible(t *testing.T, p Problem, traits []Trait) bool {
	bounds, rows := slices.Concat(p.Demands, p.Limits), make([]integer.Row, len(traits))
	for i, trait := range traits {
		rows[i] = integer.Row{AtMost: int(trait) >= len(p.Demands), Bound: bounds[trait]}
		for set := range 1 << len(traits) {
			has := func(trait Trait) bool { j := slices.Index(traits, trait); return j >= 0 && set>>j&1 == 1 }
			if !p.bars(has) && has(trait) != rows[i].AtMost {
				rows[i].Variables = append(rows[i].Variables, integer.Variable(set))
			}
		}
	}
	thresholds := tuning.Usual()
	_, solved, err := integer.Solve(t.Context(), 1<<len(traits), rows, &thresholds)
	if err != nil {
		t.Fatal(err)
	}
	return solved
}

func TestPartsMeetTheRestrictionsOrTheBlamedOnesFail(t *testing.T) {
	r, thresholds, failures := rand.New(rand.NewPCG(1, 2)), tuning.Usual(), 0
	const problems = 3000
	for range problems {
		p := randomProblem(r)
		parts, blamed, err := Solve(t.Context(), p, &thresholds)
		if err != nil {
			t.Fatal(err)
		} else if blamed != nil {
			if failures++; feasible(t, p, blamed) {
				t.Fatalf("%+v: the traits %v can be met", p, blamed)
			}
			continue
		}
		for trait, bound := range slices.Concat(p.Demands, p.Limits) {
			isLimit, sum := trait >= len(p.Demands), uint64(0)
			for _, part := range parts {
				has := func(trait Trait) bool { return slices.Contains(slices.Concat(part.Serves, part.Escapes), trait) }
				if p.bars(has) {
					t.Fatalf("%+v: the part %v is barred", p, part)
				} else if has(Trait(trait)) != isLimit {
					sum += part.Size
				}
			}
			if isLimit && sum > bound || !isLimit && sum < bound {
				t.Fatalf("%+v: the parts %v break restriction %d", p, parts, trait)
			}
		}
	}
	if failures < problems/10 || failures > problems*9/10 {
		t.Errorf("%d of %d problems have no solution", failures, problems)
	}
}

// Five demands in a ring, of which neighbours bar each other, fit two and a half parts. Two rings do not fit five.
func TestFractionsAreNoSolution(t *testing.T) {
	p := Problem{Demands: slices.Repeat([]uint64{1}, 10), Limits: []uint64{5}, Reaches: slices.Repeat([][]Trait{{10}}, 10)}
	for i := range Trait(10) {
		p.Barred = append(p.Barred, []Trait{i, 10}, []Trait{i, i/5*5 + (i+1)%5})
		for j := Trait(5); i < 5 && j < 10; j++ {
			p.Barred = append(p.Barred, []Trait{i, j})
		}
	}
	thresholds := tuning.Usual()
	for limit, want := range map[uint64]bool{5: false, 6: true} {
		p.Limits[0] = limit
		if parts, _, err := Solve(t.Context(), p, &thresholds); (parts != nil) != want || err != nil {
			t.Errorf("with room for %d: got %v, %v", limit, parts, err)
		}
	}
}

// There are 2^40 largest parts.
func TestManyPairsNeedFewColumns(t *testing.T) {
	const demands = 80
	p := Problem{Demands: slices.Repeat([]uint64{3}, demands), Limits: []uint64{0}, Reaches: slices.Repeat([][]Trait{{demands}}, demands)}
	for i := range Trait(demands) {
		p.Barred = append(p.Barred, []Trait{i, demands}, []Trait{i, i ^ 1})
	}
	thresholds := tuning.Usual()
	for limit, want := range map[uint64]bool{5: false, 6: true} {
		p.Limits[0] = limit
		if parts, _, err := Solve(t.Context(), p, &thresholds); (parts != nil) != want || err != nil {
			t.Errorf("with room for %d: got %v, %v", limit, parts, err)
		}
	}
}
