package document

import (
	"cmp"
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"

	"owltax/owl"
	"owltax/rdf"
)

// A Key is equal for two things just if they are structurally equivalent (Structural Specification, section 2.1).
// It depends on neither the order of a set, the numbers of entities, the labels of blank nodes nor the syntax, so the
// keys of two documents can be compared. Names sort as their IRIs do, and before expressions. It is not for reading.
type Key string

// These bytes give a key its structure. UTF-8 has none of them.
const (
	markAnonymous Key = "\xfc"
	markClose     Key = "\xfd"
	markOpen      Key = "\xfe"
)

// Keys gives the keys of things over one document's vocabulary. It serves one goroutine.
//
// The key of an axiom or a rule leaves out its annotations. To count them, append [Keys.Annotations].
type Keys struct {
	document *Document
	classes  map[*owl.ClassExpr]keyed[*owl.ClassExpr]
	ranges   map[*owl.DataRange]keyed[*owl.DataRange]
	names    map[string]Key // of the blank nodes, by label

	onEntity    func(Entity)       // if set, hears of each name that is met
	onAnonymous func(label string) // likewise
}

// A keyed value is in normal form: each set in it is in the order of its members' keys.
type keyed[T any] struct {
	normal T
	key    Key
}

// NewKeys returns the keys for d. Those of its anonymous individuals stand for what d now says of them.
func NewKeys(d *Document) *Keys {
	k := &Keys{document: d, names: map[string]Key{}}
	k.nameBlankNodes()
	return k
}

// Class returns the key of a class expression.
func (k *Keys) Class(c *owl.ClassExpr) Key { return k.class(c).key }

// Axiom returns the key of a logical axiom. See [Keys.AsInRDF] for one that RDF cuts into several.
func (k *Keys) Axiom(a *owl.Axiom) Key { return k.axiom(a).key }

// Rule returns the key of a rule. Its name counts no more than its annotations do.
func (k *Keys) Rule(r *Rule) Key { return k.rule(*r).key }

// AnnotationAxiom returns the key of an annotation axiom.
func (k *Keys) AnnotationAxiom(a *AnnotationAxiom) Key {
	return tag(a.Kind) + k.resource(a.Subject) + k.remark(&a.Annotation)
}

// Triple returns the key of a triple of the document's Unmapped.
func (k *Keys) Triple(t rdf.Triple) Key { return k.triple(t).key }

// Annotations returns the key of a set of annotations, with those on them. That of the empty set is empty.
func (k *Keys) Annotations(notes []Annotation) Key { return k.annotations(notes).key }

func (k *Keys) annotations(notes []Annotation) keyed[[]Annotation] {
	if len(notes) == 0 {
		return keyed[[]Annotation]{}
	}
	return set(notes, k.annotation)
}

func (k *Keys) annotation(a Annotation) keyed[Annotation] {
	nested := k.annotations(a.Annotations)
	a.Annotations = nested.normal
	return keyed[Annotation]{a, k.remark(&a) + nested.key}
}

// remark returns the key of a property and its value. Most of a large document is these, so it allocates once.
func (k *Keys) remark(a *Annotation) Key {
	if k.use(AnnotationProperty, a.Property); a.Value.Kind == Literal {
		return literalAfter(escaped(a.Property), a.Value.Literal)
	}
	return escaped(a.Property) + "\x00" + k.resource(a.Value.Text)
}

func (k *Keys) literal(l owl.Literal) keyed[owl.Literal] {
	return keyed[owl.Literal]{l, literalAfter(markOpen, l)}
}

func literalAfter(start Key, l owl.Literal) Key {
	const plain, xsdString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral", "http://www.w3.org/2001/XMLSchema#string"
	words, language, datatype := l.Text, l.Language, l.Datatype
	if at := strings.LastIndexByte(words, '@'); datatype == plain && language == "" && at >= 0 {
		words, language = words[:at], words[at+1:]
	}
	if language != "" || datatype == plain || datatype == xsdString {
		datatype = ""
	}
	return start + "\x00" + markOpen + escaped(language) + "\x00" + escaped(words) + "\x00" + escaped(datatype) + "\x00"
}

