package build

import (
	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// A statement is an axiom or an annotation, with its own annotations set apart from its other arguments.
type statement struct {
	*tree.Node
	annotations, args []tree.Node
}

func split(n *tree.Node) statement {
	i := 0
	for i < len(n.Args) && n.Args[i].Kind == tree.Annotation {
		i++
	}
	return statement{n, n.Args[:i], n.Args[i:]}
}

func (b *Builder) takes(s statement, count int) bool { return b.counts(s.Node, s.args, count, count) }

// A form is the grammar of a logical axiom (Structural Specification, section 9): how many arguments it has of each
// sort, in the order of the fields. The grammar wants two or more for many, but one has a plain meaning too.
type form struct {
	kind                                                          owl.AxiomKind
	roles, dataProperties, classes, ranges, individuals, literals int
}

const many = -1

var forms = [...]form{
	tree.SubClassOf:        {kind: owl.SubClassOf, classes: 2},
	tree.EquivalentClasses: {kind: owl.EquivalentClasses, classes: many},
	tree.DisjointClasses:   {kind: owl.DisjointClasses, classes: many},
	tree.DisjointUnion:     {kind: owl.DisjointUnion, classes: many},

	tree.SubObjectPropertyOf:             {kind: owl.SubObjectPropertyOf, roles: 2},
	tree.EquivalentObjectProperties:      {kind: owl.EquivalentObjectProperties, roles: many},
	tree.DisjointObjectProperties:        {kind: owl.DisjointObjectProperties, roles: many},
	tree.InverseObjectProperties:         {kind: owl.InverseObjectProperties, roles: 2},
	tree.ObjectPropertyDomain:            {kind: owl.ObjectPropertyDomain, roles: 1, classes: 1},
	tree.ObjectPropertyRange:             {kind: owl.ObjectPropertyRange, roles: 1, classes: 1},
	tree.FunctionalObjectProperty:        {kind: owl.FunctionalObjectProperty, roles: 1},
	tree.InverseFunctionalObjectProperty: {kind: owl.InverseFunctionalObjectProperty, roles: 1},
	tree.ReflexiveObjectProperty:         {kind: owl.ReflexiveObjectProperty, roles: 1},
	tree.IrreflexiveObjectProperty:       {kind: owl.IrreflexiveObjectProperty, roles: 1},
	tree.SymmetricObjectProperty:         {kind: owl.SymmetricObjectProperty, roles: 1},
	tree.AsymmetricObjectProperty:        {kind: owl.AsymmetricObjectProperty, roles: 1},
	tree.TransitiveObjectProperty:        {kind: owl.TransitiveObjectProperty, roles: 1},

	tree.SubDataPropertyOf:        {kind: owl.SubDataPropertyOf, dataProperties: 2},
	tree.EquivalentDataProperties: {kind: owl.EquivalentDataProperties, dataProperties: many},
	tree.DisjointDataProperties:   {kind: owl.DisjointDataProperties, dataProperties: many},
	tree.DataPropertyDomain:       {kind: owl.DataPropertyDomain, dataProperties: 1, classes: 1},
	tree.DataPropertyRange:        {kind: owl.DataPropertyRange, dataProperties: 1, ranges: 1},
	tree.FunctionalDataProperty:   {kind: owl.FunctionalDataProperty, dataProperties: 1},
	tree.DatatypeDefinition:       {kind: owl.DatatypeDefinition, ranges: 2},

	tree.SameIndividual:                  {kind: owl.SameIndividual, individuals: many},
	tree.DifferentIndividuals:            {kind: owl.DifferentIndividuals, individuals: many},
	tree.ClassAssertion:                  {kind: owl.ClassAssertion, classes: 1, individuals: 1},
	tree.ObjectPropertyAssertion:         {kind: owl.ObjectPropertyAssertion, roles: 1, individuals: 2},
	tree.NegativeObjectPropertyAssertion: {kind: owl.NegativeObjectPropertyAssertion, roles: 1, individuals: 2},
	tree.DataPropertyAssertion:           {kind: owl.DataPropertyAssertion, dataProperties: 1, individuals: 1, literals: 1},
	tree.NegativeDataPropertyAssertion:   {kind: owl.NegativeDataPropertyAssertion, dataProperties: 1, individuals: 1, literals: 1},
}

// arity returns the number of arguments, or else many.
func (f *form) arity() int {
	return f.roles + f.dataProperties + f.classes + f.ranges + f.individuals + f.literals
}

func (b *Builder) statement(s statement) {
	switch s.Kind {
	case tree.Declaration:
		b.declaration(s)
	case tree.AnnotationAssertion:
		b.annotationAssertion(s)
	case tree.SubAnnotationPropertyOf, tree.AnnotationPropertyDomain, tree.AnnotationPropertyRange:
		b.annotationPropertyAxiom(s)
	case tree.DLSafeRule:
		b.rule(s)
	case tree.HasKey:
		b.key(s)
	default:
		if int(s.Kind) >= len(forms) || forms[s.Kind].arity() == 0 {
			b.expected("an axiom", s.Node)
		} else if f := &forms[s.Kind]; f.arity() == many && b.counts(s.Node, s.args, 1, unbounded) || f.arity() != many && b.takes(s, f.arity()) {
			b.axiom(s, f)
		}
	}
}

func (b *Builder) axiom(s statement, f *form) {
	switch s.Kind {
	case tree.DisjointUnion:
		b.needsName(&s.args[0], tree.Class)
	case tree.DatatypeDefinition:
		b.needsName(&s.args[0], tree.Datatype)
	case tree.SubObjectPropertyOf:
		if s.args[0].Kind == tree.ObjectPropertyChain {
			b.chain(s)
			return
		}
	case tree.ClassAssertion:
		if b.assertsReservedType(s) {
			return
		}
	}
	if b.assertsAxiom(s) || b.speaksOfBuiltInAnnotation(s, f) {
		return
	}
	rest := s.args
	next := func(count int) (args []tree.Node) {
		if count == many {
			count = len(rest)
		}
		args, rest = rest[:count], rest[count:]
		return args
	}
	a := b.newAxiom(s, f.kind)
	a.Roles = b.roleList(s.Node, next(f.roles))
	a.DataProperties = b.dataPropertyList(s.Node, next(f.dataProperties))
	if s.Kind == tree.ObjectPropertyRange {
		a.Classes = b.filler(&s.args[0], rest, s.Node)
	} else {
		a.Classes = b.classList(s.Node, next(f.classes))
	}
	for range f.ranges {
		a.Ranges = append(a.Ranges, b.dataRange(&next(1)[0], s.Node))
	}
	a.Individuals = b.individualList(s.Node, next(f.individuals))
	if f.literals > 0 {
		a.Value = &b.literalList(s.Node, rest)[0]
	}
	b.annotateAxiom(a, s)
}

func (b *Builder) newAxiom(s statement, kind owl.AxiomKind) *owl.Axiom {
	a := &b.slabs.Axioms.Take(1)[0]
	a.Kind, a.Position = kind, b.at(s.Node)
	b.document.Axioms = grow.Append(b.document.Axioms, a)
	return a
}

func (b *Builder) annotateAxiom(a *owl.Axiom, s statement) {
	if annotations, d := b.annotationsOf(s), b.document; len(annotations) > 0 {
		if d.AxiomAnnotations == nil {
			d.AxiomAnnotations = make(map[*owl.Axiom][]document.Annotation)
		}
		d.AxiomAnnotations[a] = annotations
	}
}

func (b *Builder) chain(s statement) {
	if chain := &s.args[0]; b.counts(chain, chain.Args, 1, unbounded) {
		super := b.role(&s.args[1], s.Node)
		a := b.newAxiom(s, owl.SubObjectPropertyOf)
		a.Roles = append(b.roleList(chain, chain.Args), super)
		b.annotateAxiom(a, s)
	}
}

func (b *Builder) key(s statement) {
	if !b.takes(s, 3) {
		return
	}
	objects, data := &s.args[1], &s.args[2]
	if objects.Kind != tree.List || data.Kind != tree.List {
		b.fail(s.Node, "HasKey needs its object properties in parentheses, and then its data properties in parentheses")
		return
	}
	a := b.newAxiom(s, owl.HasKey)
	a.Classes, a.Roles, a.DataProperties = b.classList(s.Node, s.args[:1]), b.roleList(s.Node, objects.Args), b.dataPropertyList(s.Node, data.Args)
	b.annotateAxiom(a, s)
	if len(a.Roles)+len(a.DataProperties) == 0 {
		b.lose(mapping.BrokenList, s.Node, "%s owl:hasKey rdf:nil is left out: the key is empty; list the properties in it", b.show(&s.args[0]))
	}
}

var entityKinds = map[tree.Kind]document.EntityKind{
	tree.Class: document.Class, tree.Datatype: document.Datatype, tree.NamedIndividual: document.NamedIndividual,
	tree.ObjectProperty: document.ObjectProperty, tree.DataProperty: document.DataProperty, tree.AnnotationProperty: document.AnnotationProperty,
}

func (b *Builder) declaration(s statement) {
	if !b.takes(s, 1) {
		return
	}
	entity := &s.args[0]
	kind, ok := entityKinds[entity.Kind]
	if !ok {
		b.expected("an entity such as Class or ObjectProperty", entity)
		return
	}
	id := b.name(entity, entity.Kind, "an entity")
	b.declare(id, kind, s.Node)
	if annotations := b.annotationsOf(s); b.keep == Everything {
		b.document.Declarations = grow.Append(b.document.Declarations, document.Declaration{
			Entity: document.Entity{Kind: kind, IRI: b.iri(id)}, Annotations: annotations, Position: b.at(s.Node),
		})
	}
}

// declare makes a name an entity of the closure. A declaration alone does not do that to a reserved name.
func (b *Builder) declare(id nameID, kind document.EntityKind, at *tree.Node) {
	switch {
	case kind == document.NamedIndividual:
		b.namedIndividual(id)
	case b.byID[id].meaning != mapping.Ordinary:
	case kind == document.Class:
		b.namedClass(id, at)
	case kind == document.Datatype:
		b.namedDatatype(id)
	case kind == document.ObjectProperty:
		b.useAsObjectProperty(b.property(id), at)
	case kind == document.DataProperty:
		b.useAsDataProperty(b.property(id), at)
	default:
		b.property(id).annotates = true
	}
}
