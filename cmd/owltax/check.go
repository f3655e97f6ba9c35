package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

func checkCommand(s *session) *cobra.Command {
	var format, language string
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Tell whether the ontology is consistent, and every class can have instances",
		Long: `Tell whether the ontology is consistent, and every class can have instances.

If not, the exit status is 1, and the last line is the command that explains why.`,
		Example: `  owltax check pizza.owl
  owltax check pizza.owl --fail-on equivalent,incomplete --format json`,
		Args: someFiles,
	}
	formatFlag(cmd, &format, "text", "json")
	languageFlag(cmd, &language)
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runCheck(ctx, files, format, language) })
}

type checkResult struct {
	Consistent         bool            `json:"consistent"`
	PossiblyIncomplete bool            `json:"possiblyIncomplete"`
	Unsatisfiable      []taxonomy.Name `json:"unsatisfiable"`
	Explain            string          `json:"explain,omitempty"` // the command to run, if the check failed
}

func (s *session) runCheck(ctx context.Context, files []string, format, language string) error {
	if _, err := s.load(ctx, files, s.loadOptions()); err != nil {
		return err
	}
	t, err := s.classify(ctx, taxonomy.Options{})
	if err != nil && !errors.Is(err, reasoner.ErrInconsistent) {
		return err
	}
	// A contradiction stays one, whatever was left out.
	result := checkResult{Consistent: err == nil, PossiblyIncomplete: err == nil && t.Incomplete(), Unsatisfiable: []taxonomy.Name{}}
	if result.Consistent {
		for _, c := range t.Unsatisfiable() {
			iri := s.ontology.Classes.IRI(c)
			result.Unsatisfiable = append(result.Unsatisfiable, taxonomy.Name{IRI: iri, Label: owl.Preferred(s.ontology.Labels[iri], language).Text})
		}
	}
	failed := !result.Consistent || len(result.Unsatisfiable) > 0
	if failed {
		result.Explain = s.commandLine("explain")
	}

	if format == "json" {
		err = s.printJSON(result)
	} else {
		_, err = fmt.Fprint(s.stdout, result.text(t, language))
	}
	if err == nil && failed {
		return errFinding
	}
	return err
}

func (r checkResult) text(t *taxonomy.Taxonomy, language string) string {
	var text strings.Builder
	switch {
	case !r.Consistent:
		text.WriteString("The ontology is inconsistent: its axioms contradict each other.\n")
	case len(r.Unsatisfiable) == 0:
		return fmt.Sprintf("The ontology is consistent, and no class is unsatisfiable%s.\n", doubt(r.PossiblyIncomplete))
	default:
		fmt.Fprintf(&text, "The ontology is consistent, but %s unsatisfiable%s:\n",
			counted(len(r.Unsatisfiable), "class is", "classes are"), doubt(r.PossiblyIncomplete))
		names := owl.NewManchester(t.Ontology(), language)
		for _, c := range t.Unsatisfiable() {
			fmt.Fprintf(&text, "  %s\n", names.Class(c))
		}
	}
	return text.String() + "To see why, run: " + r.Explain + "\n"
}
