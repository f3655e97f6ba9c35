package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
)

func explainCommand(s *session) *cobra.Command {
	var format, text string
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
	formatFlag(cmd, &format, "text", "markdown", "json", "turtle")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) (err error) {
		if err := s.load(ctx, files, s.loadOptions()); err != nil {
			return err
		}
		var a *answer.Explain
		if cmd.Flags().Changed("axiom") {
			a, err = s.explainAxiom(ctx, text, limit)
		} else {
			a, err = s.ontology.ExplainFaults(ctx, limit)
		}
		if err != nil {
			return err
		}
		if a.Vacuous {
			s.warnInconsistent()
		}
		s.certain = !a.PossiblyIncomplete
		write := formats{"text": a.WriteText, "markdown": a.WriteMarkdown, "json": a.WriteJSON, "turtle": a.WriteTurtle}
		return s.reply(write[format], a.Failed())
	})
}

func (s *session) explainAxiom(ctx context.Context, text string, limit int) (*answer.Explain, error) {
	axiom, err := s.ontology.ParseAxiom(text)
	if err != nil {
		return nil, textError("--axiom", err)
	}
	// An explanation needs only part of the ontology, but these flags are about all of it.
	if s.flags.strict || s.flags.failsOn(answer.OnIncomplete) {
		if _, err := s.ontology.Reasoner(ctx); err != nil {
			return nil, err
		}
	}
	return s.ontology.Explain(ctx, axiom, limit)
}
