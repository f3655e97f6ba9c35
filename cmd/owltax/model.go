package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"owltax/owl"
	"owltax/reasoner"
)

func modelCommand(s *session) *cobra.Command {
	q := &inquiry{session: s}
	var text string
	var trace bool
	cmd := &cobra.Command{
		Use:   "model FILE... --class TEXT",
		Short: "Show an example that satisfies a class expression",
		Long: `Show an example in which every axiom holds, and a class expression has an instance.
Asked for 'A and not B', it shows why A is not under B. If there is no example, the exit status is 1.` + manchesterHelp,
		Example: `  owltax model pizza.owl --class 'Margherita and not VegetarianPizza'
  owltax model family.ttl --class Aunt --format dot | dot -Tsvg > aunt.svg
  owltax model family.ttl --class 'Parent and hasChild max 0' --trace`,
		Args: filesAndClass,
	}
	cmd.Flags().StringVar(&text, "class", "", "satisfy the class expression in this `TEXT`")
	cmd.Flags().BoolVar(&trace, "trace", false, "print the steps of the tableau first (to standard error, unless the format is text)")
	formatFlag(cmd, &q.format, "text", "dot", "turtle", "json")
	languageFlag(cmd, &q.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		e, err := q.openClass(ctx, files, text)
		if err != nil {
			return err
		}
		m, err := q.findModel(ctx, e, trace)
		if err != nil {
			return q.refusal(err)
		}
		return q.printModel(ctx, e, m)
	})
}

func (q *inquiry) findModel(ctx context.Context, e *owl.ClassExpr, trace bool) (*reasoner.Model, error) {
	q.phase("building a model")
	if !trace {
		return q.reasoner.Model(ctx, e, nil)
	}
	out := bufio.NewWriter(q.stderr)
	if q.format == "text" {
		out.Reset(q.stdout)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	told := map[string]bool{} // since the last clash: several of the engine's concepts can read the same
	m, err := q.reasoner.Model(ctx, e, func(step reasoner.Step) {
		if line := q.describeStep(step); !told[line] {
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

func (q *inquiry) describeStep(step reasoner.Step) string {
	x, y := nodeName(step.Node), nodeName(step.Other)
	switch step.Kind {
	case reasoner.StepDerive:
		return fmt.Sprintf("rule    %s: %s", x, q.names.Expr(step.Class))
	case reasoner.StepGuess:
		return fmt.Sprintf("choice  %s: %s   (choice %d)", x, q.names.Expr(step.Class), step.Guess)
	case reasoner.StepLink:
		return fmt.Sprintf("edge    %s %s %s", x, q.names.Role(step.Role), y)
	case reasoner.StepMerge:
		return fmt.Sprintf("merge   %s into %s", x, y)
	case reasoner.StepSeparate:
		return fmt.Sprintf("differ  %s from %s", x, y)
	case reasoner.StepBlock:
		return fmt.Sprintf("block   %s, as %s can stand in for it", x, y)
	}
	var what string
	if step.Class != nil && step.Class.Class != owl.Nothing {
		what = fmt.Sprintf("%s: %s cannot hold; ", x, q.names.Expr(step.Class))
	} else if step.Node != 0 {
		what = fmt.Sprintf("at %s; ", x)
	}
	if step.Guess == 0 {
		return "clash   " + what + "no choice is left to take back"
	}
	return fmt.Sprintf("clash   %stake back choice %d", what, step.Guess)
}

func nodeName(x reasoner.Node) string { return fmt.Sprintf("x%d", x) }

func (q *inquiry) printModel(ctx context.Context, e *owl.ClassExpr, m *reasoner.Model) error {
	found := m != nil
	var x example
	if found {
		x = q.newExample(e, m)
	} else {
		if consistent, err := q.reasoner.Consistent(ctx); !consistent {
			return cmp.Or(err, reasoner.ErrInconsistent)
		}
		q.certain()
		x = example{inquiry: q, Model: new(reasoner.Model), verdict: q.unsatisfiable(e)}
	}
	var text strings.Builder
	switch q.format {
	case "text":
		x.writeText(&text)
	case "dot":
		x.writeDOT(&text)
	case "turtle":
		if err := x.writeTurtle(&text); err != nil {
			return err
		}
	}
	return q.answer(x.asJSON(e), text.String(), !found)
}
