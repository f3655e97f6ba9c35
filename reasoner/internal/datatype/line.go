package datatype

import (
	"iter"
	"math/big"
	"slices"
)

// An end of an interval. It is at nil where there is no bound.
type end struct {
	at   *big.Rat
	open bool
}

// An interval is a stretch of a line space. The zero interval is the whole line.
type interval struct{ lower, upper end }

// compare is [big.Rat.Cmp], which allocates even for the whole numbers that most positions are.
func compare(x, y *big.Rat) int {
	if x.IsInt() && y.IsInt() {
		return x.Num().Cmp(y.Num())
	}
	return x.Cmp(y)
}

// admits reports whether x is on the inner side of e, which lies in the given direction from e.
func (e end) admits(x *big.Rat, inward int) bool {
	if e.at == nil {
		return true
	}
	side := compare(x, e.at)
	return side == inward || side == 0 && !e.open
}

func (i interval) contains(x *big.Rat) bool { return i.lower.admits(x, 1) && i.upper.admits(x, -1) }

// covers reports whether all of a piece, which is not empty, lies in i.
func (i interval) covers(piece interval) bool {
	return i.lower.admitsEnd(piece.lower, 1) && i.upper.admitsEnd(piece.upper, -1)
}

// admitsEnd reports whether e admits all that another end does. An open one may lie on e itself.
func (e end) admitsEnd(other end, inward int) bool {
	return e.at == nil || other.at != nil && end{e.at, e.open && !other.open}.admits(other.at, inward)
}

func (i *interval) narrow(e end, upper bool) {
	if upper && i.upper.admits(e.at, -1) {
		i.upper = e
	} else if !upper && i.lower.admits(e.at, 1) {
		i.lower = e
	}
}

func floor(x *big.Rat) *big.Int {
	if x.IsInt() {
		return new(big.Int).Set(x.Num())
	}
	return new(big.Int).Div(x.Num(), x.Denom())
}

// countWhole returns how many integers i holds.
func (i interval) countWhole() uint64 {
	least, greatest := i.wholeEnds()
	if least == nil || greatest == nil {
		return countless
	}
	if span := greatest.Sub(greatest, least); span.Sign() < 0 {
		return 0
	} else if span.IsUint64() {
		return sum(span.Uint64(), 1)
	}
	return countless
}

// wholeEnds returns the least and greatest integers of i, or nil where it has no bound.
func (i interval) wholeEnds() (least, greatest *big.Int) {
	one := big.NewInt(1)
	if at := i.lower.at; at != nil {
		if least = floor(at); i.lower.open || !at.IsInt() {
			least.Add(least, one)
		}
	}
	if at := i.upper.at; at != nil {
		if greatest = floor(at); i.upper.open && at.IsInt() {
			greatest.Sub(greatest, one)
		}
	}
	return least, greatest
}

// bounded returns a part of i that has two ends and, if it can, lies near zero.
func (i interval) bounded() interval {
	switch {
	case i.lower.at == nil && i.upper.at == nil:
		return interval{end{whole(0), true}, end{whole(1), true}}
	case i.lower.at == nil:
		i.lower = end{new(big.Rat).Sub(i.upper.at, whole(2)), true}
	case i.upper.at == nil:
		i.upper = end{new(big.Rat).Add(i.lower.at, whole(2)), true}
	}
	return i
}

