package mapping

import "owltax/rdf"

// cover accounts for the parts of a node, and of the blank nodes inside it, without reading them.
func (m *mapper) cover(node rdf.Term) {
	if m.firstPart[node] == noTriple {
		return
	}
	for todo := []rdf.Term{node}; len(todo) > 0; {
		node, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !m.firstTime(node, covered) {
			continue
		}
		for at := range m.parts(node) {
			if inner := m.object(at); m.isBlank(inner) || m.verb(at) == rest {
				todo = append(todo, inner)
			}
		}
	}
}

// isLeftOver reports whether a triple is a part that nothing has accounted for.
func (m *mapper) isLeftOver(at tripleID) bool {
	w := m.verb(at)
	return w.isPart() && !w.reifies() && !m.used[at] && !m.has(m.triple(at).Subject, covered)
}

// reportLeftovers accounts for the parts that went into no axiom.
func (m *mapper) reportLeftovers() {
	var left []tripleID
	for at := range m.all() {
		if m.isLeftOver(at) {
			left = append(left, at)
		}
	}
	if len(left) == 0 {
		return
	}
	for _, at := range left {
		if m.isLeftOver(at) && m.isStray(at) {
			m.skip(UnusedTriple, m.statementAt(at), "it does not fit with the other triples of its subject; complete the construct, or remove the triple")
			m.cover(m.triple(at).Subject)
		}
	}
	// A node that a triple refers to is the value of an annotation, or lies in a statement that has been reported.
	for _, t := range m.all() {
		w := m.words[t.Predicate]
		if !w.isPart() || w.reifies() {
			m.cover(t.Object)
		}
		if w.statesAxiom() && w != rdfType {
			m.cover(t.Subject)
		}
	}
	m.reportLooseNodes(left)
}

// isStray reports whether a left-over part may have been meant to say something:
// it is on a name, on a node that has been read, or on that of an axiom.
func (m *mapper) isStray(at tripleID) bool {
	node, w := m.triple(at).Subject, m.verb(at)
	if w == first || w == rest || w == rulePart {
		return false
	}
	_, isRange := m.ranges[node]
	return m.isIRI(node) || m.classes[node] != nil || isRange || assertionProperty <= w && w <= targetValue
}

// reportLooseNodes warns of the expressions and lists that nothing refers to, outermost first. They state nothing.
func (m *mapper) reportLooseNodes(left []tripleID) {
	inner := make(map[rdf.Term]bool)
	for _, at := range left {
		inner[m.object(at)] = true
	}
	for _, cyclic := range [...]bool{false, true} {
		for _, at := range left {
			if node := m.triple(at).Subject; m.isLeftOver(at) && inner[node] == cyclic {
				m.warn(UnusedTriple, at, "no axiom uses the node with %s %s, so it has no effect: attach it to one, or remove it",
					m.show(m.triple(at).Predicate), m.show(m.object(at)))
				m.cover(node)
			}
		}
	}
}
