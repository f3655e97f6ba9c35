package serve

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"sync"
	"sync/atomic"

	"owltax/cmd/owltax/internal/answer"
	"owltax/internal/page"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// A version is the ontology as one save left it, classified.
type version struct {
	number   int // from 1
	ontology *answer.Ontology
	language string
	baseline *taxonomy.Taxonomy // what the next is compared with: that of the last version that was consistent, or nil

	summary summary
	table   []byte // the hierarchy as the page reads it; nil if the ontology is inconsistent
}

// A summary is what the page shows of a version, besides the hierarchy.
type summary struct {
	Title      string           `json:"title"`
	Consistent bool             `json:"consistent"`
	Warnings   []answer.Warning `json:"warnings"`

	Compared          bool              `json:"compared"`
	Changes           []taxonomy.Change `json:"changes"`
	ChangesIncomplete bool              `json:"changesIncomplete"`
}

// run reads and classifies the files, as the version after previous, which may be nil.
func (s *Server) run(ctx context.Context, previous *version) (*version, error) {
	var over atomic.Bool // the ontology reports the progress of later questions too
	defer over.Store(true)
	load, options := s.options.Load, s.options.Answer
	load.KeepDefinitions = true
	load.Progress = func(phase string, done, total int) {
		if !over.Load() {
			s.board.progress(phase, done, total)
		}
	}
	options.Progress = load.Progress

	input, err := translate.Load(ctx, s.options.Files, load)
	if err == nil && previous != nil {
		err = brokenImport(ctx, previous.ontology.Input(), input)
	}
	if err != nil {
		return nil, err
	}
	if options.Warn != nil {
		options.Warn(input.Warnings)
	}
	v := &version{number: 1, ontology: answer.New(input, options), language: options.Language}
	if previous != nil {
		v.number, v.baseline = previous.number+1, previous.baseline
	}
	// The index of names is built on the side, so that the first question need not wait for it.
	go v.ontology.ParseAxiom("owl:Thing SubClassOf owl:Thing")

	t, err := v.ontology.Taxonomy(ctx, answer.Inference{Types: true})
	if err == nil {
		err = v.show(ctx, t)
	}
	if err != nil && !errors.Is(err, reasoner.ErrInconsistent) {
		return nil, err
	}
	info, err := v.ontology.Info(ctx)
	if err != nil {
		return nil, err
	}
	label := owl.Preferred(input.Ontology.Labels[input.Ontology.IRI], v.language).Text
	v.summary.Title, v.summary.Warnings = cmp.Or(label, filepath.Base(s.options.Files[0])), info.Warnings
	return v, nil
}

// show prepares the page of a consistent version.
func (v *version) show(ctx context.Context, t *taxonomy.Taxonomy) error {
	var comparing sync.WaitGroup
	if v.baseline != nil {
		comparing.Go(func() {
			d := taxonomy.Compare(v.baseline, t, v.language)
			v.summary = summary{Compared: true, Changes: d.Changes, ChangesIncomplete: d.Incomplete}
		})
	}
	var written bytes.Buffer
	err := t.Write(ctx, &written, taxonomy.WriteOptions{Format: taxonomy.HTML, Language: v.language})
	comparing.Wait()
	v.summary.Consistent, v.baseline, v.table = true, t, page.TableOf(written.Bytes())
	return err
}
