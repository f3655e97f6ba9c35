package answer

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"

	"owltax/owl"
	"owltax/reasoner"
)

func (o *Ontology) findModel(ctx context.Context, r *reasoner.Reasoner, e *owl.ClassExpr, trace io.Writer) (*reasoner.Model, error) {
	if trace == nil {
		return r.Model(ctx, e, nil)
	}
	out := bufio.NewWriter(trace)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	told := map[string]bool{} // since the last clash: several of the engine's concepts can read the same
	m, err := r.Model(ctx, e, func(step reasoner.Step) {
		if line := o.describeStep(step); !told[line] {
			told[line] = true
			if _, err := fmt.Fprintln(out, line); err != nil {
				stop(err)
			}
		}
		if step.Kind == reasoner.StepClash {
			clear(told)
		}
	})
	fmt.Fprintln(out)
	return m, cmp.Or(err, out.Flush())
}

func (o *Ontology) describeStep(step reasoner.Step) string {
	x, y := nodeName(step.Node), nodeName(step.Other)
	switch step.Kind {
	case reasoner.StepDerive:
		return fmt.Sprintf("rule    %s: %s", x, o.names.Expr(step.Class))
	case reasoner.StepGuess:
		return fmt.Sprintf("choice  %s: %s   (choice %d)", x, o.names.Expr(step.Class), step.Guess)
	case reasoner.StepLink:
		return fmt.Sprintf("edge    %s %s %s", x, o.names.Role(step.Role), y)
	case reasoner.StepMerge:
		return fmt.Sprintf("merge   %s into %s", x, y)
	case reasoner.StepSeparate:
		return fmt.Sprintf("differ  %s from %s", x, y)
	case reasoner.StepBlock:
		return fmt.Sprintf("block   %s, as %s can stand in for it", x, y)
	}
	var what string
	if step.Class != nil && step.Class.Class != owl.Nothing {
		what = fmt.Sprintf("%s: %s cannot hold; ", x, o.names.Expr(step.Class))
	} else if step.Node != 0 {
		what = fmt.Sprintf("at %s; ", x)
	}
	if step.Guess == 0 {
		return "clash   " + what + "no choice is left to take back"
	}
	return fmt.Sprintf("clash   %stake back choice %d", what, step.Guess)
}
