package clause

import (
	"cmp"
	"slices"

	"owltax/owl"
)

// A Plan is the order in which the body of a clause is matched, once a new tuple has matched the first step.
type Plan struct {
	*Clause
	Steps []*Atom
}

// Add enters a finished clause, with a plan for each atom that a relation matches.
// The function isBroad tells the class atoms that hold of nearly all individuals.
func (p *Program) Add(c *Clause, isBroad func(*Atom) bool) {
	p.Clauses, p.HandlesValues = append(p.Clauses, c), p.HandlesValues || c.HandlesValues()
	for i := range c.Body {
		if first := &c.Body[i]; first.Relation != 0 {
			p.Plans[first.Relation] = append(p.Plans[first.Relation], Plan{c, c.order(first, isBroad)})
		}
	}
}

// An effort ranks the atoms by how many ways there are likely to be to match them.
type effort uint8

const (
	check      effort = iota // all its arguments are bound
	follow                   // from one end of a pair to the other
	followBack               // from a value to all that have it
	scanClass                // nothing is bound
	scanPairs
	scanAll
	notReady // a test that lacks an input
)

// order takes the cheapest atom next, given the variables that the earlier ones bind.
func (c *Clause) order(first *Atom, isBroad func(*Atom) bool) []*Atom {
	bound := make([]bool, len(c.Start))
	for v, t := range c.Start {
		bound[v] = t != Unbound
	}
	isFree := func(v Variable) bool { return !bound[v] }
	effortOf := func(a *Atom) effort {
		switch {
		case !slices.ContainsFunc(a.Args, isFree), a.Computes && !slices.ContainsFunc(a.Args[1:], isFree):
			return check
		case a.Relation == 0:
			return notReady
		case a.Kind == owl.ClassAtom && isBroad(a):
			return scanAll
		case a.Kind == owl.ClassAtom:
			return scanClass
		case bound[a.Args[0]], bound[a.Args[1]] && a.Kind == owl.ObjectPropertyAtom:
			return follow
		case bound[a.Args[1]]:
			return followBack
		}
		return scanPairs
	}
	var steps, left []*Atom
	for i := range c.Body {
		left = append(left, &c.Body[i])
	}
	for next := first; ; {
		steps, left = append(steps, next), slices.DeleteFunc(left, func(a *Atom) bool { return a == next })
		for _, v := range next.Args {
			bound[v] = true
		}
		if len(left) == 0 {
			return steps
		}
		next = slices.MinFunc(left, func(a, b *Atom) int { return cmp.Compare(effortOf(a), effortOf(b)) })
	}
}

// BindValues decides which built-ins compute their first argument, and returns the variables for values that the body
// binds. A variable that a property binds is only tested, so that the order of a join cannot change its result.
func (c *Clause) BindValues() (bound []bool) {
	bound = make([]bool, len(c.Start))
	for v, t := range c.Start {
		bound[v] = t != Unbound
	}
	for _, a := range c.Body {
		if a.Kind == owl.DataPropertyAtom {
			bound[a.Args[1]] = true
		}
	}
	isFree := func(v Variable) bool { return !bound[v] }
	for changed := true; changed; {
		changed = false
		for i := range c.Body {
			a := &c.Body[i]
			if a.Kind != owl.BuiltInAtom || !a.Function.Computes() {
				continue
			}
			if a.Function.IsEqual() && bound[a.Args[0]] && isFree(a.Args[1]) {
				slices.Reverse(a.Args)
			}
			if isFree(a.Args[0]) && !slices.ContainsFunc(a.Args[1:], isFree) {
				a.Computes, bound[a.Args[0]], changed = true, true, true
			}
		}
	}
	return bound
}
