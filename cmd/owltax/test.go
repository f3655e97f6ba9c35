package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/suite"
	"owltax/internal/source"
	"owltax/reasoner"
	"owltax/taxonomy"
)

type testFlags struct {
	update bool
	junit  string
	infer  inferFlag
}

func testCommand(s *session) *cobra.Command {
	var f testFlags
	cmd := &cobra.Command{
		Use:   "test PATH...",
		Short: "Compare each ontology with the expected taxonomy beside it",
		Long: `Find the ontologies under each path, and compare each with the NAME.expected.txt beside it.

An expected file is what "classify --format lines" writes, or the one word inconsistent.
Types and properties are compared too if it lists any. --timeout applies to each ontology.
A missing expected file is a failure, and so is a path without ontologies.`,
		Example: `  owltax test ontologies --update
  owltax test ontologies --timeout 60s --junit report.xml`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New("name an ontology, or a folder of them")
			}
			return nil
		},
		RunE: func(_ *cobra.Command, paths []string) error {
			return s.supervise(0, func(ctx context.Context) error { return s.runTest(ctx, paths, f) })
		},
	}
	cmd.Flags().BoolVar(&f.update, "update", false, "write the expected files that are missing or differ")
	cmd.Flags().StringVar(&f.junit, "junit", "", "write a JUnit report to this `file`")
	f.infer.register(cmd)
	return cmd
}

func (s *session) runTest(ctx context.Context, paths []string, f testFlags) error {
	cases, err := suite.Find(paths, f.update)
	if err != nil {
		return err
	}
	var ontologies, expected []string
	for _, c := range cases {
		ontologies, expected = append(ontologies, c.Path), append(expected, c.Expected)
	}
	// The expected files are no inputs to --update, so they go into a log of their own.
	if err := cmp.Or(s.checkOutput(ctx, f.junit, ontologies...), s.checkOutput(source.WithLog(ctx), f.junit, expected...)); err != nil {
		return err
	}
	cores := cmp.Or(s.flags.workers, runtime.GOMAXPROCS(0))
	runner := suite.Runner{Parallel: min(cores, len(cases)), Update: f.update, Infer: f.infer.inference(), Classify: s.classifyCase}

	var results []suite.Result
	s.meter.advance("testing", 0, len(cases))
	for result := range runner.Run(ctx, cases) {
		results = append(results, result)
		fmt.Fprint(s.stderr, result.Warnings)
		fmt.Fprint(s.stdout, result)
		s.meter.advance("testing", len(results), len(cases))
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	tally := suite.Count(results)
	if _, err := fmt.Fprintln(s.stdout, tally); err != nil {
		return err
	}
	if f.junit != "" {
		if err := s.writeOutput(ctx, f.junit, func(w io.Writer) error { return suite.WriteJUnit(w, results) }); err != nil {
			return err
		}
	}
	switch {
	case tally[suite.Failed] > 0:
		return errFinding
	case tally[suite.TimedOut] > 0:
		return exit{status: statusNoAnswer}
	}
	return nil
}

// classifyCase classifies one ontology in a session of its own, since several run at once.
func (s *session) classifyCase(ctx context.Context, path string, infer answer.Inference) suite.Answer {
	ctx, stop := withTimeout(ctx, s.flags.timeout)
	defer stop()
	var warnings, lines bytes.Buffer
	own := &session{stderr: &warnings, flags: s.flags, meter: newMeter(nil)}
	defer s.meter.absorb(own.meter)
	var incomplete bool
	err := func() error {
		if err := own.load(ctx, []string{path}, own.loadOptions()); err != nil {
			return err
		}
		t, err := own.ontology.Taxonomy(ctx, infer)
		if err != nil {
			return err
		}
		incomplete = t.Incomplete()
		return cmp.Or(own.judge(ctx), t.Write(ctx, &lines, taxonomy.WriteOptions{Format: taxonomy.Lines}))
	}()

	result := suite.Answer{Warnings: warnings.String()}
	switch {
	case err == nil:
		result.Lines, result.Incomplete = lines.String(), incomplete
	case ctx.Err() != nil:
		result.Problem, result.TimedOut = context.Cause(ctx).Error(), true
	case errors.Is(err, reasoner.ErrInconsistent):
		result.Lines = suite.Inconsistent
	case errors.As(err, new(exit)):
		result.Problem = strings.ReplaceAll(err.Error(), "\nowltax: ", "\n")
	default:
		result.Problem = strings.ReplaceAll(own.describeTrouble(err), "owltax: ", "")
	}
	return result
}
