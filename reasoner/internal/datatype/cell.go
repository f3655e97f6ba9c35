package datatype

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// countless stands for any number from 2^64 - 1 on, infinity included. Sums and products stop there.
const countless uint64 = math.MaxUint64

func sum(a, b uint64) uint64 { return a + min(b, countless-a) }

func times(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return countless
}

// A region holds the values of one space that lie within the same faceted ranges, out of some.
type region struct {
	space  space
	within []Range
	size   uint64
	values iter.Seq[value]
}

func regionKey(s space, within []Range) string { return string(rune(s)) + listKey(within) }

// regionsOf cuts the data domain by some faceted ranges, given in order.
func (t *Theory) regionsOf(ctx context.Context, faceted []Range) ([]*region, error) {
	return t.regions.get(listKey(faceted), func() (regions []*region, err error) {
		byKey := make(map[string]*region)
		for s := range spaceCount {
			pieces, err := t.cutSpace(ctx, s, faceted)
			if err != nil {
				return nil, err
			}
			for i := range pieces {
				piece := &pieces[i]
				key := regionKey(s, piece.within)
				if r := byKey[key]; r != nil {
					r.size, r.values = sum(r.size, piece.size), concat(r.values, piece.values)
				} else {
					byKey[key], regions = piece, append(regions, piece)
				}
			}
		}
		return regions, nil
	})
}

func concat(first, second iter.Seq[value]) iter.Seq[value] {
	return func(yield func(value) bool) {
		for v := range first {
			if !yield(v) {
				return
			}
		}
		second(yield)
	}
}

func (t *Theory) cutSpace(ctx context.Context, s space, faceted []Range) ([]region, error) {
	var ranges []Range
	for _, r := range faceted {
		if t.node(r).facets.covers(s) {
			ranges = append(ranges, r)
		}
	}
	switch {
	case len(ranges) == 0 && s != integers && s != foreignValues:
		// No range tells these from the foreign values, which never run out. The integers make better examples.
		return nil, nil
	case lineSpaces.has(s):
		return t.cutLine(s, ranges), nil
	case wordSpaces.has(s):
		return t.cutWords(ctx, s, ranges)
	}
	return []region{{s, ranges, countless, func(yield func(value) bool) {
		for n := 1; yield(word(s, "value "+strconv.Itoa(n), "")); n++ {
		}
	}}}, nil
}

// A cell is one named value, or the rest of a region.
type cell struct {
	named  Range
	region *region
	size   uint64
}

// A partition cuts the data domain into cells that some ranges, opaque sets aside, do not split.
type partition struct {
	cells []cell
	named []Range
}

func (t *Theory) partition(ctx context.Context, ranges []Range) (partition, error) {
	var p partition
	var faceteds []Range
	seen := make(map[Range]bool)
	for _, r := range ranges {
		t.leaves(r, seen, func(leaf Range) {
			switch n := t.node(leaf); n.kind {
			case singleton:
				p.named = append(p.named, leaf.plain())
			case enumeration:
				p.named = append(p.named, n.operands...)
			case faceted:
				faceteds = append(faceteds, leaf.plain())
			}
		})
	}
	p.named, faceteds = sortedSet(p.named), sortedSet(faceteds)
	regions, err := t.regionsOf(ctx, faceteds)
	taken := make(map[string]uint64)
	for _, r := range p.named {
		v := t.node(r).value
		within := slices.DeleteFunc(slices.Clone(faceteds), func(f Range) bool { return !t.node(f).facets.contains(v) })
		taken[regionKey(v.space, within)]++
		p.cells = append(p.cells, cell{named: r, size: 1})
	}
	for _, r := range regions {
		size := r.size
		if size < countless && len(taken) > 0 {
			size -= taken[regionKey(r.space, r.within)]
		}
		if size > 0 {
			p.cells = append(p.cells, cell{region: r, size: size})
		}
	}
	return p, err
}

// members lists the values of some cells, given all the named values of their partition.
func (t *Theory) members(cells []cell, named []Range) iter.Seq[value] {
	return func(yield func(value) bool) {
		for _, c := range cells {
			if c.region == nil {
				if !yield(*t.node(c.named).value) {
					return
				}
				continue
			}
			left := c.size
			for v := range c.region.values {
				if has(named, t.byValue[v.identity]) {
					continue
				}
				if !yield(v) {
					return
				}
				if left--; left == 0 {
					break
				}
			}
		}
	}
}

// holdsOfAllValues reports whether an at-most restriction can hold of a property that has every value.
func (t *Theory) holdsOfAllValues(ctx context.Context, limit Restriction) (bool, error) {
	p, err := t.partition(ctx, []Range{limit.Range})
	var count uint64
	for _, c := range p.cells {
		if t.contains(limit.Range, &sample{named: c.named, region: c.region}) == yes {
			count = sum(count, c.size)
		}
	}
	return err == nil && count <= limit.Count && count < countless, err
}
