package mapping

import (
	"owltax/owl"
	"owltax/rdf"
)

// A Filter tells a reader which literals the mapping can do without. In a large ontology that is most of the file.
type Filter struct {
	graph           *rdf.Graph
	keepDefinitions bool
	keepReified     bool
	seen            int                // the triples that have been searched for declarations
	declared        map[rdf.Term]trait // the kinds of each property
	dropped         []rdf.Term
}

// NewFilter returns a filter for the documents that are read into g.
func NewFilter(g *rdf.Graph, keepDefinitions bool) *Filter {
	return &Filter{graph: g, keepDefinitions: keepDefinitions, declared: make(map[rdf.Term]trait)}
}

// KeepReified makes f spare the nodes that repeat an axiom, of which a whole document needs every part.
func (f *Filter) KeepReified() { f.keepReified = true }

// Retain serves as [rdf.ReadOptions.Retain]. It drops the values of what is so far known as only an annotation property.
func (f *Filter) Retain(predicate rdf.Term) rdf.Retention {
	iri := f.graph.Text(predicate)
	if GivesText(iri, f.keepDefinitions) || iri == owlNamespace+"imports" || iri == owlNamespace+"versionIRI" {
		return rdf.Keep
	}
	switch w := wordOf(iri); {
	case w == annotatedTarget && !f.keepReified: // see readAnnotatedAxioms
		return rdf.DropNode
	case w.isAnnotation():
		return rdf.DropTriple
	case w != ordinary:
		return rdf.Keep
	}
	f.readDeclarations()
	if f.declared[predicate] != isAnnotationProperty {
		return rdf.Keep
	}
	f.dropped = append(f.dropped, predicate)
	return rdf.DropTriple
}

func (f *Filter) readDeclarations() {
	g := f.graph
	fresh := g.Triples[min(f.seen, len(g.Triples)):]
	f.seen = len(g.Triples)
	for _, t := range fresh {
		if t.Predicate != rdf.Type {
			continue
		}
		switch g.Text(t.Object) {
		case owlNamespace + "AnnotationProperty":
			f.declared[t.Subject] |= isAnnotationProperty
		case owlNamespace + "DatatypeProperty":
			f.declared[t.Subject] |= isDataProperty
		}
	}
}

// DroppedAnnotated reports whether a dropped annotation may have had annotations of its own, which a whole document
// would then find no place for.
func (f *Filter) DroppedAnnotated() bool {
	return f.keepReified && f.graph.FindIRI(owlNamespace+"Annotation") != rdf.None
}

// DroppedData reports whether a property whose values were dropped is a data property of o after all.
// The documents must then be read again, without a filter.
func (f *Filter) DroppedData(o *owl.Ontology) bool {
	for _, predicate := range f.dropped {
		if _, ok := o.DataProperties.Find(f.graph.Text(predicate)); ok {
			return true
		}
	}
	return false
}
