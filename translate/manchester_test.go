package translate

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/rdf"
)

// manchesterText returns an ontology whose content starts on line 2.
func manchesterText(name, content string) string {
	return "Prefix: : <http://example.org/> Ontology: :" + name + "\n" + content
}

// Each case is frames, and the same in functional syntax, but for declarations.
var manchesterCases = [][2]string{
	{`Class: A SubClassOf: B, not C or p some B and inverse (p) only {a, b} EquivalentTo: p value a that p self DisjointWith: Nothing`,
		`SubClassOf(:A :B) SubClassOf(:A ObjectUnionOf(ObjectComplementOf(:C) ObjectIntersectionOf(ObjectSomeValuesFrom(:p :B)
		ObjectAllValuesFrom(ObjectInverseOf(:p) ObjectOneOf(:a :b))))) DisjointClasses(:A owl:Nothing)
		EquivalentClasses(:A ObjectIntersectionOf(ObjectHasValue(:p :a) ObjectHasSelf(:p)))`},
	{`Class: A DisjointUnionOf: B, C HasKey: p d HasKey: d, inverse p SuperClassOf: D Individuals: a DataProperty: d`,
		`DisjointUnion(:A :B :C) HasKey(:A (:p) (:d)) HasKey(:A (ObjectInverseOf(:p)) (:d)) SubClassOf(:D :A) ClassAssertion(:A :a)`},
	{`Class: p some A SubClassOf: p onlysome [A, B] ObjectProperty: inverse p Characteristics: Functional`,
		`SubClassOf(ObjectSomeValuesFrom(:p :A) ObjectIntersectionOf(ObjectSomeValuesFrom(:p :A) ObjectSomeValuesFrom(:p :B)
		ObjectAllValuesFrom(:p ObjectUnionOf(:A :B)))) FunctionalObjectProperty(ObjectInverseOf(:p))`},
	{`ObjectProperty: p Domain: A Range: B SubPropertyOf: q EquivalentTo: r DisjointWith: s InverseOf: t SubPropertyChain: p o inverse q
		Characteristics: InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric, Transitive`,
		`ObjectPropertyDomain(:p :A) ObjectPropertyRange(:p :B) SubObjectPropertyOf(:p :q) EquivalentObjectProperties(:p :r)
		DisjointObjectProperties(:p :s) InverseObjectProperties(:p :t) SubObjectPropertyOf(ObjectPropertyChain(:p ObjectInverseOf(:q)) :p)
		InverseFunctionalObjectProperty(:p) ReflexiveObjectProperty(:p) IrreflexiveObjectProperty(:p) SymmetricObjectProperty(:p)
		AsymmetricObjectProperty(:p) TransitiveObjectProperty(:p)`},
	{`DataProperty: d Domain: A Range: not T or {1, 1.5, 2f, true} SubPropertyOf: e EquivalentTo: f DisjointWith: g Characteristics: Functional
		Datatype: T EquivalentTo: xsd:double[>= 0] and xsd:byte[>1,<1000] and string[length 2]`,
		`DataPropertyDomain(:d :A) SubDataPropertyOf(:d :e) EquivalentDataProperties(:d :f) DisjointDataProperties(:d :g) FunctionalDataProperty(:d)
		DataPropertyRange(:d DataUnionOf(DataComplementOf(:T) DataOneOf("1"^^xsd:integer "1.5"^^xsd:decimal "2"^^xsd:float "true"^^xsd:boolean)))
		DatatypeDefinition(:T DataIntersectionOf(DatatypeRestriction(xsd:double xsd:minInclusive "0"^^xsd:double)
		DatatypeRestriction(xsd:byte xsd:minExclusive "1"^^xsd:byte xsd:maxExclusive "1000"^^xsd:integer) DatatypeRestriction(xsd:string xsd:length "2"^^xsd:integer)))`},
	{`Individual: a Types: A Facts: p b, not p _:x, d "a\"\n#"@en, not d 1 SameAs: b DifferentFrom: c Individual: _:x Types: B`,
		`ClassAssertion(:A :a) ObjectPropertyAssertion(:p :a :b) NegativeObjectPropertyAssertion(:p :a _:x) DataPropertyAssertion(:d :a "a\"\\n#"@en)
		NegativeDataPropertyAssertion(:d :a "1"^^xsd:integer) SameIndividual(:a :b) DifferentIndividuals(:a :c) ClassAssertion(:B _:x)`},
	{`EquivalentClasses: A, B, C DisjointClasses: A, D, E EquivalentProperties: p, q DisjointProperties: e, d SameIndividual: a, b
		DifferentIndividuals: a, c, f DataProperty: d`,
		`EquivalentClasses(:A :B :C) DisjointClasses(:A :D :E) EquivalentObjectProperties(:p :q) DisjointDataProperties(:e :d)
		SameIndividual(:a :b) DifferentIndividuals(:a :c :f)`},
	{`Annotations: Annotations: n 1 n A AnnotationProperty: n SubPropertyOf: m Domain: A Range: xsd:int
		Class: A Annotations: Annotations: Annotations: n "3" n "2" n "1", m B SubClassOf: Annotations: n "x", m "y" B, C
		DisjointClasses: Annotations: n "z" A, D`,
		`Annotation(Annotation(:n "1"^^xsd:integer) :n :A) SubAnnotationPropertyOf(:n :m) AnnotationPropertyDomain(:n :A) AnnotationPropertyRange(:n xsd:int)
		AnnotationAssertion(Annotation(Annotation(:n "3") :n "2") :n :A "1") AnnotationAssertion(:m :A :B)
		SubClassOf(Annotation(:n "x") Annotation(:m "y") :A :B) SubClassOf(:A :C) DisjointClasses(Annotation(:n "z") :A :D)`},
	{`Rule: Annotations: n "r" (A or B)(?x), d(?x, ?<urn:y>), greaterThan(?<urn:y>, 1), xsd:int(?<urn:y>), DifferentFrom (?x, a)->p(?x, a), A(?x)`,
		`DLSafeRule(Annotation(:n "r") Body(ClassAtom(ObjectUnionOf(:A :B) Variable(<urn:swrl:var#x>)) DataPropertyAtom(:d Variable(<urn:swrl:var#x>) Variable(<urn:y>))
		BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(<urn:y>) "1"^^xsd:integer) DataRangeAtom(xsd:int Variable(<urn:y>))
		DifferentIndividualsAtom(Variable(<urn:swrl:var#x>) :a)) Head(ObjectPropertyAtom(:p Variable(<urn:swrl:var#x>) :a) ClassAtom(:A Variable(<urn:swrl:var#x>))))`},
	// Kinds that only use tells.
	{`Class: A SubClassOf: d min 1, d some T, e only T, e value 1, p max 2, f some xsd:int or xsd:string or B`,
		`SubClassOf(:A DataMinCardinality(1 :d)) SubClassOf(:A DataSomeValuesFrom(:d :T)) SubClassOf(:A DataAllValuesFrom(:e :T))
		SubClassOf(:A DataHasValue(:e "1"^^xsd:integer)) SubClassOf(:A ObjectMaxCardinality(2 :p))
		SubClassOf(:A ObjectUnionOf(DataSomeValuesFrom(:f DataUnionOf(xsd:int xsd:string)) :B))`},
	// Names that look like keywords.
	{"Prefix: range: <urn:r> class: A#a comment\n* another\nsubclassof: Not, range: min 1 Domain AND value some string Class: Not Class: string",
		`SubClassOf(:A :Not) SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 <urn:r> :Domain) ObjectSomeValuesFrom(:value :string)))`},
}

