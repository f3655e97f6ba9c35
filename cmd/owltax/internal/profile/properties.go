package profile

import (
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/owl"
)

// A graph gives each node's successors.
type graph[N comparable] map[N][]N

func (g graph[N]) add(from, to N) { g[from] = append(g[from], to) }

// reach returns the nodes that can be reached from the given ones, and those too.
func (g graph[N]) reach(from ...N) map[N]bool {
	reached := map[N]bool{}
	for todo := slices.Clone(from); len(todo) > 0; {
		n := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !reached[n] {
			reached[n], todo = true, append(todo, g[n]...)
		}
	}
	return reached
}

// checkProperties applies the restrictions that rest on the property hierarchy (sections 11.1 and 11.2).
// The hierarchy is closed under inverses, so it is kept between properties, whichever way each is read.
func (c *checker) checkProperties() {
	above := graph[owl.ObjectProperty]{}
	composite := []owl.ObjectProperty{owl.TopObjectProperty, owl.BottomObjectProperty}
	var chains []*owl.Axiom
	for _, a := range c.axioms {
		switch {
		case a.Kind == owl.TransitiveObjectProperty:
			composite = append(composite, a.Roles[0].Property())
		case isChain(a):
			composite, chains = append(composite, last(a.Roles).Property()), append(chains, a)
		default:
			inclusions(a, func(sub, super owl.Role) { above.add(sub.Property(), super.Property()) })
		}
	}
	c.checkSimple(above.reach(composite...))
	c.checkRegular(chains, above)
	if c.open&EL != 0 && chains != nil {
		c.checkChainRanges(chains)
	}
}

// inclusions tells which roles an axiom other than a chain puts under which.
func inclusions(a *owl.Axiom, include func(sub, super owl.Role)) {
	switch a.Kind {
	case owl.SubObjectPropertyOf:
		include(a.Roles[0], a.Roles[1])
	case owl.EquivalentObjectProperties:
		for i, r := range a.Roles {
			include(r, a.Roles[(i+1)%len(a.Roles)])
		}
	case owl.InverseObjectProperties:
		include(a.Roles[0], a.Roles[1].Inverse())
		include(a.Roles[1], a.Roles[0].Inverse())
	}
}

func isChain(a *owl.Axiom) bool { return a.Kind == owl.SubObjectPropertyOf && len(a.Roles) > 2 }

func last[T any](items []T) T { return items[len(items)-1] }

func (c *checker) checkSimple(notSimple map[owl.ObjectProperty]bool) {
	for _, a := range c.axioms {
		need := func(r owl.Role) {
			if notSimple[r.Property()] {
				c.reportIn(every, a, c.about(c.ObjectProperties.IRI(r.Property()), "must be simple here, with no chain or transitive property at or under it"))
			}
		}
		switch a.Kind {
		case owl.FunctionalObjectProperty, owl.InverseFunctionalObjectProperty, owl.IrreflexiveObjectProperty, owl.AsymmetricObjectProperty, owl.DisjointObjectProperties:
			for _, r := range a.Roles {
				need(r)
			}
		}
		terms.Visitor{Class: func(e *owl.ClassExpr) {
			if owl.ObjectHasSelf <= e.Op && e.Op <= owl.ObjectExactCardinality {
				need(e.Role)
			}
		}}.Walk(c.Vocabulary, a)
	}
}

// checkRegular looks for a strict order in which the links of each chain come before the property above it, and no
// property comes before one that is under it. If any order will do, then so will the least that the chains force.
func (c *checker) checkRegular(chains []*owl.Axiom, above graph[owl.ObjectProperty]) {
	before := graph[owl.ObjectProperty]{}
	for _, a := range chains {
		for _, link := range orderedLinks(a) {
			before.add(link.Property(), last(a.Roles).Property())
		}
	}
	for _, a := range chains {
		var later []owl.ObjectProperty
		for p := range before.reach(last(a.Roles).Property()) {
			later = append(later, p)
		}
		barred := above.reach(later...)
		if slices.ContainsFunc(orderedLinks(a), func(link owl.Role) bool { return barred[link.Property()] }) {
			c.reportIn(every, a, says("the property chain is not regular: a link depends on the property above it"))
		}
	}
}

// orderedLinks returns the links of a chain that must come before the property above it.
func orderedLinks(a *owl.Axiom) []owl.Role {
	links, super := a.Roles[:len(a.Roles)-1], last(a.Roles)
	switch {
	case super == owl.TopObjectProperty.Role(), len(links) == 2 && links[0] == super && links[1] == super:
		return nil
	case links[0] == super:
		return links[1:]
	case last(links) == super:
		return links[:len(links)-1]
	}
	return links
}

// checkChainRanges asks that the last link of a chain has each range of the property above it (Profiles, section 2.2.6).
func (c *checker) checkChainRanges(chains []*owl.Axiom) {
	above := graph[owl.Role]{}
	var ranges []*owl.Axiom
	for _, a := range c.axioms {
		if a.Kind == owl.ObjectPropertyRange {
			ranges = append(ranges, a)
		} else if !isChain(a) {
			inclusions(a, above.add)
		}
	}
	keys := document.NewKeys(&document.Document{Vocabulary: c.Vocabulary})
	for _, a := range chains {
		link := a.Roles[len(a.Roles)-2]
		overChain, overLink, has := above.reach(last(a.Roles)), above.reach(link), map[document.Key]bool{}
		for _, r := range ranges {
			if overLink[r.Roles[0]] {
				has[keys.Class(r.Classes[0])] = true
			}
		}
		for _, r := range ranges {
			if overChain[r.Roles[0]] && !has[keys.Class(r.Classes[0])] {
				c.reportIn(EL, a, func() string {
					return c.names.Role(link) + " ends a chain, and lacks the range " + c.names.Expr(r.Classes[0]) + " of the property above it"
				})
			}
		}
	}
}
