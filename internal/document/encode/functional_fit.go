package encode

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
)

// ruleName is the annotation in which the OWL API keeps the IRI of a rule, as a string in angle brackets.
const ruleName = "http://www.semanticweb.org/owlapi#iri"

// FitFunctional returns a copy of d in which what only RDF has is said in OWL, and notices of what that changes.
//
//   - A rule's name becomes an annotation.
//   - An unmapped triple from which an axiom was salvaged becomes that axiom.
//   - One whose predicate is no reserved name becomes an annotation, and rdf:Property a declaration.
//   - Nothing follows from the others, and they are left out.
//
// A salvaged axiom with an unusable part stays unless it says nothing, so that [Functional] refuses it.
func FitFunctional(d *document.Document) (fit *document.Document, notices []*UnwritableError) {
	copied := *d
	fit = &copied
	fit.Rules = slices.Clone(d.Rules)
	for i := range fit.Rules {
		if r := &fit.Rules[i]; r.IRI != "" {
			name := document.Annotation{Property: ruleName, Value: document.Value{Kind: document.Literal, Literal: owl.Literal{Text: "<" + r.IRI + ">"}}}
			r.IRI, r.Annotations = "", append(slices.Clip(r.Annotations), name)
		}
	}
	if d.Unmapped == nil {
		return fit, nil
	}
	fit.Unmapped, fit.UnmappedNodes, fit.Salvaged, fit.Vocabulary = nil, nil, nil, d.Clone()
	fit.Declarations, fit.Axioms, fit.AnnotationAxioms = slices.Clip(d.Declarations), slices.Clip(d.Axioms), slices.Clip(d.AnnotationAxioms)
	r := &rescuer{from: d, to: fit, salvaged: map[[2]uint32]bool{}}
	r.rescueAxioms()
	r.rescueTriples()
	for _, n := range []struct {
		places []owl.Position
		fate   string
	}{
		{r.rewritten, "is outside OWL 2 DL, so functional syntax gets the axiom or annotation that it is read as"},
		{r.dropped, "means nothing in OWL, so functional syntax leaves it out"},
	} {
		slices.SortFunc(n.places, func(a, b owl.Position) int {
			return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
		})
		if n.places = slices.Compact(n.places); len(n.places) > 0 {
			notices = append(notices, &UnwritableError{n.places[0], fmt.Sprintf("this statement %s%s: write an RDF syntax to keep it as it is", n.fate, others(n.places))})
		}
	}
	return fit, notices
}

// others says how many places there are after the first, and where.
func others(places []owl.Position) string {
	const shown = 10
	var lines []string
	for _, p := range places[1:min(len(places), shown)] {
		lines = append(lines, strconv.Itoa(int(p.Line)))
	}
	if len(places) > shown {
		lines = append(lines, "...")
	}
	if len(lines) == 0 {
		return ""
	}
	return fmt.Sprintf(" (likewise %d more, on line %s)", len(places)-1, strings.Join(lines, ", "))
}

type rescuer struct {
	from, to           *document.Document
	salvaged           map[[2]uint32]bool // the line and column of each axiom that is written
	rewritten, dropped []owl.Position
}

func (r *rescuer) rescueAxioms() {
	uses, asBound := map[*owl.ClassExpr]int{}, map[*owl.ClassExpr]int{}
	for _, a := range r.from.Salvaged {
		for i, c := range a.Classes {
			if uses[c]++; a.Kind == owl.SubClassOf && i == 1 || a.Kind > owl.DisjointUnion && a.Kind != owl.HasKey {
				asBound[c]++
			}
		}
	}
	// An unknown class can be chosen so that its only axiom holds, or be owl:Thing if it is only ever an upper bound.
	isFree := func(c *owl.ClassExpr) bool {
		return c.Op == owl.UnusableClass && r.from.AsWritten[c].IRI == "" && (uses[c] == 1 || uses[c] == asBound[c])
	}
	for _, a := range r.from.Salvaged {
		isVoid := slices.ContainsFunc(a.Classes, isFree) && len(a.Classes) <= 2 && a.Kind != owl.DisjointUnion ||
			a.Kind == owl.DataPropertyRange && a.Ranges[0].Op == owl.UnusableRange
		if !isVoid {
			r.to.Axioms, r.rewritten = append(r.to.Axioms, a), append(r.rewritten, a.Position)
			r.salvaged[[2]uint32{a.Position.Line, a.Position.Column}] = true
		}
	}
}

