package absorb

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/clause"
	"owltax/reasoner/internal/concept"
)

// compileProgram gives the clauses their relations. It comes after the axioms are absorbed, as it needs triggers.
//
// Rules never make UsesNominals true by themselves. They bind named individuals only, and what holds of those stays
// the same when a model of some class is put beside a model of the individuals.
func (c *compiler) compileProgram(ctx context.Context) {
	if len(c.clauses) == 0 {
		return
	}
	c.Program = &clause.Program{
		Signs: map[concept.ID]clause.Sign{},
		Edges: make([]clause.Relation, c.Roles.Len()/2), Read: make([][]clause.Values, c.ontology.DataProperties.Len()),
	}
	b := programBuilder{c, map[owl.Role]clause.Relation{}, map[owl.DataProperty]clause.Relation{}}
	allNamed := c.Individuals == c.ontology.Individuals.Len()
	for a := range owl.Individual(c.ontology.Individuals.Len()) {
		allNamed = allNamed && !c.ontology.Individuals.Anonymous(a)
	}
	for _, r := range c.clauses {
		if ctx.Err() != nil {
			return
		}
		body := r.Body
		r.Body = nil
		for _, a := range body {
			b.addCondition(r, a)
		}
		if allNamed {
			c.dropNeedlessNames(r)
		}
		for i := range r.Head {
			b.prepareConclusion(&r.Head[i])
		}
		c.Program.Add(r, func(a *clause.Atom) bool { return a.Concept == c.Named })
	}
}

// dropNeedlessNames is for an ontology whose individuals all have names. Tuples are about individuals alone, so
// Named is then needed only to find those for a variable that no other relation binds.
func (c *compiler) dropNeedlessNames(r *clause.Clause) {
	isName := func(a clause.Atom) bool { return a.Kind == owl.ClassAtom && a.Concept == c.Named }
	others := slices.DeleteFunc(slices.Clone(r.Body), isName)
	r.Body = slices.DeleteFunc(r.Body, func(name clause.Atom) bool {
		return isName(name) && slices.ContainsFunc(others, func(a clause.Atom) bool { return slices.Contains(a.Args, name.Args[0]) })
	})
}

// named returns Rules.Named, which it makes on first use.
func (c *compiler) named() concept.ID {
	if c.Named == concept.Top {
		c.Named = c.Concepts.Fresh()
		for a := range owl.Individual(c.ontology.Individuals.Len()) {
			if !c.ontology.Individuals.Anonymous(a) {
				c.imply(c.Concepts.Nominal(a), c.Named)
			}
		}
	}
	return c.Named
}

type programBuilder struct {
	*compiler
	paths  map[owl.Role]clause.Relation
	values map[owl.DataProperty]clause.Relation
}

// addCondition puts an atom of the body where it belongs. A class that has no trigger is guessed, but only where the
// trigger of its relaxation is.
func (b programBuilder) addCondition(r *clause.Clause, a clause.Atom) {
	switch a.Kind {
	case owl.DifferentIndividualsAtom:
		r.Guessed = append(r.Guessed, a)
		return
	case owl.ClassAtom:
		if !b.exact(a.Concept) {
			b.reachBoth(a.Concept)
			r.Guessed = append(r.Guessed, a)
		}
		if a.Concept = b.trigger(b.relax(a.Concept)); a.Concept == concept.Top {
			return
		}
		if b.Program.Signs[a.Concept].Relation == 0 {
			b.Program.Signs[a.Concept] = clause.Sign{Relation: b.Program.NewRelation()}
		}
		a.Relation = b.Program.Signs[a.Concept].Relation
	case owl.ObjectPropertyAtom:
		a.Relation = b.pairs(a.Role)
	case owl.DataPropertyAtom:
		b.reachBoth(a.Concept)
		a.Relation = b.valuesOf(a.Property)
	}
	r.Body = append(r.Body, a)
}

func (b programBuilder) reachBoth(id concept.ID) {
	b.reach(id)
	b.reach(id.Not())
}

// pairs returns the relation of a role. A path can run through elements that have no name, and that the graph does
// not even hold, so a role that is not simple gets a signpost for each individual. That includes the anonymous ones, as
// a named one may be merged into them.
func (b programBuilder) pairs(r owl.Role) clause.Relation {
	p := b.Program
	if b.Roles.Simple(r) {
		if p.Edges[r.Property()] == 0 {
			p.Edges[r.Property()] = p.NewRelation()
		}
		return p.Edges[r.Property()]
	}
	if b.paths[r] == 0 {
		b.paths[r] = p.NewRelation()
		for a := range owl.Individual(b.ontology.Individuals.Len()) {
			p.Signs[b.signpost(r, a)] = clause.Sign{Relation: b.paths[r], IsPath: true, To: a}
		}
	}
	return b.paths[r]
}

func (b programBuilder) valuesOf(property owl.DataProperty) clause.Relation {
	p := b.Program
	if b.values[property] == 0 {
		b.values[property] = p.NewRelation()
		for sub := range owl.DataProperty(len(p.Read)) {
			if slices.Contains(b.Theory.Supers(sub), property) {
				p.Read[sub] = append(p.Read[sub], clause.Values{Relation: b.values[property], Property: property})
			}
		}
	}
	return b.values[property]
}

// prepareConclusion keeps the computed values of a property apart from the others, so that they can be counted.
func (b programBuilder) prepareConclusion(a *clause.Atom) {
	if b.reach(a.Concept); a.Kind != owl.DataPropertyAtom {
		return
	}
	p := b.Program
	if i := slices.IndexFunc(p.Given, func(g clause.Atom) bool { return g.Property == a.Property && g.Computes == a.Computes }); i >= 0 {
		a.Relation = p.Given[i].Relation
		return
	}
	a.Relation = p.NewRelation()
	p.Given = append(p.Given, *a)
}
