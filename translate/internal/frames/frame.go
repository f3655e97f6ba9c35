package frames

import (
	"owltax/internal/manchester"
	"owltax/translate/internal/tree"
)

// An entityFrame is a kind of frame that speaks of one subject.
type entityFrame struct {
	keyword  string
	entity   tree.Kind
	kind     manchester.Kinds
	sections []section
}

// A section is a list, each item of which makes an axiom with the subject of the frame.
type section struct {
	keyword  string
	axiom    tree.Kind
	item     manchester.Kinds // none if the section has a form of its own
	reversed bool             // the subject comes second
}

const (
	class              = manchester.Class
	objectProperty     = manchester.ObjectProperty
	dataProperty       = manchester.DataProperty
	individual         = manchester.Individual
	datatype           = manchester.Datatype
	annotationProperty = manchester.AnnotationProperty
)

// entityFrames follows sections 2.4 and 2.5 of the note. The sections that start with Super, and Individuals and
// Inverses, are the OWL API's.
var entityFrames = []entityFrame{
	{"Class:", tree.Class, class, []section{
		{"SubClassOf:", tree.SubClassOf, class, false},
		{"EquivalentTo:", tree.EquivalentClasses, class, false},
		{"DisjointWith:", tree.DisjointClasses, class, false},
		{"DisjointUnionOf:", tree.DisjointUnion, 0, false},
		{"HasKey:", tree.HasKey, 0, false},
		{"SuperClassOf:", tree.SubClassOf, class, true},
		{"Individuals:", tree.ClassAssertion, individual, false},
	}},
	{"ObjectProperty:", tree.ObjectProperty, objectProperty, []section{
		{"Domain:", tree.ObjectPropertyDomain, class, false},
		{"Range:", tree.ObjectPropertyRange, class, false},
		{"Characteristics:", tree.FunctionalObjectProperty, 0, false},
		{"SubPropertyOf:", tree.SubObjectPropertyOf, objectProperty, false},
		{"EquivalentTo:", tree.EquivalentObjectProperties, objectProperty, false},
		{"DisjointWith:", tree.DisjointObjectProperties, objectProperty, false},
		{"InverseOf:", tree.InverseObjectProperties, objectProperty, false},
		{"SubPropertyChain:", tree.ObjectPropertyChain, 0, false},
		{"SuperPropertyOf:", tree.SubObjectPropertyOf, objectProperty, true},
		{"Inverses:", tree.InverseObjectProperties, objectProperty, false},
	}},
	{"DataProperty:", tree.DataProperty, dataProperty, []section{
		{"Domain:", tree.DataPropertyDomain, class, false},
		{"Range:", tree.DataPropertyRange, datatype, false},
		{"Characteristics:", tree.FunctionalDataProperty, 0, false},
		{"SubPropertyOf:", tree.SubDataPropertyOf, dataProperty, false},
		{"EquivalentTo:", tree.EquivalentDataProperties, dataProperty, false},
		{"DisjointWith:", tree.DisjointDataProperties, dataProperty, false},
		{"SuperPropertyOf:", tree.SubDataPropertyOf, dataProperty, true},
	}},
	{"AnnotationProperty:", tree.AnnotationProperty, annotationProperty, []section{
		{"Domain:", tree.AnnotationPropertyDomain, anyIRI, false},
		{"Range:", tree.AnnotationPropertyRange, anyIRI, false},
		{"SubPropertyOf:", tree.SubAnnotationPropertyOf, annotationProperty, false},
		{"SuperPropertyOf:", tree.SubAnnotationPropertyOf, annotationProperty, true},
	}},
	{"Individual:", tree.NamedIndividual, individual, []section{
		{"Types:", tree.ClassAssertion, class, true},
		{"Facts:", tree.ObjectPropertyAssertion, 0, false},
		{"SameAs:", tree.SameIndividual, individual, false},
		{"DifferentFrom:", tree.DifferentIndividuals, individual, false},
	}},
	{"Datatype:", tree.Datatype, datatype, []section{
		{"EquivalentTo:", tree.DatatypeDefinition, datatype, false},
	}},
}

