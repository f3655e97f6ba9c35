package owl

import (
	"maps"
	"slices"
	"strings"

	"owltax/internal/grow"
)

const namespace = "http://www.w3.org/2002/07/owl#"

// A Vocabulary numbers the entities of an ontology. One IRI may name an entity of each kind.
// Many goroutines may read it, as long as none adds to it.
type Vocabulary struct {
	Classes          Names[Class]
	ObjectProperties Names[ObjectProperty]
	DataProperties   Names[DataProperty]
	Individuals      Names[Individual]
}

// NewVocabulary returns a vocabulary that holds only the built-in entities.
func NewVocabulary() *Vocabulary {
	v := new(Vocabulary)
	v.Classes.Add(namespace + "Thing")
	v.Classes.Add(namespace + "Nothing")
	v.ObjectProperties.Add(namespace + "topObjectProperty")
	v.ObjectProperties.Add(namespace + "bottomObjectProperty")
	v.DataProperties.Add(namespace + "topDataProperty")
	v.DataProperties.Add(namespace + "bottomDataProperty")
	return v
}

// Clone returns a copy that gives each entity the same number, and can grow on its own.
func (v *Vocabulary) Clone() *Vocabulary {
	return &Vocabulary{v.Classes.clone(), v.ObjectProperties.clone(), v.DataProperties.clone(), v.Individuals.clone()}
}

// Names numbers the entities of one kind from 0, in the order in which they were added.
type Names[E ~uint32] struct {
	iris  []string
	byIRI map[string]E
}

// Add returns the entity that iri names, and makes it if it is new.
// An anonymous individual goes by a label that starts with "_:".
func (n *Names[E]) Add(iri string) E {
	if e, ok := n.byIRI[iri]; ok {
		return e
	}
	if n.byIRI == nil {
		n.byIRI = make(map[string]E)
	}
	e := E(len(n.iris))
	n.iris = append(n.iris, iri)
	n.byIRI[iri] = e
	return e
}

// Grow makes room for about count more entities, which makes adding them quicker.
func (n *Names[E]) Grow(count int) {
	if count > len(n.byIRI) {
		grown := make(map[string]E, len(n.byIRI)+count)
		maps.Copy(grown, n.byIRI)
		n.iris, n.byIRI = grow.By(n.iris, count), grown
	}
}

// Fresh makes an anonymous entity that differs from all others.
func (n *Names[E]) Fresh() E {
	n.iris = append(n.iris, "")
	return E(len(n.iris) - 1)
}

// Find returns the entity that iri names, if there is one.
func (n *Names[E]) Find(iri string) (E, bool) {
	e, ok := n.byIRI[iri]
	return e, ok
}

// IRI returns the name of e. That of a fresh entity is empty.
func (n *Names[E]) IRI(e E) string { return n.iris[e] }

// Anonymous reports whether e is fresh or stands for a blank node.
func (n *Names[E]) Anonymous(e E) bool { return n.iris[e] == "" || strings.HasPrefix(n.iris[e], "_:") }

// Len returns the number of entities.
func (n *Names[E]) Len() int { return len(n.iris) }

func (n *Names[E]) clone() Names[E] {
	return Names[E]{slices.Clone(n.iris), maps.Clone(n.byIRI)}
}
