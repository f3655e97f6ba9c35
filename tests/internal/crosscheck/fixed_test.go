package crosscheck

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/owl"
	"owltax/translate"
)

// Each file in the folder is a shrunk ontology on which the reasoner once failed. It has its taxonomy beside it.
func TestFixedBugs(t *testing.T) {
	paths, _ := filepath.Glob("../../../reasoner/testdata/fixed/*.ofn")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			loaded, err := translate.Load(t.Context(), []string{path}, translate.Options{Strict: true})
			if err != nil {
				t.Fatal(err)
			}
			want, err := os.ReadFile(strings.TrimSuffix(path, ".ofn") + ".expected.txt")
			if err != nil {
				t.Fatal(err)
			}
			expected := func(_ context.Context, _ *owl.Ontology, lines string) *fault {
				if lines != string(want) {
					return &fault{"unexpected", "the taxonomy is\n" + lines}
				}
				return nil
			}
			for _, p := range []property{expected, sameWithoutOptimisations, sameWithOtherThresholds, sameWithPadding, agreesWithSmallModels, agreesWithReductions, explainsWell()} {
				if f := p.check(t.Context(), loaded.Ontology); f != nil {
					t.Fatalf("%s: %s", f.kind, f.detail)
				}
			}
			for seed := range uint64(16) {
				if f := property(sameWithOtherThresholds).check(context.WithValue(t.Context(), seedKey{}, seed), loaded.Ontology); f != nil {
					t.Fatalf("seed %d: %s: %s", seed, f.kind, f.detail)
				}
			}
		})
	}
}
