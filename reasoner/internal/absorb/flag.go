package absorb

import (
	"context"
	"slices"

	"owltax/internal/atoms"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// A flag is "has some p", for a property of which nothing else is said. It is a way to say "not" without the word:
//
//	On ≡ ∃p.⊤    Off ≡ ∀p.⊥        is just        Off ≡ ¬On
//
// Read as they stand, the two put a choice on every node. Any model of the third becomes one of the two, once p is
// made to lead from each element of On to itself, or to some value. So the flag is left out, unless edges are to be
// read or shown.

// A property is an object property, or else a data property.
type property struct {
	object owl.ObjectProperty
	data   owl.DataProperty
	isData bool
}

// removeFlags defines the classes of each flag by one of them.
func (c *compiler) removeFlags(context.Context) {
	if c.questions.Links || c.settings.Disabled.Has(tuning.LazyUnfolding|tuning.Terseness) {
		return
	}
	flags := c.findFlags()
	if len(flags) == 0 {
		return
	}
	c.LacksFlags = true
	isOfFlag := func(e inclusion) bool { return flags[e.super.Positive()] }
	described := map[concept.ID]bool{}
	for _, e := range slices.Concat(c.inclusions, slices.DeleteFunc(slices.Clone(c.equivalences), isOfFlag)) {
		described[e.sub] = true
	}
	// A class of which more is said stays, so that the others can be unfolded lazily.
	kept := map[concept.ID]inclusion{}
	for _, e := range c.equivalences {
		if _, has := kept[e.super.Positive()]; isOfFlag(e) && (!has || described[e.sub]) {
			kept[e.super.Positive()] = e
		}
	}
	for i, e := range c.equivalences {
		if isOfFlag(e) {
			k := kept[e.super.Positive()]
			c.equivalences[i].super = k.sub ^ (k.super ^ e.super)
		}
	}
	c.equivalences = slices.DeleteFunc(c.equivalences, func(e inclusion) bool { return e.sub == e.super })
}

// findFlags returns the flags that define some class by their absence, each as the concept "has none".
func (c *compiler) findFlags() map[concept.ID]bool {
	lacks := func(e inclusion) bool {
		op := c.Concepts.Op(e.super)
		return (op == concept.AtMost || op == concept.DataAtMost) && c.isBare(e.super)
	}
	if !slices.ContainsFunc(c.equivalences, lacks) {
		return nil
	}
	const spoilt = concept.Bottom
	flagOf := map[property]concept.ID{}
	seen := map[*owl.ClassExpr]bool{}
	var spoil func(e *owl.ClassExpr)
	spoil = func(e *owl.ClassExpr) {
		if e.Op != owl.NamedClass && !seen[e] {
			if seen[e] = true; e.Op >= owl.ObjectSomeValuesFrom && e.Op < owl.UnusableClass {
				flagOf[propertyOf(e)] = spoilt
			}
			for _, operand := range e.Operands {
				spoil(operand)
			}
		}
	}
	for _, c.axiom = range c.ontology.Axioms {
		if e := c.bareDefinition(c.axiom); e != nil {
			flag := c.intern(e).Positive()
			if known, ok := flagOf[propertyOf(e)]; ok && known != flag {
				flag = spoilt
			}
			flagOf[propertyOf(e)] = flag
			continue
		}
		a := atoms.Operands(c.axiom)
		for _, e := range a.Classes {
			spoil(e)
		}
		for _, r := range a.Roles {
			flagOf[property{object: r.Property()}] = spoilt
		}
		for _, p := range a.DataProperties {
			flagOf[property{data: p, isData: true}] = spoilt
		}
	}
	if _, limited := flagOf[property{data: owl.TopDataProperty, isData: true}]; limited {
		return nil
	}
	flags := map[concept.ID]bool{}
	for p, flag := range flagOf {
		if flag != spoilt && (p.object > owl.BottomObjectProperty || p.data > owl.BottomDataProperty) {
			flags[flag] = true
		}
	}
	return flags
}

func propertyOf(e *owl.ClassExpr) property {
	if e.Op > owl.ObjectExactCardinality {
		return property{data: e.DataProperty, isData: true}
	}
	return property{object: e.Role.Property()}
}

// bareDefinition returns the restriction of an axiom that defines one class as having some p, or none. Else it returns nil.
func (c *compiler) bareDefinition(a *owl.Axiom) *owl.ClassExpr {
	if a.Kind != owl.EquivalentClasses || len(a.Classes) != 2 {
		return nil
	}
	for i, e := range a.Classes {
		plain := !slices.ContainsFunc(e.Operands, func(operand *owl.ClassExpr) bool { return operand.Op != owl.NamedClass })
		if class := a.Classes[1-i]; class.Op == owl.NamedClass && class.Class > owl.Nothing && plain && e.Op >= owl.ObjectSomeValuesFrom && e.Op < owl.UnusableClass && c.isBare(c.intern(e)) {
			return e
		}
	}
	return nil
}

// isBare reports whether id says that there is some neighbour or value along a property, or that there is none.
func (c *compiler) isBare(id concept.ID) bool {
	s, none := c.Concepts, id.Positive()
	return s.Count(none) == 0 && (s.Op(none) == concept.AtMost && s.Filler(none) == concept.Top ||
		s.Op(none) == concept.DataAtMost && s.Restriction(none).Range == datatype.AnyValue)
}
