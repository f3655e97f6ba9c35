package rdf

import (
	"slices"
	"strings"
)

// A jsonItem is an element of an expanded document (5.1): a value, a list, or else a node.
type jsonItem struct {
	at position

	value              *jsonValue
	datatype, language string

	isList  bool
	members []jsonItem

	id    string
	hasID bool
	arcs  []jsonArc
}

func (item *jsonItem) isNode() bool { return item.value == nil && !item.isList }

// A jsonArc has the values of a property, or of @type, @graph or @included.
type jsonArc struct {
	key     string
	reverse bool
	items   []jsonItem
}

func reference(id string, at position) jsonItem { return jsonItem{at: at, id: id, hasID: true} }

// A jsonPlace is where an element stands.
type jsonPlace struct {
	key           string // the active property
	inList, inMap bool
}

// expand appends what v stands for (5.1.2).
func (j *jsonReader) expand(items []jsonItem, c *jsonContext, place jsonPlace, v *jsonValue) []jsonItem {
	j.spend(0)
	switch j.move(v); v.kind {
	case jsonNull:
		return items
	case jsonObject:
		return j.expandObject(items, c, place, v)
	case jsonArray:
		for i := range v.items {
			if member := &v.items[i]; member.kind == jsonArray && place.inList {
				items = append(items, jsonItem{at: member.at, isList: true, members: j.expand(nil, c, place, member)})
			} else {
				items = j.expand(items, c, place, member)
			}
		}
		return items
	}
	return append(items, j.expandValue(j.applyShared(c, j.term(c, place.key).scoped, propertyScoped), place.key, v))
}

// expandValue is Value Expansion (5.3.2).
func (j *jsonReader) expandValue(c *jsonContext, key string, v *jsonValue) jsonItem {
	item := jsonItem{at: v.at, value: v}
	switch t := j.term(c, key); {
	case t.datatype == "@id" && v.kind == jsonString:
		return reference(j.expandIRI(c, v.text, byBase), v.at)
	case t.datatype == "@vocab" && v.kind == jsonString:
		return reference(j.expandIRI(c, v.text, byVocabulary|byBase), v.at)
	case t.datatype != "" && !isKeyword(t.datatype):
		item.datatype = t.datatype
	case t.hasLanguage:
		item.language = t.language
	default:
		item.language = c.language
	}
	return item
}

// An expansion is an object that is being expanded.
type expansion struct {
	jsonItem
	place    jsonPlace
	forTypes *jsonContext // from before those of its types applied
	keywords []string     // that it has had
}

func (e *expansion) has(keyword string) bool { return slices.Contains(e.keywords, keyword) }

func (j *jsonReader) expandObject(items []jsonItem, c *jsonContext, place jsonPlace, object *jsonValue) []jsonItem {
	scoped := j.term(c, place.key).scoped
	if c.previous != nil && !place.inMap && j.startsNode(c, object) {
		c = c.previous
	}
	c = j.applyShared(c, scoped, propertyScoped)
	if local := object.get("@context"); local != nil {
		c = j.apply(c, localContext{jsonValue: local}, embedded)
	}
	e := expansion{jsonItem: jsonItem{at: object.at}, place: place, forTypes: c}
	j.expandEntries(&e, j.withContextsOfTypes(c, object), object)
	switch {
	case e.has("@value"):
		if !j.finishValue(&e, object) {
			return items
		}
	case e.has("@list") || e.has("@set"):
		if len(e.arcs) > 0 || len(e.keywords) > 1 {
			j.invalid(object, "an object with @list or @set can have nothing else but @index")
		}
		if !e.isList {
			return append(items, e.members...)
		}
	case e.has("@language") && len(e.keywords) == 1 && len(e.arcs) == 0:
		return items
	}
	return append(items, e.jsonItem)
}

// startsNode is false for a value, and for a mere reference to a node (5.1.2, step 7).
func (j *jsonReader) startsNode(c *jsonContext, object *jsonValue) bool {
	return !slices.ContainsFunc(object.items, func(v jsonValue) bool {
		key := j.expandIRI(c, v.key, byVocabulary)
		return key == "@value" || key == "@id" && len(object.items) == 1
	})
}

// withContextsOfTypes is step 11.
func (j *jsonReader) withContextsOfTypes(c *jsonContext, object *jsonValue) *jsonContext {
	result := c
	for _, v := range object.items {
		if v.key != "@type" && j.term(c, v.key).iri != "@type" {
			continue
		}
		for _, name := range slices.SortedFunc(slices.Values(v.members()), func(a, b jsonValue) int { return strings.Compare(a.text, b.text) }) {
			result = j.applyShared(result, j.term(c, name.text).scoped, typeScoped)
		}
	}
	return result
}

