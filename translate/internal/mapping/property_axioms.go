package mapping

import "owltax/owl"

// addOnRoles adds an axiom that speaks only of object properties, if they can all be read.
func (m *mapper) addOnRoles(kind owl.AxiomKind, at tripleID, properties ...member) {
	if roles, all := m.roles(properties...); all {
		m.add(at, owl.Axiom{Kind: kind, Roles: roles})
	}
}

// addOnData is addOnRoles for data properties.
func (m *mapper) addOnData(kind owl.AxiomKind, at tripleID, properties ...member) {
	if read, all := m.dataProperties(properties...); all {
		m.add(at, owl.Axiom{Kind: kind, DataProperties: read})
	}
}

// relateProperties reads an axiom between two properties, once for each kind that they share.
func (m *mapper) relateProperties(onRoles, onData owl.AxiomKind, s statement) {
	left, right := m.kindsOf(s.subject), m.kindsOf(s.object)
	if left&right&isObjectProperty != 0 {
		m.addOnRoles(onRoles, s.at, s.left(), s.right())
	}
	if left&right&isDataProperty != 0 {
		m.addOnData(onData, s.at, s.left(), s.right())
	}
	// Annotations have no meaning, so it has none that they follow from something.
	onlyAnnotates := left|right == 0 || right == 0 && onRoles == owl.SubObjectPropertyOf
	if left&right == 0 && !onlyAnnotates {
		m.skip(MixedKinds, s, "it relates "+describeKind(left)+" to "+describeKind(right)+"; declare both as the same kind")
	}
}

func (m *mapper) readDisjointProperties(at tripleID, items []member) {
	object, data := m.splitByKind(items)
	if len(object) > 0 && len(data) > 0 {
		m.lose(MixedKinds, at, "owl:AllDisjointProperties mixes object and data properties, so each kind is read on its own: split the list")
	}
	if roles, _ := m.roles(object...); len(roles) > 1 {
		m.add(at, owl.Axiom{Kind: owl.DisjointObjectProperties, Roles: roles})
	}
	if properties, _ := m.dataProperties(data...); len(properties) > 1 {
		m.add(at, owl.Axiom{Kind: owl.DisjointDataProperties, DataProperties: properties})
	}
}

func (m *mapper) splitByKind(properties []member) (object, data []member) {
	for _, p := range properties {
		if m.kindOfUse(p.term, 0) == isDataProperty {
			data = append(data, p)
		} else {
			object = append(object, p)
		}
	}
	return object, data
}

func (m *mapper) readChain(s statement) {
	chain, whole := m.list(s.right())
	switch {
	case !whole:
	case len(chain) == 0:
		m.skip(BrokenList, s, "the chain is empty; list the properties in it")
	default:
		m.addOnRoles(owl.SubObjectPropertyOf, s.at, append(chain, s.left())...)
	}
}

func (m *mapper) readKey(s statement) {
	items, whole := m.list(s.right())
	if whole && len(items) == 0 {
		m.skip(BrokenList, s, "the key is empty; list the properties in it")
		return
	}
	object, data := m.splitByKind(items)
	class := m.class(s.left())
	roles, allRoles := m.roles(object...)
	properties, allData := m.dataProperties(data...)
	if whole && allRoles && allData {
		m.add(s.at, owl.Axiom{Kind: owl.HasKey, Classes: m.slabs.Operands.Of(class), Roles: roles, DataProperties: properties})
	}
}

func (m *mapper) readDomain(s statement) {
	kinds := m.kindsOf(s.subject)
	if kinds&isObjectProperty != 0 {
		m.addOnRoleAndClass(owl.ObjectPropertyDomain, s)
	}
	if kinds&isDataProperty != 0 {
		if properties, ok := m.dataProperties(s.left()); ok {
			m.add(s.at, owl.Axiom{Kind: owl.DataPropertyDomain, DataProperties: properties, Classes: m.slabs.Operands.Of(m.class(s.right()))})
		}
	}
}

func (m *mapper) readRange(s statement) {
	switch {
	case !m.has(s.subject, logicalProperty):
	case m.kindOfUse(s.subject, m.kindForFiller(s.subject, s.object)) == isObjectProperty:
		m.addOnRoleAndClass(owl.ObjectPropertyRange, s)
	default:
		if properties, ok := m.dataProperties(s.left()); ok {
			m.add(s.at, owl.Axiom{Kind: owl.DataPropertyRange, DataProperties: properties, Ranges: []*owl.DataRange{m.dataRange(s.right())}})
		}
	}
}

func (m *mapper) addOnRoleAndClass(kind owl.AxiomKind, s statement) {
	if roles, ok := m.roles(s.left()); ok {
		m.add(s.at, owl.Axiom{Kind: kind, Roles: roles, Classes: m.slabs.Operands.Of(m.class(s.right()))})
	}
}

func (m *mapper) readCharacteristic(s statement) {
	w, onlyData := m.words[s.object], m.kindOfUse(s.subject, 0) == isDataProperty
	switch {
	case w == functionalType:
		kinds := m.kindsOf(s.subject)
		if kinds&isDataProperty != 0 {
			m.addOnData(owl.FunctionalDataProperty, s.at, s.left())
		}
		if kinds != isDataProperty {
			m.addOnRoles(owl.FunctionalObjectProperty, s.at, s.left())
		}
	case w == inverseFunctionalType && onlyData:
		// A key says the same, but only of named individuals.
		m.lose(MixedKinds, s.at, InverseFunctionalData, m.show(s.subject))
		if properties, ok := m.dataProperties(s.left()); ok {
			m.add(s.at, owl.Axiom{Kind: owl.HasKey, Classes: m.slabs.Operands.Of(m.anything), DataProperties: properties})
		}
	default:
		m.addOnRoles(characteristicAxiom(w), s.at, s.left())
	}
}

func characteristicAxiom(w word) owl.AxiomKind {
	switch w {
	case inverseFunctionalType:
		return owl.InverseFunctionalObjectProperty
	case reflexiveType:
		return owl.ReflexiveObjectProperty
	case irreflexiveType:
		return owl.IrreflexiveObjectProperty
	case symmetricType:
		return owl.SymmetricObjectProperty
	case asymmetricType:
		return owl.AsymmetricObjectProperty
	}
	return owl.TransitiveObjectProperty
}
