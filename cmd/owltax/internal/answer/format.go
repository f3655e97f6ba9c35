package answer

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"owltax/internal/each"
	"owltax/internal/escape"
	"owltax/owl"
	"owltax/rdf"
	"owltax/taxonomy"
	"owltax/translate"
)

// A Citation is an axiom as JSON shows it. One from the command line has no file.
type Citation struct {
	Axiom string `json:"axiom"`
	File  string `json:"file,omitempty"`
	Line  uint32 `json:"line,omitempty"`
}

func (o *Ontology) cite(axioms []*owl.Axiom) []Citation {
	return each.Of(axioms, func(a *owl.Axiom) Citation { return Citation{o.names.Axiom(a), a.Position.File, a.Position.Line} })
}

func (c Citation) place() string { return owl.Position{File: c.File, Line: c.Line}.String() }

// listing puts each axiom on a line, with the places in a column as far as long axioms allow.
func listing(citations []Citation) string {
	const widest = 72
	width := 0
	for _, c := range citations {
		if n := len([]rune(c.Axiom)); n <= widest {
			width = max(width, n)
		}
	}
	var text strings.Builder
	for _, c := range citations {
		line := fmt.Sprintf("  %-*s   %s", width, c.Axiom, escape.Terminal(c.place()))
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

func (o *Ontology) entity(iri string) taxonomy.Name {
	return taxonomy.Name{IRI: iri, Label: owl.Preferred(o.input.Ontology.Labels[iri], o.options.Language).Text}
}

func (o *Ontology) class(c owl.Class) taxonomy.Name { return o.entity(o.input.Ontology.Classes.IRI(c)) }

func (o *Ontology) individual(i owl.Individual) taxonomy.Name {
	return o.entity(o.input.Ontology.Individuals.IRI(i))
}

// emptiness returns the axiom that says that e has no instance.
func emptiness(e *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{e, owl.Nothing.Expr()}}
}

// unsatisfiable words the verdict that e can have no instance.
func (o *Ontology) unsatisfiable(e *owl.ClassExpr) string {
	return fmt.Sprintf("%s is unsatisfiable: it can have no instance.\nTo see why, run: %s\n",
		o.names.Expr(e), o.options.Invocation.Line("explain", "--axiom", o.names.Axiom(emptiness(e))))
}

// alphabetical sorts names in place, whatever their case and quotes.
func alphabetical(names []string) []string {
	key := func(name string) string { return strings.ToLower(strings.Trim(name, "'")) }
	slices.SortStableFunc(names, func(a, b string) int { return strings.Compare(key(a), key(b)) })
	return names
}

// writeTurtle writes an ontology under a comment of whole lines, or nothing if Turtle cannot hold it.
func writeTurtle(w io.Writer, comment string, o *owl.Ontology) error {
	var text strings.Builder
	for line := range strings.Lines(comment) {
		text.WriteString("# " + line)
	}
	if err := rdf.Write(&text, translate.ToRDF(o), rdf.Turtle); err != nil {
		return err
	}
	return writeString(w, text.String())
}

func writeString(w io.Writer, text string) error {
	_, err := io.WriteString(w, text)
	return err
}

func writeJSON[Answer *Check | *Entails | *Explain | *Query | *Model | *Info | *Profile](w io.Writer, a Answer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(a)
}