func TestManchesterSaysWhatFunctionalSyntaxDoes(t *testing.T) {
	triples := func(text string) []string {
		ctx, closure := document.WithClosure(t.Context())
		if _, err := Load(ctx, []string{"-"}, Options{Stdin: strings.NewReader(text)}); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		d := closure.Documents[0]
		d.Declarations, d.Prefixes = nil, nil
		var out strings.Builder
		g := rdf.NewGraph()
		encode.Triples(g, document.SortedForRDF(d))
		if err := rdf.Write(&out, g, rdf.NTriples); err != nil {
			t.Fatal(err)
		}
		return slices.Sorted(strings.Lines(out.String()))
	}
	for _, c := range manchesterCases {
		if diff := cmp.Diff(triples(functionalText("o", c[1])), triples(manchesterText("o", c[0]))); diff != "" {
			t.Errorf("%s (-functional +Manchester):\n%s", c[0], diff)
		}
	}
}

func TestManchesterTakesKindsFromTheClosure(t *testing.T) {
	for name, imported := range map[string]string{
		"b.omn":  manchesterText("b", "DataProperty: d Datatype: T"),
		"b.ofn":  functionalText("b", "FunctionalDataProperty(:d) Declaration(Datatype(:T))"),
		"b.ttl":  ":b a owl:Ontology . :d a owl:DatatypeProperty . :T a rdfs:Datatype .",
		"by-use": turtlePrefixes + ":b a owl:Ontology . :d rdfs:range xsd:int . :T owl:onDatatype xsd:int ; owl:withRestrictions ([xsd:minInclusive 1]) .",
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"a.omn": manchesterText("a", "Import: :b\r\nClass: A\rSubClassOf: d max 1,\ne some T, p some B"), name: imported})
			o := mustLoad(t, Options{Strict: true}, "a.omn").Ontology
			if o.DataProperties.Len() != 4 || o.ObjectProperties.Len() != 3 || o.Classes.Len() != 4 {
				t.Errorf("%d data properties, %d object properties and %d classes", o.DataProperties.Len(), o.ObjectProperties.Len(), o.Classes.Len())
			}
			if at := o.Axioms[1].Position; at.File != "a.omn" || at.Line != 5 {
				t.Errorf("the second axiom is at %v", at)
			}
		})
	}
}

