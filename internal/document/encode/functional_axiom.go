package encode

import (
	"owltax/internal/document"
	"owltax/owl"
)

// openAnnotated starts a construct, whose annotations come before its other arguments.
func (p *Printer) openAnnotated(keyword string, notes []document.Annotation) {
	p.open(keyword)
	for i := range notes {
		p.annotation(&notes[i])
	}
}

func (p *Printer) annotation(a *document.Annotation) {
	p.openAnnotated("Annotation", a.Annotations)
	p.iri(a.Property)
	p.value(&a.Value)
	p.close()
}

func group[T any](p *Printer, keyword string, items []T, write func(T)) {
	p.open(keyword)
	all(items, write)
	p.close()
}

func (p *Printer) axiom(a *owl.Axiom, notes []document.Annotation) {
	p.begin(a.Position)
	if a.Kind == owl.DisjointUnion && a.Classes[0].Op != owl.NamedClass {
		p.fail("functional syntax can make only a named class a disjoint union: give this one a name")
	}
	p.openAnnotated(a.Kind.String(), notes)
	switch last := len(a.Roles) - 1; {
	case a.Kind == owl.HasKey:
		p.class(a.Classes[0])
		group(p, "", a.Roles, p.role)
		group(p, "", a.DataProperties, p.dataProperty)
	case a.Kind == owl.SubObjectPropertyOf && last > 1:
		group(p, "ObjectPropertyChain", a.Roles[:last], p.role)
		p.role(a.Roles[last])
	default:
		// Every other axiom takes the fields that it uses in this order.
		all(a.Roles, p.role)
		all(a.DataProperties, p.dataProperty)
		all(a.Classes, p.class)
		all(a.Ranges, p.dataRange)
		all(a.Individuals, p.individual)
		if a.Value != nil {
			p.literal(*a.Value)
		}
	}
	p.close()
}

var entityKeywords = [...]string{
	document.Class: "Class", document.Datatype: "Datatype", document.ObjectProperty: "ObjectProperty",
	document.DataProperty: "DataProperty", document.AnnotationProperty: "AnnotationProperty", document.NamedIndividual: "NamedIndividual",
}

func (p *Printer) declaration(d *document.Declaration) {
	p.begin(d.Position)
	p.openAnnotated("Declaration", d.Annotations)
	p.wrappedIRI(entityKeywords[d.Kind], d.IRI)
	p.close()
}

func (p *Printer) wrappedIRI(keyword, iri string) {
	p.open(keyword)
	p.iri(iri)
	p.close()
}

var annotationAxiomKeywords = [...]string{
	document.AnnotationAssertion: "AnnotationAssertion", document.SubAnnotationPropertyOf: "SubAnnotationPropertyOf",
	document.AnnotationPropertyDomain: "AnnotationPropertyDomain", document.AnnotationPropertyRange: "AnnotationPropertyRange",
}

func (p *Printer) annotationAxiom(a *document.AnnotationAxiom) {
	p.begin(a.Position)
	p.openAnnotated(annotationAxiomKeywords[a.Kind], a.Annotations)
	p.iri(a.Property)
	if a.Kind == document.AnnotationAssertion {
		p.resource(a.Subject)
	}
	p.value(&a.Value)
	p.close()
}

// rule writes a rule as the OWL API does (Glimm and others, "A Syntax for Rules in OWL 2").
func (p *Printer) rule(r *document.Rule) {
	p.begin(r.Position)
	if r.IRI != "" {
		p.fail("functional syntax cannot hold the name of the rule %.200q: make it a label, or write an RDF syntax", r.IRI)
	}
	p.openAnnotated("DLSafeRule", r.Annotations)
	group(p, "Body", r.Body, p.atom)
	group(p, "Head", r.Head, p.atom)
	p.close()
}

var atomKeywords = [...]string{
	document.ClassAtom: "ClassAtom", document.DataRangeAtom: "DataRangeAtom", document.ObjectPropertyAtom: "ObjectPropertyAtom",
	document.DataPropertyAtom: "DataPropertyAtom", document.SameIndividualAtom: "SameIndividualAtom",
	document.DifferentIndividualsAtom: "DifferentIndividualsAtom", document.BuiltInAtom: "BuiltInAtom",
}

func (p *Printer) atom(a document.Atom) {
	p.open(atomKeywords[a.Kind])
	switch a.Kind {
	case document.ClassAtom:
		p.class(a.Class)
	case document.DataRangeAtom:
		p.dataRange(a.Range)
	case document.ObjectPropertyAtom:
		p.role(a.Role)
	case document.DataPropertyAtom:
		p.dataProperty(a.DataProperty)
	case document.BuiltInAtom:
		p.iri(a.BuiltIn)
	}
	for _, argument := range a.Arguments {
		switch {
		case argument.Variable != "":
			p.wrappedIRI("Variable", argument.Variable)
		case argument.Value != nil:
			p.literal(*argument.Value)
		case a.Kind == document.BuiltInAtom:
			p.fail("functional syntax cannot give an individual to a built-in: write an RDF syntax")
		default:
			p.individual(argument.Individual)
		}
	}
	p.close()
}
