package document

import (
	"slices"
	"strconv"
	"strings"

	"owltax/owl"
)

// A mention is one item of a document that has blank nodes.
type mention struct {
	key    func() Key
	labels []string
}

// nameBlankNodes gives each blank node a name that stands for what is said of it, by colour refinement.
// Two nodes never get one name. Only a tie that refinement leaves among nodes that are not interchangeable,
// which takes a large or regular web of them, is broken by the order of the input.
func (k *Keys) nameBlankNodes() {
	order, mentions := k.findMentions()
	reached, twins := map[string]bool{}, map[Key]int{}
	for _, start := range order {
		if reached[start] {
			continue
		}
		reached[start] = true
		web, seen := []string{start}, map[*mention]bool{}
		for i := 0; i < len(web); i++ {
			for _, m := range mentions[web[i]] {
				if seen[m] {
					continue
				}
				seen[m] = true
				for _, label := range m.labels {
					if !reached[label] {
						reached[label], web = true, append(web, label)
					}
				}
			}
		}
		k.colour(web, mentions)
		shape := digest(bag(web, func(label string) keyed[string] { return keyed[string]{label, k.names[label]} }).key)
		twins[shape]++
		for _, label := range web {
			k.names[label] = shape + text(strconv.Itoa(twins[shape])) + k.names[label]
		}
	}
	k.forget()
}

// forget drops the keys of expressions, which may hold old names.
func (k *Keys) forget() { k.classes, k.ranges = nil, nil }

// findMentions returns the labels as they turn up, and the items that have each.
func (k *Keys) findMentions() (order []string, mentions map[string][]*mention) {
	d, mentions := k.document, map[string][]*mention{}
	var labels []string
	k.onAnonymous = func(label string) { labels = append(labels, label) }
	defer func() { k.onAnonymous = nil }()
	note := func(key func() Key) {
		if key(); len(labels) == 0 {
			return
		}
		slices.Sort(labels)
		m := &mention{key, slices.Compact(labels)}
		for _, label := range m.labels {
			if mentions[label] == nil {
				order = append(order, label)
			}
			mentions[label] = append(mentions[label], m)
		}
		labels = nil
		k.forget()
	}
	if d.Unmapped != nil {
		for _, t := range d.Unmapped.Triples {
			note(func() Key { return "t" + k.triple(t).key })
		}
	}
	if !d.hasAnonymous() {
		return order, mentions
	}
	for _, a := range d.Annotations {
		note(func() Key { return "o" + k.annotation(a).key })
	}
	for _, x := range d.Declarations {
		note(func() Key { return "d" + tag(x.Kind) + text(x.IRI) + k.Annotations(x.Annotations) })
	}
	for _, a := range d.Axioms {
		note(func() Key { return "l" + k.Axiom(a) + k.Annotations(d.AxiomAnnotations[a]) })
	}
	for i := range d.AnnotationAxioms {
		a := &d.AnnotationAxioms[i]
		if strings.HasPrefix(a.Subject, "_:") || a.Value.Kind == Anonymous || len(a.Annotations) > 0 {
			note(func() Key { return "a" + k.AnnotationAxiom(a) + k.Annotations(a.Annotations) })
		}
	}
	for _, r := range d.Rules {
		note(func() Key { return "r" + k.Rule(&r) + k.Annotations(r.Annotations) })
	}
	return order, mentions
}

func (d *Document) hasAnonymous() bool {
	for i := range owl.Individual(d.Individuals.Len()) {
		if d.Individuals.Anonymous(i) {
			return true
		}
	}
	return false
}

// These keep the time linear.
const (
	mostRounds = 32 // for one web
	mostMarked = 8  // an item with more blank nodes does not tell them apart by their places in it
)

// colour gives distinct names to the blank nodes of one connected web.
func (k *Keys) colour(web []string, mentions map[string][]*mention) {
	for _, label := range web {
		k.names[label] = "?"
	}
	colours := 0
	for range mostRounds {
		k.refine(web, mentions)
		slices.SortStableFunc(web, func(a, b string) int { return compare(k.names[a], k.names[b]) })
		before, tied := colours, ""
		colours = 1
		for i, label := range web[1:] {
			if k.names[label] != k.names[web[i]] {
				colours++
			} else if tied == "" {
				tied = web[i]
			}
		}
		if tied == "" {
			return
		} else if colours == before {
			k.names[tied] = digest(k.names[tied])
		}
	}
	for i, label := range web {
		k.names[label] += text(strconv.Itoa(i))
	}
}

// refine renames each node after the items that have it, as they read with the present names.
func (k *Keys) refine(web []string, mentions map[string][]*mention) {
	next, unmarked := make([]Key, len(web)), map[*mention]Key{}
	for i, label := range web {
		name := k.names[label]
		next[i] = digest(name + set(mentions[label], func(m *mention) keyed[*mention] {
			if k.forget(); len(m.labels) <= mostMarked {
				k.names[label] = "!"
				defer func() { k.names[label] = name }()
				return keyed[*mention]{m, m.key()}
			}
			if unmarked[m] == "" {
				unmarked[m] = digest(m.key())
			}
			return keyed[*mention]{m, unmarked[m]}
		}).key)
	}
	for i, label := range web {
		k.names[label] = next[i]
	}
}
