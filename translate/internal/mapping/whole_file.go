package mapping

import (
	"owltax/internal/document"
	"owltax/internal/grow"
	"owltax/owl"
	"owltax/rdf"
)

// readFile fills the document of one file, but for its Unmapped.
func (s *sorter) readFile(f file) {
	d := s.options.Whole[f.index]
	triples := s.graph.Triples[f.start:f.end]
	header := ReadHeader(s.graph, triples)
	s.document, s.header, s.headers[f.index] = d, header.node, header.node
	s.imported, s.shown, s.punned = make(map[rdf.Term]bool), make(map[string]bool), make(map[statement]bool)
	d.Vocabulary, d.IRI = s.ontology.Vocabulary, header.IRI
	d.Position = owl.Position{File: s.options.Documents[f.index].Name}
	d.AxiomAnnotations = make(map[*owl.Axiom][]document.Annotation)

	declarations, assertions := 0, 0
	for at := f.start; at < f.end && s.step(at); at++ {
		if t := s.triple(at); s.verb(at) == rdfType && s.words[t.Object] == ruleType {
			s.takeRule(at)
		} else if s.verb(at) == rdfType && s.words[t.Object].isType() && s.isIRI(t.Subject) {
			declarations++
		} else if s.has(t.Predicate, isAnnotationProperty) && !s.is(t.Subject, carrier) && !s.options.Lean {
			assertions++
			if r := s.reified[at]; r != nil && r.at == at {
				assertions += len(r.nodes) - 1
			}
		}
	}
	d.Declarations, d.AnnotationAxioms = grow.By(d.Declarations, declarations), make([]document.AnnotationAxiom, 0, assertions)
	for at := f.start; at < f.end && s.step(at); at++ {
		if t, ok := s.toRead(at); ok && (s.takeAxioms(t) || s.takeHeader(t, header.VersionIRI) || s.takeDeclaration(t) || s.takeAnnotationAxiom(t)) {
			s.taken[at] = true
		}
	}
	for i, t := range triples {
		if s.words[t.Predicate] == rdfType && s.isImplied(t.Subject, t.Object) {
			s.taken[f.start+tripleID(i)] = true
		}
	}
	for _, declaration := range d.Declarations {
		s.declared[s.graph.FindIRI(declaration.IRI)] = 0
	}
}

// toRead returns the statement that stands at a triple, unless that is up to a node that carries it.
func (s *sorter) toRead(at tripleID) (t statement, ok bool) {
	t = s.statementAt(at)
	if w := s.verb(at); w.reifies() {
		// What is annotated but not stated is read as if it were.
		r := s.reified[at]
		if r == nil || s.is(r.subject, carrier) || !s.anyWhole(r) {
			return t, false
		}
		return statement{r.subject, r.predicate, r.object, at}, true
	} else if s.is(t.subject, carrier) {
		return t, w.isPart()
	}
	return t, !s.taken[at]
}

// takeAxioms takes the logical axioms of a statement, once for each set of annotations.
func (s *sorter) takeAxioms(t statement) bool {
	sources := s.axiomsAt(t.at)
	if len(sources) == 0 || s.is(t.subject, flawed) || s.is(t.object, flawed) || !s.areWhole(t.at) {
		return false
	}
	companions := s.companions(t)
	for _, at := range companions {
		if s.lossy[at] || s.is(s.object(at), flawed) {
			return false
		}
	}
	for _, at := range companions {
		s.taken[at] = true
		s.marks[t.subject] |= takenNode
		s.takeParts(s.object(at))
	}
	s.takeParts(t.subject)
	s.takeParts(t.object)

	d, sets := s.document, s.annotationSets(t.at)
	if s.is(t.subject, carrier) {
		sets = [][]document.Annotation{s.annotationsOf(t.subject)}
	} else if len(sources) > 1 {
		// The two axioms of a punned property are written as the same triple twice, which must not make them four.
		key := statement{t.subject, t.predicate, t.object, noTriple}
		if s.punned[key] {
			return true
		}
		s.punned[key] = true
	}
	for _, source := range sources {
		for i, notes := range sets {
			axiom := source.axiom
			if i > 0 {
				axiom = s.slabs.Axioms.New(*axiom)
			}
			if d.Axioms = append(d.Axioms, axiom); len(notes) > 0 {
				d.AxiomAnnotations[axiom] = notes
			}
		}
	}
	return true
}

