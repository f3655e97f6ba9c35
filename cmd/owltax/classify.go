package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/release"
	"owltax/cmd/owltax/internal/save"
	"owltax/internal/parallel"
	"owltax/internal/progress"
	"owltax/taxonomy"
)

type classifyFlags struct {
	output          string
	infer           inferFlag
	excludeImported bool
	materialize     materializeFlag
	document        save.Format // if set, the output is a whole document, made from the RDF that write is for
	write           taxonomy.WriteOptions
}

var classifyFormats = []string{"turtle", "rdfxml", "ntriples", "functional", "json", "lines", "tree", "dot", "html"}

func classifyCommand(s *session) *cobra.Command {
	var f classifyFlags
	cmd := &cobra.Command{
		Use:   "classify FILE...",
		Short: "Write the inferred class hierarchy",
		Long: `Write the inferred class hierarchy, to standard output or a file.

An unsatisfiable class is written as equivalent to owl:Nothing, with a warning.
If the ontology has no model, or a --fail-on fails, nothing is written and the exit status is 1.`,
		Example: `  owltax classify pizza.owl -o inferred.ttl
  owltax classify pizza.owl --format tree
  owltax classify pizza.owl --content merged --reduce --fail-on unsatisfiable -o release.owl`,
		Args: someFiles,
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", outputUsage)
	oneOf(cmd, flags, "format", "write in this `format` (default: by the extension of -o, else turtle)", into(&f.write.Format), classifyFormats...)
	oneOf(cmd, flags, "content", "write this `content` (default: hierarchy)", into(&f.write.Content), "hierarchy", "new", "merged")
	f.infer.register(cmd)
	f.materialize.register(cmd)
	languageFlag(cmd, &s.flags.language)
	flags.BoolVar(&f.write.Reduce, "reduce", false, "with --content merged, drop the subclass edges that are redundant")
	flags.StringVar(&f.write.OntologyIRI, "ontology-iri", "", "give the output this ontology `IRI` (default: the input's)")
	flags.StringVar(&f.write.VersionIRI, "version-iri", "", "give the output this version `IRI`")
	flags.BoolVar(&f.write.AnnotateInferred, "annotate-inferred", false, "mark each inferred axiom with oboInOwl:is_inferred")
	flags.BoolVar(&f.write.Indirect, "include-indirect", false, "add an edge to each ancestor")
	flags.BoolVar(&f.write.ThingEdges, "include-thing", false, "add the edges to owl:Thing")
	flags.BoolVar(&f.excludeImported, "exclude-imported", false, "leave out the classes that come only from imports")
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runClassify(ctx, files, f) })
}

func (s *session) runClassify(ctx context.Context, files []string, f classifyFlags) error {
	if err := s.completeWriteOptions(&f); err != nil {
		return err
	}
	if err := s.checkOutput(ctx, f.output, files...); err != nil {
		return err
	}

	paceCollections()
	options := s.loadOptions()
	options.KeepGraph, options.KeepDefinitions = f.write.Content == taxonomy.Merged, f.write.Format == taxonomy.HTML
	if err := s.load(ctx, files, options); err != nil {
		return err
	}
	collectAfterReading()
	input := s.ontology.Input()
	if err := s.checkOutput(ctx, f.output); err != nil {
		return err
	}
	f.write.Input = input.Graph
	if f.excludeImported {
		f.write.Omit = input.ImportedOnly
	}

	roles, err := f.materialize.roles(s.ontology)
	if err != nil {
		return err
	}
	t, err := s.judgedTaxonomy(ctx, f.infer)
	if err != nil {
		return err
	}
	if f.document == "" {
		s.phase("writing")
		ctx = progress.With(parallel.WithWorkers(ctx, s.flags.workers), s.meter.advance)
		return s.writeOutput(ctx, f.output, func(w io.Writer) error { return t.Write(ctx, w, f.write) })
	}
	d, err := save.AsDocument(ctx, t, f.write)
	if err != nil {
		return err
	}
	if len(roles) > 0 {
		s.phase("materializing")
		found, err := release.Materialize(ctx, t, roles, s.reasonerOptions())
		if err != nil {
			return err
		}
		release.AddExistentials(d, t, found, f.write)
	}
	return s.writeDocument(ctx, documentOutput{f.output, f.document}, d)
}

// judgedTaxonomy returns the taxonomy to write, and warns of what is amiss with it.
func (s *session) judgedTaxonomy(ctx context.Context, infer inferFlag) (*taxonomy.Taxonomy, error) {
	t, err := s.ontology.Taxonomy(ctx, infer.inference())
	if err != nil {
		return nil, err
	}
	// Judging comes before writing, or make would take the output of a failed release for up to date.
	if err := s.judge(ctx); err != nil {
		return nil, err
	}
	if len(t.Unsatisfiable()) > 0 && !s.flags.quiet {
		finding, err := s.ontology.UnsatisfiableClasses(ctx)
		if err != nil {
			return nil, err
		}
		s.warnf("%s", finding)
	}
	if t.Incomplete() {
		s.warnf("%s", s.ontology.Incompleteness())
	}
	return t, nil
}

func (s *session) completeWriteOptions(f *classifyFlags) error {
	f.write.Language = s.flags.language
	f.write.OmitHierarchy = f.infer.omitsHierarchy()
	if f.write.Format == "" {
		format, err := s.formatOf(f.output, classifyFormats...)
		if err != nil {
			return err
		}
		f.write.Format = taxonomy.Format(format)
	}
	if format := save.Format(f.write.Format); format == save.Functional || len(f.materialize) > 0 {
		if !slices.Contains(documentFormats, string(format)) {
			return fmt.Errorf("the format %s has only named parents: for --materialize use %s", format, strings.Join(documentFormats, ", "))
		}
		f.document, f.write.Format = format, taxonomy.Turtle
	}
	if f.infer.inference().Links && slices.Contains([]taxonomy.Format{taxonomy.Tree, taxonomy.DOT, taxonomy.HTML}, f.write.Format) {
		return fmt.Errorf("the format %s shows no links: use turtle, rdfxml, ntriples, functional, json or lines", f.write.Format)
	}
	return f.write.Check()
}

// An inferFlag holds the values of --infer.
type inferFlag []string

func (f *inferFlag) register(cmd *cobra.Command) {
	someOf(cmd, cmd.Flags(), "infer", "work out these `kinds` of edge (default: classes)", func(kind string) error {
		*f = append(*f, kind)
		return nil
	}, "classes", "types", "properties", "links")
}

func (f inferFlag) omitsHierarchy() bool { return len(f) > 0 && !slices.Contains(f, "classes") }

func (f inferFlag) inference() answer.Inference {
	return answer.Inference{Types: slices.Contains(f, "types"), Properties: slices.Contains(f, "properties"), Links: slices.Contains(f, "links")}
}
