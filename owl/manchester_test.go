package owl_test

import (
	"errors"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"

	"owltax/owl"
)

const ex = "http://example.org/"

func syntax() *owl.Manchester {
	o := &owl.Ontology{
		Vocabulary: owl.NewVocabulary(),
		Prefixes:   map[string]string{"ex": ex, "far": "http://far.example/"},
		Labels: map[string][]owl.Literal{
			ex + "GO_01": {{Text: "red onion", Language: "en"}, {Text: "Zwiebel", Language: "de"}},
			ex + "C2":    {{Text: "it's\x1b[2J\n\u202e"}},
			ex + "C3":    {{Text: "same label"}},
			ex + "C4":    {{Text: "same label"}},
			ex + "C5":    {{Text: "A"}},
		},
	}
	for _, name := range strings.Fields("A B C Pizza GO_01 C2 C3 C4 C5 Twin some Class 42 pun Na+") {
		o.Classes.Add(ex + name)
	}
	o.Classes.Add("http://far.example/Twin")
	o.Classes.Add("urn:a b>/")
	for _, name := range strings.Fields("r s t type pun Na Na+") {
		o.ObjectProperties.Add(ex + name)
	}
	for _, name := range strings.Fields("age d e") {
		o.DataProperties.Add(ex + name)
	}
	for _, name := range []string{ex + "a", ex + "b", ex + "c", ex + "pun", "_:x"} {
		o.Individuals.Add(name)
	}
	o.Axioms = []*owl.Axiom{{Kind: owl.DataPropertyRange, DataProperties: []owl.DataProperty{2}, Ranges: []*owl.DataRange{{Datatype: ex + "adult"}}}}
	return owl.NewManchester(o, "en")
}

// Each line prints as it was read.
const printed = `A SubClassOf B and (C or (not A))
r some (s only Thing) SubClassOf inverse r value a
{a, b} EquivalentTo (r Self) and (r min 2) and (r max 0 A) and (inverse s exactly 18446744073709551615 (not B))
A DisjointWith {}
EquivalentClasses: A, B, C
DisjointClasses: A, r max 1, C
A DisjointUnionOf B, C
A HasKey r, inverse s, age
A HasKey age
r SubPropertyOf s
r o inverse s o t SubPropertyOf r
r EquivalentTo s
DisjointProperties: r, s, t
r InverseOf s
r Domain A or B
inverse r Range Nothing
Functional: r
InverseFunctional: r
Reflexive: r
Irreflexive: r
Symmetric: r
Asymmetric: inverse r
Transitive: topObjectProperty
d SubPropertyOf e
EquivalentProperties: age, d, e
d DisjointWith e
d Domain (d some xsd:integer[>= 0, < 10]) and (d only (not xsd:string)) and (d min 2) and (d value -1.5)
d Range {1, 2.0, 3f, 1e3, true, "a\"\n", "b"@en-GB, "7"^^xsd:int, "x"^^xsd:integer} or (xsd:string[pattern "a\\d", xsd:totalDigits 2] and rdfs:Literal)
d Domain (d max 1 xsd:date) or (d exactly 2 {1})
Functional: d
ex:adult EquivalentTo xsd:integer[> 17]
(r and inverse s) some A SubClassOf ((r and s and t) max 2) or ((r and s) value a)
r+ some (inverse s* only A) SubClassOf (r and s)* value a
(r o inverse s = t) SubClassOf not (r != s o t)
Na+ some Na+ SubClassOf Na++ some (Na + only (Na* some Na+))
pun+ some pun SubClassOf r min 2 (s* some A)
a SameAs b
DifferentIndividuals: a, b, _:x
a Type r some 'red onion'
a type b
a not inverse r b
a age 42
a not d "text"
pun pun pun
pun SubClassOf pun some pun
'it\'s\u001B[2J\n\u202E' SubClassOf C3 and 'A' and A
ex:Twin SubClassOf far:Twin
Class SubClassOf 'some' and '42' and <urn:a\u0020b\u003E/>`

