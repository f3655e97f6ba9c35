package reasoner_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/testkit/sharedtest"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/translate"
)

func TestExplain(t *testing.T) {
	for _, c := range []struct {
		name, ontology, question string
		want                     []string
	}{
		{
			"it reads as an argument",
			"E EquivalentTo B and r some D; C SubClassOf D; F SubClassOf A; A SubClassOf r some C; E SubClassOf G; H SubClassOf B; A SubClassOf H",
			"A SubClassOf G",
			[]string{"A SubClassOf r some C; C SubClassOf D; A SubClassOf H; H SubClassOf B; E EquivalentTo B and (r some D); E SubClassOf G"},
		},
		{
			"facts lead on from the individual",
			"c Type A; b r c; Transitive: r; a r b; a s c; r some A SubClassOf B",
			"a r c",
			[]string{"a r b; Transitive: r; b r c"},
		},
		{
			"there are several",
			"A SubClassOf B; B SubClassOf D; A SubClassOf C; C SubClassOf D; B SubClassOf C",
			"A SubClassOf D",
			[]string{"A SubClassOf B; B SubClassOf C; C SubClassOf D", "A SubClassOf B; B SubClassOf D", "A SubClassOf C; C SubClassOf D"},
		},
		{
			"a datatype needs its definition",
			"teen EquivalentTo integer[>= 13, <= 19]; d Range string; A SubClassOf e value 15",
			"A SubClassOf e some teen",
			[]string{"A SubClassOf e value 15; <http://example.org/teen> EquivalentTo xsd:integer[>= 13, <= 19]"},
		},
		{"an inconsistency", "A SubClassOf Nothing; b Type B; a Type A", "Thing SubClassOf Nothing", []string{"a Type A; A SubClassOf Nothing"}},
		{"a tautology", "A SubClassOf B", "A and B SubClassOf B", []string{""}},
		{"no entailment", "A SubClassOf B", "B SubClassOf A", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newSketch(t, c.ontology)
			found, err := reasoner.Explain(t.Context(), s.Ontology(), s.axioms(c.question)[0], 10, reasoner.Options{})
			var got []string
			for _, e := range found {
				got = append(got, s.text(e))
			}
			slices.Sort(got)
			if diff := cmp.Diff(c.want, got); diff != "" || err != nil {
				t.Error(err, diff)
			}
		})
	}
}

func TestExplainStops(t *testing.T) {
	s := newSketch(t, "A SubClassOf B; A SubClassOf B and C; A EquivalentTo B")
	question := s.axioms("A SubClassOf B")[0]
	if found, err := reasoner.Explain(t.Context(), s.Ontology(), question, 2, reasoner.Options{}); len(found) != 2 || err != nil {
		t.Errorf("with a limit of 2: %d explanations, %v", len(found), err)
	}
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("stop")
	cancel(cause)
	if _, err := reasoner.Explain(ctx, s.Ontology(), question, 2, reasoner.Options{}); err != cause {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestRootCauses(t *testing.T) {
	for _, c := range []struct{ name, ontology, want string }{
		{"the root need not come first", "A SubClassOf r some B; B SubClassOf C; C SubClassOf D; C SubClassOf not D", "C:AB"},
		{"two mistakes share an axiom", "G DisjointWith H; A SubClassOf G and H; B SubClassOf G and H; C SubClassOf B", "B:C A:"},
		{"a class depends on two roots", "A SubClassOf Nothing; B SubClassOf Nothing; C SubClassOf A and B; D SubClassOf A", "A:D B:"},
		{"a child has a mistake of its own", "B SubClassOf Nothing; A SubClassOf B; A SubClassOf G and not G; C SubClassOf A", "A: B:"},
		{"a root has two mistakes", "B SubClassOf Nothing; B SubClassOf not B; A SubClassOf B", "B:A"},
		{"no axiom describes the root", "B DisjointWith Thing; A SubClassOf r some B", "B:A"},
		{"the root is reached through a range", "r Range B; B SubClassOf Nothing; A SubClassOf r min 1", "B:A"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newSketch(t, c.ontology)
			causes, err := s.RootCauses(t.Context(), unsatisfiableClasses(t, s.Reasoner), 1)
			var got []string
			for _, cause := range causes {
				text := s.Class(cause.Class) + ":"
				for _, derived := range cause.Derived {
					text += s.Class(derived)
				}
				got = append(got, text)
			}
			if strings.Join(got, " ") != c.want || err != nil {
				t.Errorf("got %v, %v; want %s", got, err, c.want)
			}
		})
	}
	if _, err := newSketch(t, "a Type Nothing").RootCauses(t.Context(), nil, 1); err != reasoner.ErrInconsistent {
		t.Errorf("in an inconsistent ontology: %v", err)
	}
}

func unsatisfiableClasses(t *testing.T, r *reasoner.Reasoner) (classes []owl.Class) {
	for c := owl.Nothing + 1; int(c) < r.Ontology().Classes.Len(); c++ {
		if satisfiable, err := r.Satisfiable(t.Context(), c); err != nil {
			t.Fatal(err)
		} else if !satisfiable {
			classes = append(classes, c)
		}
	}
	return classes
}

// BenchmarkExplainChain explains the ends of a chain of 30 classes, each with 100 axioms that are beside the point.
func BenchmarkExplainChain(b *testing.B) {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary()}
	under := func(sub, super string) *owl.Axiom {
		return &owl.Axiom{Classes: []*owl.ClassExpr{o.Classes.Add(sub).Expr(), o.Classes.Add(super).Expr()}}
	}
	for i := range 30 {
		o.Axioms = append(o.Axioms, under(fmt.Sprint(i), fmt.Sprint(i+1)))
		for j := range 100 {
			o.Axioms = append(o.Axioms, under(fmt.Sprint(i), fmt.Sprint(i, j)))
		}
	}
	question := under("0", "30")
	for b.Loop() {
		if found, err := reasoner.Explain(b.Context(), o, question, 1, reasoner.Options{}); err != nil || len(found[0]) != 30 {
			b.Fatal(found, err)
		}
	}
}

// Random ontologies are too small to reach the shortcuts for large modules, and a real one is not.
func TestExplanationsInALargeOntologyAreMinimal(t *testing.T) {
	loaded, err := translate.Load(t.Context(), []string{filepath.Join(sharedtest.Dir(t, "corpus"), "real", "galen-undoctored.owl")}, translate.Options{})
	if err != nil {
		t.Fatal(err)
	}
	o := loaded.Ontology
	names := owl.NewManchester(o, "")
	for _, text := range []string{"RenalAbscess SubClassOf RenalPathology", "HeadOfFibula SubClassOf MirrorImagedBodyStructure"} {
		question, err := names.ParseAxiom(text)
		if err != nil {
			t.Fatal(err)
		}
		found, err := reasoner.Explain(t.Context(), o, question, 2, reasoner.Options{})
		if len(found) == 0 || err != nil {
			t.Fatalf("%s: no explanation: %v", text, err)
		}
		for _, e := range found {
			for omit := -1; omit < len(e); omit++ {
				part := &owl.Ontology{Vocabulary: o.Vocabulary, Axioms: slices.Concat(e[:max(omit, 0)], e[omit+1:])}
				r, err := reasoner.New(t.Context(), part, reasoner.Options{})
				if err != nil {
					t.Fatal(err)
				}
				if got, err := r.Entails(t.Context(), question); got != (omit < 0) || err != nil {
					t.Errorf("%s, without axiom %d: got %v, %v", text, omit, got, err)
				}
			}
		}
	}
}
