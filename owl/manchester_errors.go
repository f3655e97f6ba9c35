package owl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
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

// A failure gathers what would have let the parser get past the furthest token that it reached.
type failure struct {
	at       int // the index of that token
	names    nameKinds
	keywords []string
	problem  string // if set, it says all
}

func (f *failure) merge(other failure) {
	if other.at > f.at {
		*f = failure{at: other.at}
	}
	if other.at == f.at {
		f.names |= other.names
		f.problem = cmp.Or(f.problem, other.problem)
		for _, keyword := range other.keywords {
			if !slices.Contains(f.keywords, keyword) {
				f.keywords = append(f.keywords, keyword)
			}
		}
	}
}

// describe words a failure at t.
func (m *Manchester) describe(f failure, t token) string {
	if f.problem != "" {
		return f.problem
	}
	expected := alternatives(append(f.names.describe(), f.keywords...))
	found := quote(clip(t.text), '"')
	switch {
	case t.kind == endToken:
		return "the text ends too soon: add " + expected
	case t.kind == stringToken:
		return fmt.Sprintf("expected %s, not the literal %s (a label goes in single quotes)", expected, found)
	case t.kind == symbolToken, t.kind == wordToken && isKeyword(t.text):
		return fmt.Sprintf("expected %s, not %s", expected, found)
	}
	for kind := className; kind <= datatypeName; kind <<= 1 {
		if m.meanings(t, kind) != nil {
			return fmt.Sprintf("expected %s, but %s is %s", expected, found, kind.describe()[0])
		}
	}
	message := fmt.Sprintf("expected %s, not %s", expected, found)
	if f.names != 0 {
		message = "the ontology has nothing named " + found
	}
	if similar := m.suggest(t, f); similar != nil {
		return message + "; did you mean " + alternatives(similar) + "?"
	}
	if f.names != 0 {
		message += "; give the label (in single quotes if it has spaces), local name or <IRI> of " + alternatives(f.names.describe())
	}
	return message
}

func (m *Manchester) ambiguity(t token, iris []string) string {
	const shown = 8
	var names []string
	for _, iri := range iris[:min(len(iris), shown)] {
		names = append(names, m.abbreviate(iri))
	}
	if len(iris) > shown {
		names = append(names, fmt.Sprintf("one of %d more", len(iris)-shown))
	}
	return fmt.Sprintf("%s is ambiguous: write %s", quote(clip(t.text), '"'), alternatives(names))
}

// suggest returns the few names and keywords that fit the failure and look most like t.
func (m *Manchester) suggest(t token, f failure) []string {
	typed := t.text
	if iri := m.expand(t); iri != "" {
		typed = LocalName(iri)
	}
	typed = strings.ToLower(clip(typed))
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
			if m.is(s.iri, f.names) {
				offer(text, func() string { return m.shortestName(s.iri) })
			}
		}
	}
	if f.names&datatypeName != 0 {
		for iri := range m.datatypes() {
			offer(LocalName(iri), func() string { return m.abbreviate(iri) })
		}
	}
	for _, keyword := range f.keywords {
		offer(strings.Trim(keyword, `"`), func() string { return keyword })
	}
	slices.SortFunc(best, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	best = slices.Compact(best)
	return best[:min(len(best), 3)]
}

func alternatives(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

func clip(text string) string {
	const longest = 200
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return text
}
