package triples

import (
	"math"

	"owltax/internal/structure"
)

// A shape is a pattern of triples that several constructs share.
type shape uint8

const (
	_ shape = iota // of the leaves and entities

	// Expressions, each of which is a blank node _:x.
	inverse             // _:x owl:inverseOf first
	collection          // _:x word (first ...)
	complement          // _:x word first
	restriction         // _:x owl:onProperty first; word second
	self                // _:x owl:onProperty first; word true
	cardinality         // _:x owl:onProperty first; word n; or else other n; owl:onClass second
	datatypeRestriction // _:x owl:onDatatype first; word ([facet value] ...)
	ruleAtom            // see rule.go

	// Axioms.
	declaration       // name a kind
	link              // first word second
	characteristic    // first a word
	equivalence       // first word first, for each operand and the next
	disjointness      // first word first for two operands, and else _:x a other; owl:members (first ...)
	assertion         // individual first second
	negativeAssertion // _:x a owl:NegativePropertyAssertion; owl:assertionProperty first; word second
	irregular         // a shape of its own
)

// A form is a row of the mapping's table 1.
type form struct {
	sort          sort // of an expression
	shape         shape
	first, second sort // of the arguments
	word, other   word
}

var forms = [math.MaxUint8 + 1]form{
	structure.ObjectInverseOf: {objectProperty, inverse, objectProperty, noSort, "owl:inverseOf", ""},

	structure.DataIntersectionOf:  {dataRange, collection, dataRange, noSort, "owl:intersectionOf", ""},
	structure.DataUnionOf:         {dataRange, collection, dataRange, noSort, "owl:unionOf", ""},
	structure.DataComplementOf:    {dataRange, complement, dataRange, noSort, "owl:datatypeComplementOf", ""},
	structure.DataOneOf:           {dataRange, collection, literal, noSort, "owl:oneOf", ""},
	structure.DatatypeRestriction: {dataRange, datatypeRestriction, dataRange, literal, "owl:withRestrictions", ""},

	structure.ObjectIntersectionOf: {class, collection, class, noSort, "owl:intersectionOf", ""},
	structure.ObjectUnionOf:        {class, collection, class, noSort, "owl:unionOf", ""},
	structure.ObjectComplementOf:   {class, complement, class, noSort, "owl:complementOf", ""},
	structure.ObjectOneOf:          {class, collection, individual, noSort, "owl:oneOf", ""},
	structure.ObjectSomeValuesFrom: {class, restriction, objectProperty, class, "owl:someValuesFrom", ""},
	structure.ObjectAllValuesFrom:  {class, restriction, objectProperty, class, "owl:allValuesFrom", ""},
	structure.ObjectHasValue:       {class, restriction, objectProperty, individual, "owl:hasValue", ""},
	structure.ObjectHasSelf:        {class, self, objectProperty, noSort, "owl:hasSelf", ""},
	structure.DataSomeValuesFrom:   {class, restriction, dataProperty, dataRange, "owl:someValuesFrom", ""},
	structure.DataAllValuesFrom:    {class, restriction, dataProperty, dataRange, "owl:allValuesFrom", ""},
	structure.DataHasValue:         {class, restriction, dataProperty, literal, "owl:hasValue", ""},

	structure.ObjectMinCardinality:   {class, cardinality, objectProperty, class, "owl:minCardinality", "owl:minQualifiedCardinality"},
	structure.ObjectMaxCardinality:   {class, cardinality, objectProperty, class, "owl:maxCardinality", "owl:maxQualifiedCardinality"},
	structure.ObjectExactCardinality: {class, cardinality, objectProperty, class, "owl:cardinality", "owl:qualifiedCardinality"},
	structure.DataMinCardinality:     {class, cardinality, dataProperty, dataRange, "owl:minCardinality", "owl:minQualifiedCardinality"},
	structure.DataMaxCardinality:     {class, cardinality, dataProperty, dataRange, "owl:maxCardinality", "owl:maxQualifiedCardinality"},
	structure.DataExactCardinality:   {class, cardinality, dataProperty, dataRange, "owl:cardinality", "owl:qualifiedCardinality"},

	structure.Declaration: {shape: declaration},

	structure.SubClassOf:        {noSort, link, class, class, "rdfs:subClassOf", ""},
	structure.EquivalentClasses: {noSort, equivalence, class, noSort, "owl:equivalentClass", ""},
	structure.DisjointClasses:   {noSort, disjointness, class, noSort, "owl:disjointWith", "owl:AllDisjointClasses"},
	structure.DisjointUnion:     {shape: irregular},

	structure.SubObjectPropertyOf:        {shape: irregular},
	structure.EquivalentObjectProperties: {noSort, equivalence, objectProperty, noSort, "owl:equivalentProperty", ""},
	structure.DisjointObjectProperties:   {noSort, disjointness, objectProperty, noSort, "owl:propertyDisjointWith", "owl:AllDisjointProperties"},
	structure.InverseObjectProperties:    {shape: irregular},
	structure.ObjectPropertyDomain:       {noSort, link, objectProperty, class, "rdfs:domain", ""},
	structure.ObjectPropertyRange:        {noSort, link, objectProperty, class, "rdfs:range", ""},

	structure.FunctionalObjectProperty:        {noSort, characteristic, objectProperty, noSort, "owl:FunctionalProperty", ""},
	structure.InverseFunctionalObjectProperty: {noSort, characteristic, objectProperty, noSort, "owl:InverseFunctionalProperty", ""},
	structure.ReflexiveObjectProperty:         {noSort, characteristic, objectProperty, noSort, "owl:ReflexiveProperty", ""},
	structure.IrreflexiveObjectProperty:       {noSort, characteristic, objectProperty, noSort, "owl:IrreflexiveProperty", ""},
	structure.SymmetricObjectProperty:         {noSort, characteristic, objectProperty, noSort, "owl:SymmetricProperty", ""},
	structure.AsymmetricObjectProperty:        {noSort, characteristic, objectProperty, noSort, "owl:AsymmetricProperty", ""},
	structure.TransitiveObjectProperty:        {noSort, characteristic, objectProperty, noSort, "owl:TransitiveProperty", ""},

	structure.SubDataPropertyOf:        {noSort, link, dataProperty, dataProperty, "rdfs:subPropertyOf", ""},
	structure.EquivalentDataProperties: {noSort, equivalence, dataProperty, noSort, "owl:equivalentProperty", ""},
	structure.DisjointDataProperties:   {noSort, disjointness, dataProperty, noSort, "owl:propertyDisjointWith", "owl:AllDisjointProperties"},
	structure.DataPropertyDomain:       {noSort, link, dataProperty, class, "rdfs:domain", ""},
	structure.DataPropertyRange:        {noSort, link, dataProperty, dataRange, "rdfs:range", ""},
	structure.FunctionalDataProperty:   {noSort, characteristic, dataProperty, noSort, "owl:FunctionalProperty", ""},
	structure.DatatypeDefinition:       {shape: irregular},
	structure.HasKey:                   {shape: irregular},

	structure.SameIndividual:                  {noSort, equivalence, individual, noSort, "owl:sameAs", ""},
	structure.DifferentIndividuals:            {noSort, disjointness, individual, noSort, "owl:differentFrom", "owl:AllDifferent"},
	structure.ClassAssertion:                  {shape: irregular},
	structure.ObjectPropertyAssertion:         {noSort, assertion, objectProperty, individual, "", ""},
	structure.DataPropertyAssertion:           {noSort, assertion, dataProperty, literal, "", ""},
	structure.NegativeObjectPropertyAssertion: {noSort, negativeAssertion, objectProperty, individual, "owl:targetIndividual", ""},
	structure.NegativeDataPropertyAssertion:   {noSort, negativeAssertion, dataProperty, literal, "owl:targetValue", ""},

	structure.AnnotationAssertion:      {noSort, assertion, annotationProperty, annotationValue, "", ""},
	structure.SubAnnotationPropertyOf:  {noSort, link, annotationProperty, annotationProperty, "rdfs:subPropertyOf", ""},
	structure.AnnotationPropertyDomain: {noSort, link, annotationProperty, plainIRI, "rdfs:domain", ""},
	structure.AnnotationPropertyRange:  {noSort, link, annotationProperty, plainIRI, "rdfs:range", ""},

	structure.DLSafeRule:               {shape: irregular},
	structure.ClassAtom:                {atom, ruleAtom, class, individual, "swrl:ClassAtom", "swrl:classPredicate"},
	structure.DataRangeAtom:            {atom, ruleAtom, dataRange, literal, "swrl:DataRangeAtom", "swrl:dataRange"},
	structure.ObjectPropertyAtom:       {atom, ruleAtom, objectProperty, individual, "swrl:IndividualPropertyAtom", "swrl:propertyPredicate"},
	structure.DataPropertyAtom:         {atom, ruleAtom, dataProperty, literal, "swrl:DatavaluedPropertyAtom", "swrl:propertyPredicate"},
	structure.BuiltInAtom:              {atom, ruleAtom, plainIRI, literal, "swrl:BuiltinAtom", "swrl:builtin"},
	structure.SameIndividualAtom:       {atom, ruleAtom, noSort, individual, "swrl:SameIndividualAtom", ""},
	structure.DifferentIndividualsAtom: {atom, ruleAtom, noSort, individual, "swrl:DifferentIndividualsAtom", ""},
}
