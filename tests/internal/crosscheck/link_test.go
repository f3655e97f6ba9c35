package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"owltax/internal/testkit/generate"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

func (r *reduction) checkLinks(individuals []owl.Individual) {
	o := r.ontology
	for p := owl.BottomObjectProperty + 1; int(p) < o.ObjectProperties.Len(); p++ {
		for _, i := range individuals {
			for _, j := range individuals {
				linked := r.refutes(&owl.Axiom{Kind: owl.NegativeObjectPropertyAssertion, Roles: []owl.Role{p.Role()}, Individuals: []owl.Individual{i, j}})
				from, property, to := o.Individuals.IRI(i), o.ObjectProperties.IRI(p), o.Individuals.IRI(j)
				r.expect(linked, r.says("link", from, property, to), "link", from, to+" by "+o.ObjectProperties.IRI(p))
			}
		}
	}
}

// checkValues denies each value that is written, which must fail. Then it denies the generator's other values:
// all at once or, if that fails, each alone.
func (r *reduction) checkValues(individuals []owl.Individual) {
	o := r.ontology
	for p := owl.BottomDataProperty + 1; int(p) < o.DataProperties.Len(); p++ {
		for _, i := range individuals {
			name, property := o.Individuals.IRI(i), o.DataProperties.IRI(p)
			lacks := func(v owl.Literal) *owl.Axiom {
				return &owl.Axiom{Kind: owl.NegativeDataPropertyAssertion, DataProperties: []owl.DataProperty{p}, Individuals: []owl.Individual{i}, Value: &v}
			}
			written := r.valuesOf(name, property)
			for _, v := range written {
				r.expect(r.refutes(lacks(v)), true, "value", name, v.Text+" by "+property)
			}
			var denials []*owl.Axiom
			for _, v := range generate.Values(1) {
				if !slices.ContainsFunc(written, func(w owl.Literal) bool { return r.sameValue(v, w) }) {
					denials = append(denials, lacks(v))
				}
			}
			if !r.refutes(denials...) || r.refutes(lacks(owl.Literal{Text: "no axiom has this"})) { // then p has every value, and none is written
				continue
			}
			for _, denial := range denials {
				r.expect(r.refutes(denial), false, "value", name, denial.Value.Text+" by "+property)
			}
		}
	}
}

// valuesOf reads the literals back as N-Triples.
func (r *reduction) valuesOf(individual, property string) (values []owl.Literal) {
	var triples strings.Builder
	for line := range strings.Lines(r.lines) {
		if literal, ok := strings.CutPrefix(line, "value "+individual+" "+property+" "); ok {
			fmt.Fprintf(&triples, "<urn:a> <urn:p> %s .\n", literal)
		}
	}
	if triples.Len() == 0 {
		return nil
	}
	triples.WriteString("<urn:p> a <http://www.w3.org/2002/07/owl#DatatypeProperty> .")
	read, err := translate.Load(r.ctx, []string{"-"}, translate.Options{Stdin: strings.NewReader(triples.String()), InputFormat: "turtle"})
	if err != nil {
		r.fault = failure(err)
		return nil
	}
	for _, a := range read.Ontology.Axioms {
		values = append(values, *a.Value)
	}
	return values
}

func (r *reduction) sameValue(v, w owl.Literal) bool {
	if v == w {
		return true
	}
	alone := reduction{ctx: r.ctx, ontology: &owl.Ontology{Vocabulary: owl.NewVocabulary()}}
	p, a := []owl.DataProperty{alone.ontology.DataProperties.Fresh()}, []owl.Individual{alone.ontology.Individuals.Fresh()}
	return alone.refutes(
		&owl.Axiom{Kind: owl.DataPropertyAssertion, DataProperties: p, Individuals: a, Value: &v},
		&owl.Axiom{Kind: owl.NegativeDataPropertyAssertion, DataProperties: p, Individuals: a, Value: &w})
}

var onlyLinks = taxonomy.Options{Links: true}

func linksAgreeWithReductions(ctx context.Context, o *owl.Ontology, lines string) *fault {
	if lines == Inconsistent || o.Individuals.Len() == 0 {
		return nil
	}
	inferred, err := classifyWithin(ctx, *patience, o, reasoner.Options{Workers: 1}, onlyLinks)
	if err != nil {
		return failure(err)
	}
	var individuals []owl.Individual
	for i := range owl.Individual(o.Individuals.Len()) {
		if !o.Individuals.Anonymous(i) {
			individuals = append(individuals, i)
		}
	}
	r := reduction{ctx: ctx, ontology: o, lines: "\n" + inferred}
	r.checkLinks(individuals)
	r.checkValues(individuals)
	return cmp.Or(r.fault, sameLinksOtherwise(ctx, o, inferred))
}

func TestLinksAgreeWithReductions(t *testing.T) { property(linksAgreeWithReductions).test(t) }

// sameLinksOtherwise tries the axioms in the reverse order, with other thresholds, optimisations and workers.
func sameLinksOtherwise(ctx context.Context, o *owl.Ontology, usual string) *fault {
	reversed := *o
	reversed.Axioms = slices.Clone(o.Axioms)
	slices.Reverse(reversed.Axioms)
	for i, settings := range []tuning.Settings{
		{Thresholds: tuning.Smallest()},
		{Thresholds: tuning.Random(seedOf(ctx)), Disabled: tuning.Saturation},
		{Thresholds: tuning.Usual(), Disabled: 1 << (seedOf(ctx) % uint64(len(tuning.Names())))},
	} {
		settings.Checks = tuning.WhenComplete
		switch other, err := classifyWithin(tuning.With(ctx, settings), patienceWithout, &reversed, reasoner.Options{Workers: 1 + i}, onlyLinks); {
		case errors.Is(err, context.DeadlineExceeded):
		case err != nil:
			return failure(err)
		case strings.TrimPrefix(other, Marked) != strings.TrimPrefix(usual, Marked): // luck can spare a search the mark
			return &fault{fmt.Sprint("setting ", i), fmt.Sprintf("the usual one gives\n%sand this gives\n%s", usual, other)}
		}
	}
	return nil
}
