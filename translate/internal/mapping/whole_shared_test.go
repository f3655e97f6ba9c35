package mapping

import (
	"compress/gzip"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/document/encode"
	"owltax/internal/source"
	"owltax/internal/testkit/sharedtest"
	"owltax/rdf"
)

// readRDF returns nil for a file that is in no RDF syntax.
func readRDF(t testing.TB, path string) *rdf.Graph {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := source.New(file, source.Detect)
	if err != nil {
		return nil
	}
	defer text.Close()
	syntax, ok := map[source.Syntax]rdf.Syntax{source.Turtle: rdf.Turtle, source.NTriples: rdf.NTriples, source.RDFXML: rdf.RDFXML}[text.Syntax]
	g := rdf.NewGraph()
	if !ok || rdf.Read(t.Context(), g, text, rdf.ReadOptions{Syntax: syntax, Base: "http://example.org/base"}) != nil {
		return nil
	}
	return g
}

// The large files would add half a minute, and no construct.
func TestSharedDocumentsSurviveRDF(t *testing.T) {
	for _, set := range []string{"corpus", "rules", "w3c-owl2"} {
		root, files := sharedtest.Dir(t, set), 0
		err := filepath.WalkDir(root+"/", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				if err == nil && (entry.Name() == "expected" || entry.Name() == "large") {
					return fs.SkipDir
				}
				return err
			}
			if g := readRDF(t, path); g != nil {
				files++
				t.Run(set+strings.TrimPrefix(path, root), func(t *testing.T) { checkWhole(t, g) })
			}
			return nil
		})
		if err != nil || files == 0 {
			t.Errorf("%s has %d RDF files; error: %v", set, files, err)
		}
	}
}

func TestEverySharedRuleIsRead(t *testing.T) {
	for _, name := range []string{"rules", "builtins"} {
		file, err := os.Open(filepath.Join(sharedtest.Dir(t, "rules"), name+".jsonl.gz"))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		text, err := gzip.NewReader(file)
		if err != nil {
			t.Fatal(err)
		}
		rules := 0
		for cases := json.NewDecoder(text); cases.More(); {
			var c struct{ Name, Turtle string }
			if err := cases.Decode(&c); err != nil {
				t.Fatal(err)
			}
			d := checkWhole(t, readTurtle(t, c.Turtle))
			if rules += len(d.Rules); d.Unmapped != nil || len(d.Rules) != strings.Count(c.Turtle, "swrl:Imp") {
				t.Fatalf("%s has %d rules, and leaves %q", c.Name, len(d.Rules), tripleLines(d.Unmapped))
			}
		}
		if rules == 0 {
			t.Errorf("%s has no rule", name)
		}
	}
}

func BenchmarkWholeDocuments(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(sharedtest.Dir(b, "corpus"), "large", "*"))
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			g := readRDF(b, path)
			if g == nil {
				b.Skip("not RDF")
			}
			b.Run("axioms", func(b *testing.B) {
				for b.Loop() {
					if _, _, err := Map(b.Context(), g, Options{Documents: []Document{{Name: path, End: len(g.Triples)}}}); err != nil {
						b.Fatal(err)
					}
				}
			})
			d, _, _ := mapWhole(b, g)
			b.Run("whole", func(b *testing.B) {
				for b.Loop() {
					mapWhole(b, g)
				}
			})
			b.Run("triples", func(b *testing.B) {
				for b.Loop() {
					encode.Triples(rdf.NewGraph(), d)
				}
			})
		})
	}
}
