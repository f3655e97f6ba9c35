package answer

import (
	"fmt"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/escape"
	"owltax/internal/struggle"
	"owltax/owl"
)

// Struggle words, in whole lines, where a search was when a limit stopped it.
func (o *Ontology) Struggle(r struggle.Report) string {
	var text strings.Builder
	fmt.Fprintf(&text, "It was %s, and had made %s and met %s.\n", o.task(r),
		wording.Counted(int(r.Nodes), "node", "nodes"), wording.Counted(int(r.Clashes), "contradiction", "contradictions"))
	heading := "Most of that work came from:\n"
	for _, culprit := range r.Culprits() {
		axioms := o.input.Ontology.Axioms
		if i := slices.IndexFunc(axioms, func(a *owl.Axiom) bool { return a.Position == culprit.Position }); i >= 0 {
			share := 100 * (culprit.Clashes + culprit.Nodes) / (r.Clashes + r.Nodes)
			fmt.Fprintf(&text, "%s  %s: %s (%d%%)\n", heading, escape.Terminal(culprit.Position.String()), wording.Shortened(o.messageNames.Axiom(axioms[i])), share)
			heading = ""
		}
	}
	return text.String()
}

func (o *Ontology) task(r struggle.Report) string {
	name := ""
	if a, ok := o.input.Ontology.Individuals.Find(r.Subject.IRI); ok && r.Subject.IsIndividual {
		name = "the individual " + o.messageNames.Individual(a)
	} else if c, ok := o.input.Ontology.Classes.Find(r.Subject.IRI); ok {
		name = "the class " + o.messageNames.Class(c)
	}
	switch {
	case r.AllIndividuals && name != "":
		return "checking consistency, at " + name
	case r.AllIndividuals:
		return "checking consistency"
	case name != "":
		return "testing " + name
	}
	return "looking for a model"
}
