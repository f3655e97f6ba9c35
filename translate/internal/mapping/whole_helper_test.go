package mapping

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/internal/iri"
	"owltax/owl"
	"owltax/rdf"
)

func mapWhole(t testing.TB, g *rdf.Graph) (*document.Document, *owl.Ontology, []Problem) {
	t.Helper()
	d := &document.Document{Prefixes: g.Prefixes}
	o, problems, err := Map(t.Context(), g, Options{Documents: []Document{{Name: "file", End: len(g.Triples)}}, Whole: []*document.Document{d}})
	if err != nil {
		t.Fatal(err)
	}
	return d, o, problems
}

// mappedLines returns a line of functional syntax for each item of d. A rule's name becomes its first annotation.
func mappedLines(d *document.Document) ([]string, error) {
	mapped := *d
	mapped.Unmapped, mapped.Rules = nil, slices.Clone(d.Rules)
	for i := range mapped.Rules {
		if r := &mapped.Rules[i]; r.IRI != "" {
			name := document.Annotation{Property: "urn:name", Value: document.Value{Literal: owl.Literal{Text: r.IRI}}}
			r.IRI, r.Annotations = "", append([]document.Annotation{name}, r.Annotations...)
		}
	}
	var text strings.Builder
	err := encode.Functional(&text, &mapped)
	return slices.DeleteFunc(strings.Split(text.String(), "\n"), func(line string) bool {
		return line == "" || line == ")" || line == "Ontology(" || strings.HasPrefix(line, "Prefix(")
	}), err
}

// tripleLines shows the triples of g, with [] for each blank node.
func tripleLines(g *rdf.Graph) (lines []string) {
	if g == nil {
		return nil
	}
	show := func(t rdf.Term) string {
		switch g.Kind(t) {
		case rdf.Blank:
			return "[]"
		case rdf.Literal:
			return fmt.Sprintf("%q%s", g.Text(t), g.Language(t))
		}
		return iri.LocalName(g.Text(t))
	}
	for _, t := range g.Triples {
		lines = append(lines, show(t.Subject)+" "+show(t.Predicate)+" "+show(t.Object))
	}
	return lines
}

var nodeID = regexp.MustCompile(`_:i\d+`)

// content lists what d says, apart from plain declarations, which writing RDF adds to.
func content(d *document.Document) ([]string, error) {
	lines, err := mappedLines(d)
	lines = slices.DeleteFunc(lines, func(line string) bool {
		return strings.HasPrefix(line, "Declaration(") && !strings.HasPrefix(line, "Declaration(Annotation(")
	})
	for i, line := range lines {
		if strings.Contains(line, "_:i") {
			lines[i] = nodeID.ReplaceAllString(line, "_:")
		}
	}
	// Once a property has a declaration, that it is an rdf:Property goes without saying.
	lines = append(lines, slices.DeleteFunc(tripleLines(d.Unmapped), func(line string) bool { return strings.HasSuffix(line, " type Property") })...)
	slices.Sort(lines)
	return lines, err
}

// checkWhole checks that the option leaves the ontology as it is, and that the document survives being written as RDF.
func checkWhole(t *testing.T, g *rdf.Graph) *document.Document {
	t.Helper()
	d, o, problems := mapWhole(t, g)
	plain, plainProblems, err := Map(t.Context(), g, Options{Documents: []Document{{Name: "file", End: len(g.Triples)}}})
	if err != nil || !slices.Equal(problems, plainProblems) || !reflect.DeepEqual(o, plain) {
		t.Errorf("the ontology or its problems depend on the option; error: %v", err)
	}
	written := rdf.NewGraph()
	encode.Triples(written, d)
	again, reread, _ := mapWhole(t, written)
	if reread.Incomplete != o.Incomplete {
		t.Errorf("incomplete before: %v, after: %v", o.Incomplete, reread.Incomplete)
	}
	before, err := content(d)
	if err != nil {
		t.Fatal(err)
	}
	if after, err := content(again); err != nil || !slices.Equal(before, after) {
		t.Errorf("error: %v (-before +after):\n%.1500s", err, cmp.Diff(before, after))
	}
	declared := map[document.Entity]bool{}
	for _, declaration := range again.Declarations {
		declared[declaration.Entity] = true
	}
	for _, declaration := range d.Declarations {
		if !declared[declaration.Entity] {
			t.Errorf("lost the declaration of %v", declaration.Entity)
		}
	}
	checkNoTermIsLost(t, g, written)
	return d
}

// checkNoTermIsLost does not rely on the mapping, as the round trip does: each name and each text must come back.
func checkNoTermIsLost(t *testing.T, g, written *rdf.Graph) {
	t.Helper()
	kept := map[string]bool{}
	for _, triple := range written.Triples {
		kept[written.Text(triple.Subject)], kept[written.Text(triple.Predicate)], kept[written.Text(triple.Object)] = true, true, true
	}
	for _, triple := range g.Triples {
		w := wordOf(g.Text(triple.Predicate))
		for _, term := range [...]rdf.Term{triple.Subject, triple.Predicate, triple.Object} {
			text := g.Text(term)
			isSyntax := strings.HasPrefix(text, w3) && !wordOf(text).isAnnotation() || w.restricts() && w >= hasSelf && term == triple.Object
			if !kept[text] && text != "" && !isSyntax {
				t.Errorf("line %d: lost %q", triple.Line, text)
				return
			}
		}
	}
}
