package reasoner_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"owltax/reasoner"
)

var dates = strings.NewReplacer("D1", `"2031-03-01"^^xsd:date`, "D2", `"2031-03-02"^^xsd:date`, "DATE", "xsd:date")

func repeated(format string, n int) (text string) {
	for i := range n {
		text += fmt.Sprintf(format, i)
	}
	return text
}

// None of these has a model, whatever xsd:date means.
func TestClashOutsideTheMapIsFoundOrMarked(t *testing.T) {
	for _, axioms := range []string{
		"Functional: d; a d D1; a d D2; b e D1; b not e D2",
		"Functional: d; a d D1; a d D2; e DisjointWith f; b e D1; b f D2",
		"Functional: d; a d D1; a d D2; Thing HasKey e; b e D1; c e D2; b DifferentFrom c",
		"Functional: d; a d D1; a d D2; b Type (e min 2) and (e only {D1, D2})",
		"Functional: d; a d D1; a d 1; b d D1; b d 2",
		"d Range string; e Range integer; a d D1; b e D1",
		"a Type d some (DATE and {1}); b Type e some ((not DATE) and {1})",
		"a Type (d min 2 DATE) and (d only boolean); b Type (e min 2 boolean) and (e max 1 DATE)",
		"a Type d min 2 DATE; b Type topDataProperty max 1 DATE",
		"a not topDataProperty D1",
		repeated(`a d "%[1]d"^^xsd:date; a not e "%[1]d"^^xsd:date; `, 12) + "a e 1; a f 1; f SubPropertyOf d; a d D1; a not d D1",
		"d DisjointWith e; " + repeated(`a d "%[1]d"^^xsd:date; a f "%[1]d"^^xsd:date; `, 12) + "a f D1; a e D1; a d D1",
	} {
		s := newSketch(t, dates.Replace(axioms))
		if consistent, err := s.Consistent(t.Context()); err != nil || consistent && !s.Incomplete() {
			t.Errorf("%s: consistent and unmarked, %v", axioms, err)
		}
	}
}

func TestOrdinaryUseOfDatesIsNotMarked(t *testing.T) {
	for _, axioms := range []string{
		"d Range DATE; Functional: d; d Domain A; a d D1; a d D2; b d D2",
		"d Range DATE; A SubClassOf d exactly 1 DATE; B EquivalentTo d some DATE; a d D1; b d D2",
		"d Range dateTime; Functional: d; a d D1; b d D2",
		`d Range DATE; a d "2031"; a d D1; d SubPropertyOf f; e SubPropertyOf f; a e 1`,
		"d Range DATE; A HasKey d; d DisjointWith e; a d D1; b d D2; a e D2",
		"A EquivalentTo d value D1; a d D1; b d D2",
		"d Range {D1, D2}; a d D1",
		`Functional: d; A HasKey d; a d D1; b d D2; c d "soon"; B EquivalentTo d value D1`,
	} {
		if s := newSketch(t, dates.Replace(axioms)); s.Incomplete() {
			t.Errorf("%s: %v", axioms, s.Losses()[0].Reason)
		}
	}
}

func TestHugeDataCardinalitiesAreMarked(t *testing.T) {
	const n = "4611686018427387900"
	s := newSketch(t, "d Range long; a Type d min "+n+" long"+repeated("; a Type d min "+n+" long[>= %d]", 4))
	if !s.Incomplete() {
		t.Error("not marked")
	}
}

func TestQuestionsOnValuesWithoutKnownLiterals(t *testing.T) {
	const sameAsE = "d SubPropertyOf f; e SubPropertyOf f; Functional: f; d Domain e min 1; A HasKey e; "
	for _, c := range []struct{ premises, question, want string }{
		{sameAsE + "d Range owl:real and (not owl:rational)", "A HasKey d", "true"},
		{sameAsE + "d Range not (string or decimal)", "A HasKey d", "true"},
		{sameAsE + "d Range DATE", "A HasKey d", "true"},
		{sameAsE + `d Range anyURI[pattern " +"]`, "A HasKey d", "true"},
		{sameAsE + "d Range string[minLength 70000]", "A HasKey d", "refused"},
		{"d Range owl:real and (not owl:rational); A HasKey e", "A HasKey d", "false"},
		{"d Range DATE; A HasKey e; a d D1", "A HasKey d", "false"},
		{"d Range DATE; Functional: d; a d D1", "a d D2", "false"},
		{"d Range DATE; Functional: d; a d D1; a d D2; b e D1", "b e D2", "refused"},
	} {
		s := newSketch(t, dates.Replace(c.premises))
		entailed, err := s.Entails(t.Context(), s.axioms(dates.Replace(c.question))...)
		got := fmt.Sprint(entailed)
		if _, refused := errors.AsType[*reasoner.QuestionError](err); refused {
			got, err = "refused", nil
		}
		if got != c.want || err != nil || s.Incomplete() {
			t.Errorf("%s, from %s: got %s, %v with losses %v", c.question, c.premises, got, err, s.Losses())
		}
	}
}
