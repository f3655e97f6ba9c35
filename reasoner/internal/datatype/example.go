package datatype

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"owltax/owl"
)

// An Assignment gives an individual Count values of a property. Value is one of them, and the rest are like it.
type Assignment struct {
	Property owl.DataProperty
	Value    owl.Literal
	Count    uint64
	Unspelt  bool // Value only describes it, as one of endlessly many that nothing tells apart
}

// mostSpelt is the number of like values that an example lists one by one.
const mostSpelt = 32

// firstUnspelt describes the first foreign value.
const firstUnspelt = "value 1"

var errNoExample = errors.New("the data restrictions cannot hold together")

// Example returns values that satisfy the restrictions, sorted by property. Each is listed for every
// property that has it, but for the top property. One that no literal spells gets a description.
func (t *Theory) Example(ctx context.Context, rs []Restriction) ([]Assignment, error) {
	if ok, err := t.Satisfiable(ctx, rs); !ok {
		return nil, cmp.Or(err, errNoExample)
	}
	var example []Assignment
	for _, g := range t.groups(t.gather(rs)) {
		c, err := t.solve(ctx, g)
		if c == nil {
			return nil, cmp.Or(err, errNoExample)
		}
		example = c.appendExample(example)
	}
	slices.SortFunc(example, func(a, b Assignment) int {
		return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Value.Datatype, b.Value.Datatype),
			cmp.Compare(a.Value.Text, b.Value.Text), cmp.Compare(a.Value.Language, b.Value.Language), cmp.Compare(b.Count, a.Count))
	})
	return slices.CompactFunc(example, func(a, b Assignment) bool { return a.Property == b.Property && a.Value == b.Value }), nil
}

func (c *counting) appendExample(example []Assignment) []Assignment {
	supplies := make(map[*stock]func() (value, bool))
	for v, s := range c.shares {
		left := c.sizes[v]
		if left > 0 && supplies[s.stock] == nil {
			next, stop := iter.Pull(c.members(s.stock.cells, c.named))
			defer stop()
			supplies[s.stock] = next
		}
		for left > 0 {
			count := uint64(1)
			if c.sizes[v] > mostSpelt && s.stock.owed == nil {
				count = left
			}
			left -= count
			next, ok := supplies[s.stock]()
			if !ok {
				next = word(foreignValues, "a word too long to spell", "")
			}
			for _, l := range c.spell(next, s.properties) {
				unspelt := next.space == irrationals || next.space == foreignValues && l.Text == next.text
				for _, p := range s.properties {
					for _, super := range c.Supers(p) {
						if super != owl.TopDataProperty {
							example = append(example, Assignment{super, l, count, unspelt})
						}
					}
				}
			}
		}
	}
	return example
}

// spell returns the literals for a value of some properties. A foreign value stands for the unknown values
// that are demanded of them, or else for some value of the unknown datatype that they ask for.
func (c *counting) spell(v value, properties []owl.DataProperty) (literals []owl.Literal) {
	l := v.literal()
	if v.space != foreignValues {
		return []owl.Literal{l}
	}
	for _, r := range slices.Concat(c.limits, c.open) {
		liked := r.liked()
		switch spelling, ok := c.spellings[liked]; {
		case !ok || !c.implies(properties, r.Property):
		case c.node(liked).kind == opaque:
			l.Datatype = spelling.Datatype
		default:
			literals = append(literals, spelling)
		}
	}
	// The same literal cannot stand for two values.
	if literals == nil || v.text != firstUnspelt {
		return []owl.Literal{l}
	}
	return literals
}
