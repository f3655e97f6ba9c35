package answer_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/cmd/owltax/internal/answer"
	"owltax/reasoner"
	"owltax/translate"
)

// lossy makes the reasoner weaken an axiom, so that answers differ in whether they are certain.
const lossy = `Ontology(TransitiveObjectProperty(<urn:r>) SubClassOf(<urn:A> ObjectMaxCardinality(1 <urn:r>)) SubClassOf(<urn:A> <urn:B>))`

func load(t *testing.T, options answer.Options, samples ...string) *answer.Ontology {
	t.Helper()
	paths := []string{"-"}
	for _, name := range samples {
		paths = append(paths, "../../../../ontologies/"+name)
	}
	input, err := translate.Load(t.Context(), paths, translate.Options{Stdin: strings.NewReader(lossy)})
	if err != nil {
		t.Fatal(err)
	}
	return answer.New(input, options)
}

type question struct{ command, text string }

func (q question) ask(ctx context.Context, o *answer.Ontology) (interface{ WriteJSON(io.Writer) error }, error) {
	switch q.command {
	case "check":
		return o.Check(ctx)
	case "info":
		return o.Info(ctx)
	case "faults":
		return o.ExplainFaults(ctx, 1)
	case "entails", "explain":
		axiom, err := o.ParseAxiom(q.text)
		if err != nil {
			return nil, err
		} else if q.command == "entails" {
			return o.Entails(ctx, axiom)
		}
		return o.Explain(ctx, axiom, 2)
	}
	e, err := o.ParseClass(q.text)
	if err != nil {
		return nil, err
	} else if q.command == "query" {
		return o.Query(ctx, e, false)
	}
	return o.Model(ctx, e, nil)
}

func (q question) json(t *testing.T, o *answer.Ontology) string {
	var text strings.Builder
	a, err := q.ask(t.Context(), o)
	if err == nil {
		err = a.WriteJSON(&text)
	}
	if err != nil {
		t.Errorf("%v: %v", q, err)
	}
	return text.String()
}

func TestSharedOntologyAnswersAsFreshOnesDo(t *testing.T) {
	samples := []string{"kinship.ttl", "transport-faulty.ttl"}
	questions := []question{
		{"check", ""}, {"info", ""}, {"faults", ""},
		{"entails", "mother SubClassOf woman"}, {"entails", "B SubClassOf A"}, {"entails", "Hestia Type aunt"},
		{"explain", "grandmother SubClassOf woman"}, {"explain", "B SubClassOf A"},
		{"query", "mother"}, {"query", "woman and hasChild min 1"}, {"query", "ferry"},
		{"model", "aunt and not mother"}, {"model", "A and not B"},
	}
	want := make([]string, len(questions))
	for i, q := range questions {
		want[i] = q.json(t, load(t, answer.Options{}, samples...))
	}

	var warnings atomic.Int32
	shared := load(t, answer.Options{Warn: func([]translate.Warning) { warnings.Add(1) }}, samples...)
	var clients sync.WaitGroup
	for client := range 8 {
		clients.Go(func() {
			for turn := range questions {
				i := (3*client + turn) % len(questions)
				if diff := cmp.Diff(want[i], questions[i].json(t, shared)); diff != "" {
					t.Errorf("%v (- fresh, + shared):\n%s", questions[i], diff)
				}
			}
		})
	}
	clients.Wait()
	if n := warnings.Load(); n != 1 {
		t.Errorf("warned %d times, want once", n)
	}
}

func TestWorkIsDoneOnceAndOnlyIfNeeded(t *testing.T) {
	begun := map[string]int{}
	o := load(t, answer.Options{Progress: func(phase string, _, total int) {
		if total == 0 {
			begun[phase]++
		}
	}})
	for _, step := range []struct {
		question
		reasoners, taxonomies int
	}{
		{question{"explain", "A SubClassOf B"}, 0, 0},
		{question{"entails", "A SubClassOf B"}, 1, 0},
		{question{"query", "A"}, 1, 1},
		{question{"query", "B"}, 1, 1},
		{question{"check", ""}, 1, 1},
		{question{"faults", ""}, 1, 1},
	} {
		step.json(t, o)
		if r, c := begun["compiling"], begun["checking consistency"]; r != step.reasoners || c != step.taxonomies {
			t.Errorf("after %v: %d reasoners and %d taxonomies, want %d and %d", step.question, r, c, step.reasoners, step.taxonomies)
		}
	}
}

func TestOnlyBadQuestionsAreCalledSo(t *testing.T) {
	o := load(t, answer.Options{})
	for command, start := range map[string]string{"entails": "B SubClassOf ", "explain": "B SubClassOf ", "query": "", "model": ""} {
		_, err := question{command, start + "A and Unknown"}.ask(t.Context(), o)
		if fault, ok := errors.AsType[*answer.TextError](err); !ok || fault.Column != len(start)+7 || !errors.Is(err, answer.ErrBadQuestion) {
			t.Errorf("%s with an unknown name: %v", command, err)
		}
		_, err = question{command, start + "r max 2"}.ask(t.Context(), o)
		if _, ok := errors.AsType[*answer.RefusalError](err); !ok || !errors.Is(err, answer.ErrBadQuestion) {
			t.Errorf("%s outside OWL 2 DL: %v", command, err)
		}
	}
	_, err := o.WithNamesOf(&translate.Result{Warnings: []translate.Warning{{Loss: true}}})
	if _, ok := errors.AsType[*answer.LossError](err); !ok || !errors.Is(err, answer.ErrBadQuestion) {
		t.Errorf("a question that was read in part: %v", err)
	}
	_, err = question{"query", "A"}.ask(t.Context(), load(t, answer.Options{}, "rota.ttl"))
	if !errors.Is(err, reasoner.ErrInconsistent) || errors.Is(err, answer.ErrBadQuestion) {
		t.Errorf("a query of an inconsistent ontology: %v", err)
	}
}
