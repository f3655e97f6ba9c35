package imports

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"owltax/internal/iri"
)

const (
	// headSize is how much of a file is read to learn which ontology it holds. Editors write the header first.
	headSize = 64 << 10
	// smallFile is how much is read of one whose head has no header.
	smallFile = 4 << 20
)

// A neighbour is a file that may hold an ontology.
type neighbour struct {
	path       string
	identified bool
	// ontologies and versions are the IRIs in its header.
	ontologies, versions []string
}

// searchNeighbours looks in the folders of the importer and of the files that led to it.
func (r *Resolver) searchNeighbours(ctx context.Context, q *request) (Document, bool) {
	importers, name := q.importer.localFiles(), lastPart(q.iri)
	var folders []string
	var all, namesakes []*neighbour
	for _, importer := range importers {
		if folder := filepath.Dir(importer); !slices.Contains(folders, folder) {
			folders = append(folders, folder)
			all = append(all, r.neighbours(folder)...)
		}
	}
	// A file that has the very name comes before one that differs in its extension.
	for _, exactly := range []bool{true, false} {
		for _, n := range all {
			if file := filepath.Base(n.path); (file == name) == exactly && stem(file) == stem(name) {
				namesakes = append(namesakes, n)
			}
		}
	}

	if q.kind == jsonContext {
		namesakes = slices.DeleteFunc(namesakes, func(n *neighbour) bool { return !strings.Contains(filepath.Base(n.path), ".json") })
	} else {
		// The namesakes alone nearly always settle it, and then no other file is opened.
		for _, candidates := range [][]*neighbour{namesakes, all} {
			if holders := r.holders(ctx, candidates, q.iri); len(holders) > 0 {
				if len(holders) > 1 {
					q.note("%s has that IRI too, so name the right file in %s", holders[1].path, catalogName)
				}
				return Document{Path: holders[0].path, Via: ByOntologyIRI}, true
			}
		}
	}
	for _, n := range namesakes {
		// With another extension and another IRI, nothing speaks for a file.
		if slices.Contains(importers, n.path) || len(n.ontologies) > 0 && !sharesName(n, name) {
			continue
		}
		if len(n.ontologies) > 0 {
			q.note("its name fits, but it calls itself <%s>, so name the right file in %s", n.ontologies[0], catalogName)
		}
		return Document{Path: n.path, Via: ByFileName}, true
	}
	return Document{}, false
}

// sharesName reports whether a file's own name, or that of its ontology, is just the one that is sought.
func sharesName(n *neighbour, name string) bool {
	return strings.TrimSuffix(filepath.Base(n.path), ".gz") == name || lastPart(n.ontologies[0]) == name
}

// holders returns the candidates that fit iri best: a version IRI before an ontology IRI
// (Structural Specification, section 3.2), and either before one that is spelt a little differently.
func (r *Resolver) holders(ctx context.Context, candidates []*neighbour, iri string) []*neighbour {
	nearly := func(other string) bool { return loose(other) == loose(iri) }
	var byVersion, byOntology, byNearMiss []*neighbour
	for _, n := range candidates {
		switch r.identify(ctx, n); {
		case slices.Contains(n.versions, iri):
			byVersion = append(byVersion, n)
		case slices.Contains(n.ontologies, iri):
			byOntology = append(byOntology, n)
		case slices.ContainsFunc(n.versions, nearly) || slices.ContainsFunc(n.ontologies, nearly):
			byNearMiss = append(byNearMiss, n)
		}
	}
	if len(byVersion) > 0 {
		return sparingOBO(byVersion)
	} else if len(byOntology) > 0 {
		return sparingOBO(byOntology)
	}
	return sparingOBO(byNearMiss)
}

// sparingOBO leaves out the OBO files if there are others. A project keeps them beside its OWL files, under the
// same ontology IRI, and they often hold less.
func sparingOBO(holders []*neighbour) []*neighbour {
	if others := slices.DeleteFunc(slices.Clone(holders), (*neighbour).isOBO); len(others) > 0 {
		return others
	}
	return holders
}

func (n *neighbour) isOBO() bool { return strings.HasSuffix(strings.TrimSuffix(n.path, ".gz"), ".obo") }

// neighbours lists a folder, in the order of the names.
func (r *Resolver) neighbours(folder string) []*neighbour {
	found, ok := r.folders[folder]
	if !ok {
		entries, _ := os.ReadDir(folder) // a folder that cannot be listed has nothing to offer
		for _, entry := range entries {
			name, path := entry.Name(), filepath.Join(folder, entry.Name())
			likely := stem(name) != name || filepath.Ext(name) == ""
			if likely && name != catalogName && name[0] != '.' && isFile(path) {
				found = append(found, &neighbour{path: path})
			}
		}
		r.folders[folder] = found
	}
	return found
}

// stem drops the extension that ontology files have from a name, and a .gz after it.
func stem(name string) string {
	plain := strings.TrimSuffix(name, ".gz")
	switch extension := filepath.Ext(plain); strings.ToLower(extension) {
	case ".owl", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".ofn", ".omn", ".owx", ".obo", ".trig", ".nq", ".jsonld", ".json":
		return strings.TrimSuffix(plain, extension)
	}
	return name
}

func (r *Resolver) identify(ctx context.Context, n *neighbour) {
	if n.identified || ctx.Err() != nil {
		return
	}
	n.identified = true
	for _, size := range []int64{headSize, smallFile} {
		head := readHead(n.path, size)
		// A head ends in mid-statement, so an error is to be expected.
		outline, _ := r.options.Parse(ctx, bytes.NewReader(head), iri.OfFile(n.path))
		n.ontologies, n.versions = outline.Ontologies, outline.Versions
		if len(n.ontologies) == 1 && n.isOBO() && strings.HasSuffix(n.ontologies[0], ".owl") {
			// Its IRI is that of the OWL release, and the file is published beside that.
			n.ontologies = append(n.ontologies, strings.TrimSuffix(n.ontologies[0], ".owl")+".obo")
		}
		if len(n.ontologies) > 0 || int64(len(head)) < size {
			return
		}
	}
}

// readHead returns what can be read of a file's first bytes, after any decompression.
func readHead(path string, size int64) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	var content io.Reader = io.NewSectionReader(file, 0, size)
	if unzipped, err := gzip.NewReader(file); err == nil {
		content = io.LimitReader(unzipped, size)
	}
	head, _ := io.ReadAll(content)
	return head
}
