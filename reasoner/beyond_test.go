package reasoner_test

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"owltax/internal/expr"
	"owltax/internal/tuning"
	"owltax/owl"
	"owltax/reasoner"
)

func TestQuestionsBeyondOWL(t *testing.T) {
	text, err := os.ReadFile("testdata/beyond.txt")
	if err != nil {
		t.Fatal(err)
	}
	for block := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
		lines := slices.DeleteFunc(strings.Split(block, "\n"), func(line string) bool { return strings.HasPrefix(line, "#") })
		for i := 1; i < len(lines); i++ {
			t.Run(lines[i], func(t *testing.T) {
				verdict, question, _ := strings.Cut(lines[i], ": ")
				newSketch(t, lines[0]).expect(t.Context(), verdict, question)
			})
		}
	}
}

// expect asks for the entailment, for an explanation, and where it can for a counterexample.
func (s sketch) expect(ctx context.Context, verdict, question string) {
	a := s.axioms(question)[0]
	entailed, err := s.Entails(ctx, a)
	if verdict != "yes" && verdict != "no" {
		if refused, ok := errors.AsType[*reasoner.QuestionError](err); !ok || !strings.Contains(refused.Reason, verdict) || refused.Axiom != a {
			s.t.Errorf("got %t, %v", entailed, err)
		}
		return
	}
	if err != nil || entailed != (verdict == "yes") || s.Incomplete() {
		s.t.Fatalf("got %t, %v", entailed, err)
	}
	if found, err := reasoner.Explain(ctx, s.Ontology(), a, 1, reasoner.Options{}); err != nil || (len(found) > 0) != entailed {
		s.t.Errorf("got %d explanations, %v", len(found), err)
	}
	if a.Kind == owl.SubClassOf {
		if m, err := s.Model(ctx, expr.And(a.Classes[0], expr.Not(a.Classes[1])), nil); err != nil || (m == nil) != entailed {
			s.t.Errorf("got the counterexample %v, %v", m, err)
		}
	}
}

func TestAnOntologyLosesWhatIsBeyondOWL(t *testing.T) {
	s := newSketch(t, "A SubClassOf r+ some B; C EquivalentTo (r and s) only Nothing; D SubClassOf (r = s)")
	if losses := s.Losses(); len(losses) != 3 || !strings.Contains(losses[0].Reason, "only in a question") {
		t.Errorf("got %v", losses)
	}
}

// Only a path of 18 steps reaches the goal. That is found where the search is known to end, and else refused past the last bound.
func TestALongPathIsFoundOrRefused(t *testing.T) {
	far := strings.Repeat("r only (not A and ", 17) + "Thing" + strings.Repeat(")", 17)
	settings := tuning.Settings{Thresholds: tuning.Usual()}
	settings.Thresholds[tuning.LastBound] = 16
	ctx := tuning.With(t.Context(), settings)
	for _, c := range [][3]string{
		{"InverseFunctional: r", "no", "r+ only (not A)"},
		{"Functional: r; r Range not {a}", "no", "r+ only (not A)"},
		{"InverseFunctional: r; r Range not {a}", "nominals, inverses and counting", "r+ only (not A)"},
		{"InverseFunctional: r", "inverses and counting, where", "r+ only (not A) or s some (r+ only B)"},
		{"A HasKey r", "keys or rules", "r+ only (not A)"},
		{"A SubClassOf topObjectProperty some (not A)", "the top property", "r+ only (not A)"},
		{"A SubClassOf s max 1 and s some A; Transitive: s", "outside OWL 2 DL", "r+ only (not A)"},
	} {
		t.Run(c[0], func(t *testing.T) { newSketch(t, c[0]).expect(ctx, c[1], far+" SubClassOf "+c[2]) })
	}
}

// On an infinite tree the way back to its root has no bound, and to refute each bound takes exponential time.
func TestASearchThatNeedNotEndIsGivenUp(t *testing.T) {
	settings := tuning.Settings{Thresholds: tuning.Usual()}
	settings.Thresholds[tuning.LastEffort] = 0
	newSketch(t, "Thing SubClassOf r min 2; InverseFunctional: r; b Type Thing").expect(tuning.With(t.Context(), settings),
		"nominals, inverses and counting", "r* only (inverse r* only (inverse r* value b)) SubClassOf Nothing")
}