// finishValue reports whether there is a value (step 15).
func (j *jsonReader) finishValue(e *expansion, object *jsonValue) bool {
	if len(e.arcs) == 1 && e.arcs[0].key == "@type" && len(e.arcs[0].items) == 1 && e.language == "" {
		e.datatype, e.arcs = e.arcs[0].items[0].id, nil
	}
	switch {
	case len(e.arcs) > 0 || e.hasID || e.has("@list") || e.has("@set"):
		j.invalid(object, "an object with @value can have nothing else but one @type or a @language")
	case e.datatype == "@json":
	case e.value.kind == jsonNull:
		return false
	case e.value.kind > jsonString:
		j.invalid(object, "a @value is not a string, a number or a truth value")
	case e.language != "" && e.value.kind != jsonString:
		j.invalid(object, "only a string can have a @language")
	case strings.HasPrefix(e.datatype, "_:") || isKeyword(e.datatype):
		j.invalid(object, "the @type of a @value must be an IRI")
	}
	return true
}

// expandEntries is steps 13 and 14.
func (j *jsonReader) expandEntries(e *expansion, c *jsonContext, object *jsonValue) {
	for i := range object.items {
		v := &object.items[i]
		j.spend(0)
		j.move(v)
		switch key := j.expandIRI(c, v.key, byVocabulary); {
		case isKeyword(key):
			j.expandKeyword(e, c, key, v)
		case strings.Contains(key, ":"):
			t := j.term(c, v.key)
			if key == v.key && t == noTerm {
				j.doubtScheme(key)
			}
			e.arcs = append(e.arcs, jsonArc{key, t.reverse, j.expandProperty(c, t, v)})
		case j.term(c, v.key) == noTerm && j.firstDoubt(v.key):
			j.slip("the key %.80q is neither an IRI nor a term of the context, and says nothing: define it in @context", v.key)
		}
	}
}

// doubtScheme warns of a key that is an IRI only by the letter.
func (j *jsonReader) doubtScheme(key string) {
	scheme, rest, _ := strings.Cut(key, ":")
	if !strings.HasPrefix(rest, "/") && !slices.Contains([]string{"_", "urn", "tag", "info"}, scheme) && j.firstDoubt(scheme+":") {
		j.warn("the key %.80q is read as a whole IRI, since %.80q is no prefix: define that in @context", key, scheme)
	}
}

// expandKeyword is step 13.4.
func (j *jsonReader) expandKeyword(e *expansion, c *jsonContext, keyword string, v *jsonValue) {
	switch keyword {
	case "@id":
		e.id, e.hasID = j.expandIRI(c, j.string(v), byBase), true
	case "@value":
		e.value = v
	case "@language":
		e.language = j.string(v)
	case "@list", "@set":
		e.isList = keyword == "@list"
		e.members = j.expand(nil, c, jsonPlace{key: e.place.key, inList: e.isList}, v)
	case "@reverse":
		inner := expansion{forTypes: c}
		if j.expandEntries(&inner, c, v); v.kind != jsonObject || len(inner.keywords) > 0 {
			j.invalid(v, "@reverse must be an object of properties")
		}
		for _, arc := range inner.arcs {
			e.arcs = append(e.arcs, jsonArc{arc.key, !arc.reverse, arc.items})
		}
	default:
		j.expandRepeatable(e, c, keyword, v)
		return
	}
	if e.has(keyword) {
		j.invalid(v, "two keys stand for %s", keyword)
	}
	e.keywords = append(e.keywords, keyword)
}

// expandRepeatable takes the keywords that an object may have under several aliases, and those that give no triple.
func (j *jsonReader) expandRepeatable(e *expansion, c *jsonContext, keyword string, v *jsonValue) {
	switch keyword {
	case "@type":
		arc := jsonArc{key: keyword}
		for _, name := range v.members() {
			name.key = keyword
			arc.items = append(arc.items, reference(j.expandIRI(e.forTypes, j.string(&name), byVocabulary|byBase), name.at))
		}
		e.arcs = append(e.arcs, arc)
	case "@graph", "@included":
		e.arcs = append(e.arcs, jsonArc{key: keyword, items: j.expand(nil, c, jsonPlace{key: keyword}, v)})
	case "@nest":
		for _, nested := range v.members() {
			if nested.kind != jsonObject {
				j.invalid(v, "@nest must hold objects")
			}
			j.expandEntries(e, j.applyShared(c, j.term(c, v.key).scoped, propertyScoped), &nested)
		}
	}
}
