package imports

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/iri"
	"owltax/internal/source"
	"owltax/rdf"
)

func parse(ctx context.Context, r io.Reader, origin Document) (Outline, error) {
	document, err := source.New(r, source.Detect)
	if err != nil {
		return Outline{}, err
	}
	g, options := rdf.NewGraph(), rdf.ReadOptions{Base: origin.Base()}
	if document.Syntax == source.RDFXML {
		options.Syntax = rdf.RDFXML
	} else if document.Syntax == source.JSONLD {
		options.Syntax = rdf.JSONLD
	}
	err = rdf.Read(ctx, g, document, options)
	return OutlineOf(g), err
}

// files maps a relative path to its content.
type files map[string]string

func (f files) write(t *testing.T) string {
	folder := t.TempDir()
	for name, content := range f {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func newResolver(t *testing.T, options Options) *Resolver {
	options.CacheDir = cmp.Or(options.CacheDir, t.TempDir())
	if options.Parse == nil {
		options.Parse = parse
	}
	r, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func header(iri string, more ...string) string {
	return "@prefix owl: <http://www.w3.org/2002/07/owl#> . <" + iri + "> a owl:Ontology ; " + strings.Join(more, ";") + " .\n"
}

func catalogOf(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + `</catalog>`
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	io.WriteString(w, text)
	w.Close()
	return out.String()
}

func padding(size int) string { return strings.Repeat("<urn:s> <urn:p> <urn:o> .\n", size/26) }

func TestLocalRoutes(t *testing.T) {
	const iri = "http://example.org/lib/food.owl"
	entry := func(uri string) string { return `<uri name="` + iri + `" uri="` + uri + `"/>` }
	for _, c := range []struct {
		name  string
		files files
		want  string // the file, or "" if none is to be found
		via   Route
		says  string // part of the doubt or the error
	}{
		{"catalog before neighbours", files{catalogName: catalogOf(entry("lib/a%20b.ttl")), "lib/a b.ttl": "", "food.owl": header(iri)},
			"lib/a b.ttl", ByCatalog, ""},
		{"group with a base", files{catalogName: catalogOf(`<group xml:base="lib/">` + entry(`v2\a.ttl`) + `</group>`), "lib/v2/a.ttl": ""},
			"lib/v2/a.ttl", ByCatalog, ""},
		{"a base ends with its group", files{catalogName: catalogOf(`<group xml:base="lib/"/>` + entry("a.ttl")), "a.ttl": ""},
			"a.ttl", ByCatalog, ""},
		{"longest rewrite", files{"near/food.owl": "", "far/lib/food.owl": "", catalogName: catalogOf(
			`<rewriteURI uriStartString="http://example.org/" rewritePrefix="far/"/>
			<rewriteURI uriStartString="http://example.org/lib/" rewritePrefix="near/"/>`)},
			"near/food.owl", ByCatalog, ""},
		{"next catalogs in a cycle", files{"lib/a.ttl": "",
			catalogName:   catalogOf(`<nextCatalog catalog="absent.xml"/><nextCatalog catalog="lib/one.xml"/><nextCatalog catalog="lib/two.xml"/>`),
			"lib/one.xml": catalogOf(`<nextCatalog catalog="../catalog-v001.xml"/>`), "lib/two.xml": catalogOf(entry("a.ttl"))},
			"lib/a.ttl", ByCatalog, ""},
		{"relative file: target", files{catalogName: catalogOf(entry("file:lib/a.ttl")), "lib/a.ttl": ""}, "lib/a.ttl", ByCatalog, ""},
		{"relative file: rewrite", files{"lib/food.owl": "", catalogName: catalogOf(`<rewriteURI uriStartString="http://example.org/" rewritePrefix="file:./"/>`)},
			"lib/food.owl", ByCatalog, ""},
		{"stale entry", files{catalogName: catalogOf(entry("gone.ttl")), "a.ttl": header(iri)}, "a.ttl", ByOntologyIRI, "gone.ttl, which is no file"},
		{"broken catalog", files{catalogName: "<catalog><uri"}, "", 0, "cannot read the catalog"},

		{"ontology IRI before name", files{"food.owl": header("urn:other"), "z.ttl": header(iri)}, "z.ttl", ByOntologyIRI, ""},
		{"version IRI first", files{"a.ttl": header(iri), "b.ttl": header("urn:b", "owl:versionIRI <"+iri+">")}, "b.ttl", ByOntologyIRI, ""},
		{"near miss", files{"a.ttl": header("https://example.org/lib/food.owl#")}, "a.ttl", ByOntologyIRI, ""},
		{"namesake before a copy", files{"copy.ttl": header(iri), "food.ttl": header(iri)}, "food.ttl", ByOntologyIRI, ""},
		{"two copies", files{"a.ttl": header(iri), "b.ttl": header(iri)}, "a.ttl", ByOntologyIRI, "b.ttl has that IRI too"},
		{"compressed", files{"a.ttl.gz": zipped(header(iri) + padding(2*headSize))}, "a.ttl.gz", ByOntologyIRI, ""},
		{"header at the end", files{"a.ttl": padding(2*headSize) + header(iri)}, "a.ttl", ByOntologyIRI, ""},
		{"RDF/XML", files{"a.rdf": `<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
			xml:base="` + iri + `"><Ontology xmlns="http://www.w3.org/2002/07/owl#" r:about=""/></RDF>`}, "a.rdf", ByOntologyIRI, ""},
		{"only mentioned", files{"a.ttl": header("urn:a", "owl:imports <"+iri+">") + header(iri)}, "", 0, "--imports fetch"},

		{"name alone", files{"food.ttl": ""}, "food.ttl", ByFileName, "only its name fits"},
		{"name with another IRI", files{"food.owl": header("urn:other")}, "food.owl", ByFileName, "calls itself <urn:other>"},
		{"other extension and IRI", files{"food.ttl": header("urn:other")}, "", 0, "<" + iri + "> was not found"},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := c.files.write(t)
			found, err := newResolver(t, Options{}).Resolve(t.Context(), iri, Document{Path: filepath.Join(folder, "main.ttl")})
			said, want := found.Doubt, filepath.Join(folder, c.want)
			if err != nil {
				said = err.Error()
			}
			if c.want == "" {
				want = ""
			}
			if found.Path != want || found.Via != c.via || !strings.Contains(said, c.says) || c.says == "" && said != "" {
				t.Errorf("got %q by %v, saying %q; want %q by %v, saying %q", found.Path, found.Via, said, want, c.via, c.says)
			}
		})
	}
}

func TestCatalogsCompareAfterEscaping(t *testing.T) {
	folder := files{"a.ttl": "", "lib/ü.ttl": "", catalogName: catalogOf(
		`<uri name="urn:%c3%a4" uri="a.ttl"/><uri name="urn:ö b" uri="a.ttl"/><rewriteURI uriStartString="urn:%C3%9F/" rewritePrefix="lib/"/>`)}.write(t)
	for iri, want := range map[string]string{"urn:ä": "a.ttl", "urn:%C3%B6%20b": "a.ttl", "urn:ß/ü.ttl": "ü.ttl"} {
		if found, err := newResolver(t, Options{}).Resolve(t.Context(), iri, Document{Path: filepath.Join(folder, "main.ttl")}); filepath.Base(found.Path) != want {
			t.Errorf("%s: got %q, %v", iri, found.Path, err)
		}
	}
}

func TestImportsOfImports(t *testing.T) {
	folder := files{
		"main/" + catalogName: catalogOf(`<uri name="urn:a" uri="../lib/a.ttl"/><uri name="urn:b" uri="b.ttl"/>`),
		"lib/" + catalogName:  catalogOf(`<uri name="urn:b" uri="b.ttl"/><uri name="urn:c" uri="deep/c.ttl"/>`),
		"lib/a.ttl":           "", "main/b.ttl": "", "lib/b.ttl": "", "lib/deep/c.ttl": "", "main/x.ttl": header("urn:d"),
	}.write(t)
	r := newResolver(t, Options{})
	a, err := r.Resolve(t.Context(), "urn:a", Document{Path: filepath.Join(folder, "main/main.ttl")})
	if err != nil {
		t.Fatal(err)
	}
	for iri, want := range map[string]string{
		"urn:b": "main/b.ttl", "urn:c": "lib/deep/c.ttl", "urn:d": "main/x.ttl", iri.OfFile(filepath.Join(folder, "lib/b.ttl")): "lib/b.ttl",
	} {
		if found, err := r.Resolve(t.Context(), iri, a); found.Path != filepath.Join(folder, want) {
			t.Errorf("%s: got %q, %v; want %s", iri, found.Path, err, want)
		}
	}
}

func TestNamedCatalog(t *testing.T) {
	folder := files{
		catalogName: catalogOf(`<uri name="urn:x" uri="a.ttl"/>`), "own/list.xml": catalogOf(`<uri name="urn:x" uri="b.ttl"/>`),
		"a.ttl": "", "own/b.ttl": "", "page.xml": "<html/>",
	}.write(t)
	r := newResolver(t, Options{Catalog: filepath.Join(folder, "own/list.xml")})
	if found, err := r.Resolve(t.Context(), "urn:x", Document{Path: filepath.Join(folder, "main.ttl")}); filepath.Base(found.Path) != "b.ttl" {
		t.Errorf("got %q, %v", found.Path, err)
	}
	for _, name := range []string{"absent.xml", "page.xml"} {
		if _, err := New(Options{Catalog: filepath.Join(folder, name)}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestImporterIsNotItsOwnNamesake(t *testing.T) {
	folder := files{"core.owl": header("http://example.org/mine/core.owl")}.write(t)
	found, err := newResolver(t, Options{}).Resolve(t.Context(), "http://example.org/theirs/core.owl", Document{Path: filepath.Join(folder, "core.owl")})
	if err == nil {
		t.Errorf("found %s", found.Path)
	}
}

func TestLargeNeighboursAreNotReadWhole(t *testing.T) {
	folder := files{"big.ttl": header("urn:big") + padding(4*smallFile), "data.nt": padding(4 * smallFile), "x.png": "x"}.write(t)
	var read int64
	r := newResolver(t, Options{Parse: func(ctx context.Context, r io.Reader, origin Document) (Outline, error) {
		read += r.(*bytes.Reader).Size()
		return parse(ctx, r, origin)
	}})
	for _, iri := range []string{"urn:one", "urn:two"} {
		if _, err := r.Resolve(t.Context(), iri, Document{Path: filepath.Join(folder, "main.ttl")}); err == nil {
			t.Errorf("found %s", iri)
		}
	}
	if want := int64(2*headSize + smallFile); read != want {
		t.Errorf("parsed %d bytes, want %d", read, want)
	}
}

func TestFetchedDocumentReachesNoLocalFile(t *testing.T) {
	folder := files{
		catalogName:  catalogOf(`<rewriteURI uriStartString="http://example.org/lib/" rewritePrefix="lib/"/>`),
		"notes.ttl":  header("http://example.org/notes"),
		"lib/ok.ttl": "",
	}.write(t)
	r := newResolver(t, Options{})
	fetched := Document{Path: filepath.Join(folder, "cached"), URL: "http://example.org/remote",
		importer: &Document{Path: filepath.Join(folder, "main.ttl")}, above: []string{folder}}
	for _, iri := range []string{
		iri.OfFile(filepath.Join(folder, "notes.ttl")), "FILE:" + filepath.Join(folder, "notes.ttl"), "http://example.org/notes",
		"http://example.org/notes.ttl", "http://example.org/lib/../notes.ttl", "http://example.org/lib/%2e%2e%2fnotes.ttl",
	} {
		if found, err := r.Resolve(t.Context(), iri, fetched); err == nil {
			t.Errorf("%s led to %s", iri, found.Path)
		}
	}
	if _, err := r.Resolve(t.Context(), "http://example.org/lib/ok.ttl", fetched); err != nil {
		t.Errorf("the user's catalog should still apply: %v", err)
	}
}

func TestContextBesideTheDocument(t *testing.T) {
	folder := files{"terms.ttl": "", "terms.jsonld": "{}"}.write(t)
	found, err := newResolver(t, Options{}).ResolveContext(t.Context(), "http://example.org/terms", Document{Path: filepath.Join(folder, "a.json")})
	if filepath.Base(found.Path) != "terms.jsonld" {
		t.Errorf("got %q, %v", found.Path, err)
	}
}
