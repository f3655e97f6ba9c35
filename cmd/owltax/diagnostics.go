package main

import (
	"fmt"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/translate"
)

// shownOfKind is how many warnings of one kind are printed. The rest are counted.
const shownOfKind = 3

// outsideDL is the kind of the warnings that come from the reasoner.
const outsideDL translate.WarningKind = "outside-dl"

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
			shown[w.Kind] += escape.Terminal(fmt.Sprintf("%s: %s: %s", place(w.Position), severity, w.Message)) + "\n"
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

func place(p owl.Position) string {
	if p.File == "" {
		return "owltax"
	}
	return p.String()
}

// lossWarnings tells which axioms the reasoner had to weaken, and why.
func lossWarnings(r *reasoner.Reasoner) []translate.Warning {
	var warnings []translate.Warning
	names := owl.NewManchester(r.Ontology(), "")
	for _, loss := range r.Losses() {
		w := translate.Warning{Kind: outsideDL, Message: loss.Reason, Loss: true}
		if loss.Axiom != nil {
			w.Position, w.Message = loss.Axiom.Position, loss.Reason+", in: "+shortened(names.Axiom(loss.Axiom))
		}
		warnings = append(warnings, w)
	}
	return warnings
}

func shortened(text string) string {
	const limit = 200
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}

// someOfMany joins the first few of n items, and counts the others.
func someOfMany(n int, separator string, item func(i int) string) string {
	const limit = 10
	var items []string
	for i := range min(n, limit) {
		items = append(items, item(i))
	}
	if n > limit {
		items = append(items, fmt.Sprintf("and %d more", n-limit))
	}
	return strings.Join(items, separator)
}

// counted gives "1 class is" or "2 classes are".
func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// doubt returns the words that stand beside a verdict which the unusable part of the input could overturn.
func doubt(incomplete bool) string {
	if incomplete {
		return " (possibly incomplete)"
	}
	return ""
}
