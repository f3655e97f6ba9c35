package wording

import (
	"slices"
	"strings"

	"owltax/internal/escape"
)

// An Invocation is how an ontology was named on the command line.
type Invocation struct {
	Files []string
	Flags []string // those that change how the files are read, with their values
}

// Line returns how to run a command on that ontology, ready for a shell.
func (v Invocation) Line(command string, more ...string) string {
	words := slices.Concat([]string{"owltax", command}, v.Files, v.Flags, more)
	for i, file := range v.Files {
		if file != "-" && strings.HasPrefix(file, "-") {
			words[2+i] = "./" + file
		}
	}
	for i, word := range words {
		words[i] = shellQuoted(word)
	}
	return escape.Terminal(strings.Join(words, " "))
}

func shellQuoted(word string) string {
	plain := func(r rune) bool {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || strings.ContainsRune("-_./:,=+@%", r)
	}
	switch {
	case word != "" && strings.TrimFunc(word, plain) == "":
		return word
	case strings.Contains(word, "'") && !strings.ContainsAny(word, "\"$`\\!"):
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
