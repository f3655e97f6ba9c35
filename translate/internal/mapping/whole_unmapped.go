package mapping

import (
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// walkInner visits the parts of a node and of the inner nodes below it, apart from the nodes that have the mark.
// It gives them the mark, and goes below a part if visit says so.
func (s *sorter) walkInner(node rdf.Term, once mark, visit func(tripleID) bool) {
	for s.todo = append(s.todo[:0], node); len(s.todo) > 0; {
		node, s.todo = s.todo[len(s.todo)-1], s.todo[:len(s.todo)-1]
		if !s.isInner(node) || !s.setOnce(node, once) {
			continue
		}
		for at := range s.parts(node) {
			if visit(at) {
				s.todo = append(s.todo, s.object(at))
			}
		}
	}
}

// takeParts takes the parts that went into an expression or a list.
func (s *sorter) takeParts(node rdf.Term) {
	s.walkInner(node, walked, func(at tripleID) bool {
		// A part that begins an axiom of its own is taken with that axiom.
		ownAxiom := s.verb(at) == inverseOf && s.sourceAt[at] != 0
		if !s.used[at] || ownAxiom {
			return false
		}
		s.taken[at] = true
		s.marks[s.triple(at).Subject] |= takenNode
		return true
	})
}

// takeRepetitions takes the copies of expressions that reifications make. They say what their originals say.
func (s *sorter) takeRepetitions() {
	for _, node := range s.repeated {
		s.walkInner(node, walked, func(at tripleID) bool {
			s.taken[at] = true
			s.marks[s.triple(at).Subject] |= takenNode
			return true
		})
	}
}

// typesNode reports whether a triple gives its subject a type that the mapping to RDF would give it, or OWL 1 did.
func (s *sorter) typesNode(at tripleID) bool {
	t := s.triple(at)
	w := s.words[t.Object]
	switch {
	case s.verb(at) != rdfType:
		return false
	case w == inertType:
		return s.graph.Text(t.Object) == rdfNamespace+"List" || strings.HasPrefix(s.graph.Text(t.Object), swrlNamespace)
	case w == classType || w == datatypeType || w == objectPropertyType || w == propertyType:
		return s.isBlank(t.Subject)
	}
	return w == restrictionType || declaredBy(w)&isAxiom != 0
}

// keepUnmapped copies the triples of a file that nothing has taken, and the inner nodes that they refer to.
func (s *sorter) keepUnmapped(f file) {
	d := s.options.Whole[f.index]
	isLeft := func(at tripleID) bool {
		return !s.taken[at] && !(s.is(s.triple(at).Subject, takenNode) && s.typesNode(at))
	}
	anyLeft := false
	for at := f.start; at < f.end && s.step(at); at++ {
		if isLeft(at) {
			anyLeft = true
			for _, source := range s.axiomsAt(at) {
				d.Salvaged = append(d.Salvaged, source.axiom)
			}
			s.walkInner(s.triple(at).Subject, keptNode, func(tripleID) bool { return true })
			s.walkInner(s.object(at), keptNode, func(tripleID) bool { return true })
		}
	}
	if !anyLeft {
		return
	}
	d.Unmapped, d.UnmappedNodes, d.AsWritten = rdf.NewGraph(), make(map[rdf.Term]string), make(map[*owl.ClassExpr]document.Written)
	copies := make(map[rdf.Term]rdf.Term)
	term := func(t rdf.Term) rdf.Term {
		if copies[t] == rdf.None {
			copies[t] = d.Unmapped.Import(s.graph, t)
			if c := s.classes[t]; c != nil && c.Op == owl.UnusableClass && s.words[t] == builtinDatatype {
				d.AsWritten[c] = document.Written{IRI: s.graph.Text(t)} // for the salvaged axioms
			}
			if i, ok := s.anonymous[t]; ok {
				d.UnmappedNodes[copies[t]] = d.Individuals.IRI(i)
			} else if t == s.headers[f.index] && s.isBlank(t) {
				d.UnmappedNodes[copies[t]] = ""
			}
		}
		return copies[t]
	}
	for at := f.start; at < f.end; at++ {
		if t := *s.triple(at); isLeft(at) || s.is(t.Subject, keptNode) && (s.verb(at).isPart() || s.typesNode(at)) {
			t.Subject, t.Predicate, t.Object = term(t.Subject), term(t.Predicate), term(t.Object)
			d.Unmapped.Triples = append(d.Unmapped.Triples, t)
		}
	}
}
