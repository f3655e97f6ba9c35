package main

import (
	"context"

	"github.com/spf13/cobra"
)

func queryCommand(s *session) *cobra.Command {
	var format, text string
	var all bool
	cmd := &cobra.Command{
		Use:   "query FILE... --class TEXT",
		Short: "List the equivalents, superclasses, subclasses and instances of a class expression",
		Long: `Tell whether a class expression is satisfiable, and list its equivalents and its direct superclasses,
subclasses and instances. Unsatisfiable classes are left out of the subclasses.` + manchesterHelp,
		Example: `  owltax query pizza.owl --class 'Pizza and hasTopping some FishTopping'
  owltax query family.ttl --class "'has child' min 2" --all --format json`,
		Args: filesAndClass,
	}
	cmd.Flags().StringVar(&text, "class", "", "ask about the class expression in this `TEXT`")
	cmd.Flags().BoolVar(&all, "all", false, "list the indirect superclasses, subclasses and instances too")
	formatFlag(cmd, &format, "text", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		e, err := s.loadClass(ctx, files, text)
		if err != nil {
			return err
		}
		a, err := s.ontology.Query(ctx, e, all)
		if err != nil {
			return err
		}
		s.certain = !a.PossiblyIncomplete
		return s.reply(formats{"text": a.WriteText, "json": a.WriteJSON}[format], false)
	})
}
