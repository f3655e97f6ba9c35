package owl

import (
	"fmt"
	"sync"
)

// Manchester prints and parses the Manchester syntax of OWL 2, with the names of one ontology.
//
// An entity is printed as its label, or else its local name, prefixed name or full IRI: the first of these
// that stands for it alone. The text is one line without control characters, so it is safe for a terminal.
// Past 10,000 bytes it is cut off with "…", as an expression that shares its parts can be exponentially long.
//
// Many goroutines may use a Manchester, as long as the ontology does not change.
type Manchester struct {
	ontology  *Ontology
	language  string
	spellings func() map[string][]spelling
	datatypes func() map[string]bool
	prefixes  func() *prefixTable
}

// NewManchester returns the syntax for o. It prints labels in the given language, such as "en", where it can,
// and reads those of every language.
func NewManchester(o *Ontology, language string) *Manchester {
	m := &Manchester{ontology: o, language: language}
	m.spellings = sync.OnceValue(m.indexSpellings)
	m.datatypes = sync.OnceValue(m.indexDatatypes)
	m.prefixes = sync.OnceValue(m.indexPrefixes)
	return m
}

// Axiom prints an axiom, as in "Pizza SubClassOf hasBase some Dough".
func (m *Manchester) Axiom(a *Axiom) string {
	p := printer{names: m}
	p.axiom(a)
	return p.finish()
}

// Expr prints a class expression.
func (m *Manchester) Expr(e *ClassExpr) string {
	p := printer{names: m}
	p.class(e)
	return p.finish()
}

// Class prints the name of c.
func (m *Manchester) Class(c Class) string { return nameOf(m, &m.ontology.Classes, c) }

// Role prints the name of an object property, or its inverse.
func (m *Manchester) Role(r Role) string {
	name := nameOf(m, &m.ontology.ObjectProperties, r.Property())
	if r.IsInverse() {
		return "inverse " + name
	}
	return name
}

// DataProperty prints the name of p.
func (m *Manchester) DataProperty(p DataProperty) string {
	return nameOf(m, &m.ontology.DataProperties, p)
}

// Individual prints the name of i.
func (m *Manchester) Individual(i Individual) string { return nameOf(m, &m.ontology.Individuals, i) }

// Literal prints a data value.
func (m *Manchester) Literal(l Literal) string {
	p := printer{names: m}
	p.literal(l)
	return p.finish()
}

func nameOf[E ~uint32](m *Manchester, names *Names[E], e E) string {
	if int(e) >= names.Len() || names.IRI(e) == "" {
		return fmt.Sprintf("_:unnamed%d", e)
	}
	return m.shortestName(names.IRI(e))
}
