package integer

import (
	"context"
	"math/big"
)

// A Weight tells how much a row counts in a refutation.
type Weight int64

// Refute returns a weight for each row if not even fractions satisfy them all, and else nil. It also returns nil if
// the weights would be too large to add up.
//
// By Farkas's lemma, the weighted at-least bounds add up to more than the at-most ones, while no variable weighs more
// in its at-least rows than in its at-most rows. So a further variable can help only if it does.
func Refute(ctx context.Context, variables int, rows []Row) ([]Weight, error) {
	zero := new(big.Int)
	columns, sums := make([]unknown, variables), make([]unknown, len(rows))
	for v := range columns {
		columns[v] = unknown{lower: zero, value: zero}
	}
	for i, row := range rows {
		sums[i] = unknown{equations: []rowID{rowID(i)}, isSum: true, lower: new(big.Int).SetUint64(row.Bound)}
		if row.AtMost {
			sums[i].lower, sums[i].upper = zero, sums[i].lower
		}
		for _, v := range row.Variables {
			columns[v].equations = append(columns[v].equations, rowID(i))
		}
	}
	s := newSimplex(columns, sums)
	if feasible, err := s.feasible(ctx); feasible || err != nil {
		return nil, err
	}
	// The basic unknown that nothing can move is a combination of the equations.
	stuck, _, rise := s.violated()
	weights := make([]Weight, len(rows))
	for i, row := range rows {
		factor := &s.inverse[stuck][i]
		if factor.BitLen() > 40 {
			return nil, nil
		}
		if weights[i] = Weight(factor.Int64()); rise != row.AtMost {
			weights[i] = -weights[i]
		}
		weights[i] = max(weights[i], 0) // below 0, it only says that the sum of an at-most row is not negative
	}
	return weights, nil
}
