package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/translate"
)

func infoCommand(s *session) *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "info FILE...",
		Short: "Show counts, logic, imports, and what cannot be reasoned with",
		Long: `Show counts, logic, imports, and what cannot be reasoned with.

It lists every warning about the input, of which the other commands print the first few of each kind.`,
		Example: `  owltax info pizza.owl
  owltax info pizza.owl --format json`,
		Args: someFiles,
	}
	formatFlag(cmd, &format, "text", "json")
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runInfo(ctx, files, format) })
}

type infoResult struct {
	IRI                string         `json:"iri,omitempty"`
	VersionIRI         string         `json:"versionIRI,omitempty"`
	Logic              string         `json:"logic"`
	Classes            int            `json:"classes"`
	ObjectProperties   int            `json:"objectProperties"`
	DataProperties     int            `json:"dataProperties"`
	Individuals        int            `json:"individuals"`
	Axioms             int            `json:"axioms"`
	AxiomsByKind       map[string]int `json:"axiomsByKind"`
	Imports            []infoImport   `json:"imports"`
	PossiblyIncomplete bool           `json:"possiblyIncomplete"`
	Warnings           []infoWarning  `json:"warnings"`
}

type infoImport struct {
	IRI      string `json:"iri"`
	Location string `json:"location,omitempty"`
	Via      string `json:"via"`
}

type infoWarning struct {
	Kind    translate.WarningKind `json:"kind"`
	File    string                `json:"file,omitempty"`
	Line    uint32                `json:"line,omitempty"`
	Column  uint32                `json:"column,omitempty"`
	Message string                `json:"message"`
	Loss    bool                  `json:"loss"`
}

func (s *session) runInfo(ctx context.Context, files []string, format string) error {
	// The warnings are this command's result, so they go to standard output alone.
	// Under --strict too, as the other commands send their users here to see them all.
	strict := s.flags.strict
	s.flags.quiet, s.flags.strict = true, false
	input, err := s.load(ctx, files, s.loadOptions())
	if err != nil {
		return err
	}
	r, err := s.reason(ctx)
	if err != nil {
		return err
	}
	warnings := append(input.Warnings, lossWarnings(r)...)
	result := describe(input, warnings, r.Incomplete())
	if format == "json" {
		err = s.printJSON(result)
	} else {
		err = result.writeText(s.stdout)
	}
	if err == nil && strict && len(warnings) > 0 {
		return &translate.StrictError{Warnings: warnings}
	}
	return err
}

func describe(input *translate.Result, warnings []translate.Warning, incomplete bool) infoResult {
	o := input.Ontology
	result := infoResult{
		IRI: o.IRI, VersionIRI: o.VersionIRI, Logic: o.Logic(), PossiblyIncomplete: incomplete,
		Classes:          countNamed(&o.Classes, owl.Nothing+1),
		ObjectProperties: countNamed(&o.ObjectProperties, owl.BottomObjectProperty+1),
		DataProperties:   countNamed(&o.DataProperties, owl.BottomDataProperty+1),
		Individuals:      countNamed(&o.Individuals, 0),
		Axioms:           len(o.Axioms), AxiomsByKind: map[string]int{},
		Imports: []infoImport{}, Warnings: []infoWarning{},
	}
	for _, a := range o.Axioms {
		result.AxiomsByKind[a.Kind.String()]++
	}
	for _, i := range input.Imports {
		result.Imports = append(result.Imports, infoImport{i.IRI, i.Location, i.Via})
	}
	for _, w := range warnings {
		result.Warnings = append(result.Warnings, infoWarning{w.Kind, w.Position.File, w.Position.Line, w.Position.Column, w.Message, w.Loss})
	}
	return result
}

func countNamed[E ~uint32](names *owl.Names[E], first E) (n int) {
	for e := first; int(e) < names.Len(); e++ {
		if !names.Anonymous(e) {
			n++
		}
	}
	return n
}

func (r infoResult) writeText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, escape.Terminal(fmt.Sprintf(format, args...))) }
	line("Ontology           %s", cmp.Or(r.IRI, "(no IRI)"))
	if r.VersionIRI != "" {
		line("Version            %s", r.VersionIRI)
	}
	line("Logic              %s", r.Logic)
	line("Classes            %d", r.Classes)
	line("Object properties  %d", r.ObjectProperties)
	line("Data properties    %d", r.DataProperties)
	line("Individuals        %d", r.Individuals)
	line("Logical axioms     %d", r.Axioms)
	kinds := slices.Sorted(maps.Keys(r.AxiomsByKind))
	slices.SortStableFunc(kinds, func(a, b string) int { return cmp.Compare(r.AxiomsByKind[b], r.AxiomsByKind[a]) })
	for _, kind := range kinds {
		line("  %*d %s", len(fmt.Sprint(r.Axioms)), r.AxiomsByKind[kind], kind)
	}

	if len(r.Imports) > 0 {
		out.WriteString("\nImports\n")
	}
	for _, i := range r.Imports {
		if i.Location == "" {
			line("  %s: %s", i.IRI, i.Via)
		} else {
			line("  %s: %s (%s)", i.IRI, i.Location, i.Via)
		}
	}

	for _, loss := range []bool{false, true} {
		heading := "\nRead with a warning\n"
		if loss {
			heading = "\nCannot be reasoned with\n"
		}
		for _, w := range r.Warnings {
			if w.Loss == loss {
				out.WriteString(heading)
				heading = ""
				line("  %s: %s", place(owl.Position{File: w.File, Line: w.Line, Column: w.Column}), w.Message)
			}
		}
	}
	if r.PossiblyIncomplete {
		out.WriteString("\nResults are possibly incomplete: part of the input cannot be used.\n")
	} else {
		out.WriteString("\nResults are complete: the reasoner uses every logical axiom.\n")
	}
	return out.Flush()
}
