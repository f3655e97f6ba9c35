package mapping

import "strings"

const (
	w3             = "http://www.w3.org/"
	owlNamespace   = w3 + "2002/07/owl#"
	rdfNamespace   = w3 + "1999/02/22-rdf-syntax-ns#"
	rdfsNamespace  = w3 + "2000/01/rdf-schema#"
	xsdNamespace   = w3 + "2001/XMLSchema#"
	draftNamespace = w3 + "2006/12/owl11#"
	swrlNamespace  = w3 + "2003/11/swrl#"
)

// A word is the meaning that the mapping attaches to an IRI of the reserved vocabularies.
// The constants come in runs, which the methods below rely on.
type word uint8

const (
	ordinary word = iota // any term outside the reserved vocabularies
	misspelt             // in a reserved namespace, or nearly so, but not one of its terms

	// Predicates that state an axiom.
	rdfType
	subClassOf
	equivalentClass
	disjointWith
	disjointUnionOf
	hasKey
	subPropertyOf
	equivalentProperty
	propertyDisjointWith
	propertyChainAxiom
	domain
	rangeOf
	sameAs
	differentFrom

	// Predicates that state one part of an expression, list or axiom which takes several triples.
	inverseOf
	intersectionOf
	unionOf
	complementOf
	oneOf
	datatypeComplementOf
	onDatatype
	onProperty
	onProperties
	someValuesFrom
	allValuesFrom
	hasValue
	hasSelf
	minCardinality
	maxCardinality
	cardinality
	minQualifiedCardinality
	maxQualifiedCardinality
	qualifiedCardinality
	onClass
	onDataRange
	withRestrictions
	facet
	first
	rest
	members
	distinctMembers
	sourceIndividual
	assertionProperty
	targetIndividual
	targetValue
	rulePart
	annotatedSource
	annotatedProperty
	annotatedTarget

	// Built-in annotation properties, and the ontology's header.
	label
	comment
	otherAnnotation
	imports
	versionIRI

	// Objects of rdf:type that are no class assertion.
	classType
	restrictionType
	datatypeType
	objectPropertyType
	dataPropertyType
	annotationPropertyType
	propertyType
	functionalType
	inverseFunctionalType
	reflexiveType
	irreflexiveType
	symmetricType
	asymmetricType
	transitiveType
	individualType
	ontologyType
	reificationType
	allDisjointClassesType
	allDisjointPropertiesType
	allDifferentType
	negativeAssertionType
	ruleType
	inertType

	// Built-in entities.
	thing
	nothing
	builtinObjectProperty
	builtinDataProperty
	builtinDatatype
)

func (w word) statesAxiom() bool  { return rdfType <= w && w <= differentFrom }
func (w word) isPart() bool       { return inverseOf <= w && w <= annotatedTarget }
func (w word) isBoolean() bool    { return intersectionOf <= w && w <= oneOf }
func (w word) restricts() bool    { return someValuesFrom <= w && w <= qualifiedCardinality }
func (w word) reifies() bool      { return annotatedSource <= w && w <= annotatedTarget }
func (w word) isAnnotation() bool { return label <= w && w <= versionIRI }
func (w word) isType() bool       { return classType <= w && w <= inertType }

// characterisesRole reports whether w is a characteristic that only an object property can have.
func (w word) characterisesRole() bool { return inverseFunctionalType <= w && w <= transitiveType }

// A vocabulary lists the terms of a namespace.
type vocabulary struct {
	prefix, namespace string
	terms             []term
}

type term struct {
	name string
	word word
}

