package release

import (
	"context"
	"slices"

	"owltax/owl"
	"owltax/taxonomy"
)

// restoreNeeded puts back the dropped links that do not follow from those that stay and the other axioms.
//
// The rule alone is unsound, as P may lie under X only because C does. If C ⊑ P ⊑ C, then P is under each parent of C.
// With p transitive, C ⊑ ∃p.C and C ⊑ ∃p.D put ∃p.C under ∃p.D.
func (g *graph) restoreNeeded(ctx context.Context, t *taxonomy.Taxonomy, others []*owl.Axiom) error {
	open := slices.DeleteFunc(slices.Clone(g.links), func(l *link) bool { return !l.dropped })
	everything := func([]*owl.Axiom) []*owl.Axiom { return slices.Concat(g.Axioms, g.staying(), others) }
	open, err := g.unproven(ctx, open, g.above) // which is quick, and nearly always enough
	if err != nil {
		return err
	}
	if open, err = g.unproven(ctx, open, everything); err != nil {
		return err
	}
	// What goes back for a class may serve those below it, so they get a second chance.
	needy := map[owl.Class]bool{}
	for _, l := range open {
		needy[l.sub] = true
	}
	open = slices.DeleteFunc(open, func(l *link) bool {
		l.dropped = slices.ContainsFunc(g.linksOf[l.sub], func(up *link) bool {
			return slices.ContainsFunc(append(t.Ancestors(up.super), up.super), func(c owl.Class) bool {
				return needy[c] && c != l.sub && !slices.Contains(t.Equivalents(l.sub), c)
			})
		})
		return !l.dropped
	})
	open, err = g.unproven(ctx, open, everything)
	for _, l := range open {
		l.dropped = false
	}
	return err
}

// unproven returns those of the links that do not follow from their premises.
func (g *graph) unproven(ctx context.Context, links []*link, premises func([]*owl.Axiom) []*owl.Axiom) (open []*link, err error) {
	if len(links) == 0 {
		return nil, nil
	}
	var questions []*owl.Axiom
	for _, l := range links {
		questions = append(questions, l.edge)
	}
	r, err := g.compile(ctx, premises(questions))
	if err != nil {
		return nil, err
	}
	for _, l := range links {
		if follows, err := r.Subsumes(ctx, l.super, l.sub); err != nil {
			return nil, err
		} else if !follows {
			open = append(open, l)
		}
	}
	return open, nil
}
