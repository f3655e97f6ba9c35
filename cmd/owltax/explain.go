package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

func explainCommand(s *session) *cobra.Command {
	q := &inquiry{session: s}
	var text string
	var limit int
	cmd := &cobra.Command{
		Use:   "explain FILE... [--axiom TEXT]",
		Short: "Show which axioms give an entailment, or make check fail",
		Long: `Show a minimal set of the ontology's own axioms that gives an entailment, each with its file and line.
If the axiom does not follow, the exit status is 1.

Without --axiom, explain why the ontology is inconsistent, or else its unsatisfiable classes, root causes
first. The exit status is then that of check.` + manchesterHelp,
		Example: `  owltax explain pizza.owl
  owltax explain pizza.owl --axiom 'Margherita SubClassOf VegetarianPizza' --max 3
  owltax explain pizza.owl --format turtle > small-case.ttl`,
		Args: func(cmd *cobra.Command, files []string) error {
			if limit < 1 {
				return errors.New("give --max a number from 1 up")
			}
			return someFiles(cmd, files)
		},
	}
	cmd.Flags().StringVar(&text, "axiom", "", "explain the axiom in this `TEXT`")
	cmd.Flags().IntVar(&limit, "max", 1, "give up to this `number` of explanations for each entailment")
	formatFlag(cmd, &q.format, "text", "markdown", "json", "turtle")
	languageFlag(cmd, &q.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := q.open(ctx, files); err != nil {
			return err
		}
		if !cmd.Flags().Changed("axiom") {
			return q.explainFaults(ctx, limit)
		}
		axiom, err := q.names.ParseAxiom(text)
		if err != nil {
			return textError("--axiom", text, err)
		}
		return q.explainAxiom(ctx, axiom, limit)
	})
}

// A report is what explain found, for any format.
type report struct {
	verdict     string // for JSON
	summary     string // whole lines
	entailments []entailment
	shared      []owl.Class // unsatisfiable because of several root causes
}

// An entailment is one thing that a report explains.
type entailment struct {
	axiom        *owl.Axiom
	heading      string // without a full stop
	explanations []reasoner.Explanation
	cause        *reasoner.Cause // set for an unsatisfiable class
}

// explainAxiom compiles the whole ontology only if it must: an explanation is certain whatever the rest holds.
func (q *inquiry) explainAxiom(ctx context.Context, axiom *owl.Axiom, limit int) error {
	if q.flags.strict || q.flags.failsOn(onIncomplete) {
		if _, err := q.reason(ctx); err != nil {
			return err
		}
	}
	explanations, err := q.explain(ctx, q.ontology, axiom, limit)
	if err != nil {
		return err
	}
	if len(explanations) == 0 {
		// This refuses a question outside OWL 2 DL, and learns whether the "no" is certain.
		if _, err := q.decide(ctx, []*owl.Axiom{axiom}); err != nil {
			return err
		}
		return q.printReport(report{verdict: "notEntailed", summary: q.notEntailed(axiom)}, true)
	}
	cited := &owl.Ontology{Vocabulary: q.ontology.Vocabulary, Axioms: slices.Concat(explanations...)}
	if contradictions, err := q.explain(ctx, cited, emptiness(owl.Thing.Expr()), 1); err != nil {
		return err
	} else if len(contradictions) > 0 {
		q.warnInconsistent()
	}
	q.certain()
	found := entailment{axiom: axiom, heading: "Entailed: " + q.names.Axiom(axiom), explanations: explanations}
	return q.printReport(report{verdict: "entailed", entailments: []entailment{found}}, false)
}

func (q *inquiry) explain(ctx context.Context, o *owl.Ontology, axiom *owl.Axiom, limit int) ([]reasoner.Explanation, error) {
	q.phase("explaining")
	return reasoner.Explain(ctx, o, axiom, limit, q.reasonerOptions())
}

func (q *inquiry) explainFaults(ctx context.Context, limit int) error {
	t, err := q.classify(ctx, taxonomy.Options{})
	if errors.Is(err, reasoner.ErrInconsistent) {
		return q.explainInconsistency(ctx, limit)
	} else if err != nil {
		return err
	}
	classes := t.Unsatisfiable()
	if len(classes) == 0 {
		summary := fmt.Sprintf("Nothing to explain%s: the ontology is consistent, and no class is unsatisfiable.\n", doubt(q.incomplete))
		return q.printReport(report{verdict: "coherent", summary: summary + "To ask why something follows, add --axiom TEXT.\n"}, false)
	}
	q.phase("explaining")
	causes, err := q.reasoner.RootCauses(ctx, classes, limit)
	if err != nil {
		return err
	}
	found := report{verdict: "unsatisfiable", summary: fmt.Sprintf("%s unsatisfiable%s, from %s.\n",
		counted(len(classes), "class is", "classes are"), doubt(q.incomplete), counted(len(causes), "root cause", "root causes"))}
	placed := map[owl.Class]bool{}
	for i, cause := range causes {
		heading := fmt.Sprintf("Root cause %d: %s is unsatisfiable", i+1, q.names.Class(cause.Class))
		found.entailments = append(found.entailments, entailment{emptiness(cause.Class.Expr()), heading, cause.Explanations, &cause})
		for _, c := range append(cause.Derived, cause.Class) {
			placed[c] = true
		}
	}
	found.shared = slices.DeleteFunc(classes, func(c owl.Class) bool { return placed[c] })
	return q.printReport(found, true)
}

func (q *inquiry) explainInconsistency(ctx context.Context, limit int) error {
	axiom := emptiness(owl.Thing.Expr())
	explanations, err := q.explain(ctx, q.ontology, axiom, limit)
	if err != nil {
		return err
	}
	q.certain()
	found := entailment{axiom: axiom, heading: "The ontology is inconsistent", explanations: explanations}
	return q.printReport(report{verdict: "inconsistent", entailments: []entailment{found}}, true)
}

func (q *inquiry) printReport(r report, isFinding bool) error {
	var text strings.Builder
	switch q.format {
	case "text":
		q.writeReport(&text, r, plainText{})
	case "markdown":
		q.writeReport(&text, r, markdown{})
	case "turtle":
		if err := q.writeAxioms(&text, r); err != nil {
			return err
		}
	}
	return q.answer(q.reportAsJSON(r), text.String(), isFinding)
}