func TestBrokenManchesterImportLeavesNoTrace(t *testing.T) {
	inFolder(t, map[string]string{
		"a.omn": manchesterText("a", "Import: :b Class: A SubClassOf: p min 1"),
		"b.omn": manchesterText("b", "DataProperty: p Class: B SubClassOf:"),
	})
	result := mustLoad(t, Options{}, "a.omn")
	checkWarnings(t, result, "loss missing-import: is it cut off?")
	if o := result.Ontology; o.Classes.Len() != 3 || o.DataProperties.Len() != 2 {
		t.Errorf("%d classes and %d data properties", o.Classes.Len(), o.DataProperties.Len())
	}
}

func TestManchesterFaults(t *testing.T) {
	for text, want := range map[string]string{
		"Class: A\n  SubClasOf: B":                    `3:3: expected "and", "or", "SubClassOf:"`,
		"Class: A SubClassOf: x:B":                    `2:22: the prefix of "x:B" is not declared`,
		"Class: A SubClassOf: <urn:b\nClass: <urn:c>": "2:22: this < is never closed",
		"Class: A SubClassOf: p some {a, 1}":          "2:22: this mixes",
		"Class: _:x":                                  "2:8: the anonymous individual",
		`Class: A Annotations: n "a"@1`:               "no language tag",
		`Class: not A Annotations: n "a"`:             "only a name can have",
		"Ontology:":                                   "second Ontology",
		"Rule: A(?x) -> SameAs(?x)":                   "2:16: the arguments",
		"Class: 'a b'":                                "not as a label",
		"Class: p onlysome p onlysome A":              "inside another",
		"Class: " + strings.Repeat("(", 5000):         "nested more than 1000 deep",
		strings.Repeat("Annotations: ", 5000):         "nested more than 1000 deep",
		"Class: " + strings.Repeat("A", 9000) + " SubClassOf: " + strings.Repeat("B,", 9000) + "B": "too long for so many axioms",
	} {
		_, err := Load(t.Context(), []string{"-"}, Options{Stdin: strings.NewReader(manchesterText("o", text)), Strict: true})
		if strict, ok := errors.AsType[*StrictError](err); ok {
			err = errors.New(strict.Warnings[0].Message)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s\n got %v\nwant %s", text, err, want)
		}
	}
}

func FuzzManchester(f *testing.F) {
	for _, c := range manchesterCases {
		f.Add(manchesterText("o", c[0]))
	}
	f.Fuzz(func(t *testing.T, text string) {
		options := Options{Stdin: strings.NewReader(text), InputFormat: "manchester", Imports: ImportsIgnore, KeepGraph: true, Workers: 1}
		_, err := Load(t.Context(), []string{"-"}, options)
		// The builder speaks of functional syntax, so it must never be the one to find a fault.
		if fault, ok := errors.AsType[*SyntaxError](err); ok && (fault.Position.Line == 0 || strings.Contains(fault.Message, "arguments:") ||
			strings.HasPrefix(fault.Message, "expected") && !strings.Contains(fault.Message, `found "`)) {
			t.Fatal(err)
		}
	})
}
