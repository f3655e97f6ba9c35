package structure

import (
	"strconv"

	"owltax/owl"
)

// unnamed starts the IRIs that stand for fresh entities and unusable expressions.
const unnamed = "urn:owltax:unnamed:"

var axiomKinds = [...]Kind{
	owl.SubClassOf:                      SubClassOf,
	owl.EquivalentClasses:               EquivalentClasses,
	owl.DisjointClasses:                 DisjointClasses,
	owl.DisjointUnion:                   DisjointUnion,
	owl.SubObjectPropertyOf:             SubObjectPropertyOf,
	owl.EquivalentObjectProperties:      EquivalentObjectProperties,
	owl.DisjointObjectProperties:        DisjointObjectProperties,
	owl.InverseObjectProperties:         InverseObjectProperties,
	owl.ObjectPropertyDomain:            ObjectPropertyDomain,
	owl.ObjectPropertyRange:             ObjectPropertyRange,
	owl.FunctionalObjectProperty:        FunctionalObjectProperty,
	owl.InverseFunctionalObjectProperty: InverseFunctionalObjectProperty,
	owl.ReflexiveObjectProperty:         ReflexiveObjectProperty,
	owl.IrreflexiveObjectProperty:       IrreflexiveObjectProperty,
	owl.SymmetricObjectProperty:         SymmetricObjectProperty,
	owl.AsymmetricObjectProperty:        AsymmetricObjectProperty,
	owl.TransitiveObjectProperty:        TransitiveObjectProperty,
	owl.SubDataPropertyOf:               SubDataPropertyOf,
	owl.EquivalentDataProperties:        EquivalentDataProperties,
	owl.DisjointDataProperties:          DisjointDataProperties,
	owl.DataPropertyDomain:              DataPropertyDomain,
	owl.DataPropertyRange:               DataPropertyRange,
	owl.FunctionalDataProperty:          FunctionalDataProperty,
	owl.DatatypeDefinition:              DatatypeDefinition,
	owl.HasKey:                          HasKey,
	owl.SameIndividual:                  SameIndividual,
	owl.DifferentIndividuals:            DifferentIndividuals,
	owl.ClassAssertion:                  ClassAssertion,
	owl.ObjectPropertyAssertion:         ObjectPropertyAssertion,
	owl.NegativeObjectPropertyAssertion: NegativeObjectPropertyAssertion,
	owl.DataPropertyAssertion:           DataPropertyAssertion,
	owl.NegativeDataPropertyAssertion:   NegativeDataPropertyAssertion,
}

var classKinds = [...]Kind{
	owl.ObjectIntersectionOf:   ObjectIntersectionOf,
	owl.ObjectUnionOf:          ObjectUnionOf,
	owl.ObjectComplementOf:     ObjectComplementOf,
	owl.ObjectOneOf:            ObjectOneOf,
	owl.ObjectSomeValuesFrom:   ObjectSomeValuesFrom,
	owl.ObjectAllValuesFrom:    ObjectAllValuesFrom,
	owl.ObjectHasValue:         ObjectHasValue,
	owl.ObjectHasSelf:          ObjectHasSelf,
	owl.ObjectMinCardinality:   ObjectMinCardinality,
	owl.ObjectMaxCardinality:   ObjectMaxCardinality,
	owl.ObjectExactCardinality: ObjectExactCardinality,
	owl.DataSomeValuesFrom:     DataSomeValuesFrom,
	owl.DataAllValuesFrom:      DataAllValuesFrom,
	owl.DataHasValue:           DataHasValue,
	owl.DataMinCardinality:     DataMinCardinality,
	owl.DataMaxCardinality:     DataMaxCardinality,
	owl.DataExactCardinality:   DataExactCardinality,
}

var rangeKinds = [...]Kind{
	owl.DataIntersectionOf:  DataIntersectionOf,
	owl.DataUnionOf:         DataUnionOf,
	owl.DataComplementOf:    DataComplementOf,
	owl.DataOneOf:           DataOneOf,
	owl.DatatypeRestriction: DatatypeRestriction,
}

// A Converter turns the axioms of one ontology into trees.
type Converter struct {
	vocabulary      *owl.Vocabulary
	unusableClasses map[*owl.ClassExpr]uint32
	unusableRanges  map[*owl.DataRange]uint32
}

// NewConverter returns a converter for axioms over v.
func NewConverter(v *owl.Vocabulary) *Converter {
	return &Converter{v, map[*owl.ClassExpr]uint32{}, map[*owl.DataRange]uint32{}}
}

// Axiom returns the tree of a. There is none for one that says nothing, such as DisjointClasses with one class.
func (c *Converter) Axiom(a *owl.Axiom) (Node, bool) {
	tree := c.axiom(a)
	switch a.Kind {
	case owl.EquivalentClasses, owl.DisjointClasses, owl.EquivalentObjectProperties, owl.DisjointObjectProperties,
		owl.EquivalentDataProperties, owl.DisjointDataProperties, owl.SameIndividual, owl.DifferentIndividuals:
		return tree, len(tree.Args) > 1
	}
	return tree, true
}

func (c *Converter) axiom(a *owl.Axiom) Node {
	classes, roles := each(a.Classes, c.class), each(a.Roles, c.role)
	properties := each(a.DataProperties, c.dataProperty)
	switch {
	case a.Kind == owl.HasKey:
		return construct(HasKey, classes[0], construct(List, roles...), construct(List, properties...))
	case a.Kind == owl.SubObjectPropertyOf && len(roles) > 2:
		last := len(roles) - 1
		return construct(SubObjectPropertyOf, construct(ObjectPropertyChain, roles[:last]...), roles[last])
	}
	// Every other axiom takes the fields that it uses in this order.
	args := append(append(roles, properties...), classes...)
	args = append(args, each(a.Ranges, c.dataRange)...)
	args = append(args, each(a.Individuals, c.individual)...)
	if a.Value != nil {
		args = append(args, NewLiteral(*a.Value))
	}
	return construct(axiomKinds[a.Kind], args...)
}

