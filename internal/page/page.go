// Package page writes a class hierarchy as one self-contained HTML page.
//
// The entities travel as JSON, and the page's script draws only the rows in view, so it stays quick at any size.
package page

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"slices"
	"strings"
)

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	style string

	//go:embed entities.js
	entitiesScript string
	//go:embed list.js
	listScript string
	//go:embed detail.js
	detailScript string
	//go:embed main.js
	mainScript string
)

// A Hierarchy is what a page shows.
type Hierarchy struct {
	Title           string // if empty, the last part of IRI
	IRI, VersionIRI string
	Language        string // of the labels and definitions
	Incomplete      bool
	Entities        []Entity // in any order, without the built-in ones
}

// An Index is a place in [Hierarchy.Entities].
type Index uint32

// A Kind is a sort of entity.
type Kind int

// The kinds, in the order of "kinds" in entities.js.
const (
	Class Kind = iota
	ObjectProperty
	DataProperty
	Individual
)

// An Entity is a named class, property or individual with its place in the hierarchy.
type Entity struct {
	Kind          Kind
	IRI           string
	Label         string // if empty, the last part of IRI
	Definition    string
	Unsatisfiable bool   // of a class, which then has no edges
	Universal     bool   // of a class that is equivalent to owl:Thing
	Parents       []Edge // to every member of each direct parent group; from an individual, to its most specific classes
	Equivalents   []Edge // to the other members of its own group; from an individual, to those that are the same
}

// An Edge leads to another entity. Those to parents form no cycle.
type Edge struct {
	To       Index
	Inferred bool // entailed, but not asserted
}

// Write writes the page for h.
func Write(w io.Writer, h *Hierarchy) error {
	script := strict + viewer()
	slots := fill(cmp.Or(h.Title, localName(h.IRI), "Class hierarchy"), policy(style, script), style, script)
	before, after, _ := strings.Cut(skeleton, "{{data}}")

	out := bufio.NewWriter(w)
	slots.WriteString(out, before)
	// The encoder escapes < and >, so no text can close the element that holds the data.
	if err := json.NewEncoder(out).Encode(tabulate(h)); err != nil {
		return err
	}
	slots.WriteString(out, after)
	return out.Flush()
}

const strict = `"use strict";` + "\n"

// viewer returns the script that shows the table.
func viewer() string { return entitiesScript + listScript + detailScript + mainScript }

// fill makes one pass over the skeleton, so a title that looks like a slot stays as it is.
func fill(title, policy, style, script string) *strings.Replacer {
	return strings.NewReplacer("{{title}}", html.EscapeString(title), "{{policy}}", policy, "{{style}}", style, "{{script}}", script)
}

// policy is a content security policy that admits the page's own style and script, and no others.
func policy(style, script string) string {
	return "default-src 'none'; img-src data:; style-src " + digest(style) + "; script-src " + digest(script)
}

// digest names an inline element in a content security policy.
func digest(content string) string {
	// A browser drops the carriage returns that a checkout on Windows may have added.
	sum := sha256.Sum256([]byte(strings.ReplaceAll(content, "\r\n", "\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// table is the hierarchy as entities.js reads it: one column for each field, sorted by label.
type table struct {
	IRI           string         `json:"iri"`
	VersionIRI    string         `json:"versionIRI"`
	Language      string         `json:"language"`
	Incomplete    bool           `json:"incomplete"`
	Kind          []Kind         `json:"kind"`
	Namespaces    []string       `json:"namespaces"`
	Namespace     []int          `json:"namespace"`
	Name          []string       `json:"name"`
	Label         []string       `json:"label"`
	Definition    []string       `json:"definition"`
	Parents       [][]packedEdge `json:"parents"`
	Equivalents   [][]packedEdge `json:"equivalents"`
	Unsatisfiable []Index        `json:"unsatisfiable"`
	Universal     []Index        `json:"universal"`
}

// A packedEdge is twice the row of its target, plus one if it is inferred.
type packedEdge uint32

func tabulate(h *Hierarchy) *table {
	t := &table{IRI: h.IRI, VersionIRI: h.VersionIRI, Language: h.Language, Incomplete: h.Incomplete}
	order := orderByLabel(h.Entities)
	rows := make([]Index, len(order))
	for row, index := range order {
		rows[index] = Index(row)
	}
	namespaces := map[string]int{}
	for _, index := range order {
		entity := &h.Entities[index]
		namespace, name := splitIRI(entity.IRI)
		if _, ok := namespaces[namespace]; !ok {
			namespaces[namespace] = len(t.Namespaces)
			t.Namespaces = append(t.Namespaces, namespace)
		}
		t.Namespace = append(t.Namespace, namespaces[namespace])
		t.Kind = append(t.Kind, entity.Kind)
		t.Name = append(t.Name, name)
		t.Label = append(t.Label, entity.Label)
		t.Definition = append(t.Definition, entity.Definition)
		t.Parents = append(t.Parents, pack(entity.Parents, rows))
		t.Equivalents = append(t.Equivalents, pack(entity.Equivalents, rows))
		if entity.Unsatisfiable {
			t.Unsatisfiable = append(t.Unsatisfiable, rows[index])
		}
		if entity.Universal {
			t.Universal = append(t.Universal, rows[index])
		}
	}
	return t
}

func orderByLabel(entities []Entity) []Index {
	order, keys := make([]Index, len(entities)), make([]string, len(entities))
	for i, entity := range entities {
		order[i], keys[i] = Index(i), strings.ToLower(cmp.Or(entity.Label, localName(entity.IRI)))
	}
	slices.SortFunc(order, func(a, b Index) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(entities[a].IRI, entities[b].IRI),
			cmp.Compare(entities[a].Kind, entities[b].Kind))
	})
	return order
}

func pack(edges []Edge, rows []Index) []packedEdge {
	packed := make([]packedEdge, len(edges))
	for i, edge := range edges {
		packed[i] = packedEdge(rows[edge.To]) << 1
		if edge.Inferred {
			packed[i]++
		}
	}
	slices.Sort(packed)
	return packed
}

// splitIRI cuts iri before its last part. A separator at the very end stays with that part.
func splitIRI(iri string) (namespace, name string) {
	cut := strings.LastIndexAny(strings.TrimRight(iri, "#/"), "#/:") + 1
	return iri[:cut], iri[cut:]
}

func localName(iri string) string {
	_, name := splitIRI(iri)
	return strings.TrimRight(name, "#/")
}
