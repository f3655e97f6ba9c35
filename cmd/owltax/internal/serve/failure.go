package serve

import (
	"bufio"
	"context"
	"errors"
	"slices"

	"owltax/internal/source"
	"owltax/owl"
	"owltax/translate"
)

// A failure tells why a save could not be used.
type failure struct {
	Place   string `json:"place,omitempty"`
	Message string `json:"message"`
	Line    string `json:"line,omitempty"` // the text there
	Column  uint32 `json:"column,omitempty"`
}

func failureOf(err error) *failure {
	syntax, ok := errors.AsType[*translate.SyntaxError](err)
	if !ok {
		return &failure{Message: err.Error()}
	}
	return &failure{syntax.Position.String(), syntax.Message, lineAt(syntax.Position), syntax.Position.Column}
}

func (f *failure) String() string {
	if f.Place == "" {
		return f.Message
	}
	return f.Place + ": " + f.Message
}

// brokenImport returns the syntax error in a file that was imported before, if its import is now missing.
// To a load that is only a warning, but the page would take half of the ontology for deleted.
func brokenImport(ctx context.Context, before, now *translate.Result) error {
	for _, old := range before.Imports {
		isLost := func(i translate.Import) bool { return i.IRI == old.IRI && i.Location == "" }
		if old.Location != "" && slices.ContainsFunc(now.Imports, isLost) {
			_, err := translate.Load(ctx, []string{old.Location}, translate.Options{Imports: translate.ImportsIgnore})
			if syntax, ok := errors.AsType[*translate.SyntaxError](err); ok {
				return syntax
			}
		}
	}
	return nil
}

// lineAt returns the line at p, or nothing if that is gone, or the file has lines too long to show.
func lineAt(p owl.Position) string {
	text, err := source.Open(p.File, source.Turtle) // any syntax spares the detection, which may fail on a broken file
	if err != nil {
		return ""
	}
	defer text.Close()
	lines := bufio.NewScanner(text)
	for n := uint32(1); n <= p.Line && lines.Scan(); n++ {
		if n == p.Line {
			return lines.Text()
		}
	}
	return ""
}
