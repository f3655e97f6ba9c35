package rdf

import (
	"bytes"
	"strings"

	"owltax/internal/iri"
	"owltax/internal/limits"
)

// A jsonTerm is a term definition (4.1), without what has no bearing on the triples.
type jsonTerm struct {
	termMeaning
	scoped    localContext
	protected bool
}

type termMeaning struct {
	iri               string // or a keyword, or "" if the term is to be ignored
	reverse, isPrefix bool
	datatype          string // or a keyword
	language          string
	hasLanguage       bool
	containers        container
	index             string // the property that takes the keys of an index map
}

// noTerm stands for any name that a context lacks, and unfinishedTerm for one whose definition is being read.
var noTerm, unfinishedTerm = new(jsonTerm), new(jsonTerm)

// A container is a set of the keywords that @container takes.
type container uint8

const (
	graphContainer container = 1 << iota
	idContainer
	indexContainer
	languageContainer
	listContainer
	setContainer
	typeContainer
)

var containers = map[string]container{
	"@graph": graphContainer, "@id": idContainer, "@index": indexContainer, "@language": languageContainer,
	"@list": listContainer, "@set": setContainer, "@type": typeContainer,
}

// termDefaults hold for all the terms of the context that is being made.
type termDefaults struct {
	protected bool
	overrides bool // protected terms
}

// term looks a name up. The terms of a context may use each other, so one that is being made defines them on demand.
func (j *jsonReader) term(c *jsonContext, name string) *jsonTerm {
	if v := c.undefined[name]; v != nil && !looksLikeKeyword(name) {
		delete(c.undefined, name)
		j.define(c, v)
	}
	for ; c != nil; c = c.outer {
		j.steps--
		if t := c.terms[name]; t == unfinishedTerm {
			j.fail("this is not valid JSON-LD: the term %.80q is defined by itself: give it an IRI", name)
		} else if t != nil {
			return t
		}
	}
	return noTerm
}

// define is Create Term Definition (4.2.2). A scoped context is checked only when it is used.
func (j *jsonReader) define(c *jsonContext, v *jsonValue) {
	if j.definitions++; j.definitions > limits.JSONDepth {
		j.invalid(v, "terms are defined by each other more than %d levels deep", limits.JSONDepth)
	}
	j.move(v)
	c.terms[v.key] = unfinishedTerm
	t := &jsonTerm{protected: j.defaults.protected}
	id := v
	if v.kind == jsonObject {
		id = j.readDefinition(c, t, v)
	}
	t.iri = j.bounded(j.termIRI(c, v.key, id))
	if v.kind == jsonString && t.iri != "" && !strings.ContainsAny(v.key, ":/") {
		t.isPrefix = strings.HasPrefix(t.iri, "_:") || strings.Contains(":/?#[]@", t.iri[len(t.iri)-1:])
	}
	if old := j.term(c.outer, v.key); old.protected && !j.defaults.overrides {
		if old.termMeaning != t.termMeaning || j.spelling(old.scoped) != j.spelling(t.scoped) {
			j.invalid(v, "the protected term %.80q is defined anew", v.key)
		}
		t = old
	} else if old.protected && !t.protected {
		c.protected--
	} else if t.protected && !old.protected {
		c.protected++
	}
	c.terms[v.key] = t
	j.definitions--
}

// readDefinition returns the entry that gives the term's IRI, or nil.
func (j *jsonReader) readDefinition(c *jsonContext, t *jsonTerm, definition *jsonValue) (id *jsonValue) {
	for i := range definition.items {
		switch v := &definition.items[i]; v.key {
		case "@id", "@reverse":
			if id != nil {
				j.invalid(v, "a term has both @id and @reverse")
			}
			id, t.reverse = v, v.key == "@reverse"
		case "@type":
			t.datatype = j.bounded(j.expandIRI(c, j.string(v), byVocabulary))
			if d := t.datatype; d != "@id" && d != "@vocab" && d != "@json" && d != "@none" && !iri.IsAbsolute(d) {
				j.invalid(v, "the @type of a term must be an IRI, @id, @vocab, @json or @none")
			}
		case "@container":
			for _, keyword := range v.members() {
				j.spend(1)
				if t.containers |= containers[keyword.text]; containers[keyword.text] == 0 && keyword.kind != jsonNull {
					j.invalid(v, "%.80q is no kind of @container", keyword.text)
				}
			}
		case "@context":
			t.scoped = localContext{v, j.source}
		case "@index":
			t.index = j.string(v)
		case "@language":
			t.language, t.hasLanguage = j.stringOrNull(v), true
		case "@prefix":
			t.isPrefix = j.flag(v)
		case "@protected":
			t.protected = j.flag(v)
		case "@direction", "@nest":
		default:
			j.invalid(v, "%.80q has no place in the definition of a term", v.key)
		}
	}
	if t.containers&typeContainer != 0 && t.datatype == "" {
		t.datatype = "@id"
	}
	return id
}

func (j *jsonReader) termIRI(c *jsonContext, name string, id *jsonValue) string {
	var full string
	prefix, local, hasColon := strings.Cut(name, ":")
	switch {
	case id != nil && id.kind == jsonNull:
		return ""
	case id != nil && looksLikeKeyword(j.string(id)) && !isKeyword(id.text):
		j.slip("%.80q is no keyword, so the term %.80q says nothing: correct it", id.text, name)
		return ""
	case id != nil && id.text != name:
		full = j.expandIRI(c, id.text, byVocabulary)
	case hasColon && prefix != "":
		t := j.term(c, prefix)
		if full = name; t.iri != "" && !strings.HasPrefix(local, "//") {
			full = t.iri + local
		} else if namespace := j.doubtPrefix(prefix, t); namespace != "" {
			full = namespace + local
		}
	default:
		full = c.vocabulary + name
	}
	if full == "@context" || !isKeyword(full) && !strings.Contains(full, ":") {
		j.fail("this is not valid JSON-LD: the term %.80q stands for no IRI: give it one, or set @vocab", name)
	}
	return full
}

func (j *jsonReader) spelling(local localContext) string {
	var text bytes.Buffer
	if local.jsonValue != nil {
		local.write(&text)
	}
	j.spend(text.Len())
	return text.String()
}
