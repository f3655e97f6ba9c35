package document

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
	"sync"

	"owltax/owl"
	"owltax/rdf"
)

// A Part is one of the lists of a document's body.
type Part uint8

// The parts, in the order that they have within a group.
const (
	Declarations Part = iota
	AnnotationAxioms
	Axioms
	Rules
	Unmapped
	Gap // no list: a new group starts here
)

// Sorted returns a copy of d in canonical order, with each exact duplicate once.
//
// All that is said of one name stands together. Properties come first, then classes, individuals and other names,
// each by IRI, and last what is about no name. The members of every set are sorted too.
func Sorted(d *Document) *Document { return newSorter(d, false).sort() }

// SortedForRDF is as [Sorted], for the document that d comes back as from RDF. There every name is declared, axioms
// are as [Keys.AsInRDF] has them, and a plain axiom is not told from the main triple of its annotated twin.
func SortedForRDF(d *Document) *Document { return newSorter(d, true).sort() }

type sorter struct {
	*Keys
	forRDF bool
	groups map[string]*group
	sorted *Document
}

// A group holds the items about one subject.
type group struct {
	subject     string // an IRI, or else a key
	kinds, told uint8  // a bit for each of the sections: as what the name is used or declared, and declared
	items       []item
}

// An item is known by its index in a list of that part.
type item struct {
	part       Part
	rank       uint8 // sorts before the key
	index      int32
	key, notes Key
}

var sections = [...]EntityKind{AnnotationProperty, Datatype, ObjectProperty, DataProperty, Class, NamedIndividual, Variable}

func section(kind EntityKind) uint8 { return uint8(slices.Index(sections[:], kind)) }

// These subjects sort after all others.
const generalAxioms, allRules = markOpen, markOpen + markOpen

func newSorter(d *Document, forRDF bool) *sorter {
	sorted := &Document{
		Vocabulary: d.Vocabulary, Header: d.Header, Prefixes: sortedPrefixes(d.Prefixes), AsWritten: d.AsWritten,
		AxiomAnnotations: map[*owl.Axiom][]Annotation{}, Salvaged: d.Salvaged, UnmappedNodes: d.UnmappedNodes,
	}
	return (&sorter{Keys: NewKeys(d), forRDF: forRDF, sorted: sorted}).withoutGroups()
}

func (s *sorter) withoutGroups() *sorter {
	s.groups = make(map[string]*group, len(s.document.Declarations))
	s.onEntity = func(e Entity) { s.named(e.IRI).kinds |= 1 << section(e.Kind) }
	return s
}

// fork returns a sorter for another goroutine. Only one of the two may write to each field of the sorted document.
func (s *sorter) fork() *sorter {
	return (&sorter{Keys: &Keys{document: s.document, names: s.names}, forRDF: s.forRDF, sorted: s.sorted}).withoutGroups()
}

func (s *sorter) join(fork *sorter) {
	for subject, theirs := range fork.groups {
		if mine := s.groups[subject]; mine != nil {
			theirs.kinds, theirs.items = theirs.kinds|mine.kinds, append(theirs.items, mine.items...)
		}
		s.groups[subject] = theirs
	}
}

func (s *sorter) group(subject Key) *group {
	return s.named(strings.TrimSuffix(string(subject), "\x00"))
}

func (s *sorter) named(subject string) *group {
	g := s.groups[subject]
	if g == nil {
		g = &group{subject: subject}
		s.groups[subject] = g
	}
	return g
}

// file puts an item at the end of a list, and into a group.
func file[T any](to *[]T, value T, g *group, it item) {
	it.index = int32(len(*to))
	*to, g.items = append(*to, value), append(g.items, it)
}

