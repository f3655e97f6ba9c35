package reasoner_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

func (s sketch) class(name string) owl.Class {
	c, _ := s.Ontology().Classes.Find("http://example.org/" + name)
	return c
}

// Each case needs one rule of the calculus to decide whether A lies under B.
func TestRules(t *testing.T) {
	for name, c := range map[string]struct {
		axioms string
		under  bool
	}{
		"cases":                     {"A SubClassOf C or D; C SubClassOf B; D SubClassOf r some E; r some Thing SubClassOf B", true},
		"lazy definition":           {"B EquivalentTo r only C; A SubClassOf r only (C and D)", true},
		"cyclic definition":         {"B EquivalentTo r only B; A SubClassOf r only A", false},
		"successor to parent":       {"A SubClassOf r some (inverse r only B)", true},
		"range after a chain":       {"r o s SubPropertyOf t; t Range C; A SubClassOf r some (s some D); r some (s some C) SubClassOf B", true},
		"merge with the parent":     {"A SubClassOf r some C; C SubClassOf inverse r some B; InverseFunctional: r", true},
		"choose":                    {"A SubClassOf (r min 3) and (r max 1 (s only C)); r min 2 (s some (not C)) SubClassOf B", true},
		"infinite model only":       {"A SubClassOf C and (inverse r max 0); C SubClassOf r some C; InverseFunctional: r", false},
		"nominal counts":            {"A SubClassOf r min 3 C; C SubClassOf s value a; a Type inverse s max 2", true},
		"nominal has room":          {"A SubClassOf r min 2 C; C SubClassOf s value a; a Type inverse s max 2", false},
		"proxy meets nominals":      {"A SubClassOf (r min 5) and (r only {a, b, c})", true},
		"proxy is one parent":       {"A SubClassOf r min 9 C; C SubClassOf (inverse r max 1) and (inverse r min 1) and (s min 4); s SubPropertyOf inverse t; Functional: t", false},
		"lesson from a nominal":     {"Functional: r; Thing SubClassOf (inverse r some Thing) or (r value c); Thing SubClassOf {b, c}; A SubClassOf (r some C) and (inverse r only (not C))", false},
		"loop in another family":    {"s InverseOf r; Thing SubClassOf inverse s some Thing; Thing SubClassOf {c}; A SubClassOf r min 4", true},
		"edges added upwards":       {"Symmetric: s; inverse r SubPropertyOf s; Thing SubClassOf (s max 10) and (inverse r min 10)", false},
		"limit on an ancestor":      {"Thing SubClassOf (inverse s exactly 1 (inverse s min 2)) and (s min 1)", false},
		"proxy counted by its root": {"A SubClassOf {a}; A SubClassOf (r min 5 C) and (inverse s max 3); C SubClassOf s value a", true},
		"proxy fits its root":       {"A SubClassOf {a}; A SubClassOf (r min 5 C) and (inverse s max 5) and (inverse s min 4); C SubClassOf s value a", false},
		"child in two families":     {"Reflexive: s; C EquivalentTo inverse r max 1 (inverse s only {a}); Thing SubClassOf inverse r min 4; C SubClassOf r value a; b Type Thing", false},
		"strays without end":        {"InverseFunctional: r; r max 1 SubClassOf C; C SubClassOf B; Thing SubClassOf r value b; b Type inverse r max 2", true},
		"top property":              {"a Type C; topObjectProperty some C SubClassOf B", true},
		"key along a chain":         {"Transitive: r; Thing HasKey r; a r _:x; _:x r c; b r c; A SubClassOf {a}; b Type B", true},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSketch(t, c.axioms)
			for _, disabled := range append(reasoner.Optimisations(), 0) {
				r, err := reasoner.New(t.Context(), s.Ontology(), reasoner.Options{Disabled: disabled})
				if err != nil {
					t.Fatal(err)
				}
				if got, err := r.Subsumes(t.Context(), s.class("B"), s.class("A")); got != c.under || err != nil || r.Incomplete() {
					t.Errorf("without %q: got %v, %v with losses %v, want %v", disabled, got, err, r.Losses(), c.under)
				}
			}
		})
	}
}

