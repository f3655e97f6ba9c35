package saturate

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
)

// A plan puts the first contexts in waves, so that a context mostly finds its told parents and its successors
// settled. Any order gives sound labels, and closed contexts that are models.
type plan struct {
	rules  *absorb.Rules
	byCore []*Context
	// Classes that imply each other have one of them as their only parent, and it has the parents of all.
	inCycle map[concept.ID][]concept.ID
}

// parents returns what a concept implies, without cycles among the classes.
func (p *plan) parents(id concept.ID) []concept.ID {
	if parents, ok := p.inCycle[id]; ok {
		return parents
	}
	return p.rules.Implied(id)
}

// breakCycles fills p.inCycle, by Tarjan's search for strongly connected components.
func (p *plan) breakCycles() {
	const finished = 1<<32 - 1
	p.inCycle = map[concept.ID][]concept.ID{}
	place := make([]uint32, p.rules.Classes) // on the stack, from 1
	var stack []concept.ID
	var visit func(id concept.ID) (lowest uint32)
	visit = func(id concept.ID) (lowest uint32) {
		class, ok := p.rules.Concepts.Class(id)
		if !ok {
			return finished
		} else if place[class] != 0 {
			return place[class]
		}
		stack = append(stack, id)
		own := uint32(len(stack))
		place[class], lowest = own, own
		for _, parent := range p.rules.Implied(id) {
			lowest = min(lowest, visit(parent))
		}
		if lowest < own {
			return lowest
		}
		members := stack[own-1:]
		stack = stack[:own-1]
		for _, member := range members {
			place[member>>1] = finished
		}
		if len(members) > 1 {
			p.joinCycle(members)
		}
		return finished
	}
	for class := range owl.Class(p.rules.Classes) {
		visit(concept.OfClass(class))
	}
}

func (p *plan) joinCycle(members []concept.ID) {
	slices.Sort(members)
	head := []concept.ID{members[0]}
	var outside []concept.ID
	for _, member := range members {
		p.inCycle[member] = head
		for _, parent := range p.rules.Implied(member) {
			if _, inside := slices.BinarySearch(members, parent); !inside {
				outside = append(outside, parent)
			}
		}
	}
	p.inCycle[head[0]] = outside
}

// waves returns the contexts by their waves. Top comes first, then the fillers, as any context may come to need them.
func (p *plan) waves(contexts []*Context) (waves [][]*Context) {
	const unseen, underway, done = 0, 1, 2
	state := make([]uint32, len(p.byCore)) // from done on, it also counts the waves before the concept can be used
	var earliest uint32
	// A cycle through a filler ends at a concept that is underway. What lies on it waits for the parents of those that
	// led there, which are ready in the wave inCycle.
	var visit func(id concept.ID, inCycle uint32) uint32
	visit = func(id concept.ID, inCycle uint32) uint32 {
		if state[id] == underway {
			return inCycle
		} else if state[id] != unseen {
			return state[id] - done
		}
		state[id] = underway
		wave := earliest
		for _, classes := range [...]bool{true, false} {
			for _, parent := range p.parents(id) {
				if p.isClass(parent) == classes {
					wave = max(wave, visit(parent, max(wave, inCycle)))
				}
			}
		}
		if rule := &p.rules.Of[id]; rule.Kind == absorb.AtLeast {
			wave = max(wave, visit(rule.Filler, inCycle))
		}
		if c := p.byCore[id]; c != nil {
			if int(wave) == len(waves) {
				waves = append(waves, nil)
			}
			waves[wave] = append(waves[wave], c)
			wave++
		}
		state[id] = done + wave
		return wave
	}
	earliest = visit(concept.Top, 0)
	for _, c := range contexts {
		if c.isTarget {
			visit(c.core, 0)
		}
	}
	earliest = uint32(len(waves))
	for _, c := range contexts {
		visit(c.core, 0)
	}
	return waves
}

func (p *plan) isClass(id concept.ID) bool {
	_, ok := p.rules.Concepts.Class(id)
	return ok
}

// baseFor returns the largest settled context among the parents of core, or nil. It also looks beyond one line of
// parents that are not settled, as it may be needed before its turn.
func (p *plan) baseFor(core concept.ID) *Context {
	var base *Context
	if top := p.byCore[concept.Top]; top.settled {
		base = top
	}
	for more := true; more; {
		more = false
		for _, parent := range p.parents(core) {
			if !p.isClass(parent) {
				continue
			} else if c := p.byCore[parent]; !c.settled {
				core, more = parent, true
			} else if base == nil || c.label.Len() > base.label.Len() {
				base = c
			}
		}
	}
	return base
}
