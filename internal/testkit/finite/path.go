package finite

import (
	"slices"

	"owltax/owl"
)

// This file gives role conjunction, closure and agreements their meaning: first in the evaluator, then in the search.

// innermost returns the restriction of OWL inside a conjunction or a closure, or c itself.
func innermost(c *owl.ClassExpr) *owl.ClassExpr {
	for c.Op == owl.RoleConjunction || c.Op == owl.OneOrMoreSteps || c.Op == owl.ZeroOrMoreSteps {
		c = c.Operands[0]
	}
	return c
}

// leads reports whether what c restricts leads from x to y.
func (e *evaluator) leads(c *owl.ClassExpr, x, y Element) bool {
	switch c.Op {
	case owl.RoleConjunction:
		return all(c.Operands, func(operand *owl.ClassExpr) bool { return e.leads(operand, x, y) })
	case owl.OneOrMoreSteps, owl.ZeroOrMoreSteps:
		for reached, i := []Element{x}, 0; i < len(reached); i++ {
			for _, z := range e.domain {
				if !e.leads(c.Operands[0], reached[i], z) {
					continue
				} else if z == y {
					return true
				} else if !slices.Contains(reached, z) {
					reached = append(reached, z)
				}
			}
		}
		return x == y && c.Op == owl.ZeroOrMoreSteps
	}
	return e.Related(c.Role, x, y)
}

// endsAt reports whether a chain leads from x to y.
func (e *evaluator) endsAt(chain *owl.ClassExpr, x, y Element) bool {
	if chain.Op != owl.ObjectSomeValuesFrom {
		return x == y
	}
	return slices.ContainsFunc(e.domain, func(z Element) bool { return e.Related(chain.Role, x, z) && e.endsAt(chain.Operands[0], z, y) })
}

func (e *evaluator) agreement(c *owl.ClassExpr, x Element) bool {
	return slices.ContainsFunc(e.domain, func(y Element) bool {
		return e.endsAt(c.Operands[0], x, y) && slices.ContainsFunc(e.domain, func(z Element) bool {
			return (y == z) == (c.Op == owl.ChainsAgree) && e.endsAt(c.Operands[1], x, z)
		})
	})
}

// reach tells for each element whether what c restricts leads there from x. No shortest path is longer than the domain.
func (s *Search) reach(c *owl.ClassExpr, x Element) []bit {
	switch c.Op {
	case owl.RoleConjunction:
		return each(s.domain, func(y Element) bit {
			return s.and(each(c.Operands, func(operand *owl.ClassExpr) bit { return s.related(operand.Role, x, y) })...)
		})
	case owl.OneOrMoreSteps, owl.ZeroOrMoreSteps:
		step := func(y Element) []bit { return s.reach(c.Operands[0], y) }
		reached := step(x)
		for range len(s.domain) - 1 {
			further := s.after(reached, step)
			reached = each(s.domain, func(y Element) bit { return s.or(reached[y], further[y]) })
		}
		if c.Op == owl.ZeroOrMoreSteps {
			reached[x] = always
		}
		return reached
	}
	return s.neighbours(c.Role, x)
}

// after tells which elements one step leads to from some.
func (s *Search) after(from []bit, step func(Element) []bit) []bit {
	to := slices.Repeat([]bit{never}, len(s.domain))
	for _, y := range s.domain {
		for z, b := range step(y) {
			to[z] = s.or(to[z], s.and(from[y], b))
		}
	}
	return to
}

func (s *Search) agreement(c *owl.ClassExpr, x Element) bit {
	var ends [2][]bit
	for i, chain := range c.Operands {
		for ends[i] = s.neighbours(chain.Role, x); chain.Operands[0].Op == owl.ObjectSomeValuesFrom; {
			chain = chain.Operands[0]
			ends[i] = s.after(ends[i], func(y Element) []bit { return s.neighbours(chain.Role, y) })
		}
	}
	var cases []bit
	for _, y := range s.domain {
		for _, z := range s.domain {
			if (y == z) == (c.Op == owl.ChainsAgree) {
				cases = append(cases, s.and(ends[0][y], ends[1][z]))
			}
		}
	}
	return s.or(cases...)
}