// cutLine cuts a line space at the ends of the ranges' intervals, into points and the gaps between them.
func (t *Theory) cutLine(s space, ranges []Range) (pieces []region) {
	cuts := make([]*big.Rat, 0, 2*len(ranges))
	for _, r := range ranges {
		i := t.node(r).facets.intervals[s]
		cuts = append(cuts, i.lower.at, i.upper.at)
	}
	cuts = slices.DeleteFunc(cuts, func(at *big.Rat) bool { return at == nil })
	slices.SortFunc(cuts, compare)
	cuts = slices.CompactFunc(cuts, func(a, b *big.Rat) bool { return compare(a, b) == 0 })

	pieces = make([]region, 0, 2*len(cuts)+1)
	zero, negative := new(big.Rat), 0 // how many pieces lie below zero
	add := func(i interval) {
		piece := region{space: s}
		if piece.size, piece.values = valuesIn(s, i); piece.size == 0 {
			return
		}
		for _, r := range ranges {
			if t.node(r).facets.intervals[s].covers(i) {
				piece.within = append(piece.within, r)
			}
		}
		if pieces = append(pieces, piece); !i.upper.admits(zero, -1) {
			negative++
		}
	}
	var previous end
	for _, at := range cuts {
		add(interval{previous, end{at, true}})
		add(interval{end{at: at}, end{at: at}})
		previous = end{at, true}
	}
	add(interval{lower: previous})
	return append(pieces[negative:], pieces[:negative]...) // for the sake of small examples
}

// ranks holds the positions of the values of each floating-point space.
var ranks = [spaceCount]interval{floats: ranksOf(floats), doubles: ranksOf(doubles)}

func ranksOf(s space) interval {
	return interval{end{at: whole(-infinityRank(s) - 1)}, end{at: whole(infinityRank(s) + 1)}}
}

// valuesIn counts and lists the values of a space in a point or an open interval.
func valuesIn(s space, i interval) (uint64, iter.Seq[value]) {
	switch s {
	case booleans:
		return steps(s, interval{end{at: whole(0)}, end{at: whole(1)}})
	case floats, doubles:
		i.narrow(ranks[s].lower, false)
		i.narrow(ranks[s].upper, true)
		return steps(s, i)
	case integers:
		return steps(s, i)
	}
	at := i.lower.at
	switch {
	case at == nil || i.lower.open:
		return countless, denseValues(s, i.bounded())
	case s == zonedTimes:
		return zoneCount, func(yield func(value) bool) {
			for n := 0; n < zoneCount && yield(zoned(at, (n+widestOffset)%zoneCount-widestOffset)); n++ {
			}
		}
	case s == localTimes || number(at).space == s:
		return 1, slices.Values([]value{point(s, at)})
	}
	return 0, nil
}

// steps counts and lists the whole positions in i, from the one nearest zero: first upwards, then downwards.
func steps(s space, i interval) (uint64, iter.Seq[value]) {
	return i.countWhole(), func(yield func(value) bool) {
		from := new(big.Rat)
		if least, greatest := i.wholeEnds(); least != nil && least.Sign() > 0 {
			from.SetInt(least)
		} else if greatest != nil && greatest.Sign() < 0 {
			from.SetInt(greatest)
		}
		for _, step := range []*big.Rat{whole(1), whole(-1)} {
			for at := from; i.contains(at); at = new(big.Rat).Add(at, step) {
				if !yield(point(s, at)) {
					return
				}
			}
			from = new(big.Rat).Sub(from, step)
		}
	}
}

// denseValues lists values of a dense space in a bounded interval without end, on ever finer grids.
func denseValues(s space, i interval) iter.Seq[value] {
	base := int64(10)
	if s == fractions {
		base = 3
	}
	return func(yield func(value) bool) {
		scale := whole(base)
		if timeSpaces.has(s) {
			scale = whole(1)
		}
		for ; ; scale.Mul(scale, whole(base)) {
			grid := i
			grid.lower.at, grid.upper.at = new(big.Rat).Mul(i.lower.at, scale), new(big.Rat).Mul(i.upper.at, scale)
			_, marks := steps(s, grid)
			for mark := range marks {
				if scale.Cmp(whole(1)) > 0 && new(big.Rat).Quo(mark.position, whole(base)).IsInt() {
					continue // it lies on a coarser grid
				}
				v := point(s, new(big.Rat).Quo(mark.position, scale))
				if s == zonedTimes {
					v = zoned(v.position, 0)
				}
				if !yield(v) {
					return
				}
			}
		}
	}
}
