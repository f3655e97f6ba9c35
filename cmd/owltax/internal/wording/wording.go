// Package wording holds the phrases that answers and messages share.
package wording

import (
	"fmt"
	"strings"

	"owltax/owl"
)

// Place starts a message about p, which may be nowhere.
func Place(p owl.Position) string {
	if p.File == "" {
		return "owltax"
	}
	return p.String()
}

// Shortened cuts off a text that is too long for a message.
func Shortened(text string) string {
	const limit = 200
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit]) + "…"
	}
	return text
}

// SomeOfMany joins the first few of n items, and counts the others.
func SomeOfMany(n int, separator string, item func(i int) string) string {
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

// Counted gives "1 class is" or "2 classes are".
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Doubt returns the words that stand beside a verdict which the unusable part of the input could overturn.
func Doubt(incomplete bool) string {
	if incomplete {
		return " (possibly incomplete)"
	}
	return ""
}
