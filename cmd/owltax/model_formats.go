package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/rdf"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// mostShown is how many elements a person can be expected to look through.
const mostShown = 40

// An example is a model, with what a reader must know about it.
type example struct {
	*inquiry
	*reasoner.Model
	verdict, notes string                             // whole lines
	near           []reasoner.Element                 // those that text and DOT show, nearest to the subject first
	hidden         map[reasoner.Node]reasoner.Element // the others
	from           map[reasoner.Node][]reasoner.Edge
}

func (q *inquiry) newExample(e *owl.ClassExpr, m *reasoner.Model) example {
	x := example{inquiry: q, Model: m, hidden: map[reasoner.Node]reasoner.Element{}, from: map[reasoner.Node][]reasoner.Edge{}}
	x.verdict = fmt.Sprintf("%s is satisfiable%s. In this example %s is an instance.\n", q.names.Expr(e), doubt(q.incomplete), nodeName(m.Subject))

	neighbours := map[reasoner.Node][]reasoner.Node{}
	for _, element := range m.Elements {
		x.hidden[element.Node] = element
	}
	for _, edge := range m.Edges {
		x.from[edge.From] = append(x.from[edge.From], edge)
		if !edge.Implied {
			neighbours[edge.From] = append(neighbours[edge.From], edge.To)
			neighbours[edge.To] = append(neighbours[edge.To], edge.From)
		}
	}
	for queue := []reasoner.Node{m.Subject}; len(queue) > 0 && len(x.near) < mostShown; queue = queue[1:] {
		if element, ok := x.hidden[queue[0]]; ok {
			delete(x.hidden, element.Node)
			x.near, queue = append(x.near, element), append(queue, slices.Sorted(slices.Values(neighbours[element.Node]))...)
		}
	}

	if x.isCounted() {
		x.notes += "A count such as ×3 stands for that many alike, each with its own copy of what lies below it.\n"
	}
	if m.Infinite {
		x.notes += "This graph only stands for a larger or infinite model, in which each edge that is folded back leads to new copies of its end.\n"
	}
	if len(x.hidden) > 0 && (q.format == "text" || q.format == "dot") {
		x.notes += fmt.Sprintf("Not shown: %s further away, or not linked with these. --format turtle gives all.\n", counted(len(x.hidden), "element", "elements"))
	}
	return x
}

func (x example) isCounted() bool {
	return slices.ContainsFunc(x.Elements, func(e reasoner.Element) bool {
		return e.Count > 1 || slices.ContainsFunc(e.Values, func(v reasoner.Value) bool { return v.Count > 1 })
	})
}

func times(count uint64) string {
	if count > 1 {
		return fmt.Sprintf(" ×%d", count)
	}
	return ""
}

func (x example) title(e reasoner.Element) string {
	return strings.Join(append([]string{nodeName(e.Node)}, each(e.Individuals, x.names.Individual)...), " = ") + times(e.Count)
}

func (x example) classNames(e reasoner.Element) []string {
	if len(e.Classes) == 0 {
		return []string{x.names.Class(owl.Thing)}
	}
	return alphabetical(each(e.Classes, x.names.Class))
}

func (x example) values(e reasoner.Element) []string {
	return each(e.Values, func(v reasoner.Value) string {
		return x.names.DataProperty(v.Property) + " " + x.names.Literal(v.Literal) + times(v.Count)
	})
}

// An arrow stands for the edges between two elements.
type arrow struct {
	to         reasoner.Node
	properties []string
	folded     bool
}

func (a arrow) String() string {
	text := strings.Join(alphabetical(a.properties), ", ") + " → " + nodeName(a.to)
	if a.folded {
		return text + " (folded back)"
	}
	return text
}

// arrows returns those from an element to the ones that are shown, and a line that counts the rest, if there are any.
func (x example) arrows(from reasoner.Node, withImplied bool) (shown []arrow, rest []string) {
	byEnd := map[reasoner.Node]arrow{}
	for _, e := range x.from[from] {
		if a := byEnd[e.To]; withImplied || !e.Implied {
			byEnd[e.To] = arrow{e.To, append(a.properties, x.names.Role(e.Property.Role())), a.folded || e.Folded}
		}
	}
	for _, to := range slices.Sorted(maps.Keys(byEnd)) {
		if _, hidden := x.hidden[to]; !hidden {
			shown = append(shown, byEnd[to])
		}
	}
	if n := len(byEnd) - len(shown); n > 0 {
		rest = []string{"… edges to " + counted(n, "element", "elements") + " not shown"}
	}
	return shown, rest
}

