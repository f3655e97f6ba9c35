package rdf

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/limits"
)

// A jsonReader reads JSON-LD, with all its graphs as one. The comments cite JSON-LD 1.1 Processing Algorithms and API.
// It expands the document, which applies its contexts; this file turns the result into triples (8.1 to 8.3).
type jsonReader struct {
	*builder
	ctx context.Context

	initial *jsonContext
	remotes map[string]localContext // by IRI
	applied map[contextUse]*jsonContext
	doubted map[string]bool // the keys and prefixes that have had their warning
	steps   int             // that contexts may still take

	// About the context that is being applied:
	source                  string
	defaults                termDefaults
	inclusions, definitions int // how deep these are nested
}

func readJSONLD(ctx context.Context, b *builder, r io.Reader) {
	text, err := io.ReadAll(r)
	if err != nil {
		panic(bailout{err})
	}
	j := jsonReader{
		builder: b, ctx: ctx, initial: &jsonContext{base: b.options.Base},
		remotes: make(map[string]localContext), applied: make(map[contextUse]*jsonContext), doubted: make(map[string]bool),
		steps: limits.ContextSteps + limits.ContextStepsPerByte*len(text),
	}
	document, err := parseJSON(text, func(v *jsonValue) {
		j.move(v)
		j.fail("the key %.80q is given twice in one object, so other programs would drop a value: give it once, with its values in an array", v.key)
	})
	if err != nil {
		panic(bailout{err})
	}
	expanded := j.expand(nil, j.initial, jsonPlace{}, document)
	if local := document.get("@context"); local != nil {
		j.prefixes(local)
	}
	j.nodes(expanded)
}

// move marks the position of v. That of a fault in a remote context is where the document refers to it.
func (j *jsonReader) move(v *jsonValue) {
	if j.source == "" {
		j.at = v.at
	}
}

func (j *jsonReader) invalid(v *jsonValue, format string, args ...any) {
	j.move(v)
	what := "this"
	if j.source != "" {
		what = fmt.Sprintf("the context %.200q", j.source)
	}
	j.fail("%s is not valid JSON-LD: %s: correct it, or save the ontology as Turtle", what, fmt.Sprintf(format, args...))
}

func (j *jsonReader) firstDoubt(name string) bool {
	first := !j.doubted[name]
	j.doubted[name] = true
	return first
}

func (j *jsonReader) string(v *jsonValue) string {
	if v.kind != jsonString {
		j.invalid(v, "the value of %.80q must be a string", v.key)
	}
	return v.text
}

func (j *jsonReader) stringOrNull(v *jsonValue) string {
	if v.kind == jsonNull {
		return ""
	}
	return j.string(v)
}

func (j *jsonReader) flag(v *jsonValue) bool {
	if v.kind != jsonBool {
		j.invalid(v, "%s must be true or false", v.key)
	}
	return v.text == "true"
}

// prefixes keeps the terms of a context that stand for namespaces.
func (j *jsonReader) prefixes(local *jsonValue) {
	for _, part := range local.members() {
		for _, v := range part.items {
			if isPrefixName(v.key) && iri.IsAbsolute(v.text) && strings.Contains("#/_", v.text[len(v.text)-1:]) {
				j.graph.AddPrefix(v.key, v.text)
			}
		}
	}
}

// nodes passes over a value or a list, which says nothing outside a property.
func (j *jsonReader) nodes(items []jsonItem) {
	for i := range items {
		if item := &items[i]; item.isNode() {
			j.describe(j.identity(item), item)
		}
	}
}

func (j *jsonReader) identity(node *jsonItem) Term {
	if j.at = node.at; !node.hasID {
		return j.graph.Blank()
	}
	if label, isBlank := strings.CutPrefix(node.id, "_:"); isBlank {
		return j.blank(label)
	}
	return j.absoluteIRI(node.id)
}

func (j *jsonReader) describe(subject Term, node *jsonItem) {
	j.spend(0)
	slices.SortStableFunc(node.arcs, func(a, b jsonArc) int { return strings.Compare(a.key, b.key) })
	for _, arc := range node.arcs {
		if arc.key == "@graph" || arc.key == "@included" {
			j.nodes(arc.items)
			continue
		}
		for i := range arc.items {
			item := &arc.items[i]
			switch j.at = item.at; {
			case strings.HasPrefix(arc.key, "_:"):
				j.slip("the blank node %.80q cannot be a property, and says nothing: give it an IRI", arc.key)
			case arc.key == "@type":
				j.object(subject, Type, item)
			case !arc.reverse:
				j.object(subject, j.absoluteIRI(arc.key), item)
			case item.isNode():
				predicate, other := j.absoluteIRI(arc.key), j.identity(item)
				j.add(other, predicate, subject, item.at)
				j.describe(other, item)
			default:
				j.fail("this is not valid JSON-LD: a value of the reverse of %.200q is no node: correct it", arc.key)
			}
		}
	}
}

func (j *jsonReader) object(subject, predicate Term, item *jsonItem) {
	switch j.at = item.at; {
	case item.value != nil:
		text, q := j.value(item)
		j.addLiteral(subject, predicate, text, q, item.at)
	case item.isList:
		list := listBuilder{subject: subject, predicate: predicate}
		for i := range item.members {
			j.object(list.cell(j.builder, item.members[i].at), First, &item.members[i])
		}
		list.end(j.builder, item.at)
	default:
		object := j.identity(item)
		j.add(subject, predicate, object, item.at)
		j.describe(object, item)
	}
}

// value returns the parts of the literal that a value stands for (8.2).
func (j *jsonReader) value(item *jsonItem) (string, qualifier) {
	text, natural := item.value.text, xsdNamespace+"string"
	switch {
	case item.datatype == "@json":
		var written bytes.Buffer
		item.value.write(&written)
		return written.String(), qualifier(j.graph.IRI(rdfNamespace + "JSON"))
	case item.value.kind == jsonBool:
		natural = xsdNamespace + "boolean"
	case item.value.kind == jsonNumber:
		text, natural = numberText(text, item.datatype == xsdNamespace+"double")
	case item.language != "":
		return text, j.language(strings.ToLower(item.language))
	}
	return text, qualifier(j.absoluteIRI(cmp.Or(item.datatype, natural)))
}

func numberText(number string, double bool) (text, datatype string) {
	f, _ := strconv.ParseFloat(number, 64)
	switch {
	case math.IsInf(f, 0):
		return number, xsdNamespace + "double"
	case double || f != math.Trunc(f) || math.Abs(f) >= 1e21:
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, 64), "E")
		if !strings.Contains(mantissa, ".") {
			mantissa += ".0"
		}
		power, _ := strconv.Atoi(exponent)
		return mantissa + "E" + strconv.Itoa(power), xsdNamespace + "double"
	case f == 0:
		return "0", xsdNamespace + "integer"
	case !strings.ContainsAny(number, ".eE"): // keeps the digits that a float64 would lose
		return number, xsdNamespace + "integer"
	}
	return strconv.FormatFloat(f, 'f', 0, 64), xsdNamespace + "integer"
}