func (r *rescuer) rescueTriples() {
	g := r.from.Unmapped
	inner, seen := map[rdf.Term]bool{}, map[rdf.Term]bool{}
	for _, t := range g.Triples {
		_, shared := r.from.UnmappedNodes[t.Object]
		inner[t.Object] = g.Kind(t.Object) == rdf.Blank && !shared
	}
	for _, t := range g.Triples {
		at, predicate := owl.Position{File: r.from.Position.File, Line: t.Line, Column: t.Column}, g.Text(t.Predicate)
		r.declareClass(t.Subject)
		r.declareClass(t.Object)
		switch {
		case r.salvaged[[2]uint32{t.Line, t.Column}]:
		case !document.IsBuiltIn(predicate) && !strings.HasPrefix(predicate, swrlNamespace) || slices.Contains(builtInAnnotations, predicate):
			note := document.Annotation{Property: predicate, Value: r.value(t.Object), Position: at}
			r.to.AnnotationAxioms = append(r.to.AnnotationAxioms, document.AnnotationAxiom{Subject: r.value(t.Subject).Text, Annotation: note})
			r.rewritten = append(r.rewritten, at)
		case t.Predicate == rdf.Type && g.Text(t.Object) == rdfNamespace+"Property" && r.declareProperty(g.Text(t.Subject)):
		case inner[t.Subject] || seen[t.Subject]: // a blank node is reported once, with what refers to it
		default:
			r.dropped, seen[t.Subject] = append(r.dropped, at), g.Kind(t.Subject) == rdf.Blank
		}
	}
}

var builtInAnnotations = []string{
	rdfsNamespace + "label", rdfsNamespace + "comment", rdfsNamespace + "seeAlso", rdfsNamespace + "isDefinedBy",
	owlNamespace + "versionInfo", owlNamespace + "deprecated",
}

func (r *rescuer) declare(kind document.EntityKind, iri string) {
	r.to.Declarations = append(r.to.Declarations, document.Declaration{Entity: document.Entity{Kind: kind, IRI: iri}})
}

// declareClass keeps in the hierarchy a class that only unmapped triples name.
func (r *rescuer) declareClass(t rdf.Term) {
	if iri := r.from.Unmapped.Text(t); r.from.Unmapped.Kind(t) == rdf.IRI && has(&r.from.Classes, iri) && !document.IsBuiltIn(iri) {
		r.declare(document.Class, iri)
	}
}

// declareProperty declares a property as the kind that it was read as.
func (r *rescuer) declareProperty(iri string) bool {
	switch {
	case iri == "" || document.IsBuiltIn(iri):
		return false
	case has(&r.from.ObjectProperties, iri):
		r.declare(document.ObjectProperty, iri)
	case has(&r.from.DataProperties, iri):
		r.declare(document.DataProperty, iri)
	default:
		r.declare(document.AnnotationProperty, iri)
	}
	return true
}

func (r *rescuer) value(t rdf.Term) document.Value {
	g := r.from.Unmapped
	switch g.Kind(t) {
	case rdf.IRI:
		return document.Value{Kind: document.IRI, Literal: owl.Literal{Text: g.Text(t)}}
	case rdf.Literal:
		return document.Value{Kind: document.Literal, Literal: owl.Literal{Text: g.Text(t), Datatype: g.Text(g.Datatype(t)), Language: g.Language(t)}}
	}
	label := r.from.UnmappedNodes[t]
	if label == "" {
		label = "_:unmapped" + strconv.Itoa(int(t))
		r.to.Individuals.Add(label)
	}
	return document.Value{Kind: document.Anonymous, Literal: owl.Literal{Text: label}}
}
