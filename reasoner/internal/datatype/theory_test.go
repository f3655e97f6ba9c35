package datatype

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"owltax/internal/tuning"
	"owltax/owl"
)

const ex = "http://example.org/"

// A fixture reads axioms and restrictions in Manchester syntax, over the data properties p, q and r.
type fixture struct {
	testing.TB
	*Theory
	syntax *owl.Manchester
}

const p owl.DataProperty = 2

func newFixture(t testing.TB, axioms ...string) fixture {
	t.Helper()
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Prefixes: map[string]string{"ex": ex}}
	for _, name := range []string{"p", "q", "r"} {
		o.DataProperties.Add(ex + name)
	}
	for _, name := range []string{"D", "E"} {
		o.Axioms = append(o.Axioms, &owl.Axiom{Kind: owl.DataPropertyRange, DataProperties: []owl.DataProperty{p}, Ranges: []*owl.DataRange{{Datatype: ex + name}}})
	}
	f := fixture{TB: t, syntax: owl.NewManchester(o, "")}
	read := &owl.Ontology{Vocabulary: o.Vocabulary}
	for _, text := range axioms {
		a, err := f.syntax.ParseAxiom(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		read.Axioms = append(read.Axioms, a)
	}
	f.Theory = NewTheory(read, tuning.Usual())
	return f
}

func (f fixture) restrictions(texts ...string) (rs []Restriction, problems string) {
	f.Helper()
	for _, text := range texts {
		e, err := f.syntax.ParseExpr(text)
		if err != nil {
			f.Fatalf("%s: %v", text, err)
		}
		r, problem := f.restriction(e)
		rs, problems = append(rs, r), problems+problem
	}
	return rs, problems
}

func (t *Theory) restriction(e *owl.ClassExpr) (Restriction, string) {
	r, problem := t.Range(e.Range)
	switch e.Op {
	case owl.DataAllValuesFrom:
		return Restriction{e.DataProperty, t.Complement(r), true, 0}, problem
	case owl.DataSomeValuesFrom, owl.DataHasValue:
		return Restriction{e.DataProperty, r, false, 1}, problem
	}
	return Restriction{e.DataProperty, r, e.Op == owl.DataMaxCardinality, e.Count}, problem
}

func (f fixture) conflict(rs ...Restriction) []int {
	f.Helper()
	conflict, err := f.Check(f.Context(), rs)
	if err != nil {
		f.Fatal(err)
	}
	return conflict
}

func split(list string) []string {
	return strings.FieldsFunc(strings.ReplaceAll(list, "; ", ";"), func(c rune) bool { return c == ';' })
}

func TestConflicts(t *testing.T) {
	const date, otherDate = `"2031-03-01"^^xsd:date`, `"2031-03-02"^^xsd:date`
	for _, test := range []struct {
		axioms, restrictions string
		want                 []int
	}{
		{"", "p max 0; q only {1}", nil},
		{"", "q value 1; p value 1; p max 5; p only xsd:string", []int{1, 3}},
		{"Functional: p", "p value 1; p value 1.0", nil},
		{"Functional: p", "p value 1; p value 1e0", []int{0, 1}},
		{"Functional: r; p SubPropertyOf r; q SubPropertyOf r", "p some xsd:int; q some xsd:boolean", []int{0, 1}},
		{"p DisjointWith q", "p min 2 {1, 2, 3}; q min 2 {1, 2, 3}", []int{0, 1}},
		{"p DisjointWith q; r SubPropertyOf p; r SubPropertyOf q", "r min 1", []int{0}},
		{"p Range xsd:byte; q EquivalentTo p", "q min 257", []int{0}},
		{"", "p min 4000000000000000000 xsd:long; p max 3999999999999999999 xsd:integer", []int{0, 1}},
		{"", "p min 3000000000 xsd:int; p max 852516352 xsd:nonNegativeInteger", nil},
		{"", "p min 3000000000 xsd:int; p max 852516351 xsd:nonNegativeInteger", []int{0, 1}},
		{"ex:D EquivalentTo ex:E[< 3]; ex:E EquivalentTo xsd:integer[> 0]", "p min 3 ex:D", []int{0}},

		{"", "bottomDataProperty min 1", []int{0}},
		{"", "topDataProperty max 1 xsd:boolean", []int{0}},
		{"", "topDataProperty max 2 xsd:boolean; topDataProperty min 2 xsd:boolean; p value true", nil},
		{"topDataProperty SubPropertyOf q; p DisjointWith q", "p min 1", []int{0}},

		{"", "p some xsd:date; p only xsd:string", nil},
		{"", "p some xsd:date; p only (not xsd:date)", []int{0, 1}},
		{"Functional: p", "p some ex:D; p some (not ex:D)", []int{0, 1}},
		{"", "p some (ex:D and {1}); q some ((not ex:D) and {1})", []int{0, 1}},
		{"p Range {1}", "p some ex:D; q value 1; q only (not ex:D)", []int{0, 1, 2}},
		{"Functional: p", "p value " + date + "; p value " + otherDate + "; p value 1", nil},
		{"", "p min 2 {" + date + "}", []int{0}},
		{"", "p min 3; p only {" + date + ", " + otherDate + "}", []int{0, 1}},
		{"", "p value " + date + "; p only (not xsd:date)", []int{0, 1}},
		{"p DisjointWith q", "p value " + date + "; q value " + date, []int{0, 1}},
		{"p DisjointWith q", "p value " + date + "; q value " + otherDate, nil},
	} {
		f := newFixture(t, split(test.axioms)...)
		rs, problems := f.restrictions(split(test.restrictions)...)
		if got := f.conflict(rs...); !slices.Equal(got, test.want) || problems != "" || f.Losses() != nil {
			t.Errorf("%s, given %q: got %v %q %v, want %v", test.restrictions, test.axioms, got, problems, f.Losses(), test.want)
		}
	}
}

