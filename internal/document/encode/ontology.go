package encode

import (
	"owltax/internal/atoms"
	"owltax/internal/document"
	"owltax/internal/each"
	"owltax/owl"
)

// FromOntology returns the logical axioms of o as a document that the grammar of OWL 2 allows, with no declarations
// and no prefixes. It leaves out the axioms that say nothing, such as DisjointClasses with one class, spells out
// Booleans of fewer than two operands, and gives each unusable expression an IRI that starts with urn:owltax:unnamed:.
func FromOntology(o *owl.Ontology) *document.Document {
	d := &document.Document{Vocabulary: o.Vocabulary}
	if o.IRI != "" {
		d.IRI, d.VersionIRI = o.IRI, o.VersionIRI
	}
	t := tidier{
		document: d, original: o.Vocabulary,
		classes: map[*owl.ClassExpr]*owl.ClassExpr{}, ranges: map[*owl.DataRange]*owl.DataRange{},
		unusableClasses: placeholders[*owl.ClassExpr]{}, unusableRanges: placeholders[*owl.DataRange]{},
	}
	for _, a := range o.Axioms {
		if a.Kind == owl.DLSafeRule {
			tidy := atoms.Map(a.Rule, t.atom)
			d.Rules = append(d.Rules, document.Rule{Body: tidy.Body, Head: tidy.Head})
			continue
		}
		tidy := *a
		tidy.Classes, tidy.Ranges, tidy.Position = each.Of(a.Classes, t.class), each.Of(a.Ranges, t.dataRange), owl.Position{}
		if !saysNothing(a) {
			d.Axioms = append(d.Axioms, &tidy)
		}
	}
	return d
}

// DeclareAll adds a declaration for each entity of d's vocabulary, apart from the built-in ones.
func DeclareAll(d *document.Document) {
	declare := func(kind document.EntityKind, iri string) {
		d.Declarations = append(d.Declarations, document.Declaration{Entity: document.Entity{Kind: kind, IRI: iri}})
	}
	for c := owl.Nothing + 1; int(c) < d.Classes.Len(); c++ {
		declare(document.Class, nameOf(&d.Classes, "class", c))
	}
	for p := owl.BottomObjectProperty + 1; int(p) < d.ObjectProperties.Len(); p++ {
		declare(document.ObjectProperty, nameOf(&d.ObjectProperties, "objectProperty", p))
	}
	for p := owl.BottomDataProperty + 1; int(p) < d.DataProperties.Len(); p++ {
		declare(document.DataProperty, nameOf(&d.DataProperties, "dataProperty", p))
	}
	for i := range owl.Individual(d.Individuals.Len()) {
		if !d.Individuals.Anonymous(i) {
			declare(document.NamedIndividual, d.Individuals.IRI(i))
		}
	}
}

func saysNothing(a *owl.Axiom) bool {
	switch a.Kind {
	case owl.EquivalentClasses, owl.DisjointClasses, owl.EquivalentObjectProperties, owl.DisjointObjectProperties,
		owl.EquivalentDataProperties, owl.DisjointDataProperties, owl.SameIndividual, owl.DifferentIndividuals:
		return operandCount(a) < 2
	}
	return false
}

// A tidier copies expressions into the forms of the grammar. What is shared stays shared.
type tidier struct {
	document        *document.Document
	original        *owl.Vocabulary
	classes         map[*owl.ClassExpr]*owl.ClassExpr
	ranges          map[*owl.DataRange]*owl.DataRange
	unusableClasses placeholders[*owl.ClassExpr]
	unusableRanges  placeholders[*owl.DataRange]
}

func (t *tidier) atom(a *owl.Atom) {
	switch a.Kind {
	case owl.ClassAtom:
		a.Class = t.class(a.Class)
	case owl.DataRangeAtom:
		a.Range = t.dataRange(a.Range)
	}
}

func (t *tidier) class(c *owl.ClassExpr) *owl.ClassExpr {
	if c.Op == owl.NamedClass {
		return c
	}
	if t.classes[c] == nil {
		t.classes[c] = t.copyClass(c)
	}
	return t.classes[c]
}

func (t *tidier) copyClass(c *owl.ClassExpr) *owl.ClassExpr {
	tidy := *c
	tidy.Operands = each.Of(c.Operands, t.class)
	if c.Range != nil {
		tidy.Range = t.dataRange(c.Range)
	}
	switch c.Op {
	case owl.UnusableClass:
		if t.document.Vocabulary == t.original {
			t.document.Vocabulary = t.original.Clone()
		}
		return t.document.Classes.Add(t.unusableClasses.name("expression", c)).Expr()
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		if filler := c.Operands[0]; filler.Op == owl.NamedClass && filler.Class == owl.Thing {
			tidy.Operands[0] = document.Unqualified
		} else if tidy.Operands[0] == document.Unqualified {
			tidy.Operands[0] = owl.Thing.Expr()
		}
	case owl.ObjectIntersectionOf, owl.ObjectUnionOf, owl.ObjectOneOf:
		switch {
		case len(c.Operands) == 1:
			return tidy.Operands[0]
		case len(c.Operands)+len(c.Individuals) > 0:
		case c.Op == owl.ObjectIntersectionOf:
			return owl.Thing.Expr()
		default:
			return owl.Nothing.Expr()
		}
	}
	return &tidy
}

func (t *tidier) dataRange(r *owl.DataRange) *owl.DataRange {
	if t.ranges[r] == nil {
		t.ranges[r] = t.copyRange(r)
	}
	return t.ranges[r]
}

func (t *tidier) copyRange(r *owl.DataRange) *owl.DataRange {
	named := func(iri string) *owl.DataRange { return &owl.DataRange{Op: owl.NamedDatatype, Datatype: iri} }
	tidy := *r
	tidy.Operands = each.Of(r.Operands, t.dataRange)
	switch r.Op {
	case owl.UnusableRange:
		return named(t.unusableRanges.name("range", r))
	case owl.DatatypeRestriction:
		if len(r.Facets) == 0 {
			return named(r.Datatype)
		}
	case owl.DataIntersectionOf, owl.DataUnionOf, owl.DataOneOf:
		switch {
		case len(r.Operands) == 1:
			return tidy.Operands[0]
		case len(r.Operands)+len(r.Values) > 0:
		case r.Op == owl.DataIntersectionOf:
			return named(rdfsNamespace + "Literal")
		default:
			return &owl.DataRange{Op: owl.DataComplementOf, Operands: []*owl.DataRange{named(rdfsNamespace + "Literal")}}
		}
	}
	return &tidy
}
