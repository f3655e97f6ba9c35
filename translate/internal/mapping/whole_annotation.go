package mapping

import (
	"slices"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// A reification is a statement, with all the nodes of its file that repeat it to annotate it (Mapping, tables 10 and 17).
type reification struct {
	statement // at is the first triple that states it, or else the first node's owl:annotatedProperty
	stated    bool
	nodes     []rdf.Term
}

// matchReifications finds the triples that each reification repeats.
func (s *sorter) matchReifications() {
	prints := fingerprints{s.mapper, make(map[rdf.Term]uint64)}
	printOf := func(t statement) [3]uint64 {
		if s.is(t.subject, carrier) { // two nodes that repeat one axiom are still two
			return [3]uint64{uint64(t.subject), uint64(t.predicate), prints.of(t.object, 0)}
		}
		return prints.ofStatement(t)
	}
	s.eachFile(func(f file) {
		count := 0
		for at := f.start; at < f.end; at++ {
			if s.verb(at) == annotatedProperty {
				count++
			}
		}
		byPrint, found := make(map[[3]uint64]*reification, count), make([]reification, 0, count)
		anyExpression := false
		for at := f.start; at < f.end && s.step(at); at++ {
			t, ok := s.repetitionAt(at)
			if !ok {
				continue
			}
			key := printOf(t)
			r := byPrint[key]
			if r == nil {
				found = append(found, reification{statement: t})
				r = &found[len(found)-1]
				byPrint[key] = r
			}
			r.nodes = append(r.nodes, s.triple(at).Subject)
			s.marks[t.subject] |= isSource
			s.marks[t.object] |= isTarget
			anyExpression = anyExpression || s.isExpression(t.subject)
		}
		for at := f.start; at < f.end && len(found) > 0 && s.step(at); at++ {
			t := s.statementAt(at)
			mayBeSource := s.is(t.subject, isSource) || anyExpression && s.sourceAt[at] != 0 && s.isExpression(t.subject)
			if !mayBeSource || !s.is(t.object, isTarget) && !s.isExpression(t.object) {
				continue
			}
			if r := byPrint[printOf(t)]; r != nil {
				if s.reified[at] = r; !r.stated {
					r.stated, r.at = true, at
				}
			}
		}
		for i := range found {
			r := &found[i]
			if !r.stated {
				s.reified[r.at] = r
			}
			if s.is(r.subject, carrier) && (!r.stated || !s.isAnnotation(r.statement)) {
				s.marks[r.subject] |= flawed
			}
		}
	})
}

func (s *sorter) isExpression(t rdf.Term) bool {
	return s.isBlank(t) && s.firstPart[t] != noTriple && !s.is(t, carrier)
}

// repetitionAt returns the statement that a node repeats, given its first owl:annotatedProperty.
// It marks the node as flawed if that is not all that its parts say.
func (s *sorter) repetitionAt(at tripleID) (t statement, ok bool) {
	node := s.triple(at).Subject
	if s.verb(at) != annotatedProperty || !s.is(node, carrier) || s.used[at] {
		return t, false
	}
	source, oneSource := s.takeOne(node, annotatedSource)
	property, oneProperty := s.takeOne(node, annotatedProperty)
	target, oneTarget := s.takeOne(node, annotatedTarget)
	ok = oneSource && oneProperty && oneTarget && !s.isLiteral(source.term) && s.isIRI(property.term) && !s.is(node, isRule)
	for part := range s.parts(node) {
		ok = ok && s.verb(part).reifies()
	}
	if !ok {
		s.marks[node] |= flawed
	}
	return statement{source.term, property.term, target.term, at}, ok
}

func (s *sorter) anyWhole(r *reification) bool {
	return slices.ContainsFunc(r.nodes, func(node rdf.Term) bool { return !s.is(node, flawed) })
}

var unannotated = [][]document.Annotation{nil}

// annotationSets takes the reifications of a triple, and returns the annotations of each time that it counts:
// once if it has none, and never if an earlier triple has got them.
func (s *sorter) annotationSets(at tripleID) (sets [][]document.Annotation) {
	r := s.reified[at]
	if r == nil {
		return unannotated
	} else if r.at != at {
		return nil
	}
	for _, node := range r.nodes {
		if s.is(node, flawed) {
			continue
		}
		s.marks[node] |= takenNode
		for part := range s.parts(node) {
			if s.taken[part] = true; s.isExpression(s.object(part)) {
				s.repeated = append(s.repeated, s.object(part))
			}
		}
		if notes := s.annotationsOf(node); len(notes) > 0 {
			sets = append(sets, notes)
		}
	}
	if sets == nil {
		return unannotated
	}
	return sets
}

// annotationsOf takes the annotations on the node of an axiom, a rule or an annotation.
func (s *sorter) annotationsOf(node rdf.Term) (notes []document.Annotation) {
	for at := range s.others(node) {
		if t := s.statementAt(at); s.isAnnotation(t) {
			s.taken[at] = true
			s.nesting.depth++
			s.reach(s.nesting.depth, at)
			notes = s.appendAnnotation(notes, t)
			s.nesting.depth--
		}
	}
	return notes
}

func (s *sorter) appendAnnotation(notes []document.Annotation, t statement) []document.Annotation {
	for _, nested := range s.annotationSets(t.at) {
		notes = append(notes, document.Annotation{
			Property: s.graph.Text(t.predicate), Value: s.value(t.object), Annotations: nested, Position: s.position(t.at),
		})
	}
	return notes
}

// isAnnotation reports whether t has an annotation property and a value that one can have, and states no axiom.
func (s *sorter) isAnnotation(t statement) bool {
	w := s.words[t.predicate]
	own := w == ordinary || w == misspelt && !s.has(t.predicate, costlyMisspelling)
	annotates := label <= w && w <= otherAnnotation || own && s.has(t.predicate, isAnnotationProperty)
	return annotates && s.sourceAt[t.at] == 0 && s.isValue(t.object)
}

// isValue reports whether t is an IRI, a literal, or a blank node that stands for nothing but an individual.
func (s *sorter) isValue(t rdf.Term) bool {
	return !s.isBlank(t) || s.firstPart[t] == noTriple && !s.has(t, isAxiom|isOntology)
}

func (s *sorter) value(t rdf.Term) document.Value {
	switch s.graph.Kind(t) {
	case rdf.Literal:
		return document.Value{Kind: document.Literal, Literal: s.literal(t)}
	case rdf.Blank:
		return document.Value{Kind: document.Anonymous, Literal: owl.Literal{Text: s.document.Individuals.IRI(s.individual(t))}}
	}
	return document.Value{Kind: document.IRI, Literal: owl.Literal{Text: s.graph.Text(t)}}
}

// takeAnnotationAxiom takes an annotation of a name, or an axiom about annotation properties (Mapping, table 16).
func (s *sorter) takeAnnotationAxiom(t statement) bool {
	var a document.AnnotationAxiom
	w := s.words[t.predicate]
	aboutProperty := s.isIRI(t.subject) && s.isIRI(t.object) && s.has(t.subject, isAnnotationProperty)
	switch {
	case s.sourceAt[t.at] != 0:
		return false
	case s.isAnnotation(t) && s.isValue(t.subject):
		a.Property, a.Subject = s.graph.Text(t.predicate), s.value(t.subject).Text
	case w == subPropertyOf && aboutProperty && s.has(t.object, isAnnotationProperty):
		a.Kind, a.Property = document.SubAnnotationPropertyOf, s.graph.Text(t.subject)
	case w == domain && aboutProperty:
		a.Kind, a.Property = document.AnnotationPropertyDomain, s.graph.Text(t.subject)
	case w == rangeOf && aboutProperty:
		a.Kind, a.Property = document.AnnotationPropertyRange, s.graph.Text(t.subject)
	case w == rdfType && s.isIRI(t.subject) && s.isDeprecation(t.object):
		a.Property, a.Subject = owlNamespace+"deprecated", s.graph.Text(t.subject)
	default:
		return false
	}
	if a.Value, a.Position = s.value(t.object), s.position(t.at); w == rdfType {
		a.Value = document.Value{Kind: document.Literal, Literal: owl.Literal{Text: "true", Datatype: xsdNamespace + "boolean"}}
	}
	for _, a.Annotations = range s.annotationSets(t.at) {
		if !s.options.Lean || a.Kind != document.AnnotationAssertion || s.showsNewProperty(&a.Annotation) {
			s.document.AnnotationAxioms = append(s.document.AnnotationAxioms, a)
		}
	}
	return true
}

func (s *sorter) showsNewProperty(a *document.Annotation) bool {
	isNew := !s.shown[a.Property]
	s.shown[a.Property] = true
	for i := range a.Annotations {
		isNew = s.showsNewProperty(&a.Annotations[i]) || isNew
	}
	return isNew
}

func (s *sorter) isDeprecation(class rdf.Term) bool {
	iri := s.graph.Text(class)
	return s.words[class] == inertType && (iri == owlNamespace+"DeprecatedClass" || iri == owlNamespace+"DeprecatedProperty")
}
