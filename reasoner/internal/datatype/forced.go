package datatype

import (
	"context"
	"slices"

	"owltax/owl"
)

// A Holding is one value of one property.
type Holding struct {
	Property owl.DataProperty
	Value    Range
}

// Denial returns the restriction that rules h out.
func (h Holding) Denial() Restriction {
	return Restriction{Property: h.Property, Range: h.Value, AtMost: true}
}

// Forced returns the values that an individual has however it satisfies the restrictions, which can hold together.
// Some may come twice. A property that has every value gets none. Like [Theory.Value], it adds to the theory.
func (t *Theory) Forced(ctx context.Context, rs []Restriction) (forced []Holding, err error) {
	for _, r := range rs {
		if r.demands() && t.IsValue(r.Range) {
			for _, p := range t.Supers(r.Property) {
				forced = append(forced, Holding{p, r.Range})
			}
		}
	}
	// Where each demand names its value, those values are enough. Ruling out one more joins no groups.
	isOpen := func(r Restriction) bool { return r.demands() && !t.IsValue(r.Range) }
	if slices.ContainsFunc(rs, isOpen) {
		for _, g := range t.groups(t.gather(rs).withoutSlack(t)) {
			if slices.ContainsFunc(g.demands, isOpen) {
				if forced, err = t.appendForced(ctx, forced, g); err != nil {
					return nil, err
				}
			}
		}
	}
	return slices.DeleteFunc(forced, func(h Holding) bool { return t.properties[h.Property].everyone }), nil
}

// appendForced adds the values that every solution of a group has. The values of a stock can be swapped, so a property
// is forced to have all of them or none. It is enough to try to do without the first, where one solution has them all.
func (t *Theory) appendForced(ctx context.Context, forced []Holding, g problem) ([]Holding, error) {
	c, err := t.solve(ctx, g)
	if c == nil {
		return forced, err
	}
	for _, whole := range c.usedUp() {
		tried := false
		for v := range t.members(whole.stock.cells, c.named) {
			h := Holding{whole.property, t.singleton(v)}
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			} else if !tried {
				if avoidable, err := t.Satisfiable(ctx, append(slices.Concat(g.demands, g.limits), h.Denial())); err != nil {
					return nil, err
				} else if avoidable {
					break
				}
			}
			forced, tried = append(forced, h), true
		}
	}
	return forced, nil
}

// A portion is the part of a stock that one property has.
type portion struct {
	stock    *stock
	property owl.DataProperty
}

// usedUp returns the portions that take a whole stock in the solution.
func (c *counting) usedUp() (whole []portion) {
	taken := map[portion]uint64{}
	for v, s := range c.shares {
		if c.sizes[v] == 0 || s.stock.size >= countless {
			continue
		}
		var supers []owl.DataProperty
		for _, p := range s.properties {
			supers = append(supers, c.Supers(p)...)
		}
		for _, p := range sortedSet(supers) {
			u := portion{s.stock, p}
			if taken[u] += c.sizes[v]; taken[u] == s.stock.size {
				whole = append(whole, u)
			}
		}
	}
	return whole
}
