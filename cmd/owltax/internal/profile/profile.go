// Package profile tells whether an ontology lies in OWL 2 DL, EL, QL or RL.
//
// Sections are those of the Structural Specification, unless they are said to be of Profiles.
package profile

import (
	"cmp"
	"context"
	"slices"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/internal/escape"
	"owltax/internal/progress"
	"owltax/owl"
)

// A Profile is one of the four, or a set of them.
type Profile uint8

// Each of the last three lies within DL.
const (
	DL Profile = 1 << iota
	EL
	QL
	RL

	every = DL | EL | QL | RL
)

// Names holds the name of each profile, in the order of their bits.
var Names = []string{"DL", "EL", "QL", "RL"}

// Named returns the profile that has one of the [Names].
func Named(name string) Profile { return 1 << slices.Index(Names, name) }

// A Violation is one reason why an ontology is outside a profile. Its message is safe for a terminal.
type Violation struct {
	Position owl.Position
	Message  string
}

// Check returns the violations of a profile in the documents of an imports closure, by file and line.
func Check(ctx context.Context, documents []*document.Document, names *owl.Manchester, p Profile) ([]Violation, error) {
	c := &checker{documents: documents, names: names, open: p, listing: true}
	err := c.run(ctx)
	order := map[string]int{}
	for i, d := range documents {
		order[d.Position.File] = i
	}
	slices.SortFunc(c.found, func(a, b Violation) int {
		return cmp.Or(cmp.Compare(order[a.Position.File], order[b.Position.File]), cmp.Compare(a.Position.Line, b.Position.Line),
			cmp.Compare(a.Position.Column, b.Position.Column), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(c.found), err
}

// Holding names the profiles of which the documents have no violation.
func Holding(ctx context.Context, documents []*document.Document) ([]string, error) {
	c := &checker{documents: documents, open: every}
	err := c.run(ctx)
	return slices.DeleteFunc(slices.Clone(Names), func(name string) bool { return c.open&Named(name) == 0 }), err
}

type checker struct {
	*owl.Vocabulary
	documents []*document.Document
	axioms    []*owl.Axiom
	names     *owl.Manchester // used only if listing

	open    Profile // those that are still asked about
	listing bool    // if not, a profile's first violation closes it
	found   []Violation

	kinds     map[string]kinds
	offenders map[placed]placed
}

func (c *checker) run(ctx context.Context) error {
	c.Vocabulary, c.kinds, c.offenders = c.documents[0].Vocabulary, map[string]kinds{}, map[placed]placed{}
	for _, d := range c.documents {
		c.axioms = append(c.axioms, d.Axioms...)
	}
	checks := []func(){c.checkDocuments, c.checkProperties, c.checkAnonymous, c.checkGrammar, c.checkDefinitions}
	for done, check := range checks {
		if c.open != 0 && ctx.Err() == nil {
			progress.Of(ctx)("checking the profile", done, len(checks))
			check()
		}
	}
	if c.open == 0 || ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return c.checkValues(ctx)
}

// report notes a violation of some profiles. Its message is worded only if it is wanted.
func (c *checker) report(broken Profile, at owl.Position, message func() string) {
	if !c.listing {
		c.open &^= broken
	} else if c.open&broken != 0 {
		c.found = append(c.found, Violation{at, escape.Terminal(message())})
	}
}

// reportIn is report for a violation that lies in an axiom.
func (c *checker) reportIn(broken Profile, a *owl.Axiom, message func() string) {
	c.report(broken, a.Position, func() string { return message() + ", in: " + wording.Shortened(c.names.Axiom(a)) })
}

func says(message string) func() string { return func() string { return message } }

// about returns a message that starts with a name.
func (c *checker) about(iri, rest string) func() string {
	return func() string { return terms.Name(c.names, c.Vocabulary, iri) + " " + rest }
}