func (x example) writeText(to *strings.Builder) {
	to.WriteString(x.verdict)
	for _, e := range x.near {
		fmt.Fprintf(to, "%s: %s\n", x.title(e), strings.Join(x.classNames(e), ", "))
		arrows, rest := x.arrows(e.Node, true)
		for _, line := range slices.Concat(x.values(e), each(arrows, arrow.String), rest) {
			fmt.Fprintf(to, "  %s\n", line)
		}
	}
	to.WriteString(x.notes)
}

// writeDOT leaves out the edges that the property axioms imply, as they would hide the shape.
func (x example) writeDOT(to *strings.Builder) {
	label := func(lines ...string) string { return `"` + strings.Join(each(lines, escape.DOT), `\l`) + `\l"` }
	caption := strings.Split(strings.TrimSuffix(x.verdict+x.notes, "\n"), "\n")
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
	to.WriteString("}\n")
}

// writeTurtle writes the whole model as assertions about an individual for each element.
func (x example) writeTurtle(to *strings.Builder) error {
	const namespace = "urn:owltax:model:"
	o := &owl.Ontology{Vocabulary: x.ontology.Clone(), Labels: x.ontology.Labels, Prefixes: map[string]string{"model": namespace}}
	maps.Copy(o.Prefixes, x.ontology.Prefixes)
	individual := func(n reasoner.Node) owl.Individual { return o.Individuals.Add(namespace + nodeName(n)) }
	assert := func(a owl.Axiom, about ...owl.Individual) {
		a.Individuals = about
		o.Axioms = append(o.Axioms, &a)
	}
	comment := x.verdict + x.notes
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
	writeComment(to, comment)
	return rdf.Write(to, translate.ToRDF(o), rdf.Turtle)
}

type modelResult struct {
	Class              string        `json:"class"`
	Satisfiable        bool          `json:"satisfiable"`
	PossiblyIncomplete bool          `json:"possiblyIncomplete"`
	Infinite           bool          `json:"infinite"`
	Subject            string        `json:"subject,omitempty"`
	Elements           []elementJSON `json:"elements"`
}

type elementJSON struct {
	Name        string          `json:"name"`
	Count       uint64          `json:"count"`
	Individuals []taxonomy.Name `json:"individuals"`
	Classes     []taxonomy.Name `json:"classes"`
	Values      []valueJSON     `json:"values"`
	Edges       []edgeJSON      `json:"edges"`
}

type valueJSON struct {
	Property taxonomy.Name `json:"property"`
	Text     string        `json:"text"`
	Datatype string        `json:"datatype"`
	Language string        `json:"language,omitempty"`
	Count    uint64        `json:"count"`
}

type edgeJSON struct {
	Property taxonomy.Name `json:"property"`
	To       string        `json:"to"`
	Implied  bool          `json:"implied"`
	Folded   bool          `json:"folded"`
}

func (x example) asJSON(e *owl.ClassExpr) modelResult {
	value := func(v reasoner.Value) valueJSON {
		return valueJSON{x.entity(x.ontology.DataProperties.IRI(v.Property)), v.Literal.Text, v.Literal.Datatype, v.Literal.Language, v.Count}
	}
	edge := func(e reasoner.Edge) edgeJSON {
		return edgeJSON{x.entity(x.ontology.ObjectProperties.IRI(e.Property)), nodeName(e.To), e.Implied, e.Folded}
	}
	result := modelResult{Class: x.names.Expr(e), Satisfiable: len(x.Elements) > 0, PossiblyIncomplete: x.incomplete, Infinite: x.Infinite}
	result.Elements = each(x.Elements, func(e reasoner.Element) elementJSON {
		return elementJSON{
			nodeName(e.Node), e.Count, each(e.Individuals, x.individual), each(e.Classes, x.class), each(e.Values, value), each(x.from[e.Node], edge),
		}
	})
	if result.Satisfiable {
		result.Subject = nodeName(x.Subject)
	}
	return result
}
