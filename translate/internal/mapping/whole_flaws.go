package mapping

import (
	"slices"

	"owltax/owl"
	"owltax/rdf"
)

// findFlaws marks the inner nodes that the model cannot hold, and all those that they are part of.
func (s *sorter) findFlaws() {
	for at, t := range s.all() {
		w := s.words[t.Predicate]
		if s.is(t.Object, carrier) && w != annotatedSource {
			s.marks[t.Object] |= flawed // the model cannot refer to an axiom
		}
		if s.has(t.Object, reportedList) && s.isInner(t.Object) {
			s.marks[t.Object] |= flawed
		}
		if s.is(t.Subject, carrier) && !s.suitsCarrier(at) || w.isPart() && s.lossy[at] && s.isInner(t.Subject) {
			s.marks[t.Subject] |= flawed
		}
	}
	var todo []rdf.Term
	for t := range rdf.Term(len(s.marks)) {
		if s.is(t, flawed) {
			todo = append(todo, t)
		}
	}
	if len(todo) == 0 {
		return
	}
	outer := make(map[rdf.Term][]rdf.Term)
	for _, t := range s.all() {
		if w := s.words[t.Predicate]; w.isPart() && s.isInner(t.Object) && s.isInner(t.Subject) {
			outer[t.Object] = append(outer[t.Object], t.Subject)
			if w == annotatedSource && s.is(t.Object, carrier) { // an annotation is part of what it annotates
				outer[t.Subject] = append(outer[t.Subject], t.Object)
			}
		}
	}
	for len(todo) > 0 {
		node := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for _, t := range outer[node] {
			if s.setOnce(t, flawed) {
				todo = append(todo, t)
			}
		}
	}
}

// suitsCarrier reports whether the model has a place for a triple on the node of an axiom, a rule or an annotation.
func (s *sorter) suitsCarrier(at tripleID) bool {
	t := s.statementAt(at)
	switch w := s.verb(at); {
	case w == rdfType:
		return declaredBy(s.words[t.object])&isAxiom != 0
	case w == rulePart:
		return s.is(t.subject, isRule)
	case w.reifies():
		return s.used[at]
	case w.isPart():
		return s.used[at] && members <= w && !s.is(t.subject, isRule) && s.areWhole(at)
	}
	return s.isAnnotation(t)
}

// areWhole reports whether the axioms of a triple say all that it says.
func (s *sorter) areWhole(at tripleID) bool {
	if !s.ontology.Incomplete {
		return true
	}
	return !s.lossy[at] && every(s.axiomsAt(at), func(source origin) bool { return s.hasUsableOperands(source.axiom) })
}

func (s *sorter) hasUsableOperands(a *owl.Axiom) bool {
	return every(a.Classes, s.isUsableClass) && every(a.Ranges, s.isUsableRange) &&
		every(a.Roles, s.isUsableRole) && every(a.DataProperties, s.isUsableDataProperty)
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// usability remembers which expressions have neither an unusable part nor a property of the wrong kind.
type usability struct {
	classes map[*owl.ClassExpr]bool
	ranges  map[*owl.DataRange]bool
}

func (s *sorter) isUsableClass(c *owl.ClassExpr) bool {
	if c.Op == owl.NamedClass || c.Op == owl.UnusableClass {
		return c.Op == owl.NamedClass
	}
	usable, known := s.usable.classes[c]
	if !known {
		if c.Range != nil {
			usable = s.isUsableRange(c.Range) && s.isUsableDataProperty(c.DataProperty)
		} else {
			usable = every(c.Operands, s.isUsableClass) && s.isUsableRole(c.Role)
		}
		s.usable.classes[c] = usable
	}
	return usable
}

func (s *sorter) isUsableRange(r *owl.DataRange) bool {
	usable, known := s.usable.ranges[r]
	if !known {
		usable = r.Op != owl.UnusableRange && every(r.Operands, s.isUsableRange)
		s.usable.ranges[r] = usable
	}
	return usable
}

func (s *sorter) isUsableRole(r owl.Role) bool {
	return s.mayBe(s.graph.FindIRI(s.ontology.ObjectProperties.IRI(r.Property())), isObjectProperty)
}

func (s *sorter) isUsableDataProperty(p owl.DataProperty) bool {
	return s.mayBe(s.graph.FindIRI(s.ontology.DataProperties.IRI(p)), isDataProperty)
}

// mayBe reports whether declaring a property as of some kind would leave the meaning of its other uses as it is.
func (s *sorter) mayBe(property rdf.Term, kind trait) bool {
	w := s.words[property]
	return !w.statesAxiom() && !w.isPart() && !w.isType() && (s.has(property, kind) || !s.has(property, propertyKinds))
}
