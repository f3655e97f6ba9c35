package obo

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/rdf"
	"owltax/translate/internal/build"
	"owltax/translate/internal/mapping"
)

func read(text string, keep build.Keep) (*document.Document, []mapping.Problem, error) {
	b := build.New(mapping.NewNames(nil), "", keep)
	if err := Read(context.Background(), b, strings.NewReader(text), rdf.ReadOptions{Base: "file:///a/b.obo"}, nil); err != nil {
		return nil, nil, err
	}
	return b.Finish(), build.Problems([]*build.Builder{b}, nil), nil
}

var namespaces = regexp.MustCompile(`<(?:` + oboNamespace + `(?:TEMP#)?|` + oboInOwl + `|` + owlNamespace + `|` + rdfsNamespace + `|` + xsdNamespace + `)([^>]*)>`)

// sketch writes a document and its problems as sorted lines, without namespaces, declarations and ids.
func sketch(t *testing.T, text string) []string {
	t.Helper()
	d, problems, err := read(text, build.Everything)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	d.Prefixes, d.Declarations = nil, nil
	if err := encode.Functional(&out, d); err != nil {
		t.Fatal(err)
	}
	short := strings.NewReplacer("AnnotationAssertion(", "Note(", "Object", "", "rdfs:", "", "owl:", "", "xsd:", "")
	all := strings.Split(short.Replace(namespaces.ReplaceAllString(out.String(), "$1")), "\n")
	all = slices.DeleteFunc(all, func(l string) bool {
		return l == "" || l == ")" || l == "Ontology(" || strings.HasPrefix(l, "Note(id ") || strings.HasPrefix(l, "Prefix(")
	})
	for _, p := range problems {
		all = append(all, fmt.Sprintf("%s on line %d", map[bool]string{false: "warning", true: "loss"}[p.Loss], p.Position.Line))
	}
	slices.Sort(all)
	return all
}

