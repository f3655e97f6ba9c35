package mapping

import (
	"slices"

	"owltax/internal/grow"
	"owltax/owl"
	"owltax/rdf"
)

// A statement is a triple to be read as an axiom. It need not be in the graph: see readAnnotatedAxioms.
type statement struct {
	subject, predicate, object rdf.Term
	at                         tripleID
}

func (s statement) left() member  { return member{s.subject, s.at} }
func (s statement) right() member { return member{s.object, s.at} }

func (m *mapper) statementAt(at tripleID) statement {
	t := m.triple(at)
	return statement{t.Subject, t.Predicate, t.Object, at}
}

func (m *mapper) add(at tripleID, axiom owl.Axiom) {
	axiom.Position = m.position(at)
	added := m.slabs.Axioms.New(axiom)
	m.ontology.Axioms = append(m.ontology.Axioms, added)
	if m.options.Whole != nil {
		m.sources = append(m.sources, origin{at, added})
	}
}

// readAxioms reads each triple that states an axiom (Mapping, table 16), in the order of the documents.
func (m *mapper) readAxioms() {
	m.ontology.Axioms = grow.By(m.ontology.Axioms, m.estimateAxioms())
	if m.options.Whole != nil {
		m.sources = make([]origin, 0, cap(m.ontology.Axioms))
	}
	for at, t := range m.all() {
		if w := m.words[t.Predicate]; w.isPart() {
			m.readPart(at)
		} else if !w.isAnnotation() {
			m.readStatement(m.statementAt(at))
		}
	}
}

// estimateAxioms spares long lists their growing, which would leave four times their size as garbage.
func (m *mapper) estimateAxioms() (count int) {
	for at, t := range m.all() {
		w := m.verb(at)
		if w.statesAxiom() && !m.words[t.Object].isType() || w == ordinary && m.has(t.Predicate, logicalProperty) {
			count++
		}
	}
	return count + count/64 // those that begin with a part or a type are few
}

func (m *mapper) readStatement(s statement) {
	switch w := m.words[s.predicate]; w {
	case rdfType:
		m.readType(s)
	case subClassOf:
		m.relateClasses(owl.SubClassOf, s)
	case equivalentClass:
		m.readEquivalence(s)
	case disjointWith:
		m.relateClasses(owl.DisjointClasses, s)
	case disjointUnionOf:
		m.readDisjointUnion(s)
	case hasKey:
		m.readKey(s)
	case subPropertyOf:
		m.relateProperties(owl.SubObjectPropertyOf, owl.SubDataPropertyOf, s)
	case equivalentProperty:
		m.relateProperties(owl.EquivalentObjectProperties, owl.EquivalentDataProperties, s)
	case propertyDisjointWith:
		m.relateProperties(owl.DisjointObjectProperties, owl.DisjointDataProperties, s)
	case inverseOf:
		m.addOnRoles(owl.InverseObjectProperties, s.at, s.left(), s.right())
	case propertyChainAxiom:
		m.readChain(s)
	case domain:
		m.readDomain(s)
	case rangeOf:
		m.readRange(s)
	case sameAs:
		m.relateIndividuals(owl.SameIndividual, s.at, s.left(), s.right())
	case differentFrom:
		m.relateIndividuals(owl.DifferentIndividuals, s.at, s.left(), s.right())
	case ordinary, builtinObjectProperty, builtinDataProperty:
		m.readAssertion(s)
	case misspelt: // reported by checkSpelling
	default:
		m.skip(UnusedTriple, s, "its predicate is not a property")
	}
}

// readPart reads the axiom that a part begins, if it does. Most parts wait for an axiom that refers to their node.
func (m *mapper) readPart(at tripleID) {
	s := m.statementAt(at)
	switch w := m.words[s.predicate]; {
	case w == inverseOf:
		if m.isIRI(s.subject) || m.definingInverse(s.subject) != at {
			m.used[at] = true
			m.readStatement(s)
		}
	case w == members || w == distinctMembers:
		m.readMembers(s)
	case w == sourceIndividual && !m.used[at]:
		m.readNegativeAssertion(s)
	case !m.isIRI(s.subject):
	// OWL 1 puts the parts of an expression right on the name that it defines (Mapping, table 18).
	case w == onProperty && !m.used[at]:
		m.define(s.left(), m.restriction(s.left()))
	case buildsRange(w) && m.has(s.subject, isDatatype):
		if !m.repeats(at) {
			m.defineDatatype(s.left(), m.constructedRange(at))
		}
	case w.isBoolean() && !m.repeats(at):
		m.define(s.left(), m.boolean(at))
	}
}

