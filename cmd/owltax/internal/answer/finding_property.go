package answer

import (
	"cmp"
	"context"
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/internal/each"
	"owltax/owl"
	"owltax/reasoner"
)

// emptyProperties finds the named properties that can relate nothing: those p for which nothing can have a p.
// It puts all the questions at once, so that one more reasoner answers them.
func (o *Ontology) emptyProperties(ctx context.Context) (*Finding, error) {
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, err
	}
	o.phase("checking properties")
	if consistent, err := r.Consistent(ctx); !consistent {
		return nil, cmp.Or(err, reasoner.ErrInconsistent)
	}
	type property struct{ iri, name string }
	var questions []*owl.Axiom
	empty, names := map[*owl.Axiom]property{}, o.input.Ontology.Vocabulary
	ask := func(p property, hasOne owl.ClassExpr) {
		q := emptiness(&hasOne)
		questions, empty[q] = append(questions, q), p
	}
	for p := owl.BottomObjectProperty + 1; int(p) < names.ObjectProperties.Len(); p++ {
		if !names.ObjectProperties.Anonymous(p) {
			ask(property{names.ObjectProperties.IRI(p), o.messageNames.Role(p.Role())},
				owl.ClassExpr{Op: owl.ObjectSomeValuesFrom, Role: p.Role(), Operands: []*owl.ClassExpr{owl.Thing.Expr()}})
		}
	}
	for p := owl.BottomDataProperty + 1; int(p) < names.DataProperties.Len(); p++ {
		if !names.DataProperties.Anonymous(p) {
			ask(property{names.DataProperties.IRI(p), o.messageNames.DataProperty(p)},
				owl.ClassExpr{Op: owl.DataSomeValuesFrom, DataProperty: p, Range: document.UnqualifiedRange})
		}
	}
	open, err := o.refutedEmptiness(ctx, questions)
	if err != nil {
		return nil, err
	}
	for _, q := range open {
		delete(empty, q)
	}
	if len(empty) == 0 {
		return nil, nil
	}
	questions = slices.DeleteFunc(questions, func(q *owl.Axiom) bool { return empty[q].iri == "" })
	slices.SortStableFunc(questions, func(a, b *owl.Axiom) int { return cmp.Compare(empty[a].iri, empty[b].iri) })
	return &Finding{
		heading: wording.Counted(len(questions), "property", "properties") + " can relate nothing",
		cases: func() []instance {
			places := o.places()
			return each.Of(questions, func(q *owl.Axiom) instance {
				return instance{empty[q].name, places[empty[q].iri], o.options.Invocation.Line("explain", "--axiom", o.messageNames.Axiom(q))}
			})
		},
	}, nil
}

// refutedEmptiness returns those of the questions, each that an expression is empty, which do not follow.
//
// It reasons without the superclasses of each class that nothing else leads to. They hold if the class is empty,
// and emptying it spoils no model of the rest.
func (o *Ontology) refutedEmptiness(ctx context.Context, questions []*owl.Axiom) (open []*owl.Axiom, err error) {
	part := *o.input.Ontology
	part.Axioms = terms.Reached(part.Vocabulary, part.Axioms, questions, func(a *owl.Axiom) owl.Class {
		if a.Kind == owl.SubClassOf && a.Classes[0].Op == owl.NamedClass && !part.Classes.Anonymous(a.Classes[0].Class) {
			return a.Classes[0].Class
		}
		return owl.Thing
	})
	part.Vocabulary = part.Clone()
	witnesses := each.Of(questions, func(q *owl.Axiom) owl.Class {
		c := part.Classes.Fresh()
		part.Axioms = append(part.Axioms, &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{c.Expr(), q.Classes[0]}})
		return c
	})
	r, err := reasoner.New(ctx, &part, o.options.Reasoner)
	if err != nil {
		return nil, err
	}
	for i, c := range witnesses {
		if satisfiable, err := r.Satisfiable(ctx, c); err != nil {
			return nil, err
		} else if satisfiable {
			open = append(open, questions[i])
		}
	}
	return open, nil
}
