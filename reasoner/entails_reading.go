package reasoner

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/reasoner/internal/datatype"
)

// confirm makes sure that some axioms do not follow, where the counterexamples that were found may have read a datatype
// outside the OWL 2 map in ways that disagree. Each must fail under one fixed reading, or the question is refused.
func (r *Reasoner) confirm(ctx context.Context, open []*owl.Axiom, doubt string) error {
	for _, reading := range datatype.Readings(r.ontology) {
		p := r.prover()
		p.compiled, p.Axioms = nil, reading.Axioms(p.Axioms)
		read := reading.Axioms(open)
		failed, err := p.notEntailed(ctx, read)
		if err != nil {
			return err
		}
		var left []*owl.Axiom
		for i, a := range read {
			if *p.doubt != "" || !slices.Contains(failed, a) {
				left = append(left, open[i])
			}
		}
		if open = left; open == nil {
			return nil
		}
	}
	return &QuestionError{open[0], doubt}
}
