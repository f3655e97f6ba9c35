package build_test

import (
	"slices"
	"strconv"
	"strings"

	"owltax/rdf"
)

// sketch writes a graph as sorted lines in which names have no namespace and blank nodes are nested,
// so that two graphs can be compared whatever their order. Blank nodes must form no cycle.
func sketch(g *rdf.Graph) []string {
	about, isObject := map[rdf.Term][]rdf.Triple{}, map[rdf.Term]bool{}
	for _, t := range g.Triples {
		about[t.Subject] = append(about[t.Subject], t)
		isObject[t.Object] = true
	}
	var show func(rdf.Term) string
	show = func(term rdf.Term) string {
		text := g.Text(term)
		switch {
		case term == rdf.Type:
			return "a"
		case g.Kind(term) == rdf.IRI:
			return text[strings.LastIndex(text, "#")+1:]
		case g.Language(term) != "":
			return strconv.Quote(text) + "@" + g.Language(term)
		case g.Kind(term) == rdf.Literal:
			return strings.TrimSuffix(strconv.Quote(text)+"^"+show(g.Datatype(term)), "^string")
		}
		var parts []string
		for len(about[term]) == 2 && about[term][0].Predicate == rdf.First {
			parts, term = append(parts, show(about[term][0].Object)), about[term][1].Object
		}
		if term == rdf.Nil {
			return "(" + strings.Join(parts, " ") + ")"
		}
		for _, t := range about[term] {
			parts = append(parts, show(t.Predicate)+" "+show(t.Object))
		}
		slices.Sort(parts)
		return "[" + strings.Join(parts, "; ") + "]"
	}
	var lines []string
	for subject, triples := range about {
		if g.Kind(subject) == rdf.IRI {
			for _, t := range triples {
				lines = append(lines, show(subject)+" "+show(t.Predicate)+" "+show(t.Object))
			}
		} else if !isObject[subject] {
			lines = append(lines, show(subject))
		}
	}
	slices.Sort(lines)
	return lines
}
