package release

import (
	"context"
	"slices"
	"strconv"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// An extension is a set of axioms over the names of an ontology, and over classes that are made up to ask about it.
type extension struct {
	owl.Ontology
	options reasoner.Options
}

// extend starts with the names of o, and with the given axioms.
func extend(o *owl.Ontology, axioms []*owl.Axiom, options reasoner.Options) *extension {
	x := &extension{*o, options}
	x.Vocabulary, x.Axioms = o.Clone(), slices.Clip(axioms)
	return x
}

// newClass makes a class of which nothing is known. It has a name, as a taxonomy places no others.
func (x *extension) newClass() owl.Class {
	for n := x.Classes.Len(); ; n++ {
		iri := "urn:owltax:parent" + strconv.Itoa(n)
		if _, taken := x.Classes.Find(iri); !taken {
			return x.Classes.Add(iri)
		}
	}
}

// define makes a class that stands for e.
func (x *extension) define(e *owl.ClassExpr) owl.Class {
	c := x.newClass()
	x.Axioms = append(x.Axioms, &owl.Axiom{Kind: owl.EquivalentClasses, Classes: []*owl.ClassExpr{c.Expr(), e}})
	return c
}

// compile returns a reasoner for some axioms over the extension's names.
func (x *extension) compile(ctx context.Context, axioms []*owl.Axiom) (*reasoner.Reasoner, error) {
	o := x.Ontology
	o.Axioms = axioms
	return reasoner.New(ctx, &o, x.options)
}

func (x *extension) classify(ctx context.Context, axioms []*owl.Axiom) (*taxonomy.Taxonomy, error) {
	r, err := x.compile(ctx, axioms)
	if err != nil {
		return nil, err
	}
	return taxonomy.Classify(ctx, r, taxonomy.Options{})
}
