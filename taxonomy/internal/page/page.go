// Package page writes a class hierarchy as one self-contained HTML page.
//
// The classes travel as JSON, and the page's script draws only the rows in view, so it stays quick at any size.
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

	//go:embed classes.js
	classesScript string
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
	Classes         []Class // in any order, without owl:Thing and owl:Nothing
}

// A ClassIndex is a place in [Hierarchy.Classes].
type ClassIndex uint32

// A Class is a named class with its place in the hierarchy.
type Class struct {
	IRI           string
	Label         string // if empty, the last part of IRI
	Definition    string
	Unsatisfiable bool
	Universal     bool   // equivalent to owl:Thing
	Parents       []Edge // to every member of each direct parent group
	Equivalents   []Edge // to the other members of its own group
}

// An Edge leads to another class.
type Edge struct {
	To       ClassIndex
	Inferred bool // entailed, but not asserted
}

// Write writes the page for h.
func Write(w io.Writer, h *Hierarchy) error {
	script := `"use strict";` + "\n" + classesScript + listScript + detailScript + mainScript
	// A Replacer makes one pass, so a title that looks like a slot stays as it is.
	slots := strings.NewReplacer(
		"{{title}}", html.EscapeString(cmp.Or(h.Title, localName(h.IRI), "Class hierarchy")),
		"{{policy}}", "default-src 'none'; img-src data:; style-src "+digest(style)+"; script-src "+digest(script),
		"{{style}}", style,
		"{{script}}", script,
	)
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

// digest names an inline element in a content security policy.
func digest(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// table is the hierarchy as classes.js reads it: one column for each field, sorted by label.
type table struct {
	IRI           string         `json:"iri"`
	VersionIRI    string         `json:"versionIRI"`
	Language      string         `json:"language"`
	Incomplete    bool           `json:"incomplete"`
	Namespaces    []string       `json:"namespaces"`
	Namespace     []int          `json:"namespace"`
	Name          []string       `json:"name"`
	Label         []string       `json:"label"`
	Definition    []string       `json:"definition"`
	Parents       [][]packedEdge `json:"parents"`
	Equivalents   [][]packedEdge `json:"equivalents"`
	Unsatisfiable []ClassIndex   `json:"unsatisfiable"`
	Universal     []ClassIndex   `json:"universal"`
}

// A packedEdge is twice the row of its target, plus one if it is inferred.
type packedEdge uint32

func tabulate(h *Hierarchy) *table {
	t := &table{IRI: h.IRI, VersionIRI: h.VersionIRI, Language: h.Language, Incomplete: h.Incomplete}
	order := orderByLabel(h.Classes)
	rows := make([]ClassIndex, len(order))
	for row, class := range order {
		rows[class] = ClassIndex(row)
	}
	namespaces := map[string]int{}
	for _, index := range order {
		class := &h.Classes[index]
		namespace, name := splitIRI(class.IRI)
		if _, ok := namespaces[namespace]; !ok {
			namespaces[namespace] = len(t.Namespaces)
			t.Namespaces = append(t.Namespaces, namespace)
		}
		t.Namespace = append(t.Namespace, namespaces[namespace])
		t.Name = append(t.Name, name)
		t.Label = append(t.Label, class.Label)
		t.Definition = append(t.Definition, class.Definition)
		t.Parents = append(t.Parents, pack(class.Parents, rows))
		t.Equivalents = append(t.Equivalents, pack(class.Equivalents, rows))
		if class.Unsatisfiable {
			t.Unsatisfiable = append(t.Unsatisfiable, rows[index])
		}
		if class.Universal {
			t.Universal = append(t.Universal, rows[index])
		}
	}
	return t
}

func orderByLabel(classes []Class) []ClassIndex {
	order, keys := make([]ClassIndex, len(classes)), make([]string, len(classes))
	for i, class := range classes {
		order[i], keys[i] = ClassIndex(i), strings.ToLower(cmp.Or(class.Label, localName(class.IRI)))
	}
	slices.SortFunc(order, func(a, b ClassIndex) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(classes[a].IRI, classes[b].IRI))
	})
	return order
}

func pack(edges []Edge, rows []ClassIndex) []packedEdge {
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
