package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/save"
	"owltax/internal/document"
	"owltax/translate"
)

func convertCommand(s *session) *cobra.Command {
	var output documentOutput
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a file in another syntax, sorted",
		Long: `Write a file in another syntax, sorted, to standard output or a file.

It writes the whole document, with no reasoning: header, declarations, axioms, annotations and rules.
Imports stay imports. What the format cannot hold is an error.`,
		Example: `  owltax convert pato-edit.obo -o pato.owl
  owltax convert pizza.owl --format functional`,
		Args: func(cmd *cobra.Command, files []string) error {
			if len(files) > 1 {
				return errors.New("name one file to convert, and the output with -o")
			}
			return someFiles(cmd, files)
		},
	}
	output.register(cmd)
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runConvert(ctx, files, output) })
}

func (s *session) runConvert(ctx context.Context, files []string, output documentOutput) error {
	closure, err := s.loadDocuments(ctx, files, &output)
	if err != nil {
		return err
	}
	if err := s.judge(ctx); err != nil {
		return err
	}
	return s.writeDocument(ctx, output, closure.Documents[0])
}

// A documentOutput holds -o and --format of a command that writes a whole document.
type documentOutput struct {
	path   string
	format save.Format
}

var documentFormats = []string{"turtle", "rdfxml", "ntriples", "functional"}

func (o *documentOutput) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", outputUsage)
	oneOf(cmd, cmd.Flags(), "format", "write in this `format` (default: by the extension of -o, else turtle)", into(&o.format), documentFormats...)
}

// loadDocuments is as load, and returns the whole documents. It settles the format of the output, and checks its path.
func (s *session) loadDocuments(ctx context.Context, files []string, output *documentOutput) (*document.Closure, error) {
	if output.format == "" {
		format, err := s.formatOf(output.path, documentFormats...)
		if err != nil {
			return nil, err
		}
		output.format = save.Format(format)
	}
	if err := s.checkOutput(ctx, output.path, files...); err != nil {
		return nil, err
	}
	ctx, closure := document.WithClosure(ctx)
	if err := s.load(ctx, files, s.loadOptions()); err != nil {
		return nil, err
	}
	return closure, s.checkOutput(ctx, output.path)
}

func (s *session) writeDocument(ctx context.Context, output documentOutput, d *document.Document) error {
	s.phase("writing")
	return s.writeOutput(ctx, output.path, func(w io.Writer) error {
		warnings, err := save.Document(ctx, w, d, output.format)
		if s.flags.strict && len(warnings) > 0 {
			return &translate.StrictError{Warnings: warnings}
		}
		s.warn(warnings)
		return err
	})
}
