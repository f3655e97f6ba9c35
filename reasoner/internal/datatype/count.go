package datatype

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/integer"
)

// A rowID numbers the restrictions of a counting: first the limits, then the open demands.
type rowID uint32

// A stock is a union of cells that no restriction of a group tells apart.
type stock struct {
	cells []cell
	size  uint64
	owed  []owl.DataProperty // those by which the individual must have all these values
}

// A share is the values of a stock that the individual has by just some properties and their supers.
// Its size is a variable of the integer system.
type share struct {
	stock      *stock
	properties []owl.DataProperty
}

// A counting turns a group into an integer system.
type counting struct {
	*Theory
	partition
	limits  []Restriction
	open    []Restriction // the demands that are not for one named value
	decided []Range

	narrow map[Range][]rowID // the restrictions on one named value, which concern no other cell
	broad  []rowID           // the others

	rows   []integer.Row // by rowID, then one for each decided set, then the stocks' sizes
	shares []share
	sizes  []uint64 // of the shares, once solved
}

// solve returns a solved counting, or nil if the group is unsatisfiable.
func (t *Theory) solve(ctx context.Context, g problem) (*counting, error) {
	c := &counting{Theory: t, limits: g.limits, decided: g.decided, narrow: make(map[Range][]rowID)}
	owed := make(map[Range][]owl.DataProperty)
	for _, d := range g.demands {
		if d.Count == 1 && t.isSingleton(d.Range) {
			owed[d.Range] = append(owed[d.Range], d.Property)
		} else {
			c.open = append(c.open, d)
		}
	}
	var ranges []Range
	for _, r := range slices.Concat(g.demands, g.limits) {
		ranges = append(ranges, r.Range)
	}
	var err error
	if c.partition, err = t.partition(ctx, ranges); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(ranges, func(r Range) bool { return t.node(r).uncertain }) {
		// The last cell is foreign, and a better example of an unknown datatype than an integer is.
		c.cells = slices.Concat(c.cells[len(c.cells)-1:], c.cells[:len(c.cells)-1])
	}
	for i, r := range slices.Concat(c.limits, c.open) {
		if t.isSingleton(r.Range) {
			c.narrow[r.Range] = append(c.narrow[r.Range], rowID(i))
		} else {
			c.broad = append(c.broad, rowID(i))
		}
		c.rows = append(c.rows, integer.Row{AtMost: r.AtMost, Bound: r.Count})
	}
	for range c.decided {
		c.rows = append(c.rows, integer.Row{AtMost: true, Bound: 1})
	}
	if err := c.divide(ctx, owed); err != nil {
		return nil, err
	}
	sizes, feasible, err := integer.Solve(ctx, len(c.shares), c.rows, &t.thresholds)
	if !feasible {
		return nil, err
	}
	c.sizes = sizes
	return c, nil
}

// counters returns the restrictions whose ranges count a cell's values, for each way to take sides on the
// decided sets. Where an undecided set leaves that open, a demand counts them and a limit does not.
func (c *counting) counters(of cell) [][]rowID {
	ways := make([][]rowID, 1<<len(c.decided))
	for inside := range ways {
		s := sample{named: of.named, region: of.region, decided: c.decided, inside: uint32(inside)}
		ways[inside] = slices.Clone(c.narrow[of.named])
		for _, row := range c.broad {
			r := c.restriction(row)
			if holds := c.contains(r.Range, &s); holds == yes || holds == maybe && !r.AtMost {
				ways[inside] = append(ways[inside], row)
			}
		}
	}
	return ways
}

// divide gathers the cells into stocks, and makes the shares of each.
func (c *counting) divide(ctx context.Context, owed map[Range][]owl.DataProperty) error {
	var stocks []*stock
	var counters [][][]rowID
	byKey := make(map[string]*stock)
	for _, cell := range c.cells {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if len(c.open) == 0 && owed[cell.named] == nil {
			continue
		}
		ways := c.counters(cell)
		key := []byte(listKey(owed[cell.named]))
		for _, rows := range ways {
			key = append(append(key, "\xff\xff\xff\xff"...), listKey(rows)...)
		}
		s := byKey[string(key)]
		if s == nil {
			s = &stock{owed: owed[cell.named]}
			byKey[string(key)], stocks, counters = s, append(stocks, s), append(counters, ways)
		}
		s.cells, s.size = append(s.cells, cell), sum(s.size, cell.size)
	}
	for i, s := range stocks {
		first := len(c.shares)
		for inside, rows := range counters[i] {
			if err := c.addShares(ctx, s, uint32(inside), rows); err != nil {
				return err
			}
		}
		var all []integer.Variable
		for v := first; v < len(c.shares); v++ {
			all = append(all, integer.Variable(v))
		}
		if s.size < countless {
			c.rows = append(c.rows, integer.Row{Variables: all, AtMost: true, Bound: s.size})
		}
		if s.owed != nil {
			c.rows = append(c.rows, integer.Row{Variables: all, Bound: s.size})
		}
	}
	return nil
}

