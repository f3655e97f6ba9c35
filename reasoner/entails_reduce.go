package reasoner

import (
	"cmp"
	"slices"

	"owltax/internal/expr"
	"owltax/owl"
)

// reduce turns a question into claims, or tells why it cannot be asked.
func (p prover) reduce(axioms []*owl.Axiom) ([]claim, error) {
	var claims []claim
	var existential []*owl.Axiom
	checked := map[*owl.ClassExpr]bool{}
	for _, a := range axioms {
		if reason := cmp.Or(p.unaskable(a.Classes, checked), p.unaskableWithRules(a)); reason != "" {
			return nil, &QuestionError{a, reason}
		}
		if slices.ContainsFunc(a.Individuals, p.Individuals.Anonymous) {
			existential = append(existential, a)
			continue
		}
		c := claim{axioms: []*owl.Axiom{a}}
		p.reduceClassAxiom(&c, a)
		p.reduceObjectPropertyAxiom(&c, a)
		p.reduceDataPropertyAxiom(&c, a)
		p.reduceAssertion(&c, a)
		claims = append(claims, c)
	}
	rolled, err := p.rollUp(existential)
	return append(claims, rolled...), err
}

func (p prover) unaskable(exprs []*owl.ClassExpr, checked map[*owl.ClassExpr]bool) (reason string) {
	for _, e := range exprs {
		switch {
		case e.Op == owl.NamedClass || checked[e]:
			continue
		case e.Op == owl.UnusableClass:
			return "it holds a class expression that could not be read"
		case slices.ContainsFunc(e.Individuals, p.Individuals.Anonymous):
			return "a class expression lists an anonymous individual; give it a name"
		}
		checked[e] = true
		if reason := p.unaskable(e.Operands, checked); reason != "" {
			return reason
		}
	}
	return ""
}

// unaskableWithRules refuses a rule, and a key whose values would have to be searched among those that built-ins tell apart.
func (p prover) unaskableWithRules(question *owl.Axiom) (reason string) {
	isBuiltIn := func(atom owl.Atom) bool { return atom.Kind == owl.BuiltInAtom }
	hasBuiltIn := func(a *owl.Axiom) bool {
		return a.Kind == owl.DLSafeRule && slices.ContainsFunc(slices.Concat(a.Rule.Body, a.Rule.Head), isBuiltIn)
	}
	switch {
	case question.Kind == owl.DLSafeRule:
		return "a rule cannot be asked; ask for what it would conclude"
	case question.Kind == owl.HasKey && len(question.DataProperties) > 0 && slices.ContainsFunc(p.Axioms, hasBuiltIn):
		return "a key with data properties cannot be asked of an ontology whose rules use built-ins"
	}
	return ""
}

func (c *claim) subsumed(sub, super *owl.ClassExpr) {
	c.subsumptions = append(c.subsumptions, subsumption{sub, super})
}
func (c *claim) empty(e *owl.ClassExpr)            { c.subsumed(e, owl.Nothing.Expr()) }
func (c *claim) impossible(scenario ...*owl.Axiom) { c.scenarios = append(c.scenarios, scenario) }

// aroundCycle visits each item with the next, and the last with the first: enough to show them all equal.
func aroundCycle[T any](items []T, visit func(T, T)) {
	for i, item := range items {
		visit(item, items[(i+1)%len(items)])
	}
}

func eachPair[T any](items []T, visit func(T, T)) {
	for i, first := range items {
		for _, second := range items[i+1:] {
			visit(first, second)
		}
	}
}

func (p prover) reduceClassAxiom(c *claim, a *owl.Axiom) {
	disjoint := func(classes []*owl.ClassExpr) {
		for i := 1; i < len(classes); i++ {
			c.empty(expr.And(classes[i], expr.Or(classes[:i]...)))
		}
	}
	switch a.Kind {
	case owl.SubClassOf:
		c.subsumed(a.Classes[0], a.Classes[1])
	case owl.EquivalentClasses:
		aroundCycle(a.Classes, c.subsumed)
	case owl.DisjointClasses:
		disjoint(a.Classes)
	case owl.DisjointUnion:
		aroundCycle([]*owl.ClassExpr{a.Classes[0], expr.Or(a.Classes[1:]...)}, c.subsumed)
		disjoint(a.Classes[1:])
	}
}

