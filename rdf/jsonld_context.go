package rdf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/jsonld"
	"owltax/internal/limits"
)

// A jsonContext is an active context (4.1). It is a layer over another, so making one costs only its own terms.
type jsonContext struct {
	terms     map[string]*jsonTerm
	outer     *jsonContext
	undefined map[string]*jsonValue // the terms still to come, while it is being made

	base, vocabulary, language string
	protected                  int          // how many of the terms in force are
	previous                   *jsonContext // what nested nodes go back to, if this does not propagate
}

// A jsonScope is the way in which a local context comes to apply.
type jsonScope uint8

const (
	embedded jsonScope = iota
	propertyScoped
	typeScoped
)

// A localContext is the value of a @context.
type localContext struct {
	*jsonValue
	source string // the location of the remote document that holds it, or ""
}

type contextUse struct {
	active *jsonContext
	local  localContext
	scope  jsonScope
}

// applyShared is apply for a context that many nodes may use.
func (j *jsonReader) applyShared(active *jsonContext, local localContext, scope jsonScope) *jsonContext {
	if local.jsonValue == nil {
		return active
	}
	use := contextUse{active, local, scope}
	if j.applied[use] == nil {
		j.applied[use] = j.apply(active, local, scope)
	}
	return j.applied[use]
}

// apply is the Context Processing Algorithm (4.1.2).
func (j *jsonReader) apply(active *jsonContext, local localContext, scope jsonScope) *jsonContext {
	result, outerSource := active, j.source
	j.source = local.source
	for _, part := range local.members() {
		j.spend(stepsPerTerm)
		switch j.move(&part); part.kind {
		case jsonNull:
			if result.protected > 0 && scope != propertyScoped {
				j.invalid(&part, "a null context would clear protected terms")
			}
			result = j.initial
		case jsonString:
			if j.inclusions++; j.inclusions > limits.Contexts {
				j.invalid(&part, "contexts include each other without end")
			}
			result = j.applyShared(result, j.remote(&part), scope)
			j.inclusions--
		case jsonObject:
			result = j.layer(result, &part, scope)
		default:
			j.invalid(&part, "a @context must be an object, an IRI or null")
		}
	}
	propagates := scope != typeScoped
	if v := local.get("@propagate"); v != nil {
		propagates = j.flag(v)
	}
	if j.source = outerSource; !propagates {
		result = new(*result)
		result.previous = cmp.Or(active.previous, active)
	}
	return result
}

// layer applies a context definition (4.1.2, steps 5.5 to 5.13).
func (j *jsonReader) layer(active *jsonContext, definition *jsonValue, scope jsonScope) *jsonContext {
	entries := make(map[string]*jsonValue)
	parts := []*jsonValue{definition}
	if v := definition.get("@import"); v != nil {
		imported := j.remote(v)
		if imported.kind != jsonObject || imported.get("@import") != nil {
			j.invalid(v, "@import must name a context that is one object, with no @import")
		}
		parts = []*jsonValue{imported.jsonValue, definition}
	}
	for _, part := range parts {
		j.spend(stepsPerTerm * len(part.items))
		for i := range part.items {
			entries[part.items[i].key] = &part.items[i]
		}
	}

	c := new(*active)
	c.terms, c.outer = make(map[string]*jsonTerm, len(entries)), active
	if v := entries["@version"]; v != nil && v.text != "1.1" {
		j.invalid(v, "@version must be 1.1")
	}
	if v := entries["@base"]; v != nil && j.inclusions == 0 {
		if c.base = ""; v.kind != jsonNull {
			c.base = j.namespace(active.base, j.string(v))
		}
	}
	if v := entries["@vocab"]; v != nil && v.kind == jsonNull {
		c.vocabulary = ""
	} else if v != nil {
		c.vocabulary = j.bounded(j.expandIRI(c, j.string(v), byVocabulary|byBase))
	}
	if v := entries["@language"]; v != nil {
		c.language = j.stringOrNull(v)
	}
	j.defaults = termDefaults{protected: entries["@protected"] != nil && j.flag(entries["@protected"]), overrides: scope == propertyScoped}
	c.undefined = entries
	for _, part := range parts {
		for _, entry := range part.items {
			j.term(c, entry.key)
		}
	}
	c.undefined = nil
	return c
}

