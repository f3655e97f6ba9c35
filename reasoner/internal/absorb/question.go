package absorb

import (
	"context"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// Questions say which property assertions are to be tested. The tableau can assume only concepts that were compiled.
type Questions struct {
	Links      bool // the edges of a model are to be read, so no axiom about a property may be left out
	Properties []owl.ObjectProperty
	Values     []ValueQuestion
}

// A ValueQuestion asks which individuals have one value.
type ValueQuestion struct {
	Property owl.DataProperty
	Value    owl.Literal
}

// Denials are the concepts with which [Questions] are asked. No axiom mentions Target, so it could be any set:
//
//	p(a, b) follows     exactly if     a: ∀p.Target and b: ¬Target have no model
type Denials struct {
	Target      concept.ID                        // Top if no property is asked about
	OnlyTargets map[owl.ObjectProperty]concept.ID // ∀p.Target
	Lacks       map[ValueQuestion]concept.ID      // ¬∃p.{v}
}

// compileQuestions comes before compileKeyValues, which has to know every data restriction.
func (c *compiler) compileQuestions(context.Context) {
	s := c.Concepts
	c.OnlyTargets, c.Lacks = map[owl.ObjectProperty]concept.ID{}, map[ValueQuestion]concept.ID{}
	if len(c.questions.Properties) > 0 {
		c.Target = s.Fresh()
	}
	for _, p := range c.questions.Properties {
		c.OnlyTargets[p] = c.reach(s.All(p.Role(), c.Target))
	}
	for _, q := range c.questions.Values {
		value, _ := c.Theory.Value(q.Value) // any problem has been reported where the ontology has that value
		c.Lacks[q] = c.reach(s.DataAtLeast(1, q.Property, value).Not())
	}
}
