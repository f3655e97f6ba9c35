// Package release turns the files that an ontology's editors keep into the one document that they publish.
//
// Each step has a file. [Merge] and [Guard] come first, and [Make] runs the others: reason, relax, reduce,
// materialize and own. All but the last keep the document logically equivalent to its input.
package release

import (
	"context"
	"slices"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
)

// Options steer [Make].
type Options struct {
	OmitHierarchy    bool // add no edges between classes
	Types            bool // the taxonomy has types, so reduce those too
	AnnotateInferred bool
	KeepAnnotated    bool       // keep a redundant axiom if it has annotations
	Materialize      []owl.Role // see [Materialize]
	Own              []string   // if any, keep only what is about the names that start with one of these

	Reasoner reasoner.Options
	Phase    func(name string) // hears of each step; it may be nil
}

// A draft is a release in the making.
type draft struct {
	*document.Document
	options  Options
	taxonomy *taxonomy.Taxonomy
	keys     *document.Keys
	stated   map[edge]bool       // the subclass axioms that the document has
	inferred map[*owl.Axiom]bool // the axioms whose only annotation is ours
}

// An edge identifies a subclass axiom.
type edge struct{ sub, super document.Key }

// Make turns d, which [Merge] made, into the release. The taxonomy is that of the same input.
// It returns the annotated axioms that were dropped as redundant.
func Make(ctx context.Context, d *document.Document, t *taxonomy.Taxonomy, options Options) (lost []*owl.Axiom, err error) {
	r := &draft{Document: d, options: options, taxonomy: t, inferred: map[*owl.Axiom]bool{}}
	r.keys = document.NewKeys(&document.Document{Vocabulary: d.Vocabulary, AsWritten: d.AsWritten}) // labels tell blank nodes apart well enough
	isOwn, err := ownership(d, options.Own)
	if err != nil {
		return nil, err
	}
	r.phase("adding inferences")
	withdrawn, err := r.reason(ctx)
	if err != nil {
		return nil, err
	}
	r.index()
	r.relax()
	r.phase("reducing")
	dropped, err := r.reduce(ctx, withdrawn)
	if err != nil {
		return nil, err
	}
	if len(options.Materialize) > 0 {
		r.phase("materializing")
		if err := r.materialize(ctx); err != nil {
			return nil, err
		}
	}
	lost = slices.DeleteFunc(dropped, func(a *owl.Axiom) bool { return !r.isAnnotated(a) })
	if isOwn != nil {
		keepOwn(d, isOwn)
		lost = slices.DeleteFunc(lost, func(a *owl.Axiom) bool { return !isAbout(d, a, isOwn) })
	}
	return lost, nil
}

func (r *draft) phase(name string) {
	if r.options.Phase != nil {
		r.options.Phase(name)
	}
}

// isAnnotated reports whether the input has annotations on a.
func (r *draft) isAnnotated(a *owl.Axiom) bool {
	return len(r.AxiomAnnotations[a]) > 0 && !r.inferred[a]
}

// index notes which subclass axioms the document has now.
func (r *draft) index() {
	r.stated = make(map[edge]bool, len(r.Axioms))
	for _, a := range r.Axioms {
		if a.Kind == owl.SubClassOf {
			r.stated[r.edgeOf(a)] = true
		}
	}
}

func (r *draft) edgeOf(a *owl.Axiom) edge {
	return edge{r.keys.Class(a.Classes[0]), r.keys.Class(a.Classes[1])}
}

// state adds a subclass axiom unless the document has it, and reports whether it did.
func (r *draft) state(a *owl.Axiom) bool {
	e := r.edgeOf(a)
	if r.stated[e] {
		return false
	}
	r.stated[e], r.Axioms = true, append(r.Axioms, a)
	return true
}

func isNamed(c *owl.ClassExpr) bool { return c.Op == owl.NamedClass }