// resource returns the key of an IRI, or of the label of an anonymous individual.
func (k *Keys) resource(name string) Key {
	if !strings.HasPrefix(name, "_:") {
		return text(name)
	}
	if k.onAnonymous != nil {
		k.onAnonymous(name)
	}
	return markAnonymous + cmp.Or(k.names[name], text(name))
}

// term returns the key of a term of the document's Unmapped.
func (k *Keys) term(t rdf.Term) Key {
	g := k.document.Unmapped
	switch label, shared := k.document.UnmappedNodes[t]; {
	case g.Kind(t) == rdf.Literal:
		return k.literal(owl.Literal{Text: g.Text(t), Datatype: g.Text(g.Datatype(t)), Language: g.Language(t)}).key
	case g.Kind(t) == rdf.IRI:
		return text(g.Text(t))
	case shared:
		return k.resource(label)
	}
	return k.resource("_: term " + strconv.Itoa(int(t)))
}

func (k *Keys) triple(t rdf.Triple) keyed[rdf.Triple] {
	var predicate Key // rdf:type comes first
	if t.Predicate != rdf.Type {
		predicate = k.term(t.Predicate)
	}
	return keyed[rdf.Triple]{t, k.term(t.Subject) + predicate + "\x00" + k.term(t.Object)}
}

func (k *Keys) use(kind EntityKind, iri string) {
	if k.onEntity != nil && iri != "" {
		k.onEntity(Entity{kind, iri})
	}
}

// text ends a string with the one byte that escaped keeps out of it.
func text(s string) Key    { return escaped(s) + "\x00" }
func escaped(s string) Key { return Key(strings.ReplaceAll(s, "\x00", "\xff")) }

func tag[T ~uint8](kind T) Key { return Key([]byte{byte(kind)}) }

func compare(a, b Key) int { return strings.Compare(string(a), string(b)) }

func digest(key Key) Key {
	sum := sha256.Sum256([]byte(key))
	return Key(sum[:])
}

// list keeps the order of its items, bag sorts them, and set also drops those that are repeated.
func list[T any](items []T, key func(T) keyed[T]) keyed[[]T] { return join(keyEach(items, key)) }
func bag[T any](items []T, key func(T) keyed[T]) keyed[[]T]  { return join(sortEach(items, key)) }
func set[T any](items []T, key func(T) keyed[T]) keyed[[]T] {
	return join(slices.CompactFunc(sortEach(items, key), func(a, b keyed[T]) bool { return a.key == b.key }))
}

// operands is a set that stays as large as the grammar asks, by repeating its only member.
func operands[T any](items []T, key func(T) keyed[T]) keyed[[]T] {
	s := set(items, key)
	if len(s.normal) == 1 && len(items) > 1 {
		s.normal = append(s.normal, s.normal[0])
	}
	return s
}

func keyEach[T any](items []T, key func(T) keyed[T]) []keyed[T] {
	all := make([]keyed[T], len(items))
	for i, item := range items {
		all[i] = key(item)
	}
	return all
}

func sortEach[T any](items []T, key func(T) keyed[T]) []keyed[T] {
	all := keyEach(items, key)
	slices.SortFunc(all, func(a, b keyed[T]) int { return compare(a.key, b.key) })
	return all
}

func join[T any](items []keyed[T]) keyed[[]T] {
	if len(items) == 0 {
		return keyed[[]T]{key: markOpen + markClose}
	}
	var room [512]byte
	normal, key := make([]T, len(items)), append(room[:0], markOpen...)
	for i, item := range items {
		normal[i], key = item.normal, append(key, item.key...)
	}
	return keyed[[]T]{normal, Key(append(key, markClose...))}
}
