package justify

import (
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/module"
)

// nearestFirst orders axioms by their distance from either end of the question, since that is where a justification
// tends to lie. A ⊥-module spreads forwards from the subject, and a ⊤-module backwards from the goal.
func nearestFirst(o *owl.Ontology, axioms []module.AxiomID, question *owl.Axiom) []module.AxiomID {
	part, renumbering := module.Renumber(o, axioms)
	question = renumbering.Axiom(question)
	distance := map[module.AxiomID]int{} // negative, so that an axiom that neither reaches comes last
	for _, reached := range [][]module.AxiomID{
		module.NewIndex(part, module.Bottom).Module(subject(question), nil),
		module.NewIndex(part, module.Top).Module(goal(question), nil),
	} {
		for steps, place := range reached {
			distance[axioms[place]] = min(distance[axioms[place]], steps-len(axioms))
		}
	}
	return slices.SortedStableFunc(slices.Values(axioms), func(a, b module.AxiomID) int { return distance[a] - distance[b] })
}

// argument orders a justification so that it leads forwards from the subject of the question.
func (s *Search) argument(axioms set) Justification {
	part, renumbering := module.Renumber(s.ontology, axioms)
	question := renumbering.Axiom(s.question)
	var ordered Justification
	for _, place := range module.NewIndex(part, module.Bottom).Argument(subject(question), question) {
		ordered = append(ordered, s.original[axioms[place]])
	}
	return ordered
}

// subject returns an axiom that holds only the names from which an argument for a starts.
func subject(a *owl.Axiom) *owl.Axiom {
	switch {
	case len(a.Individuals) > 0:
		return &owl.Axiom{Individuals: a.Individuals[:1]}
	case len(a.Roles) > 0:
		return &owl.Axiom{Roles: a.Roles[:max(1, len(a.Roles)-1)]}
	case len(a.DataProperties) > 0:
		return &owl.Axiom{DataProperties: a.DataProperties[:1]}
	}
	return &owl.Axiom{Classes: a.Classes[:min(1, len(a.Classes))]}
}

// goal returns an axiom that holds only the names at which an argument for a ends.
func goal(a *owl.Axiom) *owl.Axiom {
	if len(a.Classes) == 0 {
		return a
	}
	return &owl.Axiom{Classes: a.Classes[len(a.Classes)-1:]}
}
