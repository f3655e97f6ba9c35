package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"
)

func modelCommand(s *session) *cobra.Command {
	var format, text string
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
	formatFlag(cmd, &format, "text", "dot", "turtle", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		e, err := s.loadClass(ctx, files, text)
		if err != nil {
			return err
		}
		var steps io.Writer
		if trace && format == "text" {
			steps = s.stdout
		} else if trace {
			steps = s.stderr
		}
		a, err := s.ontology.Model(ctx, e, steps)
		if err != nil {
			return err
		}
		write := formats{"text": a.WriteText, "dot": a.WriteDOT, "turtle": a.WriteTurtle, "json": a.WriteJSON}
		return s.reply(write[format], !a.Satisfiable)
	})
}
