package rdf

import "cmp"

// expandProperty reads the values of a property as its @container says (5.1.2, steps 13.5 to 13.12).
func (j *jsonReader) expandProperty(c *jsonContext, t *jsonTerm, v *jsonValue) (items []jsonItem) {
	switch isMap := v.kind == jsonObject; {
	case t.datatype == "@json":
		items = []jsonItem{{at: v.at, value: v, datatype: "@json"}}
	case isMap && t.containers&languageContainer != 0:
		items = j.expandLanguageMap(c, v)
	case isMap && t.containers&(indexContainer|idContainer|typeContainer) != 0:
		return j.expandMap(c, t, v)
	default:
		items = j.expand(nil, c, jsonPlace{key: v.key, inList: t.containers&listContainer != 0}, v)
	}
	switch {
	case t.containers&listContainer != 0 && (v.kind == jsonArray || len(items) > 0 && !items[0].isList):
		return []jsonItem{{at: v.at, isList: true, members: items}}
	case t.containers&(graphContainer|idContainer|indexContainer) == graphContainer:
		for i, item := range items {
			items[i] = graphOf(item)
		}
	}
	return items
}

func graphOf(item jsonItem) jsonItem {
	return jsonItem{at: item.at, arcs: []jsonArc{{key: "@graph", items: []jsonItem{item}}}}
}

func (j *jsonReader) expandLanguageMap(c *jsonContext, languages *jsonValue) (items []jsonItem) {
	for _, v := range languages.items {
		language := v.key
		if j.expandIRI(c, language, byVocabulary) == "@none" {
			language = ""
		}
		for _, text := range v.members() {
			if j.stringOrNull(&text); text.kind != jsonNull {
				items = append(items, jsonItem{at: text.at, value: &text, language: language})
			}
		}
	}
	return items
}

// expandMap reads an object whose keys are indexes, identifiers or types (step 13.8).
func (j *jsonReader) expandMap(c *jsonContext, t *jsonTerm, entries *jsonValue) (items []jsonItem) {
	for i := range entries.items {
		v, inner, first := &entries.items[i], c, len(items)
		if t.containers&indexContainer == 0 {
			inner = cmp.Or(c.previous, c)
		}
		if t.containers&typeContainer != 0 {
			inner = j.applyShared(inner, j.term(inner, v.key).scoped, typeScoped)
		}
		items = j.expand(items, inner, jsonPlace{key: entries.key, inMap: true}, v)
		key := j.expandIRI(c, v.key, byVocabulary|byBase)
		for i := first; i < len(items); i++ {
			item := &items[i]
			if t.containers&graphContainer != 0 && (len(item.arcs) != 1 || item.arcs[0].key != "@graph") {
				*item = graphOf(*item)
			}
			switch {
			case key == "@none" || t.containers&indexContainer != 0 && t.index == "":
			case !item.isNode():
				j.invalid(v, "only a node can take an @id, a @type or a property from its key")
			case t.containers&indexContainer != 0:
				index := j.expandValue(c, t.index, &jsonValue{kind: jsonString, at: v.at, text: v.key})
				item.arcs = append(item.arcs, jsonArc{key: j.expandIRI(c, t.index, byVocabulary), items: []jsonItem{index}})
			case t.containers&typeContainer != 0:
				item.arcs = append(item.arcs, jsonArc{key: "@type", items: []jsonItem{reference(key, v.at)}})
			case !item.hasID:
				item.id, item.hasID = j.expandIRI(c, v.key, byBase), true
			}
		}
	}
	return items
}
