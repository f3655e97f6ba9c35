package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// manchesterHelp ends the help of each command that takes TEXT.
const manchesterHelp = `

TEXT is Manchester syntax, as in Protégé. A name is a label (in single quotes if it has spaces),
a local name, a prefixed name or an <IRI>.`

// An inquiry is a run of a command that asks about the ontology: entails, explain, query or model.
type inquiry struct {
	*session
	format, language string
	names            *owl.Manchester
}

// open reads the ontology that the question is about.
func (q *inquiry) open(ctx context.Context, files []string) error {
	if _, err := q.load(ctx, files, q.loadOptions()); err != nil {
		return err
	}
	q.names = owl.NewManchester(q.ontology, q.language)
	return nil
}

// textError shows where the TEXT of a flag goes wrong.
func textError(flag, text string, err error) error {
	fault, ok := errors.AsType[*owl.ParseError](err)
	if !ok {
		return err
	}
	const margin = 60
	runes := []rune(text)
	at := fault.Column - 1
	before := escape.Terminal(string(runes[max(0, at-margin):at]))
	after := escape.Terminal(string(runes[at:min(len(runes), at+margin)]))
	return exit{statusTrouble, fmt.Sprintf("%s: %s\n  %s%s\n  %s^", flag, fault.Message, before, after, strings.Repeat(" ", len([]rune(before))))}
}

// refusal names the axiom that makes a question unanswerable. Other errors pass.
func (q *inquiry) refusal(err error) error {
	refused, ok := errors.AsType[*reasoner.QuestionError](err)
	if !ok {
		return err
	}
	message := escape.Terminal(refused.Error())
	if a := refused.Axiom; a.Position.File != "" {
		message += fmt.Sprintf("\n  %s: %s", escape.Terminal(a.Position.String()), shortened(q.names.Axiom(a)))
	}
	return exit{statusTrouble, message + "\nA question is never weakened: reword it within OWL 2 DL."}
}

func (q *inquiry) warnInconsistent() {
	q.warnf("the ontology is inconsistent, so it entails every axiom\nTo see why, run: %s", q.commandLine("explain"))
}

// certain marks a verdict that nothing which was left out of the input could overturn.
func (q *inquiry) certain() { q.incomplete = false }

// answer prints a result as JSON if that was asked for, and else as the text.
func (q *inquiry) answer(result any, text string, isFinding bool) (err error) {
	if q.format == "json" {
		err = q.printJSON(result)
	} else {
		_, err = io.WriteString(q.stdout, text)
	}
	if err == nil && isFinding {
		return errFinding
	}
	return explainWrite("standard output", err)
}

// A citation is an axiom as JSON shows it. One from the command line has no file.
type citation struct {
	Axiom string `json:"axiom"`
	File  string `json:"file,omitempty"`
	Line  uint32 `json:"line,omitempty"`
}

func (q *inquiry) cite(axioms []*owl.Axiom) []citation {
	return each(axioms, func(a *owl.Axiom) citation { return citation{q.names.Axiom(a), a.Position.File, a.Position.Line} })
}

func (c citation) place() string { return owl.Position{File: c.File, Line: c.Line}.String() }

// listing puts each axiom on a line, with the places in a column as far as long axioms allow.
func listing(citations []citation) string {
	const widest = 72
	width := 0
	for _, c := range citations {
		if n := len([]rune(c.Axiom)); n <= widest {
			width = max(width, n)
		}
	}
	var text strings.Builder
	for _, c := range citations {
		line := fmt.Sprintf("  %-*s   %s", width, c.Axiom, escape.Terminal(c.place()))
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

func (q *inquiry) entity(iri string) taxonomy.Name {
	return taxonomy.Name{IRI: iri, Label: owl.Preferred(q.ontology.Labels[iri], q.language).Text}
}

func (q *inquiry) class(c owl.Class) taxonomy.Name { return q.entity(q.ontology.Classes.IRI(c)) }

func (q *inquiry) individual(i owl.Individual) taxonomy.Name {
	return q.entity(q.ontology.Individuals.IRI(i))
}

// each converts a list. The result is never nil, so that JSON shows it as [].
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// emptiness returns the axiom that says that e has no instance.
func emptiness(e *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{e, owl.Nothing.Expr()}}
}

// unsatisfiable words the verdict that e can have no instance.
func (q *inquiry) unsatisfiable(e *owl.ClassExpr) string {
	return fmt.Sprintf("%s is unsatisfiable: it can have no instance.\nTo see why, run: %s\n",
		q.names.Expr(e), q.commandLine("explain", "--axiom", q.names.Axiom(emptiness(e))))
}
