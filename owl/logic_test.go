package owl_test

import (
	"strings"
	"testing"

	"owltax/owl"
)

func TestLogic(t *testing.T) {
	for axioms, want := range map[string]string{
		"A SubClassOf r some (not B)":                             "ALC",
		"Functional: r":                                           "ALCF",
		"Functional: r; A SubClassOf r max 2":                     "ALCN",
		"A SubClassOf B and (r max 2 C)":                          "ALCQ",
		"Transitive: r; r SubPropertyOf s; r InverseOf t":         "SHI",
		"A SubClassOf inverse r value a; age Domain A":            "ALCOI(D)",
		"r o s SubPropertyOf t; {a} SubClassOf r exactly 1 B":     "SROQ",
		"A SubClassOf r Self; Symmetric: r; B SubClassOf d max 1": "SRI(D)",
	} {
		o := &owl.Ontology{}
		for text := range strings.SplitSeq(axioms, ";") {
			a, err := syntax().ParseAxiom(text)
			if err != nil {
				t.Fatal(err)
			}
			o.Axioms = append(o.Axioms, a)
		}
		if got := o.Logic(); got != want {
			t.Errorf("the logic of %s is %s, want %s", axioms, got, want)
		}
	}
}

func TestAxiomKindNamesKeepInStep(t *testing.T) {
	for kind, want := range map[owl.AxiomKind]string{
		owl.TransitiveObjectProperty: "TransitiveObjectProperty", owl.NegativeDataPropertyAssertion: "NegativeDataPropertyAssertion",
	} {
		if got := kind.String(); got != want {
			t.Errorf("%s is called %s", want, got)
		}
	}
}
