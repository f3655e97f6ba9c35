package mapping

import (
	"slices"

	"owltax/internal/atoms"
)

// takeRule takes the rule whose type a triple gives, if the model can hold all of it.
func (s *sorter) takeRule(at tripleID) {
	node := s.triple(at).Subject
	r := s.rules.read[node]
	if !s.setOnce(node, triedRule) || s.is(node, flawed) || r == nil || r.failed || r.altered || !every(r.individuals, s.isValue) ||
		slices.ContainsFunc(r.parts, func(part tripleID) bool { return s.is(s.object(part), flawed) }) ||
		!s.hasUsableOperands(atoms.Operands(r.rule.Axiom())) {
		return
	}
	for _, part := range r.parts {
		s.taken[part] = true
		s.marks[s.triple(part).Subject] |= takenNode
		s.takeParts(s.object(part))
	}
	for _, name := range append(r.names, node) {
		s.marks[name] |= takenNode
	}
	r.rule.Annotations = s.annotationsOf(node)
	s.document.Rules = append(s.document.Rules, r.rule)
}
