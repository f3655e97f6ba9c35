package asserted

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"

	"owltax/internal/escape"
)

// WriteText writes the difference for a terminal.
func (d *Difference) WriteText(w io.Writer) error {
	return d.write(w, "%s\n", "  - %s\n", "  + %s\n", escape.Terminal)
}

// WriteMarkdown writes the difference for a pull request.
func (d *Difference) WriteMarkdown(w io.Writer) error {
	return d.write(w, "### %s\n\n", "- Removed: %s\n", "- Added: %s\n", escape.Markdown)
}

// WriteJSON writes the difference for a program.
func (d *Difference) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(d)
}

func (d *Difference) write(w io.Writer, heading, removed, added string, escaped func(string) string) error {
	out := bufio.NewWriter(w)
	for _, g := range d.Groups {
		fmt.Fprintf(out, heading, escaped(g.title()))
		for _, s := range g.Removed {
			fmt.Fprintf(out, removed, escaped(s.Text))
		}
		for _, s := range g.Added {
			fmt.Fprintf(out, added, escaped(s.Text))
		}
		out.WriteString("\n")
	}
	if d.Different {
		fmt.Fprintf(out, "The files differ: %d removed, %d added.\n", d.Removed, d.Added)
	} else {
		out.WriteString("The files state the same axioms and annotations.\n")
	}
	return out.Flush()
}

func (g *Group) title() string {
	switch {
	case g.Scope == Header:
		return "The ontology"
	case g.Scope == General:
		return "General axioms and rules"
	case g.Label != "":
		return g.Label + " <" + g.IRI + ">"
	}
	return "<" + g.IRI + ">"
}