func TestConsistency(t *testing.T) {
	for axioms, want := range map[string]bool{
		"p SubPropertyOf topDataProperty; Functional: p":   true,
		"topDataProperty Range rdfs:Literal":               true,
		"topDataProperty Range xsd:date":                   true,
		"topDataProperty Range xsd:string":                 false,
		"topDataProperty SubPropertyOf p; Functional: p":   false,
		"topDataProperty SubPropertyOf bottomDataProperty": false,
	} {
		if got := newFixture(t, split(axioms)...).Consistent(); got != want {
			t.Errorf("%s: consistent is %t", axioms, got)
		}
	}
}

func TestLosses(t *testing.T) {
	for axioms, want := range map[string]string{
		"ex:D EquivalentTo not ex:E; ex:E EquivalentTo ex:D":       "cyclic",
		"ex:D EquivalentTo xsd:int; ex:D EquivalentTo xsd:boolean": "another definition",
		"p Range xsd:decimal[xsd:totalDigits 2]":                   "not in the OWL 2 datatype map",
		"p Range xsd:double[> 2]":                                  "wrong type",
		`p Range xsd:string[pattern "(a"]`:                         "regular expression",
		`p Range xsd:string[pattern ".*a.{30}"]`:                   "too large",
		`p Range xsd:string[pattern "((a{999}){999}){999}"]`:       "too large",
		`p Range {"300"^^xsd:byte}`:                                "not a valid xsd:byte",
	} {
		f := newFixture(t, split(axioms)...)
		if losses := f.Losses(); len(losses) != 1 || !strings.Contains(losses[0].Reason, want) {
			t.Errorf("%s: got %v, want one loss that says %q", axioms, losses, want)
		}
		if rs, _ := f.restrictions("p some ex:D"); f.conflict(rs...) != nil {
			t.Errorf("%s: what is left clashes", axioms)
		}
	}
}

func TestScarceValues(t *testing.T) {
	f := newFixture(t, "p SubPropertyOf q", "q Range xsd:integer or xsd:date")
	rs, _ := f.restrictions("p value 7", "q some xsd:integer[>= 6, <= 9]", "p only xsd:byte", "r some xsd:boolean", `p value "x"^^xsd:date`)
	wanted, _ := f.restrictions("p value 6", "p value 7", "p value 8", "p value 9", `p value "x"^^xsd:date`)
	var want []Range
	for _, r := range wanted {
		want = append(want, r.Range)
	}
	if got, _ := f.ScarceValues(p, rs, 3); !slices.Equal(got, sortedSet(want)) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got, _ := f.ScarceValues(p, rs, 300); len(got) != 256+1 {
		t.Errorf("got %d values, want the bytes and the date", len(got))
	}
}

func TestExampleOfUnknownDatatype(t *testing.T) {
	f := newFixture(t, "q Range xsd:gYear")
	rs, _ := f.restrictions(`p value "2031-03-01"^^xsd:date`, "q min 1", "r min 1000 xsd:int")
	got, err := f.Example(t.Context(), rs)
	want := []Assignment{
		{p, owl.Literal{Text: "2031-03-01", Datatype: xsd + "date"}, 1, false},
		{p + 1, owl.Literal{Text: "value 1", Datatype: xsd + "gYear"}, 1, true},
		{p + 2, owl.Literal{Text: "0", Datatype: xsd + "integer"}, 1000, false},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func manyValues(f fixture, format string, n int, others ...string) []Restriction {
	for i := range n {
		others = append(others, fmt.Sprintf(format, i))
	}
	rs, _ := f.restrictions(others...)
	return rs
}

func TestManyValues(t *testing.T) {
	f := newFixture(t, "p Range xsd:int or xsd:date")
	if got := f.conflict(manyValues(f, "p value %d", 300, "p max 300", "p some xsd:negativeInteger")...); len(got) != 302 {
		t.Errorf("the conflict has %d restrictions, want all", len(got))
	}
	if got := f.conflict(manyValues(f, `p value "%d"^^xsd:date`, 300, "p max 2")...); got != nil {
		t.Errorf("unknown values may be equal, but got %v", got)
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, format := range []string{"p value %d", `p value "%d"^^xsd:date`, "p only (not {%d})"} {
		for _, n := range []int{3, 100, 1000} {
			b.Run(fmt.Sprintf(format, n), func(b *testing.B) {
				f := newFixture(b, "p Range xsd:int or xsd:date", "p SubPropertyOf q", "Functional: r")
				rs := manyValues(f, format, n, "r value 1", fmt.Sprintf("q max %d", n), "p some xsd:int")
				for b.Loop() {
					f.conflict(rs...)
				}
			})
		}
	}
}
