package asserted

import (
	"cmp"
	"iter"
	"maps"
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// A lister goes through the statements of one side.
type lister struct {
	*document.Document // in normal form
	keys               *document.Keys
	declared           map[document.Entity]bool // by the file, where the normal form declares every name
	ontology           *owl.Ontology            // has the names of both sides
	names              *owl.Manchester
}

// An item is a statement that is put in words only if it turns out to have changed.
type item struct {
	key      document.Key
	notes    []document.Annotation
	position owl.Position
	describe func() (subject, string) // nil if the file only implies it
}

func newLister(side, other Side, language string) *lister {
	d := document.SortedForRDF(side.Document)
	l := &lister{Document: d, keys: document.NewKeys(d), declared: map[document.Entity]bool{}, ontology: withNamesOf(side.Ontology, other.Ontology)}
	for _, x := range side.Document.Declarations {
		l.declared[x.Entity] = true
	}
	l.names = owl.NewManchester(l.ontology, language)
	return l
}

// withNamesOf returns the names of o and those of other, so that two which look alike are told apart across the sides.
// Whatever has a label gets a number too, as only then is the label printed.
func withNamesOf(o, other *owl.Ontology) *owl.Ontology {
	both := &owl.Ontology{Vocabulary: o.Clone(), Prefixes: o.Prefixes, Labels: map[string][]owl.Literal{}}
	maps.Copy(both.Labels, other.Labels)
	maps.Copy(both.Labels, o.Labels)
	addNames(&both.Classes, &other.Classes)
	addNames(&both.ObjectProperties, &other.ObjectProperties)
	addNames(&both.DataProperties, &other.DataProperties)
	addNames(&both.Individuals, &other.Individuals)
	for iri := range both.Labels {
		if _, isClass := both.Classes.Find(iri); !isClass && !document.IsBuiltIn(iri) {
			both.Individuals.Add(iri)
		}
	}
	return both
}

func addNames[E ~uint32](to, from *owl.Names[E]) {
	for e := range E(from.Len()) {
		if !from.Anonymous(e) {
			to.Add(from.IRI(e))
		}
	}
}

// missingFrom reports each statement that other lacks.
func (l *lister) missingFrom(other *lister, report func(subject, Statement)) {
	known := map[document.Key]bool{}
	for it := range other.items() {
		known[it.key+other.keys.Annotations(it.notes)] = true
	}
	for it := range l.items() {
		if key := it.key + l.keys.Annotations(it.notes); !known[key] && it.describe != nil {
			known[key] = true
			about, text := it.describe()
			report(about, Statement{text + l.annotations(it.notes), it.position.File, it.position.Line})
		}
	}
}

func (l *lister) items() iter.Seq[item] {
	return func(yield func(item) bool) {
		more := true
		add := func(it item) { more = more && yield(it) }
		l.listHeader(add)
		l.listBody(add)
	}
}

func (l *lister) listHeader(add func(item)) {
	field := func(keyword, iri string, at owl.Position) {
		if text := keyword + ": <" + iri + ">"; iri != "" {
			add(item{key: document.Key("h" + text), position: at, describe: func() (subject, string) { return subject{scope: Header}, text }})
		}
	}
	field("Ontology", l.IRI, l.Position)
	field("Version", l.VersionIRI, l.Position)
	for _, i := range l.Imports {
		field("Import", i.IRI, i.Position)
	}
	for _, a := range l.Annotations {
		add(item{key: "o" + l.keys.Annotations([]document.Annotation{a}), position: a.Position, describe: func() (subject, string) {
			return subject{scope: Header}, "Annotations: " + l.annotation(a)
		}})
	}
}

var (
	frames   = [...]string{"Class", "Datatype", "ObjectProperty", "DataProperty", "AnnotationProperty", "Individual"}
	keywords = [...]string{document.SubAnnotationPropertyOf: "SubPropertyOf", document.AnnotationPropertyDomain: "Domain", document.AnnotationPropertyRange: "Range"}
)

func (l *lister) listBody(add func(item)) {
	for _, x := range l.Declarations {
		if x.Kind == document.Variable {
			continue
		}
		it := item{key: document.Key("d" + frames[x.Kind] + " " + x.IRI + " "), notes: x.Annotations, position: x.Position}
		if l.declared[x.Entity] {
			it.describe = func() (subject, string) { return subjectOf(x.IRI), frames[x.Kind] + ": " + l.name(x.IRI) }
		}
		add(it)
	}
	for i := range l.AnnotationAxioms {
		a := &l.AnnotationAxioms[i]
		add(item{"a" + l.keys.AnnotationAxiom(a), a.Annotations, a.Position, func() (subject, string) {
			if a.Kind == document.AnnotationAssertion {
				return subjectOf(a.Subject), l.name(a.Subject) + " " + l.name(a.Property) + " " + l.value(a.Value)
			}
			return subjectOf(a.Property), l.name(a.Property) + " " + keywords[a.Kind] + " " + l.value(a.Value)
		}})
	}
	for _, a := range l.Axioms {
		add(item{"l" + l.keys.Axiom(a), l.AxiomAnnotations[a], a.Position, func() (subject, string) {
			about := append(terms.Subjects(l.Vocabulary, a), document.Entity{})[0]
			return subjectOf(about.IRI), l.names.Axiom(a)
		}})
	}
	for _, r := range l.Rules {
		add(item{"r" + l.keys.Rule(&r), r.Annotations, r.Position, func() (subject, string) {
			return subject{scope: General}, "Rule: " + l.names.Axiom(r.Axiom())
		}})
	}
	if l.Unmapped == nil {
		return
	}
	for _, t := range l.Unmapped.Triples {
		add(item{key: "t" + l.keys.Triple(t), position: owl.Position{File: l.Position.File, Line: t.Line}, describe: func() (subject, string) {
			about := subject{scope: General}
			if l.Unmapped.Kind(t.Subject) == rdf.IRI {
				about = subjectOf(l.Unmapped.Text(t.Subject))
			}
			return about, "Triple: " + terms.Triple(l.names, l.Document, t)
		}})
	}
}

func (l *lister) name(iri string) string {
	if strings.HasPrefix(iri, "_:") {
		return iri
	}
	return terms.Name(l.names, l.ontology.Vocabulary, iri)
}

func (l *lister) value(v document.Value) string {
	if v.Kind != document.Literal {
		return l.name(v.Text)
	}
	v.Datatype = cmp.Or(v.Datatype, "http://www.w3.org/2001/XMLSchema#string")
	return l.names.Literal(v.Literal)
}

func (l *lister) annotation(a document.Annotation) string {
	return l.name(a.Property) + " " + l.value(a.Value) + l.annotations(a.Annotations)
}

// annotations prints those on a statement, to stand after it.
func (l *lister) annotations(notes []document.Annotation) string {
	if len(notes) == 0 {
		return ""
	}
	var texts []string
	for _, a := range notes {
		texts = append(texts, l.annotation(a))
	}
	return " [Annotations: " + strings.Join(texts, ", ") + "]"
}
