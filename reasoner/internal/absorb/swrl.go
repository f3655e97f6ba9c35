package absorb

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/clause"
)

// canFire reports whether there is anything for the variables of a rule to stand for.
func (c *compiler) canFire(r *owl.Rule) bool {
	for a := range owl.Individual(c.ontology.Individuals.Len()) {
		if !c.ontology.Individuals.Anonymous(a) {
			return true
		}
	}
	return !slices.ContainsFunc(slices.Concat(r.Body, r.Head), func(a owl.Atom) bool {
		return slices.ContainsFunc(a.Arguments[:individualsOf(a)], func(x owl.Argument) bool { return x.Variable != "" })
	})
}

// individualsOf returns how many of an atom's arguments, from the first, are individuals. The others are values.
func individualsOf(a owl.Atom) int {
	switch a.Kind {
	case owl.DataRangeAtom, owl.BuiltInAtom:
		return 0
	case owl.ClassAtom, owl.DataPropertyAtom:
		return 1
	}
	return 2
}

// surveyRule keeps a rule that can fire for readRules, and reports the roles that it can put on an edge.
func (c *compiler) surveyRule(a *owl.Axiom, seen map[*owl.ClassExpr]bool, use func(owl.Role)) {
	if !c.canFire(a.Rule) {
		return
	}
	c.ruleAxioms = append(c.ruleAxioms, a)
	for i, atom := range slices.Concat(a.Rule.Body, a.Rule.Head) {
		if atom.Kind == owl.ClassAtom {
			c.rolesOf(atom.Class, seen, use)
		} else if atom.Kind == owl.ObjectPropertyAtom && i >= len(a.Rule.Body) {
			c.Roles.Use(atom.Role)
		}
	}
}

// readRules restates the rules as clauses, whose class atoms have yet to get their triggers.
func (c *compiler) readRules(context.Context) {
	if len(c.ruleAxioms) == 0 {
		return
	}
	c.Individuals = max(c.Individuals, 1) // a rule without any still needs a place to clash
	for _, c.axiom = range c.ruleAxioms {
		c.readRule(c.axiom.Rule)
	}
	// A restated key reads values too, so it can bring another with it.
	restated := map[*owl.Axiom]bool{}
	meetsRules := func(p owl.DataProperty) bool { return c.mayGetValuesFromRules(p) || c.mayBeCappedByRules(p) }
	for known := -1; known < len(restated); {
		known = len(restated)
		for _, key := range c.keyAxioms {
			if c.axiom = key.Axiom; !restated[key.Axiom] && slices.ContainsFunc(key.DataProperties, meetsRules) {
				restated[key.Axiom] = true
				c.readRule(keyAsRule(key.Axiom))
			}
		}
	}
}

// mayGetValuesFromRules reports whether the hierarchy connects p with a property in a head.
func (c *compiler) mayGetValuesFromRules(p owl.DataProperty) bool {
	return slices.ContainsFunc(c.clauses, func(r *clause.Clause) bool {
		return slices.ContainsFunc(r.Head, func(a clause.Atom) bool {
			return a.Kind == owl.DataPropertyAtom && slices.ContainsFunc(c.Theory.Supers(a.Property), func(super owl.DataProperty) bool {
				return super != owl.TopDataProperty && slices.Contains(c.Theory.Supers(p), super)
			})
		})
	})
}

// mayBeCappedByRules reports whether a value of p can also be one of another property, which a body reads. A model gives
// that one no values but those that the rules have seen, and so may force one on p of which a [Key] knows nothing.
func (c *compiler) mayBeCappedByRules(p owl.DataProperty) bool {
	for sub := range owl.DataProperty(c.ontology.DataProperties.Len()) {
		supers := c.Theory.Supers(sub)
		isCapped := func(a clause.Atom) bool {
			return a.Kind == owl.DataPropertyAtom && a.Property != p && slices.Contains(supers, a.Property)
		}
		if sub != owl.BottomDataProperty && slices.Contains(supers, p) &&
			slices.ContainsFunc(c.clauses, func(r *clause.Clause) bool { return slices.ContainsFunc(r.Body, isCapped) }) {
			return true
		}
	}
	return false
}

// keyAsRule says what a key says. A [Key] sees only the values that concepts state, and not those that rules give.
func keyAsRule(key *owl.Axiom) *owl.Rule {
	x, y := owl.Argument{Variable: "x"}, owl.Argument{Variable: "y"}
	r := &owl.Rule{Head: []owl.Atom{{Kind: owl.SameIndividualAtom, Arguments: []owl.Argument{x, y}}}}
	for _, subject := range []owl.Argument{x, y} {
		r.Body = append(r.Body, owl.Atom{Kind: owl.ClassAtom, Class: key.Classes[0], Arguments: []owl.Argument{subject}})
		shared := "v"
		add := func(a owl.Atom) {
			shared += "'"
			a.Arguments = []owl.Argument{subject, {Variable: shared}}
			r.Body = append(r.Body, a)
		}
		for _, role := range key.Roles {
			add(owl.Atom{Kind: owl.ObjectPropertyAtom, Role: role})
		}
		for _, p := range key.DataProperties {
			add(owl.Atom{Kind: owl.DataPropertyAtom, DataProperty: p})
		}
	}
	return r
}
