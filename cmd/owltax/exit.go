package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/internal/document/encode"
	"owltax/internal/escape"
	"owltax/reasoner"
	"owltax/translate"
)

// A status is what the process exits with.
type status int

const (
	statusDone     status = 0
	statusFinding  status = 1
	statusTrouble  status = 2 // bad usage, or a file that cannot be read or written
	statusNoAnswer status = 3
	statusSignal   status = 128 // plus the signal's number, as in a shell
)

// An exit is an error that chooses its own status. Its message may be empty, or have several lines.
type exit struct {
	status  status
	message string
}

func (e exit) Error() string { return e.message }

// errFinding ends a command that has printed its finding already.
var errFinding error = exit{status: statusFinding}

func findingIf(found bool) error {
	if found {
		return errFinding
	}
	return nil
}

// conclude prints the error with which a command ended, if any, and returns the status.
// Any error but an exit and reasoner.ErrInconsistent means trouble.
func (s *session) conclude(cmd *cobra.Command, args []string, err error) status {
	if err == nil {
		return statusDone
	}
	if !s.started {
		for line := range strings.Lines("owltax: " + strings.TrimSpace(err.Error())) {
			fmt.Fprintln(s.stderr, escape.Terminal(strings.Trim(line, "\t\n")))
		}
		if !cmd.HasParent() && len(args) > 0 && isFile(args[0]) {
			s.files = args[:1]
			fmt.Fprintf(s.stderr, "To classify that file, run: %s\n", s.commandLine("classify"))
		}
		fmt.Fprintf(s.stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return statusTrouble
	}
	if stop, ok := errors.AsType[exit](err); ok {
		if stop.message != "" {
			fmt.Fprintf(s.stderr, "owltax: %s\n", stop.message)
		}
		return stop.status
	}
	if errors.Is(err, reasoner.ErrInconsistent) {
		fmt.Fprintf(s.stderr, "owltax: the ontology is inconsistent: its axioms contradict each other\nTo see why, run: %s\n", s.commandLine("explain"))
		return statusFinding
	}
	fmt.Fprint(s.stderr, s.describeTrouble(err))
	return statusTrouble
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// describeTrouble returns whole lines.
func (s *session) describeTrouble(err error) string {
	if strict, ok := errors.AsType[*translate.StrictError](err); ok {
		return s.grouped(strict.Warnings, "error") + "owltax: --strict allows no warnings: fix the input, or run without it\n"
	}
	if lost, ok := errors.AsType[*answer.LossError](err); ok {
		return s.grouped(lost.Warnings, "error") + "owltax: " + lost.Error() + "\n"
	}
	if refused, ok := errors.AsType[*answer.RefusalError](err); ok {
		return describeRefusal(refused)
	}
	if syntax, ok := errors.AsType[*translate.SyntaxError](err); ok {
		return escape.Terminal(fmt.Sprintf("%s: error: %s", syntax.Position, syntax.Message)) + "\n"
	}
	if unwritable, ok := errors.AsType[*encode.UnwritableError](err); ok && unwritable.Position.File != "" {
		return escape.Terminal(fmt.Sprintf("%s: error: %s", unwritable.Position, unwritable.Message)) + "\n"
	}
	if file, ok := errors.AsType[*translate.FileError](err); ok && errors.Is(err, fs.ErrNotExist) {
		advice := "there is no such file, so check the path"
		if strings.Contains(file.Path, "://") {
			advice = "only files can be named, so download it first"
		}
		return fmt.Sprintf("owltax: cannot read %s: %s\n", escape.Terminal(file.Path), advice)
	}
	return "owltax: " + escape.Terminal(err.Error()) + "\n"
}