// Each case is a file, "=>", and its sketch. A semicolon and a space stand for a line break in the file.
var cases = map[string]string{
	"header": `ontology: x; data-version: releases/1; import: c.obo ! beside; remark: r {by="me"}; property_value: p q
		subsetdef: s "S"; synonymtypedef: y "Y" EXACT =>
		Ontology(x.owl x/releases/1/x.owl
		Import(<file:///a/c.obo>)
		Annotation(Annotation(by "me") comment "r")
		Annotation(x#p x#q)
		SubAnnotationPropertyOf(x#s SubsetProperty)
		Note(comment x#s "S")
		SubAnnotationPropertyOf(x#y SynonymTypeProperty)
		Note(label x#y "Y")
		Note(hasScope x#y hasExactSynonym)`,
	"a version that makes no IRI": `ontology: urn:x; data-version: 2 =>
		Ontology(<urn:x>
		Annotation(versionInfo "2")`,
	"ids": `idspace: E urn:e/; [Term]; id: A:1; is_a: E:a~b; is_a: A:b_c; is_a: A:é; is_a: A:è; is_a: owl:Thing; is_a: https://e.org/a; is_a: a\ b =>
		SubClassOf(A_1 <urn:e/a~b>)
		SubClassOf(A_1 A#_b_c)
		SubClassOf(A_1 A_%C3%A9)
		SubClassOf(A_1 A_%C3%A8)
		SubClassOf(A_1 Thing)
		SubClassOf(A_1 <https://e.org/a>)
		SubClassOf(A_1 a%20b)`,
	"owl-axioms": `owl-axioms: Prefix(e:=<urn:e/>)\nOntology(<urn:other>\nSubClassOf(e:A :B)\n) ! a comment
		owl-axioms: DisjointClasses(:A; owl-axioms: :B) AnnotationAssertion(rdfs:label :A \"a!\") =>
		SubClassOf(<urn:e/A> B)
		DisjointClasses(A B)
		Note(label A "a!")`,
	"texts": `[Term]; id: a; name: x\!\W\{y\} {z} w {q=1, def="\"2\""} ! c
		def: "one ! \
two" [A:1 "dropped", http://e/a,b, C\:2 {n="3"}]
		comment: stray \
		xref: B:1 "b"; subset: s; is_obsolete: true; property_value: p "5" xsd:integer; property_value: p "six" =>
		Note(Annotation(q "1") Annotation(IAO_0000115 "\"2\"") label a "x! {y} {z} w")
		Note(Annotation(hasDbXref "A:1") Annotation(hasDbXref "http://e/a,b") Annotation(hasDbXref "C:2") Annotation(n "3") IAO_0000115 a "one ! two")
		Note(comment a "stray")
		Note(Annotation(label "b") hasDbXref a "B:1")
		Note(inSubset a s)
		Note(deprecated a "true"^^boolean)
		Note(p a "5"^^integer)
		Note(p a "six")`,
	"old forms": `synonymtypedef: y "Y" BROAD; [Term]; id: a; exact_synonym: "e" []; synonym: "r"; synonym: "b" y []; xref_analog: X:1 =>
		SubAnnotationPropertyOf(y SynonymTypeProperty)
		Note(label y "Y")
		Note(hasScope y hasBroadSynonym)
		Note(hasExactSynonym a "e")
		Note(hasRelatedSynonym a "r")
		Note(Annotation(hasSynonymType y) hasBroadSynonym a "b")
		Note(hasDbXref a "X:1")`,
	"alt_id": `[Term]; id: a; alt_id: b =>
		Note(hasAlternativeId a "b")
		Note(deprecated b "true"^^boolean)
		Note(IAO_0100001 b a)
		Note(IAO_0000231 b IAO_0000227)`,
	"restrictions": `[Term]; id: a; relationship: r b {cardinality="2"}; relationship: r c {maxCardinality="0"}
		relationship: r d {minCardinality=1, maxCardinality=3}; relationship: r e {minCardinality="2"}; relationship: r f {maxCardinality="2"}
		relationship: r g {all_only="true"}; relationship: r h {all_only="true", all_some="true"}
		is_a: i {gci_relation="s", gci_filler="j"}; disjoint_from: k; equivalent_to: l =>
		SubClassOf(a ExactCardinality(2 r b))
		SubClassOf(a AllValuesFrom(r ComplementOf(c)))
		SubClassOf(a IntersectionOf(MinCardinality(1 r d) MaxCardinality(3 r d)))
		SubClassOf(a MinCardinality(2 r e))
		SubClassOf(a MaxCardinality(2 r f))
		SubClassOf(a AllValuesFrom(r g))
		SubClassOf(a IntersectionOf(SomeValuesFrom(r h) AllValuesFrom(r h)))
		SubClassOf(IntersectionOf(a SomeValuesFrom(s j)) i)
		DisjointClasses(a k)
		EquivalentClasses(a l)`,
	"stanzas with one id": `default-namespace: n; [Term]; id: a; intersection_of: b {q="1"}; [Term]; id: u; union_of: a; union_of: b
		[Term]; id: a; namespace: m; intersection_of: r c =>
		Annotation(default-namespace "n")
		EquivalentClasses(Annotation(q "1") a IntersectionOf(b SomeValuesFrom(r c)))
		EquivalentClasses(u UnionOf(a b))
		Note(hasOBONamespace a "m")
		Note(hasOBONamespace u "n")`,
	"a view relation": `logical-definition-view-relation: v; [Term]; id: a; intersection_of: b; intersection_of: c =>
		Annotation(logical-definition-view-relation "v")
		EquivalentClasses(a SomeValuesFrom(v IntersectionOf(b c)))`,
	"Typedefs after their use": `[Term]; id: a; relationship: r b; relationship: m b; relationship: c b
		[Typedef]; id: r; xref: X:1; xref: RO:1; [Typedef]; id: m; is_metadata_tag: true; is_a: n; [Typedef]; id: c; is_class_level: true =>
		SubClassOf(a SomeValuesFrom(RO_1 b))
		Note(m a b)
		SubClassOf(a HasValue(c b))
		Note(shorthand RO_1 "r")
		Note(hasDbXref RO_1 "X:1")
		Note(hasDbXref RO_1 "RO:1")
		Note(is_metadata_tag m "true"^^boolean)
		Note(is_class_level c "true"^^boolean)
		warning on line 13`,
	"relations": `[Typedef]; id: r; is_a: s; inverse_of: t; domain: a; range: b; transitive_over: s; holds_over_chain: s t
		is_transitive: true; is_symmetric: false =>
		SubPropertyOf(r s)
		InverseProperties(r t)
		PropertyDomain(r a)
		PropertyRange(r b)
		SubPropertyOf(PropertyChain(r s) r)
		SubPropertyOf(PropertyChain(s t) r)
		TransitiveProperty(r)
		Note(is_symmetric r "false"^^boolean)`,
	"relations beyond OWL": `[Typedef]; id: r; intersection_of: s; union_of: t; equivalent_to_chain: s t =>
		SubPropertyOf(r s)
		SubPropertyOf(t r)
		SubPropertyOf(Annotation(IAO_isReversiblePropertyChain "true") PropertyChain(s t) r)
		loss on line 3
		loss on line 4
		loss on line 5`,
	"instances": `[Instance]; id: i; instance_of: a; relationship: r j; property_value: r k; property_value: p k; [Typedef]; id: r =>
		ClassAssertion(a i)
		PropertyAssertion(r i j)
		PropertyAssertion(r i k)
		Note(p i k)`,
	"a definition with a broken line": `[Term]; id: a; intersection_of: b; intersection_of: r c {cardinality="x"}; union_of: d; union_of:; union_of: e =>
		SubClassOf(a b)
		SubClassOf(UnionOf(d e) a)
		loss on line 4
		loss on line 6`,
	"losses": `[Term]; id: a; is_a: b c; relationship: r; is_a: b {gci_filler="c"}; relationship: r b {all_only="yes"}; domain: b; [Trem]; is_a: b =>
		Note(domain a "b")
		loss on line 3
		loss on line 4
		loss on line 5
		loss on line 6
		loss on line 7
		loss on line 8`,
	"a no-break space": "[Term]; id: a; is_a:\u00a0b =>\n\t\tloss on line 3",
	"warnings": `[Term]; id: a; colour: red; colour: blue; def: "d" [open; is_obsolete: yes; intersection_of: b; [Note]; name: n =>
		Note(colour a "red")
		Note(colour a "blue")
		Note(IAO_0000115 a "d")
		EquivalentClasses(a b)
		warning on line 3
		warning on line 5
		warning on line 6
		warning on line 7
		warning on line 8`,
}

