package answer

import (
	"fmt"
	"io"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/internal/escape"
	"owltax/internal/remark"
	"owltax/owl"
)

// WriteJSON writes the answer for a program.
func (a *Explain) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Explain) WriteText(w io.Writer) error { return a.write(w, plainText{}) }

// WriteMarkdown writes the answer for a pull request.
func (a *Explain) WriteMarkdown(w io.Writer) error { return a.write(w, markdown{}) }

// WriteTurtle writes the axioms of all the explanations as one ontology, under a comment that gives the verdict.
func (a *Explain) WriteTurtle(w io.Writer) error {
	whole := a.ontology.input.Ontology
	o := &owl.Ontology{Vocabulary: whole.Vocabulary, Prefixes: whole.Prefixes, Labels: whole.Labels}
	*remark.Of(o) = *remark.Of(whole)
	comment, written := a.summary, map[*owl.Axiom]bool{}
	for _, e := range a.Entailments {
		comment += e.heading + "\n"
		for _, axiom := range e.cited {
			if !written[axiom] {
				o.Axioms, written[axiom] = append(o.Axioms, axiom), true
			}
		}
	}
	return writeTurtle(w, comment, o)
}

func (a *Explain) write(w io.Writer, s style) error {
	parts := []string{s.paragraph(a.summary)}
	classes := func(classes []owl.Class, why string) string {
		list := wording.SomeOfMany(len(classes), ", ", func(i int) string { return a.ontology.names.Class(classes[i]) })
		return s.paragraph(fmt.Sprintf("%s unsatisfiable %s: %s\n", wording.Counted(len(classes), "more class is", "more classes are"), why, list))
	}
	for _, e := range a.Entailments {
		parts = append(parts, s.heading(e.heading))
		for i, axioms := range e.Explanations {
			if len(axioms) == 0 {
				parts = append(parts, s.paragraph("That holds in any ontology: it needs no axiom.\n"))
				continue
			}
			lead := "Because of"
			if i > 0 {
				lead = "Also because of"
			}
			parts = append(parts, s.paragraph(fmt.Sprintf("%s %s:\n", lead, wording.Counted(len(axioms), "axiom", "axioms"))), s.axioms(axioms))
		}
		if len(e.derived) > 0 {
			parts = append(parts, classes(e.derived, "only because of it"))
		}
	}
	if len(a.shared) > 0 {
		parts = append(parts, s.heading("The rest"), classes(a.shared, "because of several of these"))
	}
	return writeString(w, strings.TrimPrefix(strings.Join(parts, ""), "\n"))
}

// A style lays out the parts of an explanation. Each returns whole lines.
type style interface {
	heading(text string) string
	paragraph(lines string) string
	axioms(citations []Citation) string
}

type plainText struct{}

func (plainText) heading(text string) string         { return "\n" + text + "\n" }
func (plainText) paragraph(lines string) string      { return lines }
func (plainText) axioms(citations []Citation) string { return listing(citations) }

type markdown struct{}

func (markdown) heading(text string) string { return "\n### " + escape.Markdown(text) + "\n" }

func (markdown) paragraph(lines string) (text string) {
	for line := range strings.Lines(lines) {
		text += "\n" + escape.Markdown(strings.TrimSuffix(line, "\n")) + "\n"
	}
	return text
}

func (markdown) axioms(citations []Citation) string {
	rows := each.Of(citations, func(c Citation) string {
		return fmt.Sprintf("| %s | %s |\n", escape.Markdown(c.Axiom), escape.Markdown(c.place()))
	})
	return "\n| Axiom | Where |\n|---|---|\n" + strings.Join(rows, "")
}
