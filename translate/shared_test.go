package translate

import (
	"bufio"
	"compress/gzip"
	"encoding/csv"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/testkit/sharedtest"
	"owltax/owl"
)

// manifest returns the rows of a folder's manifest, by the names of the columns.
func manifest(t testing.TB, dir string) (rows []map[string]string) {
	r := csv.NewReader(open(t, filepath.Join(dir, "manifest.tsv")))
	r.Comma, r.LazyQuotes = '\t', true
	records, err := r.ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("the manifest has %d lines: %v", len(records), err)
	}
	for _, record := range records[1:] {
		row := make(map[string]string)
		for i, column := range records[0] {
			row[column] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func open(t testing.TB, path string) io.Reader {
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	if filepath.Ext(path) != ".gz" {
		return file
	}
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	return unpacked
}

func scoredNames(names map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(iri string) bool {
		return slices.ContainsFunc([]string{"2002/07/owl#", "1999/02/22-rdf-syntax-ns#", "2000/01/rdf-schema#", "2001/XMLSchema#"},
			func(reserved string) bool { return strings.HasPrefix(iri, "http://www.w3.org/"+reserved) })
	})
}

func TestCorpusHasTheExpectedClasses(t *testing.T) {
	dir := sharedtest.Dir(t, "corpus")
	for _, row := range manifest(t, dir) {
		if row["set"] == "large" {
			continue
		}
		t.Run(row["name"], func(t *testing.T) {
			o := mustLoad(t, Options{}, filepath.Join(dir, row["file"])).Ontology
			want, got := make(map[string]bool), make(map[string]bool)
			for lines := bufio.NewScanner(open(t, filepath.Join(dir, row["expected"]))); lines.Scan(); {
				if lines.Text() == "inconsistent" {
					t.Skip("an inconsistent ontology lists no classes")
				}
				for _, iri := range strings.Split(lines.Text(), " ")[1:] {
					want[iri] = true
				}
			}
			for c := range owl.Class(o.Classes.Len()) {
				got[o.Classes.IRI(c)] = true
			}
			if want, got := scoredNames(want), scoredNames(got); !slices.Equal(want, got) {
				t.Errorf("classes (-want +got):\n%s", cmp.Diff(want, got))
			}
		})
	}
}

func TestW3CCasesLoseNothing(t *testing.T) {
	dir := sharedtest.Dir(t, "w3c-owl2")
	for _, row := range manifest(t, dir) {
		result := mustLoad(t, Options{}, filepath.Join(dir, row["premise"]))
		if row["conclusion"] != "-" && !result.Ontology.Incomplete {
			result = mustLoad(t, Options{Context: result.Ontology}, filepath.Join(dir, row["conclusion"]))
		}
		if result.Ontology.Incomplete {
			t.Errorf("%s: %v", row["name"], result.Warnings)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	dir := sharedtest.Dir(b, "corpus")
	for _, row := range manifest(b, dir) {
		if !slices.Contains([]string{"pizza", "galen-el", "foodon", "go-2013", "chebi-105"}, row["name"]) {
			continue
		}
		b.Run(row["name"], func(b *testing.B) {
			text, err := io.ReadAll(open(b, filepath.Join(dir, row["file"])))
			path := filepath.Join(b.TempDir(), row["name"])
			if err != nil || os.WriteFile(path, text, 0o666) != nil {
				b.Fatalf("cannot unpack %s: %v", row["file"], err)
			}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Load(b.Context(), []string{path}, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
