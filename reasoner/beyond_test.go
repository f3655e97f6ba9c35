package reasoner_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"owltax/internal/expr"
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
				newSketch(t, lines[0]).expect(verdict, question)
			})
		}
	}
}

// expect asks for the entailment, for an explanation, and where it can for a counterexample.
func (s sketch) expect(verdict, question string) {
	a, ctx := s.axioms(question)[0], s.t.Context()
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

// Only a path of over 256 steps reaches the goal. That is found where the search is known to end, and else refused.
func TestALongPathIsFoundOrRefused(t *testing.T) {
	far := strings.Repeat("r only (not A and ", 257) + "Thing" + strings.Repeat(")", 257)
	question := far + " SubClassOf r+ only (not A)"
	newSketch(t, "").expect("no", question)
	newSketch(t, "InverseFunctional: r; r Range not {a}").expect("together with nominals, inverses and counting", question)
}
