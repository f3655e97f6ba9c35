package obo

import (
	"bytes"
	"context"
	"io"
	"iter"
	"strings"

	"owltax/internal/scan"
)

// readBlocks returns all of a file, in pieces that split no stanza. It is held whole because what a term's
// relationship means depends on a Typedef, and those stand last.
func readBlocks(ctx context.Context, r io.Reader) ([]string, error) {
	var blocks []string
	w := scan.NewWindow(ctx, r)
	for w.More() {
		if w.Pos = lastStanza(w.Bytes); w.Pos > 0 {
			blocks = append(blocks, withLineFeeds(w.Bytes[:w.Pos]))
		}
	}
	return append(blocks, withLineFeeds(w.Bytes[w.Pos:])), w.Fault()
}

func withLineFeeds(text []byte) string {
	if bytes.IndexByte(text, '\r') < 0 {
		return string(text)
	}
	return strings.ReplaceAll(strings.ReplaceAll(string(text), "\r\n", "\n"), "\r", "\n")
}

// lastStanza returns where the last line starts that opens with a bracket and continues no other, or else 0.
func lastStanza(text []byte) int {
	for end := len(text); ; {
		if end = bytes.LastIndexByte(text[:end], '['); end <= 0 {
			return 0
		}
		if before := strings.TrimRight(scan.View(text[:end]), "\r\n"); len(before) < end && !strings.HasSuffix(before, `\`) {
			return end
		}
	}
}

// A line is a stanza's heading or a clause, with its continuations joined and no space before it.
type line struct {
	text           string
	number, column uint32
}

func (l line) isHeading() bool { return l.text[0] == '[' }

// lines yields those that are neither blank nor comments.
func lines(blocks ...string) iter.Seq[line] {
	return func(yield func(line) bool) {
		var number uint32
		for _, rest := range blocks {
			for rest != "" {
				var text string
				text, rest = cutLine(rest)
				number++
				l := line{text: skipSpace(text), number: number}
				if l.text == "" || l.text[0] == '!' || l.text[0] == '#' {
					continue
				}
				if l.column = uint32(len(text)-len(l.text)) + 1; continues(text, rest) {
					var joined strings.Builder
					for text = l.text; continues(text, rest); number++ {
						joined.WriteString(text[:len(text)-1])
						text, rest = cutLine(rest)
					}
					l.text = joined.String() + text
				}
				if l.text != "" && !yield(l) {
					return
				}
			}
		}
	}
}

func cutLine(text string) (first, rest string) {
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		return text[:end], text[end+1:]
	}
	return text, ""
}

// continues reports whether a line ends in an escaped line break (OBO 1.2, "Escape characters").
// OBO 1.4 has none, so a stray backslash must not swallow the clause or the stanza after it.
func continues(text, rest string) bool {
	if !strings.HasSuffix(text, `\`) || (len(text)-len(strings.TrimRight(text, `\`)))%2 == 0 {
		return false
	}
	next, _ := cutLine(rest)
	name, _, isClause := strings.Cut(skipSpace(next), ":")
	return !(isClause && findTag(name) != nil) && stanzaOf(skipSpace(next)) == unknownStanza
}

func skipSpace(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t') {
		text = text[1:]
	}
	return text
}

// A stanza is a kind of stanza, or a set of kinds.
type stanza uint8

const (
	header stanza = 1 << iota
	term
	typedef
	instance
	unknownStanza
)

func stanzaOf(heading string) stanza {
	switch {
	case strings.HasPrefix(heading, "[Term]"):
		return term
	case strings.HasPrefix(heading, "[Typedef]"):
		return typedef
	case strings.HasPrefix(heading, "[Instance]"):
		return instance
	}
	return unknownStanza
}

// stanzas groups lines, from the header on. Each group but the header starts with its heading,
// and is valid until the next.
func stanzas(all iter.Seq[line]) iter.Seq2[stanza, []line] {
	return func(yield func(stanza, []line) bool) {
		var body []line
		kind := header
		for l := range all {
			if l.isHeading() {
				if !yield(kind, body) {
					return
				}
				kind, body = stanzaOf(l.text), body[:0]
			}
			body = append(body, l)
		}
		yield(kind, body)
	}
}
