package render

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"owltax/internal/escape"
)

// DOT writes d as a Graphviz graph, with a node for each group and a dashed line for each inferred edge.
func DOT(ctx context.Context, w io.Writer, d *Document) error {
	out := bufio.NewWriterSize(w, 64<<10)
	out.WriteString("digraph taxonomy {\n  rankdir=RL;\n  node [fontname=\"sans-serif\"];\n  edge [arrowhead=empty];\n")
	if d.Incomplete {
		fmt.Fprintf(out, "  labelloc=t;\n  label=%q;\n", incompleteNote)
	}
	var drawn [Individuals + 1]map[GroupID]bool
	draw := func(l *Layer, g GroupID) string {
		id := fmt.Sprintf("%c%d", "codi"[l.Kind], g)
		if drawn[l.Kind] == nil {
			drawn[l.Kind] = map[GroupID]bool{}
		}
		if !drawn[l.Kind][g] {
			drawn[l.Kind][g] = true
			fmt.Fprintf(out, "  %s [%s];\n", id, d.dotAttributes(l, g))
		}
		return id
	}
	for _, l := range d.Layers {
		for g := range GroupID(len(l.Groups)) {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			leader := l.leader(g)
			if len(d.spokes(nil, l, leader)) > 0 || !d.OnlyInferred && leader >= l.firstOwn() {
				draw(l, g)
			}
			for _, up := range d.groupParents(l, g, d.ThingEdges) {
				from, to, style := draw(l, g), draw(l.Above, l.Above.GroupOf[up.to]), ""
				if up.inferred {
					style = " [style=dashed]"
				}
				fmt.Fprintf(out, "  %s -> %s%s;\n", from, to, style)
			}
		}
	}
	out.WriteString("}\n")
	return out.Flush()
}

func (d *Document) dotAttributes(l *Layer, g GroupID) string {
	var names []string
	for _, member := range l.Groups[g].Members {
		names = append(names, escape.DOT(d.name(l, member)))
	}
	shape := [...]string{"shape=box", "shape=cds", "shape=cds, style=filled", "shape=ellipse"}[l.Kind]
	if l.isBottom(g) {
		shape += ", color=red, fontcolor=red"
	}
	// Graphviz limits the length of one quoted string, so a large group is a sum of many.
	return fmt.Sprintf(`label="%s", tooltip="%s", %s`, strings.Join(names, `\n" + "= `), escape.DOT(l.IRIs[l.leader(g)]), shape)
}
