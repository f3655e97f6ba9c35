package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/translate"
)

func entailsCommand(s *session) *cobra.Command {
	var format, text, from string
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
	formatFlag(cmd, &format, "text", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := s.load(ctx, files, s.loadOptions()); err != nil {
			return err
		}
		a, err := s.entails(ctx, text, from)
		if err != nil {
			return err
		}
		if !a.Consistent {
			s.warnInconsistent()
		}
		s.certain = !a.PossiblyIncomplete
		return s.reply(formats{"text": a.WriteText, "json": a.WriteJSON}[format], !a.Entailed)
	})
}

// entails asks about the file from, or else about the text.
func (s *session) entails(ctx context.Context, text, from string) (*answer.Entails, error) {
	if from == "" {
		axiom, err := s.ontology.ParseAxiom(text)
		if err != nil {
			return nil, textError("--axiom", err)
		}
		return s.ontology.Entails(ctx, axiom)
	}
	options := s.loadOptions()
	options.Context, options.InputFormat = s.ontology.Input().Ontology, ""
	question, err := translate.Load(ctx, []string{from}, options)
	if err != nil {
		return nil, err
	}
	if s.ontology, err = s.ontology.WithNamesOf(question); err != nil {
		return nil, err
	}
	s.warn(question.Warnings)
	return s.ontology.EntailsAll(ctx, question.Ontology.Axioms)
}
