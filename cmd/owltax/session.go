package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// A session is one run of a command: its streams and flags, and what it has worked out so far.
// A command loads, reasons and classifies through it, and so gets warnings, progress, --stats and --fail-on.
type session struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	flags          commonFlags
	meter          *meter
	started        bool // the command line was accepted

	// The ontology under study, as far as the command has got with it. --fail-on judges this one.
	files    []string
	ontology *owl.Ontology
	reasoner *reasoner.Reasoner
	taxonomy *taxonomy.Taxonomy

	// incomplete is set once part of an input could not be used.
	// A command clears it if its verdict is certain all the same.
	incomplete bool
}

func newSession(stdin io.Reader, stdout, stderr *os.File) *session {
	m := newMeter(stderr)
	return &session{stdin: stdin, stdout: m.share(stdout), stderr: m.share(stderr), meter: m}
}

// command makes body the work of cmd. It runs under --timeout and --max-memory, and --fail-on is judged after it.
// See conclude for what its error means.
func (s *session) command(cmd *cobra.Command, body func(ctx context.Context, args []string) error) *cobra.Command {
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return s.supervise(s.flags.timeout, func(ctx context.Context) error {
			if err := body(ctx, args); err != nil {
				return err
			}
			return s.judge(ctx)
		})
	}
	return cmd
}

// loadOptions returns the options that the flags ask for. A command may add to them.
func (s *session) loadOptions() translate.Options {
	f := &s.flags
	return translate.Options{
		Strict: f.strict, InputFormat: f.inputFormat, Base: f.base, Stdin: s.stdin,
		Imports: f.imports, Catalog: f.catalog, Workers: f.workers, Progress: s.meter.advance,
	}
}

// load reads files as one ontology, and prints the warnings. Unless they are a question about another ontology
// (options.Context), that becomes the one under study.
func (s *session) load(ctx context.Context, files []string, options translate.Options) (*translate.Result, error) {
	s.phase("reading")
	if options.Context == nil {
		s.files = files
	}
	if keyboard, ok := options.Stdin.(*os.File); ok && slices.Contains(files, "-") && term.IsTerminal(int(keyboard.Fd())) {
		s.warnf("waiting for an ontology on standard input: paste one and press Ctrl-D, or name a file instead of -")
	}
	result, err := translate.Load(ctx, files, options)
	if err != nil {
		return nil, err
	}
	s.warn(result.Warnings)
	if options.Context == nil {
		s.study(result.Ontology)
	}
	return result, nil
}

func (s *session) study(o *owl.Ontology) {
	s.ontology, s.reasoner, s.taxonomy = o, nil, nil
	s.incomplete = s.incomplete || o.Incomplete
}

// reasonerOptions returns the options that the flags ask for.
func (s *session) reasonerOptions() reasoner.Options {
	return reasoner.Options{Workers: s.flags.workers, Disabled: s.flags.disabled}
}

// reason returns the reasoner for the ontology under study. The first time, it prints what that cannot use.
func (s *session) reason(ctx context.Context) (*reasoner.Reasoner, error) {
	if s.reasoner != nil {
		return s.reasoner, nil
	}
	s.phase("compiling")
	r, err := reasoner.New(ctx, s.ontology, s.reasonerOptions())
	if err != nil {
		return nil, err
	}
	s.meter.count(r)
	losses := lossWarnings(r)
	if s.flags.strict && len(losses) > 0 {
		return nil, &translate.StrictError{Warnings: losses}
	}
	s.warn(losses)
	s.reasoner, s.incomplete = r, s.incomplete || r.Incomplete()
	return r, nil
}

// classify returns the taxonomy of the ontology under study.
func (s *session) classify(ctx context.Context, options taxonomy.Options) (*taxonomy.Taxonomy, error) {
	r, err := s.reason(ctx)
	if err != nil {
		return nil, err
	}
	options.Progress = s.meter.advance
	s.taxonomy, err = taxonomy.Classify(ctx, r, options)
	return s.taxonomy, err
}

// phase names what the command does from now on, for the progress bar and --stats.
func (s *session) phase(name string) { s.meter.advance(name, 0, 0) }

// printJSON writes a command's result for --format json.
func (s *session) printJSON(result any) error {
	encoder := json.NewEncoder(s.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
