// Package suite runs regression tests: it compares ontologies with the expected taxonomies that lie beside them.
package suite

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const expectedSuffix = ".expected.txt"

// A Case is one ontology to test.
type Case struct {
	Path     string
	Expected string
	// Problem is set if there is no ontology to test at Path, which is a failure in itself.
	Problem string
}

// Find returns the cases under the given files and folders, each once. In a folder it passes over hidden names.
// So that no test drops out unnoticed, a folder without ontologies and an expected file without one are cases too.
func Find(paths []string, updating bool) ([]Case, error) {
	var cases []Case
	seen := map[string]bool{}
	for _, path := range paths {
		found, err := findUnder(path, updating)
		if failed, ok := errors.AsType[*fs.PathError](err); ok {
			return nil, fmt.Errorf("cannot read %s: %w; name an ontology, or a folder of them", failed.Path, failed.Err)
		} else if err != nil {
			return nil, err
		}
		for _, c := range found {
			if !seen[c.Path] {
				seen[c.Path] = true
				cases = append(cases, c)
			}
		}
	}
	return cases, nil
}

func findUnder(root string, updating bool) ([]Case, error) {
	root = filepath.Clean(root)
	info, err := os.Stat(root)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return []Case{caseFor(root)}, nil
	}

	var cases []Case
	var expected []string
	start := root + string(filepath.Separator) // with which the walk also enters a link to a folder
	err = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
		switch hidden := err == nil && path != start && strings.HasPrefix(entry.Name(), "."); {
		case err != nil:
			return err
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir():
		case strings.HasSuffix(path, expectedSuffix):
			expected = append(expected, path)
		case isOntology(path):
			cases = append(cases, caseFor(path))
		}
		return nil
	})
	if !updating && slices.ContainsFunc(cases, func(c Case) bool { return !isBystander(c) }) {
		cases = slices.DeleteFunc(cases, isBystander)
	}
	claimed := map[string]bool{}
	for _, c := range cases {
		claimed[c.Expected] = true
	}
	for _, path := range expected {
		if !claimed[path] {
			cases = append(cases, Case{Path: path, Problem: "no ontology of this name lies beside it: restore that, or delete this file"})
		}
	}
	if len(cases) == 0 {
		cases = []Case{{Path: root, Problem: "no ontology found: name a folder that holds " + strings.Join(extensions(), ", ") + " files"}}
	}
	return cases, err
}

func extensions() []string {
	return []string{".ttl", ".owl", ".rdf", ".nt", ".owx", ".ofn", ".omn", ".obo", ".jsonld", ".trig", ".nq"}
}

func isOntology(path string) bool {
	extension := extensionOf(path)
	if extension == ".xml" || extension == ".json" { // more often a catalog or a report
		_, err := os.Stat(caseFor(path).Expected)
		return err == nil
	}
	return slices.Contains(extensions(), extension)
}

// isBystander reports whether c has no expected file, and is in a syntax that release 0.1.0 passed over.
// Folders that hold such files beside their tests have to keep passing.
func isBystander(c Case) bool {
	_, err := os.Stat(c.Expected)
	return err != nil && slices.Contains([]string{".omn", ".obo", ".trig", ".nq"}, extensionOf(c.Path))
}

func extensionOf(path string) string {
	return strings.ToLower(filepath.Ext(strings.TrimSuffix(path, ".gz")))
}

func caseFor(path string) Case {
	unpacked := strings.TrimSuffix(path, ".gz")
	return Case{Path: path, Expected: strings.TrimSuffix(unpacked, filepath.Ext(unpacked)) + expectedSuffix}
}
