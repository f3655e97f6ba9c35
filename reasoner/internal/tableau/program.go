package tableau

import (
	"slices"

	"owltax/internal/each"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/partition"
)

func (t *Tableau) serves(x nodeID, atLeast absorb.Rule, y nodeID) bool {
	return t.edgeBetween(x, y, atLeast.Role) != 0 && t.has(y, atLeast.Filler)
}

func (t *Tableau) counts(x nodeID, atMost absorb.Rule, y nodeID) bool {
	return t.edgeBetween(x, y, atMost.Role) != 0 && t.mayCount(atMost, y)
}

// A proxyPart is a set of neighbours that serve the same ≥s and escape the same ≤s.
type proxyPart struct {
	serves, escapes []concept.ID
	size            uint64
}

// solve returns parts that meet the census together with its fixed and tallied neighbours, if there are any.
// If not, it narrows the census to the restrictions and barred patterns that are to blame.
func (t *Tableau) solve(c *census) (parts []proxyPart, solved bool) {
	var p partition.Problem
	var restrictions []factID // by trait
	taken := func(f factID, takes func(nodeID, absorb.Rule, nodeID) bool) uint64 {
		others := slices.DeleteFunc(slices.Concat(c.fixed, c.tallied), func(y neighbour) bool { return !takes(c.node, t.ruleOf(f), y.node) })
		return t.weigh(c.node, others)
	}
	for _, f := range c.atLeasts {
		if served := taken(f, t.serves); served < t.countOf(f) {
			restrictions, p.Demands = append(restrictions, f), append(p.Demands, t.countOf(f)-served)
		}
	}
	for _, f := range c.atMosts {
		counted := taken(f, t.counts)
		if counted > t.countOf(f) {
			c.atLeasts, c.atMosts, c.barred = nil, []factID{f}, nil
			return nil, false
		}
		restrictions, p.Limits = append(restrictions, f), append(p.Limits, t.countOf(f)-counted)
	}
	traits := t.conceptsOf(restrictions)
	t.relateTraits(&p, traits)
	patterns := make([][]partition.Trait, len(c.barred))
	for i, f := range c.barred {
		for _, id := range t.patterns[f] {
			patterns[i] = append(patterns[i], partition.Trait(slices.Index(traits, id)))
		}
		if !slices.Contains(patterns[i], -1) {
			p.Barred = append(p.Barred, patterns[i])
		}
	}

	found, blamed, err := t.partitions.Solve(t.ctx, p, &t.settings.Thresholds)
	if t.err = err; err != nil {
		return nil, false
	} else if blamed == nil {
		conceptOf := func(trait partition.Trait) concept.ID { return traits[trait] }
		for _, part := range found {
			parts = append(parts, proxyPart{each.Of(part.Serves, conceptOf), each.Of(part.Escapes, conceptOf), part.Size})
		}
		return parts, true
	}
	blameless := func(trait partition.Trait) bool { return !slices.Contains(blamed, trait) }
	isSpared := func(f factID) bool { return blameless(partition.Trait(slices.Index(restrictions, f))) }
	c.atLeasts, c.atMosts = slices.DeleteFunc(c.atLeasts, isSpared), slices.DeleteFunc(c.atMosts, isSpared)
	var barred []factID
	for i, f := range c.barred {
		if !slices.ContainsFunc(patterns[i], blameless) {
			barred = append(barred, f)
		}
	}
	c.barred = barred
	return nil, false
}

// relateTraits tells p which ≤s reach the neighbours that a ≥ asks for, and bars the escape from those that count them all.
func (t *Tableau) relateTraits(p *partition.Problem, traits []concept.ID) {
	p.Reaches = make([][]partition.Trait, len(p.Demands))
	for i := range p.Demands {
		for j := len(p.Demands); j < len(traits); j++ {
			atLeast, atMost := t.rules.Of[traits[i]], t.rules.Of[traits[j]]
			if !t.rules.Roles.Implies(atLeast.Role, atMost.Role) {
				continue
			}
			p.Reaches[i] = append(p.Reaches[i], partition.Trait(j))
			if atMost.Filler == concept.Top || atMost.Filler == atLeast.Filler {
				p.Barred = append(p.Barred, []partition.Trait{partition.Trait(i), partition.Trait(j)})
			}
		}
	}
}