// remote returns the context that an IRI names. Each is loaded once.
func (j *jsonReader) remote(reference *jsonValue) localContext {
	address := iri.Resolve(cmp.Or(j.source, j.options.Base), j.string(reference))
	local, known := j.remotes[address]
	if known {
		return local
	}
	text, location, err := j.fetch(address)
	if j.spend(0); err != nil {
		panic(bailout{fmt.Errorf("cannot load the JSON-LD context %.200q: %w", address, err)})
	}
	document, err := parseJSON(text, func(v *jsonValue) {
		j.slip("the JSON-LD context %.200q has the key %.80q twice, and the last is read: remove one", address, v.key)
	})
	if err == nil && document.get("@context") == nil {
		err = errors.New("it has no @context")
	}
	if err != nil { // not wrapped, since its position is in another file
		panic(bailout{fmt.Errorf("cannot read the JSON-LD context %.200q: %v", address, err)})
	}
	j.steps += limits.ContextStepsPerByte * len(text)
	j.remotes[address] = localContext{document.get("@context"), cmp.Or(location, address)}
	return j.remotes[address]
}

func (j *jsonReader) fetch(address string) (text []byte, location string, err error) {
	switch locate := jsonld.LocatorOf(j.ctx); {
	case len(j.remotes) == limits.Contexts:
		err = errors.New("contexts include each other without end, or there are too many: copy them into the document")
	case locate != nil:
		return locate(j.ctx, address, j.source)
	case j.options.LoadContext != nil:
		text, err = j.options.LoadContext(j.ctx, address)
	default:
		err = errors.New("remote contexts are not loaded: copy it into the document")
	}
	return text, address, err
}

// stepsPerTerm is the cost of a term's definition, in look-ups.
const stepsPerTerm = 16

// spend keeps the work on contexts linear in the size of the input. It also heeds a cancellation.
func (j *jsonReader) spend(steps int) {
	if j.ctx.Err() != nil {
		panic(bailout{context.Cause(j.ctx)})
	}
	if j.steps -= steps; j.steps < 0 {
		j.fail("the contexts are combined in too many ways: put their terms into one @context at the top")
	}
}

// An iriUse tells what a relative IRI is completed by.
type iriUse uint8

const (
	byVocabulary iriUse = 1 << iota
	byBase
)

// expandIRI is IRI Expansion (5.2.2). It returns "" for a term that is defined as null.
func (j *jsonReader) expandIRI(c *jsonContext, text string, use iriUse) string {
	if looksLikeKeyword(text) {
		return text
	}
	if t := j.term(c, text); t != noTerm && (use&byVocabulary != 0 || isKeyword(t.iri)) {
		return t.iri
	}
	if prefix, local, found := strings.Cut(text, ":"); found && prefix != "" {
		if prefix == "_" || strings.HasPrefix(local, "//") {
			return text
		}
		if t := j.term(c, prefix); t.isPrefix {
			return t.iri + local
		} else if namespace := j.doubtPrefix(prefix, t); namespace != "" {
			return namespace + local
		}
		if iri.IsAbsolute(text) {
			return text
		}
	}
	if use&byVocabulary != 0 && c.vocabulary != "" {
		return c.vocabulary + text
	}
	if use&byBase != 0 && c.base != "" {
		return iri.Resolve(c.base, text)
	}
	return text
}

// doubtPrefix warns of a scheme that was surely meant as a prefix. It returns the namespace, if all use the same one.
func (j *jsonReader) doubtPrefix(prefix string, t *jsonTerm) string {
	if t != noTerm {
		if strings.HasSuffix(t.iri, "_") && j.firstDoubt(prefix+":") {
			j.warn(`the term %.80q is no prefix in JSON-LD 1.1, so names that start with it stay as they are: give it "@prefix": true`, prefix)
		}
		return ""
	}
	for _, p := range customaryPrefixes {
		if p.Name == prefix {
			if j.firstDoubt(prefix + ":") {
				j.slip("the prefix %s: is not defined: add %[1]q: %q to @context", prefix, p.IRI)
			}
			return p.IRI
		}
	}
	return ""
}

func (j *jsonReader) bounded(namespace string) string {
	if len(namespace) > limits.Namespace {
		j.fail("%s", limits.NamespaceTooLong)
	}
	return namespace
}

func isKeyword(text string) bool {
	switch text {
	case "@base", "@container", "@context", "@direction", "@graph", "@id", "@import", "@included", "@index", "@json", "@language",
		"@list", "@nest", "@none", "@prefix", "@propagate", "@protected", "@reverse", "@set", "@type", "@value", "@version", "@vocab":
		return true
	}
	return false
}

func looksLikeKeyword(text string) bool {
	return len(text) > 1 && text[0] == '@' && !strings.ContainsFunc(text[1:], func(r rune) bool { return r > 'z' || !isLetter(byte(r)) })
}
