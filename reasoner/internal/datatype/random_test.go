package datatype

import (
	"errors"
	"slices"
	"testing"

	"owltax/internal/testkit/finite"
	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
)

// dataPart returns the axioms of a random ontology that a theory reads, and some of its data restrictions.
func dataPart(seed uint64) (*owl.Ontology, []*owl.ClassExpr) {
	o := generate.Case{Logic: generate.SROIQD, Seed: seed}.Ontology()
	var found []*owl.ClassExpr
	var collect func([]*owl.ClassExpr)
	collect = func(classes []*owl.ClassExpr) {
		for _, e := range classes {
			if e.Op == owl.DataExactCardinality {
				least, most := *e, *e
				least.Op, most.Op = owl.DataMinCardinality, owl.DataMaxCardinality
				found = append(found, &least, &most)
			} else if e.Range != nil {
				found = append(found, e)
			}
			collect(e.Operands)
		}
	}
	for _, a := range o.Axioms {
		collect(a.Classes)
	}
	o.Axioms = slices.DeleteFunc(o.Axioms, func(a *owl.Axiom) bool {
		return len(a.DataProperties)+len(a.Ranges) == 0 || len(a.Classes)+len(a.Individuals) > 0
	})
	return o, found[:min(len(found), 3+int(seed%7))]
}

// A satisfiable verdict is confirmed by evaluating its example, and a conflict by a search among all
// the ways to give one individual values from a pool.
func TestAgainstBruteForce(t *testing.T) {
	verdicts := make(map[bool]int)
	for seed := range uint64(3000) {
		o, classes := dataPart(seed)
		f := fixture{t, NewTheory(o, tuning.Random(seed)), owl.NewManchester(o, "")}
		var rs []Restriction
		for _, e := range classes {
			r, _ := f.restriction(e)
			rs = append(rs, r)
		}
		conflict := f.conflict(rs...)
		if verdicts[conflict == nil]++; conflict == nil {
			f.confirmExample(o, classes, rs)
			continue
		}
		clash := &owl.ClassExpr{Op: owl.ObjectIntersectionOf}
		var clashing []Restriction
		for _, i := range conflict {
			clash.Operands, clashing = append(clash.Operands, classes[i]), append(clashing, rs[i])
		}
		search, err := finite.NewSearch(o, 1, generate.Values(4))
		if err != nil {
			t.Fatal(err)
		}
		if model, err := search.Model(clash); model != nil || err != nil && !errors.Is(err, finite.ErrUndecided) {
			t.Fatalf("seed %d: %s has the model %v, %v", seed, f.syntax.Expr(clash), model, err)
		}
		for i := range clashing {
			if f.conflict(slices.Delete(slices.Clone(clashing), i, i+1)...) != nil {
				t.Fatalf("seed %d: restriction %d of %s is needless", seed, i, f.syntax.Expr(clash))
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("the cases are one-sided: %v", verdicts)
	}
}

func (f fixture) confirmExample(o *owl.Ontology, classes []*owl.ClassExpr, rs []Restriction) {
	all := &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: classes}
	example, err := f.Example(f.Context(), rs)
	if err != nil {
		f.Fatalf("%s: %v", f.syntax.Expr(all), err)
	}
	in := finite.New(1)
	for _, a := range example {
		in.AddValue(a.Property, 0, a.Value)
	}
	violated, err := in.Violated(o)
	if holds, _ := in.Holds(o, all, 0); !holds || violated != nil || err != nil {
		f.Fatalf("%v is no example of %s: %v, %v", example, f.syntax.Expr(all), violated, err)
	}
}