var vocabularies = [...]vocabulary{
	{"owl", owlNamespace, []term{
		{"equivalentClass", equivalentClass}, {"disjointWith", disjointWith}, {"disjointUnionOf", disjointUnionOf},
		{"hasKey", hasKey}, {"equivalentProperty", equivalentProperty}, {"propertyDisjointWith", propertyDisjointWith},
		{"propertyChainAxiom", propertyChainAxiom}, {"sameAs", sameAs}, {"differentFrom", differentFrom},
		{"inverseOf", inverseOf}, {"intersectionOf", intersectionOf}, {"unionOf", unionOf},
		{"complementOf", complementOf}, {"oneOf", oneOf}, {"datatypeComplementOf", datatypeComplementOf},
		{"onDatatype", onDatatype}, {"withRestrictions", withRestrictions},
		{"onProperty", onProperty}, {"onProperties", onProperties}, {"onClass", onClass}, {"onDataRange", onDataRange},
		{"someValuesFrom", someValuesFrom}, {"allValuesFrom", allValuesFrom}, {"hasValue", hasValue}, {"hasSelf", hasSelf},
		{"minCardinality", minCardinality}, {"maxCardinality", maxCardinality}, {"cardinality", cardinality},
		{"minQualifiedCardinality", minQualifiedCardinality}, {"maxQualifiedCardinality", maxQualifiedCardinality},
		{"qualifiedCardinality", qualifiedCardinality}, {"members", members}, {"distinctMembers", distinctMembers},
		{"sourceIndividual", sourceIndividual}, {"assertionProperty", assertionProperty},
		{"targetIndividual", targetIndividual}, {"targetValue", targetValue},
		{"annotatedSource", annotatedSource}, {"annotatedProperty", annotatedProperty}, {"annotatedTarget", annotatedTarget},
		{"versionInfo", otherAnnotation}, {"deprecated", otherAnnotation}, {"priorVersion", otherAnnotation},
		{"backwardCompatibleWith", otherAnnotation}, {"incompatibleWith", otherAnnotation},
		{"imports", imports}, {"versionIRI", versionIRI},
		{"Class", classType}, {"DeprecatedClass", inertType}, {"Restriction", restrictionType}, {"DataRange", datatypeType},
		{"ObjectProperty", objectPropertyType}, {"DatatypeProperty", dataPropertyType},
		{"AnnotationProperty", annotationPropertyType}, {"OntologyProperty", annotationPropertyType},
		{"DeprecatedProperty", inertType}, {"FunctionalProperty", functionalType},
		{"InverseFunctionalProperty", inverseFunctionalType}, {"ReflexiveProperty", reflexiveType},
		{"IrreflexiveProperty", irreflexiveType}, {"SymmetricProperty", symmetricType},
		{"AsymmetricProperty", asymmetricType}, {"TransitiveProperty", transitiveType},
		{"NamedIndividual", individualType}, {"Ontology", ontologyType},
		{"Axiom", reificationType}, {"Annotation", reificationType},
		{"AllDisjointClasses", allDisjointClassesType}, {"AllDisjointProperties", allDisjointPropertiesType},
		{"AllDifferent", allDifferentType}, {"NegativePropertyAssertion", negativeAssertionType},
		{"Thing", thing}, {"Nothing", nothing},
		{"topObjectProperty", builtinObjectProperty}, {"bottomObjectProperty", builtinObjectProperty},
		{"topDataProperty", builtinDataProperty}, {"bottomDataProperty", builtinDataProperty},
		{"real", builtinDatatype}, {"rational", builtinDatatype},
	}},
	{"rdfs", rdfsNamespace, []term{
		{"subClassOf", subClassOf}, {"subPropertyOf", subPropertyOf}, {"domain", domain}, {"range", rangeOf},
		{"label", label}, {"comment", comment}, {"seeAlso", otherAnnotation}, {"isDefinedBy", otherAnnotation},
		{"Class", classType}, {"Datatype", datatypeType}, {"Resource", thing}, {"Literal", builtinDatatype},
		{"Container", inertType}, {"ContainerMembershipProperty", inertType}, {"member", ordinary},
	}},
	{"rdf", rdfNamespace, []term{
		{"type", rdfType}, {"first", first}, {"rest", rest}, {"nil", ordinary}, {"Property", propertyType},
		{"List", inertType}, {"Bag", inertType}, {"Seq", inertType}, {"Alt", inertType}, {"Statement", reificationType},
		{"subject", otherAnnotation}, {"predicate", otherAnnotation}, {"object", otherAnnotation}, {"value", ordinary},
		{"PlainLiteral", builtinDatatype}, {"XMLLiteral", builtinDatatype}, {"langString", builtinDatatype},
		{"dirLangString", builtinDatatype}, {"HTML", builtinDatatype}, {"JSON", builtinDatatype}, {"langRange", facet},
	}},
}

// wordOf returns the meaning of an IRI.
func wordOf(iri string) word {
	if !strings.HasPrefix(iri, w3) {
		if inMistakenNamespace(iri) || unexpanded(iri) != "" {
			return misspelt
		}
		return ordinary
	}
	if w := draftWord(iri); w != ordinary {
		return w
	}
	for _, v := range vocabularies {
		if name, ok := strings.CutPrefix(iri, v.namespace); ok {
			return v.wordOf(name)
		}
	}
	if name, ok := strings.CutPrefix(iri, xsdNamespace); ok {
		return xsdWord(name)
	}
	if name, ok := strings.CutPrefix(iri, swrlNamespace); ok {
		return swrlWord(name)
	}
	if inMistakenNamespace(iri) {
		return misspelt
	}
	return ordinary
}

func (v vocabulary) wordOf(name string) word {
	for _, t := range v.terms {
		if t.name == name {
			return t.word
		}
	}
	isContainerMember := v.namespace == rdfNamespace && strings.HasPrefix(name, "_")
	if name == "" || isContainerMember {
		return ordinary
	}
	return misspelt
}

// draftWord knows the terms of the drafts between OWL 1 and OWL 2, which the editors of those years wrote.
func draftWord(iri string) word {
	name, inDraft := strings.CutPrefix(iri, draftNamespace)
	switch strings.TrimPrefix(name, owlNamespace) {
	case "valuesFrom":
		return onClass
	case "disjointObjectProperties", "disjointDataProperties":
		return propertyDisjointWith
	case "Datatype":
		return datatypeType
	case "subObjectPropertyOf", "subDataPropertyOf":
		return subPropertyOf
	case "equivalentObjectProperty", "equivalentDataProperty":
		return equivalentProperty
	case "objectPropertyDomain", "dataPropertyDomain":
		return domain
	case "objectPropertyRange", "dataPropertyRange":
		return rangeOf
	case "ObjectRestriction", "DataRestriction":
		return restrictionType
	case "FunctionalObjectProperty", "FunctionalDataProperty":
		return functionalType
	}
	if !inDraft {
		return ordinary
	}
	if w := vocabularies[0].wordOf(name); w < thing {
		return w
	}
	return misspelt
}

func xsdWord(name string) word {
	switch name {
	case "":
		return ordinary
	case "minInclusive", "maxInclusive", "minExclusive", "maxExclusive", "length", "minLength", "maxLength",
		"pattern", "totalDigits", "fractionDigits", "whiteSpace", "enumeration", "explicitTimezone":
		return facet
	}
	return builtinDatatype
}

func swrlWord(name string) word {
	switch {
	case name == "":
		return ordinary
	case name == "Imp":
		return ruleType
	case 'A' <= name[0] && name[0] <= 'Z':
		return inertType
	}
	return rulePart
}
