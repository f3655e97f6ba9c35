package release

import (
	"context"
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/internal/expr"
	"owltax/owl"
	"owltax/taxonomy"
)

// A graph is what a tool sees of a release if it follows the superclasses and ignores the definitions.
// Each class expression on a side of one is a class in it, and so is each individual whose types are reduced.
//
// Its axioms are the hierarchy of properties, and the meaning of those expressions that lie in OWL 2 EL or have
// Booleans. Any other is a mere name. So "p exactly 1 D" does not displace the edge "p some D" that it was relaxed to.
type graph struct {
	*extension
	links   []*link
	linksOf [][]*link // by subject, without the withdrawn ones
}

// A link is a subclass axiom or a class assertion.
type link struct {
	axiom, edge *owl.Axiom // as the document has it, and as a subclass axiom of the graph
	sub, super  owl.Class
	isGeneral   bool // its subject is a complex class
	isDroppable bool
	dropped     bool
}

// reduce drops and returns each link that another implies, and returns the withdrawn axioms that it needs not put back.
//
//	C ⊑ P    C ⊑ X    P is strictly under X
//	───────────────────────────────────────      for a complex C, P may be any subject strictly above it
//	              drop C ⊑ X
//
// Of two equivalent parents both stay, so the order of the links does not matter.
func (r *draft) reduce(ctx context.Context, withdrawn []*owl.Axiom) (dropped []*owl.Axiom, err error) {
	r.Axioms = append(r.Axioms, withdrawn...)
	g := r.graph()
	g.linksOf = make([][]*link, g.Classes.Len())
	for i, l := range g.links {
		if l.dropped = i >= len(g.links)-len(withdrawn); !l.dropped {
			g.linksOf[l.sub] = append(g.linksOf[l.sub], l)
		}
	}
	t, err := g.classify(ctx, g.contested())
	if err != nil {
		return nil, err
	}
	g.dropImplied(t)
	if err := g.restoreNeeded(ctx, t, r.otherAxioms()); err != nil {
		return nil, err
	}
	gone := map[*owl.Axiom]bool{}
	for _, l := range g.links {
		if l.dropped {
			gone[l.axiom], dropped = true, append(dropped, l.axiom)
		}
	}
	r.Axioms = slices.DeleteFunc(r.Axioms, func(a *owl.Axiom) bool { return gone[a] })
	return dropped, nil
}

func (r *draft) isLink(a *owl.Axiom) bool {
	return a.Kind == owl.SubClassOf || a.Kind == owl.ClassAssertion && r.options.Types
}

// otherAxioms returns the part of the input that no step changes.
func (r *draft) otherAxioms() []*owl.Axiom {
	return slices.DeleteFunc(slices.Clone(r.taxonomy.Ontology().Axioms), r.isLink)
}

func (r *draft) graph() *graph {
	g := &graph{extension: extend(r.taxonomy.Ontology(), nil, r.options.Reasoner)}
	classes, individuals, plain := map[document.Key]owl.Class{}, map[owl.Individual]owl.Class{}, map[*owl.ClassExpr]bool{}
	classOf := func(e *owl.ClassExpr) owl.Class {
		if isNamed(e) {
			return e.Class
		}
		key := r.keys.Class(e)
		if _, known := classes[key]; !known && r.isPlain(e, plain) {
			classes[key] = g.define(e)
		} else if !known {
			classes[key] = g.newClass()
		}
		return classes[key]
	}
	for _, a := range r.Axioms {
		switch a.Kind {
		case owl.SubObjectPropertyOf, owl.TransitiveObjectProperty, owl.ReflexiveObjectProperty:
			if !slices.ContainsFunc(a.Roles, owl.Role.IsInverse) {
				g.Axioms = append(g.Axioms, a)
			}
		}
		if !r.isLink(a) {
			continue
		}
		l := &link{axiom: a, super: classOf(a.Classes[len(a.Classes)-1]), isDroppable: !r.options.KeepAnnotated || !r.isAnnotated(a)}
		if a.Kind == owl.SubClassOf {
			l.sub, l.isGeneral = classOf(a.Classes[0]), !isNamed(a.Classes[0])
		} else if l.sub = individuals[a.Individuals[0]]; l.sub == owl.Thing {
			l.sub = g.newClass()
			individuals[a.Individuals[0]] = l.sub
		}
		if l.edge = a; a.Kind != owl.SubClassOf || l.isGeneral || !isNamed(a.Classes[1]) {
			l.edge = expr.SubClassOf(l.sub.Expr(), l.super.Expr())
		}
		g.links = append(g.links, l)
	}
	return g
}

