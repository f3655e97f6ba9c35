package render

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// IncompleteLine opens the lines of a taxonomy that is possibly incomplete. Like any line that starts
// with #, it is a comment, and sorts first.
const IncompleteLine = "# possibly incomplete"

// Lines writes d in the canonical form: one fact a line, with full IRIs, sorted bytewise.
func Lines(ctx context.Context, w io.Writer, d *Document) error {
	facts := facts{}
	for _, l := range d.Layers {
		words := l.escapedIRIs()
		switch l.Kind {
		case Classes:
			facts.addClasses(ctx, d, l, words)
		case Individuals:
			facts.addIndividuals(ctx, d, l, words)
		default:
			facts.addProperties(ctx, d, l, words)
		}
	}
	if d.Assertions != nil {
		facts.addAssertions(ctx, d)
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}

	out := bufio.NewWriterSize(w, 64<<10)
	if d.Incomplete {
		out.WriteString(IncompleteLine + "\n")
	}
	for _, keyword := range []string{"equiv", "link", "same", "sub", "subdataproperty", "subproperty", "type", "unsat", "value"} {
		pairs := facts[keyword]
		slices.SortFunc(pairs, func(a, b [2]string) int { return cmp.Or(strings.Compare(a[0], b[0]), strings.Compare(a[1], b[1])) })
		for _, pair := range pairs {
			out.WriteString(keyword)
			for _, word := range pair {
				if word != "" {
					out.WriteByte(' ')
					out.WriteString(word)
				}
			}
			out.WriteByte('\n')
		}
	}
	return out.Flush()
}

// facts holds, for each keyword, the first IRI of each of its lines, and the rest of that line.
type facts map[string][][2]string

func (f facts) add(keyword, first, second string) {
	f[keyword] = append(f[keyword], [2]string{first, second})
}

func (f facts) addClasses(ctx context.Context, d *Document, l *Layer, words []string) {
	for n := range l.ownNodes(ctx) {
		g := l.GroupOf[n]
		if l.leader(g) == n {
			for _, up := range d.groupParents(l, g, d.ThingEdges || !d.OnlyInferred) {
				f.add("sub", words[n], words[up.to])
			}
			continue
		}
		for _, spoke := range d.spokes(nil, l, n) {
			if g == Bottom {
				f.add("unsat", words[n], "")
			} else {
				f.add("equiv", words[spoke.to], words[n])
			}
		}
	}
}

// addProperties lists every pair, direct or not, and both directions of an equivalence.
func (f facts) addProperties(ctx context.Context, d *Document, l *Layer, words []string) {
	keyword := "subproperty"
	if l.Kind == DataProperties {
		keyword = "subdataproperty"
	}
	for n := range l.ownNodes(ctx) {
		for _, up := range d.linksUp(d.equivalents(nil, l, n), l, n, true) {
			f.add(keyword, words[n], words[up.to])
		}
	}
}

func (f facts) addIndividuals(ctx context.Context, d *Document, l *Layer, words []string) {
	classWords := l.Above.escapedIRIs()
	for n := range l.ownNodes(ctx) {
		for _, up := range d.parents(nil, l, n) {
			f.add("type", words[n], classWords[up.to])
		}
		for _, spoke := range d.spokes(nil, l, n) {
			if spoke.to < n {
				f.add("same", words[spoke.to], words[n])
			}
		}
	}
}

func (l *Layer) escapedIRIs() []string {
	words := make([]string, len(l.IRIs))
	for n, iri := range l.IRIs {
		words[n] = asWord(iri)
	}
	return words
}

// asWord returns an IRI as a single word: a space, a backslash or a control character becomes \uXXXX.
func asWord(iri string) string {
	breaksWord := func(r rune) bool { return r == ' ' || r == '\\' || unicode.IsControl(r) }
	if !strings.ContainsFunc(iri, breaksWord) {
		return iri
	}
	var word strings.Builder
	for _, r := range iri {
		if breaksWord(r) {
			fmt.Fprintf(&word, `\u%04X`, r)
		} else {
			word.WriteRune(r)
		}
	}
	return word.String()
}
