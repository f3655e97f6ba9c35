package frames

import (
	"cmp"

	"owltax/internal/manchester"
	"owltax/translate/internal/mapping"
)

// Outside tells the kinds of an IRI in the files of other syntaxes: those that they state, and those that its use
// there suggests.
type Outside func(iri string) (stated, guessed manchester.Kinds)

// Kinds holds the side of each name whose place leaves that open.
type Kinds struct {
	stated  map[term]manchester.Kinds
	guessed map[term]manchester.Kinds
}

// NewKinds settles the names of all the Manchester documents of a closure. The first of these that tells decides:
//
//  1. a frame in any of them,
//  2. what another file states,
//  3. a place that allows only one side,
//  4. the side of a name that it is used with, such as a property's filler,
//  5. what another file suggests, and then step 4 again.
func NewKinds(documents []*Document, outside Outside) *Kinds {
	declared, used := make(map[string]manchester.Kinds), make(map[term]manchester.Kinds)
	neighbours := make(map[term][]term)
	for _, d := range documents {
		for iri, kinds := range d.declared {
			declared[iri] |= kinds
		}
		for t, sides := range d.used {
			used[t] |= sides
		}
		for _, pair := range d.alike {
			neighbours[pair[0]] = append(neighbours[pair[0]], pair[1])
			neighbours[pair[1]] = append(neighbours[pair[1]], pair[0])
		}
	}
	k := &Kinds{stated: make(map[term]manchester.Kinds), guessed: make(map[term]manchester.Kinds)}
	suggested := make(map[term]manchester.Kinds)
	for t, sides := range used {
		stated, reserved := builtIn(t)
		if !reserved {
			stated = t.side(declared[t.iri])
		} else if stated == 0 {
			delete(neighbours, t) // nothing passes through owl:Thing, which converters also put for rdfs:Literal
		}
		if stated == 0 && !reserved {
			elsewhere, guessed := outside(t.iri)
			stated, suggested[t] = t.side(elsewhere), t.side(guessed)
		}
		k.stated[t], k.guessed[t] = stated, cmp.Or(stated, sides)
	}
	k.spread(neighbours)
	for t, sides := range suggested {
		k.guessed[t] = cmp.Or(k.guessed[t], sides)
	}
	k.spread(neighbours)
	return k
}

func builtIn(t term) (side manchester.Kinds, reserved bool) {
	switch mapping.MeaningOf(t.iri) {
	case mapping.BuiltInDatatype, mapping.BuiltInDataProperty:
		return datatype, true
	case mapping.BuiltInObjectProperty:
		return class, true
	case mapping.Everything, mapping.Nothing:
		return 0, true
	}
	return 0, false
}

// spread gives each term without a side all those that reach it through other such terms, so no order shows.
func (k *Kinds) spread(neighbours map[term][]term) {
	open := make(map[term]bool)
	var todo []term
	for t := range neighbours {
		if open[t] = k.guessed[t] == 0; isOneSide(k.guessed[t]) {
			todo = append(todo, t)
		}
	}
	for len(todo) > 0 {
		t := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for _, next := range neighbours[t] {
			if open[next] && k.guessed[t]&^k.guessed[next] != 0 {
				k.guessed[next] |= k.guessed[t]
				todo = append(todo, next)
			}
		}
	}
}

// side decides for properties and ranges that go together, unless their form has. What is stated comes before a
// guess, and a range before a property: then a use against a declaration gets the warning that it gets in RDF.
func (k *Kinds) side(form manchester.Kinds, properties []node, ranges ...node) manchester.Kinds {
	if form != 0 {
		return form
	}
	for _, known := range [...]map[term]manchester.Kinds{k.stated, k.guessed} {
		for _, group := range [...][]node{ranges, properties} {
			var sides manchester.Kinds
			for _, n := range group {
				for part := range parts(n) {
					if side := known[termOf(part)]; part.Op == manchester.Name && isOneSide(side) {
						sides |= side
					}
				}
			}
			if isOneSide(sides) {
				return sides
			}
		}
	}
	return class
}
