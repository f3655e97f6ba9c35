package reasoner

import (
	"context"
	"strconv"

	"owltax/owl"
)

// Define gives a class expression a name, so that it can be classified and asked about like any other class.
// It returns a reasoner for the ontology with that definition added, or r itself if e is a name already.
// What OWL cannot define gets the axioms that put it in its place among the named classes and individuals, and no more.
// The error is a [*QuestionError] if that place cannot be decided.
func (r *Reasoner) Define(ctx context.Context, e *owl.ClassExpr) (*Reasoner, owl.Class, error) {
	if e.Op == owl.NamedClass {
		return r, e.Class, nil
	}
	p := r.prover()
	c := unusedName(&p.Classes, "query")
	definition := []*owl.Axiom{{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{c.Expr(), e}}}
	if goesBeyondOWL(definition[0]) {
		var err error
		if definition, err = r.placeOf(ctx, e, c); err != nil {
			return nil, c, err
		}
	}
	extended, err := p.suppose(ctx, definition, func(a *owl.Axiom) *owl.Axiom { return a })
	if err == nil {
		err = extended.settleDoubts(ctx)
	}
	return extended, c, err
}

// unusedName adds an entity that is new, but not anonymous.
func unusedName[E ~uint32](names *owl.Names[E], stem string) E {
	for n := names.Len(); ; n++ {
		iri := "urn:owltax:" + stem + strconv.Itoa(n)
		if _, taken := names.Find(iri); !taken {
			return names.Add(iri)
		}
	}
}
