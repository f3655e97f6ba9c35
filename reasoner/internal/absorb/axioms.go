package absorb

import (
	"context"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
	"owltax/reasoner/internal/datatype"
)

// readAxioms restates the axioms as inclusions, equivalences, disjoint sets, ranges and links.
// An assertion about a is an inclusion with {a} on the left.
func (c *compiler) readAxioms(ctx context.Context) {
	if !c.Theory.Consistent() {
		c.include(concept.Top, concept.Bottom)
	}
	for _, c.axiom = range c.ontology.Axioms {
		if ctx.Err() != nil {
			return
		}
		c.readClassAxiom(c.axiom)
		c.readPropertyAxiom(c.axiom)
		c.readAssertion(c.axiom)
		c.credit(c.axiom)
	}
	c.Roles.InheritDisjointness()
	for r := range owl.Role(c.Roles.Len()) {
		if c.Roles.Disjoint(r, r) {
			c.toldRanges = append(c.toldRanges, Move{r, concept.Bottom})
		}
	}
}

func (c *compiler) readClassAxiom(a *owl.Axiom) {
	switch a.Kind {
	case owl.SubClassOf:
		c.include(c.intern(a.Classes[0]), c.intern(a.Classes[1]))
	case owl.EquivalentClasses:
		c.equate(c.internAll(a.Classes))
	case owl.DisjointClasses:
		c.disjoints = append(c.disjoints, c.internAll(a.Classes))
	case owl.DisjointUnion:
		parts := c.internAll(a.Classes[1:])
		c.equate([]concept.ID{c.intern(a.Classes[0]), c.Concepts.Or(parts...)})
		c.disjoints = append(c.disjoints, parts)
	case owl.HasKey:
		c.keyAxioms = append(c.keyAxioms, keyAxiom{a, c.intern(a.Classes[0])})
	}
}

func (c *compiler) readPropertyAxiom(a *owl.Axiom) {
	s := c.Concepts
	switch a.Kind {
	case owl.ObjectPropertyDomain:
		c.toldRanges = append(c.toldRanges, Move{a.Roles[0].Inverse(), c.intern(a.Classes[0])})
	case owl.ObjectPropertyRange:
		c.toldRanges = append(c.toldRanges, Move{a.Roles[0], c.intern(a.Classes[0])})
	case owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty:
		r := a.Roles[0]
		if a.Kind == owl.InverseFunctionalObjectProperty {
			r = r.Inverse()
		}
		if c.simple(r, "functionality") {
			c.include(concept.Top, s.AtMost(1, r, concept.Top))
		}
	case owl.ReflexiveObjectProperty:
		c.include(concept.Top, s.Self(a.Roles[0]))
	case owl.IrreflexiveObjectProperty:
		c.simple(a.Roles[0], "irreflexivity")
		c.include(concept.Top, s.Self(a.Roles[0]).Not())
	case owl.AsymmetricObjectProperty:
		c.separate("asymmetry", a.Roles[0], a.Roles[0].Inverse())
	case owl.DisjointObjectProperties:
		c.separate("disjointness", a.Roles...)
	case owl.DataPropertyDomain:
		c.include(s.DataAtLeast(1, a.DataProperties[0], datatype.AnyValue), c.intern(a.Classes[0]))
	}
}

func (c *compiler) readAssertion(a *owl.Axiom) {
	s := c.Concepts
	if len(a.Individuals) == 0 {
		return
	}
	subject := s.Nominal(a.Individuals[0])
	switch a.Kind {
	case owl.SameIndividual:
		for _, other := range a.Individuals[1:] {
			c.include(subject, s.Nominal(other))
		}
	case owl.DifferentIndividuals:
		c.disjoints = append(c.disjoints, c.nominals(a.Individuals))
	case owl.ClassAssertion:
		c.include(subject, c.intern(a.Classes[0]))
	case owl.ObjectPropertyAssertion:
		c.Links = append(c.Links, Link{a.Roles[0], a.Individuals[0], a.Individuals[1]})
	case owl.NegativeObjectPropertyAssertion:
		c.include(subject, s.All(a.Roles[0], s.Nominal(a.Individuals[1]).Not()))
	case owl.DataPropertyAssertion, owl.NegativeDataPropertyAssertion:
		value, problem := c.Theory.Value(*a.Value)
		c.lose(problem)
		c.rememberRange(value, &owl.DataRange{Op: owl.DataOneOf, Values: []owl.Literal{*a.Value}})
		has := s.DataAtLeast(1, a.DataProperties[0], value)
		if a.Kind == owl.NegativeDataPropertyAssertion {
			has = has.Not()
		}
		c.include(subject, has)
	}
}

// include records sub ⊑ super.
func (c *compiler) include(sub, super concept.ID) {
	c.inclusions = append(c.inclusions, inclusion{sub, super})
}

// equate records that the concepts are equivalent, as definitions of the least of them: a class, if any is one.
func (c *compiler) equate(concepts []concept.ID) {
	if len(concepts) == 0 {
		return
	}
	head := concepts[0]
	for _, other := range concepts {
		if !c.isClass(head) && c.isClass(other) {
			head = other
		}
	}
	for _, other := range concepts {
		if other != head {
			c.equivalences = append(c.equivalences, inclusion{head, other})
		}
	}
}

// isClass reports whether id is a named class other than Thing and Nothing.
func (c *compiler) isClass(id concept.ID) bool {
	_, ok := c.Concepts.Class(id)
	return ok && id != concept.Top
}
