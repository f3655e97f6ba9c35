package release

import (
	"fmt"
	"slices"
	"strings"

	"owltax/cmd/owltax/internal/terms"
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// ownership returns the test for the project's own names, or nil if there are no prefixes.
// A prefix is the start of an IRI, which may be abbreviated as in d.
func ownership(d *document.Document, prefixes []string) (func(iri string) bool, error) {
	if len(prefixes) == 0 {
		return nil, nil
	}
	starts := slices.Clone(prefixes)
	for _, own := range prefixes {
		for _, p := range d.Prefixes {
			if rest, ok := strings.CutPrefix(own, p.Name+":"); ok && !strings.HasPrefix(rest, "//") {
				starts = append(starts, p.IRI+rest)
			}
		}
	}
	isOwn := func(iri string) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(iri, start) })
	}
	if !slices.ContainsFunc(d.Declarations, func(x document.Declaration) bool { return isOwn(x.IRI) }) &&
		!slices.ContainsFunc(d.Axioms, func(a *owl.Axiom) bool { return isAbout(d, a, isOwn) }) &&
		!slices.ContainsFunc(d.AnnotationAxioms, func(a document.AnnotationAxiom) bool { return isOwn(a.Subject) }) {
		return nil, fmt.Errorf("no term's IRI starts with %s, so the release would be empty: check the prefix", strings.Join(prefixes, " or "))
	}
	return isOwn, nil
}

// keepOwn leaves in d its header, what is about own names, and the declarations of the other names that this uses.
func keepOwn(d *document.Document, isOwn func(iri string) bool) {
	isForeign := func(a *owl.Axiom) bool { return !isAbout(d, a, isOwn) }
	d.Axioms, d.Salvaged = slices.DeleteFunc(d.Axioms, isForeign), slices.DeleteFunc(d.Salvaged, isForeign)
	d.Rules = slices.DeleteFunc(d.Rules, func(r document.Rule) bool { return isForeign(r.Axiom()) })
	declarations := d.Declarations
	d.Declarations = slices.DeleteFunc(slices.Clone(declarations), func(x document.Declaration) bool { return !isOwn(x.IRI) })
	keepDescriptions(d, isOwn)

	used := map[document.Entity]bool{}
	for _, x := range document.SortedForRDF(d).Declarations { // which has one for each name in use
		used[x.Entity] = true
	}
	for _, x := range declarations {
		if !isOwn(x.IRI) && used[x.Entity] {
			d.Declarations = append(d.Declarations, document.Declaration{Entity: x.Entity})
		}
	}
}

// isAbout reports whether one of an axiom's subjects is an own name. They are those of the OBO Foundry's base
// releases, and not quite those under which an editor shows the axiom: that of a chain is its links.
func isAbout(d *document.Document, a *owl.Axiom, isOwn func(iri string) bool) bool {
	var subjects owl.Axiom
	switch a.Kind {
	case owl.SubClassOf:
		subjects.Classes = a.Classes[:1]
	case owl.EquivalentClasses:
		subjects.Classes = slices.DeleteFunc(slices.Clone(a.Classes), func(c *owl.ClassExpr) bool { return !isNamed(c) })
	case owl.SubObjectPropertyOf:
		subjects.Roles = a.Roles[:len(a.Roles)-1]
	case owl.ObjectPropertyDomain, owl.ObjectPropertyRange:
		subjects.Roles = a.Roles
	case owl.SubDataPropertyOf, owl.DataPropertyDomain, owl.DataPropertyRange:
		subjects.DataProperties = a.DataProperties[:1]
	case owl.DatatypeDefinition:
		subjects.Ranges = a.Ranges[:1]
	case owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.NegativeObjectPropertyAssertion,
		owl.DataPropertyAssertion, owl.NegativeDataPropertyAssertion:
		subjects.Individuals = a.Individuals[:1]
	default: // it has no direction, so it is about all its names
		subjects = *a
	}
	return slices.ContainsFunc(terms.Mentioned(d.Vocabulary, &subjects), func(e document.Entity) bool { return isOwn(e.IRI) })
}

// keepDescriptions keeps the annotations and the triples outside OWL whose subject is an own name or the ontology,
// or else a blank node that they or the rest of d lead to.
func keepDescriptions(d *document.Document, isOwn func(iri string) bool) {
	leadsTo := map[string][]string{} // between names, the labels of blank nodes, and "" for whatever stays anyway
	var follow func(subject string, notes ...document.Annotation)
	follow = func(subject string, notes ...document.Annotation) {
		for _, a := range notes {
			if a.Value.Kind == document.Anonymous {
				leadsTo[subject] = append(leadsTo[subject], a.Value.Text)
			}
			follow(subject, a.Annotations...)
		}
	}
	node := func(name string) string {
		if name == d.IRI || isOwn(name) {
			return ""
		}
		return name
	}
	subjectOf := func(a document.AnnotationAxiom) string {
		if a.Kind != document.AnnotationAssertion {
			return node(a.Property)
		}
		return node(a.Subject)
	}
	follow("", d.Annotations...)
	for _, x := range d.Declarations {
		follow("", x.Annotations...)
	}
	for _, r := range d.Rules {
		follow("", r.Annotations...)
	}
	for _, a := range d.Axioms {
		follow("", d.AxiomAnnotations[a]...)
		for _, i := range a.Individuals {
			if d.Individuals.Anonymous(i) {
				leadsTo[""] = append(leadsTo[""], d.Individuals.IRI(i))
			}
		}
	}
	for _, a := range d.AnnotationAxioms {
		follow(subjectOf(a), a.Annotation)
	}
	term := func(t rdf.Term) string {
		if label, shared := d.UnmappedNodes[t]; shared {
			return label
		} else if d.Unmapped.Kind(t) == rdf.Blank {
			return fmt.Sprint("_: ", t)
		}
		return node(d.Unmapped.Text(t))
	}
	if g := d.Unmapped; g != nil {
		isObject := make([]bool, g.TermCount())
		for _, t := range g.Triples {
			if isObject[t.Object] = true; g.Kind(t.Object) == rdf.Blank {
				leadsTo[term(t.Subject)] = append(leadsTo[term(t.Subject)], term(t.Object))
			}
		}
		for _, t := range g.Triples { // a statement that starts with a blank node is about the names that this has
			if g.Kind(t.Subject) == rdf.Blank && !isObject[t.Subject] && g.Kind(t.Object) == rdf.IRI && isOwn(g.Text(t.Object)) {
				leadsTo[""] = append(leadsTo[""], term(t.Subject))
			}
		}
	}

	kept := map[string]bool{}
	for todo := []string{""}; len(todo) > 0; todo = todo[1:] {
		if !kept[todo[0]] {
			kept[todo[0]], todo = true, append(todo, leadsTo[todo[0]]...)
		}
	}
	d.AnnotationAxioms = slices.DeleteFunc(slices.Clone(d.AnnotationAxioms), func(a document.AnnotationAxiom) bool { return !kept[subjectOf(a)] })
	if d.Unmapped != nil {
		d.Unmapped.Triples = slices.DeleteFunc(d.Unmapped.Triples, func(t rdf.Triple) bool { return !kept[term(t.Subject)] })
	}
}