// A fresh class M can hold any one element alone. So it marks an element as a nominal would, at no cost:
//
//	r₁ ∘ … ∘ rₙ ⊑ s    ∃r₁.….∃rₙ.M ⊑ ∃s.M
//	Functional(r)      ∃r.M ⊑ ∀r.M
//	Reflexive(r)       M ⊑ ∃r.M
//
// Nothing here counts or uses Self, so each reduction also serves for a property that is not simple.
func (p prover) reduceObjectPropertyAxiom(c *claim, a *owl.Axiom) {
	if a.Kind < owl.SubObjectPropertyOf || a.Kind > owl.TransitiveObjectProperty || len(a.Roles) == 0 {
		return
	}
	r, marker := a.Roles[0], p.freshClass()
	chainUnder := func(super owl.Role, chain ...owl.Role) {
		path := marker
		for _, step := range slices.Backward(chain) {
			path = expr.Some(step, path)
		}
		c.subsumed(path, expr.Some(super, marker))
	}
	under := func(sub, super owl.Role) { chainUnder(super, sub) }
	switch a.Kind {
	case owl.SubObjectPropertyOf:
		last := len(a.Roles) - 1
		chainUnder(a.Roles[last], a.Roles[:last]...)
	case owl.EquivalentObjectProperties:
		aroundCycle(a.Roles, under)
	case owl.InverseObjectProperties:
		aroundCycle([]owl.Role{r, a.Roles[1].Inverse()}, under)
	case owl.SymmetricObjectProperty:
		under(r, r.Inverse())
	case owl.TransitiveObjectProperty:
		chainUnder(r, r, r)
	case owl.ObjectPropertyDomain:
		c.subsumed(expr.Some(r, owl.Thing.Expr()), a.Classes[0])
	case owl.ObjectPropertyRange:
		c.empty(expr.Some(r, expr.Not(a.Classes[0])))
	case owl.FunctionalObjectProperty:
		c.subsumed(expr.Some(r, marker), expr.Only(r, marker))
	case owl.InverseFunctionalObjectProperty:
		c.subsumed(expr.Some(r.Inverse(), marker), expr.Only(r.Inverse(), marker))
	case owl.ReflexiveObjectProperty:
		c.subsumed(marker, expr.Some(r, marker))
	case owl.IrreflexiveObjectProperty:
		x := p.Individuals.Fresh()
		c.impossible(related(x, r, x))
	case owl.AsymmetricObjectProperty:
		x, y := p.Individuals.Fresh(), p.Individuals.Fresh()
		c.impossible(related(x, r, y), related(y, r, x))
	case owl.DisjointObjectProperties:
		x, y := p.Individuals.Fresh(), p.Individuals.Fresh()
		eachPair(a.Roles, func(r, s owl.Role) { c.impossible(related(x, r, y), related(x, s, y)) })
	}
}

// A fresh data property f can hold any one pair of an element and a value alone. With x: ∃f.rdfs:Literal,
//
//	d ⊑ e              fails if  f ⊑ d, Disjoint(f, e)  is consistent
//	Disjoint(d, e)     fails if  f ⊑ d, f ⊑ e           is consistent
func (p prover) reduceDataPropertyAxiom(c *claim, a *owl.Axiom) {
	if a.Kind < owl.SubDataPropertyOf || a.Kind > owl.DatatypeDefinition {
		return
	}
	f := p.DataProperties.Fresh()
	relation := func(kind owl.AxiomKind, d owl.DataProperty) *owl.Axiom {
		return &owl.Axiom{Kind: kind, DataProperties: []owl.DataProperty{f, d}}
	}
	noPair := func(first, second *owl.Axiom) {
		c.impossible(expr.Instance(p.Individuals.Fresh(), someValue(f, anyValue())), first, second)
	}
	under := func(d, e owl.DataProperty) {
		if e != owl.TopDataProperty {
			noPair(relation(owl.SubDataPropertyOf, d), relation(owl.DisjointDataProperties, e))
		}
	}
	switch a.Kind {
	case owl.SubDataPropertyOf:
		under(a.DataProperties[0], a.DataProperties[1])
	case owl.EquivalentDataProperties:
		aroundCycle(a.DataProperties, under)
	case owl.DisjointDataProperties:
		eachPair(a.DataProperties, func(d, e owl.DataProperty) {
			noPair(relation(owl.SubDataPropertyOf, d), relation(owl.SubDataPropertyOf, e))
		})
	case owl.DataPropertyDomain:
		c.subsumed(someValue(a.DataProperties[0], anyValue()), a.Classes[0])
	case owl.DataPropertyRange:
		c.empty(someValue(a.DataProperties[0], otherValues(a.Ranges[0])))
	case owl.FunctionalDataProperty:
		c.empty(&owl.ClassExpr{Op: owl.DataMinCardinality, Count: 2, DataProperty: a.DataProperties[0], Range: anyValue()})
	case owl.DatatypeDefinition:
		aroundCycle(a.Ranges, func(sub, super *owl.DataRange) {
			c.empty(someValue(f, commonValues(sub, otherValues(super))))
		})
	}
}

// An assertion about a follows if {a} lies under what it says. So one reasoner serves for any number of them.
func (p prover) reduceAssertion(c *claim, a *owl.Axiom) {
	if len(a.Individuals) == 0 {
		return
	}
	subject := expr.OneOf(a.Individuals[0])
	switch a.Kind {
	case owl.ClassAssertion:
		c.subsumed(subject, a.Classes[0])
	case owl.ObjectPropertyAssertion:
		c.subsumed(subject, expr.Some(a.Roles[0], expr.OneOf(a.Individuals[1:]...)))
	case owl.NegativeObjectPropertyAssertion:
		c.empty(expr.And(subject, expr.Some(a.Roles[0], expr.OneOf(a.Individuals[1:]...))))
	case owl.DataPropertyAssertion:
		c.subsumed(subject, someValue(a.DataProperties[0], oneValue(*a.Value)))
	case owl.NegativeDataPropertyAssertion:
		c.empty(expr.And(subject, someValue(a.DataProperties[0], oneValue(*a.Value))))
	case owl.SameIndividual:
		for i := 1; i < len(a.Individuals); i++ {
			c.subsumed(subject, expr.OneOf(a.Individuals[i]))
		}
	case owl.DifferentIndividuals:
		for i := 1; i < len(a.Individuals); i++ {
			c.empty(expr.And(expr.OneOf(a.Individuals[i]), expr.OneOf(a.Individuals[:i]...)))
		}
	}
}
