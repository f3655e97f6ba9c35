package source

import "strings"

// isOBO takes a text from its first token on. A header may start with any tag, and with one that is not typical
// it takes a second sign. In Turtle, a first word and a colon would be a prefix that nothing has declared.
func isOBO(text string) bool {
	signs := []string{"[Term]", "[Typedef]", "[Instance]", "format-version:", "data-version:", "ontology:", "default-namespace:",
		"auto-generated-by:", "saved-by:", "idspace:", "subsetdef:", "synonymtypedef:", "property_value:", "owl-axioms:"}
	if hasAnyPrefix(text, signs...) {
		return true
	}
	if tag, _, ok := strings.Cut(text, ": "); !ok || tag == "" || strings.Trim(tag, "abcdefghijklmnopqrstuvwxyz_-") != "" {
		return false
	}
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if hasAnyPrefix(line, signs...) {
			return true
		}
	}
	return false
}
