package integer

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"owltax/internal/tuning"
)

func satisfies(rows []Row, values []uint64) bool {
	return !slices.ContainsFunc(rows, func(row Row) bool {
		var sum, term big.Int
		for _, v := range row.Variables {
			sum.Add(&sum, term.SetUint64(values[v]))
		}
		order := sum.Cmp(term.SetUint64(row.Bound))
		return row.AtMost && order > 0 || !row.AtMost && order < 0
	})
}

// solve checks that a solution is one, and that no value can be lowered.
func solve(t testing.TB, variables int, rows []Row) bool {
	t.Helper()
	values, feasible, err := Solve(t.Context(), variables, rows, new(tuning.Usual()))
	if err != nil || feasible && !satisfies(rows, values) {
		t.Fatalf("got %v, %v for %v", values, err, rows)
	}
	for v := range values {
		if values[v] > 0 {
			if values[v]--; satisfies(rows, values) {
				t.Fatalf("%v would do for %v", values, rows)
			}
			values[v]++
		}
	}
	if _, timed := t.(*testing.B); timed {
		return feasible
	}
	for _, thresholds := range []tuning.Thresholds{tuning.Smallest(), tuning.Largest()} {
		// Without its shortcuts the search can be slow, and then it proves nothing.
		ctx, stop := context.WithTimeout(t.Context(), 20*time.Millisecond)
		values, again, err := Solve(ctx, variables, rows, &thresholds)
		if stop(); err == nil && (again != feasible || again && !satisfies(rows, values)) {
			t.Fatalf("other thresholds give %v, %v for %v", values, again, rows)
		}
	}
	return feasible
}

func subset(random *rand.Rand, variables int) (members []Variable) {
	for v := range Variable(variables) {
		if random.IntN(2) == 0 {
			members = append(members, v)
		}
	}
	return members
}

func exactly(bound uint64, variables ...Variable) []Row {
	return []Row{{variables, false, bound}, {variables, true, bound}}
}

func TestAgainstBruteForce(t *testing.T) {
	const largest = 4
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := make(map[bool]int)
	for range 5000 {
		values := make([]uint64, 2+random.IntN(4))
		var rows []Row
		for range 2 + random.IntN(4) {
			rows = append(rows, exactly(2+random.Uint64N(largest-1), subset(random, len(values))...)[random.IntN(2):2]...)
			if random.IntN(3) == 0 {
				rows = rows[:len(rows)-1]
			}
		}
		var try func(v int) bool
		try = func(v int) bool {
			if v == len(values) {
				return satisfies(rows, values)
			}
			for values[v] = 0; values[v] <= largest; values[v]++ {
				if try(v + 1) {
					return true
				}
			}
			return false
		}
		got := solve(t, len(values), rows)
		if verdicts[got]++; !got && try(0) {
			t.Fatalf("missed %v for %v", values, rows)
		}
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}

// planted makes tight rows around a solution with huge values. With halves, that is only a rational solution.
func planted(random *rand.Rand, variables, count int, halves bool) (rows []Row) {
	doubled := make([]uint64, variables)
	for range count + 3 {
		v := random.IntN(variables)
		if doubled[v] = random.Uint64N(1 << 56); !halves {
			doubled[v] &^= 1
		}
	}
	for range count {
		members, sum := subset(random, variables), uint64(0)
		for _, v := range members {
			sum += doubled[v]
		}
		rows = append(rows, Row{members, false, sum / 2}, Row{members, true, (sum+1)/2 + random.Uint64N(5)/4})
	}
	return rows
}

func TestHugeBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		variables, count := 4+random.IntN(12), 2+random.IntN(7)
		if rows := planted(random, variables, count, false); !solve(t, variables, rows) {
			t.Fatalf("missed the solution of %v", rows)
		}
		solve(t, variables, planted(random, variables, count, true))
	}
}

// Each of x0+x1, x2+x3 and x4+x5 must be half the bound, and the region is as long as the bound is large.
func TestParityOnLongRegion(t *testing.T) {
	for _, bound := range []uint64{7, 8, 1<<62 - 1, 1 << 62} {
		rows := slices.Concat(exactly(bound, 0, 1, 2, 3), exactly(bound, 2, 3, 4, 5), exactly(bound, 0, 1, 4, 5),
			[]Row{{[]Variable{0, 2}, true, bound}, {[]Variable{1, 4}, true, bound}, {[]Variable{3, 5, 0}, true, bound}})
		if got := solve(t, 6, rows); got != (bound%2 == 0) {
			t.Errorf("feasible is %t for the bound %d", got, bound)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("enough")
	cancel(cause)
	if _, _, err := Solve(ctx, 3, slices.Concat(exactly(3, 0, 1), exactly(3, 1, 2), exactly(3, 0, 2)), new(tuning.Usual())); !errors.Is(err, cause) {
		t.Errorf("got %v, want the cause", err)
	}
}

func BenchmarkTwentyRows(b *testing.B) {
	random := rand.New(rand.NewPCG(3, 3))
	for b.Loop() {
		if !solve(b, 2000, planted(random, 2000, 10, false)) {
			b.Fatal("missed a solution")
		}
	}
}
