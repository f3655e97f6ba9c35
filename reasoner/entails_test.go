package reasoner_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"owltax/owl"
	"owltax/reasoner"
)

// A sketch is an ontology that a test writes in Manchester syntax, over a fixed vocabulary.
type sketch struct {
	*reasoner.Reasoner
	*owl.Manchester
	t *testing.T
}

func newSketch(t *testing.T, axioms string) sketch {
	t.Helper()
	const namespace = "http://example.org/"
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Datatypes: map[string]bool{namespace + "teen": true}}
	for _, name := range "ABCDEFGH" {
		o.Classes.Add(namespace + string(name))
	}
	for i := range 3 {
		o.ObjectProperties.Add(namespace + "rst"[i:i+1])
		o.DataProperties.Add(namespace + "def"[i:i+1])
		o.Individuals.Add(namespace + "abc"[i:i+1])
		o.Individuals.Add("_:" + "xyz"[i:i+1])
	}
	s := sketch{Manchester: owl.NewManchester(o, ""), t: t}
	o.Axioms = s.axioms(axioms)
	var err error
	if s.Reasoner, err = reasoner.New(t.Context(), o, reasoner.Options{}); err != nil {
		t.Fatal(err)
	}
	return s
}

// axioms reads a list with semicolons between its items.
func (s sketch) axioms(text string) (axioms []*owl.Axiom) {
	s.t.Helper()
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' }) {
		a, err := s.ParseAxiom(item)
		if err != nil {
			s.t.Fatalf("%s: %v", item, err)
		}
		axioms = append(axioms, a)
	}
	return axioms
}

func (s sketch) text(axioms []*owl.Axiom) string {
	var items []string
	for _, a := range axioms {
		items = append(items, s.Axiom(a))
	}
	return strings.Join(items, "; ")
}

