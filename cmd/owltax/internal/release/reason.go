package release

import (
	"context"
	"errors"
	"slices"

	"owltax/cmd/owltax/internal/save"
	"owltax/internal/document"
	"owltax/owl"
	"owltax/rdf"
	"owltax/taxonomy"
)

// reason adds what classify would merge into the input, but for the equivalences of satisfiable classes.
//
// It takes out and returns the plain edges between equivalent classes. Such an edge may be the very reason for
// the equivalence, so [draft.reduce] puts back those that do not follow from the rest.
func (r *draft) reason(ctx context.Context) (withdrawn []*owl.Axiom, err error) {
	news, err := save.AsDocument(ctx, r.taxonomy, taxonomy.WriteOptions{
		Content: taxonomy.Merged, Input: rdf.NewGraph(), OmitHierarchy: r.options.OmitHierarchy,
	})
	if err != nil {
		return nil, err
	}
	if size(news.Vocabulary) != size(r.taxonomy.Ontology().Vocabulary) {
		return nil, errors.New("an inference is about a name that is no proper IRI: percent-encode its spaces, control characters and angle brackets")
	}
	r.Annotations = append(r.Annotations, news.Annotations...) // they tell if the result may be incomplete
	for _, a := range news.Axioms {
		isNothing := func(c *owl.ClassExpr) bool { return c.Class == owl.Nothing }
		if a.Kind != owl.EquivalentClasses || slices.ContainsFunc(a.Classes, isNothing) {
			a.Position, r.Axioms = owl.Position{}, append(r.Axioms, a)
			r.markInferred(a)
		}
	}
	r.Axioms = slices.DeleteFunc(r.Axioms, func(a *owl.Axiom) bool {
		if r.options.OmitHierarchy || !r.linksEquivalents(a) || r.isAnnotated(a) {
			return false
		}
		withdrawn = append(withdrawn, a)
		return true
	})
	return withdrawn, nil
}

func size(v *owl.Vocabulary) int {
	return v.Classes.Len() + v.ObjectProperties.Len() + v.DataProperties.Len() + v.Individuals.Len()
}

func (r *draft) linksEquivalents(a *owl.Axiom) bool {
	if a.Kind != owl.SubClassOf || !isNamed(a.Classes[0]) || !isNamed(a.Classes[1]) {
		return false
	}
	sub, super := a.Classes[0].Class, a.Classes[1].Class
	return sub != owl.Thing && (sub == super || slices.Contains(r.taxonomy.Equivalents(sub), super))
}

func (r *draft) markInferred(a *owl.Axiom) {
	if r.options.AnnotateInferred {
		r.inferred[a] = true
		annotateAsInferred(r.Document, a)
	}
}

// annotateAsInferred gives an axiom of d the annotation that classify gives an inferred edge.
func annotateAsInferred(d *document.Document, a *owl.Axiom) {
	const isInferred = "http://www.geneontology.org/formats/oboInOwl#is_inferred"
	if d.AxiomAnnotations == nil {
		d.AxiomAnnotations = map[*owl.Axiom][]document.Annotation{}
	}
	d.AxiomAnnotations[a] = []document.Annotation{remark(isInferred, "true")}
	declaration := document.Declaration{Entity: document.Entity{Kind: document.AnnotationProperty, IRI: isInferred}}
	if n := len(d.Declarations); n == 0 || d.Declarations[n-1].Entity != declaration.Entity {
		d.Declarations = append(d.Declarations, declaration)
	}
}
