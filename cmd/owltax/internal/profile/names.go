package profile

import (
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

const (
	owlNamespace  = "http://www.w3.org/2002/07/owl#"
	rdfNamespace  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#"
	xsdNamespace  = "http://www.w3.org/2001/XMLSchema#"
)

// kinds has a bit for each kind of entity as which a name has been met.
type kinds uint8

func bit(kind document.EntityKind) kinds { return 1 << kind }

var kindNames = [...]string{"a class", "a datatype", "an object property", "a data property", "an annotation property", "an individual"}

// builtIn gives the kind of each reserved name that is an entity, other than the datatypes (sections 5.1 to 5.5).
var builtIn = map[string]document.EntityKind{
	owlNamespace + "Thing": document.Class, owlNamespace + "Nothing": document.Class,
	owlNamespace + "topObjectProperty": document.ObjectProperty, owlNamespace + "bottomObjectProperty": document.ObjectProperty,
	owlNamespace + "topDataProperty": document.DataProperty, owlNamespace + "bottomDataProperty": document.DataProperty,
	rdfsNamespace + "label": document.AnnotationProperty, rdfsNamespace + "comment": document.AnnotationProperty,
	rdfsNamespace + "seeAlso": document.AnnotationProperty, rdfsNamespace + "isDefinedBy": document.AnnotationProperty,
	owlNamespace + "deprecated": document.AnnotationProperty, owlNamespace + "versionInfo": document.AnnotationProperty,
	owlNamespace + "priorVersion": document.AnnotationProperty, owlNamespace + "backwardCompatibleWith": document.AnnotationProperty,
	owlNamespace + "incompatibleWith": document.AnnotationProperty,
}

// checkDocuments checks every name, and that the documents hold nothing but OWL 2.
func (c *checker) checkDocuments() {
	for _, d := range c.documents {
		for _, x := range d.Declarations {
			if x.Kind != document.Variable {
				c.meet(x.Entity, x.Position, true)
			}
		}
		for _, a := range d.Axioms {
			declares := a.Kind == owl.TransitiveObjectProperty || a.Kind == owl.SymmetricObjectProperty || a.Kind == owl.InverseFunctionalObjectProperty
			if declares && d.FromRDF && !a.Roles[0].IsInverse() { // Mapping to RDF Graphs, table 6
				c.meet(document.Entity{Kind: document.ObjectProperty, IRI: c.ObjectProperties.IRI(a.Roles[0].Property())}, a.Position, true)
			}
		}
	}
	for _, d := range c.documents {
		for _, iri := range []string{d.IRI, d.VersionIRI} {
			if document.IsBuiltIn(iri) { // section 3.1
				c.report(every, d.Position, c.about(iri, "is reserved, and cannot name an ontology"))
			}
		}
		c.checkAnnotations(d.Annotations, d.Position)
		for _, x := range d.Declarations {
			c.checkAnnotations(x.Annotations, x.Position)
		}
		for _, a := range d.Axioms {
			c.checkNames(d, a)
			c.checkAnnotations(d.AxiomAnnotations[a], a.Position)
		}
		for i := range d.AnnotationAxioms {
			a := &d.AnnotationAxioms[i]
			c.checkAnnotations([]document.Annotation{a.Annotation}, a.Position)
			if a.Kind == document.SubAnnotationPropertyOf {
				c.meet(document.Entity{Kind: document.AnnotationProperty, IRI: a.Value.Text}, a.Position, false)
			}
		}
		for _, rule := range d.Rules {
			c.reportIn(every, rule.Axiom(), says("a rule is no part of OWL 2"))
		}
		if d.Unmapped != nil {
			c.checkUnmapped(d)
		}
	}
}

// checkUnmapped lets pass two idle types, as the W3C's tests for OWL 2 DL do: that which OWL 1 gave to an ontology
// that the header refers to, and owl:NamedIndividual on a blank node.
func (c *checker) checkUnmapped(d *document.Document) {
	g := d.Unmapped
	for _, t := range g.Triples {
		class := g.Text(t.Object)
		if t.Predicate == rdf.Type && (class == owlNamespace+"Ontology" || class == owlNamespace+"NamedIndividual") {
			continue
		}
		c.report(every, owl.Position{File: d.Position.File, Line: t.Line, Column: t.Column}, func() string {
			return "a triple is part of no axiom or annotation: " + wording.Shortened(terms.Triple(c.names, d, t))
		})
	}
}

func (c *checker) checkAnnotations(notes []document.Annotation, at owl.Position) {
	for _, note := range notes {
		if note.Position.File != "" {
			at = note.Position
		}
		c.meet(document.Entity{Kind: document.AnnotationProperty, IRI: note.Property}, at, false)
		c.checkAnnotations(note.Annotations, at)
	}
}

func (c *checker) checkNames(d *document.Document, a *owl.Axiom) {
	terms.Visitor{
		Entity: func(e document.Entity) { c.meet(e, a.Position, false) },
		Class: func(e *owl.ClassExpr) {
			switch written := d.AsWritten[e]; {
			case written.IRI != "":
				c.meet(document.Entity{Kind: document.Class, IRI: written.IRI}, a.Position, false)
			case len(written.DataProperties) > 1: // section 7
				c.reportIn(every, a, says("no data range of OWL 2 fits several properties at once"))
			case e.Op == owl.UnusableClass && written.Count == "":
				c.reportIn(every, a, says("a class expression is ill-formed"))
			}
		},
		Range: func(r *owl.DataRange) {
			if r.Op == owl.UnusableRange {
				c.reportIn(every, a, says("a data range is ill-formed"))
			}
		},
	}.Walk(c.Vocabulary, a)
}

// meet checks an entity where it first stands, against the reserved vocabulary and the typing constraints (section 5.8.1).
// All declarations are met before any use.
func (c *checker) meet(e document.Entity, at owl.Position, isDeclaration bool) {
	before := c.kinds[e.IRI]
	if before&bit(e.Kind) != 0 || strings.HasPrefix(e.IRI, "_:") {
		return
	}
	c.kinds[e.IRI] |= bit(e.Kind)
	if document.IsBuiltIn(e.IRI) {
		switch kind, ok := builtIn[e.IRI]; {
		case ok && kind == e.Kind, e.Kind == document.Datatype && datatypes[e.IRI] != 0:
		case e.Kind == document.Datatype:
			c.report(every, at, c.about(e.IRI, "is not a datatype of OWL 2"))
		default:
			c.report(every, at, c.about(e.IRI, "is reserved, and cannot be "+kindNames[e.Kind]))
		}
		return
	}
	if !isDeclaration && e.Kind != document.NamedIndividual {
		c.report(every, at, c.about(e.IRI, "is used as "+kindNames[e.Kind]+", but not declared as one"))
	}
	for other := range document.NamedIndividual {
		if before&bit(other) != 0 && e.Kind != document.NamedIndividual && isProperty(other) == isProperty(e.Kind) {
			c.report(every, at, c.about(e.IRI, "is both "+kindNames[other]+" and "+kindNames[e.Kind]))
		}
	}
}

func isProperty(kind document.EntityKind) bool {
	return kind == document.ObjectProperty || kind == document.DataProperty || kind == document.AnnotationProperty
}
