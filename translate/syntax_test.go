package translate

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/owl"
)

// functionalText returns an ontology whose content starts on line 2.
func functionalText(name, content string) string {
	return "Prefix(:=<http://example.org/>) Ontology(:" + name + "\n" + content + ")"
}

// Each case is the content of a file, and then its axioms and warnings in the form of a mappingCase.
var functionalCases = [][]string{
	{`EquivalentClasses(:A :B :C) EquivalentClasses(:D)`, "-> A EquivalentTo B", "-> B EquivalentTo C", "-> D EquivalentTo D"},
	{`DisjointClasses(:A :B :A) DisjointClasses(:C)`, "-> A DisjointWith B"},
	{`DisjointClasses(:A :A)`, "-> A DisjointWith A"},
	{`DisjointClasses(ObjectSomeValuesFrom(:p :A) ObjectSomeValuesFrom(:p :A) ObjectSomeValuesFrom(:q :A))`,
		"-> DisjointClasses: p some A, p some A, q some A"},
	{`DisjointUnion(:A) DisjointUnion(:B :C)`, "-> A EquivalentTo Nothing", "-> B EquivalentTo C"},
	{`SubClassOf(ObjectIntersectionOf() ObjectComplementOf(ObjectUnionOf(:A))) SubClassOf(:B ObjectOneOf())`,
		"-> Thing SubClassOf not A", "-> B SubClassOf Nothing"},
	{`ObjectPropertyAssertion(ObjectInverseOf(:p) :a :b) InverseObjectProperties(ObjectInverseOf(:p) ObjectInverseOf(:q))`,
		"-> b p a", "-> p InverseOf q"},
	{`SubClassOf(rdfs:Resource :A) DataPropertyRange(:d owl:Thing)`, "-> Thing SubClassOf A", "-> d Range rdfs:Literal (data)"},
	{`ClassAssertion(owl:Class :A) ObjectPropertyAssertion(rdf:type :a :B) ObjectPropertyAssertion(owl:sameAs :a :b)`,
		"-> a Type B", "-> a SameAs b"},
	{`SubDataPropertyOf(:name rdfs:comment) DataPropertyAssertion(rdfs:comment :a "a") DataPropertyDomain(rdfs:comment :A)`},

	{`FunctionalObjectProperty(:p) DataPropertyDomain(:p :A)`,
		"-> Functional: p", "-> Functional: p (data)", "-> p Domain A", "-> p Domain A (data)",
		"warning mixed-kinds: both an object property and a data property"},
	{`Declaration(AnnotationProperty(:p)) ObjectPropertyAssertion(:p :a :b)`, "-> a p b", "warning mixed-kinds: both an annotation property and"},
	{`ObjectPropertyRange(:p xsd:int) SubClassOf(:A ObjectMinCardinality(2 :p xsd:byte))`,
		"-> p Range xsd:int (data)", "-> A SubClassOf p min 2 xsd:byte", "loss mixed-kinds: is used here as a data property"},
	{`ClassAssertion(xsd:int :a)`, "loss mixed-kinds: the datatype xsd:int stands where a class must"},
	{`ClassAssertion(owl:Thng :a) AnnotationAssertion(rdfs:lable :a "a")`, "loss misspelt-term: owl:Thing?", "warning misspelt-term: rdfs:label?"},
	{`ClassAssertion(owl:SymmetricProperty :p) ClassAssertion(owl:TransitiveProperty :p)`, "-> Symmetric: p", "-> Transitive: p"},
	{`ClassAssertion(owl:FunctionalProperty :d) ClassAssertion(owl:FunctionalProperty :p) Declaration(DataProperty(:d))`, "-> Functional: d (data)", "-> Functional: p"},
	{`ClassAssertion(owl:ReflexiveProperty :d) Declaration(DataProperty(:d))`, "-> Reflexive: d", "loss mixed-kinds: is used here as an object property"},
	{`ClassAssertion(owl:InverseFunctionalProperty :d) Declaration(DataProperty(:d))`, "-> Thing HasKey d (data)", "loss mixed-kinds: is read as a key"},
	{`Declaration(Class(:A,)) Declaration(Class(:A,)) Declaration(Class(:B.)) Declaration(Class(:a.b-1%20é))`, `warning syntax: ":A," is not`, `warning syntax: ":B." is not`},
	{`Declaration(Class(<urn:a b>)) AnnotationAssertion(rdfs:label <urn:a b> "a"@pt_BR)`, `warning syntax: "pt_BR" is no language tag`, "warning syntax: write it as %20"},
	{`ClassAssertion(owl:AllDifferent :p)`, "loss mixed-kinds: part of OWL's syntax"},
	{`SubObjectPropertyOf(:p rdfs:domain)`, "-> p SubPropertyOf domain", "loss mixed-kinds: part of OWL's syntax"},
	{`HasKey(:A () ())`, "loss broken-list: the key is empty"},
	{`DLSafeRule(Body(ObjectPropertyAtom(owl:differentFrom Variable(:x) :a)) Head(ObjectPropertyAtom(owl:sameAs Variable(:x) :b)))`, "-> differentFrom(?x, a) -> sameAs(?x, b)"},
	{`DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())`, "-> A(?x) ->"},
	{`Annotation(rdfs:label "nothing")`, "warning empty-ontology: the ontology is empty"},
}

