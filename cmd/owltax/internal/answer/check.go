package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/internal/oracle"
	"owltax/internal/progress"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// Check tells whether the ontology is consistent, and every class can have instances.
type Check struct {
	Consistent         bool            `json:"consistent"`
	PossiblyIncomplete bool            `json:"possiblyIncomplete"`
	Unsatisfiable      []taxonomy.Name `json:"unsatisfiable"`
	Explain            string          `json:"explain,omitempty"` // the command to run, if the check failed

	names   *owl.Manchester
	classes []owl.Class // those of Unsatisfiable
}

// Check looks for an inconsistency, and else for unsatisfiable classes.
func (o *Ontology) Check(ctx context.Context) (*Check, error) {
	a := &Check{names: o.names}
	if classes, incomplete, err := o.findUnsatisfiable(ctx); err == nil {
		a.Consistent, a.PossiblyIncomplete, a.classes = true, incomplete, classes
	} else if !errors.Is(err, reasoner.ErrInconsistent) { // a contradiction stays one, whatever was left out
		return nil, err
	}
	if a.Unsatisfiable = each.Of(a.classes, o.class); a.Failed() {
		a.Explain = o.options.Invocation.Line("explain")
	}
	return a, nil
}

// findUnsatisfiable returns the unsatisfiable classes, in the order of their IRIs. It takes them from a taxonomy if there
// is one, but does not make one: to find a class's subsumers can be far harder than to find it an instance.
func (o *Ontology) findUnsatisfiable(ctx context.Context) (classes []owl.Class, incomplete bool, err error) {
	if infer, ok := o.classified(); ok {
		t, err := o.Taxonomy(ctx, infer)
		if err != nil {
			return nil, false, err
		}
		return t.Unsatisfiable(), t.Incomplete(), nil
	}
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, false, err
	}
	o.phase("checking consistency")
	if consistent, err := r.Consistent(ctx); !consistent {
		return nil, false, cmp.Or(err, reasoner.ErrInconsistent)
	}
	names := &o.input.Ontology.Classes
	for c := owl.Nothing + 1; int(c) < names.Len(); c++ {
		if !names.Anonymous(c) {
			classes = append(classes, c)
		}
	}
	if o.phase("classifying"); o.options.Progress != nil {
		ctx = progress.With(ctx, o.options.Progress)
	}
	if classes, err = oracle.Of(r).Unsatisfiable(ctx, classes); err != nil {
		return nil, false, err
	}
	slices.SortFunc(classes, func(a, b owl.Class) int { return cmp.Compare(names.IRI(a), names.IRI(b)) })
	return classes, r.Incomplete(), o.reportLosses(r)
}

// Failed reports whether the ontology is inconsistent, or has an unsatisfiable class.
func (a *Check) Failed() bool { return !a.Consistent || len(a.Unsatisfiable) > 0 }

// WriteJSON writes the answer for a program.
func (a *Check) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Check) WriteText(w io.Writer) error {
	var text strings.Builder
	switch {
	case !a.Consistent:
		text.WriteString("The ontology is inconsistent: its axioms contradict each other.\n")
	case len(a.classes) == 0:
		fmt.Fprintf(&text, "The ontology is consistent, and no class is unsatisfiable%s.\n", wording.Doubt(a.PossiblyIncomplete))
	default:
		fmt.Fprintf(&text, "The ontology is consistent, but %s unsatisfiable%s:\n",
			wording.Counted(len(a.classes), "class is", "classes are"), wording.Doubt(a.PossiblyIncomplete))
		for _, c := range a.classes {
			fmt.Fprintf(&text, "  %s\n", a.names.Class(c))
		}
	}
	if a.Failed() {
		fmt.Fprintf(&text, "To see why, run: %s\n", a.Explain)
	}
	return writeString(w, text.String())
}
