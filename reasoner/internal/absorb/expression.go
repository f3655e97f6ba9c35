package absorb

import (
	"slices"

	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// largestCount keeps sums of cardinalities from overflowing.
const largestCount = 1 << 62

// intern returns the concept of a class expression.
func (c *compiler) intern(e *owl.ClassExpr) concept.ID {
	if c.shallow(e) {
		return c.convert(e)
	}
	id, ok := c.interned[e]
	if !ok {
		id = c.convert(e)
		c.interned[e] = id
	}
	return id
}

// shallow reports whether e is cheaper to read again than to remember.
func (c *compiler) shallow(e *owl.ClassExpr) bool {
	return e.Op == owl.NamedClass || spend(c.settings.Thresholds[tuning.ShallowExpression], e) >= 0
}

// spend takes one from a budget for each part of e. A part that may bring a loss or a fresh name overdraws it.
func spend(budget int, e *owl.ClassExpr) int {
	if e.Op != owl.NamedClass && (len(e.Operands) == 0 || e.Op >= owl.ObjectMinCardinality) {
		return -1
	}
	budget--
	for i := 0; i < len(e.Operands) && budget >= 0; i++ {
		budget = spend(budget, e.Operands[i])
	}
	return budget
}

func (c *compiler) internAll(expressions []*owl.ClassExpr) []concept.ID {
	ids := make([]concept.ID, len(expressions))
	for i, e := range expressions {
		ids[i] = c.intern(e)
	}
	return ids
}

func (c *compiler) nominals(individuals []owl.Individual) []concept.ID {
	ids := make([]concept.ID, len(individuals))
	for i, a := range individuals {
		ids[i] = c.Concepts.Nominal(a)
	}
	return ids
}

// convert does the work of intern. What cannot be used becomes a fresh name, which is sound:
// any model of the ontology can give that name the meaning of what it replaces.
func (c *compiler) convert(e *owl.ClassExpr) concept.ID {
	s := c.Concepts
	if e.Count >= largestCount {
		c.lose("a cardinality of 2^62 or more is too large")
		return s.Fresh()
	}
	switch e.Op {
	case owl.NamedClass:
		return concept.OfClass(e.Class)
	case owl.ObjectIntersectionOf:
		operands := c.internAll(flatten(e))
		for _, operand := range operands {
			*c.popularity.at(operand)++
		}
		return s.And(operands...)
	case owl.ObjectUnionOf:
		return s.Or(c.internAll(flatten(e))...)
	case owl.ObjectComplementOf:
		return c.intern(e.Operands[0]).Not()
	case owl.ObjectOneOf:
		c.UsesNominals = true
		return s.Or(c.nominals(e.Individuals)...)
	case owl.ObjectSomeValuesFrom:
		return s.Some(e.Role, c.intern(e.Operands[0]))
	case owl.ObjectAllValuesFrom:
		return s.All(e.Role, c.intern(e.Operands[0]))
	case owl.ObjectHasValue:
		c.UsesNominals = true
		return s.Some(e.Role, s.Nominal(e.Individuals[0]))
	case owl.ObjectHasSelf:
		// A loop is always sound. Only a path that returns to its start would go unnoticed.
		c.simple(e.Role, "a self restriction")
		return s.Self(e.Role)
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		filler := c.intern(e.Operands[0])
		return c.between(e.Op == owl.ObjectMinCardinality, e.Op == owl.ObjectMaxCardinality, e.Count,
			func(n uint64) concept.ID { return c.atLeast(n, e.Role, filler) })
	case owl.UnusableClass:
		return s.Fresh()
	case owl.RoleConjunction, owl.OneOrMoreSteps, owl.ZeroOrMoreSteps, owl.ChainsAgree, owl.ChainsDisagree:
		c.lose("a role conjunction, a closure or an agreement can stand only in a question")
		return s.Fresh()
	}
	return c.convertData(e)
}

// flatten returns the operands of e, with those of nested expressions of the same kind in their place.
// Interning each level on its own would take quadratic time.
func flatten(e *owl.ClassExpr) (flat []*owl.ClassExpr) {
	if !slices.ContainsFunc(e.Operands, func(operand *owl.ClassExpr) bool { return operand.Op == e.Op }) {
		return e.Operands
	}
	seen := map[*owl.ClassExpr]bool{}
	for todo := []*owl.ClassExpr{e}; len(todo) > 0; todo = todo[1:] {
		for _, operand := range todo[0].Operands {
			if operand.Op != e.Op {
				flat = append(flat, operand)
			} else if !seen[operand] {
				seen[operand], todo = true, append(todo, operand)
			}
		}
	}
	return flat
}

func (c *compiler) convertData(e *owl.ClassExpr) concept.ID {
	values, problem := c.Theory.Range(e.Range)
	c.lose(problem)
	c.rememberRange(values, e.Range)
	atLeast := func(n uint64, values datatype.Range) concept.ID {
		known := c.Concepts.Len()
		id := c.Concepts.DataAtLeast(n, e.DataProperty, values)
		// The theory takes 2^64 - 1 values for infinitely many, which is right while no individual can ask for more.
		if c.Concepts.Len() > known {
			if c.demanded += n; c.demanded < n {
				c.lose("the cardinalities of data properties add up to 2^64 or more, which is too large")
			}
		}
		return id
	}
	switch e.Op {
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		return atLeast(1, values)
	case owl.DataAllValuesFrom:
		return atLeast(1, c.Theory.Complement(values)).Not()
	}
	return c.between(e.Op == owl.DataMinCardinality, e.Op == owl.DataMaxCardinality, e.Count,
		func(n uint64) concept.ID { return atLeast(n, values) })
}

// between builds ≥n, ≤n, or if neither is asked for alone, =n.
func (c *compiler) between(onlyMin, onlyMax bool, n uint64, atLeast func(uint64) concept.ID) concept.ID {
	switch {
	case onlyMin:
		return atLeast(n)
	case onlyMax:
		return atLeast(n + 1).Not()
	}
	return c.Concepts.And(atLeast(n), atLeast(n+1).Not())
}

// atLeast returns ≥n r.filler. Paths cannot be counted, so on a role that is not simple ≥2 and up
// become a name of which it is only known that it implies ∃r.filler.
func (c *compiler) atLeast(n uint64, r owl.Role, filler concept.ID) concept.ID {
	exact := c.Concepts.AtLeast(n, r, filler)
	if n < 2 || exact == concept.Bottom || c.simple(r, "a cardinality restriction") {
		return exact
	}
	name, ok := c.uncountable[exact]
	if !ok {
		name = c.Concepts.Fresh()
		c.uncountable[exact] = name
		c.include(name, c.Concepts.Some(r, filler))
	}
	return name
}
