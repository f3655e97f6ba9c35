package owl

import "owltax/internal/manchester"

// ParseAxiom reads one logical axiom, in the form that [Manchester.Axiom] prints, such as
// "Margherita SubClassOf not Spicy", "hasParent o hasBrother SubPropertyOf hasUncle" or "ann hasAge 42".
// Every name must be in the ontology. The error is a [*ParseError].
//
// A keyword may end with a colon, and the text may start as a frame does: "Class: A SubClassOf: B".
func (m *Manchester) ParseAxiom(text string) (*Axiom, error) {
	return parse(m, text, (*parser).classAxiom, (*parser).objectPropertyAxiom, (*parser).dataPropertyAxiom,
		(*parser).individualAxiom, (*parser).negatedFact, (*parser).datatypeDefinition)
}

// heading takes a keyword that starts an axiom. It needs its colon wherever the word is also a name.
func (p *parser) heading(keyword string) bool {
	return !p.Sees(manchester.Class|manchester.Property|manchester.Individual) && p.Skip(keyword)
}

func (p *parser) classAxiom() *Axiom {
	switch {
	case p.heading("EquivalentClasses"):
		return &Axiom{Kind: EquivalentClasses, Classes: list(p, ",", p.description)}
	case p.heading("DisjointClasses"):
		return &Axiom{Kind: DisjointClasses, Classes: list(p, ",", p.description)}
	}
	p.heading("Class")
	a := &Axiom{Classes: []*ClassExpr{p.description()}}
	switch {
	case p.Accept("SubClassOf"):
		a.Kind, a.Classes = SubClassOf, append(a.Classes, p.description())
	case p.Accept("EquivalentTo"):
		a.Kind, a.Classes = EquivalentClasses, append(a.Classes, p.description())
	case p.Accept("DisjointWith"):
		a.Kind, a.Classes = DisjointClasses, append(a.Classes, p.description())
	case p.Accept("DisjointUnionOf"):
		a.Kind, a.Classes = DisjointUnion, append(a.Classes, list(p, ",", p.description)...)
	default:
		a.Kind = HasKey
		p.Expect("HasKey")
		// The W3C's note has no commas in a key, and the OWL API none between the two kinds of property.
		for more := true; more; more = p.Accept(",") || p.Sees(manchester.Property) || p.At("inverse") {
			if p.seesDataProperty() {
				a.DataProperties = append(a.DataProperties, p.dataProperty())
			} else {
				a.Roles = append(a.Roles, p.role())
			}
		}
	}
	return a
}

func (p *parser) objectPropertyAxiom() *Axiom {
	switch {
	case p.heading("EquivalentProperties"):
		return &Axiom{Kind: EquivalentObjectProperties, Roles: list(p, ",", p.role)}
	case p.heading("DisjointProperties"):
		return &Axiom{Kind: DisjointObjectProperties, Roles: list(p, ",", p.role)}
	}
	if kind, ok := p.characteristic(p.heading); ok {
		return &Axiom{Kind: kind, Roles: []Role{p.role()}}
	}
	p.heading("ObjectProperty")
	a := &Axiom{Roles: list(p, "o", p.role)}
	switch {
	case p.Accept("SubPropertyOf"):
		a.Kind, a.Roles = SubObjectPropertyOf, append(a.Roles, p.role())
	case len(a.Roles) > 1:
		p.Fail("")
	case p.Skip("SubPropertyChain"):
		a.Kind, a.Roles = SubObjectPropertyOf, append(list(p, "o", p.role), a.Roles[0])
	case p.Accept("EquivalentTo"):
		a.Kind, a.Roles = EquivalentObjectProperties, append(a.Roles, p.role())
	case p.Accept("DisjointWith"):
		a.Kind, a.Roles = DisjointObjectProperties, append(a.Roles, p.role())
	case p.Accept("InverseOf"):
		a.Kind, a.Roles = InverseObjectProperties, append(a.Roles, p.role())
	case p.Accept("Domain"):
		a.Kind, a.Classes = ObjectPropertyDomain, []*ClassExpr{p.description()}
	case p.Accept("Range"):
		a.Kind, a.Classes = ObjectPropertyRange, []*ClassExpr{p.description()}
	default:
		p.Expect("Characteristics")
		var ok bool
		if a.Kind, ok = p.characteristic(p.Accept); !ok {
			p.Fail("")
		}
	}
	return a
}

