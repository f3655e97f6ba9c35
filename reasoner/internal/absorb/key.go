package absorb

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A Key makes two individuals the same if both have Holder in their labels, and they share a named
// neighbour along each of Roles and a value for each of Data.
type Key struct {
	Holder concept.ID
	Roles  []owl.Role // the simple ones
	// Paths has an entry for each other role: names that say "a path along it leads to this individual".
	Paths []map[concept.ID]owl.Individual
	Data  []*KeyProperty
}

// A KeyProperty is a data property of a key, with the values that two individuals can be forced to share.
// All other values can be chosen to differ.
type KeyProperty struct {
	Property owl.DataProperty
	Has      map[datatype.Range]concept.ID // for each such value v, the concept ∃Property.{v}
	Values   []datatype.Range              // the keys of Has, in order
}

type keyAxiom struct {
	*owl.Axiom
	class concept.ID
}

// compileKeys does all but the data properties.
func (c *compiler) compileKeys(context.Context) {
	if len(c.keyAxioms) == 0 {
		return
	}
	s := c.Concepts
	for _, a := range c.keyAxioms {
		key := Key{Holder: s.Fresh()}
		c.absorb(s.And(c.named(), a.class), key.Holder)
		for _, r := range a.Roles {
			if c.Roles.Simple(r) {
				key.Roles = append(key.Roles, r)
			} else {
				key.Paths = append(key.Paths, c.signposts(r))
			}
		}
		c.Keys = append(c.Keys, key)
	}
}

// compileKeyValues comes after explore, as it has to know every data restriction that can get into a label.
func (c *compiler) compileKeyValues(ctx context.Context) {
	if len(c.keyAxioms) == 0 {
		return
	}
	var restrictions []datatype.Restriction
	for id, rule := range c.Of {
		if rule.Kind == Data {
			restrictions = append(restrictions, c.Concepts.Restriction(concept.ID(id)))
		}
	}
	known := map[owl.DataProperty]*KeyProperty{}
	for i, a := range c.keyAxioms {
		c.axiom = a.Axiom
		for _, p := range a.DataProperties {
			if slices.Contains(c.Theory.Supers(owl.TopDataProperty), p) {
				continue // any two individuals share all its values
			}
			if known[p] == nil {
				known[p] = c.keyProperty(p, restrictions)
			}
			c.Keys[i].Data = append(c.Keys[i].Data, known[p])
		}
	}
	c.explore(ctx)
}

func (c *compiler) keyProperty(p owl.DataProperty, restrictions []datatype.Restriction) *KeyProperty {
	values, problem := c.Theory.ScarceValues(p, restrictions, uint64(c.Individuals))
	c.lose(problem)
	property := &KeyProperty{p, map[datatype.Range]concept.ID{}, values}
	for _, value := range values {
		has := c.Concepts.DataAtLeast(1, p, value)
		property.Has[value] = c.reach(has)
		c.reach(has.Not())
	}
	return property
}

// signposts makes a signpost for each named individual.
func (c *compiler) signposts(r owl.Role) map[concept.ID]owl.Individual {
	signs := map[concept.ID]owl.Individual{}
	for a := range owl.Individual(c.ontology.Individuals.Len()) {
		if !c.ontology.Individuals.Anonymous(a) {
			signs[c.signpost(r, a)] = a
		}
	}
	return signs
}

// signpost makes a name that holds where a path along r leads to a.
//
//	{a} → ∀r⁻.name
func (c *compiler) signpost(r owl.Role, a owl.Individual) concept.ID {
	name := c.Concepts.Fresh()
	c.imply(c.Concepts.Nominal(a), c.Concepts.All(r.Inverse(), name))
	return name
}
