package mapping

import (
	"iter"
	"math"

	"owltax/rdf"
)

// A tripleID is an index into the graph's triples.
type tripleID uint32

const noTriple tripleID = math.MaxUint32

func (m *mapper) triple(at tripleID) *rdf.Triple { return &m.graph.Triples[at] }
func (m *mapper) object(at tripleID) rdf.Term    { return m.triple(at).Object }
func (m *mapper) verb(at tripleID) word          { return m.verbs[at] }

func (m *mapper) isIRI(t rdf.Term) bool     { return m.kinds[t] == rdf.IRI }
func (m *mapper) isBlank(t rdf.Term) bool   { return m.kinds[t] == rdf.Blank }
func (m *mapper) isLiteral(t rdf.Term) bool { return m.kinds[t] == rdf.Literal }

// all yields the graph's triples, until the run fails.
func (m *mapper) all() iter.Seq2[tripleID, *rdf.Triple] {
	return func(yield func(tripleID, *rdf.Triple) bool) {
		for i := range m.graph.Triples {
			if i%stepsBetweenChecks == 0 {
				m.checkContext()
				m.advance(i)
			}
			if m.err != nil || !yield(tripleID(i), &m.graph.Triples[i]) {
				return
			}
		}
	}
}

// indexParts chains together, for each subject, the triples that only mean something together.
// All others are read one at a time, and need no index.
func (m *mapper) indexParts() {
	triples := m.graph.Triples
	m.firstPart = make([]tripleID, m.graph.TermCount())
	for t := range m.firstPart {
		m.firstPart[t] = noTriple
	}
	m.nextPart = make([]tripleID, len(triples))
	m.used, m.verbs = make([]bool, len(triples)), make([]word, len(triples))
	for i := len(triples) - 1; i >= 0; i-- {
		t := &triples[i]
		if m.verbs[i] = m.words[t.Predicate]; m.verbs[i].isPart() {
			m.nextPart[i], m.firstPart[t.Subject] = m.firstPart[t.Subject], tripleID(i)
		}
	}
}

// parts yields the parts of a node in the order of the document, until the run fails.
func (m *mapper) parts(node rdf.Term) iter.Seq[tripleID] {
	return func(yield func(tripleID) bool) {
		for at := m.firstPart[node]; at != noTriple && m.step(at) && yield(at); {
			at = m.nextPart[at]
		}
	}
}

// peek returns the object of the node's first part with the predicate w, or rdf.None.
func (m *mapper) peek(node rdf.Term, w word) rdf.Term {
	for at := range m.parts(node) {
		if m.verb(at) == w {
			return m.object(at)
		}
	}
	return rdf.None
}

// A member is a term, with the triple that put it where it is.
type member struct {
	term rdf.Term
	at   tripleID
}

// take uses up the node's parts with the predicate w. Their object is rdf.None if there are none,
// and unique is false if they have different objects.
func (m *mapper) take(node rdf.Term, w word) (value member, unique bool) {
	unique = true
	for at := range m.parts(node) {
		if m.verb(at) != w {
			continue
		}
		m.used[at] = true
		if value.term == rdf.None {
			value = member{m.object(at), at}
		}
		unique = unique && value.term == m.object(at)
	}
	return value, unique
}

// takeOne is take for a part that must be there exactly once.
func (m *mapper) takeOne(node rdf.Term, w word) (value member, ok bool) {
	value, unique := m.take(node, w)
	return value, unique && value.term != rdf.None
}

// objectOf returns the object of a triple as a member.
func (m *mapper) objectOf(at tripleID) member { return member{m.object(at), at} }
