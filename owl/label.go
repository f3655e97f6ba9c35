package owl

import (
	"cmp"
	"slices"
	"strings"

	"owltax/internal/iri"
)

// Preferred picks one of an entity's labels or definitions: that in the given language, such as "en", or else
// one without a language, in English, or in any other. If there is none, its text is empty.
func Preferred(texts []Literal, language string) Literal {
	if len(texts) == 0 {
		return Literal{}
	}
	wanted, _, _ := strings.Cut(language, "-")
	rank := func(l Literal) int {
		primary, _, _ := strings.Cut(l.Language, "-")
		return slices.Index([]bool{
			strings.EqualFold(l.Language, language), strings.EqualFold(primary, wanted),
			primary == "", strings.EqualFold(primary, "en"), true,
		}, true)
	}
	return slices.MinFunc(texts, func(a, b Literal) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Language, b.Language), cmp.Compare(a.Text, b.Text))
	})
}

// LocalName returns the part of iri after its last #, / or colon. That of a blank node is empty.
//
// Deprecated: to name an entity, use [Manchester], which prefers its label and tells apart two of one local name.
func LocalName(name string) string { return iri.LocalName(name) }
