package build

import (
	"strconv"

	"owltax/internal/grow"
	"owltax/owl"
	"owltax/translate/internal/mapping"
	"owltax/translate/internal/tree"
)

// names holds the IRIs and the entities of one document.
type names struct {
	table

	classes          newcomers[owl.Class]
	objectProperties newcomers[owl.ObjectProperty]
	dataProperties   newcomers[owl.DataProperty]
	individuals      newcomers[owl.Individual]

	properties []*property
	datatypes  map[nameID]*owl.DataRange
	anonymous  map[string]owl.Individual // by the label in the file, which means nothing in any other
}

func newNames(v *owl.Vocabulary) names {
	return names{
		table:            newTable(),
		classes:          newcomers[owl.Class]{known: &v.Classes},
		objectProperties: newcomers[owl.ObjectProperty]{known: &v.ObjectProperties},
		dataProperties:   newcomers[owl.DataProperty]{known: &v.DataProperties},
		individuals:      newcomers[owl.Individual]{known: &v.Individuals},
		datatypes:        make(map[nameID]*owl.DataRange),
		anonymous:        make(map[string]owl.Individual),
	}
}

// newcomers are the entities of one kind that the vocabulary lacks, with the numbers that they will have there.
type newcomers[E ~uint32] struct {
	known *owl.Names[E]
	iris  []string
}

func (n *newcomers[E]) next() E { return E(n.known.Len() + len(n.iris)) }

// number is called at most once for each IRI.
func (n *newcomers[E]) number(iri string) E {
	e, ok := n.known.Find(iri)
	if !ok {
		e, n.iris = n.next(), grow.Append(n.iris, iri)
	}
	return e
}

func (n *newcomers[E]) enter() {
	n.known.Grow(len(n.iris))
	for _, iri := range n.iris {
		n.known.Add(iri)
	}
	n.iris = nil
}

func (n *names) enter(closure *owl.Ontology) {
	n.classes.enter()
	n.objectProperties.enter()
	n.dataProperties.enter()
	n.individuals.enter()
	for id, datatype := range n.datatypes {
		if n.byID[id].meaning == mapping.Ordinary {
			closure.Datatypes[datatype.Datatype] = true
		}
	}
	for _, p := range n.properties {
		if p.annotates && p.meaning == mapping.Ordinary {
			closure.AnnotationProperties[p.iri] = true
		}
	}
}

// isName reports whether n is an IRI, bare or inside the given entity.
func isName(n *tree.Node, entity tree.Kind) bool { return n.Kind == tree.IRI || n.Kind == entity }

// name reads an IRI that is bare or inside the given entity. The description is of the place.
func (b *Builder) name(n *tree.Node, entity tree.Kind, description string) nameID {
	switch {
	case n.Kind == tree.IRI:
		return n.Name
	case n.Kind != entity:
		b.expected(description, n)
	case b.counts(n, n.Args, 1, 1):
		return b.name(&n.Args[0], tree.IRI, "an IRI")
	}
	return noName
}

// needsName fails if n is an expression.
func (b *Builder) needsName(n *tree.Node, entity tree.Kind) {
	if !isName(n, entity) {
		b.fail(n, "expected the name of a %v, found %v", entity, n.Kind)
	}
}

func (b *Builder) plainIRI(n *tree.Node) string { return b.iri(b.name(n, tree.IRI, "an IRI")) }

func (b *Builder) namedClass(id nameID, in *tree.Node) *owl.ClassExpr {
	name := &b.byID[id]
	if name.class == nil {
		if name.meaning != mapping.Ordinary {
			name.class = b.reservedClass(id, in)
		}
		if name.class == nil {
			name.class = b.slabs.Classes.New(owl.ClassExpr{Op: owl.NamedClass, Class: b.classes.number(b.iri(id))})
		}
	}
	return name.class
}

func (b *Builder) namedDatatype(id nameID) *owl.DataRange {
	datatype := b.datatypes[id]
	if datatype == nil {
		datatype = &owl.DataRange{Op: owl.NamedDatatype, Datatype: b.iri(id)}
		b.datatypes[id] = datatype
	}
	return datatype
}

func (b *Builder) individual(n, in *tree.Node) owl.Individual {
	if n.Kind == tree.NodeID {
		return b.anonymousIndividual(n)
	}
	id := b.name(n, tree.NamedIndividual, "an individual")
	b.checkSpelling(id, in, true)
	return b.namedIndividual(id)
}

func (b *Builder) namedIndividual(id nameID) owl.Individual {
	name := &b.byID[id]
	if !name.isIndividual {
		name.individual, name.isIndividual = b.individuals.number(b.iri(id)), true
	}
	return name.individual
}

func (b *Builder) anonymousIndividual(n *tree.Node) owl.Individual {
	i, ok := b.anonymous[string(n.Text)]
	if !ok {
		i = b.individuals.number(anonymousLabel(b.individuals.next()))
		b.anonymous[string(n.Text)] = i
	}
	return i
}

// anonymousLabel uses the individual's own number, which makes a label that no other in the vocabulary has.
func anonymousLabel(i owl.Individual) string { return "_:b" + strconv.Itoa(int(i)) }
