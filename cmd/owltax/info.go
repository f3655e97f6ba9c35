package main

import (
	"context"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/internal/document"
	"owltax/internal/oracle"
	"owltax/internal/progress"
)

func infoCommand(s *session) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "info FILE...",
		Short: "Show counts, logic, imports, and what cannot be reasoned with",
		Long: `Show counts, logic, imports, and what cannot be reasoned with.

It lists every warning about the input, of which the other commands print the first few of each kind.`,
		Example: `  owltax info pizza.owl
  owltax info pizza.owl --format json`,
		Args: someFiles,
	}
	formatFlag(cmd, &format, "text", "json")
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runInfo(ctx, files, format) })
}

func (s *session) runInfo(ctx context.Context, files []string, format string) error {
	// The warnings are this command's result, so they go to standard output alone.
	// Under --strict too, as the other commands send their users here to see them all.
	strict := s.flags.strict
	s.flags.quiet, s.flags.strict = true, false
	setGCPercent(40) // most of the heap is triples, which cost a collection nothing
	loading, closure := document.WithClosure(ctx)
	closure.Lean = !s.flags.failsOn(answer.OnDeprecated)
	if err := s.load(loading, files, s.loadOptions()); err != nil {
		return err
	}
	if len(s.flags.failOn) == 0 { // or else the same reasoner must judge
		ctx = oracle.ForLosses(ctx)
	}
	a, err := s.ontology.Info(progress.With(ctx, s.meter.advance))
	if err != nil {
		return err
	}
	err = formats{"text": a.WriteText, "json": a.WriteJSON}[format](s.stdout)
	if err == nil && strict {
		return a.StrictError()
	}
	return err
}
