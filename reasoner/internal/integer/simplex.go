package integer

import (
	"context"
	"math/big"
)

// An unknownID numbers the unknowns of a simplex: first the columns, then the sum of each equation.
type unknownID uint32

const noUnknown = ^unknownID(0)

// An unknown has integer bounds. The numbers are shared, and never changed in place.
type unknown struct {
	equations    []rowID
	isSum        bool     // its coefficient is -1, where that of a column is 1
	lower, upper *big.Int // upper is nil if there is none
	value        *big.Int // nil while the unknown is basic
}

func (u *unknown) fixed() bool { return u.upper != nil && u.lower.Cmp(u.upper) == 0 }

// A simplex finds rational points that satisfy the equations "columns - sum = 0" within the bounds.
// It is the method of Dutertre and de Moura in revised form: only the inverse of the basis is kept,
// as integers over one denominator, so the cost of a pivot does not grow with the number of columns.
type simplex struct {
	unknowns    []unknown
	basis       []unknownID
	inverse     [][]big.Int
	denominator big.Int   // positive
	numerators  []big.Int // of the values of the basis
}

func newSimplex(columns, sums []unknown) *simplex {
	s := &simplex{unknowns: append(columns, sums...), numerators: make([]big.Int, len(sums))}
	s.denominator.SetInt64(1)
	for i := range sums {
		s.basis = append(s.basis, unknownID(len(columns)+i))
		s.inverse = append(s.inverse, make([]big.Int, len(sums)))
		s.inverse[i][i].SetInt64(-1)
	}
	return s
}

// feasible moves to a point within all bounds, if there is one.
func (s *simplex) feasible(ctx context.Context) (bool, error) {
	for i := range s.unknowns {
		switch u := &s.unknowns[i]; {
		case u.upper != nil && u.lower.Cmp(u.upper) > 0:
			return false, nil
		case u.value == nil:
		case u.upper == nil || u.value.Cmp(u.upper) < 0:
			u.value = u.lower
		default:
			u.value = u.upper
		}
	}
	for pivots := 0; ctx.Err() == nil; pivots++ {
		s.evaluate()
		row, bound, rise := s.violated()
		if bound == nil {
			return true, nil
		}
		// The steepest column is quicker, but only Bland's rule is sure not to cycle.
		entering := s.entering(row, rise, pivots > 8*len(s.basis))
		if entering == noUnknown {
			return false, nil
		}
		s.unknowns[s.basis[row]].value = bound
		s.pivot(row, entering)
	}
	return false, context.Cause(ctx)
}

// remainder returns what the other unknowns must add up to in each equation, given the values of some.
func (s *simplex) remainder(given func(*unknown) *big.Int) []big.Int {
	rest := make([]big.Int, len(s.basis))
	for i := range s.unknowns {
		u := &s.unknowns[i]
		value := given(u)
		if value == nil || value.Sign() == 0 {
			continue
		}
		for _, e := range u.equations {
			if u.isSum {
				rest[e].Add(&rest[e], value)
			} else {
				rest[e].Sub(&rest[e], value)
			}
		}
	}
	return rest
}

func (s *simplex) evaluate() {
	rest := s.remainder(func(u *unknown) *big.Int { return u.value })
	var term big.Int
	for i, row := range s.inverse {
		sum := s.numerators[i].SetInt64(0)
		for j := range row {
			if row[j].Sign() != 0 && rest[j].Sign() != 0 {
				sum.Add(sum, term.Mul(&row[j], &rest[j]))
			}
		}
	}
}

// violated finds the first basic unknown that is beyond a bound. The bound is nil if there is none.
func (s *simplex) violated() (row rowID, bound *big.Int, rise bool) {
	var scaled big.Int
	for i, id := range s.basis {
		if bound != nil && id > s.basis[row] {
			continue
		}
		if u := &s.unknowns[id]; s.numerators[i].Cmp(scaled.Mul(u.lower, &s.denominator)) < 0 {
			row, bound, rise = rowID(i), u.lower, true
		} else if u.upper != nil && s.numerators[i].Cmp(scaled.Mul(u.upper, &s.denominator)) > 0 {
			row, bound, rise = rowID(i), u.upper, false
		}
	}
	return row, bound, rise
}

// slope sets z to how fast the basic unknown of a row falls as u rises, times the denominator.
func (s *simplex) slope(z *big.Int, row rowID, u *unknown) *big.Int {
	z.SetInt64(0)
	for _, e := range u.equations {
		z.Add(z, &s.inverse[row][e])
	}
	if u.isSum {
		z.Neg(z)
	}
	return z
}

// entering picks an unknown that has room to move the basic unknown of a row the right way.
func (s *simplex) entering(row rowID, rise, first bool) unknownID {
	best := noUnknown
	var slope, steepest big.Int
	for i := range s.unknowns {
		u := &s.unknowns[i]
		if u.value == nil || s.slope(&slope, row, u).CmpAbs(&steepest) <= 0 {
			continue
		}
		stop := u.lower
		if (slope.Sign() < 0) == rise {
			stop = u.upper
		}
		if stop != nil && u.value.Cmp(stop) == 0 {
			continue
		}
		best = unknownID(i)
		if first {
			break
		}
		steepest.Set(&slope)
	}
	return best
}

// pivot makes entering the basic unknown of a row. The divisions are exact, as in Bareiss's elimination.
func (s *simplex) pivot(row rowID, entering unknownID) {
	u := &s.unknowns[entering]
	var pivot, factor, left, right big.Int
	lead := s.inverse[row]
	if s.slope(&pivot, row, u).Sign() < 0 {
		pivot.Neg(&pivot)
		for j := range lead {
			lead[j].Neg(&lead[j])
		}
	}
	for i, other := range s.inverse {
		if rowID(i) == row {
			continue
		}
		if s.slope(&factor, rowID(i), u).Sign() == 0 && pivot.Cmp(&s.denominator) == 0 {
			continue
		}
		for j := range other {
			if other[j].Sign() == 0 && lead[j].Sign() == 0 {
				continue
			}
			left.Sub(left.Mul(&other[j], &pivot), right.Mul(&factor, &lead[j]))
			other[j].Quo(&left, &s.denominator)
		}
	}
	s.denominator.Set(&pivot)
	s.basis[row], u.value = entering, nil
}

// floors returns the present point rounded down, and the first unknown that is no integer there.
func (s *simplex) floors() (point []*big.Int, fractional unknownID) {
	point, fractional = make([]*big.Int, len(s.unknowns)), noUnknown
	for i := range s.unknowns {
		point[i] = s.unknowns[i].value
	}
	var rest big.Int
	for i, id := range s.basis {
		point[id], _ = new(big.Int).DivMod(&s.numerators[i], &s.denominator, &rest)
		if rest.Sign() != 0 {
			fractional = min(fractional, id)
		}
	}
	return point, fractional
}
