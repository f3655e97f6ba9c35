package absorb

import (
	"context"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/role"
)

// readRoleAxioms builds the role hierarchy. It comes first, since the other axioms ask which roles are simple.
func (c *compiler) readRoleAxioms(context.Context) {
	top := owl.TopObjectProperty.Role()
	topMatters := false
	mention := func(r owl.Role) { topMatters = topMatters || r.Property() == owl.TopObjectProperty }
	use := func(r owl.Role) { mention(r); c.Roles.Use(r) }
	seen := map[*owl.ClassExpr]bool{}
	for _, a := range c.ontology.Axioms {
		for _, e := range a.Classes {
			c.rolesOf(e, seen, use)
		}
		mentioned := a.Roles
		switch a.Kind {
		case owl.SubObjectPropertyOf:
			last := len(a.Roles) - 1
			if a.Roles[last].Property() == owl.TopObjectProperty {
				continue
			}
			if mentioned = a.Roles[:last]; last == 1 {
				c.Roles.Include(a.Roles[0], a.Roles[1])
			} else {
				c.Roles.AddChain(role.Chain{Links: a.Roles[:last], Super: a.Roles[last], Axiom: a})
			}
		case owl.EquivalentObjectProperties:
			for i, r := range a.Roles {
				c.Roles.Include(r, a.Roles[(i+1)%len(a.Roles)])
			}
		case owl.InverseObjectProperties:
			c.Roles.Include(a.Roles[0], a.Roles[1].Inverse())
			c.Roles.Include(a.Roles[1].Inverse(), a.Roles[0])
		case owl.SymmetricObjectProperty:
			c.Roles.Include(a.Roles[0], a.Roles[0].Inverse())
		case owl.TransitiveObjectProperty:
			c.Roles.AddChain(role.Chain{Links: []owl.Role{a.Roles[0], a.Roles[0]}, Super: a.Roles[0], Axiom: a})
		case owl.DLSafeRule:
			c.surveyRule(a, seen, use)
		case owl.ReflexiveObjectProperty, owl.ObjectPropertyAssertion:
			c.Roles.Use(a.Roles[0])
		}
		for _, r := range mentioned {
			mention(r)
		}
	}
	if topMatters {
		c.connectEverything(top)
	}
	c.toldRanges = append(c.toldRanges, Move{owl.BottomObjectProperty.Role(), concept.Bottom})
	for _, chain := range c.Roles.Close() {
		if chain.Axiom != nil {
			c.axiom = chain.Axiom
			c.lose("the property chain is not regular: it depends on its own super-property")
		}
	}
}

// connectEverything gives the top property its meaning. Every element has a spoke to one hub,
// so two spokes lead from anywhere to anywhere.
//
//	⊤ ⊑ ∃spoke.{hub}        spoke ∘ spoke⁻ ⊑ top
//
// That adds nothing else: in any model, any element can be the hub, which has no name, and nothing restricts the spoke.
// The chain makes the top property and all above it not simple, as OWL 2 has it, so to count them is a loss.
// The hub is a nominal in every label, so no model stands apart from the individuals.
func (c *compiler) connectEverything(top owl.Role) {
	spoke := owl.ObjectProperty(c.ontology.ObjectProperties.Len()).Role()
	hub := c.Concepts.Nominal(owl.Individual(c.Individuals))
	c.Individuals++
	c.UsesNominals = true
	c.Roles.Use(spoke)
	c.Roles.AddChain(role.Chain{Links: []owl.Role{spoke, spoke.Inverse()}, Super: top})
	c.include(concept.Top, c.Concepts.Some(spoke, hub))
}

// rolesOf reports each role that e restricts.
func (c *compiler) rolesOf(e *owl.ClassExpr, seen map[*owl.ClassExpr]bool, found func(owl.Role)) {
	if e.Op >= owl.ObjectSomeValuesFrom && e.Op <= owl.ObjectExactCardinality {
		found(e.Role)
	}
	if !c.shallow(e) {
		if seen[e] {
			return
		}
		seen[e] = true
	}
	for _, operand := range e.Operands {
		c.rolesOf(operand, seen, found)
	}
}

// simple reports whether r may be used where OWL 2 DL demands a simple role, and records a loss if not.
func (c *compiler) simple(r owl.Role, usage string) bool {
	if !c.Roles.Simple(r) {
		c.lose(usage + " needs a simple property: one that is not transitive, and has no chain or transitive property under it")
	}
	return c.Roles.Simple(r)
}

// separate makes roles disjoint. For a role that is not simple only single edges are compared, which is sound.
func (c *compiler) separate(usage string, roles ...owl.Role) {
	if len(roles) < 2 {
		return
	}
	for _, r := range roles {
		c.simple(r, usage)
	}
	c.Roles.Separate(roles...)
}
