package absorb

import (
	"sort"

	"owltax/owl"
	"owltax/reasoner/internal/concept"
)

// A source is the axiom for which the concepts before end were made, since the source before it.
type source struct {
	end   concept.ID
	axiom *owl.Axiom
}

// AxiomOf returns the first axiom that has c in it, or that c was made to compile. It returns nil for a name.
func (r *Rules) AxiomOf(c concept.ID) *owl.Axiom {
	if i := sort.Search(len(r.sources), func(i int) bool { return c < r.sources[i].end }); i < len(r.sources) {
		return r.sources[i].axiom
	}
	return nil
}

// credit makes a the source of the concepts that have none yet.
func (c *compiler) credit(a *owl.Axiom) {
	if c.hasUncredited() {
		c.sources = append(c.sources, source{concept.ID(c.Concepts.Len()), a})
	}
}

// creditLike gives them the source of id.
func (c *compiler) creditLike(id concept.ID) {
	if c.hasUncredited() {
		c.credit(c.AxiomOf(id))
	}
}

func (c *compiler) hasUncredited() bool {
	return len(c.sources) == 0 || int(c.sources[len(c.sources)-1].end) < c.Concepts.Len()
}