func (c *Converter) class(e *owl.ClassExpr) Node {
	var args []Node
	switch e.Op {
	case owl.NamedClass:
		return c.namedClass(e.Class)
	case owl.UnusableClass:
		return name("", "expression", number(c.unusableClasses, e))
	case owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality:
		args = []Node{count(e), c.role(e.Role)}
		if filler := e.Operands[0]; filler.Op == owl.NamedClass && filler.Class == owl.Thing {
			return construct(classKinds[e.Op], args...)
		}
	case owl.ObjectSomeValuesFrom, owl.ObjectAllValuesFrom, owl.ObjectHasValue, owl.ObjectHasSelf:
		args = []Node{c.role(e.Role)}
	case owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality:
		args = []Node{count(e), c.dataProperty(e.DataProperty), c.dataRange(e.Range)}
	case owl.DataSomeValuesFrom, owl.DataAllValuesFrom:
		args = []Node{c.dataProperty(e.DataProperty), c.dataRange(e.Range)}
	case owl.DataHasValue:
		args = []Node{c.dataProperty(e.DataProperty), NewLiteral(e.Range.Values[0])}
	}
	args = append(args, each(e.Operands, c.class)...)
	args = append(args, each(e.Individuals, c.individual)...)

	// The grammar has no Boolean with fewer than two operands, and no empty enumeration.
	switch {
	case len(args) == 0 && e.Op == owl.ObjectIntersectionOf:
		return c.namedClass(owl.Thing)
	case len(args) == 0:
		return c.namedClass(owl.Nothing)
	case len(args) == 1 && (e.Op == owl.ObjectIntersectionOf || e.Op == owl.ObjectUnionOf):
		return args[0]
	}
	return construct(classKinds[e.Op], args...)
}

func (c *Converter) dataRange(r *owl.DataRange) Node {
	switch r.Op {
	case owl.NamedDatatype:
		return NewIRI(r.Datatype)
	case owl.UnusableRange:
		return name("", "range", number(c.unusableRanges, r))
	case owl.DatatypeRestriction:
		args := []Node{NewIRI(r.Datatype)}
		for _, facet := range r.Facets {
			args = append(args, NewIRI(facet.IRI), NewLiteral(facet.Value))
		}
		if len(args) == 1 {
			return args[0]
		}
		return construct(DatatypeRestriction, args...)
	}
	const allValues = "http://www.w3.org/2000/01/rdf-schema#Literal"
	args := append(each(r.Operands, c.dataRange), each(r.Values, NewLiteral)...)
	switch {
	case len(args) == 0 && r.Op == owl.DataIntersectionOf:
		return NewIRI(allValues)
	case len(args) == 0:
		return construct(DataComplementOf, NewIRI(allValues))
	case len(args) == 1 && (r.Op == owl.DataIntersectionOf || r.Op == owl.DataUnionOf):
		return args[0]
	}
	return construct(rangeKinds[r.Op], args...)
}

func (c *Converter) namedClass(class owl.Class) Node {
	return name(c.vocabulary.Classes.IRI(class), "class", class)
}

func (c *Converter) objectProperty(p owl.ObjectProperty) Node {
	return name(c.vocabulary.ObjectProperties.IRI(p), "objectProperty", p)
}

func (c *Converter) role(r owl.Role) Node {
	if r.IsInverse() {
		return construct(ObjectInverseOf, c.objectProperty(r.Property()))
	}
	return c.objectProperty(r.Property())
}

func (c *Converter) dataProperty(p owl.DataProperty) Node {
	return name(c.vocabulary.DataProperties.IRI(p), "dataProperty", p)
}

func (c *Converter) individual(i owl.Individual) Node {
	if c.vocabulary.Individuals.Anonymous(i) {
		return Node{Kind: NodeID, Text: strconv.AppendUint([]byte("i"), uint64(i), 10)}
	}
	return NewIRI(c.vocabulary.Individuals.IRI(i))
}

// NewIRI returns the leaf for iri.
func NewIRI(iri string) Node { return Node{Kind: IRI, Text: []byte(iri)} }

// NewLiteral returns the tree of l.
func NewLiteral(l owl.Literal) Node {
	n := Node{Kind: Literal, Text: []byte(l.Text)}
	switch {
	case l.Language != "":
		n.Args = []Node{{Kind: Language, Text: []byte(l.Language)}}
	case l.Datatype != "" && l.Datatype != "http://www.w3.org/2001/XMLSchema#string":
		n.Args = []Node{NewIRI(l.Datatype)}
	}
	return n
}

// name returns the leaf for an entity, and makes up an IRI for one that has none.
func name[E ~uint32](iri, kind string, entity E) Node {
	if iri == "" {
		iri = unnamed + kind + strconv.FormatUint(uint64(entity), 10)
	}
	return NewIRI(iri)
}

// number counts keys in the order in which they first turn up.
func number[K comparable](numbers map[K]uint32, key K) uint32 {
	if _, ok := numbers[key]; !ok {
		numbers[key] = uint32(len(numbers))
	}
	return numbers[key]
}

func count(e *owl.ClassExpr) Node {
	return Node{Kind: Integer, Text: strconv.AppendUint(nil, e.Count, 10)}
}

func construct(kind Kind, args ...Node) Node { return Node{Kind: kind, Args: args} }

func each[T any](items []T, convert func(T) Node) []Node {
	nodes := make([]Node, len(items))
	for i, item := range items {
		nodes[i] = convert(item)
	}
	return nodes
}
