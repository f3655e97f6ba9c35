package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/asserted"
	"owltax/cmd/owltax/internal/stored"
	"owltax/internal/document"
	"owltax/taxonomy"
)

func diffCommand(s *session) *cobra.Command {
	var output, format string
	var asStated bool
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed in the inferred hierarchy",
		Long: `Show which classes were added, removed, moved, merged or split, or became unsatisfiable.

It compares what is entailed, so reordering a file, or asserting what already followed, is no difference.
Either side may be an ontology, or a taxonomy that classify wrote as RDF, json or lines.
The exit status is 1 if the two differ. --fail-on unsatisfiable and equivalent look at NEW.

With --asserted, list instead the axioms and annotations that were added and removed, term by term.`,
		Example: `  owltax diff released.ttl edited.ttl
  git show main:pets.ttl | owltax diff - pets.ttl --format markdown
  owltax diff --asserted released.owl edited.ofn`,
		Args: func(_ *cobra.Command, files []string) error {
			if len(files) != 2 {
				return errors.New("name two files: the old ontology and the new one")
			}
			if files[0] == "-" && files[1] == "-" {
				return errors.New("only one side can be standard input: name a file for the other")
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", outputUsage)
	cmd.Flags().BoolVar(&asStated, "asserted", false, "compare what the two files state, with no reasoning")
	formatFlag(cmd, &format, "text", "markdown", "json")
	languageFlag(cmd, &s.flags.language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := s.checkOutput(ctx, output, files...); err != nil {
			return err
		}
		if asStated {
			return s.diffAsserted(ctx, files, output, format)
		}
		return s.runDiff(ctx, files, output, format)
	})
}

func (s *session) runDiff(ctx context.Context, files []string, output, format string) error {
	var sides [2]*taxonomy.Taxonomy
	for i, file := range files {
		s.phase("reading")
		loading, closure := s.withDocuments(ctx)
		input, name, err := stored.Load(loading, file, s.loadOptions())
		if s.files = []string{name}; err != nil {
			return err
		}
		s.study(input, closure.Documents)
		if sides[i], err = s.ontology.Taxonomy(ctx, answer.Inference{}); err != nil {
			return err
		}
	}
	s.oldIncomplete = sides[0].Incomplete()
	s.phase("comparing")
	d := taxonomy.Compare(sides[0], sides[1], s.flags.language)
	write := formats{"text": d.WriteText, "markdown": d.WriteMarkdown, "json": d.WriteJSON}
	if err := s.writeOutput(ctx, output, write[format]); err != nil || len(d.Changes) == 0 {
		return err
	}
	return cmp.Or(s.judge(ctx), errFinding)
}

func (s *session) diffAsserted(ctx context.Context, files []string, output, format string) error {
	var sides [2]asserted.Side
	for i, file := range files {
		loading, closure := document.WithClosure(ctx)
		if err := s.load(loading, []string{file}, s.loadOptions()); err != nil {
			return err
		}
		for _, imported := range s.ontology.Input().Imports {
			if err := s.checkOutput(ctx, output, imported.Location); err != nil {
				return err
			}
		}
		sides[i] = asserted.Side{Document: closure.Documents[0], Ontology: s.ontology.Input().Ontology}
	}
	s.phase("comparing")
	d := asserted.Compare(sides[0], sides[1], s.flags.language)
	write := formats{"text": d.WriteText, "markdown": d.WriteMarkdown, "json": d.WriteJSON}
	if err := s.writeOutput(ctx, output, write[format]); err != nil || !d.Different {
		return err
	}
	return cmp.Or(s.judge(ctx), errFinding)
}
