package taxonomy

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"owltax/taxonomy/internal/render"
)

// Write writes the taxonomy, with the types, properties and links that were inferred. The same ontology gives the
// same bytes, however its statements are ordered; only the input that [Merged] copies keeps its order.
// Names of the RDF, RDFS, OWL and XSD vocabularies that the input uses as classes are left out.
func (t *Taxonomy) Write(ctx context.Context, w io.Writer, options WriteOptions) error {
	d, err := t.document(options)
	if err != nil {
		return err
	}
	w = contextWriter{ctx, w}
	switch options.Format {
	case JSON:
		return render.JSON(ctx, w, d)
	case Lines:
		return render.Lines(ctx, w, d)
	case Tree:
		return render.Tree(ctx, w, d)
	case DOT:
		return render.DOT(ctx, w, d)
	case HTML:
		return render.HTML(ctx, w, d)
	}
	syntax, _ := options.syntax()
	if options.Content == Merged {
		return render.Merged(ctx, w, d, options.Input, options.Reduce, syntax)
	}
	return render.RDF(ctx, w, d, syntax)
}

func (t *Taxonomy) document(options WriteOptions) (*render.Document, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	if options.Content == Merged && options.Input == nil {
		return nil, errors.New("the content merged needs the input's triples: load it with KeepGraph, and set Input")
	}
	d := &render.Document{
		Ontology:     t.ontology,
		IRI:          cmp.Or(options.OntologyIRI, t.ontology.IRI),
		VersionIRI:   options.VersionIRI,
		Incomplete:   t.incomplete,
		Language:     options.Language,
		OnlyInferred: options.Content == New || options.Content == Merged,
		Indirect:     options.Indirect,
		ThingEdges:   options.ThingEdges,
		Annotate:     options.AnnotateInferred,
	}
	if d.IRI == t.ontology.IRI {
		d.VersionIRI = cmp.Or(d.VersionIRI, t.ontology.VersionIRI)
	}
	if d.IRI == "" && d.VersionIRI != "" {
		return nil, errors.New("a version IRI needs an ontology IRI, and the input has none: give one too")
	}

	if options.Content == Merged && t.hasProperties {
		t = t.safeToMerge()
		for _, p := range t.emptyProperties {
			d.EmptyProperties = append(d.EmptyProperties, t.ontology.ObjectProperties.IRI(p))
		}
		slices.Sort(d.EmptyProperties)
	}
	t = t.without(options.Omit)
	layers := t.layers()
	_, isRDF := options.syntax()
	tell := d.OnlyInferred || d.Annotate || !isRDF && options.Format != Lines
	if tell {
		layers.tell(t.ontology.Axioms)
	}
	d.Classes = layers.classes.Layer
	if !options.OmitHierarchy {
		d.Layers = append(d.Layers, d.Classes)
	}
	if t.hasProperties {
		d.Layers = append(d.Layers, layers.objectProperties.Layer, layers.dataProperties.Layer)
	}
	if t.hasTypes {
		d.Layers = append(d.Layers, layers.individuals.Layer)
	}
	if t.hasLinks {
		d.Assertions = t.assertions(layers, tell)
	}
	return d, nil
}

// A contextWriter stops writing once its context is done.
type contextWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c contextWriter) Write(p []byte) (int, error) {
	if c.ctx.Err() != nil {
		return 0, context.Cause(c.ctx)
	}
	return c.w.Write(p)
}
