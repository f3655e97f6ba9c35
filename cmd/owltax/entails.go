package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"owltax/owl"
	"owltax/translate"
)

func entailsCommand(s *session) *cobra.Command {
	q := &inquiry{session: s}
	var text, from string
	cmd := &cobra.Command{
		Use:   "entails FILE... (--axiom TEXT | --from FILE)",
		Short: "Tell whether an axiom, or a file of axioms, follows from the ontology",
		Long: `Tell whether an axiom, or a file of axioms, follows from the ontology. If not, the exit status is 1.

In the file of --from, a blank individual means "something", undeclared names take their kind from
the ontology, and declarations and annotations count as entailed.` + manchesterHelp,
		Example: `  owltax entails pizza.owl --axiom 'Margherita SubClassOf not (hasTopping some MeatTopping)'
  owltax entails family.ttl --axiom 'hasParent o hasBrother SubPropertyOf hasUncle'
  owltax entails family.ttl --from must-hold.ttl --format json`,
		Args: func(cmd *cobra.Command, files []string) error {
			switch {
			case cmd.Flags().Changed("axiom") == (from != ""):
				return errors.New("ask the question with either --axiom TEXT or --from FILE")
			case from == "-" && slices.Contains(files, "-"):
				return errors.New("standard input cannot hold both the ontology and the question: put one of them in a file")
			}
			return someFiles(cmd, files)
		},
	}
	cmd.Flags().StringVar(&text, "axiom", "", "ask about the axiom in this `TEXT`")
	cmd.Flags().StringVar(&from, "from", "", "ask about all the axioms in this `FILE`")
	formatFlag(cmd, &q.format, "text", "json")
	languageFlag(cmd, &q.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := q.open(ctx, files); err != nil {
			return err
		}
		if from != "" {
			return q.entailsFile(ctx, from)
		}
		axiom, err := q.names.ParseAxiom(text)
		if err != nil {
			return textError("--axiom", text, err)
		}
		return q.entailsAxiom(ctx, axiom)
	})
}

type entailsResult struct {
	Entailed           bool       `json:"entailed"`
	PossiblyIncomplete bool       `json:"possiblyIncomplete"`
	Consistent         bool       `json:"consistent"`
	Axioms             int        `json:"axioms"`
	NotEntailed        []citation `json:"notEntailed"`
}

func (q *inquiry) entailsAxiom(ctx context.Context, axiom *owl.Axiom) error {
	result, err := q.decide(ctx, []*owl.Axiom{axiom})
	if err != nil {
		return err
	}
	text := "Entailed: " + q.names.Axiom(axiom) + "\n"
	if !result.Entailed {
		text = q.notEntailed(axiom)
	}
	return q.answer(result, text, !result.Entailed)
}

// notEntailed words that verdict, with the way to a counterexample where there is one.
func (q *inquiry) notEntailed(a *owl.Axiom) string {
	text := fmt.Sprintf("Not entailed%s: %s\n", doubt(q.incomplete), q.names.Axiom(a))
	if a.Kind == owl.SubClassOf {
		outside := &owl.ClassExpr{Op: owl.ObjectComplementOf, Operands: a.Classes[1:]}
		exception := &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: []*owl.ClassExpr{a.Classes[0], outside}}
		text += "For a counterexample, run: " + q.commandLine("model", "--class", q.names.Expr(exception)) + "\n"
	}
	return text
}

func (q *inquiry) entailsFile(ctx context.Context, path string) error {
	axioms, err := q.readQuestion(ctx, path)
	if err != nil {
		return err
	}
	result, err := q.decide(ctx, axioms)
	if err != nil {
		return err
	}
	text := fmt.Sprintf("Entailed: %d of %s.\n", result.Axioms, counted(result.Axioms, "axiom", "axioms"))
	if !result.Entailed {
		text = fmt.Sprintf("Not entailed%s: %d of %s.\n%s", doubt(q.incomplete),
			len(result.NotEntailed), counted(result.Axioms, "axiom", "axioms"), listing(result.NotEntailed))
	}
	return q.answer(result, text, !result.Entailed)
}

// readQuestion returns the axioms of a file, and adds its names to the ontology under study.
func (q *inquiry) readQuestion(ctx context.Context, path string) ([]*owl.Axiom, error) {
	options := q.loadOptions()
	options.Context, options.InputFormat = q.ontology, ""
	question, err := translate.Load(ctx, []string{path}, options)
	if err != nil {
		return nil, err
	}
	if lost := slices.DeleteFunc(slices.Clone(question.Warnings), func(w translate.Warning) bool { return !w.Loss }); len(lost) > 0 {
		fmt.Fprint(q.stderr, q.grouped(lost, "error"))
		return nil, exit{statusTrouble, "part of the question cannot be used, and a question is never weakened: fix that part, or take it out"}
	}
	q.warn(question.Warnings)

	both := *q.ontology
	both.Vocabulary, both.Labels = question.Ontology.Vocabulary, map[string][]owl.Literal{}
	maps.Copy(both.Labels, question.Ontology.Labels)
	maps.Copy(both.Labels, q.ontology.Labels)
	q.study(&both)
	q.names = owl.NewManchester(&both, q.language)
	return question.Ontology.Axioms, nil
}

func (q *inquiry) decide(ctx context.Context, axioms []*owl.Axiom) (entailsResult, error) {
	r, err := q.reason(ctx)
	if err != nil {
		return entailsResult{}, err
	}
	q.phase("deciding")
	open, err := r.NotEntailed(ctx, axioms...)
	if err != nil {
		return entailsResult{}, q.refusal(err)
	}
	consistent := true // or else all would follow
	if len(open) == 0 {
		q.certain()
		if consistent, err = r.Consistent(ctx); !consistent && err == nil {
			q.warnInconsistent()
		}
	}
	return entailsResult{len(open) == 0, q.incomplete, consistent, len(axioms), q.cite(open)}, err
}