func TestLossesKeepWhatIsSound(t *testing.T) {
	for _, axioms := range []string{
		"Transitive: r; A SubClassOf r min 2 C; r some C SubClassOf B",
		"Transitive: r; Functional: r; A SubClassOf B",
		"s o r o s SubPropertyOf r; A SubClassOf s some (r some (s some C)); r some C SubClassOf B",
	} {
		s := newSketch(t, axioms)
		under, err := s.Subsumes(t.Context(), s.class("B"), s.class("A"))
		if !under || err != nil || len(s.Losses()) != 1 || !s.Incomplete() {
			t.Errorf("%s: got %v, %v with losses %v, want true with one loss", axioms, under, err, s.Losses())
		}
	}
}

func TestHornOntologyNeedsNoTableau(t *testing.T) {
	s := newSketch(t, `Functional: r; s SubPropertyOf r; Transitive: t; A SubClassOf (r some C) and (s some D) and (r only E);
		B EquivalentTo s some (C and D and E); C SubClassOf t some (t some F); G EquivalentTo inverse t some C; H EquivalentTo t some (F and G)`)
	if _, err := taxonomy.Classify(t.Context(), s.Reasoner, taxonomy.Options{}); err != nil {
		t.Fatal(err)
	}
	for _, pair := range [][2]string{{"A", "B"}, {"C", "H"}} {
		if under, _ := s.Subsumes(t.Context(), s.class(pair[1]), s.class(pair[0])); !under {
			t.Errorf("%s is not under %s", pair[0], pair[1])
		}
	}
	if tests := s.Stats().Tests; tests != 1 {
		t.Errorf("%d tests, want only the one for consistency", tests)
	}
}

func TestWorkDoesNotGrowWithNumbers(t *testing.T) {
	nodes := func(n int) uint64 {
		s := newSketch(t, fmt.Sprintf("A SubClassOf (r min %d C) and (r min %d D) and (r max %d); B EquivalentTo r some (C and D)", n, n, 2*n-1))
		if under, err := s.Subsumes(t.Context(), s.class("B"), s.class("A")); !under || err != nil {
			t.Errorf("n = %d: got %v, %v, want true", n, under, err)
		}
		return s.Stats().Nodes
	}
	if few, many := nodes(10), nodes(1e12); few != many {
		t.Errorf("%d nodes for ten, %d for a trillion", few, many)
	}
}

func TestUsableAfterCancellation(t *testing.T) {
	s := newSketch(t, "A SubClassOf C or D; a Type A; C SubClassOf r some A; D SubClassOf r some B; r some Thing SubClassOf B")
	stop := errors.New("stop")
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(stop)
	if _, err := s.Subsumes(ctx, s.class("B"), s.class("A")); err != stop {
		t.Errorf("got %v, want the context's cause", err)
	}
	if under, err := s.Subsumes(t.Context(), s.class("B"), s.class("A")); !under || err != nil {
		t.Errorf("afterwards got %v, %v, want true", under, err)
	}
}

func TestLiteralOfADefinedDatatypeIsALoss(t *testing.T) {
	for definition, losses := range map[string]int{"DatatypeDefinition(<urn:t> xsd:byte)": 1, "Declaration(Datatype(<urn:t>))": 0} {
		for _, use := range []string{`DataPropertyAssertion(<urn:d> <urn:a> "300"^^<urn:t>)`, `SubClassOf(<urn:A> DataHasValue(<urn:d> "300"^^<urn:t>))`} {
			input, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader("Ontology(" + definition + use + ")")})
			if err != nil {
				t.Fatal(err)
			}
			r, err := reasoner.New(t.Context(), input.Ontology, reasoner.Options{})
			if err != nil || len(r.Losses()) != losses {
				t.Errorf("%s %s: got %v, %v", definition, use, r.Losses(), err)
			}
		}
	}
}
