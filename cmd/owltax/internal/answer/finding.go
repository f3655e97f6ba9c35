package answer

import (
	"context"
	"fmt"

	"owltax/cmd/owltax/internal/wording"
)

// A Finding words a fault that may stop a release, with the command that tells more. It is empty if there is none.
type Finding string

// UnsatisfiableClasses finds the classes that can have no instance.
func (o *Ontology) UnsatisfiableClasses(ctx context.Context) (Finding, error) {
	t, err := o.hierarchy(ctx)
	if err != nil {
		return "", err
	}
	classes := t.Unsatisfiable()
	if len(classes) == 0 {
		return "", nil
	}
	list := wording.SomeOfMany(len(classes), ", ", func(i int) string { return o.messageNames.Class(classes[i]) })
	return Finding(fmt.Sprintf("%s unsatisfiable: %s\nTo see why, run: %s",
		wording.Counted(len(classes), "class is", "classes are"), list, o.options.Invocation.Line("explain"))), nil
}

// InferredEquivalences finds the classes that are equivalent, though no axiom says so.
func (o *Ontology) InferredEquivalences(ctx context.Context) (Finding, error) {
	t, err := o.hierarchy(ctx)
	if err != nil {
		return "", err
	}
	groups, names := t.InferredEquivalences(), o.messageNames
	if len(groups) == 0 {
		return "", nil
	}
	list := wording.SomeOfMany(len(groups), "\n  ", func(g int) string {
		return wording.SomeOfMany(len(groups[g]), " = ", func(i int) string { return names.Class(groups[g][i]) })
	})
	question := names.Class(groups[0][0]) + " EquivalentTo " + names.Class(groups[0][1])
	return Finding(fmt.Sprintf("%s inferred, but not asserted:\n  %s\nAssert what is meant. To see why, run: %s",
		wording.Counted(len(groups), "equivalence is", "equivalences are"), list, o.options.Invocation.Line("explain", "--axiom", question))), nil
}

// Incompleteness is the finding for a result that is possibly incomplete. Whether one is depends on its verdict.
func (o *Ontology) Incompleteness() Finding {
	return Finding("the result is possibly incomplete, as part of the input could not be used\nTo see which, run: " + o.options.Invocation.Line("info"))
}
