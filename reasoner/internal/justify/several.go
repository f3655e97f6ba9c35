package justify

import (
	"context"
	"slices"
)

// A branch is a node of a hitting-set tree. It stands for the justifications that use none of the removed
// axioms and all of the kept ones.
type branch struct{ removed, kept set }

// Several returns up to limit justifications, and fewer only if there are no more.
//
// Any justification other than J lacks one of its axioms. So a branch that holds J splits by the first axiom
// that is lacking: the earlier ones are kept, and no two branches overlap.
func (s *Search) Several(ctx context.Context, limit int) ([]Justification, error) {
	var found []set
	all := s.narrow(s.everything())
	for open := []branch{{}}; len(open) > 0 && len(found) < limit; open = open[1:] {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		b := open[0]
		label, known := b.reuse(found)
		if !known {
			var exists bool
			var err error
			if label, exists, err = s.one(ctx, all.without(b.removed)); err != nil {
				return nil, err
			} else if !exists {
				continue
			}
			found = append(found, label)
		}
		for _, id := range label.without(b.kept) {
			open = append(open, branch{b.removed.with(id), b.kept})
			b.kept = b.kept.with(id)
		}
	}
	var ordered []Justification
	for _, axioms := range found {
		ordered = append(ordered, s.argument(axioms))
	}
	return ordered, nil
}

// reuse returns a known justification that is left whole in b: the one that splits it into fewest branches.
func (b branch) reuse(found []set) (label set, ok bool) {
	for _, j := range found {
		if !slices.ContainsFunc(j, b.removed.has) && (!ok || len(j.without(b.kept)) < len(label.without(b.kept))) {
			label, ok = j, true
		}
	}
	return label, ok
}
