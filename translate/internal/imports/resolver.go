// Package imports finds the documents that an ontology refers to: its imports, and remote JSON-LD contexts.
//
// It looks in XML catalogs, then beside the ontology, then in the cache, and on the web only if told to.
// A file that merely has a fitting name comes last.
// A document from the web reaches no local file, unless the user's catalog names one for it.
package imports

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"owltax/internal/source"
)

// A ParseFunc reads a document in any syntax. With an error it returns what it has seen so far.
type ParseFunc func(ctx context.Context, r io.Reader, origin Document) (Outline, error)

// Options steer a [Resolver].
type Options struct {
	Catalog  string // takes the place of each folder's catalog-v001.xml
	CacheDir string // by default, owltax in the user's cache folder
	Fetch    bool   // download what is found nowhere else
	Parse    ParseFunc
}

// A Route is a way to find a document.
type Route uint8

// The routes, in the order in which they are tried.
const (
	ByCatalog Route = iota + 1
	ByFileIRI
	ByOntologyIRI
	FromCache
	FromWeb
	ByFileName
)

func (r Route) String() string {
	return [...]string{"named", "catalog", "file IRI", "beside the ontology", "cache", "fetched", "file name"}[r]
}

// A Resolver remembers the catalogs and folders that it has read. It is not for concurrent use.
type Resolver struct {
	options  Options
	limits   limits
	catalogs map[string]*catalog // by path
	folders  map[string]*folder
}

// New returns a resolver. It fails only if the catalog in the options cannot be read.
func New(options Options) (*Resolver, error) {
	r := &Resolver{options, defaultLimits(), map[string]*catalog{}, map[string]*folder{}}
	if options.Catalog != "" {
		if err := r.catalog(options.Catalog).fault; err != nil {
			return nil, err
		}
	}
	return r, nil
}

// Resolve finds the ontology that importer imports as iri.
// Unless it is ctx's, the error names the IRI, the cause and the way out.
func (r *Resolver) Resolve(ctx context.Context, iri string, importer Document) (Document, error) {
	return r.resolve(ctx, &request{iri: iri, kind: ontology, importer: &importer, folders: importer.folders()})
}

// ResolveContext is Resolve for a remote JSON-LD context.
func (r *Resolver) ResolveContext(ctx context.Context, iri string, importer Document) (Document, error) {
	return r.resolve(ctx, &request{iri: iri, kind: jsonContext, importer: &importer, folders: importer.folders()})
}

// A documentKind is what a document is wanted as, in the words of a message.
type documentKind string

const (
	ontology    documentKind = "import"
	jsonContext documentKind = "JSON-LD context"
)

type request struct {
	iri      string
	kind     documentKind
	importer *Document
	folders  []string // the importer's
	setbacks []string // what went wrong on the routes tried so far
}

func (q *request) note(format string, args ...any) {
	if setback := fmt.Sprintf(format, args...); !slices.Contains(q.setbacks, setback) {
		q.setbacks = append(q.setbacks, setback)
	}
}

func (r *Resolver) resolve(ctx context.Context, q *request) (Document, error) {
	found, ok := r.search(ctx, q)
	source.Note(ctx, found.Path)
	for path := range r.catalogs {
		source.Note(ctx, path)
	}
	for _, folder := range q.folders {
		if r.options.Catalog == "" {
			source.Note(ctx, filepath.Join(folder, catalogName))
		}
		if !ok {
			source.Note(ctx, folder)
		}
	}
	if ctx.Err() != nil {
		return Document{}, context.Cause(ctx)
	}
	setbacks := strings.Join(q.setbacks, "; ")
	if ok {
		found.importer, found.above = q.importer, q.folders
		if setbacks != "" {
			found.Doubt = fmt.Sprintf("the %s <%s> is read from %s: %s", q.kind, q.iri, cmp.Or(found.URL, found.Path), setbacks)
		}
		return found, nil
	}
	if setbacks != "" {
		setbacks = " (" + setbacks + ")"
	}
	wayOut := "put a copy beside the ontology, or name one in " + cmp.Or(r.options.Catalog, catalogName)
	if q.importer.URL != "" {
		wayOut = "name a copy in " + cmp.Or(r.options.Catalog, catalogName)
	}
	if isWeb(q.iri) && !r.options.Fetch {
		wayOut += ", or download it with --imports fetch"
	}
	return Document{}, fmt.Errorf("the %s <%s> was not found%s; %s", q.kind, q.iri, setbacks, wayOut)
}

func (r *Resolver) search(ctx context.Context, q *request) (Document, bool) {
	fromWeb := q.importer.URL != ""
	if fromWeb && hasScheme(q.iri, "file") {
		q.note("a fetched document cannot refer to a local file")
		return Document{}, false
	}
	address := q.iri
	for target := range r.catalogTargets(q) {
		if isWeb(target) {
			address = target
			break
		}
		if path, ok := filePath(target); ok && lookFor(ctx, path) {
			return Document{Path: path, Via: ByCatalog}, true
		}
		q.note("the catalog names %s, which is no file", target)
	}
	local := !fromWeb && address == q.iri
	if local {
		fileIRI := anchored(q.importer.Base(), q.iri)
		if path, ok := filePath(fileIRI); ok && lookFor(ctx, path) {
			return Document{Path: path, Via: ByFileIRI, fileIRI: fileIRI}, true
		}
		if found, ok := r.byOntologyIRI(ctx, q); ok {
			return found, true
		}
	}
	if isWeb(address) {
		if found, err := r.fromWeb(ctx, address, q); err != nil {
			q.note("%v", err)
		} else if found.Path != "" {
			return found, true
		}
	}
	if !local {
		return Document{}, false
	}
	return r.byFileName(q)
}

// lookFor is isFile for a path that matters even while there is no file.
func lookFor(ctx context.Context, path string) bool {
	source.Note(ctx, path)
	return isFile(path)
}

// isFile is false for a device or a pipe, which might never end.
func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// IsBuiltIn reports whether iri names one of the vocabularies that OWL is made of.
// Older files import them, but they add nothing to an ontology.
func IsBuiltIn(iri string) bool {
	switch loose(iri) {
	case "www.w3.org/2002/07/owl", "www.w3.org/2000/01/rdf-schema", "www.w3.org/1999/02/22-rdf-syntax-ns",
		"www.w3.org/2001/XMLSchema", "www.w3.org/2003/11/swrl", "www.w3.org/2003/11/swrlb":
		return true
	}
	return false
}
