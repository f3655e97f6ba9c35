package build

import (
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// A property is a name that the document uses as a property of one kind or, outside OWL 2 DL, of several.
type property struct {
	id      nameID
	iri     string
	meaning mapping.Meaning

	object    owl.ObjectProperty
	data      owl.DataProperty
	annotates bool // it is an annotation property
	givesText bool // its literal values are kept in any case

	firstAxiom    place         // that gives it an annotation superproperty, domain or range
	withDatatype  place         // where it stands as an object property with a datatype for its values
	subproperties []subproperty // as an annotation property

	asObject, asData usage
}

type subproperty struct {
	*property
	at place
}

// A usage tells where a property is first met as one kind, or with that kind's values.
type usage struct {
	use        place // as that kind
	assertion  place // as that kind, in an assertion
	annotation place // as an annotation property
}

// A place is a position in the document. The zero place is none.
type place struct{ line, column uint32 }

func (p place) exists() bool { return p.line != 0 }

// note keeps the first place only.
func (p *place) note(n *tree.Node) {
	if !p.exists() {
		*p = place{n.Line, n.Column}
	}
}

func (b *Builder) property(id nameID) *property {
	name := &b.byID[id]
	if name.property == nil {
		iri := b.iri(id)
		name.property = &property{id: id, iri: iri, meaning: name.meaning, givesText: b.KeepsValuesOf(iri)}
		b.properties = append(b.properties, name.property)
	}
	return name.property
}

func (b *Builder) useAsObjectProperty(p *property, at *tree.Node) owl.ObjectProperty {
	if !p.asObject.use.exists() {
		p.asObject.use.note(at)
		p.object = b.objectProperties.number(p.iri)
	}
	return p.object
}

func (b *Builder) useAsDataProperty(p *property, at *tree.Node) owl.DataProperty {
	if !p.asData.use.exists() {
		p.asData.use.note(at)
		p.data = b.dataProperties.number(p.iri)
	}
	return p.data
}

// objectProperty returns the name inside an object property expression, and whether it is read backwards.
func (b *Builder) objectProperty(n *tree.Node) (p *property, name *tree.Node, inverted bool) {
	for n.Kind == tree.ObjectInverseOf && b.counts(n, n.Args, 1, 1) {
		n, inverted = &n.Args[0], !inverted
	}
	return b.property(b.name(n, tree.ObjectProperty, "an object property")), n, inverted
}

func (b *Builder) role(n, in *tree.Node) owl.Role {
	p, name, inverted := b.objectProperty(n)
	b.checkProperty(p, mapping.BuiltInObjectProperty, in)
	role := b.useAsObjectProperty(p, name).Role()
	if inverted {
		return role.Inverse()
	}
	return role
}

func (b *Builder) dataProperty(n, in *tree.Node) owl.DataProperty {
	p := b.property(b.name(n, tree.DataProperty, "a data property"))
	b.checkProperty(p, mapping.BuiltInDataProperty, in)
	return b.useAsDataProperty(p, n)
}

func (b *Builder) annotationProperty(n *tree.Node) *property {
	p := b.property(b.name(n, tree.AnnotationProperty, "an annotation property"))
	p.annotates = true
	return p
}

// logicalProperty returns the property that n is, or is the inverse of, if n is well-formed.
func (b *Builder) logicalProperty(n *tree.Node, entity tree.Kind) *property {
	if entity == tree.ObjectProperty {
		p, _, _ := b.objectProperty(n)
		return p
	}
	return b.property(b.name(n, tree.DataProperty, "a data property"))
}
