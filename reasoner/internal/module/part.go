package module

import (
	"slices"

	"owltax/internal/each"
	"owltax/owl"
)

// A Part is what bears on some questions, as an ontology of its own.
type Part struct {
	*owl.Ontology
	Original  []*owl.Axiom // for each of its axioms
	Questions []*owl.Axiom // in its vocabulary
}

// Around takes ⊥- and ⊤-modules of the questions in turn, for as long as that pays. The index must be o's, for [Bottom].
func Around(o *owl.Ontology, x *Index, questions ...*owl.Axiom) Part {
	p := Part{o, o.Axioms, questions}
	for turn := 1; ; turn++ {
		before, ids := p, x.Argument(p.Questions...)
		slices.Sort(ids)
		small, renumbering := Renumber(p.Ontology, ids)
		small.Incomplete = o.Incomplete
		p = Part{small, each.Of(ids, func(id AxiomID) *owl.Axiom { return before.Original[id] }), each.Of(p.Questions, renumbering.Axiom)}
		if turn > 1 && !Shrank(len(before.Axioms), len(ids)) {
			return p
		}
		x = NewIndex(small, turn%2 == 1)
	}
}

// Shrank reports whether a module is so much smaller than what it came from that another is worth taking.
func Shrank(before, after int) bool { return after < before-before/16 }
