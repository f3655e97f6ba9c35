package render

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"owltax/internal/remark"
)

// JSONFormat is the value of the first key, by which a reader knows a written taxonomy from JSON-LD.
const JSONFormat = "owltax-taxonomy"

// JSONHeader is the part of the JSON form that comes before the lists of entities.
type JSONHeader struct {
	Format             string `json:"format"`
	IRI                string `json:"iri,omitempty"`
	VersionIRI         string `json:"versionIRI,omitempty"`
	PossiblyIncomplete bool   `json:"possiblyIncomplete"`
}

// A JSONEntry describes one entity. Classes and properties have parents and equivalents,
// and individuals have types and sameAs.
type JSONEntry struct {
	IRI           string     `json:"iri"`
	Label         string     `json:"label,omitempty"`
	Unsatisfiable bool       `json:"unsatisfiable,omitempty"`
	Deprecated    bool       `json:"deprecated,omitempty"`
	Parents       []JSONLink `json:"parents,omitzero"`
	Equivalents   []JSONLink `json:"equivalents,omitzero"`
	Types         []JSONLink `json:"types,omitzero"`
	SameAs        []JSONLink `json:"sameAs,omitzero"`
}

// A JSONLink is an edge of an entry.
type JSONLink struct {
	IRI      string `json:"iri"`
	Inferred bool   `json:"inferred"`
	Indirect bool   `json:"indirect,omitempty"`
}

// JSON writes d as one object, with each entity on a line of its own, so that line-based tools can compare two.
func JSON(ctx context.Context, w io.Writer, d *Document) error {
	out := bufio.NewWriterSize(w, 64<<10)
	header, err := json.MarshalIndent(JSONHeader{JSONFormat, d.IRI, d.VersionIRI, d.Incomplete}, "", "  ")
	if err != nil {
		return err
	}
	out.Write(header[:len(header)-len("\n}")])
	for _, l := range d.Layers {
		key := [...]string{"classes", "objectProperties", "dataProperties", "individuals"}[l.Kind]
		if err := writeJSONList(out, key, d.jsonEntries(ctx, l)); err != nil {
			return err
		}
	}
	if d.Assertions != nil {
		if err := writeJSONList(out, "links", d.jsonAssertions(ctx)); err != nil {
			return err
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	out.WriteString("\n}\n")
	return out.Flush()
}

func writeJSONList[T JSONEntry | jsonAssertion](out *bufio.Writer, key string, entries iter.Seq[T]) error {
	fmt.Fprintf(out, ",\n  %q: [", key)
	separator := ""
	for entry := range entries {
		text, err := json.Marshal(entry)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\n    %s", separator, text)
		separator = ","
	}
	out.WriteString("\n  ]")
	return nil
}

func (d *Document) jsonEntries(ctx context.Context, l *Layer) iter.Seq[JSONEntry] {
	return func(yield func(JSONEntry) bool) {
		for n := range l.ownNodes(ctx) {
			entry := d.jsonEntry(l, n)
			edges := len(entry.Parents) + len(entry.Equivalents) + len(entry.Types) + len(entry.SameAs)
			if (edges > 0 || !d.OnlyInferred) && !yield(entry) {
				return
			}
		}
	}
}

func (d *Document) jsonEntry(l *Layer, n Node) JSONEntry {
	entry := JSONEntry{IRI: l.IRIs[n], Label: d.label(l.IRIs[n]), Unsatisfiable: l.isBottom(l.GroupOf[n]), Deprecated: remark.Of(d.Ontology).Deprecated[l.IRIs[n]]}
	up, across := jsonLinks(l.Above, d.parents(nil, l, n)), jsonLinks(l, d.equivalents(nil, l, n))
	if l.Kind == Individuals {
		entry.Types, entry.SameAs = up, across
	} else {
		entry.Parents, entry.Equivalents = up, across
	}
	return entry
}

func jsonLinks(target *Layer, links []link) []JSONLink {
	result := make([]JSONLink, len(links))
	for i, link := range links {
		result[i] = JSONLink{target.IRIs[link.to], link.inferred, link.indirect}
	}
	return result
}
