package render

import (
	"context"
	"iter"
	"strings"

	"owltax/internal/escape"
	"owltax/owl"
	"owltax/rdf"
)

// Assertions are the links and values of individuals. Of the layers they need only the IRIs.
type Assertions struct {
	Individuals, ObjectProperties, DataProperties *Layer

	List []Assertion // in the order in which they are written
}

// An Assertion gives an individual an Object or, if that is set, a Value.
type Assertion struct {
	Subject, Property, Object Node
	Inferred                  bool
	Value                     *owl.Literal
}

const xsdString = "http://www.w3.org/2001/XMLSchema#string"

// assertions yields those that are to be written, until ctx is done.
func (d *Document) assertions(ctx context.Context) iter.Seq[Assertion] {
	return func(yield func(Assertion) bool) {
		for _, a := range d.Assertions.List {
			if ctx.Err() != nil || (a.Inferred || !d.OnlyInferred) && !yield(a) {
				return
			}
		}
	}
}

func (all *Assertions) propertiesOf(a Assertion) *Layer {
	if a.Value != nil {
		return all.DataProperties
	}
	return all.ObjectProperties
}

func (f facts) addAssertions(ctx context.Context, d *Document) {
	all := d.Assertions
	individuals, objectProperties, dataProperties := all.Individuals.escapedIRIs(), all.ObjectProperties.escapedIRIs(), all.DataProperties.escapedIRIs()
	for a := range d.assertions(ctx) {
		if a.Value == nil {
			f.add("link", individuals[a.Subject], objectProperties[a.Property]+" "+individuals[a.Object])
		} else {
			f.add("value", individuals[a.Subject], dataProperties[a.Property]+" "+asInNTriples(a.Value))
		}
	}
}

func asInNTriples(l *owl.Literal) string {
	var text strings.Builder
	escape.Quote(l.Text, func(piece string) { text.WriteString(piece) })
	if l.Language != "" {
		text.WriteString("@" + l.Language)
	} else if l.Datatype != "" && l.Datatype != xsdString {
		text.WriteString("^^<" + asWord(l.Datatype) + ">")
	}
	return text.String()
}

// A jsonAssertion has an object or a value.
type jsonAssertion struct {
	Subject  string     `json:"subject"`
	Property string     `json:"property"`
	Object   string     `json:"object,omitempty"`
	Value    *jsonValue `json:"value,omitempty"`
	Inferred bool       `json:"inferred"`
}

type jsonValue struct {
	Text     string `json:"text"`
	Datatype string `json:"datatype"`
	Language string `json:"language,omitempty"`
}

func (d *Document) jsonAssertions(ctx context.Context) iter.Seq[jsonAssertion] {
	all := d.Assertions
	return func(yield func(jsonAssertion) bool) {
		for a := range d.assertions(ctx) {
			entry := jsonAssertion{
				Subject: all.Individuals.IRIs[a.Subject], Property: all.propertiesOf(a).IRIs[a.Property],
				Value: (*jsonValue)(a.Value), Inferred: a.Inferred,
			}
			if a.Value == nil {
				entry.Object = all.Individuals.IRIs[a.Object]
			}
			if !yield(entry) {
				return
			}
		}
	}
}

// addAssertions adds their triples, and declares the names in them, so that a reader takes none for an annotation.
func (b *graphBuilder) addAssertions(ctx context.Context) error {
	all, first := b.Assertions, Node(0)
	for a := range b.assertions(ctx) {
		if a.Subject >= first {
			if err := b.drain(); err != nil {
				return err
			}
			first = a.Subject + partSize
		}
		triple := rdf.Triple{Subject: b.term(all.Individuals, a.Subject), Predicate: b.term(all.propertiesOf(a), a.Property)}
		if a.Value == nil {
			triple.Object = b.term(all.Individuals, a.Object)
		} else {
			triple.Object = b.literal(*a.Value)
		}
		b.addEdge(triple, a.Inferred)
	}
	if err := b.drain(); err != nil {
		return err
	}
	for _, l := range []*Layer{all.ObjectProperties, all.DataProperties, all.Individuals} {
		b.declareTargets(l)
	}
	return nil
}
