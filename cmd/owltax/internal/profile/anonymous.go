package profile

import (
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/owl"
)

// checkAnonymous applies the restrictions on anonymous individuals (section 11.2). EL and QL have none at all.
func (c *checker) checkAnonymous() {
	isAnonymous := c.Individuals.Anonymous
	var links []*owl.Axiom
	for _, a := range c.axioms {
		hasOne, misplaced := slices.ContainsFunc(a.Individuals, isAnonymous), false
		terms.Visitor{Class: func(e *owl.ClassExpr) {
			misplaced = misplaced || slices.ContainsFunc(e.Individuals, isAnonymous)
		}}.Walk(c.Vocabulary, a)
		switch {
		case misplaced, hasOne && a.Kind != owl.ClassAssertion && a.Kind != owl.ObjectPropertyAssertion && a.Kind != owl.DataPropertyAssertion:
			c.reportIn(every, a, says("an anonymous individual is not allowed here"))
		case hasOne:
			c.reportIn(EL|QL, a, says("an anonymous individual is not allowed"))
			if a.Kind == owl.ObjectPropertyAssertion {
				links = append(links, a)
			}
		}
	}
	c.checkForest(links)
}

// checkForest asks that the assertions between anonymous individuals form trees, and that each tree has a member
// with at most one assertion to a named individual.
func (c *checker) checkForest(links []*owl.Axiom) {
	parent := map[owl.Individual]owl.Individual{}
	root := func(i owl.Individual) owl.Individual {
		top := i
		for next, ok := parent[top]; ok; next, ok = parent[top] {
			top = next
		}
		for i != top {
			i, parent[i] = parent[i], top
		}
		return top
	}
	keys, seen := document.NewKeys(&document.Document{Vocabulary: c.Vocabulary}), map[document.Key]bool{}
	toNamed := map[owl.Individual]int{} // has every anonymous individual of the links
	for _, a := range links {
		key, x, y := keys.Axiom(a), a.Individuals[0], a.Individuals[1]
		if seen[key] {
			continue
		}
		if seen[key] = true; !c.Individuals.Anonymous(x) {
			x, y = y, x
		}
		switch {
		case !c.Individuals.Anonymous(y):
			toNamed[x]++
		case root(x) == root(y):
			c.reportIn(every, a, says("the assertions between anonymous individuals form a cycle"))
		default:
			parent[root(x)] = root(y)
			toNamed[x] += 0
			toNamed[y] += 0
		}
	}
	settled := map[owl.Individual]bool{}
	for i, count := range toNamed {
		settled[root(i)] = settled[root(i)] || count <= 1
	}
	for _, a := range links {
		if tree := root(a.Individuals[slices.IndexFunc(a.Individuals, c.Individuals.Anonymous)]); !settled[tree] && toNamed[tree] > 0 {
			settled[tree] = true
			c.reportIn(every, a, says("each anonymous individual of a tree has several assertions to named ones"))
		}
	}
}
