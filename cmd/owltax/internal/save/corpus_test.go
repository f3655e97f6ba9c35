package save_test

import (
	"bytes"
	"encoding/csv"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/cmd/owltax/internal/answer"
	"owltax/cmd/owltax/internal/save"
	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/internal/testkit/sharedtest"
	"owltax/owl"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

var (
	large   = flag.Bool("large", false, "convert the large files of the corpus, instead of the others")
	formats = []save.Format{save.Turtle, save.RDFXML, save.NTriples, save.Functional}
)

// A loaded file is its whole document, and the ontology with all imports.
type loaded struct {
	*document.Document
	result *translate.Result
}

func load(t *testing.T, path string, options translate.Options) loaded {
	t.Helper()
	ctx, closure := document.WithClosure(t.Context())
	result, err := translate.Load(ctx, []string{path}, options)
	if err != nil {
		t.Fatal(err)
	}
	return loaded{closure.Documents[0], result}
}

func write(t *testing.T, d *document.Document, format save.Format) string {
	t.Helper()
	var out strings.Builder
	if _, err := save.Document(t.Context(), &out, d, format); err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.String()
}

// content gives the key and the place of each axiom, annotation and rule, as RDF would have it.
func content(d *document.Document) map[document.Key]owl.Position {
	k, all := document.NewKeys(d), map[document.Key]owl.Position{}
	add := func(key document.Key, notes []document.Annotation, at owl.Position) {
		all[key], all[key+k.Annotations(notes)] = at, at // RDF cannot say whether an annotated axiom is also there plain
	}
	add(document.Key(d.IRI+" "+d.VersionIRI), d.Annotations, d.Position)
	for _, i := range d.Imports {
		add(document.Key("import "+i.IRI), nil, i.Position)
	}
	for _, a := range d.Axioms {
		for _, piece := range k.AsInRDF(a) {
			add("axiom "+k.Axiom(piece), d.AxiomAnnotations[a], a.Position)
		}
	}
	for _, a := range d.AnnotationAxioms {
		add("annotation "+k.AnnotationAxiom(&a), a.Annotations, a.Position)
	}
	for _, r := range d.Rules {
		add(document.Key("rule "+r.IRI)+k.Rule(&r), r.Annotations, r.Position)
	}
	return all
}

// missing returns the places of a few things that only the first content has.
func missing(some, all map[document.Key]owl.Position) (places []string) {
	for key, at := range some {
		if _, ok := all[key]; !ok {
			places = append(places, at.String())
		}
	}
	slices.Sort(places)
	return places[:min(5, len(places))]
}

func hierarchy(t *testing.T, input *translate.Result) string {
	t.Helper()
	found, err := answer.New(input, answer.Options{}).Taxonomy(t.Context(), answer.Inference{})
	if err == reasoner.ErrInconsistent {
		return "inconsistent"
	}
	var lines bytes.Buffer
	if err == nil {
		err = found.Write(t.Context(), &lines, taxonomy.WriteOptions{Format: taxonomy.Lines})
	}
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimPrefix(lines.String(), "# possibly incomplete\n")
}

func checkRoundTrips(t *testing.T, path string) {
	// The copy lies among links to the file's neighbours, so that it finds the same imports.
	original, folder := load(t, path, translate.Options{}), t.TempDir()
	var options translate.Options
	if catalog := filepath.Join(filepath.Dir(path), "catalog-v001.xml"); len(original.Imports) > 0 {
		if _, err := os.Stat(catalog); err == nil {
			options.Catalog = catalog
		}
		neighbours, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "*"))
		for _, neighbour := range neighbours {
			if err := os.Symlink(neighbour, filepath.Join(folder, filepath.Base(neighbour))); err != nil {
				t.Skip(err)
			}
		}
	}
	wantHierarchy := hierarchy(t, original.result)
	for _, format := range formats {
		text, copyPath := write(t, original.Document, format), filepath.Join(folder, "copy")
		if err := os.WriteFile(copyPath, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		again, expected := load(t, copyPath, options), original.Document
		if format == save.Functional {
			expected, _ = encode.FitFunctional(expected)
		}
		want, got := content(expected), content(again.Document)
		if lost, gained := missing(want, got), missing(got, want); len(lost)+len(gained) > 0 {
			t.Errorf("%s loses %v, and gains %v", format, lost, gained)
		}
		if second := write(t, again.Document, format); second != text {
			t.Errorf("%s changes when it is converted again:\n%.900s", format, cmp.Diff(text, second))
		}
		// The three RDF syntaxes hold one graph, and have just given the same axioms.
		if format == save.Turtle || format == save.Functional {
			if got := hierarchy(t, again.result); got != wantHierarchy {
				t.Errorf("%s changes the hierarchy:\n%.900s", format, cmp.Diff(wantHierarchy, got))
			}
		}
	}
}

func TestCorpusSurvivesEachFormat(t *testing.T) {
	root := sharedtest.Dir(t, "corpus")
	manifest, err := os.ReadFile(filepath.Join(root, "manifest.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	table := csv.NewReader(bytes.NewReader(manifest))
	table.Comma, table.LazyQuotes = '\t', true
	rows, err := table.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("the manifest has %d rows; error: %v", len(rows), err)
	}
	set, file := slices.Index(rows[0], "set"), slices.Index(rows[0], "file")
	for _, row := range rows[1:] {
		if (row[set] == "large") == *large && !(testing.Short() && row[set] == "real") {
			t.Run(row[0], func(t *testing.T) {
				t.Parallel()
				checkRoundTrips(t, filepath.Join(root, row[file]))
			})
		}
	}
}
