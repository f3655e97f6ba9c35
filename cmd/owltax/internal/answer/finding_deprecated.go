package answer

import (
	"context"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/internal/each"
	"owltax/owl"
)

// deprecatedReferences finds the logical axioms and rules about a live term that refer to a deprecated one.
func (o *Ontology) deprecatedReferences(context.Context) (*Finding, error) {
	deprecated := deprecatedNames(o.options.Documents)
	if len(deprecated) == 0 {
		return nil, nil
	}
	var cases []instance
	for _, d := range o.options.Documents {
		axioms := slices.Concat(d.Axioms, d.Salvaged)
		for _, rule := range d.Rules {
			axioms = append(axioms, rule.Axiom())
		}
		for _, a := range axioms {
			if stale := staleNames(d.Vocabulary, a, deprecated); stale != nil {
				names := each.Of(stale, func(iri string) string { return terms.Name(o.messageNames, o.input.Ontology.Vocabulary, iri) })
				cases = append(cases, instance{position: a.Position, text: strings.Join(names, ", ") + ", in: " + wording.Shortened(o.messageNames.Axiom(a))})
			}
		}
	}
	if cases == nil {
		return nil, nil
	}
	return &Finding{
		heading: wording.Counted(len(cases), "axiom about a live term refers", "axioms about live terms refer") + " to a deprecated one",
		cases:   func() []instance { return cases },
		advice:  "Refer to its replacement, or take the axiom out.",
	}, nil
}

func deprecatedNames(documents []*document.Document) map[string]bool {
	names := map[string]bool{}
	for _, d := range documents {
		for i := range d.AnnotationAxioms {
			a := &d.AnnotationAxioms[i]
			if a.Kind == document.AnnotationAssertion && a.Property == "http://www.w3.org/2002/07/owl#deprecated" && a.Value.Kind == document.Literal {
				if text := strings.TrimSpace(a.Value.Text); text == "true" || text == "1" {
					names[a.Subject] = true
				}
			}
		}
	}
	return names
}

// staleNames returns the deprecated names in a, unless it is only about such. One without a subject is about all its names.
func staleNames(names *owl.Vocabulary, a *owl.Axiom, deprecated map[string]bool) (stale []string) {
	terms.Visitor{Entity: func(e document.Entity) {
		if deprecated[e.IRI] && !slices.Contains(stale, e.IRI) {
			stale = append(stale, e.IRI)
		}
	}}.Walk(names, a)
	if stale == nil {
		return nil
	}
	about := terms.Subjects(names, a)
	if len(about) == 0 {
		about = terms.Mentioned(names, a)
	}
	if !slices.ContainsFunc(about, func(e document.Entity) bool { return !deprecated[e.IRI] && !document.IsBuiltIn(e.IRI) }) {
		return nil
	}
	return stale
}