func (m *mapper) readType(s statement) {
	switch w := m.words[s.object]; {
	case w == functionalType || w.characterisesRole():
		m.readCharacteristic(s)
	case w == ruleType:
		m.readRule(s)
	case w == allDisjointClassesType || w == allDisjointPropertiesType || w == allDifferentType || w == negativeAssertionType:
		if m.firstPart[s.subject] == noTriple {
			m.skip(UnusedTriple, s, "nothing says what it is about; add its members, or its source, property and target")
		}
	case w.isType() || w == misspelt:
	case m.kindForValues(s.object) == isDataProperty:
		m.skip(MixedKinds, s, "only a literal can have a datatype; write it as \"text\"^^datatype")
	default:
		m.add(s.at, owl.Axiom{
			Kind:        owl.ClassAssertion,
			Classes:     m.slabs.Operands.Of(m.class(s.right())),
			Individuals: m.slabs.Individuals.Of(m.individual(s.subject)),
		})
	}
}

func (m *mapper) relateClasses(kind owl.AxiomKind, s statement) {
	if m.kindForValues(s.subject) == isDataProperty && m.kindForValues(s.object) != isObjectProperty {
		m.skip(MixedKinds, s, "OWL 2 relates datatypes only by definitions; use owl:equivalentClass")
		return
	}
	m.add(s.at, owl.Axiom{Kind: kind, Classes: m.slabs.Operands.Of(m.class(s.left()), m.class(s.right()))})
}

func (m *mapper) readEquivalence(s statement) {
	name, definition := s.left(), s.right()
	if m.kindForValues(name.term) != isDataProperty && m.kindForValues(definition.term) != isDataProperty {
		m.relateClasses(owl.EquivalentClasses, s)
		return
	}
	if !m.isIRI(name.term) || m.words[name.term] == builtinDatatype && m.isIRI(definition.term) {
		name, definition = definition, name
	}
	if !m.isIRI(name.term) || !m.has(name.term, isDatatype) || m.kindForValues(definition.term) == isObjectProperty {
		m.skip(MixedKinds, s, "only a named datatype can be equivalent to a data range; declare it as an rdfs:Datatype")
		return
	}
	m.defineDatatype(name, m.dataRange(definition))
}

func (m *mapper) define(name member, definition *owl.ClassExpr) {
	m.add(name.at, owl.Axiom{Kind: owl.EquivalentClasses, Classes: m.slabs.Operands.Of(m.class(name), definition)})
}

func (m *mapper) defineDatatype(name member, definition *owl.DataRange) {
	named := &owl.DataRange{Op: owl.NamedDatatype, Datatype: m.graph.Text(name.term)}
	m.add(name.at, owl.Axiom{Kind: owl.DatatypeDefinition, Ranges: []*owl.DataRange{named, definition}})
}

func (m *mapper) readDisjointUnion(s statement) {
	items, whole := m.list(s.right())
	classes := m.classList(slices.Concat([]member{s.left()}, m.distinct(items)))
	if !whole {
		classes = append(classes, m.newClass(owl.ClassExpr{Op: owl.UnusableClass}))
	}
	switch len(classes) {
	case 1:
		m.define(s.left(), owl.Nothing.Expr())
	case 2:
		m.define(s.left(), classes[1])
	default:
		m.add(s.at, owl.Axiom{Kind: owl.DisjointUnion, Classes: classes})
	}
}

// readMembers reads the axioms that set many things apart. What holds of a list holds of any part of it.
func (m *mapper) readMembers(s statement) {
	lists := m.traits[s.subject] & (listsClasses | listsProperties | listsIndividuals)
	if lists == 0 && m.words[s.predicate] == distinctMembers {
		lists = listsIndividuals
	}
	if m.repeats(s.at) {
		return
	}
	items, _ := m.list(s.right())
	items = m.distinct(items)
	switch lists {
	case listsClasses:
		if classes := m.classList(items); len(classes) > 1 {
			m.add(s.at, owl.Axiom{Kind: owl.DisjointClasses, Classes: classes})
		}
	case listsProperties:
		m.readDisjointProperties(s.at, items)
	case listsIndividuals:
		m.relateIndividuals(owl.DifferentIndividuals, s.at, items...)
	default:
		m.skip(UnusedTriple, s, "give its subject one of the types owl:AllDisjointClasses, owl:AllDisjointProperties and owl:AllDifferent")
		m.cover(s.object)
	}
}