func TestAxiomsPrintAsRead(t *testing.T) {
	m := syntax()
	kinds := map[owl.AxiomKind]bool{}
	for _, text := range strings.Split(printed, "\n") {
		a, err := m.ParseAxiom(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		kinds[a.Kind] = true
		if got := m.Axiom(a); got != text {
			t.Errorf("read    %s\nprinted %s", text, got)
		}
	}
	for kind := range owl.NegativeDataPropertyAssertion + 1 {
		if !kinds[kind] {
			t.Errorf("no axiom of kind %d was read", kind)
		}
	}
}

func TestOtherSpellings(t *testing.T) {
	m := syntax()
	for text, want := range map[string]string{
		"A subclassof B or C and NOT r some A and B":          "A SubClassOf B or (C and (not (r some A)) and B)",
		"Class: A\n\tSubClassOf: B that inverse(r) some Self": "A SubClassOf B and (inverse r Self)",
		"Zwiebel SubClassOf GO:01 and GO_01 and ex:GO_01":     "'red onion' SubClassOf 'red onion' and 'red onion' and 'red onion'",
		"<" + ex + "A> SubClassOf " + ex + "B or owl:Thing":   "A SubClassOf B or Thing",
		"r SubPropertyChain: s o t":                           "s o t SubPropertyOf r",
		"r Characteristics: Transitive":                       "Transitive: r",
		"DataProperty: d Characteristics: Functional":         "Functional: d",
		"Individual: a Facts: not r b":                        "a not r b",
		"a Types: age some integer[≥1,<5,>2] or d some adult": "a Type (age some xsd:integer[>= 1, < 5, > 2]) or (d some ex:adult)",
		"(inverse r)+ some A SubClassOf inverse (s+) only B":  "inverse r+ some A SubClassOf inverse s+ only B",
		"'r'* some A SubClassOf ex:r+ only (r!=s)":            "r* some A SubClassOf r+ only (r != s)",
		"pun + some A SubClassOf r min 2 s* some A":           "pun+ some A SubClassOf r min 2 (s* some A)",
		"inverse (r and inverse(s)) some A SubClassOf (r=s)":  "(inverse r and s) some A SubClassOf (r = s)",
		" not (a r b)":    "a not r b",
		"not (a d -INFf)": `a not d "-INF"^^xsd:float`,
		"d Range {NaNf , 1.} or decimal[totalDigits 2]": `d Range {"NaN"^^xsd:float, "1."^^xsd:decimal} or xsd:decimal[xsd:totalDigits 2]`,
		"A HasKey r , s inverse (t) age":                "A HasKey r, s, inverse t, age",
		`a d "a\u200Cb\u00A0c\u00AD\u202E"`:             "a d \"a\u200Cb\u00A0c\u00AD\\u202E\"",
		"r min 1 Thing SubClassOf r min 1 s some A":     "r min 1 SubClassOf r min 1 (s some A)",
	} {
		if a, err := m.ParseAxiom(text); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got := m.Axiom(a); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestShortestPrefixWins(t *testing.T) {
	o := &owl.Ontology{Vocabulary: owl.NewVocabulary(), Prefixes: map[string]string{"long": ex, "z": ex, "b": ex, "a b": ex + "x/T", "deep": ex + "x/"}}
	for iri, want := range map[string]string{ex + "T": "b:T", ex + "x/T": "b:x/T", ex + "x/": "b:x/", ex: "<" + ex + ">"} {
		if got := owl.NewManchester(o, "").Literal(owl.Literal{Datatype: iri}); got != `""^^`+want {
			t.Errorf("%s is written %s, want %s", iri, got, want)
		}
	}
}

func TestParsedStructure(t *testing.T) {
	got, err := syntax().ParseExpr("not inverse r max 2 A or B")
	counted := &owl.ClassExpr{Op: owl.ObjectMaxCardinality, Count: 2, Role: owl.ObjectProperty(2).Role().Inverse(), Operands: []*owl.ClassExpr{owl.Class(2).Expr()}}
	want := &owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: []*owl.ClassExpr{
		{Op: owl.ObjectComplementOf, Operands: []*owl.ClassExpr{counted}}, owl.Class(3).Expr(),
	}}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(err, diff)
	}
}

func TestParseErrors(t *testing.T) {
	m := syntax()
	for text, want := range map[string]string{
		"Piza SubClassOf A":                       `column 1: the ontology has nothing named "Piza"; did you mean Pizza?`,
		"A SubClassOf 'Red Onions'":               `column 14: the ontology has nothing named "Red Onions"; did you mean 'red onion'?`,
		"A SubClassOf onion":                      `did you mean 'red onion'?`,
		"A SubClassOf r min 1 Piza":               `did you mean Pizza?`,
		"A SubClassOf aeg some xsd:int":           `column 14: the ontology has nothing named "aeg"`,
		"A SubClassOf age some xsd:integr":        `did you mean xsd:integer?`,
		"A SubClasOf B":                           `did you mean "SubClassOf"?`,
		"A SubClassOf qqqqq":                      `give the label`,
		"Twin SubClassOf A":                       `column 1: "Twin" is ambiguous: write ex:Twin or far:Twin`,
		"A SubClassOf 'same label'":               `write ex:C3 or ex:C4`,
		"A SubClassOf a":                          `expected a class, but "a" is an individual`,
		"A SubClassOf r":                          `column 15: the text ends too soon: add "some", "only"`,
		"A SubClassOf r+ min 2":                   `expected "some", "only" or "value", not "min"`,
		"A SubClassOf (r+ and s) some A":          `column 14: a conjunction needs simple properties`,
		"A SubClassOf (r+)* some A":               `write only one + or *`,
		"A SubClassOf (r and age) some A":         `expected an object property, but "age" is a data property`,
		"A SubClassOf (r o age = s)":              `"age" is a data property`,
		"A SubClassOf (r and s) Self":             `not "Self"`,
		"A SubClassOf (B":                         `add "and", "or" or ")"`,
		`A SubClassOf "red onion"`:                `a label goes in single quotes`,
		"A SubClassOf 'red":                       `column 14: this ' is never closed`,
		`a d "\q"`:                                `unknown escape`,
		"a age old":                               `expected a literal`,
		"A SubClassOf r min -1":                   `expected a count`,
		"A SubClassOf \x1b":                       `the character '\x1b' can stand only between quotes`,
		"A":                                       `"SubClassOf"`,
		"":                                        `column 1: the text ends too soon`,
		strings.Repeat("(", 100_000):              `nested more than 1000 deep`,
		"d Range " + strings.Repeat("not ", 2000): `nested more than 1000 deep`,
	} {
		_, err := m.ParseAxiom(text)
		if _, ok := errors.AsType[*owl.ParseError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestPrintingIsBounded(t *testing.T) {
	wide, deep := owl.Thing.Expr(), owl.Thing.Expr()
	for range 200_000 {
		wide = &owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: []*owl.ClassExpr{wide, wide}}
		deep = &owl.ClassExpr{Op: owl.ObjectIntersectionOf, Operands: []*owl.ClassExpr{deep}}
	}
	for _, e := range []*owl.ClassExpr{wide, deep} {
		if text := syntax().Expr(e); len(text) > 10_010 || !strings.HasSuffix(text, "…") {
			t.Errorf("printed %d bytes, ending in %q", len(text), text[len(text)-10:])
		}
	}
}

func FuzzParseAxiom(f *testing.F) {
	for _, text := range strings.Split(printed, "\n") {
		f.Add(text)
	}
	m := syntax()
	f.Fuzz(func(t *testing.T, text string) {
		a, err := m.ParseAxiom(text)
		if err != nil {
			text = err.Error()
		} else {
			text = m.Axiom(a)
		}
		if strings.ContainsFunc(text, unicode.IsControl) {
			t.Fatalf("a control character in %q", text)
		}
		if err != nil || strings.HasSuffix(text, "…") {
			return
		}
		again, err := m.ParseAxiom(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if got := m.Axiom(again); got != text {
			t.Fatalf("%s became %s", text, got)
		}
	})
}
