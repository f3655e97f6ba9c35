// Owltax reads an OWL ontology, works out which class lies under which, and writes that hierarchy.
// Run "owltax --help" for its commands.
package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// A release sets these with -ldflags. Otherwise they come from what the Go tool recorded.
var version, commit string

func main() {
	s := newSession(os.Stdin, os.Stdout, os.Stderr)
	cmd, err := rootCommand(s).ExecuteC()
	os.Exit(int(s.conclude(cmd, os.Args[1:], err)))
}

func rootCommand(s *session) *cobra.Command {
	root := &cobra.Command{
		Use:   "owltax",
		Short: "A fast, complete reasoner for OWL 2 DL",
		Long: `owltax reads an OWL ontology, works out which class lies under which, and writes that hierarchy.

Several files are one ontology, and - is standard input. The syntax is found from the content:
Turtle, N-Triples, RDF/XML, JSON-LD, TriG, N-Quads, OWL/XML or functional syntax, gzipped or not.
Manchester syntax and OBO are read too.

Exit status:
  0  done, and nothing found that the command looks for
  1  a finding: no model, not entailed, hierarchies differ, a check or a --fail-on failed
  2  bad usage, or a file that cannot be read or written
  3  no answer: --timeout or --max-memory was reached`,
		Example: `  owltax classify pizza.owl -o inferred.ttl
  owltax check pizza.owl`,
		Version:       describeVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	s.flags.register(root)
	root.AddCommand(
		classifyCommand(s),
		releaseCommand(s),
		convertCommand(s),
		checkCommand(s),
		explainCommand(s),
		entailsCommand(s),
		queryCommand(s),
		modelCommand(s),
		serveCommand(s),
		diffCommand(s),
		testCommand(s),
		infoCommand(s),
	)
	return root
}

func describeVersion() string {
	release, revision := version, commit
	if info, ok := debug.ReadBuildInfo(); ok {
		release = cmp.Or(release, info.Main.Version)
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				revision = cmp.Or(revision, setting.Value)
			}
		}
	}
	return fmt.Sprintf("%s (commit %.12s)", cmp.Or(release, "unknown"), cmp.Or(revision, "unknown"))
}
