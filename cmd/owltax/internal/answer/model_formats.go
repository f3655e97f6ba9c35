package answer

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"owltax/internal/each"
	"owltax/internal/escape"
	"owltax/internal/remark"
	"owltax/owl"
	"owltax/reasoner"
)

// WriteJSON writes the answer for a program.
func (a *Model) WriteJSON(w io.Writer) error { return writeJSON(w, a) }

// WriteText writes the answer for a terminal.
func (a *Model) WriteText(w io.Writer) error {
	x, to := a.example, new(strings.Builder)
	to.WriteString(x.verdict)
	for _, e := range x.near {
		fmt.Fprintf(to, "%s: %s\n", x.title(e), strings.Join(x.classNames(e), ", "))
		arrows, rest := x.arrows(e.Node, true)
		for _, line := range slices.Concat(x.values(e), each.Of(arrows, arrow.String), rest) {
			fmt.Fprintf(to, "  %s\n", line)
		}
	}
	return writeString(w, to.String()+x.notes(true))
}

// WriteDOT writes a Graphviz graph.
// It leaves out the edges that the property axioms imply, as they would hide the shape.
func (a *Model) WriteDOT(w io.Writer) error {
	x, to := a.example, new(strings.Builder)
	label := func(lines ...string) string { return `"` + strings.Join(each.Of(lines, escape.DOT), `\l`) + `\l"` }
	caption := strings.Split(strings.TrimSuffix(x.verdict+x.notes(true), "\n"), "\n")
	fmt.Fprintf(to, "digraph model {\n  labelloc=t;\n  label=%s;\n  node [shape=box];\n", label(caption...))
	for _, e := range x.near {
		var style string
		if e.Node == x.Subject {
			style = ", style=bold"
		}
		arrows, rest := x.arrows(e.Node, false)
		fmt.Fprintf(to, "  %s [label=%s%s];\n", nodeName(e.Node), label(slices.Concat([]string{x.title(e)}, x.classNames(e), x.values(e), rest)...), style)
		for _, a := range arrows {
			if style = ""; a.folded {
				style = ", style=dashed"
			}
			fmt.Fprintf(to, "  %s -> %s [label=%s%s];\n", nodeName(e.Node), nodeName(a.to), label(a.properties...), style)
		}
	}
	return writeString(w, to.String()+"}\n")
}

// WriteTurtle writes the whole model as assertions about an individual for each element.
func (a *Model) WriteTurtle(w io.Writer) error {
	x := a.example
	const namespace = "urn:owltax:model:"
	o := &owl.Ontology{Vocabulary: x.ontology.Clone(), Labels: x.ontology.Labels, Prefixes: map[string]string{"model": namespace}}
	*remark.Of(o) = *remark.Of(x.ontology)
	maps.Copy(o.Prefixes, x.ontology.Prefixes)
	individual := func(n reasoner.Node) owl.Individual { return o.Individuals.Add(namespace + nodeName(n)) }
	assert := func(a owl.Axiom, about ...owl.Individual) {
		a.Individuals = about
		o.Axioms = append(o.Axioms, &a)
	}
	comment := x.verdict + x.notes(false)
	var all []owl.Individual
	for _, e := range x.Elements {
		self := individual(e.Node)
		all = append(all, self)
		if e.Count > 1 {
			comment += nodeName(e.Node) + times(e.Count) + "\n"
		}
		for _, named := range slices.DeleteFunc(slices.Clone(e.Individuals), o.Individuals.Anonymous) {
			assert(owl.Axiom{Kind: owl.SameIndividual}, self, named)
		}
		for _, c := range e.Classes {
			assert(owl.Axiom{Kind: owl.ClassAssertion, Classes: []*owl.ClassExpr{c.Expr()}}, self)
		}
		if len(e.Classes) == 0 {
			assert(owl.Axiom{Kind: owl.ClassAssertion, Classes: []*owl.ClassExpr{owl.Thing.Expr()}}, self)
		}
		for i, v := range e.Values {
			assert(owl.Axiom{Kind: owl.DataPropertyAssertion, DataProperties: []owl.DataProperty{v.Property}, Value: &v.Literal}, self)
			if v.Count > 1 {
				comment += nodeName(e.Node) + " " + x.values(e)[i] + "\n"
			}
		}
		for _, edge := range x.from[e.Node] {
			assert(owl.Axiom{Kind: owl.ObjectPropertyAssertion, Roles: []owl.Role{edge.Property.Role()}}, self, individual(edge.To))
			if edge.Folded {
				comment += fmt.Sprintf("%s %s %s is folded back.\n", nodeName(e.Node), x.names.Role(edge.Property.Role()), nodeName(edge.To))
			}
		}
	}
	if len(all) > 1 {
		assert(owl.Axiom{Kind: owl.DifferentIndividuals}, all...)
	}
	return writeTurtle(w, comment, o)
}
