package crosscheck

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"owltax/internal/testkit/sharedtest"
	"owltax/reasoner"
	"owltax/taxonomy"
	"owltax/translate"
)

func TestSharedRandomOntologies(t *testing.T) {
	for _, logic := range []string{"alcq", "shiq", "sroiq", "sroiqd"} {
		t.Run(logic, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(sharedtest.Dir(t, "random"), logic+".jsonl"))
			if err != nil || len(data) == 0 {
				t.Fatalf("no cases: %v", err)
			}
			for line := range strings.Lines(string(data)) {
				var c struct {
					Name, Turtle string
					Expected     []string
				}
				if err := json.Unmarshal([]byte(line), &c); err != nil {
					t.Fatal(err)
				}
				loaded, err := translate.Load(t.Context(), []string{"-"}, translate.Options{Stdin: strings.NewReader(c.Turtle)})
				if err != nil {
					t.Fatalf("%s: %v", c.Name, err)
				}
				got, err := classifyWithin(t.Context(), *patience, loaded.Ontology, reasoner.Options{Workers: 1}, taxonomy.Options{})
				if want := strings.Join(c.Expected, "\n") + "\n"; err != nil {
					t.Errorf("%s: %v", c.Name, err)
				} else if got != want {
					t.Errorf("%s: got\n%swant\n%s", c.Name, got, want)
				}
			}
		})
	}
}
