package main

import (
	"fmt"
	"slices"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/rdf"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// A style lays out the parts of a report. Each returns whole lines.
type style interface {
	heading(text string) string
	paragraph(lines string) string
	axioms(citations []citation) string
}

type plainText struct{}

func (plainText) heading(text string) string         { return "\n" + text + "\n" }
func (plainText) paragraph(lines string) string      { return lines }
func (plainText) axioms(citations []citation) string { return listing(citations) }

type markdown struct{}

func (markdown) heading(text string) string { return "\n### " + escape.Markdown(text) + "\n" }

func (markdown) paragraph(lines string) (text string) {
	for line := range strings.Lines(lines) {
		text += "\n" + escape.Markdown(strings.TrimSuffix(line, "\n")) + "\n"
	}
	return text
}

func (markdown) axioms(citations []citation) string {
	rows := each(citations, func(c citation) string {
		return fmt.Sprintf("| %s | %s |\n", escape.Markdown(c.Axiom), escape.Markdown(c.place()))
	})
	return "\n| Axiom | Where |\n|---|---|\n" + strings.Join(rows, "")
}

func (q *inquiry) writeReport(to *strings.Builder, r report, s style) {
	parts := []string{s.paragraph(r.summary)}
	classes := func(classes []owl.Class, why string) string {
		list := someOfMany(len(classes), ", ", func(i int) string { return q.names.Class(classes[i]) })
		return s.paragraph(fmt.Sprintf("%s unsatisfiable %s: %s\n", counted(len(classes), "more class is", "more classes are"), why, list))
	}
	for _, e := range r.entailments {
		parts = append(parts, s.heading(e.heading))
		for i, axioms := range e.explanations {
			if len(axioms) == 0 {
				parts = append(parts, s.paragraph("That holds in any ontology: it needs no axiom.\n"))
				continue
			}
			lead := "Because of"
			if i > 0 {
				lead = "Also because of"
			}
			parts = append(parts, s.paragraph(fmt.Sprintf("%s %s:\n", lead, counted(len(axioms), "axiom", "axioms"))), s.axioms(q.cite(axioms)))
		}
		if e.cause != nil && len(e.cause.Derived) > 0 {
			parts = append(parts, classes(e.cause.Derived, "only because of it"))
		}
	}
	if len(r.shared) > 0 {
		parts = append(parts, s.heading("The rest"), classes(r.shared, "because of several of these"))
	}
	to.WriteString(strings.TrimPrefix(strings.Join(parts, ""), "\n"))
}

// writeAxioms writes the axioms of all the explanations as one ontology, under a comment that gives the verdict.
func (q *inquiry) writeAxioms(to *strings.Builder, r report) error {
	o := &owl.Ontology{Vocabulary: q.ontology.Vocabulary, Prefixes: q.ontology.Prefixes, Labels: q.ontology.Labels}
	comment, written := r.summary, map[*owl.Axiom]bool{}
	for _, e := range r.entailments {
		comment += e.heading + "\n"
		for _, a := range slices.Concat(e.explanations...) {
			if !written[a] {
				o.Axioms, written[a] = append(o.Axioms, a), true
			}
		}
	}
	writeComment(to, comment)
	return rdf.Write(to, translate.ToRDF(o), rdf.Turtle)
}

func writeComment(to *strings.Builder, lines string) {
	for line := range strings.Lines(lines) {
		to.WriteString("# " + line)
	}
}

type explainResult struct {
	Verdict            string           `json:"verdict"`
	PossiblyIncomplete bool             `json:"possiblyIncomplete"`
	Entailments        []entailmentJSON `json:"entailments"`
	DerivedFromSeveral []taxonomy.Name  `json:"derivedFromSeveral"`
}

type entailmentJSON struct {
	Axiom        string          `json:"axiom"`
	RootCause    taxonomy.Name   `json:"rootCause,omitzero"`
	Derived      []taxonomy.Name `json:"derived,omitzero"`
	Explanations [][]citation    `json:"explanations"`
}

func (q *inquiry) reportAsJSON(r report) explainResult {
	entailments := each(r.entailments, func(e entailment) entailmentJSON {
		result := entailmentJSON{Axiom: q.names.Axiom(e.axiom)}
		result.Explanations = each(e.explanations, func(axioms reasoner.Explanation) []citation { return q.cite(axioms) })
		if e.cause != nil {
			result.RootCause, result.Derived = q.class(e.cause.Class), each(e.cause.Derived, q.class)
		}
		return result
	})
	return explainResult{r.verdict, q.incomplete, entailments, each(r.shared, q.class)}
}