func split(example string) (file string, want []string) {
	file, lines, _ := strings.Cut(example, " =>\n\t\t")
	return strings.ReplaceAll(file, "; ", "\n"), slices.Sorted(strings.SplitSeq(lines, "\n\t\t"))
}

func TestMapping(t *testing.T) {
	for name, example := range cases {
		t.Run(name, func(t *testing.T) {
			file, want := split(example)
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				if diff := cmp.Diff(want, sketch(t, strings.ReplaceAll(file, "\n", lineEnd))); diff != "" {
					t.Fatalf("with %q (-want +got):\n%s", lineEnd, diff)
				}
			}
		})
	}
}

func TestOnlyWantedAnnotationsAreKept(t *testing.T) {
	const file = "[Term]\nid: a\nname: n\ndef: \"d\" []\nxref: X:1\nis_obsolete: true\nproperty_value: rdfs:label \"l\" xsd:string\nalt_id: b"
	for keep, want := range map[build.Keep]string{build.Labels: "n true l true", build.Definitions: "n d true l true"} {
		d, _, err := read(file, keep)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, a := range d.Texts {
			got = append(got, a.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	long := strings.Repeat("x", 3000)
	for file, want := range map[string]string{
		"[Term]\nname: a":                                  "1:1 a stanza needs a line such as id",
		"[Term]\nid: a b":                                  "2:1 a stanza needs a line such as id",
		"[Term]\nid: a\n  is_a GO:1":                       "3:3 expected a tag and a colon",
		"[Term]\nid: a\n\nid: b":                           "4:1 this stanza has an id already",
		"ontology: a\nid: b":                               "2:1 this id stands before any stanza",
		"\nowl-axioms: Ontology(\\n  Sub()":                `2:26 "Sub" is no keyword`,
		"owl-axioms: SubClassOf(:A\n!\nowl-axioms: :B :C)": "3:16 SubClassOf on line 1 has too many arguments",
		"owl-axioms: )":                                    "1:13 this ) closes nothing",
		"idspace: a urn:" + long:                           "1:1 a namespace or base IRI is longer",
		"[Term]\nid: " + long:                              "2:1 the IRI for an id is longer",
		"[Term]\nid: a\nrelationship: r b\n[Typedef]\nid: r\nxref: X:" + long: "3:1 the IRI for an id is longer",
	} {
		_, _, err := read(file, build.Labels)
		if e, ok := errors.AsType[*rdf.SyntaxError](err); !ok || !strings.HasPrefix(fmt.Sprintf("%d:%d %s", e.Line, e.Column, e.Message), want) {
			t.Errorf("%.60q: got %v, want %s", file, err, want)
		}
	}
}

func TestOutsideErrorsPassThrough(t *testing.T) {
	cause := errors.New("stop")
	r := io.MultiReader(strings.NewReader("[Term]\nid: a\n"), iotest.ErrReader(cause))
	if err := Read(t.Context(), build.New(mapping.NewNames(nil), "", build.Labels), r, rdf.ReadOptions{}, nil); err != cause {
		t.Errorf("got %v", err)
	}
}

// terms returns a file in the manner of the Gene Ontology, with 10 lines to a term and a Typedef after them.
func terms(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, `[Term]
id: T:%07d
name: the term with the number %[1]d
namespace: biological_process
def: "Any process that changes the frequency, rate or extent of the one with the number %[2]d." \
[PMID:%[1]d, ISBN:0198506732]
synonym: "term %[1]d" EXACT []
xref: X:%[1]d
is_a: T:%07[2]d ! the term with the number %[2]d
relationship: part_of T:%07[3]d {source="X:%[1]d"} ! the term with the number %[3]d
`, i, i/2, i/3)
	}
	return text.String() + "[Typedef]\nid: part_of\nxref: BFO:0000050\n"
}

func TestAFileOfManyBlocks(t *testing.T) {
	const count = 2000
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		d, problems, err := read(strings.ReplaceAll(terms(count), "\n", lineEnd), build.Definitions)
		if err != nil || len(problems) > 0 || len(d.Axioms) != 2*count || len(d.Texts) != 2*count {
			t.Fatalf("with %q: %v, %v", lineEnd, err, problems)
		}
		_, first := d.ObjectProperties.Find(oboNamespace + "TEMP#part_of")
		if line := d.Axioms[2*count-1].Position.Line; line != 10*count || first {
			t.Errorf("with %q the last axiom is on line %d; part_of is taken for an id of its own: %v", lineEnd, line, first)
		}
	}
}

// The classes must not depend on how many annotations are kept.
func FuzzRead(f *testing.F) {
	for _, example := range cases {
		file, _ := split(example)
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, text string) {
		whole, _, err := read(text, build.Everything)
		plain, _, plainErr := read(text, build.Labels)
		if fault, ok := errors.AsType[*rdf.SyntaxError](err); err != nil && (!ok || fault.Line == 0) {
			t.Fatalf("an error with no position: %v", err)
		}
		if err == nil && (plainErr != nil || whole.Classes.Len() != plain.Classes.Len()) {
			t.Fatalf("the classes differ with fewer annotations: %v", plainErr)
		}
	})
}
