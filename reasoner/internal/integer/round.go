package integer

import (
	"math/big"
	"slices"
)

// A move takes a non-basic unknown one step from its bound.
type move struct {
	unknown   unknownID
	direction int64
	shift     []uint32 // what that adds to the numerators of the basis, modulo the denominator
}

// round looks for an integer point next to the present one, and returns nil if it finds none. This is Gomory's
// group relaxation: it seeks the fewest moves that make the basis whole, and hopes that they cross no bound.
// The larger the bounds, the likelier that is. The point is no longer a vertex afterwards.
func (s *simplex) round(mostResidues int64) []*big.Int {
	if s.denominator.Cmp(big.NewInt(mostResidues)) > 0 {
		return nil
	}
	path := s.wholePath()
	for _, m := range path {
		u := &s.unknowns[m.unknown]
		if u.value = plus(u.value, m.direction); u.value.Cmp(u.lower) < 0 || u.upper != nil && u.value.Cmp(u.upper) > 0 {
			return nil
		}
	}
	s.evaluate()
	if _, bound, _ := s.violated(); path == nil || bound != nil {
		return nil
	}
	point, _ := s.floors()
	return point
}

func (s *simplex) residues(of func(z *big.Int, row rowID) *big.Int) []uint32 {
	var z big.Int
	residues := make([]uint32, len(s.basis))
	for row := range residues {
		residues[row] = uint32(z.Mod(of(&z, rowID(row)), &s.denominator).Uint64())
	}
	return residues
}

// moves returns one move for each shift that some move has.
func (s *simplex) moves() (moves []move) {
	seen := make(map[string]bool)
	for i := 0; i < len(s.unknowns) && int64(len(moves)) < s.denominator.Int64(); i++ {
		u := &s.unknowns[i]
		if u.value == nil || u.fixed() {
			continue
		}
		m := move{unknown: unknownID(i), direction: -1}
		if u.value.Cmp(u.lower) == 0 {
			m.direction = 1
		}
		m.shift = s.residues(func(z *big.Int, row rowID) *big.Int { return z.Mul(s.slope(z, row, u), big.NewInt(-m.direction)) })
		if key := string(appendKey(nil, m.shift)); !seen[key] {
			seen[key], moves = true, append(moves, m)
		}
	}
	return moves
}

// wholePath searches breadth first. There are no more lists of residues than the denominator says.
func (s *simplex) wholePath() []move {
	type visit struct {
		residues []uint32
		path     []move
	}
	moves, modulus := s.moves(), uint32(s.denominator.Uint64())
	queue := []visit{{residues: s.residues(func(_ *big.Int, row rowID) *big.Int { return &s.numerators[row] })}}
	seen := make(map[string]bool)
	for ; len(queue) > 0; queue = queue[1:] {
		for _, m := range moves {
			next := slices.Clone(queue[0].residues)
			for row, shift := range m.shift {
				next[row] = (next[row] + shift) % modulus
			}
			if key := string(appendKey(nil, next)); !seen[key] {
				seen[key] = true
				queue = append(queue, visit{next, append(slices.Clip(queue[0].path), m)})
				if slices.Max(next) == 0 {
					return queue[len(queue)-1].path
				}
			}
		}
	}
	return nil
}