func (s *sorter) sort() *Document {
	d, out := s.document, s.sorted
	out.Imports = set(d.Imports, func(i Import) keyed[Import] { return keyed[Import]{i, text(i.IRI)} }).normal
	// The annotations are half of the work, and are filed meanwhile.
	remarks := s.fork()
	var filing sync.WaitGroup
	filing.Go(remarks.fileAnnotationAxioms)
	for _, a := range d.Axioms {
		pieces := []*owl.Axiom{a}
		if s.forRDF {
			pieces = s.AsInRDF(a)
		}
		for _, piece := range pieces {
			s.fileAxiom(piece, d.AxiomAnnotations[a])
		}
	}
	for _, r := range d.Rules {
		notes := take(&r.Annotations, s.annotations(r.Annotations))
		rule := s.rule(r)
		// Unlike axioms, two rules with the same atoms are two nodes in RDF.
		file(&out.Rules, rule.normal, s.group(allRules), item{part: Rules, key: text(r.IRI) + rule.key + notes})
	}
	filing.Wait()
	s.join(remarks)
	out.Annotations = s.annotations(out.Annotations).normal
	var triples []rdf.Triple
	if d.Unmapped != nil {
		for _, t := range d.Unmapped.Triples {
			if !s.forRDF || !s.isImplied(t) {
				file(&triples, t, s.group(s.term(t.Subject)), item{part: Unmapped, key: s.triple(t).key})
			}
		}
	}
	s.fileDeclarations()

	indices := s.order()
	out.Declarations, out.AnnotationAxioms = pick(out.Declarations, indices[Declarations]), pick(d.AnnotationAxioms, indices[AnnotationAxioms])
	for i := range out.AnnotationAxioms {
		take(&out.AnnotationAxioms[i].Annotations, s.annotations(out.AnnotationAxioms[i].Annotations))
	}
	out.Axioms, out.Rules = pick(out.Axioms, indices[Axioms]), pick(out.Rules, indices[Rules])
	if d.Unmapped != nil {
		view := *d.Unmapped // shares the terms, which nothing adds to
		view.Triples, out.Unmapped = pick(triples, indices[Unmapped]), &view
	}
	return out
}

// isImplied reports whether a triple says rdf:Property of a name that is about to be declared as some kind of one.
func (s *sorter) isImplied(t rdf.Triple) bool {
	properties := uint8(1)<<section(AnnotationProperty) | 1<<section(ObjectProperty) | 1<<section(DataProperty)
	g := s.group(s.term(t.Subject))
	return t.Predicate == rdf.Type && s.term(t.Object) == text("http://www.w3.org/1999/02/22-rdf-syntax-ns#Property") && g.kinds&properties != 0 && !IsBuiltIn(g.subject)
}

// fileAnnotationAxioms leaves them in the document's own list, which is too large to copy twice.
func (s *sorter) fileAnnotationAxioms() {
	var g *group
	for i := range s.document.AnnotationAxioms {
		a := &s.document.AnnotationAxioms[i]
		if s.forRDF && a.Kind == AnnotationAssertion && a.Subject == s.document.IRI {
			s.sorted.Annotations = append(slices.Clip(s.sorted.Annotations), a.Annotation)
			continue
		}
		if subject := cmp.Or(a.Subject, a.Property); g == nil || g.subject != subject {
			g = s.group(s.resource(subject))
		}
		if a.Kind == SubAnnotationPropertyOf {
			s.use(AnnotationProperty, a.Value.Text)
		}
		it := item{part: AnnotationAxioms, rank: 1 + uint8(a.Kind), index: int32(i), key: s.remark(&a.Annotation), notes: s.Annotations(a.Annotations)}
		if a.Kind == AnnotationAssertion && a.Property == "http://www.w3.org/2000/01/rdf-schema#label" {
			it.rank = 0
		}
		g.items = append(g.items, it)
	}
}

