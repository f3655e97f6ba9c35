// Package answer works out and writes the answers of check, entails, explain, query, model and info.
//
// Each is a method of [Ontology]. It returns a value whose exported fields are its JSON, and which has a method to
// write each format. An error that is the question's fault matches [ErrBadQuestion].
package answer

import (
	"context"
	"slices"
	"strings"
	"sync"

	"owltax/cmd/owltax/internal/wording"
	"owltax/internal/document"
	"owltax/internal/progress"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// Options say how an [Ontology] reasons, and words its answers.
type Options struct {
	Reasoner   reasoner.Options
	Strict     bool                 // an axiom that the reasoner must weaken gives a [*translate.StrictError]
	Language   string               // of the labels to prefer
	Invocation wording.Invocation   // for the commands that answers suggest
	Documents  []*document.Document // the whole documents of the input, where they were kept

	// These may be nil. Each is called by the goroutine that asked, and so by several at once.
	Progress func(phase string, done, total int) // a total of 0 means unknown
	Compiled func(*reasoner.Reasoner)            // for the ontology's reasoner, and each that a query adds
	Warn     func([]translate.Warning)           // once for each axiom that the reasoner weakens
}

// An Ontology is a loaded ontology that takes questions, from any number of goroutines at once.
//
// It builds its reasoner, its taxonomies and its index of names when they are first needed, and keeps them.
// That work runs under the context of the question that began it, and if this ends, the next question begins anew.
// To spare questions the wait, call [Ontology.Taxonomy] beforehand.
type Ontology struct {
	input   *translate.Result
	options Options

	names        *owl.Manchester // for answers
	messageNames *owl.Manchester // for warnings and findings, which take no language
	reasoner     *lazy[*reasoner.Reasoner]
	taxonomies   map[Inference]*lazy[*taxonomy.Taxonomy]
	warned       sync.Map // the warnings from the reasoner that have been given
}

// An Inference says what a taxonomy holds besides the classes.
type Inference struct{ Types, Properties, Links bool }

var inferences = [...]Inference{
	{}, {Types: true}, {Properties: true}, {Types: true, Properties: true},
	{Links: true}, {Types: true, Links: true}, {Properties: true, Links: true}, {Types: true, Properties: true, Links: true},
}

// New prepares to answer questions about input, which must not change afterwards. It does no work yet.
func New(input *translate.Result, options Options) *Ontology {
	o := &Ontology{input: input, options: options, taxonomies: map[Inference]*lazy[*taxonomy.Taxonomy]{}}
	o.names = owl.NewManchester(input.Ontology, options.Language)
	if o.messageNames = o.names; options.Language != "" {
		o.messageNames = owl.NewManchester(input.Ontology, "")
	}
	o.reasoner = newLazy(o.compile)
	for _, infer := range inferences {
		o.taxonomies[infer] = newLazy(func(ctx context.Context) (*taxonomy.Taxonomy, error) {
			r, err := o.Reasoner(ctx)
			if err != nil {
				return nil, err
			}
			return o.classify(ctx, r, infer)
		})
	}
	return o
}

// Input returns what the ontology was made from.
func (o *Ontology) Input() *translate.Result { return o.input }

// Names returns the syntax in which answers are worded.
func (o *Ontology) Names() *owl.Manchester { return o.names }

// Reasoner returns the reasoner for the whole ontology.
func (o *Ontology) Reasoner(ctx context.Context) (*reasoner.Reasoner, error) {
	return o.reasoner.get(ctx)
}

// Taxonomy returns the answer of classify. If the ontology has no model, the error is [reasoner.ErrInconsistent].
func (o *Ontology) Taxonomy(ctx context.Context, infer Inference) (*taxonomy.Taxonomy, error) {
	return o.taxonomies[infer].get(ctx)
}

// hierarchy returns a taxonomy for its classes alone, so any that is there already will do.
func (o *Ontology) hierarchy(ctx context.Context) (*taxonomy.Taxonomy, error) {
	infer, _ := o.classified()
	return o.Taxonomy(ctx, infer)
}

// classified finds a taxonomy that has been built.
func (o *Ontology) classified() (infer Inference, ok bool) {
	for _, infer := range inferences {
		if o.taxonomies[infer].isBuilt() {
			return infer, true
		}
	}
	return Inference{}, false
}

func (o *Ontology) compile(ctx context.Context) (*reasoner.Reasoner, error) {
	if o.phase("compiling"); o.options.Progress != nil {
		ctx = progress.With(ctx, o.options.Progress)
	}
	r, err := reasoner.New(ctx, o.input.Ontology, o.options.Reasoner)
	if err != nil {
		return nil, err
	}
	o.compiled(r)
	if err := o.reportLosses(r); err != nil {
		return nil, err
	}
	return r, nil
}

// reportLosses warns of the losses that are new. It follows each piece of reasoning, as a rule's may show only then.
func (o *Ontology) reportLosses(r *reasoner.Reasoner) error {
	losses := o.lossWarnings(r, false)
	if len(losses) > 0 && o.options.Strict {
		return &translate.StrictError{Warnings: losses}
	}
	losses = slices.DeleteFunc(losses, func(w translate.Warning) bool { _, old := o.warned.LoadOrStore(w, true); return old })
	if len(losses) > 0 && o.options.Warn != nil {
		o.options.Warn(losses)
	}
	return nil
}

func (o *Ontology) classify(ctx context.Context, r *reasoner.Reasoner, infer Inference) (*taxonomy.Taxonomy, error) {
	t, err := taxonomy.Classify(ctx, r, taxonomy.Options{Types: infer.Types, Properties: infer.Properties, Links: infer.Links, Progress: o.options.Progress})
	if err != nil {
		return nil, err
	}
	return t, o.reportLosses(r)
}

// outsideDL is the kind of the warnings that come from the reasoner.
const outsideDL translate.WarningKind = "outside-dl"

// warnings returns those about the input, and then those of the reasoner.
func (o *Ontology) warnings(r *reasoner.Reasoner) []translate.Warning {
	return slices.Concat(o.input.Warnings, o.lossWarnings(r, true))
}

// lossWarnings tells which axioms the reasoner had to weaken, and why.
// Only a full report points out a cause as plain as that the property itself is transitive.
func (o *Ontology) lossWarnings(r *reasoner.Reasoner, full bool) []translate.Warning {
	var warnings []translate.Warning
	causes := sync.OnceValue(func() nonSimple { return findNonSimple(o.input.Ontology, o.messageNames) })
	for _, loss := range r.Losses() {
		w := translate.Warning{Kind: outsideDL, Message: loss.Reason, Loss: true}
		if loss.Axiom != nil {
			w.Position, w.Message = loss.Axiom.Position, loss.Reason+", in: "+wording.Shortened(o.messageNames.Axiom(loss.Axiom))
			if strings.Contains(loss.Reason, "needs a simple property") {
				w.Message += causes().explain(loss.Axiom, full)
			}
		}
		if loss.Axiom != nil && loss.Axiom.Kind == owl.DLSafeRule {
			w.Kind = translate.Rule
		}
		warnings = append(warnings, w)
	}
	return warnings
}

func (o *Ontology) phase(name string) {
	if o.options.Progress != nil {
		o.options.Progress(name, 0, 0)
	}
}

func (o *Ontology) compiled(r *reasoner.Reasoner) {
	if o.options.Compiled != nil {
		o.options.Compiled(r)
	}
}
