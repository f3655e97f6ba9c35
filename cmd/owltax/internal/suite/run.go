package suite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"owltax/cmd/owltax/internal/answer"
	"owltax/internal/atomicfile"
	"owltax/internal/escape"
	"owltax/internal/source"
)

// Inconsistent is the whole answer for an ontology that has no model.
const Inconsistent = "inconsistent\n"

// An Answer is what came of classifying one ontology.
type Answer struct {
	Lines      string // the taxonomy in the canonical form
	Incomplete bool
	Warnings   string
	Problem    string // if set, there are no Lines
	TimedOut   bool   // the Problem is that time ran out
}

// A Runner runs cases.
type Runner struct {
	Parallel int  // how many at once
	Update   bool // write the expected files that are missing or differ
	Infer    answer.Inference
	Classify func(ctx context.Context, path string, infer answer.Inference) Answer
}

// Run yields the results in the order of the cases, until ctx is done.
func (r Runner) Run(ctx context.Context, cases []Case) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		results := make([]chan Result, len(cases))
		for i := range results {
			results[i] = make(chan Result, 1)
		}
		var taken atomic.Int64
		for range r.Parallel {
			go func() {
				for i := taken.Add(1) - 1; i < int64(len(cases)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
					start := time.Now()
					result := r.runCase(ctx, cases[i])
					result.Elapsed = time.Since(start)
					results[i] <- result
				}
			}()
		}
		for _, next := range results {
			select {
			case <-ctx.Done():
				return
			case result := <-next:
				if ctx.Err() != nil || !yield(result) {
					return
				}
			}
		}
	}
}

func (r Runner) runCase(ctx context.Context, c Case) Result {
	result := Result{Path: c.Path, Verdict: Failed, Detail: c.Problem}
	if c.Problem != "" {
		return result
	}
	text, err := os.ReadFile(c.Expected)
	if missing := errors.Is(err, fs.ErrNotExist); missing && !r.Update {
		result.Detail = escape.Terminal(c.Expected) + " is missing: run with --update to write it"
		return result
	} else if err != nil && !missing {
		result.Detail = escape.Terminal(err.Error())
		return result
	}
	expected := facts(string(text))

	outcome := r.Classify(ctx, c.Path, widened(r.Infer, expected))
	result.Incomplete, result.Warnings, result.Detail = outcome.Incomplete, outcome.Warnings, outcome.Problem
	switch got := facts(outcome.Lines); {
	case outcome.TimedOut:
		result.Verdict = TimedOut
	case outcome.Problem != "":
	case err == nil && slices.Equal(got, expected):
		result.Verdict = Passed
	case r.Update && source.IsInput(ctx, c.Expected):
		result.Detail = fmt.Sprintf("will not overwrite %s, which is an input", escape.Terminal(c.Expected))
	case r.Update:
		result.Verdict = Updated
		if err := atomicfile.Write(ctx, c.Expected, func(w io.Writer) error {
			_, err := io.WriteString(w, outcome.Lines)
			return err
		}); err != nil {
			result.Verdict, result.Detail = Failed, escape.Terminal(err.Error())
		}
	default:
		result.Detail = fmt.Sprintf("differs from %s (- expected, + inferred); if that is meant, run with --update\n%s%s",
			escape.Terminal(c.Expected), listed("- ", expected, got), listed("+ ", got, expected))
	}
	return result
}

// facts returns the distinct lines of text in order, without comments and whatever an editor may have added.
func facts(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.Trim(line, "\uFEFF \t\r\n"); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// widened adds to infer whatever the expected lines speak of.
func widened(infer answer.Inference, expected []string) answer.Inference {
	for _, line := range expected {
		switch keyword, _, _ := strings.Cut(line, " "); keyword {
		case "type", "same":
			infer.Types = true
		case "subproperty", "subdataproperty":
			infer.Properties = true
		case "link", "value":
			infer.Links = true
		}
	}
	return infer
}

// listed shows the lines that the sorted others lack.
func listed(sign string, lines, others []string) string {
	const limit = 20
	var text strings.Builder
	count := 0
	for _, line := range lines {
		if _, found := slices.BinarySearch(others, line); !found {
			if count++; count <= limit {
				text.WriteString(sign + escape.Terminal(line) + "\n")
			}
		}
	}
	if count > limit {
		fmt.Fprintf(&text, "%sand %d more: 'owltax diff' on the two files shows every class that changed\n", sign, count-limit)
	}
	return text.String()
}
