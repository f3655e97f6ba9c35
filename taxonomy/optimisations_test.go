package taxonomy_test

import (
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/testkit/sharedtest"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

// plainSearch leaves the search of the hierarchy to told subsumers and enhanced traversal alone.
const plainSearch = "saturation,model-subsumers,model-merging"

// BenchmarkOptimisations classifies an ontology with and without each optimisation, on one worker and after reading.
// Some optimisations only get their turn where others fail, so they are measured with those off.
func BenchmarkOptimisations(b *testing.B) {
	for _, c := range []struct{ optimisation, file, alsoOff string }{
		{"absorption", "real/sio.owl", ""},
		{"lazy-unfolding", "real/dl98-embassi-1.ttl", ""},
		{"told-subsumers", "real/lipid.owl", plainSearch},
		{"enhanced-traversal", "real/dl98-platt.ttl", plainSearch},
		{"backjumping", "stress/stress-counter-8.ttl", ""},
		{"caching", "large/foodon.owl.gz", ""},
		{"saturation", "large/uberon.ttl.gz", ""},
		{"semantic-branching", "../w3c-owl2/WebOnt-description-logic-501/premise.rdf", ""},
		{"model-subsumers", "large/obi.ttl.gz", ""},
		{"model-merging", "real/dl98-embassi-3.ttl", ""},
		{"arithmetic", "stress/stress-counting-20.ttl", ""},
		{"learning", "../hard/puzzle/sudoku-1.ofn", ""},
		{"reuse", "../hard/cliff/pedigree-6.ofn", ""},
	} {
		b.Run(c.optimisation, func(b *testing.B) {
			loaded, err := translate.Load(b.Context(), []string{filepath.Join(sharedtest.Dir(b, "corpus"), c.file)}, translate.Options{})
			if err != nil {
				b.Fatal(err)
			}
			b.Run("on", func(b *testing.B) { benchmarkClassify(b, loaded, c.alsoOff) })
			b.Run("off", func(b *testing.B) { benchmarkClassify(b, loaded, c.alsoOff+","+c.optimisation) })
		})
	}
}

func benchmarkClassify(b *testing.B, loaded *translate.Result, disabled string) {
	options := reasoner.Options{Workers: 1}
	for name := range strings.FieldsFuncSeq(disabled, func(r rune) bool { return r == ',' }) {
		optimisation, err := reasoner.ParseOptimisation(name)
		if err != nil {
			b.Fatal(err)
		}
		options.Disabled |= optimisation
	}
	var stats reasoner.Stats
	for b.Loop() {
		r, err := reasoner.New(b.Context(), loaded.Ontology, options)
		if err != nil {
			b.Fatal(err)
		}
		if _, err := taxonomy.Classify(b.Context(), r, taxonomy.Options{}); err != nil {
			b.Fatal(err)
		}
		stats = r.Stats()
	}
	b.ReportMetric(float64(stats.Tests), "tests")
	b.ReportMetric(float64(stats.Nodes), "nodes")
	b.ReportMetric(float64(stats.Choices), "choices")
}
