package main

import (
	"fmt"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/escape"
	"owltax/translate"
)

// shownOfKind is how many warnings of one kind are printed. The rest are counted.
const shownOfKind = 3

// warn prints warnings about the input, unless --quiet is set.
func (s *session) warn(warnings []translate.Warning) {
	if !s.flags.quiet && len(warnings) > 0 {
		fmt.Fprint(s.stderr, s.grouped(warnings, "warning"))
	}
}

// warnf prints a warning that belongs to no place in the input, unless --quiet is set.
func (s *session) warnf(format string, args ...any) {
	if !s.flags.quiet {
		fmt.Fprintf(s.stderr, "owltax: warning: "+format+"\n", args...)
	}
}

// grouped returns the first few warnings of each kind, with a count of the others.
func (s *session) grouped(warnings []translate.Warning, severity string) string {
	var kinds []translate.WarningKind
	counts, shown := map[translate.WarningKind]int{}, map[translate.WarningKind]string{}
	for _, w := range warnings {
		if counts[w.Kind]++; counts[w.Kind] == 1 {
			kinds = append(kinds, w.Kind)
		}
		if counts[w.Kind] <= shownOfKind {
			shown[w.Kind] += escape.Terminal(fmt.Sprintf("%s: %s: %s", wording.Place(w.Position), severity, w.Message)) + "\n"
		}
	}
	var text strings.Builder
	for _, kind := range kinds {
		text.WriteString(shown[kind])
		if n := counts[kind]; n > shownOfKind {
			fmt.Fprintf(&text, "  and %d more of this kind (%s, %d in all). To list them, run: %s\n", n-shownOfKind, kind, n, s.commandLine("info"))
		}
	}
	return text.String()
}
