package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/escape"
	"owltax/internal/expr"
	"owltax/owl"
)

// manchesterHelp ends the help of each command that takes TEXT.
const manchesterHelp = `

TEXT is Manchester syntax, as in Protégé. A name is a label (in single quotes if it has spaces),
a local name, a prefixed name or an <IRI>. Beyond OWL, it has role conjunction, as in
"(r and s) some A", closure, as in "r+ some A" and "r* only A", and agreements, as in "(f o g = h)".`

func filesAndClass(cmd *cobra.Command, files []string) error {
	if !cmd.Flags().Changed("class") {
		return errors.New("name the class expression with --class TEXT")
	}
	return someFiles(cmd, files)
}

// loadClass reads the ontology and the TEXT of --class.
func (s *session) loadClass(ctx context.Context, files []string, text string) (*owl.ClassExpr, error) {
	if err := s.load(ctx, files, s.loadOptions()); err != nil {
		return nil, err
	}
	e, err := s.ontology.ParseClass(text)
	return e, textError("--class", err)
}

// textError shows where the TEXT of a flag goes wrong. Other errors pass.
func textError(flag string, err error) error {
	if fault, ok := errors.AsType[*answer.TextError](err); ok {
		return exit{statusTrouble, fmt.Sprintf("%s: %s\n%s", flag, fault.Message, fault.Excerpt())}
	}
	return err
}

// describeRefusal returns whole lines.
func describeRefusal(refused *answer.RefusalError) string {
	message := "owltax: " + escape.Terminal(refused.Error())
	if at := refused.Axiom.Position; at.File != "" {
		message += fmt.Sprintf("\n  %s: %s", escape.Terminal(at.String()), wording.Shortened(refused.Shown))
	}
	if expr.BeyondOWL(refused.Axiom.Classes...) {
		return message + "\nA question is never weakened: docs/explaining.md says what is decided.\n"
	}
	return message + "\nA question is never weakened: reword it within OWL 2 DL.\n"
}

func (s *session) warnInconsistent() {
	s.warnf("the ontology is inconsistent, so it entails every axiom\nTo see why, run: %s", s.commandLine("explain"))
}

// reply prints the answer to a question.
func (s *session) reply(write func(io.Writer) error, isFinding bool) error {
	return cmp.Or(explainWrite("standard output", write(s.stdout)), findingIf(isFinding))
}