func (c *counting) restriction(r rowID) Restriction {
	if int(r) < len(c.limits) {
		return c.limits[r]
	}
	return c.open[int(r)-len(c.limits)]
}

// addShares makes a share for each set of properties by which it can pay to have values of a stock.
func (c *counting) addShares(ctx context.Context, s *stock, inside uint32, counters []rowID) error {
	var chosen, useful []owl.DataProperty
	for _, p := range s.owed {
		if !c.mayAdd(chosen, p, counters) {
			return nil
		}
		chosen = append(chosen, p)
	}
	for _, r := range counters {
		if d := c.restriction(r); !d.AtMost {
			useful = append(useful, d.Property)
		}
	}
	// With supers first, a property is never added whose super was left out: that set comes up anyway.
	useful = sortedSet(useful)
	slices.SortStableFunc(useful, func(p, q owl.DataProperty) int { return len(c.Supers(p)) - len(c.Supers(q)) })

	var choose func(chosen, omitted, rest []owl.DataProperty)
	choose = func(chosen, omitted, rest []owl.DataProperty) {
		if ctx.Err() != nil || slices.ContainsFunc(omitted, func(p owl.DataProperty) bool { return c.costsNothing(chosen, p, counters) }) {
			return
		}
		if len(rest) == 0 {
			c.addShare(share{s, chosen}, inside, counters)
			return
		}
		if c.mayAdd(chosen, rest[0], counters) {
			choose(append(slices.Clip(chosen), rest[0]), omitted, rest[1:])
		}
		choose(chosen, append(slices.Clip(omitted), rest[0]), rest[1:])
	}
	choose(chosen, nil, useful)
	return context.Cause(ctx)
}

// implies reports whether a value of some properties is one of q.
func (t *Theory) implies(properties []owl.DataProperty, q owl.DataProperty) bool {
	return slices.ContainsFunc(properties, func(p owl.DataProperty) bool { return t.under(p, q) })
}

// mayAdd reports whether a value of the chosen properties may be one of p too.
func (c *counting) mayAdd(chosen []owl.DataProperty, p owl.DataProperty, counters []rowID) bool {
	return !slices.ContainsFunc(chosen, func(q owl.DataProperty) bool {
		return separated(c.properties[p].apart, c.properties[q].apart)
	}) && !slices.ContainsFunc(counters, func(r rowID) bool {
		limit := c.restriction(r)
		return limit.Count == 0 && c.under(p, limit.Property)
	})
}

// costsNothing reports whether adding p to the chosen properties counts towards no further limit,
// and rules out no further property. A set without p is then never the better one.
func (c *counting) costsNothing(chosen []owl.DataProperty, p owl.DataProperty, counters []rowID) bool {
	for _, s := range c.properties[p].apart {
		if !slices.ContainsFunc(chosen, func(q owl.DataProperty) bool { return slices.Contains(c.properties[q].apart, s) }) {
			return false
		}
	}
	return !slices.ContainsFunc(counters, func(r rowID) bool {
		limit := c.restriction(r)
		return limit.AtMost && c.under(p, limit.Property) && !c.implies(chosen, limit.Property)
	})
}

func (c *counting) addShare(s share, inside uint32, counters []rowID) {
	if len(s.properties) == 0 {
		return
	}
	v := integer.Variable(len(c.shares))
	c.shares = append(c.shares, s)
	for _, r := range counters {
		if c.implies(s.properties, c.restriction(r).Property) {
			c.rows[r].Variables = append(c.rows[r].Variables, v)
		}
	}
	for i, set := range c.decided {
		if row := &c.rows[len(c.limits)+len(c.open)+i]; inside>>i&1 == 1 && c.node(set).kind == unknownValue {
			row.Variables = append(row.Variables, v)
		}
	}
}