func TestFunctionalSyntax(t *testing.T) {
	for _, c := range functionalCases {
		var axioms, warnings []string
		for _, line := range c[1:] {
			if axiom, ok := strings.CutPrefix(line, "-> "); ok {
				axioms = append(axioms, axiom)
			} else {
				warnings = append(warnings, line)
			}
		}
		t.Run(c[0], func(t *testing.T) {
			for _, whole := range []bool{false, true} {
				result := mustLoad(t, Options{Stdin: strings.NewReader(functionalText("o", c[0])), KeepGraph: whole}, "-")
				checkAxioms(t, result.Ontology, axioms...)
				checkWarnings(t, result, warnings...)
			}
		})
	}
}

func TestWhatCannotBeReasonedWithIsUnknown(t *testing.T) {
	for _, expression := range []string{
		"ObjectMaxCardinality(18446744073709551616 :p)", "DataAllValuesFrom(:d :e xsd:int)", "xsd:int", "owl:Thng",
		"DataAllValuesFrom(:d owl:Nothing)", `DataAllValuesFrom(:d DatatypeRestriction(xsd:int :least "1"))`,
	} {
		result := mustLoad(t, Options{Stdin: strings.NewReader(functionalText("o", "SubClassOf(:A\n"+expression+")"))}, "-")
		c := result.Ontology.Axioms[0].Classes[1]
		isUnknown := func(r *owl.DataRange) bool { return r.Op == owl.UnusableRange }
		unknown := c.Op == owl.UnusableClass || c.Range != nil && (isUnknown(c.Range) || slices.ContainsFunc(c.Range.Operands, isUnknown))
		if !unknown || !result.Ontology.Incomplete || len(result.Warnings) != 1 || result.Warnings[0].Position.Line < 2 {
			t.Errorf("%s is read as %+v, with the warnings %v", expression, c, result.Warnings)
		}
	}
}

func TestKindsCrossSyntaxes(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ttl": `:a a owl:Ontology ; owl:imports :b . :d a owl:FunctionalProperty . :e rdfs:range :T . :x :note :y .
			:A a owl:Class ; rdfs:label "A"@en ; rdfs:comment "remark" .`,
		"b.ofn": functionalText("b", `Import(:a) DataPropertyDomain(:d :B) Declaration(Datatype(:T)) AnnotationAssertion(:note :A "n")
			AnnotationAssertion(rdfs:label :A "A"@de) AnnotationAssertion(rdfs:label :A "A"@en)
			AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#definition> :A "meaning")`),
	})
	for main, importedOnly := range map[string][]string{"a.ttl": {"http://example.org/B"}, "b.ofn": nil} {
		result := mustLoad(t, Options{Strict: true, KeepDefinitions: true}, main)
		o := result.Ontology
		checkAxioms(t, o, "Functional: d (data)", "e Range :T (data)", "d Domain B (data)")
		if labels, definitions := o.Labels["http://example.org/A"], o.Definitions["http://example.org/A"]; len(labels) != 2 ||
			labels[0].Language != "de" || len(definitions) != 1 || definitions[0].Text != "meaning" || o.Axioms[0].Position.File != main {
			t.Errorf("from %s: the labels %v, the definitions %v, and first an axiom at %v", main, labels, definitions, o.Axioms[0].Position)
		}
		var got []string
		for c := range maps.Keys(result.ImportedOnly) {
			got = append(got, o.Classes.IRI(c))
		}
		if diff := cmp.Diff(importedOnly, got); diff != "" {
			t.Errorf("from %s: ImportedOnly (-want +got):\n%s", main, diff)
		}
	}
}

