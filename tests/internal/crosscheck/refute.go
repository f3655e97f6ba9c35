package crosscheck

import (
	"errors"
	"slices"

	"owltax/internal/atoms"
	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/owl"
)

// A Refuter looks for small counter-models to subsumptions of a generated ontology.
type Refuter struct {
	ontology *owl.Ontology
	searches []*finite.Search // by size, from 1; made when needed
	models   []*finite.Interpretation
	spare    int // values of each infinite set
}

// NewRefuter returns a refuter whose models have up to so many elements.
func NewRefuter(o *owl.Ontology, largest finite.Element) *Refuter {
	return &Refuter{ontology: o, searches: make([]*finite.Search, largest), spare: spareValues}
}

// spareValues is the largest count in a generated data restriction, and one more.
const spareValues = 4

// WithMoreValues returns a slower refuter that has enough values for keys, under which individuals cannot share them.
func (r *Refuter) WithMoreValues() *Refuter {
	return &Refuter{ontology: r.ontology, searches: make([]*finite.Search, len(r.searches)), spare: 2 * spareValues * len(r.searches)}
}

// Refute returns a model of the ontology in which s fails, or nil if it has none that is small enough.
// The error is [finite.ErrUndecided] if it found none but might have with more work.
func (r *Refuter) Refute(s Subsumption) (model *finite.Interpretation, err error) {
	for _, model := range r.models {
		for x := range model.Size {
			if model.Member(s.Sub, x) && !model.Member(s.Super, x) {
				return model, nil
			}
		}
	}
	outside := &owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: []*owl.ClassExpr{s.Super.Expr()}}
	witness := &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: []*owl.ClassExpr{s.Sub.Expr(), outside}}
	var undecided error
	for i := range r.searches {
		if r.searches[i] == nil {
			if r.searches[i], err = finite.NewSearch(r.ontology, finite.Element(i+1), generate.Values(r.spare)); err != nil {
				return nil, err
			}
		}
		switch model, err = r.searches[i].Model(witness); {
		case errors.Is(err, finite.ErrUndecided):
			undecided = err
		case err != nil:
			return nil, err
		case model != nil:
			r.models = append(r.models, model)
			return model, nil
		}
	}
	return nil, undecided
}

// Closed returns a size such that whatever has a counter-model has one no larger. There is one if an axiom says that
// every element is one of some individuals. There also is if no class expression speaks of neighbours: what is left of
// a model, when all elements go but the individuals and one more, is then a model still.
func Closed(o *owl.Ontology) (largest finite.Element, closed bool) {
	for _, a := range o.Axioms {
		if a.Kind == owl.SubClassOf && a.Classes[0].Op == owl.NamedClass && a.Classes[0].Class == owl.Thing && a.Classes[1].Op == owl.ObjectOneOf {
			return finite.Element(len(a.Classes[1].Individuals)), true
		}
	}
	if slices.ContainsFunc(o.Axioms, func(a *owl.Axiom) bool { return slices.ContainsFunc(atoms.Operands(a).Classes, speaksOfNeighbours) }) {
		return 0, false
	}
	return finite.Element(o.Individuals.Len() + 1), true
}

func speaksOfNeighbours(e *owl.ClassExpr) bool {
	switch e.Op {
	case owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom, owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		return true
	}
	return slices.ContainsFunc(e.Operands, speaksOfNeighbours)
}
