package mapping

import (
	"owltax/internal/limits"
	"owltax/rdf"
)

// readAnnotatedAxioms looks at the nodes that carry an axiom's annotations (Mapping, table 17). Each repeats a
// triple that the graph should also have. Where it has not, the axiom is taken from the repetition, as editors do.
func (m *mapper) readAnnotatedAxioms() {
	var repeated []statement
	for at, t := range m.all() {
		if m.words[t.Predicate] != annotatedProperty || !m.isLogical(t.Object) {
			continue
		}
		s := statement{m.peek(t.Subject, annotatedSource), t.Object, m.peek(t.Subject, annotatedTarget), at}
		if s.subject != rdf.None && s.object != rdf.None && !m.isLiteral(s.subject) && !m.isLiteral(s.object) {
			repeated = append(repeated, s)
		}
	}
	if len(repeated) == 0 {
		return
	}

	prints := fingerprints{m, make(map[rdf.Term]uint64)}
	unstated := make(map[[3]uint64]bool, len(repeated))
	for _, s := range repeated {
		m.traits[s.subject] |= annotatedSubject
		unstated[prints.ofStatement(s)] = true
	}
	for at, t := range m.all() {
		mayBeRepeated := m.has(t.Subject, annotatedSubject) || m.isBlank(t.Subject) && m.firstPart[t.Subject] != noTriple && !m.has(t.Subject, isAxiom)
		if mayBeRepeated && m.isLogical(t.Predicate) {
			delete(unstated, prints.ofStatement(m.statementAt(at)))
		}
	}
	for _, s := range repeated {
		if key := prints.ofStatement(s); unstated[key] {
			delete(unstated, key)
			m.readUnstated(s)
		}
	}
}

func (m *mapper) readUnstated(s statement) {
	before := len(m.ontology.Axioms)
	m.readStatement(s)
	if len(m.ontology.Axioms) > before {
		m.warn(UnusedTriple, s.at, "%s is annotated but not stated, and is read as if it were: state it, or remove the annotation", m.showStatement(s))
	}
}

// isLogical reports whether a triple with this predicate can be a whole axiom.
func (m *mapper) isLogical(predicate rdf.Term) bool {
	w := m.words[predicate]
	return w.statesAxiom() || w == inverseOf || w == ordinary && m.has(predicate, isObjectProperty)
}

// fingerprints hashes blank nodes by their parts, since an annotation may repeat an expression with new nodes.
type fingerprints struct {
	m     *mapper
	known map[rdf.Term]uint64
}

func (f fingerprints) ofStatement(s statement) [3]uint64 {
	return [3]uint64{f.of(s.subject, 0), uint64(s.predicate), f.of(s.object, 0)}
}

func (f fingerprints) of(t rdf.Term, depth int) uint64 {
	m := f.m
	if !m.isBlank(t) || m.firstPart[t] == noTriple || depth > limits.Depth {
		return uint64(t)
	}
	if hash, ok := f.known[t]; ok {
		return hash
	}
	f.known[t] = uint64(t) // ends a cycle
	var hash uint64
	for at := range m.parts(t) {
		hash += scramble(scramble(f.of(m.object(at), depth+1)) + uint64(m.triple(at).Predicate))
	}
	f.known[t] = hash
	return hash
}

// scramble makes each bit of its result depend on each bit of x.
func scramble(x uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15
	for range 3 {
		x = (x ^ x>>32) * odd
	}
	return x ^ x>>32
}
