package answer

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/profile"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/internal/escape"
	"owltax/owl"
	"owltax/translate"
)

// Profile tells whether the ontology lies in a profile of OWL 2.
type Profile struct {
	Profile            string      `json:"profile"`
	InProfile          bool        `json:"inProfile"`
	PossiblyIncomplete bool        `json:"possiblyIncomplete"` // an import is missing, with its axioms and declarations
	Violations         []Violation `json:"violations"`
}

// A Violation is one reason why it does not.
type Violation struct {
	File    string `json:"file"`
	Line    uint32 `json:"line,omitempty"`
	Column  uint32 `json:"column,omitempty"`
	Message string `json:"message"`
}

// Profile checks [Options.Documents] against the profile with one of [profile.Names]. It does not reason.
func (o *Ontology) Profile(ctx context.Context, name string) (*Profile, error) {
	o.phase("checking the profile")
	found, err := profile.Check(ctx, o.options.Documents, o.names, profile.Named(name))
	return &Profile{
		Profile: name, InProfile: len(found) == 0,
		PossiblyIncomplete: slices.ContainsFunc(o.input.Warnings, func(w translate.Warning) bool { return w.Kind == translate.MissingImport }),
		Violations: each.Of(found, func(v profile.Violation) Violation {
			return Violation{v.Position.File, v.Position.Line, v.Position.Column, v.Message}
		}),
	}, err
}

// WriteJSON writes the answer for a program.
func (a *Profile) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Profile) WriteText(w io.Writer) error {
	var text strings.Builder
	for _, v := range a.Violations {
		fmt.Fprintf(&text, "%s: %s\n", escape.Terminal(owl.Position{File: v.File, Line: v.Line, Column: v.Column}.String()), v.Message)
	}
	if doubt := wording.Doubt(a.PossiblyIncomplete); a.InProfile {
		fmt.Fprintf(&text, "The ontology is in OWL 2 %s%s.\n", a.Profile, doubt)
	} else {
		fmt.Fprintf(&text, "The ontology is not in OWL 2 %s%s: %s.\n", a.Profile, doubt, wording.Counted(len(a.Violations), "violation", "violations"))
	}
	return writeString(w, text.String())
}
