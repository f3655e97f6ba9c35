package answer

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/profile"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/escape"
	"owltax/owl"
	"owltax/translate"
)

// Info gives counts, the logic, the imports, and every warning about the input.
type Info struct {
	IRI                string         `json:"iri,omitempty"`
	VersionIRI         string         `json:"versionIRI,omitempty"`
	Logic              string         `json:"logic"`
	Profiles           []string       `json:"profiles"` // nil without [Options.Documents]
	Classes            int            `json:"classes"`
	ObjectProperties   int            `json:"objectProperties"`
	DataProperties     int            `json:"dataProperties"`
	Individuals        int            `json:"individuals"`
	Axioms             int            `json:"axioms"`
	AxiomsByKind       map[string]int `json:"axiomsByKind"`
	Imports            []Import       `json:"imports"`
	PossiblyIncomplete bool           `json:"possiblyIncomplete"`
	Warnings           []Warning      `json:"warnings"`

	warnings []translate.Warning
}

// An Import tells where an imported ontology was found.
type Import struct {
	IRI      string `json:"iri"`
	Location string `json:"location,omitempty"`
	Via      string `json:"via"`
}

// A Warning is about a part of the input that was repaired, or that could not be used.
type Warning struct {
	Kind    translate.WarningKind `json:"kind"`
	File    string                `json:"file,omitempty"`
	Line    uint32                `json:"line,omitempty"`
	Column  uint32                `json:"column,omitempty"`
	Message string                `json:"message"`
	Loss    bool                  `json:"loss"`
}

// Info describes the ontology. It compiles it, to learn what cannot be used, but does not classify.
func (o *Ontology) Info(ctx context.Context) (*Info, error) {
	r, err := o.Reasoner(ctx)
	if err != nil {
		return nil, err
	}
	a := describe(o.input, o.warnings(r), r.Incomplete())
	if len(o.options.Documents) > 0 {
		a.Profiles, err = profile.Holding(ctx, o.options.Documents)
	}
	return a, err
}

// StrictError returns the warnings as a [*translate.StrictError], or nil if there are none.
func (a *Info) StrictError() error {
	if len(a.warnings) == 0 {
		return nil
	}
	return &translate.StrictError{Warnings: a.warnings}
}

func describe(input *translate.Result, warnings []translate.Warning, incomplete bool) *Info {
	o := input.Ontology
	result := &Info{
		IRI: o.IRI, VersionIRI: o.VersionIRI, Logic: o.Logic(), PossiblyIncomplete: incomplete,
		Classes:          countNamed(&o.Classes, owl.Nothing+1),
		ObjectProperties: countNamed(&o.ObjectProperties, owl.BottomObjectProperty+1),
		DataProperties:   countNamed(&o.DataProperties, owl.BottomDataProperty+1),
		Individuals:      countNamed(&o.Individuals, 0),
		Axioms:           len(o.Axioms), AxiomsByKind: map[string]int{},
		Imports: []Import{}, Warnings: []Warning{}, warnings: warnings,
	}
	for _, a := range o.Axioms {
		result.AxiomsByKind[a.Kind.String()]++
	}
	for _, i := range input.Imports {
		result.Imports = append(result.Imports, Import{i.IRI, i.Location, i.Via})
	}
	for _, w := range warnings {
		result.Warnings = append(result.Warnings, Warning{w.Kind, w.Position.File, w.Position.Line, w.Position.Column, w.Message, w.Loss})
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

// WriteJSON writes the answer for a program.
func (a *Info) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Info) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, escape.Terminal(fmt.Sprintf(format, args...))) }
	line("Ontology           %s", cmp.Or(a.IRI, "(no IRI)"))
	if a.VersionIRI != "" {
		line("Version            %s", a.VersionIRI)
	}
	line("Logic              %s", a.Logic)
	line("Profiles           %s", cmp.Or(strings.Join(a.Profiles, ", "), "none"))
	line("Classes            %d", a.Classes)
	line("Object properties  %d", a.ObjectProperties)
	line("Data properties    %d", a.DataProperties)
	line("Individuals        %d", a.Individuals)
	line("Logical axioms     %d", a.Axioms)
	kinds := slices.Sorted(maps.Keys(a.AxiomsByKind))
	slices.SortStableFunc(kinds, func(x, y string) int { return cmp.Compare(a.AxiomsByKind[y], a.AxiomsByKind[x]) })
	for _, kind := range kinds {
		line("  %*d %s", len(fmt.Sprint(a.Axioms)), a.AxiomsByKind[kind], kind)
	}

	if len(a.Imports) > 0 {
		out.WriteString("\nImports\n")
	}
	for _, i := range a.Imports {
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
		for _, w := range a.Warnings {
			if w.Loss == loss {
				out.WriteString(heading)
				heading = ""
				line("  %s: %s", wording.Place(owl.Position{File: w.File, Line: w.Line, Column: w.Column}), w.Message)
			}
		}
	}
	if a.PossiblyIncomplete {
		out.WriteString("\nResults are possibly incomplete: part of the input cannot be used.\n")
	} else {
		out.WriteString("\nResults are complete: the reasoner uses every logical axiom.\n")
	}
	return out.Flush()
}