func (s *sorter) fileAxiom(a *owl.Axiom, notes []Annotation) {
	axiom, annotations := s.axiom(a), s.annotations(notes)
	if len(notes) > 0 {
		s.sorted.AxiomAnnotations[axiom.normal] = annotations.normal
	}
	if forwards(axiom.normal) != axiom.normal {
		axiom.key += "-" // its twin with no inverse has the same key, and is no exact duplicate
	}
	file(&s.sorted.Axioms, axiom.normal, s.group(s.subjectOf(axiom.normal)), item{part: Axioms, key: axiom.key, notes: annotations.key})
}

// subjectOf returns the key of the name that an axiom in normal form is about.
func (s *sorter) subjectOf(a *owl.Axiom) Key {
	switch {
	case len(a.Individuals) > 0:
		return s.individual(a.Individuals[0]).key
	case a.Kind <= owl.DisjointUnion || a.Kind == owl.HasKey:
		return min(s.Class(a.Classes[0]), generalAxioms)
	case a.Kind == owl.SubObjectPropertyOf && len(a.Roles) > 2:
		return entity(s.Keys, ObjectProperty, &s.document.ObjectProperties, a.Roles[len(a.Roles)-1].Property())
	case len(a.Roles) > 0:
		return entity(s.Keys, ObjectProperty, &s.document.ObjectProperties, a.Roles[0].Property())
	case len(a.DataProperties) > 0:
		return s.dataProperty(a.DataProperties[0]).key
	case len(a.Ranges) > 0:
		return min(s.dataRange(a.Ranges[0]).key, generalAxioms)
	}
	return generalAxioms
}

func (s *sorter) fileDeclarations() {
	declare := func(x Declaration) {
		s.use(x.Kind, x.IRI)
		notes := take(&x.Annotations, s.annotations(x.Annotations))
		s.named(x.IRI).told |= 1 << section(x.Kind)
		file(&s.sorted.Declarations, x, s.named(x.IRI), item{part: Declarations, key: tag(section(x.Kind)), notes: notes})
	}
	for _, x := range s.document.Declarations {
		declare(x)
	}
	if !s.forRDF {
		return
	}
	for _, g := range s.groups { // in any order, as the items are yet to be sorted
		for i, kind := range sections {
			if (g.kinds&^g.told)&(1<<i) != 0 && !IsBuiltIn(g.subject) {
				declare(Declaration{Entity: Entity{kind, g.subject}})
			}
		}
	}
}

// order fills the sorted document's Order, and returns the indices of each part's items in that order.
func (s *sorter) order() (indices [Gap][]int32) {
	groups := make([]*group, 0, len(s.groups))
	for _, g := range s.groups {
		if len(g.items) > 0 {
			groups = append(groups, g)
		}
	}
	var sorting sync.WaitGroup
	sorting.Go(func() {
		for _, g := range s.groups {
			slices.SortFunc(g.items, compareItems)
		}
	})
	slices.SortFunc(groups, func(a, b *group) int {
		return cmp.Or(cmp.Compare(bits.TrailingZeros8(a.kinds), bits.TrailingZeros8(b.kinds)), strings.Compare(a.subject, b.subject))
	})
	sorting.Wait()
	s.sorted.Order = []Part{}
	for _, g := range groups {
		s.sorted.Order = append(s.sorted.Order, Gap)
		for i, it := range g.items {
			if i+1 < len(g.items) {
				if next := g.items[i+1]; next.part == it.part && next.rank == it.rank && next.key == it.key && (next.notes == it.notes || s.forRDF && it.notes == "") {
					continue
				}
			}
			s.sorted.Order, indices[it.part] = append(s.sorted.Order, it.part), append(indices[it.part], it.index)
		}
	}
	return indices
}

func compareItems(a, b item) int {
	if order := cmp.Or(cmp.Compare(a.part, b.part), cmp.Compare(a.rank, b.rank)); order != 0 {
		return order
	}
	if order := compare(a.key, b.key); order != 0 {
		return order
	}
	return compare(a.notes, b.notes)
}

func pick[T any](items []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = items[index]
	}
	return picked
}
