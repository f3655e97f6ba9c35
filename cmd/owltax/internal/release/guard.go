package release

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/answer"
	"owltax/reasoner"
)

// A Refusal holds all that stops a release.
type Refusal struct {
	Inconsistent bool
	Findings     []*answer.Finding
}

// Error gives every case of every finding, and the way past them if there is one.
func (r *Refusal) Error() string {
	var reports, conditions []string
	for _, f := range r.Findings {
		reports, conditions = append(reports, fmt.Sprintf("%s: %s", f.Condition, f.Report())), append(conditions, string(f.Condition))
	}
	if !r.Inconsistent {
		reports = append(reports, "nothing was written. To release it as it is, add: --allow "+strings.Join(conditions, ","))
	}
	return strings.Join(reports, "\nowltax: ")
}

// Guard looks for each condition that is not allowed. If one holds or o has no model, the error is a [*Refusal].
func Guard(ctx context.Context, o *answer.Ontology, infer answer.Inference, allowed []answer.Condition) error {
	_, err := o.Taxonomy(ctx, infer) // the findings share it with the later steps
	refusal := &Refusal{Inconsistent: errors.Is(err, reasoner.ErrInconsistent)}
	if err != nil && !refusal.Inconsistent {
		return err
	}
	conditions := slices.DeleteFunc(slices.Clone(answer.Conditions), func(c answer.Condition) bool {
		needsModel := c != answer.OnDeprecated && c != answer.OnIncomplete
		return slices.Contains(allowed, c) || refusal.Inconsistent && needsModel
	})
	if refusal.Findings, err = o.Find(ctx, conditions...); err == nil && (refusal.Inconsistent || len(refusal.Findings) > 0) {
		return refusal
	}
	return err
}
