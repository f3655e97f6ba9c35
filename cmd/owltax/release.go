package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/release"
	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/escape"
	"owltax/reasoner"
	"owltax/taxonomy"
)

type releaseFlags struct {
	output      documentOutput
	title       release.Title
	allow       []answer.Condition
	infer       inferFlag
	materialize materializeFlag
	options     release.Options
}

func releaseCommand(s *session) *cobra.Command {
	var f releaseFlags
	cmd := &cobra.Command{
		Use:   "release FILE...",
		Short: "Write the one self-contained document to publish",
		Long: `Write the one self-contained document to publish, to standard output or a file.

It merges the imports, adds each class's direct parents, states the conjuncts of definitions as
superclasses, and drops the superclasses that others imply.

If the ontology has no model, or one of the conditions of --allow holds and is not allowed,
nothing is written and the exit status is 1.`,
		Example: `  owltax release pato-edit.obo --version-info 2.1 -o pato.owl
  owltax release pato-edit.obo --own http://purl.obolibrary.org/obo/PATO_ -o pato-base.owl
  owltax release pizza.owl --allow unsatisfiable,equivalent --materialize hasTopping`,
		Args: someFiles,
	}
	flags := cmd.Flags()
	f.output.register(cmd)
	f.infer.register(cmd)
	f.materialize.register(cmd)
	flags.StringVar(&f.title.IRI, "ontology-iri", "", "give the output this ontology `IRI` (default: the input's)")
	flags.StringVar(&f.title.VersionIRI, "version-iri", "", "give the output this version `IRI`")
	flags.StringVar(&f.title.VersionInfo, "version-info", "", "give the output this `text` as its owl:versionInfo")
	conditionsFlag(cmd, flags, "allow", "release in spite of these `conditions`", &f.allow)
	flags.BoolVar(&f.options.AnnotateInferred, "annotate-inferred", false, "mark each inferred axiom with oboInOwl:is_inferred")
	flags.BoolVar(&f.options.KeepAnnotated, "keep-annotated", false, "keep a redundant axiom if it has annotations")
	flags.Func("own", "keep only the axioms about the terms whose IRIs start with these `prefixes`", func(text string) error {
		for prefix := range strings.SplitSeq(text, ",") {
			if prefix = strings.Trim(prefix, " <>"); prefix == "" {
				return errors.New("give the start of an IRI, such as http://purl.obolibrary.org/obo/PATO_")
			}
			f.options.Own = append(f.options.Own, prefix)
		}
		return nil
	})
	return s.command(cmd, func(ctx context.Context, files []string) error { return s.runRelease(ctx, files, f) })
}

func (s *session) runRelease(ctx context.Context, files []string, f releaseFlags) error {
	if err := (taxonomy.WriteOptions{OntologyIRI: f.title.IRI, VersionIRI: f.title.VersionIRI}).Check(); err != nil {
		return err
	}
	setGCPercent(250) // each collection traces the whole documents, which live to the end
	closure, err := s.loadDocuments(ctx, files, &f.output)
	if err != nil {
		return err
	}
	d, err := release.Merge(closure, s.ontology.Input().Imports, f.title)
	if err != nil {
		return err
	}
	options := f.options
	options.OmitHierarchy, options.Types = f.infer.omitsHierarchy(), f.infer.inference().Types
	options.Reasoner, options.Phase = s.reasonerOptions(), s.phase
	if options.Materialize, err = f.materialize.roles(s.ontology); err != nil {
		return err
	}
	if err := s.guard(ctx, f); err != nil {
		return err
	}
	t, err := s.judgedTaxonomy(ctx, f.infer)
	if err != nil {
		return err
	}
	lost, err := release.Make(ctx, d, t, options)
	if err != nil {
		return err
	}
	if len(lost) > 0 {
		s.warnf("%s dropped as redundant: to keep such axioms, add --keep-annotated\n  %s",
			wording.Counted(len(lost), "annotated axiom was", "annotated axioms were"),
			wording.SomeOfMany(len(lost), "\n  ", func(i int) string { return escape.Terminal(lost[i].Position.String()) }))
	}
	return s.writeDocument(ctx, f.output, d)
}

func (s *session) guard(ctx context.Context, f releaseFlags) error {
	err := release.Guard(ctx, s.ontology, f.infer.inference(), f.allow)
	refusal, refused := errors.AsType[*release.Refusal](err)
	switch {
	case !refused:
		return err
	case !refusal.Inconsistent:
		return exit{statusFinding, refusal.Error()}
	case len(refusal.Findings) > 0:
		fmt.Fprintln(s.stderr, "owltax:", refusal)
	}
	return reasoner.ErrInconsistent
}