// Each conclusion follows from its premises, and from no fewer of them.
func TestEntailsEachKindOfAxiom(t *testing.T) {
	for _, c := range []struct{ premises, conclusion string }{
		{"A SubClassOf r some B; B SubClassOf C", "A SubClassOf r some C"},
		{"A SubClassOf B; B SubClassOf C; C SubClassOf A", "EquivalentClasses: A, B, C"},
		{"A DisjointWith B; C SubClassOf not A; C SubClassOf not B", "DisjointClasses: A, B, C"},
		{"A SubClassOf B or C; B SubClassOf A; C SubClassOf A; B DisjointWith C", "A DisjointUnionOf B, C"},
		{"a Type A; A SubClassOf Nothing", "B SubClassOf C"},
		{"a Type A; A SubClassOf Nothing", "r some B SubClassOf C"},

		{"r SubPropertyOf s; s SubPropertyOf t", "r SubPropertyOf t"},
		{"r Range {a}; r Domain s value a", "r SubPropertyOf s"},
		{"r SubPropertyOf t; inverse s SubPropertyOf t; Transitive: t", "r o inverse s SubPropertyOf t"},
		{"", "r SubPropertyOf topObjectProperty"},
		{"r Domain Nothing", "r SubPropertyOf bottomObjectProperty"},
		{"r SubPropertyOf s; s SubPropertyOf r", "r EquivalentTo s"},
		{"r SubPropertyOf inverse s; s SubPropertyOf inverse r", "r InverseOf s"},
		{"r Range A; s Range not A; t Range Nothing", "DisjointProperties: r, s, t"},
		{"r SubPropertyOf s; s Domain A", "r Domain A"},
		{"r InverseOf s; s Domain A", "r Range A"},
		{"r Range {a}", "Functional: r"},
		{"r InverseOf s; Functional: s", "InverseFunctional: r"},
		{"Thing SubClassOf s Self; s SubPropertyOf r", "Reflexive: r"},
		{"r Domain A; r Range not A", "Irreflexive: r"},
		{"r InverseOf r", "Symmetric: r"},
		{"r Domain A; r Range not A", "Asymmetric: r"},
		{"r Domain A; r Range not A", "Transitive: r"},

		{"d SubPropertyOf e; e SubPropertyOf f", "d SubPropertyOf f"},
		{"d Range {1}; d Domain e value 1.0", "d SubPropertyOf e"},
		{"", "d SubPropertyOf topDataProperty"},
		{"d SubPropertyOf e; e SubPropertyOf d", "d EquivalentTo e"},
		{"d Range integer; e Range string", "d DisjointWith e"},
		{"d SubPropertyOf e; e Domain A", "d Domain A"},
		{"d Range nonNegativeInteger; d Range byte", "d Range unsignedByte"},
		{"d Range integer[> 0]; d Range decimal[< 2]", "Functional: d"},
		{"teen EquivalentTo integer[>= 13, <= 19]", "teen EquivalentTo int[> 12, < 20]"},

		{"A SubClassOf B; B HasKey r", "A HasKey r, s"},
		{"A SubClassOf {a}", "A HasKey r"},
		{"InverseFunctional: r", "A HasKey r"},
		{"B HasKey e, r; A SubClassOf B; d SubPropertyOf e", "A HasKey d, r"},
		{"A HasKey e; A SubClassOf e some boolean; e SubPropertyOf f; d SubPropertyOf f; Functional: f", "A HasKey d"},
		{"d Range {1, 2}; d value 1 SubClassOf {a}; d value 2 SubClassOf {b}", "A HasKey d"},
		{"d Range integer; d some integer[< 0] SubClassOf {a}; d some integer[>= 0] SubClassOf {b}", "A HasKey d"},
		{"d DisjointWith e; d Range boolean; e Range boolean; (d value true) and (e value false) SubClassOf {a}; (d value false) and (e value true) SubClassOf {b}", "A HasKey d, e"},

		{"Functional: r; a r b; a r c", "b SameAs c"},
		{"a SameAs b; b SameAs c", "SameIndividual: a, b, c"},
		{"a Type A; b Type not A", "a DifferentFrom b"},
		{"a DifferentFrom b; a DifferentFrom c; b DifferentFrom c", "DifferentIndividuals: a, b, c"},
		{"a r b; r Range A", "b Type A"},
		{"a r b; b r c; Transitive: r", "a r c"},
		{"a Type r only A; b Type not A", "a not r b"},
		{"a d 1; d SubPropertyOf e", "a e 1.0"},
		{"a d 1; Functional: d", "a not d 2"},

		{"a Type r some A", "_:x Type A"},
		{"a Type r some (s some A)", "a r _:x; _:x s _:y; _:y Type A; _:x s _:y"},
		{"b Type inverse s some (d value 1); s SubPropertyOf r", "_:x r b; _:x d 1"},
		{"a r b; c s b", "a r _:x; c s _:x"},
		{"a r _:x; _:x Type A", "a r _:y; _:y Type A"},
	} {
		t.Run(c.conclusion, func(t *testing.T) {
			premises := strings.FieldsFunc(c.premises, func(r rune) bool { return r == ';' })
			for omit := -1; omit < len(premises); omit++ {
				kept := strings.Join(slices.Concat(premises[:max(omit, 0)], premises[omit+1:]), ";")
				s := newSketch(t, kept)
				if got, err := s.Entails(t.Context(), s.axioms(c.conclusion)...); got != (omit < 0) || err != nil {
					t.Errorf("from %q: got %v, %v", kept, got, err)
				}
			}
		})
	}
}

func TestNotEntailedNamesTheAxioms(t *testing.T) {
	s := newSketch(t, "A SubClassOf B; a Type r some A; a Type r some C; Transitive: r")
	open, err := s.NotEntailed(t.Context(), s.axioms("a r _:x; A SubClassOf B; _:x Type A and C; Functional: r; a r _:y; _:y Type B")...)
	if got, want := s.text(open), "a r _:x; _:x Type A and C; Functional: r"; got != want || err != nil {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}

func TestAQuestionIsNeverWeakened(t *testing.T) {
	s := newSketch(t, "Transitive: r")
	for _, question := range []string{
		"A SubClassOf B; A SubClassOf r max 1",
		"a Type r Self",
		`a d "many"^^integer`,
		"_:x s _:y; _:y s _:x",
		"_:x s _:x",
		"_:x s _:y; _:x t _:y",
		"_:x SameAs a",
		"A SubClassOf s value _:x",
	} {
		axioms := s.axioms(question)
		_, err := s.Entails(t.Context(), axioms...)
		if refusal, ok := errors.AsType[*reasoner.QuestionError](err); !ok || !slices.Contains(axioms, refusal.Axiom) {
			t.Errorf("%s: got %v", question, err)
		}
	}
	for _, text := range []string{"r max 1", "s value _:x"} {
		e, _ := s.ParseExpr(text)
		if _, _, err := s.Define(t.Context(), e); (err != nil) != (text == "r max 1") {
			t.Errorf("defining %s: got %v", text, err)
		}
	}
}
