package release

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
	"owltax/translate"
)

const versionInfo = "http://www.w3.org/2002/07/owl#versionInfo"

// A Title holds the fields of the header that replace those of the input. An empty one replaces nothing,
// except that a new IRI drops the old version IRI.
type Title struct{ IRI, VersionIRI, VersionInfo string }

// Merge unites the documents of a closure under the header of the first, and with its prefixes.
// Of their imports, those stay that were not read.
func Merge(closure *document.Closure, imports []translate.Import, title Title) (*document.Document, error) {
	first := closure.Documents[0]
	merged := &document.Document{
		Vocabulary: first.Vocabulary, Header: first.Header, Prefixes: first.Prefixes,
		AxiomAnnotations: map[*owl.Axiom][]document.Annotation{}, AsWritten: map[*owl.ClassExpr]document.Written{},
	}
	merged.Imports, merged.Annotations = nil, slices.Clone(first.Annotations)
	for _, i := range imports {
		if i.Location == "" {
			merged.Imports = append(merged.Imports, document.Import{IRI: i.IRI, Position: i.Position})
		}
	}
	for i, d := range closure.Documents {
		if i < closure.Named && isEmpty(d) && len(d.Imports) == 0 {
			return nil, fmt.Errorf("%s is empty, so there is nothing to release: check that this is the file you meant", d.Position.File)
		}
		addBody(merged, d)
		if i > 0 {
			addHeader(merged, d)
			merged.Position = owl.Position{File: first.Position.File + ", or a file merged with it"} // a triple has only a line
		}
	}
	if !slices.ContainsFunc(closure.Documents, func(d *document.Document) bool { return !isEmpty(d) }) {
		return nil, fmt.Errorf("%s has nothing to release, nor has any import that was read: check that this is the file you meant", first.Position.File)
	}
	return merged, retitle(&merged.Header, title)
}

func isEmpty(d *document.Document) bool {
	return len(d.Declarations)+len(d.Axioms)+len(d.AnnotationAxioms)+len(d.Rules) == 0 && d.Unmapped == nil
}

// addBody needs to rename no anonymous individual, as each has a label of its own in the shared vocabulary.
func addBody(merged, d *document.Document) {
	merged.Declarations = append(merged.Declarations, d.Declarations...)
	merged.Axioms = append(merged.Axioms, d.Axioms...)
	if merged.AnnotationAxioms == nil {
		merged.AnnotationAxioms = slices.Clip(d.AnnotationAxioms) // most of a large file, and never changed in place
	} else {
		merged.AnnotationAxioms = append(merged.AnnotationAxioms, d.AnnotationAxioms...)
	}
	merged.Rules = append(merged.Rules, d.Rules...)
	merged.Salvaged = append(merged.Salvaged, d.Salvaged...)
	maps.Copy(merged.AxiomAnnotations, d.AxiomAnnotations)
	maps.Copy(merged.AsWritten, d.AsWritten)
	if d.Unmapped == nil {
		return
	}
	if merged.Unmapped == nil {
		merged.Unmapped, merged.UnmappedNodes = rdf.NewGraph(), map[rdf.Term]string{}
	}
	g, copies := merged.Unmapped, make([]rdf.Term, d.Unmapped.TermCount())
	for _, t := range d.Unmapped.Triples {
		for _, term := range [...]*rdf.Term{&t.Subject, &t.Predicate, &t.Object} {
			if copies[*term] == rdf.None {
				copies[*term] = g.Import(d.Unmapped, *term)
			}
			if label, shared := d.UnmappedNodes[*term]; shared {
				merged.UnmappedNodes[copies[*term]] = label
			}
			*term = copies[*term]
		}
		g.Triples = append(g.Triples, t)
	}
}

// addHeader keeps what another ontology says of itself, such as its licence, as annotations of its IRI.
// They go to the one header if it has no IRI of its own, or if RDF would take them for assertions anywhere else.
func addHeader(merged, d *document.Document) {
	for _, a := range d.Annotations {
		_, isObject := d.ObjectProperties.Find(a.Property)
		_, isData := d.DataProperties.Find(a.Property)
		if d.IRI == "" || d.IRI == merged.IRI || isObject || isData {
			merged.Annotations = append(merged.Annotations, a)
		} else {
			merged.AnnotationAxioms = append(merged.AnnotationAxioms, document.AnnotationAxiom{Subject: d.IRI, Annotation: a})
		}
	}
}

func retitle(h *document.Header, title Title) error {
	if title.IRI != "" && title.IRI != h.IRI {
		h.IRI, h.VersionIRI = title.IRI, ""
	}
	if h.VersionIRI = cmp.Or(title.VersionIRI, h.VersionIRI); h.IRI == "" && h.VersionIRI != "" {
		return errors.New("a version IRI needs an ontology IRI, and the input has none: give one too")
	}
	if title.VersionInfo != "" {
		h.Annotations = slices.DeleteFunc(h.Annotations, func(a document.Annotation) bool { return a.Property == versionInfo })
		h.Annotations = append(h.Annotations, remark(versionInfo, title.VersionInfo))
	}
	return nil
}

func remark(property, text string) document.Annotation {
	value := owl.Literal{Text: text, Datatype: "http://www.w3.org/2001/XMLSchema#string"}
	return document.Annotation{Property: property, Value: document.Value{Kind: document.Literal, Literal: value}}
}
