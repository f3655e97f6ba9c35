// Package asserted compares what two documents state, with no reasoning.
package asserted

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
)

// A Side is one of the two documents, with the ontology that it was loaded into. That gives the labels.
type Side struct {
	Document *document.Document
	Ontology *owl.Ontology
}

// A Difference lists what only one side states. Its exported fields are its JSON.
type Difference struct {
	Different bool     `json:"different"`
	Added     int      `json:"added"`
	Removed   int      `json:"removed"`
	Groups    []*Group `json:"groups"`
}

// A Scope tells what the statements of a [Group] are about.
type Scope string

// The scopes, in the order of a report.
const (
	Header  Scope = "ontology"
	Term    Scope = "term"
	General Scope = "general" // no one name: general class axioms, rules, and anonymous individuals
)

// A Group holds the changes to one term, or to one of the other scopes.
type Group struct {
	Scope   Scope       `json:"scope"`
	IRI     string      `json:"iri,omitempty"`
	Label   string      `json:"label,omitempty"`
	Removed []Statement `json:"removed"`
	Added   []Statement `json:"added"`
}

// A Statement is an axiom, a rule, an annotation or a part of the header, in Manchester syntax.
type Statement struct {
	Text string `json:"text"`
	File string `json:"file,omitempty"`
	Line uint32 `json:"line,omitempty"`
}

// Compare finds the statements that were removed and added. It prefers labels in the given language.
//
// Both sides are first put in the form that they would come back in from RDF, which tells the fewest things apart.
func Compare(before, after Side, language string) *Difference {
	old, now := newLister(before, after, language), newLister(after, before, language)
	d, groups := &Difference{}, map[subject]*Group{}
	group := func(about subject) *Group {
		if groups[about] == nil {
			label := owl.Preferred(now.ontology.Labels[about.iri], language).Text
			groups[about] = &Group{Scope: about.scope, IRI: about.iri, Label: label, Removed: []Statement{}, Added: []Statement{}}
		}
		return groups[about]
	}
	old.missingFrom(now, func(about subject, s Statement) {
		g := group(about)
		g.Removed, d.Removed = append(g.Removed, s), d.Removed+1
	})
	now.missingFrom(old, func(about subject, s Statement) {
		g := group(about)
		g.Added, d.Added = append(g.Added, s), d.Added+1
	})
	scopes := []Scope{Header, Term, General}
	d.Different, d.Groups = len(groups) > 0, slices.AppendSeq([]*Group{}, maps.Values(groups))
	slices.SortFunc(d.Groups, func(a, b *Group) int {
		return cmp.Or(cmp.Compare(slices.Index(scopes, a.Scope), slices.Index(scopes, b.Scope)), strings.Compare(a.IRI, b.IRI))
	})
	return d
}

type subject struct {
	scope Scope
	iri   string
}

func subjectOf(name string) subject {
	if name == "" || strings.HasPrefix(name, "_:") {
		return subject{scope: General}
	}
	return subject{Term, name}
}
