package crosscheck

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"owltax/internal/iri"
	"owltax/internal/testkit/generate"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// A reduction decides each fact by adding its denial to the ontology, and asking for consistency.
type reduction struct {
	ctx      context.Context
	ontology *owl.Ontology
	lines    string // the taxonomy, with types and properties
	fault    *fault // the first
}

func (r *reduction) refutes(denial ...*owl.Axiom) bool {
	o := *r.ontology
	o.Axioms = slices.Concat(o.Axioms, denial)
	ctx, cancel := WithPatience(r.ctx, *patience)
	defer cancel()
	asked, err := reasoner.New(ctx, &o, reasoner.Options{Workers: 1})
	consistent := false
	if err == nil {
		consistent, err = asked.Consistent(ctx)
	}
	if err != nil && r.fault == nil {
		r.fault = failure(err)
		r.fault.detail += " after adding\n" + Manchester(&owl.Ontology{Vocabulary: o.Vocabulary, Axioms: denial}) + "to"
	}
	return !consistent
}

func (r *reduction) says(words ...string) bool {
	return strings.Contains(r.lines, "\n"+strings.Join(words, " ")+"\n")
}

func (r *reduction) expect(want, got bool, kind, subject, object string) {
	if want != got && r.fault == nil {
		r.fault = &fault{kind, fmt.Sprintf("%s %s is %t, but %t by reduction", iri.LocalName(subject), iri.LocalName(object), got, want)}
	}
}

func (r *reduction) checkTypes(answer Answer) {
	o := r.ontology
	for i := range owl.Individual(o.Individuals.Len()) {
		if o.Individuals.Anonymous(i) {
			continue
		}
		var types []owl.Class
		for c := owl.Nothing + 1; int(c) < o.Classes.Len(); c++ {
			outside := &owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: []*owl.ClassExpr{c.Expr()}}
			if r.refutes(&owl.Axiom{Kind: owl.ClassAssertion, Individuals: []owl.Individual{i}, Classes: []*owl.ClassExpr{outside}}) {
				types = append(types, c)
			}
		}
		for c := owl.Nothing + 1; int(c) < o.Classes.Len(); c++ {
			direct := slices.Contains(types, c) && !slices.ContainsFunc(types, func(d owl.Class) bool {
				return answer[Subsumption{d, c}] && !answer[Subsumption{c, d}]
			})
			name, class := o.Individuals.IRI(i), o.Classes.IRI(c)
			r.expect(direct, r.says("type", name, class), "type", name, class)
		}
		// Each individual is linked with the first of those that are the same.
		linked := false
		for j := range i {
			first, name := o.Individuals.IRI(j), o.Individuals.IRI(i)
			same := !linked && !o.Individuals.Anonymous(j) && r.refutes(&owl.Axiom{Kind: owl.DifferentIndividuals, Individuals: []owl.Individual{i, j}})
			r.expect(same, r.says("same", first, name), "same", first, name)
			linked = linked || same
		}
	}
}

func (r *reduction) checkProperties() {
	o := *r.ontology
	o.Vocabulary = o.Vocabulary.Clone()
	r.ontology = &o
	pair := []owl.Individual{o.Individuals.Fresh(), o.Individuals.Fresh()}
	for p := owl.BottomObjectProperty + 1; int(p) < o.ObjectProperties.Len(); p++ {
		for q := owl.BottomObjectProperty + 1; int(q) < o.ObjectProperties.Len(); q++ {
			under := p != q && r.refutes(
				&owl.Axiom{Kind: owl.ObjectPropertyAssertion, Roles: []owl.Role{p.Role()}, Individuals: pair},
				&owl.Axiom{Kind: owl.NegativeObjectPropertyAssertion, Roles: []owl.Role{q.Role()}, Individuals: pair})
			sub, super := o.ObjectProperties.IRI(p), o.ObjectProperties.IRI(q)
			r.expect(under, r.says("subproperty", sub, super), "subproperty", sub, super)
		}
	}
	for p := owl.BottomDataProperty + 1; int(p) < o.DataProperties.Len(); p++ {
		for q := owl.BottomDataProperty + 1; int(q) < o.DataProperties.Len(); q++ {
			under := p != q && !slices.ContainsFunc(generate.Values(1), func(v owl.Literal) bool {
				return !r.refutes(
					&owl.Axiom{Kind: owl.DataPropertyAssertion, DataProperties: []owl.DataProperty{p}, Individuals: pair[:1], Value: &v},
					&owl.Axiom{Kind: owl.NegativeDataPropertyAssertion, DataProperties: []owl.DataProperty{q}, Individuals: pair[:1], Value: &v})
			})
			sub, super := o.DataProperties.IRI(p), o.DataProperties.IRI(q)
			r.expect(under, r.says("subdataproperty", sub, super), "subdataproperty", sub, super)
		}
	}
}

func agreesWithReductions(ctx context.Context, o *owl.Ontology, lines string) *fault {
	if lines == Inconsistent {
		return nil
	}
	inferred, err := classifyWithin(ctx, *patience, o, reasoner.Options{Workers: 1}, taxonomy.Options{Types: true, Properties: true})
	if err != nil {
		return failure(err)
	}
	r := reduction{ctx, o, "\n" + inferred, compare("with types", o, ReadAnswer(o, lines), ReadAnswer(o, inferred))}
	r.checkTypes(ReadAnswer(o, lines))
	if !strings.HasPrefix(inferred, Marked) { // data properties are compared through a vague value, which rules may not follow
		r.checkProperties()
	}
	return r.fault
}

func TestTypesAndPropertiesAgreeWithReductions(t *testing.T) { property(agreesWithReductions).test(t) }
