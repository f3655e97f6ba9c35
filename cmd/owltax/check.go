package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/profile"
	"owltax/internal/document"
)

func checkCommand(s *session) *cobra.Command {
	var format, profileName string
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Tell whether the ontology is consistent, and every class can have instances",
		Long: `Tell whether the ontology is consistent, and every class can have instances.

If not, the exit status is 1, and the last line is the command that explains why.

With --profile, tell instead whether it lies in that profile of OWL 2, and list each violation.`,
		Example: `  owltax check pizza.owl
  owltax check pizza.owl --fail-on equivalent,incomplete --format json
  owltax check pizza.owl --profile EL`,
		Args: someFiles,
	}
	oneOf(cmd, cmd.Flags(), "profile", "check the axioms against this `profile`, with no reasoning", into(&profileName), profile.Names...)
	formatFlag(cmd, &format, "text", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if profileName != "" {
			return s.checkProfile(ctx, files, profileName, format)
		}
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

func (s *session) checkProfile(ctx context.Context, files []string, name, format string) error {
	loading, _ := document.WithClosure(ctx)
	if err := s.load(loading, files, s.loadOptions()); err != nil {
		return err
	}
	a, err := s.ontology.Profile(ctx, name)
	if err != nil {
		return err
	}
	if err := s.reply(formats{"text": a.WriteText, "json": a.WriteJSON}[format], false); err != nil || a.InProfile {
		return err
	}
	return cmp.Or(s.judge(ctx), errFinding)
}
