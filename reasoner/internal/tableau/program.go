package tableau

import (
	"context"
	"slices"

	"owltax/reasoner/internal/absorb"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/integer"
)

func (t *Tableau) serves(x nodeID, atLeast absorb.Rule, y nodeID) bool {
	return t.edgeBetween(x, y, atLeast.Role) != 0 && t.has(y, atLeast.Filler)
}

func (t *Tableau) counts(x nodeID, atMost absorb.Rule, y nodeID) bool {
	return t.edgeBetween(x, y, atMost.Role) != 0 && t.mayCount(atMost, y)
}

// A program is the integer program of a census: one row for each restriction, one variable for each part.
type program struct {
	atLeasts, atMosts []concept.ID
	bounds            []uint64 // what the fixed neighbours leave of each
	barred            [][]concept.ID
	parts             []proxyPart
}

// solve returns parts that meet the census together with its fixed neighbours, if there are any.
// It starts with parts that serve one ≥, as those assume the least, and widens them step by step.
func (t *Tableau) solve(c *census) (parts []proxyPart, solved bool) {
	p := &program{}
	for _, f := range c.atLeasts {
		open := t.countOf(f)
		for _, y := range c.fixed {
			if open > 0 && t.serves(c.node, t.ruleOf(f), y.node) {
				open--
			}
		}
		if open > 0 {
			p.atLeasts, p.bounds = append(p.atLeasts, t.facts[f].concept), append(p.bounds, open)
		}
	}
	for _, f := range c.atMosts {
		room := t.countOf(f)
		for _, y := range c.fixed {
			if t.counts(c.node, t.ruleOf(f), y.node) {
				if room == 0 {
					return nil, false
				}
				room--
			}
		}
		p.atMosts, p.bounds = append(p.atMosts, t.facts[f].concept), append(p.bounds, room)
	}
	for _, f := range c.barred {
		p.barred = append(p.barred, t.patterns[f])
	}
	for _, atLeast := range p.atLeasts {
		t.addPlainPart(p, atLeast)
	}
	for width := 0; width <= len(p.atLeasts) && t.err == nil; width++ {
		before := len(p.parts)
		if width > 0 {
			if t.addParts(p, nil, p.atLeasts, width); len(p.parts) == before {
				break // every wider part is barred as well
			}
		}
		if parts, solved = t.solveProgram(p); solved {
			break
		}
	}
	return parts, solved
}

// addPlainPart adds the part that serves one ≥, and escapes just the ≤s on other roles.
func (t *Tableau) addPlainPart(p *program, atLeast concept.ID) {
	plain := proxyPart{serves: []concept.ID{atLeast}}
	for _, atMost := range p.atMosts {
		if !t.rules.Roles.Implies(t.rules.Of[atLeast].Role, t.rules.Of[atMost].Role) {
			plain.escapes = append(plain.escapes, atMost)
		}
	}
	if p.allows(plain) {
		p.parts = append(p.parts, plain)
	}
}

// addParts adds the parts that serve the chosen ≥s and the given number of the others.
func (t *Tableau) addParts(p *program, chosen, others []concept.ID, more int) {
	if t.err = context.Cause(t.ctx); t.err != nil || !p.allows(proxyPart{serves: chosen}) {
		return
	}
	if more == 0 {
		t.addEscapes(p, proxyPart{serves: slices.Clone(chosen)}, p.atMosts)
		return
	}
	for i := 0; i+more <= len(others); i++ {
		t.addParts(p, append(chosen, others[i]), others[i+1:], more-1)
	}
}

// addEscapes adds the ways for a part to escape as many of the remaining ≤s as it may. Escaping fewer never helps.
func (t *Tableau) addEscapes(p *program, base proxyPart, atMosts []concept.ID) {
	if len(atMosts) == 0 {
		p.parts = append(p.parts, base)
		return
	}
	atMost := t.rules.Of[atMosts[0]]
	inescapable := slices.ContainsFunc(base.serves, func(id concept.ID) bool {
		atLeast := t.rules.Of[id]
		return t.rules.Roles.Implies(atLeast.Role, atMost.Role) && (atMost.Filler == concept.Top || atMost.Filler == atLeast.Filler)
	})
	wider := proxyPart{serves: base.serves, escapes: append(slices.Clip(base.escapes), atMosts[0])}
	allowed := !inescapable && p.allows(wider)
	if allowed {
		t.addEscapes(p, wider, atMosts[1:])
	}
	if !allowed || slices.ContainsFunc(p.barred, func(pattern []concept.ID) bool { return slices.Contains(pattern, atMosts[0]) }) {
		t.addEscapes(p, base, atMosts[1:])
	}
}

// allows reports whether a part shows none of the barred patterns.
func (p *program) allows(part proxyPart) bool {
	lacks := func(trait concept.ID) bool {
		return !slices.Contains(part.serves, trait) && !slices.Contains(part.escapes, trait)
	}
	return !slices.ContainsFunc(p.barred, func(pattern []concept.ID) bool { return !slices.ContainsFunc(pattern, lacks) })
}

// solveProgram returns the parts that are not empty in some solution.
//
//	≥n r.C:   Σ sizes of the parts that serve it  ≥  n        ≤n r.C:   Σ sizes of those that don't escape it  ≤  n
func (t *Tableau) solveProgram(p *program) (parts []proxyPart, solved bool) {
	rows := make([]integer.Row, len(p.bounds))
	for i, restriction := range slices.Concat(p.atLeasts, p.atMosts) {
		row := &rows[i]
		row.AtMost, row.Bound = i >= len(p.atLeasts), p.bounds[i]
		for v, part := range p.parts {
			if row.AtMost && !slices.Contains(part.escapes, restriction) || slices.Contains(part.serves, restriction) {
				row.Variables = append(row.Variables, integer.Variable(v))
			}
		}
	}
	sizes, solved, err := integer.Solve(t.ctx, len(p.parts), rows, &t.settings.Thresholds)
	if t.err = err; !solved {
		return nil, false
	}
	for v, size := range sizes {
		if p.parts[v].size = size; size > 0 {
			parts = append(parts, p.parts[v])
		}
	}
	return parts, true
}