// companions returns the parts of a name that make one axiom with the part t, t included.
func (s *sorter) companions(t statement) (found []tripleID) {
	w := s.words[t.predicate]
	if !w.isPart() || w == inverseOf || !s.isIRI(t.subject) {
		return nil
	}
	for at := range s.parts(t.subject) {
		other := s.verb(at)
		belongs := other == w && s.object(at) == t.object ||
			w == onProperty && onProperty <= other && other <= onDataRange ||
			w == onDatatype && other == withRestrictions ||
			w == sourceIndividual && assertionProperty <= other && other <= targetValue
		if belongs && s.used[at] {
			found = append(found, at)
		}
	}
	return found
}

// takeHeader takes a triple about the ontology itself (Mapping, table 4).
func (s *sorter) takeHeader(t statement, version string) bool {
	if t.subject != s.header {
		return false
	}
	d := s.document
	switch w := s.words[t.predicate]; {
	case s.isAnnotation(t):
		d.Annotations = s.appendAnnotation(d.Annotations, t)
	case s.verb(t.at).reifies(): // the model has no annotations of the rest
		return false
	case w == rdfType && s.words[t.object] == ontologyType:
		if d.Position.Line == 0 {
			d.Position = s.position(t.at)
		}
	case w == versionIRI && s.isIRI(t.object) && s.isIRI(t.subject) && s.graph.Text(t.object) == version:
		d.VersionIRI = version
	case w == imports && s.isIRI(t.object):
		if !s.imported[t.object] {
			s.imported[t.object] = true
			d.Imports = append(d.Imports, document.Import{IRI: s.graph.Text(t.object), Position: s.position(t.at)})
		}
	default:
		return false
	}
	return true
}

// takeDeclaration takes the type of a name (Mapping, tables 5 to 7).
func (s *sorter) takeDeclaration(t statement) bool {
	if s.words[t.predicate] != rdfType || !s.isIRI(t.subject) {
		return false
	}
	var kind document.EntityKind
	switch s.words[t.object] {
	case classType:
		if kind = document.Class; s.graph.Text(t.object) == rdfsNamespace+"Class" && s.kindForValues(t.subject) == isDataProperty {
			kind = document.Datatype
		}
	case datatypeType:
		kind = document.Datatype
	case objectPropertyType:
		kind = document.ObjectProperty
	case dataPropertyType:
		kind = document.DataProperty
	case annotationPropertyType:
		kind = document.AnnotationProperty
	case individualType:
		kind = document.NamedIndividual
	default:
		return false
	}
	for _, notes := range s.annotationSets(t.at) {
		if len(notes) > 0 || s.declared[t.subject]&(1<<kind) == 0 {
			s.declared[t.subject] |= 1 << kind
			s.document.Declarations = append(s.document.Declarations, document.Declaration{
				Entity: document.Entity{Kind: kind, IRI: s.graph.Text(t.subject)}, Annotations: notes, Position: s.position(t.at),
			})
		}
	}
	return true
}

// isImplied reports whether OWL 1's type of a name follows from what the document has taken.
func (s *sorter) isImplied(name, class rdf.Term) bool {
	const properties = 1<<document.ObjectProperty | 1<<document.DataProperty | 1<<document.AnnotationProperty
	w := s.words[class]
	return w == propertyType && s.declared[name]&properties != 0 || w == ontologyType && s.imported[name]
}
