package mapping

import (
	"cmp"
	"iter"
	"slices"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// An origin tells which triple an axiom was read from.
type origin struct {
	at    tripleID
	axiom *owl.Axiom
}

// A sorter sorts the triples of a mapped graph into whole documents.
//
// It takes a construct only if the model can hold all of it. Every triple that is not taken stays in its document's
// Unmapped, together with the blank nodes that it refers to, so writing the document out loses nothing.
type sorter struct {
	*mapper // a copy with a vocabulary of its own, so that annotations add nothing to the ontology

	marks      []mark     // by term
	firstOther []tripleID // by term: like firstPart, for the triples that are no parts
	nextOther  []tripleID // by triple
	taken      []bool     // by triple
	lossy      map[tripleID]bool
	sourceAt   []uint32 // by triple: 1 + its first index in sources, or 0

	reified  []*reification // by triple: those that repeat it
	repeated []rdf.Term     // the sources and targets of the reifications that were taken
	usable   usability
	todo     []rdf.Term // of the walks over inner nodes

	document *document.Document // the one being filled
	header   rdf.Term           // its ontology's node
	headers  []rdf.Term         // the same for each file
	declared []uint8            // by term, a bit for each kind that it declares
	imported map[rdf.Term]bool  // by it
	shown    map[string]bool    // the properties in its annotation assertions, if it is lean
	punned   map[statement]bool // its triples that gave two axioms
}

// A mark is a set of things that the sorter knows about a term.
type mark uint16

const (
	carrier   mark = 1 << iota // a blank node that stands for an axiom, a rule or an annotation
	flawed                     // the model cannot hold all that the node says
	takenNode                  // it is part of something in a document
	walked                     // its parts have been taken
	keptNode                   // it is part of an unmapped triple
	isTarget                   // of a reification
	isSource                   // of a reification
	isRule
	triedRule
)

func (s *sorter) is(t rdf.Term, marks mark) bool { return s.marks[t]&marks != 0 }

// setOnce gives t a mark, and reports whether it is new.
func (s *sorter) setOnce(t rdf.Term, m mark) bool {
	had := s.is(t, m)
	s.marks[t] |= m
	return !had
}

// fillDocuments fills the documents of [Options.Whole].
func (m *mapper) fillDocuments() {
	if m.options.Whole == nil {
		return
	}
	s := newSorter(m)
	s.indexOthers()
	s.matchReifications()
	s.findFlaws()
	s.eachFile(s.readFile)
	s.takeRepetitions()
	s.eachFile(s.keepUnmapped)
	m.err = s.err
}

func newSorter(m *mapper) *sorter {
	own := *m
	own.ontology = &owl.Ontology{Vocabulary: m.ontology.Clone(), Incomplete: m.ontology.Incomplete}
	own.problems, own.steps = nil, stepAllowance+stepsPerTriple*len(m.graph.Triples)
	terms, triples := m.graph.TermCount(), len(m.graph.Triples)
	s := &sorter{
		mapper: &own,
		marks:  make([]mark, terms), declared: make([]uint8, terms), headers: make([]rdf.Term, len(m.options.Documents)),
		taken: make([]bool, triples), sourceAt: make([]uint32, triples),
		lossy: make(map[tripleID]bool), reified: make([]*reification, triples),
		usable: usability{make(map[*owl.ClassExpr]bool), make(map[*owl.DataRange]bool)},
	}
	for _, p := range m.problems {
		if p.Loss {
			s.lossy[p.triple] = true
		}
	}
	slices.SortStableFunc(s.sources, func(a, b origin) int { return cmp.Compare(a.at, b.at) })
	for i, source := range slices.Backward(s.sources) {
		s.sourceAt[source.at] = uint32(i + 1)
	}
	return s
}

// axiomsAt returns the axioms that were read from a triple. A punned property can make them two.
func (s *sorter) axiomsAt(at tripleID) []origin {
	end := int(s.sourceAt[at])
	if end == 0 {
		return nil
	}
	start := end - 1
	for end < len(s.sources) && s.sources[end].at == at {
		end++
	}
	return s.sources[start:end]
}

// A file is the run of triples of one document.
type file struct {
	index      int
	start, end tripleID
}

func (s *sorter) eachFile(visit func(file)) {
	var start tripleID
	for i, d := range s.options.Documents {
		if s.checkContext(); s.err == nil {
			visit(file{i, start, tripleID(d.End)})
		}
		start = tripleID(d.End)
	}
}

// indexOthers chains together, for each subject, the triples that indexParts leaves out, and marks the special nodes.
func (s *sorter) indexOthers() {
	s.firstOther = slices.Repeat([]tripleID{noTriple}, s.graph.TermCount())
	s.nextOther = make([]tripleID, len(s.graph.Triples))
	for i, t := range slices.Backward(s.graph.Triples) {
		w := s.words[t.Predicate]
		if !w.isPart() {
			s.nextOther[i], s.firstOther[t.Subject] = s.firstOther[t.Subject], tripleID(i)
		}
		if w == rdfType && s.words[t.Object] == ruleType {
			s.marks[t.Subject] |= isRule
		}
		beginsAxiom := w == members || w == distinctMembers || w == sourceIndividual || w.reifies()
		if (beginsAxiom || s.has(t.Subject, isAxiom)) && s.isBlank(t.Subject) {
			s.marks[t.Subject] |= carrier
		}
	}
}

// others yields the triples of a node that are no parts, until the run fails.
func (s *sorter) others(node rdf.Term) iter.Seq[tripleID] {
	return func(yield func(tripleID) bool) {
		for at := s.firstOther[node]; at != noTriple && s.step(at) && yield(at); {
			at = s.nextOther[at]
		}
	}
}

// isInner reports whether t means nothing but what its parts say, and so goes wherever a triple about it goes.
func (s *sorter) isInner(t rdf.Term) bool {
	return s.is(t, carrier) || s.firstPart[t] != noTriple && (s.isBlank(t) || s.peek(t, first) != rdf.None)
}
