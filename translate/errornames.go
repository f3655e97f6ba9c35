package translate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"owltax/owl"
	"owltax/rdf"
)

// errorNamespace holds the names that the OWL API, and so Protégé and ROBOT, saves in the place of what it cannot read.
const errorNamespace = "http://org.semanticweb.owlapi/error#"

// warnOfErrorNames warns once of each such name. Nothing is lost here: that happened before the file was saved.
func (l *loader) warnOfErrorNames(o *owl.Ontology) {
	names := slices.Concat(errorNames(&o.Classes), errorNames(&o.ObjectProperties), errorNames(&o.DataProperties))
	names = slices.AppendSeq(names, maps.Keys(o.Datatypes))
	names = slices.DeleteFunc(names, func(iri string) bool { return !strings.HasPrefix(iri, errorNamespace) })
	if len(names) == 0 {
		return
	}
	places := l.firstMentions(o)
	slices.Sort(names)
	for _, iri := range slices.Compact(names) {
		at, found := places[iri]
		if i := slices.IndexFunc(l.files, func(f *file) bool { return !f.isRDF() && f.builder.Mentions(iri) }); !found && i >= 0 {
			at, found = l.files[i].at(0, 0), true
		}
		if found { // or else only the context has it
			l.warnings = append(l.warnings, Warning{Kind: BrokenExpression, Position: at, Message: fmt.Sprintf(
				"<%.200s> is left by an expression that the OWL API failed to read: restore that expression from an earlier version", iri)})
		}
	}
}

func errorNames[E ~uint32](names *owl.Names[E]) (found []string) {
	for e := range E(names.Len()) {
		if strings.HasPrefix(names.IRI(e), errorNamespace) {
			found = append(found, names.IRI(e))
		}
	}
	return found
}

// firstMentions returns where each error name first stands in a triple, or as a class in an axiom of an OWL syntax.
func (l *loader) firstMentions(o *owl.Ontology) map[string]owl.Position {
	places := map[string]owl.Position{}
	note := func(iri string, at owl.Position) {
		if _, known := places[iri]; !known && strings.HasPrefix(iri, errorNamespace) {
			places[iri] = at
		}
	}
	var walk func([]*owl.ClassExpr, owl.Position)
	walk = func(classes []*owl.ClassExpr, at owl.Position) {
		for _, c := range classes {
			note(o.Classes.IRI(c.Class), at)
			walk(c.Operands, at)
		}
	}
	for _, f := range l.files {
		for _, t := range l.graph.Triples[f.start:f.end] {
			for _, term := range [...]rdf.Term{t.Subject, t.Object} {
				note(l.graph.Text(term), f.at(int(t.Line), int(t.Column)))
			}
		}
		if !f.isRDF() {
			for _, a := range f.Axioms {
				walk(a.Classes, a.Position)
			}
		}
	}
	return places
}
