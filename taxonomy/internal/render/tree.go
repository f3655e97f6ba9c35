package render

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/internal/escape"
)

// Tree writes d as indented names, for a terminal. A group with several parents appears under each,
// but its children only the first time: repeating them could take exponential space.
func Tree(ctx context.Context, w io.Writer, d *Document) error {
	out := bufio.NewWriterSize(w, 64<<10)
	if d.Incomplete {
		fmt.Fprintf(out, "(%s)\n\n", incompleteNote)
	}
	for i, l := range d.Layers {
		if l.len() == 0 {
			continue
		}
		if i > 0 {
			out.WriteString("\n")
		}
		t := newTree(d, l, out)
		switch l.Kind {
		case Classes:
			t.writeBranches(ctx, t.names[Top], t.children[Top])
			t.writeUnsatisfiable()
		case Individuals:
			t.writeIndividuals()
		default:
			t.writeBranches(ctx, [...]string{ObjectProperties: "Object properties", DataProperties: "Data properties"}[l.Kind], t.roots)
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return out.Flush()
}

type tree struct {
	*Document
	layer    *Layer
	out      *bufio.Writer
	names    []string // for each group
	byName   []GroupID
	roots    []branch
	children [][]branch
}

type branch struct {
	to       GroupID
	inferred bool
}

func newTree(d *Document, l *Layer, out *bufio.Writer) *tree {
	t := &tree{Document: d, layer: l, out: out, children: make([][]branch, len(l.Above.Groups))}
	var keys []string
	for g := range GroupID(len(l.Groups)) {
		name := t.groupName(l, g)
		t.names, keys, t.byName = append(t.names, name), append(keys, strings.ToLower(name)), append(t.byName, g)
	}
	slices.SortFunc(t.byName, func(a, b GroupID) int { return cmp.Or(strings.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	for _, g := range t.byName {
		parents := d.groupParents(l, g, true)
		if len(parents) == 0 {
			t.roots = append(t.roots, branch{to: g})
		}
		for _, up := range parents {
			parent := l.Above.GroupOf[up.to]
			t.children[parent] = append(t.children[parent], branch{g, up.inferred && !l.Above.isTop(parent)})
		}
	}
	return t
}

func (t *tree) groupName(l *Layer, g GroupID) string {
	var names []string
	for _, member := range l.Groups[g].Members {
		names = append(names, t.markedName(l, member))
	}
	return escape.Terminal(strings.Join(names, " = "))
}

func (t *tree) writeBranches(ctx context.Context, title string, roots []branch) {
	fmt.Fprintln(t.out, title)
	expanded := make([]bool, len(t.names))
	var margin []byte
	type level struct {
		rest   []branch
		margin int
	}
	for stack := []level{{rest: roots}}; len(stack) > 0 && ctx.Err() == nil; {
		top := &stack[len(stack)-1]
		if len(top.rest) == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		next := top.rest[0]
		top.rest, margin = top.rest[1:], margin[:top.margin]
		joint, below := joints(len(top.rest) == 0)
		fmt.Fprintf(t.out, "%s%s%s%s", margin, joint, t.names[next.to], inferredMark(next.inferred))
		if children := t.children[next.to]; len(children) > 0 && expanded[next.to] {
			t.out.WriteString(" (see above)")
		} else if len(children) > 0 {
			expanded[next.to] = true
			margin = append(margin, below...)
			stack = append(stack, level{children, len(margin)})
		}
		t.out.WriteByte('\n')
	}
}

func (t *tree) writeUnsatisfiable() {
	members := t.layer.Groups[Bottom].Members[1:]
	if len(members) > 0 {
		t.out.WriteString("\nowl:Nothing (unsatisfiable)\n")
	}
	for i, member := range members {
		joint, _ := joints(i == len(members)-1)
		fmt.Fprintf(t.out, "%s%s\n", joint, escape.Terminal(t.markedName(t.layer, member)))
	}
}

func (t *tree) writeIndividuals() {
	t.out.WriteString("Individuals\n")
	classes := t.layer.Above
	for i, g := range t.byName {
		var types []string
		for _, up := range t.groupParents(t.layer, g, true) {
			class := classes.GroupOf[up.to]
			types = append(types, t.groupName(classes, class)+inferredMark(up.inferred && class != Top))
		}
		joint, _ := joints(i == len(t.byName)-1)
		fmt.Fprintf(t.out, "%s%s: %s\n", joint, t.names[g], strings.Join(types, ", "))
	}
}

// joints returns what stands before a branch, and before the lines below it.
func joints(last bool) (joint, below string) {
	if last {
		return "└─ ", "   "
	}
	return "├─ ", "│  "
}

func inferredMark(inferred bool) string {
	if inferred {
		return " (inferred)"
	}
	return ""
}