func TestWholeDocumentsOnRequest(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ofn": functionalText("a", `Import(:b) Declaration(Class(:A)) EquivalentClasses(Annotation(:note "why") :A :B :C)`),
		"b.ttl": `:b a owl:Ontology ; owl:imports :c . :note a owl:AnnotationProperty . :B :note "text" ; rdfs:subClassOf :D .`,
		"c.ofn": functionalText("c", `AnnotationAssertion(:note :D _:x) SubClassOf(:D ObjectMinCardinality(2 :p))`),
	})
	ctx, closure := document.WithClosure(t.Context())
	result, err := Load(ctx, []string{"a.ofn"}, Options{Strict: true, CacheDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	if result.Ontology.IRI != "http://example.org/a" || len(result.Ontology.Axioms) != 4 || closure.Named != 1 {
		t.Errorf("got the ontology %+v, and %d named documents", result.Ontology, closure.Named)
	}
	var got []string
	for _, d := range closure.Documents {
		d.Prefixes = closure.Documents[0].Prefixes
		var text strings.Builder
		if err := encode.Functional(&text, d); err != nil || d.Vocabulary != closure.Documents[0].Vocabulary {
			t.Fatalf("%s: the error %v, or a vocabulary of its own", d.Position, err)
		}
		lines := strings.Split(text.String(), "\n")
		got = append(got, d.Position.File+" "+strings.ReplaceAll(strings.Join(lines[2:len(lines)-2], " "), "http://example.org/", ""))
	}
	want := []string{
		`a.ofn Import(<b>) Declaration(Class(:A)) EquivalentClasses(Annotation(:note "why") :A :B :C)`,
		`b.ttl Import(<c>) Declaration(AnnotationProperty(:note)) AnnotationAssertion(:note :B "text") SubClassOf(:B :D)`,
		`c.ofn AnnotationAssertion(:note :D _:i0) SubClassOf(:D ObjectMinCardinality(2 :p))`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAnnotationStaysOneWhateverAnImportSays(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ofn": functionalText("a", "Import(:b) AnnotationAssertion(:p :x :y)"),
		"b.ttl": ":b a owl:Ontology . :p a owl:ObjectProperty ; rdfs:domain owl:Nothing .",
	})
	result := mustLoad(t, Options{}, "a.ofn")
	checkAxioms(t, result.Ontology, "p Domain Nothing")
	checkWarnings(t, result, "warning mixed-kinds: here it only annotates")
}

func TestBrokenImportLeavesNoNames(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ofn": functionalText("a", "Import(:b) Import(:c) Declaration(Class(:A))"),
		"b.ofn": functionalText("b", "DataPropertyRange(:d :T) ClassAssertion(:B :b) SubClassOf(:B)"),
		"c.ofn": functionalText("c", "SubClassOf(:C :A)"),
	})
	result := mustLoad(t, Options{}, "a.ofn")
	o := result.Ontology
	checkAxioms(t, o, "C SubClassOf A")
	checkWarnings(t, result, "loss missing-import: b.ofn:2")
	if o.Classes.Len() != 4 || o.DataProperties.Len() != 2 || o.Individuals.Len()+len(o.Datatypes) != 0 {
		t.Errorf("got the vocabulary %+v and the datatypes %v", o.Vocabulary, o.Datatypes)
	}
}

func TestAnonymousIndividualsBelongToTheirFile(t *testing.T) {
	inFolder(t, map[string]string{
		"a.ofn": functionalText("a", "ClassAssertion(:A _:x) ClassAssertion(:B _:x)"),
		"b.ttl": "_:x a :C .",
		"c.ofn": functionalText("c", "ClassAssertion(:D _:x)"),
	})
	result := mustLoad(t, Options{KeepGraph: true}, "a.ofn", "b.ttl", "c.ofn")
	var got []owl.Individual
	for _, a := range result.Ontology.Axioms {
		got = append(got, a.Individuals[0])
	}
	if len(got) != 4 || got[0] != got[1] || len(slices.Compact(slices.Sorted(slices.Values(got)))) != 3 {
		t.Errorf("got the individuals %v", got)
	}
	classes := ""
	for _, triple := range result.Graph.Triples {
		if class, ok := strings.CutPrefix(result.Graph.Text(triple.Object), "http://example.org/"); ok {
			classes += class
		}
	}
	if classes != "ABCD" {
		t.Errorf("the graph has the assertions in the order %q", classes)
	}
}
