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

// These are large enough for every stage to run in parallel, which also gives the race detector something to see.
func TestWorkersChangeNoByte(t *testing.T) {
	for _, file := range []string{
		"real/galen-undoctored.owl", "real/wine.owl", "real/onstr.owl.gz", "real/dl98-embassi-3.ttl", "real/pmdco.ttl", "large/obi.ttl.gz",
	} {
		t.Run(file, func(t *testing.T) {
			written := func(workers int) string {
				loaded, err := translate.Load(t.Context(), []string{filepath.Join(sharedtest.Dir(t, "corpus"), file)}, translate.Options{Workers: workers})
				if err != nil {
					t.Fatal(err)
				}
				r, err := reasoner.New(t.Context(), loaded.Ontology, reasoner.Options{Workers: workers})
				if err != nil {
					t.Fatal(err)
				}
				result, err := taxonomy.Classify(t.Context(), r, taxonomy.Options{Types: true, Properties: true})
				if err != nil {
					t.Fatal(err)
				}
				var out strings.Builder
				if err := result.Write(t.Context(), &out, taxonomy.WriteOptions{}); err != nil {
					t.Fatal(err)
				}
				return out.String()
			}
			if one, many := written(1), written(5); one != many || !strings.Contains(one, "subClassOf") {
				t.Errorf("one worker wrote %d bytes, and five wrote %d others", len(one), len(many))
			}
		})
	}
}
