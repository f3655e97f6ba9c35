package absorb

import (
	"context"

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
	Data  []KeyProperty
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

// compileKeys comes after all else is interned, as it has to know every data restriction.
func (c *compiler) compileKeys(context.Context) {
	if len(c.keyAxioms) == 0 {
		return
	}
	s := c.Concepts
	c.Named = s.Fresh()
	for a := range owl.Individual(c.ontology.Individuals.Len()) {
		if !c.ontology.Individuals.Anonymous(a) {
			c.imply(s.Nominal(a), c.Named)
		}
	}
	var restrictions []datatype.Restriction
	var demand uint64 // the most values that one individual can need, or a million
	for id := concept.Top; int(id) < s.Len(); id += 2 {
		if s.Op(id) == concept.DataAtMost {
			restrictions = append(restrictions, s.Restriction(id), s.Restriction(id.Not()))
			demand = min(max(demand, s.Count(id.Not())), 1<<20)
		}
	}
	plenty := uint64(c.Individuals)*(demand+1) + 1
	for _, a := range c.keyAxioms {
		key := Key{Holder: s.Fresh()}
		c.absorb(s.And(c.Named, a.class), key.Holder)
		for _, r := range a.Roles {
			if c.Roles.Simple(r) {
				key.Roles = append(key.Roles, r)
			} else {
				key.Paths = append(key.Paths, c.signposts(r))
			}
		}
		for _, p := range a.DataProperties {
			property := KeyProperty{p, map[datatype.Range]concept.ID{}, c.Theory.ScarceValues(p, restrictions, plenty)}
			for _, value := range property.Values {
				has := s.DataAtLeast(1, p, value)
				property.Has[value] = c.reach(has)
				c.reach(has.Not())
			}
			key.Data = append(key.Data, property)
		}
		c.Keys = append(c.Keys, key)
	}
}

// signposts makes a name for each named individual a, which holds where a path along r leads to a.
//
//	{a} → ∀r⁻.name
func (c *compiler) signposts(r owl.Role) map[concept.ID]owl.Individual {
	signs := map[concept.ID]owl.Individual{}
	for a := range owl.Individual(c.ontology.Individuals.Len()) {
		if !c.ontology.Individuals.Anonymous(a) {
			name := c.Concepts.Fresh()
			signs[name] = a
			c.imply(c.Concepts.Nominal(a), c.Concepts.All(r.Inverse(), name))
		}
	}
	return signs
}
