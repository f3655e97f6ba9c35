package main

import (
	"context"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/reasoner"
	"owltax/translate"
)

// A session is one run of a command: its streams, its flags and its ontology.
// A command loads through it, and so gets warnings, progress, --stats and --fail-on.
type session struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	flags          commonFlags
	meter          *meter
	started        bool // the command line was accepted

	// The ontology under study. --fail-on judges this one.
	files    []string
	ontology *answer.Ontology

	// These two decide --fail-on incomplete, together with that ontology.
	certain       bool // nothing that was left out of the input could overturn the command's verdict
	oldIncomplete bool // part of the old side of a diff was left out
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

// load reads files as one ontology, which becomes the one under study.
func (s *session) load(ctx context.Context, files []string, options translate.Options) error {
	s.phase("reading")
	s.files = files
	if keyboard, ok := options.Stdin.(*os.File); ok && slices.Contains(files, "-") && term.IsTerminal(int(keyboard.Fd())) {
		s.warnf("waiting for an ontology on standard input: paste one and press Ctrl-D, or name a file instead of -")
	}
	ctx, closure := s.withDocuments(ctx)
	input, err := translate.Load(ctx, files, options)
	if err == nil {
		s.study(input, closure.Documents)
	}
	return err
}

// withDocuments returns the context for a load, and the whole documents that it will give.
// There are none unless ctx or a flag asks for them.
func (s *session) withDocuments(ctx context.Context) (context.Context, *document.Closure) {
	if closure := document.ClosureOf(ctx); closure != nil {
		return ctx, closure
	} else if s.flags.failsOn(answer.OnDeprecated) {
		return document.WithClosure(ctx)
	}
	return ctx, new(document.Closure)
}

// study prints the warnings about what was read from s.files, and prepares to answer as the flags ask.
func (s *session) study(input *translate.Result, documents []*document.Document) {
	s.warn(input.Warnings)
	options := s.answerOptions()
	options.Documents, options.Progress, options.Compiled = documents, s.meter.advance, s.meter.count
	s.ontology = answer.New(input, options)
}

// answerOptions returns the options that the flags ask for.
func (s *session) answerOptions() answer.Options {
	f := &s.flags
	return answer.Options{
		Reasoner: s.reasonerOptions(),
		Strict:   f.strict, Language: f.language, Invocation: s.invocation(), Warn: s.warn,
	}
}

func (s *session) reasonerOptions() reasoner.Options {
	return reasoner.Options{Workers: s.flags.workers, Disabled: s.flags.disabled}
}

// invocation returns the files under study, with the flags that read them in the same way.
func (s *session) invocation() wording.Invocation {
	f, v := &s.flags, wording.Invocation{Files: s.files}
	for _, flag := range [][2]string{{"--input-format", f.inputFormat}, {"--base", f.base}, {"--catalog", f.catalog}} {
		if flag[1] != "" {
			v.Flags = append(v.Flags, flag[:]...)
		}
	}
	if f.imports != translate.ImportsLocal {
		v.Flags = append(v.Flags, "--imports", f.imports.String())
	}
	return v
}

// commandLine returns how to run another command on the ontology under study.
func (s *session) commandLine(command string) string { return s.invocation().Line(command) }

// phase names what the command does from now on, for the progress bar and --stats.
func (s *session) phase(name string) { s.meter.advance(name, 0, 0) }
