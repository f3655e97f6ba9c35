package rdf

import (
	"bytes"
	"context"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"owltax/internal/iri"
)

// A jsonReader turns expanded JSON-LD into triples (JSON-LD 1.1 Processing Algorithms, 8.1 to 8.3), with all its
// graphs as one. json-gold's own conversion takes time in the square of the number of a property's values.
type jsonReader struct {
	*builder
	ctx context.Context
}

// prefixes keeps the terms of a context that stand for namespaces.
func (j jsonReader) prefixes(context any) {
	for _, part := range members(context) {
		terms, _ := part.(map[string]any)
		for _, name := range slices.Sorted(maps.Keys(terms)) {
			namespace, _ := terms[name].(string)
			if isPrefixName(name) && iri.IsAbsolute(namespace) && strings.Contains("#/_", namespace[len(namespace)-1:]) {
				j.graph.AddPrefix(name, namespace)
			}
		}
	}
}

// members treats a single value as an array of one.
func members(value any) []any {
	if array, isArray := value.([]any); isArray || value == nil {
		return array
	}
	return []any{value}
}

func (j jsonReader) nodes(array any) {
	for _, item := range members(array) {
		if node, isObject := item.(map[string]any); isObject {
			j.describe(j.identity(node), node)
		}
	}
}

func (j jsonReader) identity(node map[string]any) Term {
	if id, identified := node["@id"].(string); identified {
		return j.resource(id)
	}
	return j.graph.Blank()
}

func (j jsonReader) resource(id string) Term {
	if label, isBlank := strings.CutPrefix(id, "_:"); isBlank {
		return j.blank(label)
	}
	return j.absoluteIRI(id)
}

func (j jsonReader) describe(subject Term, node map[string]any) {
	if j.ctx.Err() != nil {
		panic(bailout{context.Cause(j.ctx)})
	}
	for _, key := range slices.Sorted(maps.Keys(node)) {
		switch value := node[key]; key {
		case "@graph", "@included":
			j.nodes(value)
		case "@type":
			for _, class := range members(value) {
				if id, isString := class.(string); isString {
					j.add(subject, Type, j.resource(id), j.at)
				}
			}
		case "@reverse":
			properties, _ := value.(map[string]any)
			j.reverse(subject, properties)
		default:
			if predicate := j.predicate(key); predicate != None {
				for _, item := range members(value) {
					j.object(subject, predicate, item)
				}
			}
		}
	}
}

// predicate returns None for a key that gives no triples.
func (j jsonReader) predicate(key string) Term {
	if strings.HasPrefix(key, "_:") {
		j.slip("the blank node %.80q cannot be a property, and says nothing: give it an IRI", key)
		return None
	}
	if strings.HasPrefix(key, "@") {
		return None
	}
	return j.absoluteIRI(key)
}

func (j jsonReader) reverse(object Term, properties map[string]any) {
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		predicate := j.predicate(key)
		for _, item := range members(properties[key]) {
			if node, isObject := item.(map[string]any); isObject && predicate != None {
				subject := j.identity(node)
				j.add(subject, predicate, object, j.at)
				j.describe(subject, node)
			}
		}
	}
}

func (j jsonReader) object(subject, predicate Term, item any) {
	node, isObject := item.(map[string]any)
	if !isObject {
		j.fail("a value of %.200q is not valid JSON-LD: correct it", j.graph.Text(predicate))
	}
	if value, isLiteral := node["@value"]; isLiteral {
		text, q := j.value(value, node)
		j.addLiteral(subject, predicate, text, q, j.at)
	} else if array, isList := node["@list"]; isList {
		list := listBuilder{subject: subject, predicate: predicate}
		for _, member := range members(array) {
			j.object(list.cell(j.builder, j.at), First, member)
		}
		list.end(j.builder, j.at)
	} else {
		object := j.identity(node)
		j.add(subject, predicate, object, j.at)
		j.describe(object, node)
	}
}

// value returns the parts of the literal that a value object stands for (8.2).
func (j jsonReader) value(value any, node map[string]any) (string, qualifier) {
	datatype, _ := node["@type"].(string)
	if datatype == "@json" {
		return jsonText(value), qualifier(j.graph.IRI(rdfNamespace + "JSON"))
	}
	text, natural := "", xsdNamespace+"string"
	switch value := value.(type) {
	case string:
		if language, tagged := node["@language"].(string); tagged {
			return value, j.language(language)
		}
		text = value
	case bool:
		text, natural = strconv.FormatBool(value), xsdNamespace+"boolean"
	case json.Number:
		text, natural = numberText(value, datatype == xsdNamespace+"double")
	default:
		j.fail("a @value is not a string, a number or a truth value: correct it")
	}
	if datatype == "" {
		datatype = natural
	}
	return text, qualifier(j.absoluteIRI(datatype))
}

func numberText(number json.Number, double bool) (text, datatype string) {
	f, _ := number.Float64()
	switch {
	case math.IsInf(f, 0):
		return string(number), xsdNamespace + "double"
	case double || f != math.Trunc(f) || math.Abs(f) >= 1e21:
		return ld.GetCanonicalDouble(f), xsdNamespace + "double"
	case !strings.ContainsAny(string(number), ".eE"): // keeps the digits that a float64 would lose
		return string(number), xsdNamespace + "integer"
	}
	return strconv.FormatFloat(f, 'f', 0, 64), xsdNamespace + "integer"
}

// jsonText writes parsed JSON with sorted keys and no white space.
func jsonText(value any) string {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(bailout{err})
	}
	return strings.TrimSuffix(text.String(), "\n")
}
