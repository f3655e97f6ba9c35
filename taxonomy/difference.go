package taxonomy

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/internal/escape"
	"owltax/internal/iri"
)

// WriteText writes the difference for a terminal: the changes under a heading for each kind, and a summary.
func (d *Difference) WriteText(w io.Writer) error {
	return d.write(w, "%s (%d)\n", "  %s\n", escape.Terminal)
}

// WriteMarkdown writes the difference for a pull request or release notes.
func (d *Difference) WriteMarkdown(w io.Writer) error {
	return d.write(w, "### %s (%d)\n\n", "- %s\n", escape.Markdown)
}

// WriteJSON writes the difference for a program.
func (d *Difference) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Different          bool     `json:"different"`
		PossiblyIncomplete bool     `json:"possiblyIncomplete"`
		Changes            []Change `json:"changes"`
	}{len(d.Changes) > 0, d.Incomplete, append([]Change{}, d.Changes...)})
}

func (d *Difference) write(w io.Writer, heading, item string, escaped func(string) string) error {
	out := bufio.NewWriter(w)
	shown := d.shortNames()
	list := func(names ...Name) string {
		texts := make([]string, len(names))
		for i, name := range names {
			texts[i] = escaped(shown[name])
		}
		return cmp.Or(strings.Join(texts, ", "), "the very top")
	}
	var counts []string
	for rest := d.Changes; len(rest) > 0; {
		kind := rest[0].Kind
		n := slices.IndexFunc(rest, func(c Change) bool { return c.Kind != kind })
		if n < 0 {
			n = len(rest)
		}
		title := kind.title()
		fmt.Fprintf(out, heading, strings.ToUpper(title[:1])+title[1:], n)
		for _, change := range rest[:n] {
			fmt.Fprintf(out, item, change.sentence(list))
		}
		out.WriteString("\n")
		counts, rest = append(counts, fmt.Sprintf("%d %s", n, title)), rest[n:]
	}
	if len(counts) == 0 {
		out.WriteString("The inferred hierarchies are the same")
	} else {
		out.WriteString("The inferred hierarchies differ: " + strings.Join(counts, ", "))
	}
	if d.Incomplete {
		out.WriteString(" (possibly incomplete)")
	}
	out.WriteString(".\n")
	return out.Flush()
}

func (k ChangeKind) title() string {
	switch k {
	case BecameUnsatisfiable:
		return "newly unsatisfiable"
	case BecameSatisfiable:
		return "satisfiable again"
	}
	return string(k)
}

func (c Change) sentence(list func(...Name) string) string {
	var parts []string
	say := func(words string, names []Name) {
		if len(names) > 0 {
			parts = append(parts, words+" "+list(names...))
		}
	}
	switch c.Kind {
	case Moved:
		parts = []string{"from " + list(c.OldParents...) + " to " + list(c.NewParents...)}
	case BecameEquivalent:
		say("now equivalent to", c.Equivalents)
	case BecameDistinct, Removed, BecameUnsatisfiable:
		say("was under", c.OldParents)
		say("was equivalent to", c.Equivalents)
	default:
		say("under", c.NewParents)
		say("equivalent to", c.Equivalents)
	}
	if len(parts) == 0 {
		return list(c.Class)
	}
	return list(c.Class) + ": " + strings.Join(parts, "; ")
}

// shortNames gives each class its label and local name, or its full IRI where those would not tell it from another.
func (d *Difference) shortNames() map[Name]string {
	shown, uses := map[Name]string{}, map[string]int{}
	for _, change := range d.Changes {
		for _, name := range slices.Concat([]Name{change.Class}, change.OldParents, change.NewParents, change.Equivalents) {
			if _, ok := shown[name]; !ok {
				shown[name] = name.with(cmp.Or(iri.LocalName(name.IRI), name.IRI))
				uses[shown[name]]++
			}
		}
	}
	for name, text := range shown {
		if name.IRI == thingIRI {
			shown[name] = "owl:Thing"
		} else if uses[text] > 1 {
			shown[name] = name.with("<" + name.IRI + ">")
		}
	}
	return shown
}

const thingIRI = "http://www.w3.org/2002/07/owl#Thing"

// with joins the label and an identifier, unless they are the same but for case and spacing.
func (n Name) with(identifier string) string {
	squeezed := func(s string) string {
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '-' || r == '_' }), "")
	}
	switch {
	case n.Label == "":
		return identifier
	case strings.EqualFold(squeezed(n.Label), squeezed(identifier)):
		return n.Label
	}
	return n.Label + " [" + identifier + "]"
}
