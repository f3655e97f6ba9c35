package encode_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/owl"
	"owltax/rdf"
)

func newDocument() *document.Document { return &document.Document{Vocabulary: owl.NewVocabulary()} }

func under(sub, super *owl.ClassExpr) *owl.Axiom {
	return &owl.Axiom{Kind: owl.SubClassOf, Classes: []*owl.ClassExpr{sub, super}}
}

func TestPrefixesAreUsedOnlyWhereLegal(t *testing.T) {
	d := newDocument()
	d.Prefixes = []rdf.Prefix{{Name: "", IRI: "urn:x:"}, {Name: "go", IRI: "urn:x:GO_"}, {Name: "owl", IRI: "urn:y:"}, {Name: "1z", IRI: "urn:z:"}}
	for iri, want := range map[string]string{
		"urn:x:a.b": ":a.b", "urn:x:GO_1": "go:1", "urn:x:GO_-1": ":GO_-1", "urn:x:": "<urn:x:>", "urn:x:a.": "<urn:x:a.>",
		"urn:x:a(b)": "<urn:x:a(b)>", "urn:x:a/b": "<urn:x:a/b>", "urn:y:a": "<urn:y:a>", "urn:z:a": "<urn:z:a>",
	} {
		class := d.Classes.Add(iri).Expr()
		if got, err := encode.NewPrinter(d).Axiom(under(class, class), nil); err != nil || got != "SubClassOf("+want+" "+want+")" {
			t.Errorf("%s: got %s, %v", iri, got, err)
		}
	}
}

func TestLiteralsAreEscaped(t *testing.T) {
	d := newDocument()
	a := d.Classes.Add("urn:a").Expr()
	value := document.Value{Kind: document.Literal, Literal: owl.Literal{Text: "\"a\\\n(", Datatype: "urn:t"}}
	got, err := encode.NewPrinter(d).Axiom(under(a, a), []document.Annotation{{Property: "urn:p", Value: value}})
	if want := `SubClassOf(Annotation(<urn:p> "\"a\\` + "\n" + `("^^<urn:t>) <urn:a> <urn:a>)`; err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestStandInsAreWrittenAsTheFileHadThem(t *testing.T) {
	d := newDocument()
	x, y := &owl.ClassExpr{Op: owl.UnusableClass}, &owl.ClassExpr{Op: owl.UnusableClass}
	p, q := d.DataProperties.Add("urn:p"), d.DataProperties.Add("urn:q")
	d.AsWritten = map[*owl.ClassExpr]document.Written{
		x: {Restriction: owl.ClassExpr{Op: owl.DataMinCardinality, DataProperty: p, Range: document.UnqualifiedRange}, Count: "99999999999999999999"},
		y: {Restriction: owl.ClassExpr{Op: owl.DataAllValuesFrom, Range: &owl.DataRange{Datatype: "urn:t"}}, DataProperties: []owl.DataProperty{p, q}},
	}
	got, err := encode.NewPrinter(d).Axiom(under(x, y), nil)
	if want := "SubClassOf(DataMinCardinality(99999999999999999999 <urn:p>) DataAllValuesFrom(<urn:p> <urn:q> <urn:t>))"; err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

// doubled returns an expression whose tree has 2^levels leaves.
func doubled(levels int) *owl.ClassExpr {
	c := owl.Thing.Expr()
	for range levels {
		c = &owl.ClassExpr{Op: owl.ObjectUnionOf, Operands: []*owl.ClassExpr{c, c}}
	}
	return c
}

func TestWhatFunctionalSyntaxCannotHoldIsAnError(t *testing.T) {
	thing := owl.Thing.Expr()
	for want, change := range map[string]func(*document.Document){
		"no part of OWL":   func(d *document.Document) { d.Unmapped = rdf.NewGraph(); d.Unmapped.Add(rdf.Nil, rdf.Rest, rdf.Nil) },
		"percent-encode":   func(d *document.Document) { d.IRI = "urn:a b" },
		"version IRI":      func(d *document.Document) { d.VersionIRI = "urn:v" },
		"name of the rule": func(d *document.Document) { d.Rules = []document.Rule{{IRI: "urn:r"}} },
		"could not be read": func(d *document.Document) {
			d.Axioms = []*owl.Axiom{under(thing, &owl.ClassExpr{Op: owl.UnusableClass})}
		},
		"shared so heavily": func(d *document.Document) { d.Axioms = []*owl.Axiom{under(thing, doubled(100))} },
		"language tag": func(d *document.Document) {
			d.Annotations = []document.Annotation{{Property: "urn:p", Value: document.Value{Kind: document.Literal, Literal: owl.Literal{Language: "e n"}}}}
		},
	} {
		d := newDocument()
		change(d)
		if err, ok := errors.AsType[*encode.UnwritableError](encode.Functional(io.Discard, d)); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestSharedExpressionsAreCopiedOnlyWhileSmall(t *testing.T) {
	triples := func(levels int) int {
		d, g := newDocument(), rdf.NewGraph()
		d.Axioms = []*owl.Axiom{under(owl.Nothing.Expr(), doubled(levels))}
		encode.Triples(g, d)
		return len(g.Triples)
	}
	const perUnion, besides = 6, 2
	if got := triples(5); got != besides+perUnion*(1<<5-1) {
		t.Errorf("5 levels give %d triples", got)
	}
	if got := triples(100); got > perUnion*1000 {
		t.Errorf("100 levels give %d triples", got)
	}
}
