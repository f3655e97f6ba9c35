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

	"owltax/internal/source"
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

// A folder is what the resolver knows of one. Each part is found out once, when it is first needed.
type folder struct {
	path    string
	catalog string // its path, if there is one
	files   []*neighbour
	byStem  map[string][]*neighbour
	byIRI   map[string][]*neighbour // by the loose forms of the IRIs in their headers
}

func (r *Resolver) folder(path string) *folder {
	f := r.folders[path]
	if f == nil {
		f = &folder{path: path}
		if catalog := filepath.Join(path, catalogName); isFile(catalog) {
			f.catalog = catalog
		}
		r.folders[path] = f
	}
	return f
}

// byOntologyIRI looks in the folders of the importer and of the files that led to it, nearest first.
func (r *Resolver) byOntologyIRI(ctx context.Context, q *request) (Document, bool) {
	if q.kind == jsonContext {
		return Document{}, false
	}
	// The namesakes alone nearly always settle it, and then no other file is opened.
	holders := r.holders(ctx, r.namesakes(q), q.iri)
	if len(holders) == 0 {
		var candidates []*neighbour
		for _, path := range slices.Backward(q.folders) {
			candidates = append(candidates, r.index(ctx, r.folder(path))[loose(q.iri)]...)
		}
		holders = r.holders(ctx, candidates, q.iri)
	}
	if len(holders) == 0 {
		return Document{}, false
	} else if len(holders) > 1 {
		q.note("%s has that IRI too, so name the right file in %s", holders[1].path, catalogName)
	}
	return Document{Path: holders[0].path, Via: ByOntologyIRI}, true
}

// byFileName is always in doubt: names like core.ttl and context.jsonld are everywhere.
func (r *Resolver) byFileName(q *request) (Document, bool) {
	for _, n := range r.namesakes(q) {
		switch {
		case q.importer.cameThrough(n.path) || q.kind == jsonContext && !strings.Contains(filepath.Base(n.path), ".json"):
			continue
		case len(n.ontologies) == 0:
			q.note("only its name fits, so name the right file in %s", catalogName)
		case sharesName(n, lastPart(q.iri)):
			q.note("its name fits, but it calls itself <%s>, so name the right file in %s", n.ontologies[0], catalogName)
		default: // with another extension and another IRI, nothing speaks for a file
			continue
		}
		return Document{Path: n.path, Via: ByFileName}, true
	}
	return Document{}, false
}

// namesakes puts a file that has the very name before one that differs in its extension.
func (r *Resolver) namesakes(q *request) []*neighbour {
	var same, similar []*neighbour
	name := lastPart(q.iri)
	for _, path := range slices.Backward(q.folders) {
		for _, n := range r.folder(path).list().byStem[source.Stem(name)] {
			if filepath.Base(n.path) == name {
				same = append(same, n)
			} else {
				similar = append(similar, n)
			}
		}
	}
	return append(same, similar...)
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

// list finds the files, in the order of their names.
func (f *folder) list() *folder {
	if f.byStem != nil {
		return f
	}
	f.byStem = make(map[string][]*neighbour)
	entries, _ := os.ReadDir(f.path) // a folder that cannot be listed has nothing to offer
	for _, entry := range entries {
		name, n := entry.Name(), &neighbour{path: filepath.Join(f.path, entry.Name())}
		likely := source.Stem(name) != name || filepath.Ext(name) == ""
		if likely && name != catalogName && name[0] != '.' && isFile(n.path) {
			f.files, f.byStem[source.Stem(name)] = append(f.files, n), append(f.byStem[source.Stem(name)], n)
		}
	}
	return f
}

// index opens all the files of a folder.
func (r *Resolver) index(ctx context.Context, f *folder) map[string][]*neighbour {
	if f.byIRI != nil {
		return f.byIRI
	}
	f.byIRI = make(map[string][]*neighbour)
	for _, n := range f.list().files {
		r.identify(ctx, n)
		for _, iri := range slices.Concat(n.ontologies, n.versions) {
			if known := f.byIRI[loose(iri)]; len(known) == 0 || known[len(known)-1] != n {
				f.byIRI[loose(iri)] = append(known, n)
			}
		}
	}
	return f.byIRI
}

func (r *Resolver) identify(ctx context.Context, n *neighbour) {
	if n.identified || ctx.Err() != nil {
		return
	}
	n.identified = true
	for _, size := range []int64{headSize, smallFile} {
		head := readHead(n.path, size)
		// A head ends in mid-statement, so an error is to be expected.
		outline, _ := r.options.Parse(ctx, bytes.NewReader(head), Document{Path: n.path})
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
