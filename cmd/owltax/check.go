package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"
)

func checkCommand(s *session) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Tell whether the ontology is consistent, and every class can have instances",
		Long: `Tell whether the ontology is consistent, and every class can have instances.

If not, the exit status is 1, and the last line is the command that explains why.`,
		Example: `  owltax check pizza.owl
  owltax check pizza.owl --fail-on equivalent,incomplete --format json`,
		Args: someFiles,
	}
	formatFlag(cmd, &format, "text", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := s.load(ctx, files, s.loadOptions()); err != nil {
			return err
		}
		a, err := s.ontology.Check(ctx)
		if err != nil {
			return err
		}
		return cmp.Or(formats{"text": a.WriteText, "json": a.WriteJSON}[format](s.stdout), findingIf(a.Failed()))
	})
}