// listFrames are the frames that make one axiom of a list.
var listFrames = []section{
	{keyword: "EquivalentClasses:", axiom: tree.EquivalentClasses, item: class},
	{keyword: "DisjointClasses:", axiom: tree.DisjointClasses, item: class},
	{keyword: "EquivalentProperties:", axiom: tree.EquivalentObjectProperties, item: manchester.Property},
	{keyword: "DisjointProperties:", axiom: tree.DisjointObjectProperties, item: manchester.Property},
	{keyword: "SameIndividual:", axiom: tree.SameIndividual, item: individual},
	{keyword: "DifferentIndividuals:", axiom: tree.DifferentIndividuals, item: individual},
}

// frame ::= datatypeFrame | classFrame | objectPropertyFrame | dataPropertyFrame | annotationPropertyFrame
//
//	| individualFrame | misc
func (r *reader) frame() {
	start := r.Peek().Start
	for i := range entityFrames {
		if r.Skip(entityFrames[i].keyword) {
			r.entityFrame(&entityFrames[i])
			return
		}
	}
	for _, f := range listFrames {
		if r.Skip(f.keyword) {
			r.add(statement{kind: f.axiom, start: start, annotations: r.annotations(), args: r.items(",", f.item)})
			return
		}
	}
	if r.Skip("Rule:") {
		r.rule(start)
		return
	}
	r.FailFor(`a frame such as "Class:"`)
}

// entityFrame reads what follows the keyword. As the OWL API writes general axioms, the subject of a class frame may
// be any class expression, and that of an object property frame an inverse.
func (r *reader) entityFrame(f *entityFrame) {
	declaration := statement{kind: f.entity, start: r.Peek().Start, annotations: r.annotations()}
	start := r.Peek().Start
	var subject node
	if f.kind == datatype {
		subject = r.Name(datatype)
	} else {
		subject = r.item(f.kind)
	}
	size := r.Peek().Start - start
	if subject.Op == manchester.Name && !isAnonymous(subject.Text) {
		declaration.args = []node{subject}
		r.declared[subject.Text] |= f.kind
		r.add(declaration)
	}
	for more := true; more; {
		before := len(r.statements)
		more = r.section(f, subject)
		if r.repeated -= size * (len(r.statements) - before); r.repeated < 0 {
			r.FailAt(start, "this subject is too long for so many axioms: give it a short name")
		}
	}
	r.observed(subject)
}

// section reports whether there was one.
func (r *reader) section(f *entityFrame, subject node) bool {
	if r.At("Annotations:") {
		r.needsName(subject)
		for _, a := range r.annotations() {
			a.kind, a.args = tree.AnnotationAssertion, []node{a.args[0], subject, a.args[1]}
			r.statements = append(r.statements, a)
		}
		return true
	}
	for _, s := range f.sections {
		if !r.Accept(s.keyword) {
			continue
		}
		for more := true; more; more = r.Accept(",") {
			axiom := statement{kind: s.axiom, annotations: r.annotations()}
			axiom.start = r.Peek().Start
			switch {
			case s.item == 0:
				r.ownForm(&axiom, subject)
			case s.reversed:
				axiom.args = []node{r.observed(r.item(s.item)), subject}
			default:
				axiom.args = []node{subject, r.observed(r.item(s.item))}
			}
			r.statements = append(r.statements, axiom)
		}
		return true
	}
	return false
}

func (r *reader) needsName(subject node) {
	if subject.Op != manchester.Name {
		r.FailAt(subject.Start, "this frame has a section that only a name can have: give the expression one")
	}
}

// item reads an expression of the given kinds, or a name where they have no expressions.
func (r *reader) item(kinds manchester.Kinds) node {
	switch {
	case kinds&^manchester.Range == 0:
		return r.Expression(kinds)
	case kinds&^manchester.Property == 0:
		return r.Property(kinds)
	}
	return r.Name(kinds)
}

func (r *reader) items(separator string, kinds manchester.Kinds) []node {
	return manchester.List(r.Parser, separator, func() node { return r.observed(r.item(kinds)) })
}

func (r *reader) add(s statement) {
	if s.kind == tree.EquivalentObjectProperties || s.kind == tree.DisjointObjectProperties {
		r.observeAlike(s.args)
	}
	r.statements = append(r.statements, s)
}
