package owl

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"owltax/internal/manchester"
)

// A ParseError tells where a text is not Manchester syntax, or which of its names is unknown or ambiguous.
type ParseError struct {
	Column  int    // in characters, from 1
	Message string // safe for a terminal
}

func (e *ParseError) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Message) }

func newParseError(text string, offset int, message string) *ParseError {
	return &ParseError{utf8.RuneCountInString(text[:offset]) + 1, message}
}

// describe words a failure.
func (m *Manchester) describe(f *manchester.Failure) string {
	if f.Problem != "" {
		return f.Problem
	}
	t, expected := f.Token, f.Expected()
	found := t.Excerpt()
	switch {
	case t.Kind == manchester.End:
		return "the text ends too soon: add " + expected
	case t.Kind == manchester.String:
		return fmt.Sprintf("expected %s, not the literal %s (a label goes in single quotes)", expected, found)
	case t.Kind == manchester.Symbol, t.Kind == manchester.Word && manchester.IsKeyword(t.Text):
		return fmt.Sprintf("expected %s, not %s", expected, found)
	}
	for kind := manchester.Class; kind <= manchester.Datatype; kind <<= 1 {
		if m.meanings(t, kind) != nil {
			return fmt.Sprintf("expected %s, but %s is %s", expected, found, kind.Describe()[0])
		}
	}
	message := fmt.Sprintf("expected %s, not %s", expected, found)
	if f.Names != 0 {
		message = "the ontology has nothing named " + found
	}
	if similar := m.suggest(t, f); similar != nil {
		return message + "; did you mean " + manchester.Alternatives(similar) + "?"
	}
	if f.Names != 0 {
		message += "; give the label (in single quotes if it has spaces), local name or <IRI> of " + manchester.Alternatives(f.Names.Describe())
	}
	return message
}

func (m *Manchester) ambiguity(t manchester.Token, iris []string) string {
	const shown = 8
	var names []string
	for _, iri := range iris[:min(len(iris), shown)] {
		names = append(names, m.abbreviate(iri))
	}
	if len(iris) > shown {
		names = append(names, fmt.Sprintf("one of %d more", len(iris)-shown))
	}
	return fmt.Sprintf("%s is ambiguous: write %s", t.Excerpt(), manchester.Alternatives(names))
}

// suggest returns the few names and keywords that fit the failure and look most like t.
func (m *Manchester) suggest(t manchester.Token, f *manchester.Failure) []string {
	typed := t.Text
	if iri := m.expand(t); iri != "" {
		typed = LocalName(iri)
	}
	typed = strings.ToLower(manchester.Clip(typed))
	limit := min((len(typed)+1)/3, 4)
	best, closest := []string(nil), limit+1
	offer := func(text string, name func() string) {
		text, distance := strings.ToLower(text), closest+1
		if max(len(text)-len(typed), len(typed)-len(text)) <= limit {
			distance = levenshtein.ComputeDistance(typed, text)
		}
		if distance > limit {
			if len(typed) < 4 || !strings.Contains(text, typed) {
				return
			}
			distance = limit + 1
		}
		if distance < closest {
			best, closest = nil, distance
		}
		if distance == closest {
			best = append(best, name())
		}
	}
	for text, spellings := range m.spellings() {
		for _, s := range spellings {
			if m.is(s.iri, f.Names) {
				offer(text, func() string { return m.shortestName(s.iri) })
			}
		}
	}
	if f.Names&manchester.Datatype != 0 {
		for iri := range m.datatypes() {
			offer(LocalName(iri), func() string { return m.abbreviate(iri) })
		}
	}
	for _, keyword := range f.Keywords() {
		offer(strings.Trim(keyword, `"`), func() string { return keyword })
	}
	slices.SortFunc(best, shortestFirst)
	best = slices.Compact(best)
	return best[:min(len(best), 3)]
}
