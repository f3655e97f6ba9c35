package answer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/each"
	"owltax/owl"
	"owltax/reasoner"
)

// mostShown is how many elements a person can be expected to look through.
const mostShown = 40

// An example is a model, with what a reader must know about it.
type example struct {
	*reasoner.Model
	ontology *owl.Ontology
	names    *owl.Manchester
	verdict  string                             // whole lines
	near     []reasoner.Element                 // those that text and DOT show, nearest to the subject first
	hidden   map[reasoner.Node]reasoner.Element // the others
	from     map[reasoner.Node][]reasoner.Edge
}

func (o *Ontology) newExample(m *reasoner.Model, verdict string) example {
	x := example{Model: m, ontology: o.input.Ontology, names: o.names, verdict: verdict}
	x.hidden, x.from = map[reasoner.Node]reasoner.Element{}, map[reasoner.Node][]reasoner.Edge{}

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

	return x
}

// notes returns whole lines that tell how to read the example, of which a format may show only the near part.
func (x example) notes(onlyNear bool) (notes string) {
	for _, w := range x.Witnesses {
		if _, hidden := x.hidden[w.Paths[0][0]]; !hidden || !onlyNear {
			notes += x.witness(w).String() + "\n"
		}
	}
	if x.isCounted() {
		notes += "A count such as ×3 stands for that many alike, each with its own copy of what lies below it.\n"
	}
	if x.Infinite {
		notes += "This graph only stands for a larger or infinite model, in which each edge that is folded back leads to new copies of its end.\n"
	}
	if len(x.hidden) > 0 && onlyNear {
		notes += fmt.Sprintf("Not shown: %s further away, or not linked with these. --format turtle gives all.\n", wording.Counted(len(x.hidden), "element", "elements"))
	}
	return notes
}

func (x example) witness(w reasoner.Witness) Witness {
	return Witness{x.names.Expr(w.Class), each.Of(w.Paths, func(path []reasoner.Node) []string { return each.Of(path, nodeName) })}
}

func (w Witness) String() string {
	paths := each.Of(w.Paths, func(path []string) string { return strings.Join(path, " → ") })
	ends := slices.Compact(each.Of(w.Paths, func(path []string) string { return path[len(path)-1] }))
	how := "by the path " + paths[0]
	switch {
	case len(ends) > 1:
		how = fmt.Sprintf("as %s and %s end apart", paths[0], paths[1])
	case len(paths) > 1:
		how = fmt.Sprintf("as %s and %s agree on %s", paths[0], paths[1], ends[0])
	case len(w.Paths[0]) == 1:
		how = "in no steps"
	}
	return fmt.Sprintf("%s is in %s, %s.", w.Paths[0][0], w.Class, how)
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
	return strings.Join(append([]string{nodeName(e.Node)}, each.Of(e.Individuals, x.names.Individual)...), " = ") + times(e.Count)
}

func (x example) classNames(e reasoner.Element) []string {
	if len(e.Classes) == 0 {
		return []string{x.names.Class(owl.Thing)}
	}
	return alphabetical(each.Of(e.Classes, x.names.Class))
}

func (x example) values(e reasoner.Element) []string {
	return each.Of(e.Values, func(v reasoner.Value) string {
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
		rest = []string{"… edges to " + wording.Counted(n, "element", "elements") + " not shown"}
	}
	return shown, rest
}
