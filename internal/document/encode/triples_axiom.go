package encode

import (
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

var characteristics = [...]word{
	owl.FunctionalObjectProperty:        "owl:FunctionalProperty",
	owl.InverseFunctionalObjectProperty: "owl:InverseFunctionalProperty",
	owl.ReflexiveObjectProperty:         "owl:ReflexiveProperty",
	owl.IrreflexiveObjectProperty:       "owl:IrreflexiveProperty",
	owl.SymmetricObjectProperty:         "owl:SymmetricProperty",
	owl.AsymmetricObjectProperty:        "owl:AsymmetricProperty",
	owl.TransitiveObjectProperty:        "owl:TransitiveProperty",
}

// axiom writes a row of the mapping's table 1.
func (e *encoder) axiom(a *owl.Axiom, notes []document.Annotation) {
	e.begin(a.Position)
	switch a.Kind {
	case owl.SubClassOf:
		e.assert(notes, e.class(a.Classes[0]), e.word("rdfs:subClassOf"), e.class(a.Classes[1]))
	case owl.EquivalentClasses:
		equivalence(e, notes, a.Classes, e.class, "owl:equivalentClass")
	case owl.DisjointClasses:
		disjointness(e, notes, a.Classes, e.class, "owl:disjointWith", "owl:AllDisjointClasses")
	case owl.DisjointUnion:
		e.assert(notes, e.class(a.Classes[0]), e.word("owl:disjointUnionOf"), list(e, a.Classes[1:], e.class))

	case owl.SubObjectPropertyOf:
		if last := len(a.Roles) - 1; last == 1 {
			e.assert(notes, e.role(a.Roles[0]), e.word("rdfs:subPropertyOf"), e.role(a.Roles[1]))
		} else {
			e.assert(notes, e.role(a.Roles[last]), e.word("owl:propertyChainAxiom"), list(e, a.Roles[:last], e.role))
		}
	case owl.EquivalentObjectProperties:
		equivalence(e, notes, a.Roles, e.role, "owl:equivalentProperty")
	case owl.DisjointObjectProperties:
		disjointness(e, notes, a.Roles, e.role, "owl:propertyDisjointWith", "owl:AllDisjointProperties")
	case owl.InverseObjectProperties:
		e.inverseProperties(notes, a.Roles[0], a.Roles[1])
	case owl.ObjectPropertyDomain:
		e.assert(notes, e.role(a.Roles[0]), e.word("rdfs:domain"), e.class(a.Classes[0]))
	case owl.ObjectPropertyRange:
		e.assert(notes, e.role(a.Roles[0]), e.word("rdfs:range"), e.class(a.Classes[0]))

	case owl.SubDataPropertyOf:
		e.assert(notes, e.dataProperty(a.DataProperties[0]), e.word("rdfs:subPropertyOf"), e.dataProperty(a.DataProperties[1]))
	case owl.EquivalentDataProperties:
		equivalence(e, notes, a.DataProperties, e.dataProperty, "owl:equivalentProperty")
	case owl.DisjointDataProperties:
		disjointness(e, notes, a.DataProperties, e.dataProperty, "owl:propertyDisjointWith", "owl:AllDisjointProperties")
	case owl.DataPropertyDomain:
		e.assert(notes, e.dataProperty(a.DataProperties[0]), e.word("rdfs:domain"), e.class(a.Classes[0]))
	case owl.DataPropertyRange:
		e.assert(notes, e.dataProperty(a.DataProperties[0]), e.word("rdfs:range"), e.dataRange(a.Ranges[0]))
	case owl.FunctionalDataProperty:
		e.assert(notes, e.dataProperty(a.DataProperties[0]), rdf.Type, e.word("owl:FunctionalProperty"))
	case owl.DatatypeDefinition:
		e.assert(notes, e.dataRange(a.Ranges[0]), e.word("owl:equivalentClass"), e.dataRange(a.Ranges[1]))
	case owl.HasKey:
		e.key(notes, a)

	case owl.SameIndividual:
		equivalence(e, notes, a.Individuals, e.individual, "owl:sameAs")
	case owl.DifferentIndividuals:
		disjointness(e, notes, a.Individuals, e.individual, "owl:differentFrom", "owl:AllDifferent")
	case owl.ClassAssertion:
		class := e.class(a.Classes[0])
		e.assert(notes, e.individual(a.Individuals[0]), rdf.Type, class)
	case owl.ObjectPropertyAssertion:
		// A predicate cannot be a blank node, so an inverse swaps the individuals instead.
		predicate, from, to := e.objectProperty(a.Roles[0].Property()), a.Individuals[0], a.Individuals[1]
		if a.Roles[0].IsInverse() {
			from, to = to, from
		}
		e.assert(notes, e.individual(from), predicate, e.individual(to))
	case owl.DataPropertyAssertion:
		predicate := e.dataProperty(a.DataProperties[0])
		e.assert(notes, e.individual(a.Individuals[0]), predicate, e.literal(*a.Value))
	case owl.NegativeObjectPropertyAssertion, owl.NegativeDataPropertyAssertion:
		e.negativeAssertion(notes, a)

	default:
		e.assert(notes, e.role(a.Roles[0]), rdf.Type, e.word(characteristics[a.Kind]))
	}
}

// equivalence links each operand to the next. One that stands alone is linked to itself.
func equivalence[T any](e *encoder, notes []document.Annotation, operands []T, term func(T) rdf.Term, link word) {
	last := len(operands) - 1
	if tooManyRepeats(last, notes) { // FitRDF reports this
		notes = nil
	}
	for i := range max(last, 1) {
		e.assert(notes, term(operands[i]), e.word(link), term(operands[min(i+1, last)]))
	}
}

func disjointness[T any](e *encoder, notes []document.Annotation, operands []T, term func(T) rdf.Term, ofTwo, ofMany word) {
	if len(operands) == 2 {
		e.assert(notes, term(operands[0]), e.word(ofTwo), term(operands[1]))
		return
	}
	x := e.blank(ofMany)
	e.add(x, "owl:members", list(e, operands, term))
	e.annotate(x, notes)
}

// inverseProperties keeps a name as the subject. A blank node there would have two owl:inverseOf triples,
// and nothing to tell which is the expression and which the axiom. Inverting both sides keeps the meaning.
func (e *encoder) inverseProperties(notes []document.Annotation, p, q owl.Role) {
	if p.IsInverse() {
		q = q.Inverse()
	}
	subject := e.objectProperty(p.Property())
	e.objectProperty(q.Property())
	e.assert(notes, subject, e.word("owl:inverseOf"), e.role(q))
}

func (e *encoder) key(notes []document.Annotation, a *owl.Axiom) {
	e.assert(notes, e.class(a.Classes[0]), e.word("owl:hasKey"), e.sequence(len(a.Roles)+len(a.DataProperties), func(i int) rdf.Term {
		if i < len(a.Roles) {
			return e.role(a.Roles[i])
		}
		return e.dataProperty(a.DataProperties[i-len(a.Roles)])
	}))
}

func (e *encoder) negativeAssertion(notes []document.Annotation, a *owl.Axiom) {
	x := e.blank("owl:NegativePropertyAssertion")
	if a.Kind == owl.NegativeObjectPropertyAssertion {
		e.add(x, "owl:assertionProperty", e.role(a.Roles[0]))
		e.add(x, "owl:sourceIndividual", e.individual(a.Individuals[0]))
		e.add(x, "owl:targetIndividual", e.individual(a.Individuals[1]))
	} else {
		e.add(x, "owl:assertionProperty", e.dataProperty(a.DataProperties[0]))
		e.add(x, "owl:sourceIndividual", e.individual(a.Individuals[0]))
		e.add(x, "owl:targetValue", e.literal(*a.Value))
	}
	e.annotate(x, notes)
}