func (p *parser) characteristic(take func(keyword string) bool) (AxiomKind, bool) {
	for kind := FunctionalObjectProperty; kind <= TransitiveObjectProperty; kind++ {
		if take(characteristic(kind)) {
			return kind, true
		}
	}
	return 0, false
}

func (p *parser) dataPropertyAxiom() *Axiom {
	switch {
	case p.heading("EquivalentProperties"):
		return &Axiom{Kind: EquivalentDataProperties, DataProperties: list(p, ",", p.dataProperty)}
	case p.heading("DisjointProperties"):
		return &Axiom{Kind: DisjointDataProperties, DataProperties: list(p, ",", p.dataProperty)}
	case p.heading("Functional"):
		return &Axiom{Kind: FunctionalDataProperty, DataProperties: []DataProperty{p.dataProperty()}}
	}
	p.heading("DataProperty")
	a := &Axiom{DataProperties: []DataProperty{p.dataProperty()}}
	switch {
	case p.Accept("SubPropertyOf"):
		a.Kind, a.DataProperties = SubDataPropertyOf, append(a.DataProperties, p.dataProperty())
	case p.Accept("EquivalentTo"):
		a.Kind, a.DataProperties = EquivalentDataProperties, append(a.DataProperties, p.dataProperty())
	case p.Accept("DisjointWith"):
		a.Kind, a.DataProperties = DisjointDataProperties, append(a.DataProperties, p.dataProperty())
	case p.Accept("Domain"):
		a.Kind, a.Classes = DataPropertyDomain, []*ClassExpr{p.description()}
	case p.Accept("Range"):
		a.Kind, a.Ranges = DataPropertyRange, []*DataRange{p.dataRange()}
	default:
		a.Kind = FunctionalDataProperty
		p.Expect("Characteristics")
		p.Expect("Functional")
	}
	return a
}

func (p *parser) individualAxiom() *Axiom {
	switch {
	case p.heading("SameIndividual"):
		return &Axiom{Kind: SameIndividual, Individuals: list(p, ",", p.individual)}
	case p.heading("DifferentIndividuals"):
		return &Axiom{Kind: DifferentIndividuals, Individuals: list(p, ",", p.individual)}
	}
	p.heading("Individual")
	a := &Axiom{Individuals: []Individual{p.individual()}}
	switch {
	case p.Accept("Type"), p.Skip("Types"):
		a.Kind, a.Classes = ClassAssertion, []*ClassExpr{p.description()}
	case p.Accept("SameAs"):
		a.Kind, a.Individuals = SameIndividual, append(a.Individuals, p.individual())
	case p.Accept("DifferentFrom"):
		a.Kind, a.Individuals = DifferentIndividuals, append(a.Individuals, p.individual())
	default:
		p.Skip("Facts")
		p.fact(a, p.Skip("not"))
	}
	return a
}

// negatedFact reads "not (a r b)", as the OWL API prints it.
func (p *parser) negatedFact() *Axiom {
	if !p.Skip("not") || !p.Skip("(") || !p.Sees(manchester.Individual) {
		p.Fail("")
	}
	a := &Axiom{Individuals: []Individual{p.individual()}}
	p.fact(a, true)
	p.Expect(")")
	return a
}

// fact ::= [ 'not' ] ( objectPropertyIRI individual | dataPropertyIRI literal )
func (p *parser) fact(a *Axiom, negated bool) {
	objectKind, dataKind := ObjectPropertyAssertion, DataPropertyAssertion
	if negated {
		objectKind, dataKind = NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion
	}
	if p.seesDataProperty() {
		a.Kind, a.DataProperties, a.Value = dataKind, []DataProperty{p.dataProperty()}, new(literalOf(p.Literal()))
		return
	}
	a.Kind, a.Roles, a.Individuals = objectKind, []Role{p.role()}, append(a.Individuals, p.individual())
}

func (p *parser) datatypeDefinition() *Axiom {
	p.heading("Datatype")
	defined := &DataRange{Datatype: p.Name(manchester.Datatype).Text}
	p.Expect("EquivalentTo")
	return &Axiom{Kind: DatatypeDefinition, Ranges: []*DataRange{defined, p.dataRange()}}
}
