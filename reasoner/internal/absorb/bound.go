package absorb

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// Nominals and ≤s can leave a concept only so many elements in all. Count the edges from its elements from both ends:
//
//	A ⊑ {a₁ … aₖ}        A ⊑ ≥m r.B    B ⊑ ≤n r⁻.A
//	─────────────        ─────────────────────────
//	   |A| ≤ k                |A| · m  ≤  |B| · n
//
// A ≥ that asks for more than there are holds nowhere. The tableau would have to try each way to merge them.

// A population is the set of all elements that lie at the end of an edge along some role, and are in some filler.
type population struct {
	label   []concept.ID // some of what holds of each
	most    uint64       // how many there can be
	named   bool         // each is some individual
	sources []dependant  // the populations whose bounds rest on this one
}

// A dependant is a population A with |A| · each ≤ |B| · room.
type dependant struct {
	*population
	each, room uint64
}

const unbounded = math.MaxUint64

// findExcessive fills c.excessive and c.forIndividuals.
func (c *compiler) findExcessive(ctx context.Context) {
	if !c.UsesNominals || c.settings.Disabled.Has(tuning.Arithmetic) {
		return
	}
	counted := make([]bool, c.Roles.Len())
	for _, rule := range c.Of {
		counted[rule.Role] = counted[rule.Role] || rule.Kind == AtMost
	}
	known := map[Move]*population{}
	var all []*population
	populationOf := func(atLeast concept.ID) *population {
		key := Move{c.Of[atLeast].Role, c.Of[atLeast].Filler}
		if known[key] == nil {
			known[key] = c.newPopulation(key)
			all = append(all, known[key])
		}
		return known[key]
	}
	var large []concept.ID
	for id, rule := range c.Of {
		if id := concept.ID(id); rule.Kind == AtLeast && c.Concepts.Count(id) > 1 {
			large = append(large, id)
			populationOf(id)
		}
	}
	for i := 0; i < len(all) && ctx.Err() == nil; i++ {
		for _, id := range all[i].label {
			rule := c.Of[id]
			if rule.Kind == AtLeast && slices.ContainsFunc(c.Roles.Supers(rule.Role.Inverse()), func(r owl.Role) bool { return counted[r] }) {
				c.relate(all[i], id, populationOf(id))
			}
		}
	}
	tighten(ctx, all)
	for _, id := range large {
		if c.Concepts.Count(id) > populationOf(id).most {
			c.excessive.Add(id)
		} else if populationOf(id).named {
			c.forIndividuals.Add(id)
		}
	}
}

// newPopulation applies the unary rules and the domains to what is known of the ends of some edges.
func (c *compiler) newPopulation(end Move) *population {
	p := &population{most: unbounded}
	var seen concept.Set
	add := func(concepts []concept.ID) {
		for _, id := range concepts {
			if seen.Add(id) {
				p.label = append(p.label, id)
			}
		}
	}
	add(slices.Concat([]concept.ID{end.Target}, c.Range(end.Role), c.Implied(concept.Top)))
	for i := 0; i < len(p.label); i++ {
		id := p.label[i]
		add(c.Implied(id))
		switch rule := c.Of[id]; {
		case rule.Kind == AtLeast:
			add(c.Range(rule.Role.Inverse()))
		case rule.Kind == Nominal:
			p.most, p.named = 1, true
		case c.IsEnumeration(id):
			p.most, p.named = min(p.most, uint64(len(c.Disjuncts(id)))), true
		}
	}
	return p
}

// relate makes from a dependant of to, for each ≤ of to that counts the edges that a ≥ of from makes.
func (c *compiler) relate(from *population, atLeast concept.ID, to *population) {
	for _, id := range to.label {
		atMost := c.Of[id]
		if atMost.Kind == AtMost && c.Roles.Implies(c.Of[atLeast].Role.Inverse(), atMost.Role) &&
			(atMost.Filler == concept.Top || slices.Contains(from.label, atMost.Filler)) {
			to.sources = append(to.sources, dependant{from, c.Concepts.Count(atLeast), c.Concepts.Count(id)})
		}
	}
}

// tighten passes the bounds on. Around a cycle they can fall for very long, and each is right already, so it stops
// after as many rounds as any path without a cycle needs.
func tighten(ctx context.Context, all []*population) {
	for round, changed := 0, true; changed && round <= len(all) && ctx.Err() == nil; round++ {
		changed = false
		for _, p := range slices.Backward(all) {
			for _, d := range p.sources {
				if high, edges := bits.Mul64(p.most, d.room); p.most != unbounded && high == 0 && edges/d.each < d.most {
					d.most, changed = edges/d.each, true
				}
			}
		}
	}
}
