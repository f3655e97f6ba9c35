package save

import (
	"bytes"
	"context"

	"owltax/internal/document"
	"owltax/owl"
	"owltax/taxonomy"
	"owltax/translate"
)

// AsDocument returns what [taxonomy.Taxonomy.Write] writes as RDF with these options, as a whole document.
func AsDocument(ctx context.Context, t *taxonomy.Taxonomy, options taxonomy.WriteOptions) (*document.Document, error) {
	var text bytes.Buffer
	options.Format = taxonomy.Turtle
	if err := t.Write(ctx, &text, options); err != nil {
		return nil, err
	}
	var lender *owl.Ontology
	if options.Content == taxonomy.Merged { // its input may rely on imports for the kinds of names
		lender = t.Ontology()
	}
	ctx, closure := document.WithClosure(ctx)
	_, err := translate.Load(ctx, []string{"-"}, translate.Options{Stdin: &text, InputFormat: "turtle", Imports: translate.ImportsIgnore, Context: lender})
	if err != nil {
		return nil, err
	}
	// Messages about triples outside OWL give their lines in that text.
	d := closure.Documents[0]
	d.Position.File = "<the output as Turtle>"
	for _, a := range d.Salvaged {
		a.Position.File = d.Position.File
	}
	return d, nil
}
