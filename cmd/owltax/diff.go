package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"owltax/internal/source"
	"owltax/taxonomy"
)

func diffCommand(s *session) *cobra.Command {
	var output, format, language string
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed in the inferred hierarchy",
		Long: `Show which classes were added, removed, moved, merged or split, or became unsatisfiable.

It compares what is entailed, so reordering a file, or asserting what already followed, is no difference.
Either side may be an ontology, or a taxonomy that classify wrote as RDF, json or lines.
The exit status is 1 if the two differ. --fail-on unsatisfiable and equivalent look at NEW.`,
		Example: `  owltax diff released.ttl edited.ttl
  git show main:pets.ttl | owltax diff - pets.ttl --format markdown`,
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
	formatFlag(cmd, &format, "text", "markdown", "json")
	languageFlag(cmd, &language)
	return s.command(cmd, func(ctx context.Context, files []string) error {
		if err := s.checkOutput(output, files...); err != nil {
			return err
		}
		return s.runDiff(ctx, files, output, format, language)
	})
}

func (s *session) runDiff(ctx context.Context, files []string, output, format, language string) error {
	var sides [2]*taxonomy.Taxonomy
	for i, file := range files {
		err := s.loadSide(ctx, file)
		if err == nil {
			sides[i], err = s.classify(ctx, taxonomy.Options{})
		}
		if err != nil {
			return err
		}
	}
	s.phase("comparing")
	difference := taxonomy.Compare(sides[0], sides[1], language)
	write := difference.WriteText
	switch format {
	case "markdown":
		write = difference.WriteMarkdown
	case "json":
		write = difference.WriteJSON
	}
	if err := s.writeOutput(ctx, output, write); err != nil || len(difference.Changes) == 0 {
		return err
	}
	return cmp.Or(s.judge(ctx), errFinding)
}

// loadSide makes an ontology or a written taxonomy the one under study.
func (s *session) loadSide(ctx context.Context, path string) error {
	s.phase("reading")
	options := s.loadOptions()
	text, isPipe := s.stdin, true
	if info, err := os.Stat(path); path != "-" && err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		pipe, err := os.Open(path)
		if err != nil {
			return err
		}
		defer pipe.Close()
		text = pipe
	} else if path != "-" {
		document, err := source.Open(path, source.Turtle) // any syntax: this only unpacks and decodes
		if err != nil {
			_, err = s.load(ctx, []string{path}, options) // which fails likewise, and knows what to say
			return err
		}
		defer document.Close()
		text, isPipe = document, false
	}

	buffered := bufio.NewReaderSize(text, headerLength)
	written, err := taxonomy.Read(buffered)
	if err == nil {
		s.files = []string{path}
		s.study(written)
		return nil
	} else if !errors.Is(err, taxonomy.ErrOtherFormat) {
		return fmt.Errorf("%s: %w", path, err)
	}

	header, _ := buffered.Peek(headerLength)
	marked := bytes.Contains(header, []byte(incompleteComment))
	if isPipe { // its start is in the buffer now
		path, options.Stdin = "-", buffered
	}
	if _, err := s.load(ctx, []string{path}, options); err != nil {
		return err
	}
	s.ontology.Incomplete = s.ontology.Incomplete || marked
	return nil
}

// A taxonomy that was written as RDF has this comment in its header if it is possibly incomplete.
// Comments are no part of an ontology's logic, so loading does not bring it along.
const (
	incompleteComment = "possibly incomplete: part of the input could not be used"
	headerLength      = 64 << 10
)
