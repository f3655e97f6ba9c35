package answer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/translate"
)

// ErrBadQuestion matches a [*TextError], a [*RefusalError] and a [*LossError].
var ErrBadQuestion = errors.New("the question cannot be answered as it stands")

type badQuestion struct{}

func (badQuestion) Is(target error) bool { return target == ErrBadQuestion }

// A TextError tells where the text of a question is not Manchester syntax, or has an unknown name.
type TextError struct {
	badQuestion
	*owl.ParseError
	Text string
}

// Excerpt returns two indented lines: the text around the mistake, and a caret under it.
func (e *TextError) Excerpt() string {
	const margin = 60
	runes, at := []rune(e.Text), e.Column-1
	before := escape.Terminal(string(runes[max(0, at-margin):at]))
	after := escape.Terminal(string(runes[at:min(len(runes), at+margin)]))
	return fmt.Sprintf("  %s%s\n  %s^", before, after, strings.Repeat(" ", len([]rune(before))))
}

// A RefusalError tells that a question lies outside OWL 2 DL.
type RefusalError struct {
	badQuestion
	*reasoner.QuestionError
	Shown string // the axiom at fault, in Manchester syntax
}

// A LossError tells that part of a file of questions could not be read as axioms.
type LossError struct {
	badQuestion
	Warnings []translate.Warning
}

func (*LossError) Error() string {
	return "part of the question cannot be used, and a question is never weakened: fix that part, or take it out"
}

// ParseAxiom reads an axiom in Manchester syntax.
func (o *Ontology) ParseAxiom(text string) (*owl.Axiom, error) {
	axiom, err := o.names.ParseAxiom(text)
	return axiom, textError(text, err)
}

// ParseClass reads a class expression in Manchester syntax.
func (o *Ontology) ParseClass(text string) (*owl.ClassExpr, error) {
	e, err := o.names.ParseExpr(text)
	return e, textError(text, err)
}

// ParseRole reads the name of an object property, or its inverse, in Manchester syntax.
// A label with spaces may go without its quotes, since a shell takes them away.
func (o *Ontology) ParseRole(text string) (owl.Role, error) {
	if strings.Contains(text, " ") && !strings.ContainsAny(text, "'<") && !strings.HasPrefix(text, "inverse ") {
		text = "'" + text + "'"
	}
	a, err := o.names.ParseAxiom("Transitive: " + text)
	if fault, ok := errors.AsType[*owl.ParseError](err); ok {
		fault.Column = max(1, fault.Column-len("Transitive: "))
		return 0, textError(text, fault)
	}
	return a.Roles[0], nil
}

// WithNamesOf returns an ontology with the same axioms, which can be asked about those of question.
// That must have been loaded with o as its [translate.Options.Context].
func (o *Ontology) WithNamesOf(question *translate.Result) (*Ontology, error) {
	if lost := slices.DeleteFunc(slices.Clone(question.Warnings), func(w translate.Warning) bool { return !w.Loss }); len(lost) > 0 {
		return nil, &LossError{Warnings: lost}
	}
	input, both := *o.input, *o.input.Ontology
	both.Vocabulary, both.Labels = question.Ontology.Vocabulary, map[string][]owl.Literal{}
	maps.Copy(both.Labels, question.Ontology.Labels)
	maps.Copy(both.Labels, o.input.Ontology.Labels)
	input.Ontology = &both
	return New(&input, o.options), nil
}

func textError(text string, err error) error {
	if fault, ok := errors.AsType[*owl.ParseError](err); ok {
		return &TextError{ParseError: fault, Text: text}
	}
	return err
}

// refusal names the axiom that makes a question unanswerable. Other errors pass.
func (o *Ontology) refusal(err error) error {
	if refused, ok := errors.AsType[*reasoner.QuestionError](err); ok {
		return &RefusalError{QuestionError: refused, Shown: o.names.Axiom(refused.Axiom)}
	}
	return err
}