// isPlain reports whether the graph knows what e means.
func (r *draft) isPlain(e *owl.ClassExpr, known map[*owl.ClassExpr]bool) bool {
	if _, standsIn := r.AsWritten[e]; standsIn || isNamed(e) {
		return !standsIn
	}
	plain, ok := known[e]
	if !ok {
		switch e.Op {
		case owl.ObjectIntersectionOf, owl.ObjectUnionOf, owl.ObjectComplementOf, owl.ObjectOneOf,
			owl.ObjectSomeValuesFrom, owl.ObjectHasValue, owl.ObjectHasSelf, owl.DataHasValue:
			plain = !e.Role.IsInverse() && !slices.ContainsFunc(e.Operands, func(part *owl.ClassExpr) bool { return !r.isPlain(part, known) })
		}
		known[e] = plain
	}
	return plain
}

// staying returns the links that are not dropped, as axioms between the graph's classes.
func (g *graph) staying() (axioms []*owl.Axiom) {
	for _, l := range g.links {
		if !l.dropped {
			axioms = append(axioms, l.edge)
		}
	}
	return axioms
}

// above returns the part of the graph that the classes in the questions lead to, and that the general axioms do.
// No subsumption among those depends on the rest, where a named class can be empty and any other is merely defined.
func (g *graph) above(questions []*owl.Axiom) []*owl.Axiom {
	for _, l := range g.links {
		if l.isGeneral {
			questions = append(questions, l.edge)
		}
	}
	return terms.Reached(g.Vocabulary, slices.Concat(g.Axioms, g.staying()), questions, func(a *owl.Axiom) owl.Class {
		if len(a.Classes) == 0 {
			return owl.Thing
		}
		return a.Classes[0].Class
	})
}

// contested returns the part of the graph that tells which links to drop.
func (g *graph) contested() []*owl.Axiom {
	rivals := &owl.Axiom{Kind: owl.DisjointClasses} // just a list of classes
	for _, l := range g.links {
		if len(g.linksOf[l.sub]) > 1 {
			rivals.Classes = append(rivals.Classes, l.edge.Classes[1])
		}
	}
	return g.above([]*owl.Axiom{rivals})
}

// dropImplied applies the rule to all links at once. The taxonomy is that of [graph.contested].
func (g *graph) dropImplied(t *taxonomy.Taxonomy) {
	linksOf, parents := g.linksOf, make([][]owl.Class, g.Classes.Len())
	for c := range parents {
		parents[c] = t.Parents(owl.Class(c))
	}
	impliedFor := make([]*link, g.Classes.Len()) // the first link of the latest subject for which a class is implied
	for c, links := range linksOf {
		if len(links) == 0 || len(links) == 1 && !links[0].isGeneral {
			continue
		}
		var todo []owl.Class
		for _, l := range links {
			todo = append(todo, l.super)
		}
		if links[0].isGeneral {
			todo = append(todo, slices.DeleteFunc(t.Ancestors(owl.Class(c)), func(p owl.Class) bool { return linksOf[p] == nil })...)
		}
		for ; len(todo) > 0; todo = todo[1:] {
			for _, above := range parents[todo[0]] {
				if impliedFor[above] != links[0] {
					impliedFor[above], todo = links[0], append(todo, above)
				}
			}
		}
		for _, l := range links {
			l.dropped = l.isDroppable && impliedFor[l.super] == links[0]
		}
	}
}
