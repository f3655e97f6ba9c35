package build

import (
	"slices"

	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// A tool that converts RDF may take a triple with a reserved name for an axiom about that name. Such an axiom is
// read as the triple was meant, where that is plain.

// filler builds the class, if there is one, that the values of an object property are in. Where that is a built-in
// datatype, [Builder.AppendPlain] reads the property as a data property of the same name.
func (b *Builder) filler(role *tree.Node, class []tree.Node, in *tree.Node) []*owl.ClassExpr {
	if len(class) == 0 || !isName(&class[0], tree.Class) {
		return b.classList(in, class)
	}
	id := b.name(&class[0], tree.Class, "a class")
	if b.byID[id].meaning == mapping.BuiltInDatatype {
		if p, _, inverted := b.objectProperty(role); !inverted {
			p.withDatatype.note(in)
			b.mayNotBePlain()
			return b.slabs.Operands.Of(b.standIn(owl.ClassExpr{Op: owl.UnusableClass}, document.Written{IRI: b.iri(id)}))
		}
	}
	return b.slabs.Operands.Of(b.namedClass(id, in))
}

// assertsReservedType builds s if it is like ClassAssertion(owl:Class :A), which says no more than a declaration,
// or like ClassAssertion(owl:TransitiveProperty :p).
func (b *Builder) assertsReservedType(s statement) bool {
	if !isName(&s.args[0], tree.Class) {
		return false
	}
	id, member := b.name(&s.args[0], tree.Class, "a class"), &s.args[1]
	iri := b.iri(id)
	switch b.byID[id].meaning {
	case mapping.Type:
		if kind, ok := mapping.DeclaredBy(iri); ok && isName(member, tree.NamedIndividual) {
			b.declare(b.name(member, tree.NamedIndividual, "an individual"), kind, s.Node)
		}
	case mapping.LogicalType:
		if _, ok := mapping.CharacteristicOf(iri); ok && isName(member, tree.NamedIndividual) {
			b.characteristics = append(b.characteristics, len(b.document.Axioms))
			break
		}
		b.lose(mapping.MixedKinds, s.Node, "%s is part of OWL's syntax, and loses its meaning as the class of an assertion: write the axiom that it stands for", mapping.ShowIRI(iri))
	default:
		return false
	}
	a := b.newAxiom(s, owl.ClassAssertion)
	a.Classes = b.slabs.Operands.Of(b.standIn(owl.ClassExpr{Op: owl.UnusableClass}, document.Written{IRI: iri}))
	a.Individuals = b.individualList(s.Node, s.args[1:])
	b.annotateAxiom(a, s)
	return true
}

// readCharacteristics finds what each assertion like ClassAssertion(owl:FunctionalProperty :p) stands for. That rests
// on the kind of the property, which only the whole closure can tell. The document keeps the assertion as it is written.
func (b *Builder) readCharacteristics() {
	d, names := b.document, b.closure
	b.meant = make(map[*owl.Axiom]*owl.Axiom)
	for _, i := range b.characteristics {
		a := d.Axioms[i]
		kind, _ := mapping.CharacteristicOf(d.AsWritten[a.Classes[0]].IRI)
		iri, at := names.Individuals.IRI(a.Individuals[0]), &tree.Node{Line: a.Position.Line, Column: a.Position.Column}
		data, isData := names.DataProperties.Find(iri)
		_, isObject := names.ObjectProperties.Find(iri)
		meant := &owl.Axiom{Kind: kind, Position: a.Position}
		switch onlyData := isData && !isObject; {
		case onlyData && kind == owl.FunctionalObjectProperty:
			meant.Kind, meant.DataProperties = owl.FunctionalDataProperty, []owl.DataProperty{data}
		case onlyData && kind == owl.InverseFunctionalObjectProperty:
			b.lose(mapping.MixedKinds, at, mapping.InverseFunctionalData, mapping.ShowIRI(iri))
			meant.Kind, meant.Classes, meant.DataProperties = owl.HasKey, []*owl.ClassExpr{owl.Thing.Expr()}, []owl.DataProperty{data}
		case onlyData:
			b.lose(mapping.MixedKinds, at, mapping.OtherKindOfProperty, mapping.ShowIRI(iri), "a data property", "an object property")
			fallthrough
		default:
			meant.Roles = []owl.Role{names.ObjectProperties.Add(iri).Role()}
		}
		b.meant[a] = meant
	}
}

// assertedAxioms are the axioms between two names whose triples a converter may have taken for assertions.
var assertedAxioms = map[string]tree.Kind{
	rdfNamespace + "type": tree.ClassAssertion, rdfsNamespace + "subClassOf": tree.SubClassOf,
	owlNamespace + "equivalentClass": tree.EquivalentClasses, owlNamespace + "disjointWith": tree.DisjointClasses,
	owlNamespace + "sameAs": tree.SameIndividual, owlNamespace + "differentFrom": tree.DifferentIndividuals,
}

// assertsAxiom builds the axiom that s stands for if it is like ObjectPropertyAssertion(owl:sameAs :a :b).
func (b *Builder) assertsAxiom(s statement) bool {
	if s.Kind != tree.ObjectPropertyAssertion {
		return false
	}
	p, _, inverted := b.objectProperty(&s.args[0])
	if p.meaning != mapping.Syntax || inverted {
		return false
	}
	kind, ok := assertedAxioms[p.iri]
	if !ok {
		return false
	}
	args := []tree.Node{*b.bareIndividual(&s.args[1], s.Node), *b.bareIndividual(&s.args[2], s.Node)}
	if kind == tree.ClassAssertion {
		slices.Reverse(args)
	}
	if !isName(&args[0], tree.IRI) && forms[kind].classes != 0 || !isName(&args[1], tree.IRI) && forms[kind].individuals == 0 {
		return false // an anonymous individual is no class
	}
	b.axiom(statement{&tree.Node{Kind: kind, Line: s.Line, Column: s.Column}, s.annotations, args}, &forms[kind])
	return true
}

// speaksOfBuiltInAnnotation builds s if it is like DataPropertyAssertion(rdfs:label :a "a"), and so has no logical meaning.
func (b *Builder) speaksOfBuiltInAnnotation(s statement, f *form) bool {
	entity := tree.ObjectProperty
	if f.dataProperties != 0 {
		entity = tree.DataProperty
	}
	switch s.Kind {
	case tree.ObjectPropertyAssertion, tree.DataPropertyAssertion:
		return b.assertsBuiltInAnnotation(s, entity)
	case tree.SubObjectPropertyOf, tree.SubDataPropertyOf:
		return b.impliesBuiltInAnnotation(s, f, entity)
	case tree.ObjectPropertyDomain, tree.DataPropertyDomain:
		return b.boundsBuiltInAnnotation(s, document.AnnotationPropertyDomain, entity, tree.Class)
	case tree.ObjectPropertyRange:
		return b.boundsBuiltInAnnotation(s, document.AnnotationPropertyRange, entity, tree.Class)
	case tree.DataPropertyRange:
		return b.boundsBuiltInAnnotation(s, document.AnnotationPropertyRange, entity, tree.Datatype)
	}
	return false
}

// builtInAnnotation returns the property that n names, if that is a built-in annotation property.
func (b *Builder) builtInAnnotation(n *tree.Node, entity tree.Kind) *property {
	if !isName(n, entity) {
		return nil
	}
	if p := b.logicalProperty(n, entity); p.meaning == mapping.BuiltInAnnotationProperty {
		return p
	}
	return nil
}

// impliesBuiltInAnnotation keeps the axiom only for a whole document, and [Builder.AppendPlain] leaves it out.
func (b *Builder) impliesBuiltInAnnotation(s statement, f *form, entity tree.Kind) bool {
	super := b.builtInAnnotation(&s.args[1], entity)
	if super == nil || !isName(&s.args[0], entity) {
		return false
	}
	sub := b.logicalProperty(&s.args[0], entity)
	if b.declare(sub.id, entityKinds[entity], &s.args[0]); b.keep != Everything {
		b.annotationsOf(s)
		return true
	}
	a := b.newAxiom(s, f.kind)
	for _, p := range [...]*property{sub, super} {
		if entity == tree.ObjectProperty {
			a.Roles = append(a.Roles, b.useAsObjectProperty(p, s.Node).Role())
		} else {
			a.DataProperties = append(a.DataProperties, b.useAsDataProperty(p, s.Node))
		}
	}
	b.annotateAxiom(a, s)
	return true
}

func (b *Builder) boundsBuiltInAnnotation(s statement, kind document.AnnotationAxiomKind, entity, bound tree.Kind) bool {
	p := b.builtInAnnotation(&s.args[0], entity)
	if p == nil || !isName(&s.args[1], bound) {
		return false
	}
	b.relateAnnotationProperty(s, kind, p, b.keepKind(&s.args[1], bound, s))
	return true
}

// keepKind declares a name in s, whose kind would not show in the annotation axiom that takes the place of s.
func (b *Builder) keepKind(n *tree.Node, entity tree.Kind, s statement) nameID {
	id := b.name(n, entity, "a name")
	if b.declare(id, entityKinds[entity], n); b.keep == Everything && b.byID[id].meaning == mapping.Ordinary {
		b.document.Declarations = grow.Append(b.document.Declarations,
			document.Declaration{Entity: document.Entity{Kind: entityKinds[entity], IRI: b.iri(id)}, Position: b.at(s.Node)})
	}
	return id
}

func (b *Builder) assertsBuiltInAnnotation(s statement, entity tree.Kind) bool {
	p := b.logicalProperty(&s.args[0], entity)
	if entity == tree.ObjectProperty {
		p.asObject.assertion.note(s.Node)
	} else {
		p.asData.assertion.note(s.Node)
	}
	if p.meaning != mapping.BuiltInAnnotationProperty || !isName(&s.args[0], entity) {
		return false
	}
	subject, value := b.bareIndividual(&s.args[1], s.Node), &s.args[2]
	if entity == tree.ObjectProperty {
		value = b.bareIndividual(value, s.Node)
	} else if value.Kind != tree.Literal {
		b.expected("a literal", value)
	}
	for _, n := range [...]*tree.Node{subject, value} {
		if n.Kind == tree.IRI {
			b.keepKind(n, tree.NamedIndividual, s)
		}
	}
	b.assertAnnotation(s, p, subject, value)
	return true
}

// bareIndividual builds an individual, and returns the leaf that names it.
func (b *Builder) bareIndividual(n, in *tree.Node) *tree.Node {
	if b.individual(n, in); n.Kind == tree.NamedIndividual && b.fault == nil {
		return &n.Args[0]
	}
	return n
}
