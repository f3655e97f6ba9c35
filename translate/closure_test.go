package translate_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"owltax/internal/document"
	"owltax/internal/document/encode"
	"owltax/rdf"
	"owltax/translate"
)

func loadWhole(t *testing.T, text []byte, paths ...string) []*document.Document {
	t.Helper()
	ctx, closure := document.WithClosure(t.Context())
	if _, err := translate.Load(ctx, append([]string{"-"}, paths...), translate.Options{Stdin: bytes.NewReader(text), Imports: translate.ImportsIgnore}); err != nil {
		t.Fatal(err)
	}
	return closure.Documents
}

func functionalText(t *testing.T, d *document.Document) string {
	t.Helper()
	var text strings.Builder
	if err := encode.Functional(&text, d); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWholeDocumentSurvivesEachSyntax(t *testing.T) {
	text, err := os.ReadFile("testdata/constructs.ofn")
	if err != nil {
		t.Fatal(err)
	}
	d := loadWhole(t, text)[0]
	written := functionalText(t, d)
	if diff := cmp.Diff(written, functionalText(t, loadWhole(t, []byte(written))[0])); diff != "" {
		t.Errorf("through functional syntax (-before +after):\n%s", diff)
	}

	g, turtle := rdf.NewGraph(), new(bytes.Buffer)
	encode.Triples(g, d)
	if err := rdf.Write(turtle, g, rdf.Turtle); err != nil {
		t.Fatal(err)
	}
	again := loadWhole(t, turtle.Bytes())[0]
	again.Prefixes = d.Prefixes
	lines := strings.Split(anonymousLabel.ReplaceAllString(functionalText(t, again), "_:"), "\n")
	for line := range strings.SplitSeq(anonymousLabel.ReplaceAllString(written, "_:"), "\n") {
		if !slices.Contains(lines, line) {
			t.Errorf("lost through Turtle: %s", line)
		}
	}
}

func TestDocumentsOfBothSortsShareOneVocabulary(t *testing.T) {
	other := filepath.Join(t.TempDir(), "other.ofn")
	if err := os.WriteFile(other, []byte(`Ontology(Declaration(AnnotationProperty(<urn:p>)) AnnotationAssertion(<urn:p> _:x "b"))`), 0o600); err != nil {
		t.Fatal(err)
	}
	documents := loadWhole(t, []byte(`@prefix u: <urn:> . [] u:p "a" .`), other)
	if got, want := functionalText(t, documents[0]), "Prefix(u:=<urn:>)\nOntology(\nAnnotationAssertion(u:p _:i0 \"a\")\n)\n"; got != want {
		t.Errorf("got:\n%s", got)
	}
	if documents[0].Vocabulary != documents[1].Vocabulary {
		t.Error("the vocabularies differ")
	}
	if label := documents[0].AnnotationAxioms[0].Subject; label == documents[1].AnnotationAxioms[0].Subject {
		t.Errorf("two anonymous individuals are both %s", label)
	}
}
